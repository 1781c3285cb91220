using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>The help command, and the usage that a mistyped command gets. Settings describe themselves.</summary>
    internal static class Help
    {
        private const int UsageColumn = 30;

        // One command a line: its usage, a tab, and what it does.
        private const string Commands =
            "read\tthe value, the current and the status\n"
            + "status\twhat is wrong and what to check; counters\n"
            + "log\tfailures and restarts of earlier runs, and the latest 32 events\n"
            + "selftest\ttest each part of the board, and say what to check; the loop is not moved\n"
            + "get [NAME...|trims]\tlist settings, or this board's trims\n"
            + "set NAME=VALUE...\tchange settings: all or nothing, stored at once\n"
            + "convert ohms=X|temperature=X\tthrough the configured curve\n"
            + "test current=MA [seconds=N]|off\tfix the loop current, for 600 s unless told\n"
            + "trim point1=T|point2=T|lead|rref=OHMS|loop4=MA|loop20=MA\tcalibrate: give the true value, or the meter's; add input=2 for the second\n"
            + "undo sensor|lead|rref|loop\tremove a trim; add input=2 for the second\n"
            + "lock [pin=DIGITS|pin=off]\twrite-protect now; set or remove the PIN\n"
            + "unlock pin=DIGITS|hart\tallow changes for 10 minutes, or end a HART master's lock\n"
            + "reset factory|minmax\tfactory settings, or forget the extremes\n"
            + "echo on|off\tsend typed characters back\n"
            + "help [COMMAND|NAME]\tthis list, or one entry";

        public static Reply For(Device device, CommandLine line)
        {
            Configuration settings = device.Settings;
            string topic = line.Count == 0 ? "" : line.Key(0);
            bool listsSettings = topic is "" or "set" or "get" or "settings";
            if (line.Count > 1 || (!listsSettings && Find(topic) == null && Key.Named(topic) == null))
            {
                throw new RefusedException("no help on " + CommandLine.Quote(topic) + ": name one command or setting, or none for the list");
            }

            string[] commands = Commands.Split('\n');
            int next = 0;
            return () =>
            {
                int entry = next++;
                if (entry < commands.Length)
                {
                    string[] parts = commands[entry].Split('\t');
                    return topic.Length == 0 || Names(commands[entry], topic) ? Row(parts[0], parts[1]) : "";
                }

                if (entry - commands.Length == Key.All.Length)
                {
                    return null;
                }

                Setting setting = Key.All[entry - commands.Length];
                bool wanted = setting.Scope != SettingScope.Hidden && (listsSettings || setting.Name == topic);
                return wanted ? Describe(setting, settings) : "";
            };
        }

        /// <summary>The error for a command that is unknown, or whose words are wrong.</summary>
        public static RefusedException Misuse(CommandLine line)
        {
            string? usage = Find(line.Command);
            return new RefusedException(usage == null ? "unknown command " + CommandLine.Quote(line.Command) + ": help lists them" : "usage: " + usage.Split('\t')[0]);
        }

        private static string Describe(Setting setting, Configuration settings)
        {
            bool hasDefault = !setting.IsText && setting.Kind != SettingKind.Points;
            return ("  " + setting.Name + " ").PadRight(17) + setting.Help + ": " + SettingText.Allowed(setting, settings)
                + (hasDefault ? "; factory " + SettingText.Format(setting, setting.Default, settings) : "") + ReplyWriter.NewLine;
        }

        private static string Row(string usage, string purpose) => usage.PadRight(UsageColumn) + "  " + purpose + ReplyWriter.NewLine;

        private static bool Names(string entry, string command) => entry.Split(' ', '\t')[0] == command;

        private static string? Find(string command)
        {
            foreach (string entry in Commands.Split('\n'))
            {
                if (Names(entry, command))
                {
                    return entry;
                }
            }

            return null;
        }
    }
}

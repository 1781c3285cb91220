using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>The help command, and the usage that a mistyped command gets. Settings describe themselves.</summary>
    internal sealed class Help : Command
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

        private readonly string[] _commands = Commands.Split('\n');
        private string _topic = "";
        private bool _listsSettings;

        /// <summary>A command's usage, or null if there is no such command.</summary>
        public static string? Usage(string command)
        {
            foreach (string entry in Commands.Split('\n'))
            {
                if (Names(entry, command))
                {
                    return entry.Split('\t')[0];
                }
            }

            return null;
        }

        protected override bool Work(int nowMs)
        {
            string topic = _topic = Line.Count == 0 ? "" : Line.Key(0);
            _listsSettings = topic == "" || topic == "set" || topic == "get" || topic == "settings";
            return Line.Count <= 1 && (_listsSettings || Usage(topic) != null || SettingTable.Named(topic) != null)
                ? true
                : throw new RefusedException("no help on " + CommandLine.Quote(topic) + ": name one command or setting, or none for the list");
        }

        protected override string? Say(int piece)
        {
            if (piece < _commands.Length)
            {
                string[] parts = _commands[piece].Split('\t');
                return _topic.Length == 0 || Names(parts[0], _topic) ? parts[0].PadRight(UsageColumn) + "  " + parts[1] : "";
            }

            if ((piece -= _commands.Length) == SettingTable.All.Length)
            {
                return null;
            }

            Setting setting = SettingTable.All[piece];
            Configuration settings = Device.Settings;
            return setting.Scope == SettingScope.Hidden || !(_listsSettings || setting.Name == _topic) ? ""
                : ("  " + setting.Name + " ").PadRight(17) + setting.Help + ": " + SettingText.Allowed(setting, settings)
                    + (setting.IsText || setting.Kind == SettingKind.Points ? "" : "; factory " + SettingText.Format(setting, setting.Default, settings));
        }

        private static bool Names(string entry, string command) => entry.Split(' ', '\t')[0] == command;
    }
}

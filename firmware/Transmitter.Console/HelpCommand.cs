using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>help: the lines of the commands, and then those of the settings. A topic picks out its own.</summary>
    internal sealed class HelpCommand : Command
    {
        private const int UsageColumn = 30;
        private const int NameColumn = 17;

        private readonly CommandEntry[] _commands = CommandTable.All();
        private string _topic = "";

        private bool ListsAllSettings => _topic is "" or "set" or "get" or "settings";

        protected override bool Work(int nowMs)
        {
            _topic = Line.Count == 0 ? "" : Line.Key(0);
            bool isKnown = ListsAllSettings || CommandTable.Named(_topic) != null || SettingTable.Named(_topic) != null;
            if (Line.Count > 1 || !isKnown)
            {
                throw new RefusedException("no help on " + CommandLine.Quote(_topic) + ": name one command or setting, or none for the list");
            }

            return true;
        }

        protected override string? Say(int piece)
        {
            if (piece < _commands.Length)
            {
                return LineOf(_commands[piece]);
            }

            int place = piece - _commands.Length;
            return place < SettingTable.Keys.Length ? LineOf(SettingTable.Keys[place].Entry()) : null;
        }

        private string LineOf(CommandEntry command) =>
            _topic.Length == 0 || command.Name == _topic ? command.Usage.PadRight(UsageColumn) + "  " + command.Summary : "";

        private string LineOf(Setting setting)
        {
            bool isAskedFor = ListsAllSettings || setting.Name == _topic;
            if (!isAskedFor || setting.Scope == SettingScope.Hidden)
            {
                return "";
            }

            Configuration settings = Device.Settings;
            string line = ("  " + setting.Name + " ").PadRight(NameColumn) + setting.Help + ": " + SettingText.Allowed(setting, settings);
            bool startsEmpty = setting.IsText || setting.Kind == SettingKind.Points;
            return startsEmpty ? line : line + "; factory " + SettingText.Format(setting, setting.Default, settings);
        }
    }
}

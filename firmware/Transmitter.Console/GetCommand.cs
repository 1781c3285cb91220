using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>get, and the listing of settings as key=value that other commands answer with.</summary>
    internal class GetCommand : Command
    {
        /// <summary>What to list. <see cref="Key.None"/> is passed over.</summary>
        protected Key[] Keys = null!;

        // All lines are of one moment.
        private Configuration? _settings;
        private int _count;
        private int _point;

        /// <exception cref="RefusedException">No setting has this name.</exception>
        public static Setting Find(string name) =>
            SettingTable.Named(name) ?? throw new RefusedException("unknown setting " + CommandLine.Quote(name) + ": help lists them");

        protected override bool Work(int nowMs)
        {
            if (Line.Count > 0 && !Line.Is("trims"))
            {
                (Keys ??= new Key[Line.Count])[_count] = Line.Value(_count) == null ? Find(Line.Key(_count)).Id : throw Line.Misuse();
                return ++_count == Keys.Length;
            }

            Keys = new Key[SettingTable.All.Length];
            SettingScope scope = Line.Count == 0 ? SettingScope.Configuration : SettingScope.Board;
            foreach (Setting setting in SettingTable.All)
            {
                Keys[_count++] = setting.Scope == scope ? setting.Id : Key.None;
            }

            return true;
        }

        protected override string? Say(int piece)
        {
            Configuration settings = _settings ??= Device.Settings;
            int index = piece - _point;
            if (index == Keys.Length)
            {
                return null;
            }

            Key key = Keys[index];
            if (key != Key.Table)
            {
                return key == Key.None ? "" : key.Entry().Name + "=" + SettingText.Format(key, settings);
            }

            string text = (_point == 0 ? "points=" : "") + SettingText.FormatPoints(settings.Points, _point);
            IsMidLine = 2 * _point < settings.Points.Length;
            _point += IsMidLine ? 1 : 0;
            return text;
        }
    }
}

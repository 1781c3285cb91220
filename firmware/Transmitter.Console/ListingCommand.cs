using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>A command that answers with settings, as key=value, one a line.</summary>
    internal abstract class ListingCommand : Command
    {
        // All lines are of one moment.
        private Configuration? _settings;
        private int _keysSaid;
        private int _pointsSaid;

        /// <summary>What to list. The work sets it.</summary>
        protected Key[] Keys { get; set; } = new Key[0];

        protected override string? Say(int piece)
        {
            if (_keysSaid == Keys.Length)
            {
                return null;
            }

            _settings ??= Device.Settings;
            Key key = Keys[_keysSaid];
            string text = key == Key.Table ? NextOfTable(_settings.Points) : key.Entry().Name + "=" + SettingText.Format(key, _settings);
            if (!IsMidLine)
            {
                _keysSaid++;
            }

            return text;
        }

        // The table's line has a piece for each point, and a last one that closes the bracket.
        private string NextOfTable(float[] points)
        {
            string opening = _pointsSaid == 0 ? Key.Table.Entry().Name + "=[" : "";
            IsMidLine = 2 * _pointsSaid < points.Length;
            if (!IsMidLine)
            {
                return opening + "]";
            }

            string text = (_pointsSaid == 0 ? opening : ";") + SettingText.FormatPoint(points, _pointsSaid);
            _pointsSaid++;
            return text;
        }
    }
}

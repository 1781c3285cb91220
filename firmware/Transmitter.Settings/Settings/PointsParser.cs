using OpenRtd.Basics;
using OpenRtd.Sensors;

namespace OpenRtd.Settings
{
    /// <summary>Reads a table as the user types it, a few points at a time.</summary>
    internal sealed class PointsParser
    {
        private const int PointsPerSlice = 2;

        private readonly Configuration _settings;
        private readonly string[] _pairs;
        private readonly float[] _points;
        private int _done;

        /// <exception cref="RefusedException">The text is no table, or has too many points.</exception>
        public PointsParser(string text, Configuration settings)
        {
            // The closing bracket is what proves that the whole table arrived.
            if (text.Length < 2 || text[0] != '[' || text[text.Length - 1] != ']')
            {
                throw SettingText.Refuse(Refusal.Invalid, Key.Table.Entry(), "needs both its brackets", settings);
            }

            string body = text.Substring(1, text.Length - 2).Trim();
            _settings = settings;
            _pairs = body.Length == 0 ? new string[0] : body.Split(';');
            _points = _pairs.Length <= TableCurve.MaxPoints ? new float[2 * _pairs.Length] : throw SettingText.Refuse(Refusal.TooHigh, Key.Table.Entry(), "has too many points", settings);
        }

        /// <summary>Does one slice of the work. After the last it puts the table into the settings and returns true.</summary>
        /// <exception cref="RefusedException">A point is malformed or out of range.</exception>
        public bool Continue()
        {
            for (int end = _done + PointsPerSlice; _done < end && _done < _pairs.Length; _done++)
            {
                string name = "point " + (_done + 1).ToString();
                string[] pair = _pairs[_done].Split(':');
                if (pair.Length != 2)
                {
                    throw new RefusedException(name + " is not degC:ohms");
                }

                float celsius = _points[2 * _done] = Units.RoundLevel(NumberText.Parse(name, pair[0].Trim()));
                float ohms = _points[(2 * _done) + 1] = NumberText.Parse(name, pair[1].Trim());
                Configuration.CheckPoint(_done, celsius, ohms);
            }

            if (_done == _pairs.Length)
            {
                _settings.Points = _points;
            }

            return _done == _pairs.Length;
        }
    }
}

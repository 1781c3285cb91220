using OpenRtd.Basics;
using OpenRtd.Sensors;

namespace OpenRtd.Settings
{
    /// <summary>Reads a table as the user types it, as in [0:100;100:138.5], a slice at a time. It counts the points before it makes room for any.</summary>
    internal sealed class PointsParser
    {
        private const int CountedPerSlice = 96;

        private readonly Configuration _settings;
        private readonly char[] _text;
        private readonly int _closingAt;
        private int _at = 1;
        private int _semicolons;
        private bool _isBlank = true;

        // Null while the points are being counted.
        private float[]? _points;

        // The point that is being read.
        private int _point;
        private int _colons;
        private TypedNumber _celsius = new();
        private TypedNumber _ohms = new();

        /// <exception cref="RefusedException">The text is no table.</exception>
        public PointsParser(string text, Configuration settings)
        {
            _settings = settings;
            _text = text.ToCharArray();
            _closingAt = _text.Length - 1;

            // The closing bracket is what proves that the whole table arrived.
            if (_text.Length < 2 || _text[0] != '[' || _text[_closingAt] != ']')
            {
                throw SettingText.Refuse(Refusal.Invalid, Key.Table.Entry(), "needs both its brackets", settings);
            }
        }

        /// <summary>Does one slice of the work. After the last it puts the table into the settings and returns true.</summary>
        /// <exception cref="RefusedException">There are too many points, or one is malformed or out of range.</exception>
        public bool Continue()
        {
            if (_points == null)
            {
                Count();
                return false;
            }

            if (2 * _point < _points.Length)
            {
                ReadPoint(_points);
                return false;
            }

            _settings.Points = _points;
            return true;
        }

        private void Count()
        {
            for (int stop = _at + CountedPerSlice; _at < stop && _at < _closingAt; _at++)
            {
                char character = _text[_at];
                if (character == ';')
                {
                    _semicolons++;
                }

                if (_isBlank && character != ' ')
                {
                    _isBlank = false;
                }
            }

            int count = _isBlank ? 0 : _semicolons + 1;
            if (count > TableCurve.MaxPoints)
            {
                throw SettingText.Refuse(Refusal.TooHigh, Key.Table.Entry(), "has too many points", _settings);
            }

            if (_at == _closingAt)
            {
                _points = new float[2 * count];
                _at = 1;
            }
        }

        // A slice ends with its point, or sooner if that is a long one.
        private void ReadPoint(float[] points)
        {
            for (int stop = _at + NumberScanner.CharactersPerSlice; _at < stop; _at++)
            {
                char character = _text[_at];
                if (character == ';' || _at == _closingAt)
                {
                    EndPoint(points);
                    return;
                }

                if (character == ':')
                {
                    _colons++;
                }
                else
                {
                    (_colons == 0 ? _celsius : _ohms).Add(character);
                }
            }
        }

        private void EndPoint(float[] points)
        {
            string name = "point " + (_point + 1).ToString();
            if (_colons != 1)
            {
                throw new RefusedException(name + " is not degC:ohms");
            }

            float celsius = Units.RoundLevel(_celsius.Value(name));
            float ohms = _ohms.Value(name);
            Configuration.SetPoint(points, _point, celsius, ohms);

            _point++;
            _at++;
            _colons = 0;
            _celsius = new TypedNumber();
            _ohms = new TypedNumber();
        }
    }
}

using OpenRtd.Basics;

namespace OpenRtd.Sensors
{
    /// <summary>A user's points, joined by straight lines or by a cubic that cannot overshoot.</summary>
    internal sealed class TableCurve : Curve
    {
        public const int MaxPoints = 64;

        private const float LeastStep = 0.001f;

        private const int PointsPerSlice = 22;
        private const int SlopesPerSlice = 11;
        private const int Halvings = 9;

        private readonly float[] _points;
        private readonly int _count;

        // The points in order of rising resistance, from place 1 to _count. One more at each end continues the end interval straight through the margin.
        private readonly float[] _ohms;
        private readonly float[] _celsius;

        // In kelvin per ohm at each point, or null for straight lines.
        private readonly float[]? _slopes;
        private int _pointsTaken;
        private int _slopesFound;

        /// <param name="points">Pairs of degrees and ohms, in rising or falling order.</param>
        /// <param name="cubic">False for straight lines.</param>
        /// <exception cref="RefusedException">The points are too few.</exception>
        public TableCurve(float[] points, bool cubic)
        {
            _points = points;
            _count = points.Length / 2;
            if (_count < 2)
            {
                throw new RefusedException("sensor=table needs 2 to 64 points: points=[degC:ohms;degC:ohms]");
            }

            _ohms = new float[_count + 2];
            _celsius = new float[_count + 2];
            _slopes = cubic && _count > 2 ? new float[_count + 1] : null;
            JointsAreOhms = true;
            Joints = _ohms;
        }

        public override bool Prepare()
        {
            if (_pointsTaken < _count)
            {
                TakePoints();
                return false;
            }

            return _slopes == null || FindSlopes(_slopes);
        }

        public override float Ohms(float celsius)
        {
            bool rises = _celsius[2] > _celsius[1];
            int interval = FloatMath.Interval(_celsius, celsius);

            // Halving narrows a cubic down to a piece that is straight enough. Its ohms count from the start of the interval.
            float fromOhms = 0;
            float toOhms = _ohms[interval + 1] - _ohms[interval];
            float fromCelsius = _celsius[interval];
            float toCelsius = _celsius[interval + 1];
            for (int left = _slopes == null ? 0 : Halvings; left > 0; left--)
            {
                float middleOhms = (fromOhms + toOhms) / 2;
                float middleCelsius = CelsiusIn(interval, middleOhms);
                bool isColder = celsius < middleCelsius;
                if (isColder == rises)
                {
                    toOhms = middleOhms;
                    toCelsius = middleCelsius;
                }
                else
                {
                    fromOhms = middleOhms;
                    fromCelsius = middleCelsius;
                }
            }

            float riseKelvin = toCelsius - fromCelsius;
            float share = riseKelvin == 0 ? 0 : FloatMath.Clamp((celsius - fromCelsius) / riseKelvin, 0, 1);
            return _ohms[interval] + fromOhms + (share * (toOhms - fromOhms));
        }

        public override float Celsius(float ohms)
        {
            int interval = FloatMath.Interval(_ohms, ohms);
            return CelsiusIn(interval, ohms - _ohms[interval]);
        }

        private float CelsiusIn(int interval, float alongOhms)
        {
            float slope = Secant(interval);
            bool isMargin = interval == 0 || interval == _count;
            if (_slopes != null && !isMargin)
            {
                // Hermite's cubic, written as a departure from the straight line.
                float u = alongOhms / (_ohms[interval + 1] - _ohms[interval]);
                slope += (1 - u) * (((_slopes[interval] - slope) * (1 - u)) - ((_slopes[interval + 1] - slope) * u));
            }

            return _celsius[interval] + (alongOhms * slope);
        }

        private void TakePoints()
        {
            // The first two points set the directions.
            int celsiusSign = _points[2] > _points[0] ? 1 : -1;
            int ohmsSign = _points[3] > _points[1] ? 1 : -1;
            for (int left = PointsPerSlice; left > 0 && _pointsTaken < _count; left--)
            {
                TakePoint(_pointsTaken, celsiusSign, ohmsSign);
                _pointsTaken++;
            }

            if (_pointsTaken == _count)
            {
                MinCelsius = FloatMath.Min(_celsius[1], _celsius[_count]);
                MaxCelsius = FloatMath.Max(_celsius[1], _celsius[_count]);
                AddMargin(outer: 0, inner: 1, Secant(1));
                AddMargin(outer: _count + 1, inner: _count, Secant(_count - 1));
            }
        }

        private void TakePoint(int point, int celsiusSign, int ohmsSign)
        {
            float celsius = _points[2 * point];
            float ohms = _points[(2 * point) + 1];
            int place = ohmsSign > 0 ? point + 1 : _count - point;
            if (point > 0)
            {
                int placeBefore = place - ohmsSign;
                if ((celsius - _celsius[placeBefore]) * celsiusSign < LeastStep || (ohms - _ohms[placeBefore]) * ohmsSign < LeastStep)
                {
                    throw new RefusedException("the table is not monotonic at point " + (point + 1).ToString()
                        + ": temperature and resistance must each keep rising or keep falling, by 0.001 or more");
                }
            }

            _celsius[place] = celsius;
            _ohms[place] = ohms;
        }

        // The margin leaves the resistance positive, and is wide enough for float to tell its ends apart.
        private void AddMargin(int outer, int inner, float slope)
        {
            float wantedOhms = MarginKelvin(MinCelsius, MaxCelsius) / FloatMath.Abs(slope);
            float widthOhms = FloatMath.Clamp(wantedOhms, _ohms[inner] * 1e-6f, _ohms[inner] / 2);
            float stepOhms = outer > inner ? widthOhms : -widthOhms;
            _ohms[outer] = _ohms[inner] + stepOhms;
            _celsius[outer] = _celsius[inner] + (stepOhms * slope);
        }

        // Returns true once it has them all.
        private bool FindSlopes(float[] slopes)
        {
            for (int left = SlopesPerSlice; left > 0 && _slopesFound < _count; left--)
            {
                _slopesFound++;
                slopes[_slopesFound] = SlopeAt(_slopesFound);
            }

            return _slopesFound == _count;
        }

        // The slope of the parabola through the three nearest points, kept within three times
        // the flatter adjoining secant, which is Fritsch and Carlson's condition for a monotone cubic.
        private float SlopeAt(int place)
        {
            int first = place == 1 ? 1 : place == _count ? _count - 2 : place - 1;
            float firstSecant = Secant(first);
            float curvature = (Secant(first + 1) - firstSecant) / (_ohms[first + 2] - _ohms[first]);
            float slope = firstSecant + (curvature * (_ohms[place] - _ohms[first] + (_ohms[place] - _ohms[first + 1])));
            float sign = firstSecant > 0 ? 1 : -1;
            float steepest = 3 * FloatMath.Min(sign * Secant(place - 1), sign * Secant(place));
            return sign * FloatMath.Clamp(sign * slope, 0, steepest);
        }

        private float Secant(int interval) => (_celsius[interval + 1] - _celsius[interval]) / (_ohms[interval + 1] - _ohms[interval]);
    }
}

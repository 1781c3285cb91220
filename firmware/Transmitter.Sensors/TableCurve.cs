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

        // These and Joints have one more point at each end, which continues the end interval straight through the margin.
        private readonly float[] _celsius;
        private readonly float[]? _slopes;
        private int _pointsRead;
        private int _slopesFound;

        /// <param name="points">Pairs of degrees and ohms, in rising or falling order.</param>
        /// <param name="cubic">False for straight lines.</param>
        /// <exception cref="RefusedException">The points are too few.</exception>
        public TableCurve(float[] points, bool cubic)
        {
            int count = points.Length / 2;
            _points = count >= 2 ? points : throw new RefusedException("sensor=table needs 2 to 64 points: points=[degC:ohms;degC:ohms]");
            JointsAreOhms = true;
            Joints = new float[count + 2];
            _celsius = new float[count + 2];
            _slopes = cubic && count > 2 ? new float[count + 1] : null;
        }

        public override bool Prepare()
        {
            int count = _points.Length / 2;
            if (_pointsRead < count)
            {
                TakePoints(count);
                return false;
            }

            for (int end = _slopesFound + SlopesPerSlice; _slopes != null && _slopesFound < count && _slopesFound < end;)
            {
                _slopesFound++;
                _slopes[_slopesFound] = SlopeAt(_slopesFound, count);
            }

            return _slopes == null || _slopesFound == count;
        }

        public override float Ohms(float celsius)
        {
            bool rising = _celsius[2] > _celsius[1];
            int low = FloatMath.Interval(_celsius, celsius);

            // Halving narrows a cubic down to a piece that is straight enough.
            float from = 0, to = Joints[low + 1] - Joints[low];
            float start = _celsius[low], end = _celsius[low + 1];
            for (int halving = 0; _slopes != null && halving < Halvings; halving++)
            {
                float middle = (from + to) / 2;
                float there = CelsiusIn(low, middle);
                if (celsius < there == rising)
                {
                    to = middle;
                    end = there;
                }
                else
                {
                    from = middle;
                    start = there;
                }
            }

            float rise = end - start;
            float share = rise == 0 ? 0 : FloatMath.Max(0, FloatMath.Min(1, (celsius - start) / rise));
            return Joints[low] + from + (share * (to - from));
        }

        public override float Celsius(float ohms)
        {
            int low = FloatMath.Interval(Joints, ohms);
            return CelsiusIn(low, ohms - Joints[low]);
        }

        private float CelsiusIn(int low, float along)
        {
            float slope = Secant(low);
            if (_slopes != null && low > 0 && low < Joints.Length - 2)
            {
                // Hermite's cubic, written as a departure from the straight line.
                float u = along / (Joints[low + 1] - Joints[low]);
                slope += (1 - u) * (((_slopes[low] - slope) * (1 - u)) - ((_slopes[low + 1] - slope) * u));
            }

            return _celsius[low] + (along * slope);
        }

        private void TakePoints(int count)
        {
            float[] points = _points;
            bool celsiusRises = points[2] > points[0];
            bool ohmsRise = points[3] > points[1];
            for (int end = _pointsRead + PointsPerSlice; _pointsRead < count && _pointsRead < end; _pointsRead++)
            {
                int at = 2 * _pointsRead;
                if (at > 0 && ((points[at] - points[at - 2]) * (celsiusRises ? 1 : -1) < LeastStep || (points[at + 1] - points[at - 1]) * (ohmsRise ? 1 : -1) < LeastStep))
                {
                    throw new RefusedException("the table is not monotonic at point " + (_pointsRead + 1).ToString()
                        + ": temperature and resistance must each keep rising or keep falling, by 0.001 or more");
                }

                int place = ohmsRise ? _pointsRead + 1 : count - _pointsRead;
                _celsius[place] = points[at];
                Joints[place] = points[at + 1];
            }

            if (_pointsRead == count)
            {
                MinCelsius = FloatMath.Min(_celsius[1], _celsius[count]);
                MaxCelsius = FloatMath.Max(_celsius[1], _celsius[count]);
                Extend(0, 1, Secant(1));
                Extend(count + 1, count, Secant(count - 1));
            }
        }

        private float Secant(int low) => (_celsius[low + 1] - _celsius[low]) / (Joints[low + 1] - Joints[low]);

        private void Extend(int outer, int inner, float slope)
        {
            float ohms = MarginKelvin(MinCelsius, MaxCelsius) / FloatMath.Abs(slope);
            ohms = FloatMath.Max(FloatMath.Min(ohms, Joints[inner] / 2), Joints[inner] * 1e-6f) * (outer - inner);
            Joints[outer] = Joints[inner] + ohms;
            _celsius[outer] = _celsius[inner] + (ohms * slope);
        }

        // The slope of the parabola through the three nearest points, kept within three times
        // the flatter adjoining secant, which is Fritsch and Carlson's condition for a monotone cubic.
        private float SlopeAt(int place, int count)
        {
            int first = place == 1 ? 1 : place == count ? count - 2 : place - 1;
            float curvature = (Secant(first + 1) - Secant(first)) / (Joints[first + 2] - Joints[first]);
            float slope = Secant(first) + (curvature * (Joints[place] - Joints[first] + (Joints[place] - Joints[first + 1])));
            float sign = Secant(first) > 0 ? 1 : -1;
            float limit = 3 * FloatMath.Min(sign * Secant(place - 1), sign * Secant(place));
            return sign * FloatMath.Max(0, FloatMath.Min(sign * slope, limit));
        }
    }
}

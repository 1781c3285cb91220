namespace OpenRtd.Sensors
{
    /// <summary>Turns a curve into a <see cref="LookupTable"/>, a few segments at a time so that the loop is never kept waiting.</summary>
    internal sealed class LookupTableBuilder
    {
        private const int SegmentsPerSlice = 3;
        private const int BinsPerSlice = 100;

        private readonly Curve _curve;
        private readonly float _lowOhms;
        private readonly float _binsPerOhm;
        private readonly int _segmentsPerInterval;
        private readonly byte[] _segmentOfBin = new byte[LookupTable.Bins + 1];
        private readonly float[] _ends;
        private readonly float[] _middles;
        private readonly float[] _slopes;
        private readonly float[] _curvatures;
        private int _segment;
        private int _bin;
        private int _segmentOfLastBin;
        private float _startCelsius;

        public LookupTableBuilder(Curve curve)
        {
            _curve = curve;
            _lowOhms = curve.LowOhms;
            _binsPerOhm = LookupTable.Bins / (curve.HighOhms - _lowOhms);
            int intervals = curve.Joints.Length - 1;
            _segmentsPerInterval = LookupTable.MaxSegments / intervals;
            int segments = _segmentsPerInterval * intervals;
            _ends = new float[segments];
            _middles = new float[segments];
            _slopes = new float[segments];
            _curvatures = new float[segments];
            _startCelsius = curve.CelsiusAt(curve.Joints[0]);
        }

        /// <summary>Does one slice of the work. Returns the table after the last, and null until then.</summary>
        public LookupTable? Continue()
        {
            if (_segment < _ends.Length)
            {
                for (int end = _segment + SegmentsPerSlice; _segment < end && _segment < _ends.Length; _segment++)
                {
                    FitSegment();
                }

                return null;
            }

            float[] ends = _ends;
            int bin = _bin, segment = _segmentOfLastBin;
            for (int left = BinsPerSlice; left > 0 && bin <= LookupTable.Bins; left--)
            {
                if (bin > ends[segment] && segment < ends.Length - 1)
                {
                    segment++;
                }
                else
                {
                    _segmentOfBin[bin++] = (byte)segment;
                }
            }

            _bin = bin;
            _segmentOfLastBin = segment;
            return bin <= LookupTable.Bins ? null : new LookupTable(_lowOhms, _binsPerOhm, _segmentOfBin, ends, _middles, _slopes, _curvatures);
        }

        // The parabola through the segment's start, middle and end, by divided differences.
        private void FitSegment()
        {
            int interval = _segment / _segmentsPerInterval;
            float high = _curve.Joints[interval + 1];
            float width = (high - _curve.Joints[interval]) / _segmentsPerInterval;
            float end = high - (width * (((interval + 1) * _segmentsPerInterval) - 1 - _segment));
            float middle = end - (width / 2);

            float x0 = _segment == 0 ? 0 : _ends[_segment - 1];
            float t0 = _startCelsius;
            float x1 = (_curve.OhmsAt(middle) - _lowOhms) * _binsPerOhm;
            float t1 = _middles[_segment] = _curve.CelsiusAt(middle);
            float x2 = _ends[_segment] = (_curve.OhmsAt(end) - _lowOhms) * _binsPerOhm;
            float t2 = _startCelsius = _curve.CelsiusAt(end);

            // A segment too narrow for float to tell its points apart stays flat. nanoCLR throws on division by zero.
            if (x1 > x0 && x2 > x1)
            {
                float upperSlope = (t2 - t1) / (x2 - x1);
                float curvature = _curvatures[_segment] = (upperSlope - ((t1 - t0) / (x1 - x0))) / (x2 - x0);
                float slope = upperSlope - (curvature * (x2 - x1));

                // Halfway in temperature is not quite halfway in resistance.
                float shift = (x2 - x1 - (x1 - x0)) / 2;
                _middles[_segment] += shift * (slope + (shift * curvature));
                _slopes[_segment] = slope + (2 * shift * curvature);
            }
        }
    }
}

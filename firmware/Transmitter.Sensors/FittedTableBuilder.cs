namespace OpenRtd.Sensors
{
    /// <summary>Cuts any curve into segments, and fits a parabola to each.</summary>
    internal sealed class FittedTableBuilder : LookupTableBuilder
    {
        private const int SegmentsPerSlice = 3;

        private readonly Curve _curve;
        private readonly LookupTable _table;

        // Each interval between two of the curve's joints is cut into equal segments.
        private readonly int _segmentsPerInterval;
        private readonly int _segments;

        // The next segment.
        private int _segment;
        private float _startOhms;
        private float _startCelsius;

        public FittedTableBuilder(Curve curve)
        {
            int intervals = curve.Joints.Length - 1;
            _curve = curve;
            _segmentsPerInterval = LookupTable.MaxSegments / intervals;
            _segments = intervals * _segmentsPerInterval;
            _startOhms = curve.LowOhms;
            _startCelsius = curve.CelsiusAt(curve.Joints[0]);
            _table = new LookupTable(_segments, _startOhms, _startCelsius, curve.HighOhms);
        }

        public override LookupTable? Continue()
        {
            for (int left = SegmentsPerSlice; left > 0 && _segment < _segments; left--)
            {
                AppendSegment();
            }

            return _segment < _segments ? null : _table;
        }

        private void AppendSegment()
        {
            // These are on the scale of the joints. Counting back from the interval's end makes the last segment end exactly there.
            float[] joints = _curve.Joints;
            int interval = _segment / _segmentsPerInterval;
            int segmentsAfter = _segmentsPerInterval - 1 - (_segment % _segmentsPerInterval);
            float width = (joints[interval + 1] - joints[interval]) / _segmentsPerInterval;
            float end = joints[interval + 1] - (width * segmentsAfter);
            float middle = end - (width / 2);

            float endOhms = _curve.OhmsAt(end);
            float endCelsius = _curve.CelsiusAt(end);
            _table.Append(endOhms, endCelsius, BowKelvin(middle, endOhms, endCelsius));

            _segment++;
            _startOhms = endOhms;
            _startCelsius = endCelsius;
        }

        // That of the parabola through the segment's start, middle and end.
        private float BowKelvin(float middle, float endOhms, float endCelsius)
        {
            float toMiddleOhms = _curve.OhmsAt(middle) - _startOhms;
            float toEndOhms = endOhms - _startOhms;
            if (toMiddleOhms <= 0 || toEndOhms <= toMiddleOhms)
            {
                // The segment is too narrow for float to tell its points apart, and stays straight.
                return 0;
            }

            float share = toMiddleOhms / toEndOhms;
            float toMiddleKelvin = _curve.CelsiusAt(middle) - _startCelsius;
            float toEndKelvin = endCelsius - _startCelsius;
            return ((toMiddleKelvin / share) - toEndKelvin) / (1 - share);
        }
    }
}

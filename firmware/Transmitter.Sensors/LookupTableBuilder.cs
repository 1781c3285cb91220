namespace OpenRtd.Sensors
{
    /// <summary>Turns a curve into a <see cref="LookupTable"/>, a few segments at a time so that the loop is never kept waiting.</summary>
    internal sealed class LookupTableBuilder
    {
        private const int SegmentsPerSlice = 3;

        private readonly Curve _curve;

        // Each interval between two of the curve's joints is cut into equal segments.
        private readonly int _segmentsPerInterval;
        private readonly float _binsPerOhm;

        // The parts of the table.
        private readonly float[] _startsOhms;
        private readonly float[] _startsCelsius;
        private readonly float[] _slopes;
        private readonly float[] _curvatures;
        private readonly byte[] _lastSegmentOfBin = new byte[LookupTable.Bins];

        private int _nextSegment;
        private int _nextSegmentsFirstBin;

        public LookupTableBuilder(Curve curve)
        {
            int intervals = curve.Joints.Length - 1;
            _curve = curve;
            _segmentsPerInterval = LookupTable.MaxSegments / intervals;

            int segments = intervals * _segmentsPerInterval;
            _startsOhms = new float[segments + 1];
            _startsCelsius = new float[segments + 1];
            _slopes = new float[segments];
            _curvatures = new float[segments];
            _startsOhms[0] = curve.LowOhms;
            _startsCelsius[0] = curve.CelsiusAt(curve.Joints[0]);
            _binsPerOhm = LookupTable.Bins / (curve.HighOhms - _startsOhms[0]);
        }

        /// <summary>Does one slice of the work. Returns the table after the last, and null until then.</summary>
        public LookupTable? Continue()
        {
            for (int left = SegmentsPerSlice; left > 0 && _nextSegment < _slopes.Length; left--)
            {
                Fit(_nextSegment);
                Index(_nextSegment);
                _nextSegment++;
            }

            return _nextSegment < _slopes.Length ? null : new LookupTable(_startsOhms, _startsCelsius, _slopes, _curvatures, _lastSegmentOfBin);
        }

        // The parabola through the segment's start, middle and end.
        private void Fit(int segment)
        {
            // These are on the scale of the joints. Counting back from the interval's end makes the last segment end exactly there.
            float[] joints = _curve.Joints;
            int interval = segment / _segmentsPerInterval;
            int segmentsAfter = _segmentsPerInterval - 1 - (segment % _segmentsPerInterval);
            float width = (joints[interval + 1] - joints[interval]) / _segmentsPerInterval;
            float end = joints[interval + 1] - (width * segmentsAfter);
            float middle = end - (width / 2);

            _startsOhms[segment + 1] = _curve.OhmsAt(end);
            _startsCelsius[segment + 1] = _curve.CelsiusAt(end);
            float toEndOhms = _startsOhms[segment + 1] - _startsOhms[segment];
            float toMiddleOhms = _curve.OhmsAt(middle) - _startsOhms[segment];

            // Float may not tell a narrow segment's points apart, and nanoCLR throws on division by zero. It then stays flat, or straight.
            if (toEndOhms <= 0)
            {
                return;
            }

            float slopeToEnd = (_startsCelsius[segment + 1] - _startsCelsius[segment]) / toEndOhms;
            if (toMiddleOhms > 0 && toMiddleOhms < toEndOhms)
            {
                float slopeToMiddle = (_curve.CelsiusAt(middle) - _startsCelsius[segment]) / toMiddleOhms;
                _curvatures[segment] = (slopeToEnd - slopeToMiddle) / (toEndOhms - toMiddleOhms);
            }

            _slopes[segment] = slopeToEnd - (_curvatures[segment] * toEndOhms);
        }

        private void Index(int segment)
        {
            int lastBin = (int)((_startsOhms[segment + 1] - _startsOhms[0]) * _binsPerOhm);
            for (int bin = _nextSegmentsFirstBin; bin <= lastBin && bin < LookupTable.Bins; bin++)
            {
                _lastSegmentOfBin[bin] = (byte)segment;
            }

            _nextSegmentsFirstBin = lastBin;
        }
    }
}

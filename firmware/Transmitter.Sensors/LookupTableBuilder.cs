namespace OpenRtd.Sensors
{
    /// <summary>Turns a curve into a <see cref="LookupTable"/>, a few segments at a time so that the loop is never kept waiting.</summary>
    internal sealed class LookupTableBuilder
    {
        private const int SegmentsPerSlice = 3;

        private readonly Curve _curve;
        private readonly float[] _joints;
        private readonly float[] _celsius;
        private readonly float[] _bows;

        private int _segment;

        public LookupTableBuilder(Curve curve)
        {
            int segments = LookupTable.MaxSegments - (LookupTable.MaxSegments % (curve.Joints.Length - 1));
            _curve = curve;
            _joints = new float[segments + 1];
            _celsius = new float[segments + 1];
            _bows = new float[segments];
            _joints[0] = curve.LowOhms;
            _celsius[0] = curve.CelsiusAt(curve.Joints[0]);
        }

        /// <summary>Does one slice of the work. Returns the table after the last, and null until then.</summary>
        public LookupTable? Continue()
        {
            for (int left = SegmentsPerSlice; left > 0 && _segment < _bows.Length; left--)
            {
                Fit(_curve, _segment++);
            }

            return _segment < _bows.Length ? null : new LookupTable(1, _joints, _celsius, _bows);
        }

        // The parabola through the segment's start, middle and end.
        private void Fit(Curve curve, int segment)
        {
            float[] corners = curve.Joints;
            int perInterval = _bows.Length / (corners.Length - 1);
            int interval = segment / perInterval;
            float width = (corners[interval + 1] - corners[interval]) / perInterval;
            float end = corners[interval + 1] - (width * (perInterval - 1 - (segment % perInterval)));
            float middle = end - (width / 2);

            float toMiddle = curve.OhmsAt(middle) - _joints[segment];
            float toEnd = (_joints[segment + 1] = curve.OhmsAt(end)) - _joints[segment];
            float rise = (_celsius[segment + 1] = curve.CelsiusAt(end)) - _celsius[segment];

            // A segment too narrow for float to tell its points apart stays straight.
            if (toMiddle > 0 && toEnd > toMiddle)
            {
                float share = toMiddle / toEnd;
                _bows[segment] = (((curve.CelsiusAt(middle) - _celsius[segment]) / share) - rise) / (1 - share);
            }
        }
    }
}

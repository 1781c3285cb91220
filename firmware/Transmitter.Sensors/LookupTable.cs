namespace OpenRtd.Sensors
{
    /// <summary>
    /// Resistance to temperature for any curve, as a chain of segments. Each is a parabola, and can end wherever the curve has a corner.
    /// An index of equal bins finds a reading's segment. That segment is then kept in fields, as the next reading is likely to lie in it too.
    /// </summary>
    internal sealed class LookupTable
    {
        /// <summary>Enough for two segments in each interval of the largest user table, margins included.</summary>
        public const int MaxSegments = 130;

        public const int Bins = 256;

        private readonly float[] _startsOhms;
        private readonly float[] _startsCelsius;
        private readonly float[] _slopes;
        private readonly float[] _curvatures;

        // The index.
        private readonly byte[] _lastSegmentOfBin;
        private readonly float _lowOhms;
        private readonly float _binsPerOhm;

        // The current segment. At first there is none, so no reading lies in it.
        private float _startOhms = float.MaxValue;
        private float _endOhms;
        private float _startCelsius;
        private float _slope;
        private float _curvature;

        /// <param name="startsOhms">Where each segment starts, in rising order, and then where the last one ends.</param>
        /// <param name="startsCelsius">The temperature at each segment's start.</param>
        /// <param name="slopes">The parabola's linear term about that start, in K per ohm.</param>
        /// <param name="curvatures">Its quadratic term, in K per square ohm.</param>
        /// <param name="lastSegmentOfBin">The last segment that reaches into each of the equal bins between the table's ends.</param>
        public LookupTable(float[] startsOhms, float[] startsCelsius, float[] slopes, float[] curvatures, byte[] lastSegmentOfBin)
        {
            _startsOhms = startsOhms;
            _startsCelsius = startsCelsius;
            _slopes = slopes;
            _curvatures = curvatures;
            _lastSegmentOfBin = lastSegmentOfBin;
            _lowOhms = startsOhms[0];
            _binsPerOhm = Bins / (startsOhms[slopes.Length] - _lowOhms);
        }

        /// <summary>The caller keeps <paramref name="ohms"/> between the curve's LowOhms and HighOhms, give or take rounding.</summary>
        public float Celsius(float ohms)
        {
            if (ohms < _startOhms || ohms > _endOhms)
            {
                MoveTo(ohms);
            }

            float alongOhms = ohms - _startOhms;
            return _startCelsius + (alongOhms * (_slope + (alongOhms * _curvature)));
        }

        /// <summary>The mean slope of the segment there.</summary>
        public float KelvinPerOhm(float ohms)
        {
            MoveTo(ohms);
            return _slope + ((_endOhms - _startOhms) * _curvature);
        }

        // The search goes down from the last segment in the reading's bin, or from the last of all if the reading is outside the bins.
        private void MoveTo(float ohms)
        {
            int bin = (int)((ohms - _lowOhms) * _binsPerOhm);
            int segment = (uint)bin < Bins ? _lastSegmentOfBin[bin] : _slopes.Length - 1;
            while (ohms < _startsOhms[segment] && segment > 0)
            {
                segment--;
            }

            _startOhms = _startsOhms[segment];
            _endOhms = _startsOhms[segment + 1];
            _startCelsius = _startsCelsius[segment];
            _slope = _slopes[segment];
            _curvature = _curvatures[segment];
        }
    }
}

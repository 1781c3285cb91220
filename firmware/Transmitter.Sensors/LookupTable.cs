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

        private const int Bins = 256;

        // By segment. The first two also hold the end of the last segment.
        private readonly float[] _startsOhms;
        private readonly float[] _startsCelsius;
        private readonly float[] _slopes;
        private readonly float[] _curvatures;
        private int _segments;

        // The index.
        private readonly byte[] _lastSegmentOfBin = new byte[Bins];
        private readonly float _lowOhms;
        private readonly float _binsPerOhm;

        // The current segment. At first there is none, so no reading lies in it.
        private float _startOhms = float.MaxValue;
        private float _endOhms;
        private float _startCelsius;
        private float _slope;
        private float _curvature;

        /// <summary>An empty table, which <see cref="Append"/> fills from <paramref name="lowOhms"/> up to <paramref name="highOhms"/>.</summary>
        public LookupTable(int segments, float lowOhms, float lowCelsius, float highOhms)
        {
            _startsOhms = new float[segments + 1];
            _startsCelsius = new float[segments + 1];
            _slopes = new float[segments];
            _curvatures = new float[segments];
            _startsOhms[0] = lowOhms;
            _startsCelsius[0] = lowCelsius;
            _lowOhms = lowOhms;
            _binsPerOhm = Bins / (highOhms - lowOhms);
        }

        /// <summary>Adds the segment that starts where the last one ended.</summary>
        /// <param name="endOhms">Where it ends.</param>
        /// <param name="endCelsius">The temperature there.</param>
        /// <param name="bowKelvin">A share u of the way along, the curve is u (1 - u) times this above the straight line.</param>
        public void Append(float endOhms, float endCelsius, float bowKelvin)
        {
            int segment = _segments++;
            float startOhms = _startsOhms[segment];
            _startsOhms[segment + 1] = endOhms;
            _startsCelsius[segment + 1] = endCelsius;

            // Float may not tell a narrow segment's ends apart. It then stays flat, as nanoCLR throws on division by zero.
            float widthOhms = endOhms - startOhms;
            if (widthOhms > 0)
            {
                _slopes[segment] = (endCelsius - _startsCelsius[segment] + bowKelvin) / widthOhms;
                _curvatures[segment] = -bowKelvin / (widthOhms * widthOhms);
            }

            int firstBin = (int)((startOhms - _lowOhms) * _binsPerOhm);
            int lastBin = (int)((endOhms - _lowOhms) * _binsPerOhm);
            for (int bin = firstBin; bin <= lastBin && bin < Bins; bin++)
            {
                _lastSegmentOfBin[bin] = (byte)segment;
            }
        }

        /// <summary>Beyond the curve's LowOhms and HighOhms, the segment at that end is carried on.</summary>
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
            int segment = (uint)bin < Bins ? _lastSegmentOfBin[bin] : _segments - 1;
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

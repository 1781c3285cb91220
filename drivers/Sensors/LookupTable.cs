namespace OpenRtd.Sensors
{
    /// <summary>
    /// Resistance to temperature for any curve, as a chain of parabolas that can end wherever the curve has a corner.
    /// The two segments that meet nearest to the last reading are kept at hand, so noise never has to look for another. To find one,
    /// the resistance range is cut into equal bins, and each bin names the first segment that reaches into it.
    /// </summary>
    internal sealed class LookupTable
    {
        public const int Bins = 512;

        /// <summary>Enough for two segments in each interval of the largest user table, margins included.</summary>
        public const int MaxSegments = 130;

        private readonly float _lowOhms;
        private readonly float _binsPerOhm;
        private readonly byte[] _segmentOfBin;
        private readonly float[] _ends;
        private readonly float[] _middles;
        private readonly float[] _slopes;
        private readonly float[] _curvatures;

        // The segments at hand, in ohms from their joint. To begin with there are none.
        private float _jointOhms;
        private float _belowReach;
        private float _belowCelsius;
        private float _belowSlope;
        private float _belowCurvature;
        private float _aboveReach = -1;
        private float _aboveCelsius;
        private float _aboveSlope;
        private float _aboveCurvature;

        /// <summary>
        /// The arrays give where each segment ends, and its temperature, slope and curvature at its middle, all in bins.
        /// The last segment also takes whatever rounding puts past its end.
        /// </summary>
        public LookupTable(float lowOhms, float binsPerOhm, byte[] segmentOfBin, float[] ends, float[] middles, float[] slopes, float[] curvatures)
        {
            _lowOhms = lowOhms;
            _binsPerOhm = binsPerOhm;
            _segmentOfBin = segmentOfBin;
            _ends = ends;
            _middles = middles;
            _slopes = slopes;
            _curvatures = curvatures;
        }

        /// <summary>The caller keeps <paramref name="ohms"/> between the curve's LowOhms and HighOhms.</summary>
        public float Celsius(float ohms)
        {
            // From here on the argument counts from the joint. A local variable would cost nanoCLR a tenth more.
            if ((ohms -= _jointOhms) >= 0)
            {
                if (ohms <= _aboveReach)
                {
                    return _aboveCelsius + (ohms * (_aboveSlope + (ohms * _aboveCurvature)));
                }
            }
            else if (ohms >= _belowReach)
            {
                return _belowCelsius + (ohms * (_belowSlope + (ohms * _belowCurvature)));
            }

            return Seek(ohms + _jointOhms);
        }

        /// <summary>The same for a resistance far from the reading, which must not displace the segments at hand.</summary>
        public float CelsiusElsewhere(float ohms)
        {
            float position = (ohms - _lowOhms) * _binsPerOhm;
            int segment = Find(position);
            float x = position - (((segment == 0 ? 0 : _ends[segment - 1]) + _ends[segment]) / 2);
            return _middles[segment] + (x * (_slopes[segment] + (x * _curvatures[segment])));
        }

        /// <summary>The slope there, as near as the segment's middle has it.</summary>
        public float KelvinPerOhm(float ohms) => _slopes[Find((ohms - _lowOhms) * _binsPerOhm)] * _binsPerOhm;

        // A bin holds one or two segments, except where a user's points crowd together.
        private int Find(float position)
        {
            float[] ends = _ends;
            int segment = _segmentOfBin[(int)position];
            if (position > ends[segment] && segment < ends.Length - 1)
            {
                segment++;
            }

            for (int step = 16; position > ends[segment] && step > 0; step >>= 2)
            {
                while (segment + step < ends.Length && position > ends[segment + step - 1])
                {
                    segment += step;
                }
            }

            return segment;
        }

        private float Seek(float ohms)
        {
            float[] ends = _ends;
            float scale = _binsPerOhm;
            float position = (ohms - _lowOhms) * scale;
            int above = Find(position);
            float start = above == 0 ? 0 : ends[above - 1];
            above += above == 0 || (above < ends.Length - 1 && position - start > ends[above] - position) ? 1 : 0;

            // Each parabola is restated about the joint.
            float joint = ends[above - 1];
            _jointOhms = _lowOhms + (joint / scale);
            float toJoint = (joint - (above == 1 ? 0 : ends[above - 2])) / 2;
            float bend = toJoint * _curvatures[above - 1];
            _belowReach = -2 * toJoint / scale;
            _belowCelsius = _middles[above - 1] + (toJoint * (_slopes[above - 1] + bend));
            _belowSlope = (_slopes[above - 1] + (2 * bend)) * scale;
            _belowCurvature = _curvatures[above - 1] * scale * scale;

            toJoint = (joint - ends[above]) / 2;
            bend = toJoint * _curvatures[above];
            _aboveReach = -2 * toJoint / scale;
            _aboveCelsius = _middles[above] + (toJoint * (_slopes[above] + bend));
            _aboveSlope = (_slopes[above] + (2 * bend)) * scale;
            _aboveCurvature = _curvatures[above] * scale * scale;

            ohms -= _jointOhms;
            return ohms >= 0 ? _aboveCelsius + (ohms * (_aboveSlope + (ohms * _aboveCurvature))) : _belowCelsius + (ohms * (_belowSlope + (ohms * _belowCurvature)));
        }
    }
}

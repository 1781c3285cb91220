using OpenRtd.Basics;

namespace OpenRtd.Sensors
{
    /// <summary>
    /// Resistance to temperature for any curve, as a chain of parabolas that can end wherever the curve has a corner.
    /// The two segments that meet nearest to the last reading are kept at hand, so noise never has to look for another.
    /// </summary>
    internal sealed class LookupTable
    {
        /// <summary>Enough for two segments in each interval of the largest user table, margins included.</summary>
        public const int MaxSegments = 130;

        // A segment may be too narrow for float to tell its ends apart, and nanoCLR throws on division by zero.
        private const float LeastWidthOhms = 1e-9f;

        private readonly float _ohmsPerUnit;
        private readonly float[] _joints;
        private readonly float[] _celsius;
        private readonly float[] _bows;

        // The segments at hand, in ohms from their joint. To begin with there are none.
        private float _jointOhms;
        private float _jointCelsius;
        private float _belowReach;
        private float _belowSlope;
        private float _belowCurvature;
        private float _aboveReach = -1;
        private float _aboveSlope;
        private float _aboveCurvature;

        /// <param name="ohmsPerUnit">The scale of the joints.</param>
        /// <param name="joints">The resistances at which the segments begin and end, in rising order.</param>
        /// <param name="celsius">The temperature at each of them.</param>
        /// <param name="bows">A share u of the way along a segment, the curve is u (1 - u) times its bow above the straight line.</param>
        public LookupTable(float ohmsPerUnit, float[] joints, float[] celsius, float[] bows)
        {
            _ohmsPerUnit = ohmsPerUnit;
            _joints = joints;
            _celsius = celsius;
            _bows = bows;
        }

        /// <summary>The caller keeps <paramref name="ohms"/> between the curve's LowOhms and HighOhms.</summary>
        public float Celsius(float ohms)
        {
            // From here on the argument counts from the joint. A local variable would cost nanoCLR a tenth more.
            if ((ohms -= _jointOhms) >= 0)
            {
                if (ohms <= _aboveReach)
                {
                    return _jointCelsius + (ohms * (_aboveSlope + (ohms * _aboveCurvature)));
                }
            }
            else if (ohms >= _belowReach)
            {
                return _jointCelsius + (ohms * (_belowSlope + (ohms * _belowCurvature)));
            }

            return Seek(ohms + _jointOhms);
        }

        /// <summary>The mean slope of the segment there.</summary>
        public float KelvinPerOhm(float ohms)
        {
            int segment = FloatMath.Interval(_joints, ohms / _ohmsPerUnit);
            return (_celsius[segment + 1] - _celsius[segment]) / Width(segment);
        }

        private float Width(int segment) => FloatMath.Max((_joints[segment + 1] - _joints[segment]) * _ohmsPerUnit, LeastWidthOhms);

        private float Seek(float ohms)
        {
            float[] joints = _joints, celsius = _celsius;
            float position = ohms / _ohmsPerUnit;
            int segment = FloatMath.Interval(joints, position);
            int joint = segment == 0 || (segment < joints.Length - 2 && 2 * position > joints[segment] + joints[segment + 1]) ? segment + 1 : segment;

            // Each parabola is restated about the joint.
            _jointOhms = joints[joint] * _ohmsPerUnit;
            _jointCelsius = celsius[joint];
            float reach = _belowReach = -Width(joint - 1), bow = _bows[joint - 1];
            _belowSlope = (celsius[joint - 1] - celsius[joint] + bow) / reach;
            _belowCurvature = -bow / (reach * reach);

            reach = _aboveReach = Width(joint);
            bow = _bows[joint];
            _aboveSlope = (celsius[joint + 1] - celsius[joint] + bow) / reach;
            _aboveCurvature = -bow / (reach * reach);

            float share = FloatMath.Min(1, (ohms - (joints[segment] * _ohmsPerUnit)) / Width(segment));
            return celsius[segment] + (share * (celsius[segment + 1] - celsius[segment] + ((1 - share) * _bows[segment])));
        }
    }
}

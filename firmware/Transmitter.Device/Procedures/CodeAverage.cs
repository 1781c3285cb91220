using OpenRtd.Basics;
using OpenRtd.Measuring;

namespace OpenRtd.Procedures
{
    /// <summary>The mean of the recent codes, half of them at a time, and whether they are steady enough to trim with.</summary>
    internal sealed class CodeAverage
    {
        private const int Half = RecentCodes.Capacity / 2;
        private const float MostNoiseCounts = 8;

        // Four standard deviations of the difference between the halves' means, at 3 counts of noise.
        private const float MostDriftCounts = 1.75f;

        private readonly short[]? _codes;

        // Of departures from the first code, which stay small enough for float to sum exactly.
        private readonly float[] _sums = new float[2];
        private float _squares;
        private int _halvesDone;

        public CodeAverage(RecentCodes recent)
        {
            _codes = recent.Copy();
        }

        /// <summary>Does one slice of the work. Returns true, having done nothing, once there is none left.</summary>
        public bool Continue()
        {
            if (_codes is not { } codes || _halvesDone == 2)
            {
                return true;
            }

            int origin = codes[0];
            float sum = 0;
            float squares = 0;
            for (int at = _halvesDone * Half, end = at + Half; at < end; at++)
            {
                float departure = codes[at] - origin;
                sum += departure;
                squares += departure * departure;
            }

            _sums[_halvesDone] = sum;
            _halvesDone++;
            _squares += squares;
            return false;
        }

        /// <exception cref="RefusedException">There are too few codes, or they scatter or drift.</exception>
        public float SteadyMean()
        {
            if (_codes == null)
            {
                throw new RefusedException("too few good readings to average: check status, then wait 5 s (100 s with excitation=pulsed)");
            }

            float mean = (_sums[0] + _sums[1]) / _codes.Length;
            float variance = (_squares / _codes.Length) - (mean * mean);
            bool drifts = FloatMath.Abs(_sums[1] - _sums[0]) > MostDriftCounts * Half;
            if (variance > MostNoiseCounts * MostNoiseCounts || drifts)
            {
                throw new RefusedException("the reading is unsteady: wait until it has been still for 5 s");
            }

            return _codes[0] + mean;
        }
    }
}

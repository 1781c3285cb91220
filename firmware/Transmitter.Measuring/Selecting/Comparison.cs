using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// How two sensors differed over the last second. They are not read at the same moments, so it goes by the mean of their
    /// undamped values, from which most noise and ripple drop out.
    /// </summary>
    internal sealed class Comparison
    {
        // On a rough signal one input may be this much further behind the process than the other.
        private const float MostLagSeconds = 0.5f;

        private int _count;
        private float _differenceSum;
        private float _leastDifference;
        private float _mostDifference;
        private float _firstLevel;
        private float _latestLevel;

        /// <summary>The first less the second.</summary>
        public float Difference { get; private set; }

        /// <summary>How much of that noise and a moving process could explain.</summary>
        public float Uncertainty { get; private set; }

        public void Add(float first, float second)
        {
            float difference = first - second;
            _latestLevel = first + second;
            if (_count == 0)
            {
                _differenceSum = 0;
                _leastDifference = difference;
                _mostDifference = difference;
                _firstLevel = _latestLevel;
            }
            else if (difference < _leastDifference)
            {
                _leastDifference = difference;
            }
            else if (difference > _mostDifference)
            {
                _mostDifference = difference;
            }

            _differenceSum += difference;
            _count++;
        }

        /// <summary>Drops the pairs of this second.</summary>
        public void Forget() => _count = 0;

        /// <summary>Returns false if this second had no pair of values, and then keeps the figures of the last that had.</summary>
        public bool EndSecond()
        {
            if (_count == 0)
            {
                return false;
            }

            // For the 2 to 100 pairs of a second, this is a little over the root of their number.
            float averaging = 1.5f + (_count / 10f);
            float movement = FloatMath.Abs(_latestLevel - _firstLevel) / 2;
            Difference = _differenceSum / _count;
            Uncertainty = ((_mostDifference - _leastDifference) / averaging) + (MostLagSeconds * movement);
            _count = 0;
            return true;
        }
    }
}

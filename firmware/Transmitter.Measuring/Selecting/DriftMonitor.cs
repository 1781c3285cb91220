using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>Finds two sensors that go on disagreeing. While either has no value, the finding stands as it was.</summary>
    internal sealed class DriftMonitor
    {
        private const float ReturnShare = 0.9f;
        private const int SecondsToEnd = 5;

        private float _limit;
        private float _delaySeconds;
        private int _contrarySeconds;
        private bool _wasPositive;

        public bool IsFound { get; private set; }

        /// <param name="limit">How far they may differ. It is negative for no limit, which also ends a finding.</param>
        /// <param name="delaySeconds">For how long they may differ more.</param>
        public void Configure(float limit, float delaySeconds)
        {
            _limit = limit;
            _delaySeconds = delaySeconds;
            IsFound &= limit >= 0;
        }

        /// <summary>Starts afresh, with a finding or without.</summary>
        public void Begin(bool isFound)
        {
            IsFound = isFound && _limit >= 0;
            _contrarySeconds = 0;
        }

        /// <summary>The end of a finding is not always stored, so one from before a restart ends at once if the two agree.</summary>
        public void Recheck(float difference) => IsFound &= FloatMath.Abs(difference) >= ReturnShare * _limit;

        /// <param name="difference">The mean of this second.</param>
        /// <param name="uncertainty">How much of it may be noise or lag.</param>
        /// <param name="mayBegin">False while a sensor that has just come back is still settling.</param>
        public void CountSecond(float difference, float uncertainty, bool mayBegin)
        {
            if (IsFound)
            {
                _contrarySeconds = FloatMath.Abs(difference) < ReturnShare * _limit ? _contrarySeconds + 1 : 0;
            }
            else
            {
                CountTowardsDrift(difference, uncertainty, mayBegin && _limit >= 0);
            }

            if (_contrarySeconds > (IsFound ? SecondsToEnd : _delaySeconds))
            {
                _contrarySeconds = 0;
                IsFound = !IsFound;
            }
        }

        // Ripple puts each of them ahead in turn, and a drift always the same one. A second that leaves room for doubt counts neither way.
        private void CountTowardsDrift(float difference, float uncertainty, bool mayBegin)
        {
            float excess = FloatMath.Abs(difference) - _limit;
            bool isPositive = difference > 0;
            if (!mayBegin || excess <= 0 || isPositive != _wasPositive)
            {
                _contrarySeconds = 0;
            }

            _wasPositive = isPositive;
            if (mayBegin && excess > uncertainty)
            {
                _contrarySeconds++;
            }
        }
    }
}

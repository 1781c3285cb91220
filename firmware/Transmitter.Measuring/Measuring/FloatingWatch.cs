using OpenRtd.Basics;
using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// Finds an open sense lead, which passes the wiring test, by its drift: the pull-up charges the input capacitor at a known
    /// rate. On a Pt100 that is 1100 K/s, which no process keeps up. On a steep curve it is a believable rate, so there the
    /// wiring test empties the capacitor, and the drift gives itself away by starting again from nothing.
    /// </summary>
    internal sealed class FloatingWatch
    {
        /// <summary>How many steps in a row have been drift that no process makes.</summary>
        public int Steps;

        /// <summary>Whether the last two steps were as fast as a floating input's, believable or not.</summary>
        public bool KeepsFast;

        /// <summary>Whether a drifting input stayed empty when it was emptied, and has drifted since.</summary>
        public bool StayedEmpty;

        /// <summary>Whether the last step covered as much of the way to the top as the drift on the smaller capacitor would.</summary>
        public bool RacesUp;

        /// <summary>Whether the test before the next code empties the capacitor, because the signal moved as fast as a drift.</summary>
        public bool IsEmptied;

        // The converter's filter spreads a true step over four samples at most.
        private const int StepsOfProof = 5;

        // Half the nominal rate leaves room for the capacitor's tolerance and for noise.
        private const float RateShare = 0.5f;
        private const float MostKelvinPerMs = 0.4f;

        // With the larger capacitor, an emptied input has not come back this far by the first result. The smaller one reaches a rail unaided.
        private const int EmptyCode = 2200;
        private const float EmptyShareOfTrueCode = 0.04f;
        private const int LeastFall = 500;

        // Across a test, a drift may have begun only in the last conversion.
        private const int FilterMs = 60;
        private const float SlowFloatingMs = 500;

        private float _sharePerMs;
        private bool _mayFloat;
        private bool _canEmpty;
        private bool _hasNoPullUps;
        private bool _isSlow;
        private bool _rises;
        private bool _wasFast;
        private int _code;
        private int _atMs;

        public bool IsLikely => Steps >= 2;

        public bool IsProven => Steps >= StepsOfProof;

        public void Configure(InputScale scale, Configuration settings)
        {
            _sharePerMs = RateShare / scale.FloatingMs;
            _isSlow = scale.FloatingMs > SlowFloatingMs;
            _mayFloat = settings[Key.Wires] > 2;
            _canEmpty = _mayFloat && settings[Key.Links] == 0;
            _hasNoPullUps = settings[Key.PullUps] != 0;
        }

        /// <summary>Whether the test that follows this step has to empty the capacitor. If so, the next code is judged accordingly.</summary>
        public bool DecideToEmpty(int step, int stepMs, float countsPerKelvin)
        {
            float leastPerMs = Max31865.FullScale * _sharePerMs;
            IsEmptied = _canEmpty && _isSlow && MostKelvinPerMs * countsPerKelvin > leastPerMs && FloatMath.Abs(step) > leastPerMs * FloatMath.Min(stepMs, FilterMs) / 2;
            if (IsEmptied)
            {
                _rises = step > 0;
            }

            // Without the pull-ups the drift is slow on any curve, and an emptied input stays at its rail.
            return IsEmptied || (_canEmpty && _hasNoPullUps);
        }

        /// <summary>Starts afresh, from a code that is known to be sound or is the first.</summary>
        public void Begin(int code, int atMs)
        {
            Steps = 0;
            KeepsFast = RacesUp = StayedEmpty = _wasFast = false;
            _code = code;
            _atMs = atMs;
        }

        /// <param name="code">The new code.</param>
        /// <param name="nowMs">Its time.</param>
        /// <param name="trueCode">The last code that was published, or 0. A rising input slows as it gets away from that.</param>
        /// <param name="countsPerKelvin">The curve's slope here.</param>
        public void Add(int code, int nowMs, int trueCode, float countsPerKelvin)
        {
            int step = code - _code;
            int stepMs = nowMs - _atMs;
            bool wasEmptied = IsEmptied;

            // During a failure the flash may be written at any time, so the first results after a test can be missed.
            bool isEmpty = code < EmptyCode + (trueCode == 0 ? EmptyCode : EmptyShareOfTrueCode * trueCode);
            _code = code;
            _atMs = nowMs;
            IsEmptied = false;
            if (wasEmptied && step < -LeastFall && (_rises ? isEmpty : code < SignalLimits.MostNoiseStep))
            {
                Steps = 1;
                _wasFast = StayedEmpty = true;
                return;
            }

            float size = FloatMath.Abs(step);
            int leftToDrift = Max31865.FullScale - (step > 0 && code > trueCode ? code - trueCode : 0);
            bool refilled = wasEmptied && !isEmpty;
            bool isFast = _mayFloat && !refilled && size > leftToDrift * _sharePerMs * stepMs;
            RacesUp = isFast && !_isSlow && step * RateShare > (Max31865.FullScale + trueCode - code + (step / 4)) * _sharePerMs * stepMs;
            bool sameWay = _rises == step > 0;
            KeepsFast = isFast && _wasFast && sameWay && !_hasNoPullUps;
            StayedEmpty &= KeepsFast;
            _wasFast = isFast;
            _rises = step > 0;
            bool isDrift = isFast && (StayedEmpty || size > MostKelvinPerMs * countsPerKelvin * stepMs);
            Steps = !isDrift ? 0 : sameWay ? Steps + 1 : 1;
        }
    }
}

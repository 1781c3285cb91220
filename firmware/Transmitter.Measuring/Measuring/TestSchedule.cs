using OpenRtd.Drivers;

namespace OpenRtd.Measuring
{
    /// <summary>When the wiring is next tested, and for how long the test watches for chatter.</summary>
    internal sealed class TestSchedule
    {
        /// <summary>The least time between routine tests, each of which costs three samples. The fault campaign lengthens it.</summary>
        public int PeriodMs = 960;

        public int DueMs;

        /// <summary>Added at random, so that the tests cannot fall into step with a machine.</summary>
        public int JitterMs;

        // Over two periods at 20 Hz.
        private const int JitterMask = 127;

        // Every third routine test watches, which costs nearly three samples more.
        private const int WatchPeriodMs = 2400;
        private const int FollowUpMs = 250;

        private int _watchDueMs;
        private uint _random;

        /// <summary>Two inputs need two seeds, or on one quiet signal they would always be tested together.</summary>
        public TestSchedule(int seed)
        {
            _random = (uint)seed << 30;
        }

        public void Restart(int nowMs) => DueMs = _watchDueMs = nowMs;

        /// <summary>Notes that a test starts, and returns for how long it is to watch.</summary>
        /// <param name="nowMs">The time.</param>
        /// <param name="wantsWatch">Whether there is a reason to watch, besides the routine.</param>
        /// <param name="spareMs">The longest that it may.</param>
        /// <param name="noise">Anything that varies, such as the latest code.</param>
        public int Begin(int nowMs, bool wantsWatch, int spareMs, int noise)
        {
            _random = ((_random + (uint)noise) * 1664525) + 1013904223;
            JitterMs = (int)(_random >> 24) & JitterMask;
            DueMs = nowMs + PeriodMs + JitterMs;
            if (!wantsWatch && nowMs - _watchDueMs < 0)
            {
                return 0;
            }

            if (spareMs >= Max31865.FullWatchMs)
            {
                _watchDueMs = nowMs + WatchPeriodMs;
                return Max31865.FullWatchMs;
            }

            // A watch that is cut short is made up for.
            _watchDueMs = nowMs + FollowUpMs;
            Hasten();
            return spareMs > 0 ? spareMs : 0;
        }

        /// <summary>A full watch may have missed a short opening, so the next comes some tests sooner.</summary>
        public void WatchSooner(int tests) => _watchDueMs -= tests * PeriodMs;

        /// <summary>Brings the next test forward to a moment after the last. Call it at most once for each.</summary>
        public void Hasten() => DueMs -= PeriodMs - FollowUpMs;
    }
}

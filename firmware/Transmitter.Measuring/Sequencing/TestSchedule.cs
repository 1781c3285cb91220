using OpenRtd.Drivers;

namespace OpenRtd.Measuring
{
    /// <summary>When the wiring is next tested, and what that test is to include (docs/design/measurement.md).</summary>
    internal sealed class TestSchedule
    {
        // A routine test costs three samples, and a watch or a lead nearly three more. So only every third test watches.
        private const int RoutinePeriodMs = 985;
        private const int WatchPeriodMs = 2400;
        private const int LeadPeriodMs = 5000;
        private const int FollowUpPeriodMs = 250;

        // To keep the loop within 0.5 s, an older value allows only half a watch, which meets chatter from 40 Hz, and then none.
        private const int FullWatchUpToAgeMs = 210;
        private const int HalfWatchUpToAgeMs = 270;

        // Between pulses. A lead heats the sensor half as much again.
        private const int PulsePeriodMs = 900;
        private const int PulsedLeadPeriodMs = 7000;

        // Added at random, so that the tests cannot fall into step with a machine. It is over two periods at 20 Hz.
        private const int JitterMask = 127;

        private bool _isPulsed;
        private bool _doublesNextWatch;
        private int _leadPeriodMs;
        private int _watchDueMs;
        private int _leadDueMs;
        private uint _random;

        /// <summary>Two inputs need two seeds, or on one quiet signal they would always be tested together.</summary>
        public TestSchedule(int seed)
        {
            _random = (uint)seed << 30;
        }

        /// <summary>The next routine test, or the next pulse.</summary>
        public int DueMs { get; private set; }

        /// <summary>These three are the plan for the test that has last begun.</summary>
        public int WatchMs { get; private set; }

        public bool ReadsLead { get; private set; }

        public FilterTest FilterTest { get; private set; }

        public void Restart(bool isPulsed, int nowMs)
        {
            _isPulsed = isPulsed;
            _doublesNextWatch = false;
            _leadPeriodMs = isPulsed ? PulsedLeadPeriodMs : LeadPeriodMs;
            _leadDueMs = nowMs + (isPulsed ? PulsedLeadPeriodMs / 2 : 2 * RoutinePeriodMs);

            // The first test need not watch, as the first value needs another, which does.
            _watchDueMs = nowMs + WatchPeriodMs;
        }

        public bool IsTestDue(int nowMs) => nowMs - DueMs >= 0;

        public void TestSoon(int nowMs) => DueMs = nowMs;

        /// <summary>Brings the next pulse forward to the pace at which a contact is followed up.</summary>
        public void FollowUp(int noise, int nowMs)
        {
            int followUpAtMs = nowMs + FollowUpPeriodMs + Jitter(noise);
            DueMs = DueMs - followUpAtMs > 0 ? followUpAtMs : DueMs;
        }

        public void WatchSoon(int nowMs) => _watchDueMs = nowMs;

        /// <summary>
        /// A slow processor left holes in a watch. The next comes a test sooner, so that chatter meets two within its 5 s.
        /// It also lasts twice as long if it begins a pulse, as no samples are lost by that.
        /// </summary>
        public void MakeUpForHoles()
        {
            _watchDueMs -= RoutinePeriodMs;
            _doublesNextWatch = _isPulsed;
        }

        /// <summary>Plans the test that starts now.</summary>
        /// <param name="needs">What the other stages ask of it.</param>
        /// <param name="valueAgeMs">How far behind the loop is already. Between pulses that does not count.</param>
        /// <param name="noise">Anything that varies, such as the latest code.</param>
        /// <param name="nowMs">The time.</param>
        public void Plan(TestNeeds needs, int valueAgeMs, int noise, int nowMs)
        {
            ChooseExtra(needs, _isPulsed ? 0 : valueAgeMs, nowMs);
            FilterTest = ChooseFilterTest(needs);
            if (WatchMs >= Max31865.FullWatchMs)
            {
                _doublesNextWatch = false;
                _watchDueMs = nowMs + WatchPeriodMs;
            }

            if (ReadsLead)
            {
                _leadDueMs = nowMs + _leadPeriodMs;
            }

            // A pulse keeps its time, however many tests it takes.
            if (!_isPulsed)
            {
                DueMs = nowMs + (Has(needs, TestNeeds.FollowUpContact) ? FollowUpPeriodMs : RoutinePeriodMs) + Jitter(noise);
            }
        }

        public void BeginPulse(int noise, int nowMs) => DueMs = nowMs + PulsePeriodMs + Jitter(noise);

        private static bool Has(TestNeeds needs, TestNeeds any) => (needs & any) != 0;

        // A due time that is further ahead than its period has been passed long ago, and the clock has wrapped.
        private static bool IsDue(int dueMs, int periodMs, int nowMs) => dueMs - nowMs <= 0 || dueMs - nowMs > periodMs;

        private static FilterTest ChooseFilterTest(TestNeeds needs)
        {
            if (Has(needs, TestNeeds.FillFilter))
            {
                return FilterTest.Fill;
            }

            return Has(needs, TestNeeds.EmptyFilter) ? FilterTest.Empty : FilterTest.None;
        }

        // A test has time for a watch or for a lead. The first rule that applies decides.
        private void ChooseExtra(TestNeeds needs, int valueAgeMs, int nowMs)
        {
            WatchMs = 0;
            ReadsLead = false;
            if (Has(needs, TestNeeds.FollowUpContact))
            {
                WatchMs = Max31865.FullWatchMs;
            }
            else if (valueAgeMs > FullWatchUpToAgeMs)
            {
                WatchMs = valueAgeMs > HalfWatchUpToAgeMs ? 0 : Max31865.FullWatchMs / 2;
            }
            else if (IsDue(_watchDueMs, WatchPeriodMs, nowMs))
            {
                WatchMs = _doublesNextWatch ? 2 * Max31865.FullWatchMs : Max31865.FullWatchMs;
            }
            else if (Has(needs, TestNeeds.MayReadLead) && IsDue(_leadDueMs, _leadPeriodMs, nowMs))
            {
                ReadsLead = true;
            }
            else if (Has(needs, TestNeeds.Confirm))
            {
                WatchMs = Max31865.FullWatchMs;
            }
        }

        private int Jitter(int noise)
        {
            _random = ((_random + (uint)noise) * 1664525) + 1013904223;
            return (int)(_random >> 24) & JitterMask;
        }
    }
}

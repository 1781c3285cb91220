using OpenRtd.Drivers;

namespace OpenRtd.Measuring
{
    /// <summary>Tells one converter what to do next: test the wiring, convert, or rest.</summary>
    internal sealed class Sequencer
    {
        // Between tries at a converter that has failed.
        private const int RetryMs = 50;

        private readonly Max31865 _converter;
        private readonly TestSchedule _schedule;
        private bool _isPulsed;
        private bool _testsWiring;
        private State _state = State.Resting;

        public Sequencer(Max31865 converter, int seed)
        {
            _converter = converter;
            _converter.StopAsFound();
            _schedule = new TestSchedule(seed);
        }

        private enum State
        {
            /// <summary>The excitation is off: between two pulses, or before another try. A test ends that.</summary>
            Resting,

            /// <summary>The first result ends that, and brings the test's outcome.</summary>
            Testing,
            Converting,
        }

        public bool IsResting => _state == State.Resting;

        /// <summary>These two say what the latest test included.</summary>
        public bool ReadLead => _schedule.ReadsLead;

        public FilterTest FilterTest => _schedule.FilterTest;

        public bool IsDueToWake(int nowMs) => _state == State.Resting && RestLeftMs(nowMs) == 0;

        public int RestLeftMs(int nowMs) => _schedule.DueMs - nowMs > 0 ? _schedule.DueMs - nowMs : 0;

        public void WakeSoon(int nowMs) => _schedule.TestSoon(nowMs);

        /// <summary>Shortens the rest. A second apart, pulses would lose the evidence against a contact almost as fast as they find it.</summary>
        public void WakeToFollowUp(int nowMs) => _schedule.FollowUp(_converter.Code, nowMs);

        /// <summary>Stops the converter and sets it up. It then rests until a test is started.</summary>
        public void Restart(InputBuild build, int nowMs)
        {
            _isPulsed = build.IsPulsed;
            _testsWiring = build.TestsWiring;
            _converter.HasFixedLinks = !build.HasSwitches;
            _converter.FilterMicroseconds = build.FilterMicroseconds;
            _converter.Configure(build.Wires, build.MainsHz);
            _schedule.Restart(_isPulsed, nowMs);
            _state = State.Resting;
        }

        /// <summary>With basic diagnostics a test does nothing and finds nothing, so the next result ends it.</summary>
        /// <param name="needs">What the other stages ask of it.</param>
        /// <param name="valueAgeMs">How far behind the loop is already.</param>
        /// <param name="nextLead">The lead to convert, if it is time for one.</param>
        /// <param name="nowMs">The time.</param>
        public void StartTest(TestNeeds needs, int valueAgeMs, LeadTest nextLead, int nowMs)
        {
            if (_isPulsed && _state == State.Resting)
            {
                _schedule.BeginPulse(_converter.Code, nowMs);
            }

            _schedule.Plan(needs, valueAgeMs, _converter.Code, nowMs);
            _state = State.Testing;
            if (!_testsWiring)
            {
                _converter.KeepConverting();
                return;
            }

            LeadTest leadTest = _schedule.ReadsLead ? nextLead : LeadTest.None;
            if ((needs & TestNeeds.CheckJumpers) != 0)
            {
                leadTest = LeadTest.OtherMode;
            }

            _converter.Start(_schedule.WatchMs, _schedule.FilterTest, leadTest);
        }

        /// <summary>Call it for each result. Returns true if this is the first after a test.</summary>
        public bool TakeResult()
        {
            if (_state != State.Testing)
            {
                return false;
            }

            _state = State.Converting;
            if (_schedule.WatchMs >= Max31865.FullWatchMs && _converter.WatchHadHoles)
            {
                _schedule.MakeUpForHoles();
            }

            return true;
        }

        /// <summary>The converter has stopped with a fault of its own.</summary>
        public void RestAfterFault(int nowMs)
        {
            _state = State.Resting;
            if (!_isPulsed)
            {
                _schedule.TestSoon(nowMs + RetryMs);
            }
        }

        /// <summary>Brings the next test forward to the next value or failure. A pulse begins with one anyway.</summary>
        public void TestSoon(bool watches, int nowMs)
        {
            if (watches)
            {
                _schedule.WatchSoon(nowMs);
            }

            if (!_isPulsed)
            {
                _schedule.TestSoon(nowMs);
            }
        }

        /// <summary>Call it after each value or failure, when a gap in the samples costs least. That ends a pulse.</summary>
        public Next AfterOutcome(int nowMs)
        {
            if (_isPulsed)
            {
                _converter.Stop();
                _state = State.Resting;
            }

            if (_state == State.Resting)
            {
                return Next.Rest;
            }

            return _state == State.Converting && _schedule.IsTestDue(nowMs) ? Next.Test : Next.Convert;
        }
    }

    /// <summary>What the converter is to do after a value or a failure.</summary>
    internal enum Next
    {
        Convert,
        Test,
        Rest,
    }
}

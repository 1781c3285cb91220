using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// One input. It runs the converter and its wiring tests, and takes what they find to a value or a failure. A failure needs evidence
    /// of a fault; without either, the last value stands. docs/faults.md draws the states and says what catches which fault.
    /// </summary>
    internal sealed class Measurement
    {
        /// <summary>The longest that the last value may stand. A healthy signal needs less than half of it.</summary>
        public const int LongestHoldMs = 600;

        public readonly Max31865 Converter;
        public readonly DeviceStatus Status;
        public readonly ProcessWatch Watch;
        public readonly Damper Damper;
        public readonly TestSchedule Tests;
        public readonly RecentCodes Recent = new();
        public readonly SampleGuard Guard = new();
        public readonly JumperCheck Jumpers = new();
        public readonly LeadWatch Leads = new();
        public InputState State;
        public Conversion Conversion = null!;
        public InputScale Scale = null!;

        /// <summary>Whether the processor was too slow for the last full watch.</summary>
        public bool IsSlow;

        private const Condition OpenSenseLead = Condition.SensorOpen | Condition.SenseLead;

        // A finding that a passing disturbance can cause is a failure once it has lasted this long.
        private const int ConfirmMs = 60;

        // A pause may start this long after a value.
        private const int PauseFromMs = 60;

        // Before the jitter.
        private const int PulsePeriodMs = 900;

        // A pulse starts with no track, so a glitch on a rough signal can cost it three tests.
        private const int LongestPulseMs = 850;

        // What two tests in a row can spend beyond their least on a slow processor, if the loop is to stay within 0.3 s of the process.
        private const int WatchAndSettlingMs = 40;
        private const int EmptyingMs = 12;
        private const int SettlingTimeConstants = 16;

        // Between tries at a converter that has failed.
        private const int RetryMs = 50;

        // A contact that opened and closed again during one test.
        private const int ChangesOfAnOpening = 2;

        // The second input gets what the first leaves of the processor, so on a slow one its wiring tests can take this much longer.
        private const int SecondInputGraceMs = 400;

        // A glitch on a rough signal can cost three tests, and a slow processor adds to each.
        private const int SlowGraceMs = 100;

        private readonly int _input;
        private readonly NoiseWatch _noise;
        private readonly ContactEvidence _contact = new();
        private readonly RangeWatch _range = new();
        private bool _pulsed;
        private int _wires;
        private int _watchMs;
        private bool _testsLead;

        // The test before was called by a jump. Another may well follow, and should not meet a lead test.
        private bool _hadJumped;
        private ShortCheck _shortCheck;
        private int _wakeAtMs;
        private int _holdEndsAtMs;
        private Condition _suspected;
        private int _suspectedAtMs;

        /// <param name="input">0 for the first, 1 for the second.</param>
        /// <param name="converter">Its chip.</param>
        /// <param name="status">Where it reports.</param>
        /// <param name="watch">What looks at each value.</param>
        public Measurement(int input, Max31865 converter, DeviceStatus status, ProcessWatch watch)
        {
            _input = input;
            Converter = converter;
            Status = status;
            Watch = watch;
            Damper = new Damper(status);
            Tests = new TestSchedule(input);
            _noise = new NoiseWatch(status);
        }

        /// <summary>Takes the settings that need no restart.</summary>
        public void Configure(Configuration settings)
        {
            Damper.Configure(settings[Key.Damping]);
            Leads.Configure(settings);
        }

        /// <summary>Starts afresh. A failure stands, and otherwise the loop holds, until the next value or failure.</summary>
        public void Restart(Configuration settings, Conversion conversion, InputScale scale, int nowMs)
        {
            int wires = (int)settings[Key.Wires];
            if (_wires != wires)
            {
                _wires = wires;
                Recent.Clear();
            }

            Conversion = conversion;
            Scale = scale;
            _pulsed = settings[Key.Excitation] != 0;
            _range.Score = 0;
            Damper.Forget();
            Guard.Configure(Scale, conversion, settings);
            Jumpers.Configure(settings, scale);
            Leads.Restart(settings, _input, nowMs);

            // Further changes do not extend a hold that is already running. Two inputs start together, and share the processor.
            if (!Status.Has(Condition.Reconfiguring))
            {
                _holdEndsAtMs = nowMs + (LongestHoldMs * (int)settings[Key.Inputs]);
            }

            if (!Status.Has(Condition.AnyMeasurement))
            {
                Status.Set(Condition.Reconfiguring, true);
            }

            Converter.HasFixedLinks = settings[Key.Links] != 0;
            Converter.FilterMicroseconds = scale.FilterMicroseconds;
            Converter.Configure(_wires, settings[Key.Mains] == 0 ? 50 : 60);
            Tests.Restart(nowMs);

            // The first test gets a slice of its own.
            State = InputState.Resting;
            _wakeAtMs = nowMs;
        }

        /// <summary>Whether the next value would still be in time after a write to flash.</summary>
        public bool CanPause(int nowMs) =>
            !Status.Has(Condition.Undecided) && (Status.Has(Condition.AnyMeasurement) || _holdEndsAtMs - nowMs > LongestHoldMs - PauseFromMs);

        public void CountSecond()
        {
            _noise.CountSecond(Status.HasValue && Guard.Gate.IsNoisy);
            Status.Set(Condition.LeadResistance, Leads.CountSecond(Status.Has(Condition.AnyMeasurement & ~Condition.Undecided), Recent));
        }

        /// <summary>Keeps the deadlines. Returns true if one was due, after which the loop must be updated.</summary>
        public bool Supervise(int nowMs)
        {
            if (State == InputState.Resting && nowMs - _wakeAtMs >= 0)
            {
                StartTest(nowMs);
                _wakeAtMs = nowMs + PulsePeriodMs + Tests.JitterMs;
                return true;
            }

            return nowMs - _holdEndsAtMs >= (_input * SecondInputGraceMs) + (IsSlow ? SlowGraceMs : 0) && State != InputState.Publishing && Fail(Condition.Unsteady, nowMs);
        }

        /// <summary>Takes one result, or while <see cref="InputState.Publishing"/> finishes the last instead. Returns true if it led to a value or a failure.</summary>
        public bool TakeResult(int nowMs)
        {
            int code = Converter.Code;
            bool followsATest = State != InputState.Converting;
            if (followsATest)
            {
                if (State == InputState.Publishing)
                {
                    State = InputState.Converting;
                    if (Guard.State == GuardState.Verifying)
                    {
                        StartTest(nowMs);
                    }

                    return Publish(nowMs);
                }

                if (!PassesTest(nowMs))
                {
                    return TakeFailedTest(code, nowMs);
                }

                if (Converter.LeadCode >= 0 && TakeLeadTest(nowMs) is not Condition.None and var fault)
                {
                    return FailOrRetest(!Jumpers.IsInDoubt, fault, nowMs);
                }
            }

            RecentCodes recent = Recent;
            recent.Codes[(byte)recent.Count] = (short)code;
            recent.Count++;
            switch (Guard.Judge(code, nowMs))
            {
                case Verdict.Publish when !followsATest:
                    return Publish(nowMs);
                case Verdict.PublishAndTest:
                    Tests.DueMs = nowMs;
                    return Publish(nowMs);
                case Verdict.Publish or Verdict.PublishNext:
                    State = InputState.Publishing;
                    return false;
                case Verdict.TestWiring:
                    StartTest(nowMs);
                    return false;
                case Verdict.Rail:
                    return TakeRail(code, nowMs);
                case Verdict.Floating:
                    return Fail(OpenSenseLead, nowMs);
                default:
                    return false;
            }
        }

        /// <summary>Takes a fault of the converter itself. Returns true if it led to a failure.</summary>
        public bool TakeFault(ConverterEvent fault, int nowMs)
        {
            Condition cause = fault switch
            {
                ConverterEvent.OverVoltage => Condition.OverVoltage,
                ConverterEvent.Stalled => Condition.ConverterStalled,
                _ => Condition.NoConverter,
            };
            bool isSure = Suspect(cause, nowMs);
            State = InputState.Resting;
            _wakeAtMs = _pulsed ? _wakeAtMs : nowMs + RetryMs;
            return FailOrRetest(isSure, cause, nowMs);
        }

        private bool PassesTest(int nowMs)
        {
            int changes = Converter.WiringChanges;
            State = InputState.Converting;
            _contact.Add(changes, nowMs);
            if (Converter.Wiring != WiringResult.Sound || (changes > 0 && _contact.IsBad))
            {
                return false;
            }

            _suspected = Condition.None;
            if (_watchMs == Max31865.FullWatchMs && (IsSlow = Converter.WatchHadHoles))
            {
                Tests.WatchSooner(_hadJumped ? 2 : 1);
            }

            if (_shortCheck != ShortCheck.NotTried)
            {
                bool lifted = _shortCheck == ShortCheck.Filling ? Converter.Code > Scale.ShortCode + SignalLimits.MostNoiseStep
                    : _shortCheck == ShortCheck.Lifted && Converter.Code <= Scale.ShortCode;
                _shortCheck = lifted ? ShortCheck.Lifted : ShortCheck.Done;
            }

            if (changes > 0)
            {
                Guard.Distrust(nowMs);
                _holdEndsAtMs = nowMs + LongestHoldMs;
            }
            else
            {
                Guard.WasWatched |= _watchMs > 0 && (Guard.State == GuardState.Verifying || Status.Has(Condition.Undecided));
                Guard.PassTest(Converter.Code);
            }

            return true;
        }

        private bool TakeFailedTest(int code, int nowMs)
        {
            WiringResult wiring = Converter.Wiring;
            Condition cause = wiring switch
            {
                WiringResult.Grounded => Condition.LeadGrounded,
                WiringResult.ExtraWire => Condition.ExtraWire,
                WiringResult.Floating => OpenSenseLead,
                _ => code >= InputScale.RailCode ? Condition.SensorOpen : Condition.LeadOpen,
            };

            // The watch has seen these two last, or come and go. The others were seen only once.
            bool comesAndGoes = wiring == WiringResult.Sound || Converter.WiringChanges >= ChangesOfAnOpening;
            bool failed = Suspect(comesAndGoes ? Condition.Unsteady : cause, nowMs);
            failed = comesAndGoes ? _contact.IsBad : failed || wiring == WiringResult.NoCurrent || wiring == WiringResult.Grounded;
            Tests.DueMs = nowMs;
            Guard.Distrust(nowMs);
            return FailOrRetest(failed, _suspected, nowMs);
        }

        private Condition TakeLeadTest(int nowMs)
        {
            if (_testsLead)
            {
                Leads.Note(Converter, nowMs, Guard.Run, Recent);
            }

            // With soldered jumpers, every lead test is one with the other mode.
            return Jumpers.Compare(Converter, nowMs, Guard);
        }

        private bool FailOrRetest(bool isSure, Condition cause, int nowMs)
        {
            if (!isSure)
            {
                StartTest(nowMs);
            }

            return isSure && Fail(cause, nowMs);
        }

        // Returns whether the same cause has been found for long enough.
        private bool Suspect(Condition cause, int nowMs)
        {
            Guard.Interrupt(nowMs);
            Guard.Jumps.Reach(Max31865.FullScale);
            Recent.Clear();
            if (cause != _suspected)
            {
                _suspected = cause;
                _suspectedAtMs = nowMs;
            }

            return nowMs - _suspectedAtMs >= ConfirmMs || (Status.Conditions & Condition.AnyMeasurement) == cause;
        }

        private bool TakeRail(int code, int nowMs)
        {
            ConverterEvent again = Converter.Reread();
            if (again != ConverterEvent.Result || !Scale.IsAtRail(Converter.Code))
            {
                return again != ConverterEvent.Result && TakeFault(again, nowMs);
            }

            _range.NoteRail(code, Scale);
            Status.Ohms = Scale.Ohms(code);

            // The wrong jumpers and a floating input end at a rail too.
            bool floats = Status.Has(Condition.SenseLead) || _shortCheck == ShortCheck.Lifted;
            return Fail(Status.Has(Condition.Jumpers) ? Condition.Jumpers : floats ? OpenSenseLead : RangeWatch.FailureAt(code, Scale), nowMs);
        }

        private bool Publish(int nowMs)
        {
            int code = Guard.Code;
            InputScale scale = Scale;
            if (code < scale.LowCode || code > scale.HighCode || _range.Score != 0 || (Status.Conditions & Condition.AnyMeasurement) != 0)
            {
                if (_contact.IsBad || (_contact.IsSuspect && Status.Has(Condition.Unsteady)))
                {
                    return Report(Condition.Unsteady, nowMs);
                }

                if (Status.Has(Condition.SensorShort) && Converter.Code <= scale.ShortCode)
                {
                    return TakeRail(Converter.Code, nowMs);
                }

                switch (_range.Judge(code, scale, Guard.Gate, Status))
                {
                    case Place.OffCurve:
                        Status.Ohms = scale.Ohms(code);
                        return Report(RangeWatch.FailureAt(code, scale), nowMs);
                    case Place.Undecided:
                        _holdEndsAtMs = nowMs + LongestHoldMs;
                        return false;
                }

                Recover(nowMs);
            }

            float ohms = (code * scale.OhmsPerCode) + scale.OhmsAtZero;
            Watch.Observe(Damper.Update(Conversion.Table!.Celsius(ohms), ohms, nowMs));
            return Conclude(nowMs);
        }

        private void Recover(int nowMs)
        {
            if (Status.Has(Condition.AnyMeasurement))
            {
                // A sensor that keeps dropping out needs maintenance, even if a hold-off hides that from the loop.
                Guard.Jumps.Glitches += Status.Has(Condition.Undecided | Condition.BelowRange | Condition.AboveRange) ? 0 : 1;
                Status.Replace(Condition.AnyMeasurement, Condition.None);
                Damper.Resume(nowMs);
                _shortCheck = ShortCheck.NotTried;
            }
        }

        private bool Fail(Condition cause, int nowMs)
        {
            Guard.Forget();
            return Report(cause, nowMs);
        }

        private bool Report(Condition failure, int nowMs)
        {
            Status.Replace(Condition.AnyMeasurement, failure);
            return Conclude(nowMs);
        }

        // Only a value or a failure buys more time. It is also the moment at which a pause in the conversions costs least.
        private bool Conclude(int nowMs)
        {
            _holdEndsAtMs = nowMs + LongestHoldMs;
            if (_pulsed)
            {
                Converter.Stop();
                Guard.Pause(nowMs);
                State = InputState.Resting;
                _holdEndsAtMs = (_wakeAtMs - nowMs > 0 ? _wakeAtMs : nowMs) + LongestPulseMs;
            }
            else if (nowMs - Tests.DueMs >= 0 && State == InputState.Converting)
            {
                StartTest(nowMs);
            }

            return true;
        }

        private void StartTest(int nowMs)
        {
            SampleGuard guard = Guard;
            State = InputState.Testing;
            bool hasNoValue = Status.Has(Condition.AnyMeasurement);
            bool empties = guard.DecideToEmpty();
            int spareMs = _pulsed || _contact.IsBad ? Max31865.FullWatchMs : guard.SpareMs(nowMs);
            if (IsSlow && guard.IsOnTheMove && !_pulsed && !hasNoValue && !_contact.IsSuspect)
            {
                // What this test vouches for may stand until the end of the next, and both have to let the input settle.
                int leftMs = WatchAndSettlingMs - (2 * ((empties ? EmptyingMs : 0) + (SettlingTimeConstants * Converter.FilterMicroseconds / 1000)));
                if (leftMs < spareMs)
                {
                    spareMs = leftMs;
                }
            }

            // A lead test takes as long as a watch, so the loop can wait for only one of the two.
            bool hasRoom = spareMs >= Max31865.FullWatchMs && (_pulsed ? guard.State != GuardState.Verifying : guard.State == GuardState.Tracking);
            bool checksJumpers = Jumpers.Insists(hasNoValue) || (Jumpers.IsAskedFor && (hasRoom || hasNoValue));
            bool wantsWatch = _contact.IsSuspect || (guard.State == GuardState.Verifying && !guard.WasWatched);
            _watchMs = Tests.Begin(nowMs, wantsWatch, checksJumpers && !hasNoValue ? 0 : spareMs, Converter.Code);
            LeadTest leadTest = hasRoom && !_hadJumped && _watchMs == 0 && !hasNoValue && !checksJumpers ? Leads.Begin(nowMs) : LeadTest.None;
            _hadJumped = guard.State == GuardState.Verifying;
            _testsLead = leadTest != LeadTest.None;
            if (_contact.IsSuspect && !_pulsed && _watchMs == Max31865.FullWatchMs)
            {
                Tests.Hasten();
            }

            FilterTest filterTest = empties ? FilterTest.Empty : FilterTest.None;
            if (Status.Has(Condition.SensorShort) && _shortCheck == ShortCheck.NotTried && guard.State != GuardState.Verifying && _wires > 2 && !Converter.HasFixedLinks)
            {
                _shortCheck = ShortCheck.Filling;
                filterTest = FilterTest.Fill;
            }

            Converter.Start(_watchMs, filterTest, checksJumpers ? LeadTest.OtherMode : leadTest);
        }
    }
}

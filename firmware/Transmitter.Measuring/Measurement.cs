using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// One input, from its converter to an undamped value or a failure. It only hands data from one stage to the next:
    /// the <see cref="Sequencer"/>, the <see cref="Validator"/> and the <see cref="FaultEvidence"/> decide.
    /// </summary>
    internal sealed class Measurement
    {
        /// <summary>Where its conditions go.</summary>
        public readonly DeviceStatus Status;
        public readonly RecentCodes Recent = new();
        public readonly LeadMonitor Leads = new();

        // With no code that passes for so long, not counting the rest between pulses, the input has failed.
        // A glitch on a rough signal needs two thirds of it.
        private const int LongestHoldMs = 1200;

        private readonly int _input;
        private readonly Max31865 _converter;
        private readonly Sequencer _sequencer;
        private readonly SignalLimits _limits = new();
        private readonly FloatingCheck _floating;
        private readonly Validator _validator;
        private readonly FaultEvidence _evidence = new();
        private readonly JumperCheck _jumpers;
        private readonly Persistence _noisy = new(secondsToBegin: 3, secondsToEnd: 10);
        private InputBuild? _build;
        private Conversion _conversion = null!;
        private InputScale _scale = null!;
        private float _value;
        private float _ohms;
        private int _dropouts;

        // When the last value has stood for too long.
        private int _deadlineMs;

        /// <param name="input">0 for the first, 1 for the second.</param>
        /// <param name="converter">Its chip.</param>
        /// <param name="status">Where it reports.</param>
        /// <param name="nowMs">The time.</param>
        public Measurement(int input, Max31865 converter, DeviceStatus status, int nowMs)
        {
            _input = input;
            _converter = converter;
            Status = status;
            _deadlineMs = nowMs + LongestHoldMs;
            _sequencer = new Sequencer(converter, seed: input);
            _floating = new FloatingCheck(_limits);
            _validator = new Validator(_limits, _floating);
            _jumpers = new JumperCheck(_limits);
        }

        /// <summary>The latest <see cref="Progress.Value"/>, in degrees Celsius (ohms for sensor=ohms).</summary>
        public float Value => _value;

        public float Ohms => _ohms;

        public Conversion Conversion => _conversion;

        public InputScale Scale => _scale;

        /// <summary>Whether it is in a wiring test: a chain of short waits, in which each delay lengthens the gap in the readings.</summary>
        public bool IsTesting => _converter.IsTesting;

        /// <summary>Since the start. A sensor that keeps dropping out needs maintenance too, even if a hold-off hides that from the loop.</summary>
        public int Glitches => _validator.Glitches + _dropouts;

        /// <summary>Whether the latest wiring test found that current flows, and nothing amiss.</summary>
        public bool IsWiringSound { get; private set; }

        public bool HasWrongJumpers => _jumpers.FoundMismatch;

        public bool WatchesSlowly => _converter.WatchesSlowly && _build!.TestsWiring;

        private bool HasValue => !Status.Has(Condition.AnyMeasurement);

        /// <summary>Takes the settings that leave the value as it is.</summary>
        public void Configure(Configuration settings) =>
            Leads.Configure(InputScale.RawOhmsPerCode(settings, _input), settings[Key.LeadLimit], settings[Key.Lead4Zero]);

        /// <summary>
        /// Takes those that change it. A failure stands, and otherwise the loop holds, until the next value or failure.
        /// Only another build restarts the converter: a trim or a curve leaves the codes as they are.
        /// </summary>
        public void Rescale(InputBuild build, Conversion conversion, InputScale scale, int nowMs)
        {
            _conversion = conversion;
            _scale = scale;
            _limits.Configure(scale, conversion);
            _validator.Rescale();
            _evidence.Configure(scale);
            if (!build.IsSameAs(_build))
            {
                Restart(build, nowMs);
            }

            if (_sequencer.IsResting)
            {
                // Further changes do not extend a hold that is already running.
                _deadlineMs = Status.Has(Condition.Reconfiguring) ? _deadlineMs : nowMs + LongestHoldMs;
                _sequencer.WakeSoon(nowMs);
            }

            if (HasValue)
            {
                Status.Set(Condition.Reconfiguring, true);
            }
        }

        public void Stop() => _converter.Stop();

        /// <summary>Brings the next wiring test forward, with a watch.</summary>
        public void TestWiringSoon(int nowMs) => _sequencer.TestSoon(watches: true, nowMs);

        /// <summary>Has the next wiring test check soldered jumpers, whatever the hookup.</summary>
        public void CheckJumpers() => _jumpers.AskFor();

        /// <summary>Whether a write to flash may start, which it can for so long after a value.</summary>
        public bool CanPause(int withinMs, int nowMs)
        {
            bool isFresh = _sequencer.IsResting || _deadlineMs - nowMs > LongestHoldMs - withinMs;
            return !Status.Has(Condition.Undecided) && (isFresh || !HasValue);
        }

        public void CountSecond()
        {
            bool hasFailed = Status.Has(Condition.MeasurementFailed);
            Status.Set(Condition.Noisy, _noisy.CountSecond(HasValue && _validator.IsNoisy));
            Leads.CountSecond(hasFailed, Recent);
            ReportLeads();
        }

        public void ReportLeads() => Status.Replace(Condition.AnyLead, Leads.Conditions);

        public Progress Poll(int nowMs)
        {
            ConverterEvent found = _converter.Poll(nowMs);
            if (found == ConverterEvent.None)
            {
                if (_sequencer.IsDueToWake(nowMs))
                {
                    return StartTest(TestNeeds.None, nowMs);
                }

                return nowMs - _deadlineMs < 0 ? Progress.Idle : Fail(Condition.Unsteady, nowMs);
            }

            if (found != ConverterEvent.Result)
            {
                return TakeConverterFault(found, nowMs);
            }

            Ruling ruling = _sequencer.TakeResult() ? TakeTest(nowMs) : Ruling.Pass;
            return ruling == Ruling.Pass ? TakeSample(_converter.Code, nowMs) : FailOrRetest(ruling, nowMs);
        }

        private void Restart(InputBuild build, int nowMs)
        {
            if (_build == null || build.Wires != _build.Wires)
            {
                Recent.Clear();
            }

            _build = build;
            _floating.Configure(build);
            _validator.Forget();
            _validator.Pause();
            _evidence.Restart();
            _jumpers.Configure(build);
            Leads.Restart(build);
            _sequencer.Restart(build, nowMs);
        }

        private Progress TakeConverterFault(ConverterEvent fault, int nowMs)
        {
            Ruling ruling = _evidence.TakeConverterFault(fault, nowMs);
            if (ruling == Ruling.Fail)
            {
                _sequencer.RestAfterFault(nowMs);
            }

            return FailOrRetest(ruling, nowMs);
        }

        private Ruling TakeTest(int nowMs)
        {
            IsWiringSound = _converter.Wiring == WiringResult.Sound && _build!.TestsWiring;
            Ruling ruling = _evidence.TakeTest(_converter.Wiring, _converter.WiringChanges, _converter.Code, nowMs);
            if (ruling != Ruling.Pass)
            {
                _sequencer.TestSoon(watches: false, nowMs);
                return ruling;
            }

            if (_sequencer.FilterTest == FilterTest.Fill)
            {
                _evidence.TakeFillTest(_converter.Code);
            }

            _floating.TakeTest(_sequencer.FilterTest, _converter.BiasRestoredAtMs, _converter.Code);
            if (_converter.WiringChanges > 0)
            {
                _validator.Interrupt();
            }
            else
            {
                _validator.PassTest(nowMs);
            }

            return _converter.LeadCode < 0 ? Ruling.Pass : TakeLeadCode(nowMs);
        }

        private Ruling TakeLeadCode(int nowMs)
        {
            if (_sequencer.ReadLead)
            {
                Leads.Note(_converter.LeadCode, _converter.LeadAtMs, _converter.Code, nowMs, Recent);
            }

            // With soldered jumpers, every lead is read in the other mode.
            Ruling ruling = _jumpers.Compare(_converter.LeadCode, _converter.Code, nowMs - _converter.LeadAtMs);
            return ruling == Ruling.Fail ? _evidence.Fail(_jumpers.Cause) : ruling;
        }

        private Progress TakeSample(int code, int nowMs)
        {
            Recent.Add(code, nowMs);
            return _validator.Take(code, nowMs) switch
            {
                Verdict.Value => TakeValue(_validator.Value, nowMs),
                Verdict.Withheld => AllowMoreTime(nowMs),
                Verdict.TestWiring => StartTest(TestNeeds.Confirm, nowMs),
                Verdict.AtRail => TakeRail(code, nowMs),
                Verdict.Floating => Fail(FaultEvidence.OpenSenseLead, nowMs),
                Verdict.Unsteady => Fail(_evidence.TakeUnsteadySignal(nowMs), nowMs),
                _ => Progress.Worked,
            };
        }

        // The bus has no checksum, so the code is read again.
        private Progress TakeRail(int code, int nowMs)
        {
            ConverterEvent again = _converter.Reread();
            if (again != ConverterEvent.Result)
            {
                return TakeConverterFault(again, nowMs);
            }

            if (!_scale.IsAtRail(_converter.Code))
            {
                return Progress.Worked;
            }

            ShowOhms(_scale.Ohms(code));
            return Fail(_evidence.CauseAtRail(code), nowMs);
        }

        private Progress TakeValue(int code, int nowMs)
        {
            float ohms = _scale.Ohms(code);
            Ruling ruling = _evidence.IsPlain(code) ? Ruling.Pass : _evidence.TakeValue(code, _validator.IsNoisy);
            if (ruling == Ruling.Undecided)
            {
                return AllowMoreTime(nowMs);
            }

            if (ruling == Ruling.Fail)
            {
                ShowOhms(ohms);
                return ReportFailure(nowMs);
            }

            if ((Status.Conditions & Condition.AnyMeasurement) != 0)
            {
                Recover();
            }

            _ohms = ohms;
            _value = _conversion.Table!.Celsius(ohms);
            Conclude(nowMs);
            return Progress.Value;
        }

        // The codes pass, so the signal is not unsteady, although there is no value yet.
        private Progress AllowMoreTime(int nowMs)
        {
            _deadlineMs = nowMs + LongestHoldMs;
            return Progress.Worked;
        }

        // A resistance that is off the curve tells the technician what is connected.
        private void ShowOhms(float ohms)
        {
            _ohms = ohms;
            Status.Ohms = ohms;
        }

        private void Recover()
        {
            if (!Status.Has(Condition.Undecided | Condition.BelowRange | Condition.AboveRange))
            {
                _dropouts++;
            }

            Status.Replace(Condition.AnyMeasurement, Condition.None);
        }

        private Progress FailOrRetest(Ruling ruling, int nowMs)
        {
            Recent.Clear();
            _validator.Interrupt();
            return ruling == Ruling.Fail ? Fail(_evidence.Failure, nowMs) : StartTest(TestNeeds.None, nowMs);
        }

        private Progress Fail(Condition cause, int nowMs)
        {
            _evidence.Fail(cause);
            _validator.NoteFailure();
            return ReportFailure(nowMs);
        }

        private Progress ReportFailure(int nowMs)
        {
            Status.Replace(Condition.AnyMeasurement, _evidence.Failure);
            Conclude(nowMs);
            return Progress.Failure;
        }

        private void Conclude(int nowMs)
        {
            _deadlineMs = nowMs + LongestHoldMs;
            Next next = _sequencer.AfterOutcome(nowMs);
            if (next == Next.Test)
            {
                StartTest(TestNeeds.None, nowMs);
            }
            else if (next == Next.Rest)
            {
                Rest(nowMs);
            }
        }

        private void Rest(int nowMs)
        {
            if (_evidence.IsContactUndecided)
            {
                _sequencer.WakeToFollowUp(nowMs);
            }

            _validator.Pause();
            _deadlineMs += _sequencer.RestLeftMs(nowMs);
        }

        private Progress StartTest(TestNeeds purpose, int nowMs)
        {
            _sequencer.StartTest(purpose | GatherNeeds(confirms: purpose == TestNeeds.Confirm), _validator.LagMs(nowMs), Leads.NextTest, nowMs);
            return Progress.Worked;
        }

        private TestNeeds GatherNeeds(bool confirms)
        {
            bool mayReadLead = HasValue && _build!.CanReadLeads && (!confirms || _validator.IsFollowing);
            bool fills = _evidence.WantsFillTest && _build!.CanTestFilter && !confirms;
            return Need(TestNeeds.FollowUpContact, _evidence.SuspectsContact)
                | Need(TestNeeds.MayReadLead, mayReadLead)
                | Need(TestNeeds.CheckJumpers, _jumpers.IsDue(HasValue))
                | _floating.NeedsAt(_converter.Code, confirms)
                | Need(TestNeeds.FillFilter, fills);
        }

        private static TestNeeds Need(TestNeeds need, bool applies) => applies ? need : TestNeeds.None;
    }
}

using Faults = OpenRtd.Drivers.Max31865Faults;

namespace OpenRtd.Drivers
{
    /// <summary>
    /// Carries out one wiring test, a step at a time: a look for an extra wire, the fault cycles, a <see cref="LeadConversion"/>, and
    /// emptying or filling the input capacitor. It leaves the chip ready to convert.
    /// </summary>
    internal sealed class WiringTest
    {
        // Each wait is 1 ms longer than needed, as the clock may tick at once. A photo-MOSFET closes in 2 ms, and opens in 1.
        private const int SwitchCloseMs = 4;
        private const int SwitchOpenMs = 2;

        private readonly Max31865Chip _chip;
        private readonly LeadSwitches _switches;
        private readonly IClock _clock;
        private readonly WiringTestPlan _plan;
        private readonly FaultCycles _cycles;
        private readonly GroundCheck _ground;
        private readonly LeadConversion _lead;
        private readonly ChatterWatch _watch = new();
        private Step _step;
        private int _dueMs;

        // The look that waits for the ground check.
        private Step _doubtedStep;

        public WiringTest(Max31865Chip chip, LeadSwitches switches, IClock clock, WiringTestPlan plan)
        {
            _chip = chip;
            _switches = switches;
            _clock = clock;
            _plan = plan;
            _cycles = new FaultCycles(chip, clock);
            _ground = new GroundCheck(chip, plan);
            _lead = new LeadConversion(chip, switches, clock, plan);
        }

        private enum Step
        {
            Done,

            /// <summary>With the links set for one more wire than is configured, the circuit must be open.</summary>
            StartProbe,
            ReadProbe,

            /// <summary>With the links as configured it must be closed, at the first look and for as long as the watch lasts.</summary>
            StartWatch,
            FirstLook,
            Watch,

            /// <summary>A look has found an input low: is it still, once a long cable has had time to charge?</summary>
            CheckGround,

            /// <summary>Does the chip bear fault cycles with no rest between them? Until it has, each look is followed by one.</summary>
            Trial,
            Rest,

            /// <summary>A pin left the rails in a fault cycle: is it outside them now?</summary>
            CheckRails,
            ConvertLead,
            OpenLinks,
            RestoreBias,

            /// <summary>All that there is of a test that is skipped.</summary>
            ReadBack,
            Settle,
        }

        public WiringResult Result { get; private set; }

        public int Changes { get; private set; }

        public bool HadHoles { get; private set; }

        /// <summary>Whether the fault cycles have to rest in between, so that a short opening can pass unseen.</summary>
        public bool WatchesSlowly => _cycles.HasFailedTrial;

        /// <summary>Negative if no lead was converted.</summary>
        public int LeadCode => _lead.Code;

        public int LeadAtMs => _lead.AtMs;

        /// <summary>When the excitation came back after a <see cref="FilterTest"/>.</summary>
        public int BiasRestoredAtMs { get; private set; }

        /// <summary>Writes every register afresh. It may cut another test short.</summary>
        /// <param name="wasConverting">Whether the excitation is on and has settled, so that only a link may have to open.</param>
        public void Begin(bool wasConverting)
        {
            _lead.Reset();
            _ground.Reset();
            _chip.ClearFaults();
            _chip.Mark(RestartCause.Watchdog);
            Result = WiringResult.Sound;
            Changes = 0;
            HadHoles = false;
            if (_plan.IsSkipped)
            {
                _switches.Link(_plan.Wires);
                Wait(Step.ReadBack, _plan.BiasSettleMs);
                return;
            }

            bool probes = _plan.Wires < 4 && !_plan.HasFixedLinks;
            _switches.Link(probes ? _plan.Wires + 1 : _plan.Wires);
            Wait(probes ? Step.StartProbe : Step.StartWatch, wasConverting ? SwitchOpenMs : _plan.BiasSettleMs);
        }

        /// <summary>Takes the next step, if one is due. Returns <see cref="ConverterEvent.Result"/> when the test is over, or a fault of the chip.</summary>
        public ConverterEvent Continue(int nowMs)
        {
            if (nowMs - _dueMs < 0)
            {
                return ConverterEvent.None;
            }

            return _step switch
            {
                Step.ReadProbe or Step.FirstLook or Step.Watch => _cycles.Continue(nowMs) ? ReadFaultCycles() : ConverterEvent.None,
                Step.Trial => _cycles.Continue(nowMs) ? EndTrial(nowMs) : ConverterEvent.None,
                Step.Rest => ResumeWatch(nowMs),
                Step.StartProbe => StartFaultCycle(Step.ReadProbe),
                Step.StartWatch => StartWatch(),
                Step.CheckGround => CheckGround(),
                Step.CheckRails => CheckRails(),
                Step.ConvertLead => ConvertLead(nowMs),
                Step.OpenLinks => OpenLinks(),
                Step.RestoreBias => RestoreBias(),
                Step.ReadBack => _chip.TryReadFaults(out _) ? Finish() : ConverterEvent.BadReadback,
                _ => Finish(),
            };
        }

        private WiringResult ResultOf(Faults faults)
        {
            // Behind an open element nothing lifts RTDIN-, so it is low without touching ground.
            if ((faults & Faults.RefInHigh) != 0)
            {
                return WiringResult.NoCurrent;
            }

            return (faults & Faults.LowWhenOpen) != 0 && !_ground.HasFoundSlowCable ? WiringResult.Grounded : WiringResult.Sound;
        }

        private ConverterEvent StartFaultCycle(Step next)
        {
            _chip.ClearFaults();
            _cycles.Start(0);
            _step = next;
            return ConverterEvent.None;
        }

        private ConverterEvent StartWatch()
        {
            _watch.Begin(_plan.WatchMs, _plan.FollowsUpFaults, _clock.Milliseconds);
            return StartFaultCycle(Step.FirstLook);
        }

        private ConverterEvent ReadFaultCycles()
        {
            if (!_chip.TryReadFaults(out Faults faults))
            {
                return ConverterEvent.BadReadback;
            }

            if ((faults & Faults.OutsideRails) != 0)
            {
                _switches.Link(_plan.Wires);
                return Wait(Step.CheckRails, SwitchCloseMs);
            }

            if (_step != Step.Watch && _chip.HasResult)
            {
                return ConverterEvent.Stalled;
            }

            if (_step == Step.ReadProbe)
            {
                return TakeProbe(faults);
            }

            // A look that found no current says nothing of the cable.
            bool hasTriedTheCable = _step == Step.Watch && Result != WiringResult.NoCurrent;
            WiringResult found = ResultOf(faults);
            if (found != WiringResult.Grounded || !_ground.IsNeeded(faults, hasTriedTheCable))
            {
                return TakeLook(found);
            }

            _doubtedStep = _step;
            return Wait(Step.CheckGround, _cycles.HasPassedTrial ? 0 : _plan.FaultCycleSettleMs);
        }

        private ConverterEvent CheckGround()
        {
            ConverterEvent found = _ground.Continue();
            if (found != ConverterEvent.Result)
            {
                return found == ConverterEvent.None ? Wait(Step.CheckGround, _ground.WaitMs) : found;
            }

            _step = _doubtedStep;
            HadHoles |= _plan.WatchMs > 0;
            return TakeLook(_ground.HasFoundSlowCable ? WiringResult.Sound : WiringResult.Grounded);
        }

        private ConverterEvent TakeProbe(Faults faults)
        {
            bool isFirstTry = Result == WiringResult.Sound;
            Result = (faults & Faults.RefInHigh) != 0 ? WiringResult.Sound : WiringResult.ExtraWire;
            if (Result == WiringResult.ExtraWire && isFirstTry)
            {
                // The current may only be charging a long cable.
                return Wait(Step.StartProbe, _plan.BiasSettleMs);
            }

            _switches.Link(_plan.Wires);
            return Wait(Step.StartWatch, SwitchCloseMs);
        }

        private ConverterEvent TakeLook(WiringResult found)
        {
            bool hasFault = found != WiringResult.Sound;
            if (!hasFault && Result == WiringResult.ExtraWire)
            {
                return Wait(Step.Settle, _plan.FaultCycleSettleMs);
            }

            int nowMs = _clock.Milliseconds;
            bool goesOn = _watch.Take(hasFault, nowMs);
            Result = found;
            Changes = _watch.Changes;
            HadHoles |= _cycles.HadHoles;
            if (!goesOn)
            {
                return EndWatch();
            }

            if (_step == Step.FirstLook && !hasFault && !_cycles.HasPassedTrial)
            {
                _cycles.StartTrial();
                _step = Step.Trial;
                return ConverterEvent.None;
            }

            return GoOnWatching(hasFault, nowMs);
        }

        private ConverterEvent EndTrial(int nowMs)
        {
            if (!_chip.TryReadFaults(out Faults faults))
            {
                return ConverterEvent.BadReadback;
            }

            bool hasFault = ResultOf(faults) != WiringResult.Sound;
            _cycles.EndTrial(hasFault);
            return GoOnWatching(hasFault, nowMs);
        }

        private ConverterEvent GoOnWatching(bool hadFault, int nowMs)
        {
            if (hadFault)
            {
                _chip.ClearFaults();
            }

            return _cycles.HasPassedTrial ? ResumeWatch(nowMs) : Wait(Step.Rest, _plan.FaultCycleSettleMs);
        }

        private ConverterEvent ResumeWatch(int nowMs)
        {
            _cycles.Start(_watch.MsUntilNextLook(nowMs));
            _step = Step.Watch;
            return ConverterEvent.None;
        }

        private ConverterEvent EndWatch()
        {
            if (_plan.LeadTest == LeadTest.None || Result != WiringResult.Sound || Changes > 0)
            {
                return TestFilter(_plan.FaultCycleSettleMs);
            }

            _lead.Begin();
            _step = Step.ConvertLead;
            _dueMs = _lead.DueMs;
            return ConverterEvent.None;
        }

        private ConverterEvent CheckRails()
        {
            _chip.ClearFaults();
            Result = WiringResult.Floating;
            ConverterEvent found = _chip.ReadResult(out _);
            return found == ConverterEvent.Result ? Wait(Step.Settle, 1) : found;
        }

        private ConverterEvent ConvertLead(int nowMs)
        {
            ConverterEvent found = _lead.Continue(nowMs);
            if (found != ConverterEvent.Result)
            {
                _dueMs = _lead.DueMs;
                return found;
            }

            return TestFilter(_plan.LeadTest == LeadTest.OtherMode ? 1 : _plan.BiasSettleMs);
        }

        private ConverterEvent TestFilter(int settleMsIfNone)
        {
            if (_plan.FilterTest == FilterTest.None || _plan.HasFixedLinks)
            {
                return Wait(Step.Settle, settleMsIfNone);
            }

            _chip.SetBias(_plan.FilterTest == FilterTest.Fill);
            _switches.Link(2);
            return Wait(Step.OpenLinks, SwitchCloseMs);
        }

        private ConverterEvent OpenLinks()
        {
            _switches.Link(_plan.Wires);
            return Wait(Step.RestoreBias, SwitchOpenMs);
        }

        private ConverterEvent RestoreBias()
        {
            _chip.SetBias(true);
            BiasRestoredAtMs = _clock.Milliseconds;
            return Wait(Step.Settle, _plan.BiasSettleMs);
        }

        private ConverterEvent Finish()
        {
            _chip.SetMode(compensatesLead: _plan.Wires == 3, _plan.Rejects50Hz);
            _step = Step.Done;
            return ConverterEvent.Result;
        }

        // The clock is read afresh: a garbage collection since the poll began must not shorten the wait.
        private ConverterEvent Wait(Step next, int durationMs)
        {
            _step = next;
            _dueMs = _clock.Milliseconds + durationMs;
            return ConverterEvent.None;
        }
    }
}

namespace OpenRtd.Drivers
{
    /// <summary>Converts one lead in place of the element, as part of a wiring test. It then puts the links back.</summary>
    internal sealed class LeadConversion
    {
        // It always has the 60 Hz notch, whose first result takes 52 to 55 ms. So it holds the loop no longer than a watch.
        private const int ResultMs = 52;
        private const int ResultSpreadMs = 5;

        // The middle of a conversion is this much further from its end at 50 Hz.
        private const int LagAt50HzMs = 5;

        private readonly Max31865Chip _chip;
        private readonly LeadSwitches _switches;
        private readonly IClock _clock;
        private readonly WiringTestPlan _plan;
        private Step _step;
        private int _resultDueMs;
        private int _timeoutAtMs;

        public LeadConversion(Max31865Chip chip, LeadSwitches switches, IClock clock, WiringTestPlan plan)
        {
            _chip = chip;
            _switches = switches;
            _clock = clock;
            _plan = plan;
        }

        private enum Step
        {
            Idle,
            Start,
            DropLeftover,
            Read,
        }

        /// <summary>When <see cref="Continue"/> is next to be called.</summary>
        public int DueMs { get; private set; }

        /// <summary>Negative until a lead has been converted.</summary>
        public int Code { get; private set; }

        public int AtMs { get; private set; }

        /// <summary>Forgets the last result, and cuts short a conversion that is under way.</summary>
        public void Reset()
        {
            Code = -1;
            if (_step != Step.Idle)
            {
                End();
            }
        }

        public void Begin()
        {
            _switches.Select(_plan.Wires, _plan.LeadTest);
            Wait(Step.Start, _plan.LeadTest == LeadTest.OtherMode ? _plan.FaultCycleSettleMs : _plan.BiasSettleMs);
        }

        /// <summary>Returns <see cref="ConverterEvent.Result"/> when it is over, or a fault of the chip.</summary>
        public ConverterEvent Continue(int nowMs) => _step switch
        {
            Step.Start => Start(),
            Step.DropLeftover => DropLeftover(),
            _ => _chip.HasResult ? Read(nowMs) : WaitForResult(nowMs),
        };

        private ConverterEvent Start()
        {
            bool swapsMode = _plan.LeadTest is LeadTest.OtherMode or LeadTest.PlusDrop;
            _chip.SetMode(compensatesLead: (_plan.Wires == 3) != swapsMode, rejects50Hz: false);
            _chip.StartConverting();
            _resultDueMs = _clock.Milliseconds + ResultMs;
            return Wait(Step.DropLeftover, Max31865Chip.LeftoverMs);
        }

        // After a long pause this drops the result itself, and the next one serves.
        private ConverterEvent DropLeftover()
        {
            _chip.DropLeftover();
            int leftMs = _resultDueMs - _clock.Milliseconds;
            Wait(Step.Read, leftMs > 0 ? leftMs : 0);
            _timeoutAtMs = DueMs + (leftMs > 0 ? ResultSpreadMs : Max31865Chip.LeftoverMs);
            return ConverterEvent.None;
        }

        private ConverterEvent WaitForResult(int nowMs)
        {
            if (nowMs - _timeoutAtMs < 0)
            {
                DueMs = nowMs + 1;
                return ConverterEvent.None;
            }

            return _chip.TryReadFaults(out _) ? ConverterEvent.Stalled : ConverterEvent.BadReadback;
        }

        private ConverterEvent Read(int nowMs)
        {
            // The conversions are stopped before the read, or one more could end after it and pass for a reading.
            End();
            ConverterEvent found = _chip.ReadResult(out int code);
            if (found != ConverterEvent.Result)
            {
                return found;
            }

            if (_chip.IsDataReadyStuck())
            {
                return ConverterEvent.Stalled;
            }

            Code = code;
            AtMs = nowMs + (_plan.Rejects50Hz ? LagAt50HzMs : 0);
            return ConverterEvent.Result;
        }

        // The notch stays until the wiring test is over. By then a read has proved that the conversions have stopped.
        private void End()
        {
            _chip.SetBias(true);
            _chip.SetCompensation(_plan.Wires == 3);
            _switches.Select(_plan.Wires);
            _step = Step.Idle;
        }

        private ConverterEvent Wait(Step next, int durationMs)
        {
            _step = next;
            DueMs = _clock.Milliseconds + durationMs;
            return ConverterEvent.None;
        }
    }
}

using Faults = OpenRtd.Drivers.Max31865Faults;

namespace OpenRtd.Drivers
{
    /// <summary>
    /// Tells a lead on ground from a long cable, which has not charged when an automatic fault cycle compares it.
    /// A manual cycle decides, as it leaves the cable time. What it finds holds for one wiring test.
    /// </summary>
    internal sealed class GroundCheck
    {
        // The end of a manual fault cycle takes no longer than a whole automatic one.
        private const int CycleEndMs = 2;

        private readonly Max31865Chip _chip;
        private readonly WiringTestPlan _plan;
        private Step _step;
        private bool _hasFoundGround;

        public GroundCheck(Max31865Chip chip, WiringTestPlan plan)
        {
            _chip = chip;
            _plan = plan;
        }

        private enum Step
        {
            Begin,
            End,
            Read,
        }

        /// <summary>Whether an input that an automatic cycle finds low is to be ignored.</summary>
        public bool HasFoundSlowCable { get; private set; }

        /// <summary>How long to wait before <see cref="Continue"/> is called again.</summary>
        public int WaitMs => _step == Step.End ? _plan.BiasSettleMs : CycleEndMs;

        /// <summary>Forgets what was found, and ends a manual cycle that is under way.</summary>
        public void Reset()
        {
            if (_step == Step.End)
            {
                _chip.StepManualFaultCycle(ends: true);
            }

            _step = Step.Begin;
            _hasFoundGround = false;
            HasFoundSlowCable = false;
        }

        /// <summary>Whether a low input needs a manual cycle before it counts as grounded.</summary>
        /// <param name="faults">What the automatic cycle found.</param>
        /// <param name="hasTriedTheCable">Whether an earlier look of this test has met the cable with current in it.</param>
        public bool IsNeeded(Faults faults, bool hasTriedTheCable)
        {
            // A cable that passed one look can come to fail one comparison as the element warms. Only a contact fails both at once.
            bool isAContact = hasTriedTheCable && (faults & Faults.LowWhenOpen) == Faults.LowWhenOpen;

            // A contact that opens during a manual cycle looks like a ground too, so that finding has to be made at each look.
            return _hasFoundGround || !isAContact;
        }

        /// <summary>Takes the next step of a manual cycle. Returns <see cref="ConverterEvent.Result"/> when it is over, or a fault of the chip.</summary>
        public ConverterEvent Continue()
        {
            switch (_step)
            {
                case Step.Begin:
                    _chip.ClearFaults();
                    _chip.StepManualFaultCycle(ends: false);
                    _step = Step.End;
                    return ConverterEvent.None;
                case Step.End:
                    _chip.StepManualFaultCycle(ends: true);
                    _step = Step.Read;
                    return ConverterEvent.None;
                default:
                    _step = Step.Begin;
                    return Read();
            }
        }

        private ConverterEvent Read()
        {
            if (!_chip.TryReadFaults(out Faults faults))
            {
                return ConverterEvent.BadReadback;
            }

            _hasFoundGround = (faults & Faults.LowWhenOpen) != 0;
            HasFoundSlowCable = !_hasFoundGround;
            return ConverterEvent.Result;
        }
    }
}

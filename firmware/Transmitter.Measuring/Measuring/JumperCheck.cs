using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// What a board with soldered jumpers can find out: it converts once with the chip's 3-wire compensation and once without.
    /// With the jumpers set for 3 wires, that takes off one lead. With them set otherwise, it doubles the reading.
    /// And it adds whatever a floating S+ input has gained, which nothing else shows on a board without pull-ups.
    /// </summary>
    internal sealed class JumperCheck
    {
        /// <summary>Whether the last check that could tell found the jumpers set for another hookup.</summary>
        public bool FoundMismatch;

        /// <summary>The last comparison found a fault for the first time, so it has to be repeated at once.</summary>
        public bool IsInDoubt;

        /// <summary>Whether a self-test waits for a check.</summary>
        public bool IsAskedFor;

        private const float DoubledShare = 0.6f;

        private bool _isFixed;
        private bool _hasThreeWires;
        private bool _watchesSenseLead;
        private bool _isUnproven;
        private bool _foundFault;
        private int _earlierCode;

        public void Configure(Configuration settings, InputScale scale)
        {
            _isFixed = settings[Key.Links] != 0;
            _hasThreeWires = settings[Key.Wires] == 3;

            // On 2 and 4 wires the wrong jumpers open the circuit, or cost a lead at most.
            _isUnproven = _isFixed && _hasThreeWires;

            // On a thermistor the drift would take minutes to be more than a process can explain.
            _watchesSenseLead = _isUnproven && settings[Key.PullUps] != 0 && scale.Rises;
            FoundMismatch = IsInDoubt = _foundFault = IsAskedFor = false;
        }

        public void AskFor() => IsAskedFor = _isFixed;

        /// <summary>Whether the next wiring test must have a <see cref="LeadTest.OtherMode"/>. Otherwise those of the lead watch will do.</summary>
        public bool Insists(bool hasNoValue) => _foundFault || (_isUnproven && hasNoValue);

        /// <summary>Takes the first result after such a test, and returns the fault that the two show, if any.</summary>
        public Condition Compare(Max31865 converter, int nowMs, SampleGuard guard)
        {
            if (!(_isUnproven || _watchesSenseLead || IsAskedFor || _foundFault))
            {
                return Condition.None;
            }

            int with = _hasThreeWires ? converter.Code : converter.LeadCode;
            int without = _hasThreeWires ? converter.LeadCode : converter.Code;
            bool canTell = without > SignalLimits.MostNoiseStep && without < Max31865.FullScale - (4 * SignalLimits.MostNoiseStep);
            bool isDoubled = with - without > DoubledShare * FloatMath.Min(without, Max31865.FullScale - without);

            // A ramp may explain a difference, but is no reason to clear one that was too large for it.
            bool floats = _hasThreeWires && with > without && !guard.IsPossible(without, with, _foundFault && !IsInDoubt ? 0 : nowMs - converter.LeadAtMs);
            if (canTell && (_isUnproven || IsAskedFor))
            {
                FoundMismatch = isDoubled == _hasThreeWires;
            }

            Condition fault = _hasThreeWires && canTell && FoundMismatch ? Condition.Jumpers : floats ? Condition.SensorOpen | Condition.SenseLead : Condition.None;

            // A thermistor in a plunge can double too, but not from the same place twice.
            IsInDoubt = fault != Condition.None && (!_foundFault || (fault == Condition.Jumpers && FloatMath.Abs(without - _earlierCode) > without / 4));
            _earlierCode = without;
            _foundFault = fault != Condition.None;
            _isUnproven = _hasThreeWires && (FoundMismatch || (_isUnproven && !canTell));
            IsAskedFor = false;
            return fault;
        }
    }
}

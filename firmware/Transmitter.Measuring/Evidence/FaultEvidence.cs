using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>Adds one input's findings up to a failure, and names its cause. Nothing fails that one passing disturbance could explain.</summary>
    internal sealed class FaultEvidence
    {
        public const Condition OpenSenseLead = Condition.SensorOpen | Condition.SenseLead;

        // A finding that a passing disturbance can cause is a failure once it has lasted this long.
        private const int LastingMs = 60;

        // A contact that opened and closed again during one test.
        private const int ChangesOfAnOpening = 2;

        private readonly ContactEvidence _contact = new();
        private readonly RangeCheck _range = new();
        private InputScale _scale = null!;
        private Condition _failure;
        private Condition _suspected;
        private int _suspectedAtMs;
        private FillTest _fillTest;

        /// <summary>
        /// An open sense lead can read as a short, but only a short still does once the input capacitor has been filled.
        /// That is tried once for each failure, as it also keeps a floating input from charging until the chip flags it.
        /// </summary>
        private enum FillTest
        {
            NotTried,
            StayedShort,

            /// <summary>The reading left the rail. If it goes back there, the input floats.</summary>
            Lifted,
        }

        /// <summary>The cause that goes with <see cref="Ruling.Fail"/>. It stands until the next, or until a value passes.</summary>
        public Condition Failure => _failure;

        public bool SuspectsContact => _contact.IsSuspect;

        /// <summary>Whether the contact is suspect, and not yet known to be bad.</summary>
        public bool IsContactUndecided => _contact.IsSuspect && !_contact.IsBad;

        public bool WantsFillTest => _failure == Condition.SensorShort && _fillTest == FillTest.NotTried;

        public void Configure(InputScale scale)
        {
            _scale = scale;
            _range.Configure(scale);
        }

        /// <summary>Call it when the converter is set up another way.</summary>
        public void Restart() => _contact.ForgetLastTest();

        /// <summary>Takes a wiring test, with the first code after it.</summary>
        public Ruling TakeTest(WiringResult wiring, int changes, int code, int nowMs)
        {
            _contact.TakeTest(isOpen: wiring is not (WiringResult.Sound or WiringResult.Floating), changes, nowMs);
            if (wiring == WiringResult.Sound && (changes == 0 || !_contact.IsBad))
            {
                _suspected = Condition.None;
                return Ruling.Pass;
            }

            if (wiring == WiringResult.Sound || changes >= ChangesOfAnOpening)
            {
                _suspected = Condition.Unsteady;
                return _contact.IsBad ? Fail(Condition.Unsteady) : Ruling.Undecided;
            }

            // The test itself has seen these two last, and the others only once. Another name for a failure can always wait:
            // a fault that is mended between the test and its code looks like a different one.
            Condition cause = CauseOf(wiring, code);
            bool hasLasted = wiring is WiringResult.NoCurrent or WiringResult.Grounded;
            return hasLasted && _failure == Condition.None ? Fail(cause) : Suspect(cause, nowMs);
        }

        /// <summary>Takes the validator's finding of steps that no process makes.</summary>
        public Condition TakeUnsteadySignal(int nowMs)
        {
            _contact.Suspect(nowMs);
            return Condition.Unsteady;
        }

        /// <summary>Takes the first code after a test that filled the input capacitor. It only serves to name a failure.</summary>
        public void TakeFillTest(int code)
        {
            if (_failure != Condition.None)
            {
                _fillTest = code > _scale.ShortCode + SignalLimits.MostNoiseStep ? FillTest.Lifted : FillTest.StayedShort;
            }
        }

        public Ruling TakeConverterFault(ConverterEvent fault, int nowMs) => Suspect(
            fault switch
            {
                ConverterEvent.OverVoltage => Condition.OverVoltage,
                ConverterEvent.Stalled => Condition.ConverterStalled,
                _ => Condition.NoConverter,
            },
            nowMs);

        /// <summary>The wrong jumpers and a floating input end at a rail too, and keep their names there.</summary>
        public Condition CauseAtRail(int code)
        {
            if (_failure is Condition.Jumpers or OpenSenseLead)
            {
                return _failure;
            }

            return _fillTest == FillTest.Lifted ? OpenSenseLead : _range.FailureAt(code);
        }

        /// <summary>Takes a code that the validator has passed.</summary>
        public Ruling TakeValue(int code, bool isNoisy)
        {
            if (_contact.IsBad || (_contact.IsSuspect && _failure == Condition.Unsteady))
            {
                return Fail(Condition.Unsteady);
            }

            Ruling ruling = _range.Take(code, isNoisy);
            if (ruling == Ruling.Fail)
            {
                _failure = _range.FailureAt(code);
            }
            else if (ruling == Ruling.Pass)
            {
                _failure = Condition.None;
                _fillTest = FillTest.NotTried;
            }

            return ruling;
        }

        /// <summary>Whether <see cref="TakeValue"/> would pass this code and change nothing, which is the usual case.</summary>
        public bool IsPlain(int code) => _failure == Condition.None && _range.IsPlain(code);

        /// <summary>Takes a finding that needs no more proof.</summary>
        public Ruling Fail(Condition cause)
        {
            _failure = cause;
            _range.NoteFailure(isAtRail: cause is Condition.SensorShort or Condition.SensorOpen);
            return Ruling.Fail;
        }

        private static Condition CauseOf(WiringResult wiring, int code) => wiring switch
        {
            WiringResult.Grounded => Condition.LeadGrounded,
            WiringResult.ExtraWire => Condition.ExtraWire,
            WiringResult.Floating => OpenSenseLead,
            _ => code >= InputScale.RailCode ? Condition.SensorOpen : Condition.LeadOpen,
        };

        private Ruling Suspect(Condition cause, int nowMs)
        {
            if (cause != _suspected)
            {
                _suspected = cause;
                _suspectedAtMs = nowMs;
            }

            return cause == _failure || nowMs - _suspectedAtMs >= LastingMs ? Fail(cause) : Ruling.Undecided;
        }
    }
}

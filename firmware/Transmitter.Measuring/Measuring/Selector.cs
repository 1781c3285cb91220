using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>Makes the device's value and conditions from those of two inputs, as the output setting says (docs/two-sensors.md).</summary>
    internal sealed class Selector
    {
        /// <summary>For each input, whether it has failed, or has and is not yet trusted again.</summary>
        public readonly Probation[] Probations = { new(), new() };

        /// <summary>How much of each input the value holds. Without a value, the input whose failure is reported has it all.</summary>
        public float FirstShare;
        public float SecondShare;

        // A value made of both gets no more writes of the DAC than that of one input would.
        private const int LeastUpdateMs = 14;

        private readonly Measurement _first;
        private readonly Measurement _second;
        private readonly DeviceStatus _one;
        private readonly DeviceStatus _two;
        private readonly DeviceStatus _status;
        private readonly ProcessWatch _watch;
        private readonly DriftWatch _drift = new();
        private readonly GlitchWatch _firstGlitches;
        private readonly GlitchWatch _secondGlitches;
        private Source _source;

        // What the shares were chosen for.
        private Condition _seenOfOne;
        private Condition _seenOfTwo;
        private Measurement? _standby;
        private int _updatedAtMs;

        public Selector(Measurement first, Measurement second, DeviceStatus status, ProcessWatch watch)
        {
            _first = first;
            _second = second;
            _one = first.Status;
            _two = second.Status;
            _status = status;
            _watch = watch;
            _firstGlitches = new GlitchWatch(_one);
            _secondGlitches = new GlitchWatch(_two);
        }

        /// <summary>Call it after the inputs have been given the same settings.</summary>
        public void Configure(Configuration settings)
        {
            _source = settings.Source;
            _drift.Configure(settings);
            Choose();
        }

        /// <summary>Whether an input's conditions have changed. <see cref="Choose"/> must then run before the loop is next updated.</summary>
        public bool IsOutOfDate => _one.Conditions != _seenOfOne || _two.Conditions != _seenOfTwo;

        /// <summary>Takes a new value of an input, while it is not out of date. Returns true if the loop must be updated.</summary>
        public bool Take(Measurement input, int nowMs)
        {
            if (((_seenOfOne | _seenOfTwo) & Condition.NoValue) == 0)
            {
                _drift.Sum += _one.Value - _two.Value;
                _drift.Count++;
            }

            if (input == _standby)
            {
                return false;
            }

            Combine();
            bool updates = _standby != null || (_status.Conditions & Condition.Simulated) != 0 || input.Guard.State != GuardState.Tracking || (uint)(nowMs - _updatedAtMs) >= LeastUpdateMs;
            if (updates)
            {
                _updatedAtMs = nowMs;
            }

            return updates;
        }

        public void CountSecond()
        {
            _firstGlitches.CountSecond(_first.Guard.Jumps.Glitches, 0);
            _secondGlitches.CountSecond(_second.Guard.Jumps.Glitches, 0);
            Probations[0].CountSecond();
            Probations[1].CountSecond();
            _drift.CountSecond();
            Choose();
        }

        public void Choose()
        {
            Rejoin(_first, _seenOfOne, _second, Probations[0]);
            Rejoin(_second, _seenOfTwo, _first, Probations[1]);
            _seenOfOne = _one.Conditions;
            _seenOfTwo = _two.Conditions;

            // The loop waits for the first word of every input that it may need. A failure stands meanwhile.
            Condition needed = (_source == Source.Sensor2 ? 0 : _seenOfOne) | (_source == Source.Sensor1 ? 0 : _seenOfTwo);
            if ((needed & Condition.Undecided) != 0)
            {
                _status.Set(Condition.Reconfiguring, !_status.Has(Condition.AnyMeasurement & ~Condition.Reconfiguring));
                return;
            }

            bool usesFirst = _source != Source.Sensor2, usesSecond = _source != Source.Sensor1;
            if (_source is Source.Average or Source.Backup)
            {
                ChooseAmongSpares(out usesFirst, out usesSecond);
            }
            else
            {
                Probations[0].IsOn &= !_one.HasValue;
                Probations[1].IsOn &= !_two.HasValue;
            }

            // Of two failures, the first input's is reported.
            usesSecond &= !usesFirst || _one.HasValue;
            usesFirst &= !usesSecond || _two.HasValue;
            FirstShare = !usesFirst ? 0 : usesSecond && _source == Source.Average ? 0.5f : 1;
            SecondShare = !usesSecond ? 0 : usesFirst && _source == Source.Difference ? -1 : 1 - FirstShare;
            _standby = !usesFirst ? _first : !usesSecond ? _second : null;

            Condition used = (usesFirst ? _seenOfOne : 0) | (usesSecond ? _seenOfTwo : 0);
            Condition found = (used & (Condition.AnyMeasurement | Condition.Noisy)) | ((_seenOfOne | _seenOfTwo) & Condition.LeadResistance)
                | (Probations[0].IsOn || Probations[1].IsOn ? Condition.SensorFailed : 0) | _drift.Finding;
            _status.Replace(Inputs.Conditions, found);
            Combine();
        }

        private static void Rejoin(Measurement input, Condition before, Measurement other, Probation probation)
        {
            if (input.Status.Has(Condition.AnyMeasurement & ~Condition.Undecided))
            {
                probation.Begin();
            }
            else if ((before & Condition.NoValue) != 0 && input.Status.HasValue && other.Status.HasValue)
            {
                input.Damper.TakeLagOf(other.Damper);
            }
        }

        private void Combine()
        {
            DeviceStatus status = _status;
            status.Ohms = (FirstShare * _one.Ohms) + (SecondShare * _two.Ohms);
            if ((status.Conditions & Condition.AnyMeasurement) == 0)
            {
                _watch.Observe(status.Value = (FirstShare * _one.Value) + (SecondShare * _two.Value));
            }
        }

        private void ChooseAmongSpares(out bool usesFirst, out bool usesSecond)
        {
            // With no trusted input, any that has a value is better than an alarm.
            bool firstIsGood = _one.HasValue && !Probations[0].IsOn;
            bool secondIsGood = _two.HasValue && !Probations[1].IsOn;
            if (!firstIsGood && !secondIsGood)
            {
                Probations[0].IsOn = !(firstIsGood = _one.HasValue);
                Probations[1].IsOn = !(secondIsGood = _two.HasValue && !firstIsGood);
            }

            usesFirst = firstIsGood || !secondIsGood;
            usesSecond = secondIsGood && !(firstIsGood && _source == Source.Backup);
        }
    }
}

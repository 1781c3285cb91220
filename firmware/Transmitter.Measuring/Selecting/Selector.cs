using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// Makes one undamped value and one set of conditions from those of two inputs, as the output setting says (docs/reference/two-sensors.md).
    /// Where each is the other's spare, it uses those that it trusts; failing that, one that is not known to disagree.
    /// </summary>
    internal sealed class Selector
    {
        // With no drift limit, two sensors agree if they differ as they used to. This is room for a new probe's tolerance.
        private const float AgreementKelvin = 2;
        private const float AgreementShare = 0.01f;

        // The usual difference is a mean over about a minute, so that the onset of a fault hardly moves it.
        private const int UsualDifferenceSeconds = 60;

        private readonly Candidate _first = new();
        private readonly Candidate _second = new();
        private readonly Comparison _comparison = new();
        private readonly DriftMonitor _drift = new();
        private Source _source;
        private float _driftLimit;
        private Condition _driftAction;
        private float _usualDifference;
        private int _usualSeconds;
        private bool _bothHaveValues;
        private bool _isJustRecalled;

        // The inputs that the value depends on.
        private Carrying _used = Carrying.First;

        public Carrying Carrying => _source switch
        {
            _ when _used != Carrying.Both => _used,
            Source.Higher => _first.Value >= _second.Value ? Carrying.First : Carrying.Second,
            Source.Lower => _first.Value <= _second.Value ? Carrying.First : Carrying.Second,
            _ => Carrying.Both,
        };

        /// <summary>What the device has to report about its inputs.</summary>
        public Condition Conditions { get; private set; } = Condition.Starting;

        /// <summary>Meaningless while <see cref="Conditions"/> has a failure, or is undecided.</summary>
        public float Value => Combine(_first.Value, _second.Value);

        public float Ohms => Combine(_first.Ohms, _second.Ohms);

        private bool HasSpares => _source is Source.Average or Source.Backup or Source.Higher or Source.Lower;

        // The inputs that the output setting may use.
        private Carrying Named => _source switch
        {
            Source.Sensor1 => Carrying.First,
            Source.Sensor2 => Carrying.Second,
            _ => Carrying.Both,
        };

        private bool HasDriftLimit => _driftLimit >= 0;

        /// <summary>Whether this input has failed, or has and is not yet trusted again.</summary>
        public bool IsOnProbation(int input) => (input == 0 ? _first : _second).Probation.IsOn;

        /// <summary>Takes over from a lone input, whose failure stands until these two have a word of their own.</summary>
        public void Adopt(Condition conditions) => Conditions = conditions;

        public void Configure(Configuration settings)
        {
            _source = settings.Source;

            // Sensors whose difference is the measurement are meant to differ.
            _driftLimit = _source == Source.Difference ? Setting.Unset : settings[Key.DriftLimit];
            _driftAction = settings.DriftIsFailure ? Condition.SensorsDisagree : Condition.Drift;
            _drift.Configure(_driftLimit, settings[Key.DriftDelay]);
        }

        /// <summary>Takes an input's new value, or with a failure what is left of it. Returns whether the output depends on that input.</summary>
        public bool TakeValue(int input, float value, float ohms)
        {
            Candidate candidate = input == 0 ? _first : _second;
            candidate.Value = value;
            candidate.Ohms = ohms;
            if (_bothHaveValues)
            {
                _comparison.Add(_first.Value, _second.Value);
            }

            return _used != (input == 0 ? Carrying.Second : Carrying.First);
        }

        /// <summary>Chooses afresh. Call it after any new value that goes with these conditions.</summary>
        public void TakeConditions(Condition first, Condition second)
        {
            bool bothHadValues = _bothHaveValues;
            Update(_first, first, Carrying.First);
            Update(_second, second, Carrying.Second);
            _bothHaveValues = _first.HasValue && _second.HasValue;
            if (!_bothHaveValues)
            {
                _comparison.Forget();
            }
            else if (!bothHadValues)
            {
                CompareFirstValues();
            }

            Choose();
        }

        public void CountSecond()
        {
            if (_comparison.EndSecond())
            {
                Compare(_comparison.Difference, _comparison.Uncertainty);
            }

            _first.Probation.CountSecond();
            _second.Probation.CountSecond();
            TakeConditions(_first.Conditions, _second.Conditions);
        }

        public void NoteDoubts(Doubts first, Doubts second)
        {
            _first.Probation.NoteDoubts(first);
            _second.Probation.NoteDoubts(second);
            first.Set(Doubt.Drift, _drift.IsFound);
            first.UsualDifference = _usualDifference;
        }

        /// <summary>Takes up the findings from before a restart.</summary>
        public void Recall(Doubts first, Doubts second)
        {
            _first.Probation.Recall(first);
            _second.Probation.Recall(second);
            _drift.Begin(isFound: first.Has(Doubt.Drift));
            _usualDifference = first.UsualDifference;
            _isJustRecalled = true;
        }

        /// <summary>The user accepts both sensors as they are now.</summary>
        public void EndDisagreement()
        {
            _first.Probation.End();
            _second.Probation.End();
            _drift.Begin(isFound: false);
            _usualSeconds = 0;
        }

        private float Combine(float first, float second) => Carrying switch
        {
            Carrying.First => first,
            Carrying.Second => second,
            _ => _source == Source.Difference ? first - second : (first + second) / 2,
        };

        private void Update(Candidate candidate, Condition conditions, Carrying input)
        {
            // One that only checks the other has to settle too, or its warming up would pass for drift.
            bool hasToAgree = HasSpares || (HasDriftLimit && (Named & input) == 0);
            candidate.Conditions = conditions;
            if (candidate.HasFailed)
            {
                candidate.Probation.Begin();
                _isJustRecalled = false;
            }
            else if (!hasToAgree && candidate.HasValue)
            {
                candidate.Probation.End();
            }
        }

        // One pair is a poor guide, but a sensor may fail before there is a second's worth.
        private void CompareFirstValues()
        {
            float difference = _first.Value - _second.Value;
            if (_isJustRecalled && Agree(difference))
            {
                // No cold probe has been put in while the power was off.
                _first.Probation.End();
                _second.Probation.End();
                _drift.Recheck(difference);
            }

            _isJustRecalled = false;
            if (_first.IsTrusted != _second.IsTrusted)
            {
                Probation returning = (_first.IsTrusted ? _second : _first).Probation;
                returning.NoteReturn(Agree(difference));
                if (!HasSpares && !returning.Disagrees)
                {
                    returning.End();
                }
            }
            else if (_first.IsTrusted && _usualSeconds == 0)
            {
                _usualDifference = difference;
            }
        }

        private bool Agree(float difference)
        {
            if (HasDriftLimit)
            {
                return FloatMath.Abs(difference) <= _driftLimit;
            }

            float room = AgreementKelvin + (AgreementShare * FloatMath.Abs(Value));
            return FloatMath.Abs(difference) <= room || FloatMath.Abs(difference - _usualDifference) <= room;
        }

        private void Compare(float difference, float uncertainty)
        {
            Probation? returning = _first.Probation.IsOn ? _first.Probation : null;
            returning ??= _second.Probation.IsOn ? _second.Probation : null;
            if (returning != null)
            {
                returning.Compare(Agree(difference), FloatMath.Abs(difference));
            }
            else
            {
                LearnUsualDifference(difference, uncertainty);
            }

            _drift.CountSecond(difference, uncertainty, mayBegin: returning is not { IsSettling: true });
        }

        // In a fast movement the two seem far apart, as they are not read at once. Only what that cannot explain counts.
        private void LearnUsualDifference(float difference, float uncertainty)
        {
            float nearest = FloatMath.Max(difference - uncertainty, FloatMath.Min(_usualDifference, difference + uncertainty));
            _usualSeconds += _usualSeconds < UsualDifferenceSeconds ? 1 : 0;
            _usualDifference += (nearest - _usualDifference) / _usualSeconds;
        }

        private void Choose()
        {
            // The loop waits for the first word of every input that it may need, unless one that it must have has failed. A failure stands meanwhile.
            Condition named = ConditionsOf(Named);
            bool isLost = !HasSpares && (named & Condition.MeasurementFailed) != 0;
            if ((named & Condition.Undecided) != 0 && !isLost)
            {
                Conditions |= (Conditions & Condition.AnyMeasurement) == 0 ? Condition.Reconfiguring : Condition.None;
                return;
            }

            if (HasSpares)
            {
                TrustOneIfNoneIs();
            }

            _used = HasSpares ? ChooseAmongSpares() : Named;
            if (_used == Carrying.Both && !_bothHaveValues)
            {
                _used = FirstToHaveFailed();
            }

            Conditions = (ConditionsOf(_used) & (Condition.AnyMeasurement | Condition.Noisy))
                | (ConditionsOf(Carrying.Both) & Condition.AnyLead)
                | (_first.Probation.IsOn || _second.Probation.IsOn ? Condition.SensorFailed : Condition.None)
                | DriftConditions();
        }

        private void TrustOneIfNoneIs()
        {
            if (!_first.IsTrusted && !_second.IsTrusted && (_first.CanStandIn || _second.CanStandIn))
            {
                (_first.CanStandIn ? _first : _second).Probation.End();
            }
        }

        private Carrying ChooseAmongSpares()
        {
            if (!_first.IsTrusted || !_second.IsTrusted)
            {
                return _first.IsTrusted ? Carrying.First : _second.IsTrusted ? Carrying.Second : FirstToHaveFailed();
            }

            if (_first.HasShifted != _second.HasShifted)
            {
                return _first.HasShifted ? Carrying.Second : Carrying.First;
            }

            return _source == Source.Backup ? Carrying.First : Carrying.Both;
        }

        private Carrying FirstToHaveFailed() => _first.HasFailed ? Carrying.First : Carrying.Second;

        private Condition ConditionsOf(Carrying inputs) =>
            ((inputs & Carrying.First) != 0 ? _first.Conditions : Condition.None) | ((inputs & Carrying.Second) != 0 ? _second.Conditions : Condition.None);

        private Condition DriftConditions()
        {
            if (_drift.IsFound)
            {
                return _driftAction;
            }

            if (_first.Probation.Disagrees && _second.Probation.Disagrees)
            {
                return Condition.SensorsDisagree;
            }

            bool isApart = _first.Probation.HasSettledApart || _second.Probation.HasSettledApart;
            return isApart && !HasDriftLimit ? Condition.Drift : Condition.None;
        }
    }
}

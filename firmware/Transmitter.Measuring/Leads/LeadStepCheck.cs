using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// Finds a sudden change of the F+ lead on 3 wires. The compensation takes that lead for a copy of the return lead, so
    /// a terminal that goes bad moves the reading, ohm for ohm. A cable that warms changes both leads, and slowly.
    /// </summary>
    internal sealed class LeadStepCheck
    {
        private const float LeastStepOhms = 0.5f;
        private const float LeastStepShare = 0.03f;

        // Copper gains 1 % in 2.5 K, and no cable warms by more between two readings.
        private const float WarmingShare = 0.01f;
        private const float WarmingOhms = 0.01f;

        // The square of 4 standard deviations.
        private const float Sure = 16;

        // A single reading may have met a spike.
        private const int ReadingsToKnow = 2;
        private const int VotesToChange = 3;

        // If the element's reading has moved by less than this share of the step, the return lead has made the same step.
        private const float MovedShare = 0.25f;

        private int _readings;
        private float _usualVariance;
        private float _elementOhms;
        private int _votes;
        private bool _hasMovedTheReading;

        public bool IsFound { get; private set; }

        /// <summary>It stays as it was while <see cref="IsFound"/>.</summary>
        public float UsualOhms { get; private set; }

        private float RoomOhms => FloatMath.Max(LeastStepOhms, LeastStepShare * UsualOhms);

        /// <param name="ohms">One reading of the lead.</param>
        /// <param name="variance">Of that reading.</param>
        /// <param name="elementOhms">What the element read at that moment.</param>
        public void Add(float ohms, float variance, float elementOhms)
        {
            float stepOhms = FloatMath.Abs(ohms - UsualOhms);
            if (IsFound)
            {
                AwaitMending(isBack: stepOhms <= RoomOhms, variance);
                return;
            }

            float warmingOhms = WarmingOhms + (WarmingShare * FloatMath.Abs(UsualOhms));
            _usualVariance += warmingOhms * warmingOhms;
            float excessOhms = stepOhms - RoomOhms;
            bool isApart = excessOhms > 0 && excessOhms * excessOhms > Sure * (variance + _usualVariance);
            if (_readings == 0 || (isApart && _readings < ReadingsToKnow))
            {
                Begin(ohms, variance, elementOhms);
            }
            else if (isApart)
            {
                Vote(ohms, variance, elementOhms);
            }
            else if (excessOhms <= 0 || variance < _usualVariance)
            {
                // Any other reading is too vague to tell a step from none.
                Follow(ohms, variance, elementOhms);
            }
        }

        /// <summary>Takes up a finding from before a restart.</summary>
        public void Recall(float usualOhms)
        {
            Begin(usualOhms, 0, 0);
            IsFound = true;
        }

        /// <summary>The lead is right as it is now.</summary>
        public void Forget()
        {
            IsFound = false;
            _readings = 0;
        }

        private void Begin(float ohms, float variance, float elementOhms)
        {
            UsualOhms = ohms;
            _usualVariance = variance;
            _elementOhms = elementOhms;
            _readings = 1;
            _votes = 0;
        }

        private void Follow(float ohms, float variance, float elementOhms)
        {
            float weight = _usualVariance / (_usualVariance + variance);
            UsualOhms += weight * (ohms - UsualOhms);
            _usualVariance = weight * variance;
            _elementOhms = elementOhms;
            _readings = ReadingsToKnow;
            _votes = 0;
        }

        private void Vote(float ohms, float variance, float elementOhms)
        {
            if (_votes == 0)
            {
                _hasMovedTheReading = FloatMath.Abs(elementOhms - _elementOhms) > MovedShare * FloatMath.Abs(ohms - UsualOhms);
            }

            _votes++;
            if (_votes == VotesToChange && _hasMovedTheReading)
            {
                IsFound = true;
                _votes = 0;
            }
            else if (_votes == VotesToChange)
            {
                Begin(ohms, variance, elementOhms);
            }
        }

        // A vague reading can fall on the old figure by chance.
        private void AwaitMending(bool isBack, float variance)
        {
            _votes = isBack && variance < RoomOhms * RoomOhms * Sure ? _votes + 1 : 0;
            if (_votes == VotesToChange)
            {
                Forget();
            }
        }
    }
}

using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>What the readings of one lead, or of one pair in parallel, have shown.</summary>
    internal sealed class Lead
    {
        private const float ToleranceShare = 0.05f;
        private const float ReturnShare = 0.95f;
        private const int VotesToChange = 3;

        // Longer than it takes to go round all four.
        private const int FreshSeconds = 35;

        // The squares of 3 and 4 standard deviations.
        private const float Sure = 9;
        private const float Contradicts = 16;

        // A reading and an estimate that are any vaguer together, in squares of the tolerance, would agree whatever the lead had done.
        private const float Telling = 4;

        // Between two readings a lead may have moved by a fifteenth of the tolerance, so old ones count for less and less.
        private const float Ageing = 1 / 225f;

        private float _variance;
        private bool _hasEstimate;
        private int _knownForSeconds;
        private int _votes;

        /// <summary>Meaningless unless <see cref="IsKnown"/>.</summary>
        public float Ohms { get; private set; }

        /// <summary>Whether the converter could not reach it, so that <see cref="Ohms"/> is only the least that it can be.</summary>
        public bool IsOffScale { get; private set; }

        public bool IsOverLimit { get; private set; }

        /// <summary>Whether <see cref="Ohms"/> is within 1 ohm or 5 %, or is a bound worth stating.</summary>
        public bool IsKnown => _knownForSeconds > 0;

        /// <param name="ohms">One reading.</param>
        /// <param name="variance">Of that reading.</param>
        /// <param name="isOffScale">Whether the lead is at least that, rather than that.</param>
        /// <param name="limitOhms">Negative for none.</param>
        public void Add(float ohms, float variance, bool isOffScale, float limitOhms)
        {
            Estimate(ohms, variance, isOffScale);
            Vote(ohms, variance, limitOhms);
        }

        /// <summary>A figure that no telling reading has confirmed for a while may be out of date.</summary>
        public void CountSecond()
        {
            if (_knownForSeconds > 0)
            {
                _knownForSeconds--;
            }
        }

        public void Forget()
        {
            _hasEstimate = false;
            _knownForSeconds = 0;
            _votes = 0;
            IsOffScale = false;
            IsOverLimit = false;
        }

        private void Estimate(float ohms, float variance, bool isOffScale)
        {
            float toleranceOhms = FloatMath.Max(1, ToleranceShare * ohms);
            float allowedVariance = toleranceOhms * toleranceOhms;
            float missOhms = ohms - Ohms;
            _variance += Ageing * allowedVariance;
            float jointVariance = _variance + variance;
            bool isAlike = _hasEstimate && isOffScale == IsOffScale;
            bool agrees = isAlike && (isOffScale || missOhms * missOhms < Contradicts * jointVariance);
            float weight = agrees && !isOffScale ? _variance / jointVariance : 1;
            Ohms += weight * missOhms;
            _variance = weight * variance;
            _hasEstimate = true;
            IsOffScale = isOffScale;

            // A reading that moves the figure far may have met a spike, and waits for the next. A low bound is not worth stating.
            bool isDoubtful = isOffScale ? ohms < toleranceOhms : FloatMath.Abs(weight * missOhms) > toleranceOhms / 2;
            if (!agrees || isDoubtful || Sure * _variance > allowedVariance)
            {
                _knownForSeconds = 0;
            }
            else if (jointVariance < Telling * allowedVariance)
            {
                _knownForSeconds = FreshSeconds;
            }
        }

        // Each reading votes by itself, so no single one can raise or end the condition. A bound cannot end it.
        // One that is over the limit, but too vague to be sure, counts neither way.
        private void Vote(float ohms, float variance, float limitOhms)
        {
            float excessOhms = ohms - limitOhms;
            bool isSurelyOver = limitOhms > 0 && excessOhms > 0 && excessOhms * excessOhms > Sure * variance;
            bool isBackUnder = !IsOffScale && ohms < ReturnShare * limitOhms;
            if (IsOverLimit ? isBackUnder : isSurelyOver)
            {
                _votes++;
            }
            else if (IsOverLimit || excessOhms <= 0)
            {
                _votes = 0;
            }

            if (_votes == VotesToChange)
            {
                _votes = 0;
                IsOverLimit = !IsOverLimit;
            }
        }
    }
}

using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>What the readings of one lead, or of one pair in parallel, have shown.</summary>
    internal sealed class Lead
    {
        /// <summary>Meaningless unless <see cref="IsKnown"/>.</summary>
        public float Ohms;

        /// <summary>Whether the converter could not reach it, so that <see cref="Ohms"/> is only the least that it can be.</summary>
        public bool IsOffScale;

        /// <summary>Counted down by the caller. A figure that no telling reading has confirmed for a while may be out of date.</summary>
        public int KnownForSeconds;
        public bool IsOverLimit;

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
        private int _votes;

        /// <summary>Whether <see cref="Ohms"/> is within 1 ohm or 5 %, or is a bound worth stating.</summary>
        public bool IsKnown => KnownForSeconds > 0;

        /// <param name="ohms">One reading.</param>
        /// <param name="variance">Of that reading.</param>
        /// <param name="isOffScale">Whether the lead is at least that, rather than that.</param>
        /// <param name="limit">Negative for none.</param>
        public void Add(float ohms, float variance, bool isOffScale, float limit)
        {
            float tolerance = FloatMath.Max(1, ToleranceShare * ohms);
            float allowed = tolerance * tolerance;
            float miss = ohms - Ohms;
            _variance += Ageing * allowed;
            bool agrees = _hasEstimate && isOffScale == IsOffScale && (isOffScale || miss * miss < Contradicts * (_variance + variance));
            bool confirms = agrees && _variance + variance < Telling * allowed;
            float weight = agrees && !isOffScale ? _variance / (_variance + variance) : 1;
            Ohms += weight * miss;
            _variance = weight * variance;
            _hasEstimate = true;
            IsOffScale = isOffScale;

            // A reading that moves the figure far may have met a spike, and waits for the next.
            bool moves = !isOffScale && FloatMath.Abs(weight * miss) > tolerance / 2;
            KnownForSeconds = !agrees || moves || Sure * _variance > allowed || (isOffScale && ohms < tolerance) ? 0 : confirms ? FreshSeconds : KnownForSeconds;

            // Each reading votes by itself, so no single one can raise or end the condition. A bound says nothing for a lead.
            float excess = ohms - limit;
            bool isContrary = IsOverLimit ? !isOffScale && ohms < ReturnShare * limit : limit > 0 && excess > 0 && excess * excess > Sure * variance;
            _votes = isContrary ? _votes + 1 : 0;
            IsOverLimit ^= _votes == VotesToChange;
            _votes %= VotesToChange;
        }

        public void Forget()
        {
            KnownForSeconds = _votes = 0;
            IsOverLimit = IsOffScale = _hasEstimate = false;
        }
    }
}

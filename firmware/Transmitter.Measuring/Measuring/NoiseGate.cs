using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// How far a sample may miss its prediction before it counts as a jump. On a quiet signal that is half a kelvin.
    /// It widens with the median miss, which a glitch or a step hardly moves, and lasting noise or ripple does.
    /// </summary>
    internal sealed class NoiseGate
    {
        /// <summary>Four times the converter's own noise and a little more. The fault campaign raises it to show that it can fail.</summary>
        public float LeastCounts = 13;

        /// <summary>The gate for a quiet signal.</summary>
        public float QuietCounts;

        /// <summary>The gate in force.</summary>
        public float Counts;

        public bool IsWide;

        private const float QuietKelvin = 0.5f;

        // Stepping up and down by the same factor settles where half of the misses are larger.
        private const float StepFactor = 1.04f;

        // Misses this small are rare while a disturbance lasts, and all there is once it has ended.
        private const float FarSmaller = 20;
        private const float LeapFactor = 1.15f;

        // The gate starts to widen at 4 counts rms, and tends to six standard deviations of the miss.
        private const float Medians = 10;
        private const float LeastMedianInQuietGates = 0.14f;
        private const float WideQuietGates = 1.6f;
        private const float NarrowQuietGates = 1.2f;
        private const float NoisyQuietGates = 3;

        private float _countsPerKelvin;
        private float _median;
        private float _leastMedian;
        private float _mostMedian;
        private float _wideMedian;

        public bool IsNoisy => Counts > NoisyQuietGates * QuietCounts;

        public void Forget() => _median = 0;

        /// <param name="countsPerKelvin">The curve's slope here.</param>
        /// <param name="mostQuietCounts">A limit for steep curves, on which half a kelvin is hundreds of counts.</param>
        /// <param name="mostCounts">The widest that it may become.</param>
        public void Scale(float countsPerKelvin, float mostQuietCounts, float mostCounts)
        {
            // What was learnt where the curve is steeper may have been kelvins of ripple, not counts of noise.
            _median *= countsPerKelvin < _countsPerKelvin ? countsPerKelvin / _countsPerKelvin : 1;
            _countsPerKelvin = countsPerKelvin;
            QuietCounts = FloatMath.Max(LeastCounts, FloatMath.Min(QuietKelvin * countsPerKelvin, mostQuietCounts));
            _wideMedian = (WideQuietGates + 1) * QuietCounts / Medians;
            _leastMedian = LeastMedianInQuietGates * QuietCounts;
            _mostMedian = (mostCounts + QuietCounts) / Medians;
            Settle(FloatMath.Max(_leastMedian, FloatMath.Min(_median, _mostMedian)));
        }

        /// <summary>Takes the size of one miss.</summary>
        public void Learn(float miss)
        {
            if (IsWide)
            {
                Settle(miss > _median ? (_median < _mostMedian ? _median * StepFactor : _median) : _median / (miss * FarSmaller < _median ? LeapFactor : StepFactor));
            }
            else if (miss > _median)
            {
                _median *= StepFactor;
                if (_median > _wideMedian)
                {
                    Settle(_median);
                }
            }
            else if (_median > _leastMedian)
            {
                _median /= StepFactor;
            }
        }

        // There is nothing between quiet and wide: only a wide gate has the band behind it.
        private void Settle(float median)
        {
            float wide = (Medians * (_median = median)) - QuietCounts;
            IsWide = IsWide ? wide > NarrowQuietGates * QuietCounts : median > _wideMedian;
            Counts = IsWide ? wide : QuietCounts;
        }
    }
}

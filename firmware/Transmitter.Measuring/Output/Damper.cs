using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// A first-order lag on the value and the resistance, in real time: an outage counts like any other gap between two values.
    /// Its state is how far the output trails the input, which shrinks towards zero, where float is finest. The usual
    /// y += k (x - y) stalls 0.2 K short at 850 degrees and 120 s.
    /// </summary>
    internal sealed class Damper
    {
        // After a longer gap the output starts at the new value, and does not sweep from one that is stale.
        private const int LongestGapMs = 30_000;
        private const float LongestGapTimeConstants = 3;

        private float _timeConstantMs;
        private uint _longestGapMs;
        private bool _hasValue;
        private float _value;
        private float _valueLag;
        private float _ohms;
        private float _ohmsLag;
        private int _updatedAtMs;

        public float Value => _value + _valueLag;

        public float Ohms => _ohms + _ohmsLag;

        public void Configure(float seconds, int nowMs)
        {
            // The time since the last value has passed under the old constant, and keeps its weight.
            float timeConstantMs = 1000 * seconds;
            uint gapMs = (uint)(nowMs - _updatedAtMs);
            _hasValue &= gapMs < _longestGapMs;
            if (_hasValue)
            {
                _updatedAtMs = nowMs - FloatMath.Round((int)gapMs * timeConstantMs / _timeConstantMs);
            }

            _timeConstantMs = timeConstantMs;
            _longestGapMs = (uint)FloatMath.Min(LongestGapMs, LongestGapTimeConstants * _timeConstantMs);
        }

        /// <summary>The last value means nothing from now on.</summary>
        public void Forget() => _hasValue = false;

        public void Update(float value, float ohms, int nowMs)
        {
            uint gapMs = (uint)(nowMs - _updatedAtMs);
            float keptShare = 0;
            if (_hasValue && gapMs < _longestGapMs)
            {
                // exp(-x), from the first terms of exp(x).
                float x = (int)gapMs / _timeConstantMs;
                keptShare = 1 / (1 + (x * (1 + (x * (0.5f + (x * ((1 / 6f) + (x * (1 / 24f)))))))));
            }

            _valueLag = (_valueLag + (_value - value)) * keptShare;
            _ohmsLag = (_ohmsLag + (_ohms - ohms)) * keptShare;
            _value = value;
            _ohms = ohms;
            _updatedAtMs = nowMs;
            _hasValue = true;
        }
    }
}

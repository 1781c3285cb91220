using System;
using OpenRtd.Diagnostics;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// A first-order lag on the value and the resistance. Its state is how far the output trails the input, which shrinks
    /// towards zero, where float is finest. The usual y += k (x - y) stalls 0.2 K short at 850 degrees and 120 s.
    /// </summary>
    internal sealed class Damper
    {
        private const int LongestShortOutageMs = 30_000;
        private const float ShortOutageTimeConstants = 3;
        private const int SampleMs = 20;
        private const int RememberedMs = 32;

        // Over 50 of the longest time constant, after which nothing is left of the old value.
        private const int Forever = 10_000_000;

        private readonly DeviceStatus _output;

        // The share of the lag that is left after each of the usual times between two samples.
        private readonly float[] _keptAfterMs = new float[RememberedMs];
        private bool _hasValue;
        private float _perMs;
        private float _value;
        private float _valueLag;
        private float _ohms;
        private float _ohmsLag;
        private int _updatedAtMs;

        public Damper(DeviceStatus output)
        {
            _output = output;
        }

        public void Configure(float seconds)
        {
            _perMs = seconds < 0.001f ? 0 : 0.001f / seconds;
            Array.Clear(_keptAfterMs, 0, RememberedMs);
        }

        /// <summary>The last value means nothing from now on.</summary>
        public void Forget() => _hasValue = false;

        /// <summary>
        /// Call it before the first <see cref="Update"/> after a failure. After a short one the output goes on from the last good
        /// value, as if no time had passed. After a long one it starts at the new value, and does not sweep from one that is stale.
        /// </summary>
        public void Resume(int nowMs)
        {
            int outageMs = nowMs - _updatedAtMs;
            bool isShort = _hasValue && outageMs >= 0 && outageMs <= LongestShortOutageMs && outageMs * _perMs <= ShortOutageTimeConstants;
            _updatedAtMs = nowMs - (isShort ? SampleMs : Forever);
            _hasValue = true;
        }

        /// <summary>After an outage, trails the input as far as the damper of a sensor in the same process does, so that the two agree.</summary>
        public void TakeLagOf(Damper other)
        {
            _output.Value = _value + (_valueLag = other._valueLag);
            _output.Ohms = _ohms + (_ohmsLag = other._ohmsLag);
        }

        /// <summary>Returns the damped value.</summary>
        public float Update(float value, float ohms, int nowMs)
        {
            int elapsedMs = nowMs - _updatedAtMs;
            _updatedAtMs = nowMs;
            float kept;
            if ((uint)elapsedMs >= RememberedMs || (kept = _keptAfterMs[elapsedMs]) == 0)
            {
                kept = KeptAfter(elapsedMs);
            }

            _output.Ohms = ohms + (_ohmsLag = (_ohmsLag + (_ohms - ohms)) * kept);
            _ohms = ohms;
            _valueLag = (_valueLag + (_value - value)) * kept;
            return _output.Value = (_value = value) + _valueLag;
        }

        // exp(-u), in a form that tends to 0 for large u. It is never quite 0, which stands for unknown.
        private float KeptAfter(int elapsedMs)
        {
            float u = elapsedMs * _perMs;
            float kept = _perMs == 0 || u > 50 ? 1e-30f : 1 / (1 + (u * (1 + (u * (0.5f + (u * ((1 / 6f) + (u * (1 / 24f)))))))));
            return (uint)elapsedMs < RememberedMs ? _keptAfterMs[elapsedMs] = kept : kept;
        }
    }
}

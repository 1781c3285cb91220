using OpenRtd.Basics;
using OpenRtd.Drivers;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// The range that the signal covered in the second or two before the last clean wiring test. A wide gate would let a fault
    /// move the loop further than the noise itself does, so a noisy signal is cut to this band until a test has widened it.
    /// </summary>
    internal sealed class VouchedBand
    {
        /// <summary>The time of the last sample that a test vouched for.</summary>
        public int VouchedAtMs;

        // The extremes are kept for two periods, each from one routine wiring test to the next.
        private const int LeastPeriodMs = 800;
        private const float SlopeAllowance = 1.3f;

        private int _low;
        private int _high;
        private int _earlierLow;
        private int _earlierHigh;
        private int _periodFromMs;
        private float _floor;
        private float _ceiling;
        private float _fallPerMs;
        private float _risePerMs;

        /// <summary>Starts again from one code.</summary>
        public void Reset(int code, int nowMs)
        {
            _low = _high = _earlierLow = _earlierHigh = code;
            _periodFromMs = nowMs;
        }

        /// <summary>Notes a code for the next test to vouch for.</summary>
        public void Add(int code)
        {
            if (code < _low)
            {
                _low = code;
            }
            else if (code > _high)
            {
                _high = code;
            }
        }

        /// <summary>The code, or the edge of the band that it is beyond.</summary>
        public int Limit(int code, int nowMs)
        {
            int elapsedMs = nowMs - VouchedAtMs;
            float edge = _ceiling + (_risePerMs * elapsedMs);
            return code > edge || code < (edge = _floor - (_fallPerMs * elapsedMs)) ? (int)edge : code;
        }

        /// <summary>Lets the leading edge move at a slope that a test has vouched for.</summary>
        public void Lead(float slopePerMs)
        {
            _risePerMs = FloatMath.Max(_risePerMs, SlopeAllowance * slopePerMs);
            _fallPerMs = FloatMath.Max(_fallPerMs, SlopeAllowance * -slopePerMs);
        }

        /// <summary>The wiring was sound after <paramref name="lastCode"/>, which was taken at <paramref name="atMs"/>.</summary>
        public void Vouch(int lastCode, int atMs, float marginCounts)
        {
            Add(lastCode);

            // The earlier period helps to find the extremes of noise, unless it holds a movement that has since ended.
            int periodMs = atMs - _periodFromMs;
            int reach = periodMs < LeastPeriodMs ? Max31865.FullScale : (_high - _low) / 4;
            _floor = FloatMath.Max(FloatMath.Min(_low, _earlierLow), _low - reach) - marginCounts;
            _ceiling = FloatMath.Min(FloatMath.Max(_high, _earlierHigh), _high + reach) + marginCounts;
            VouchedAtMs = atMs;

            // On a ramp both extremes have moved on, and the leading edge of the band goes on moving.
            float perMs = SlopeAllowance / FloatMath.Max(periodMs, LeastPeriodMs);
            _risePerMs = perMs * FloatMath.Max(0, FloatMath.Min(_high - _earlierHigh, _low - _earlierLow) - marginCounts);
            _fallPerMs = perMs * FloatMath.Max(0, FloatMath.Min(_earlierHigh - _high, _earlierLow - _low) - marginCounts);
            if (periodMs >= LeastPeriodMs)
            {
                _earlierLow = _low;
                _earlierHigh = _high;
                _low = _high = lastCode;
                _periodFromMs = atMs;
            }
        }
    }
}

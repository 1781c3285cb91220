using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// Looks at the first samples after the input capacitor was emptied. Sense leads that are whole have refilled it at once.
    /// Behind an open one it rises from nothing, at the pull-up's rate, and after the next test it does so again.
    /// </summary>
    internal sealed class RefillCheck
    {
        // A sample stands for the middle of its conversion, and two steps are enough to rise above the noise.
        private const int ConversionLagMs = 25;
        private const int RiseMs = 30;

        // A large resistance speeds the drift up, and the 3-wire compensation doubles it.
        private const float MostRateShare = 2.6f;
        private const float LeastRateShare = 0.55f;

        // Room for noise and for a sample that is read late, in tracing the rise back to where it began.
        private const float TraceBackShare = 1.8f;

        private Step _step;
        private int _emptiedAtMs;
        private float _countsPerMs;
        private int _firstCode;
        private int _firstAtMs;
        private bool _fellBack;
        private bool _beganToRise;
        private bool _roseLastTime;

        private enum Step
        {
            Idle,
            AwaitsFirst,
            AwaitsRise,
        }

        private int FirstAgeMs => _firstAtMs - ConversionLagMs - _emptiedAtMs;

        public void Begin(int emptiedAtMs, float driftCountsPerMs)
        {
            _step = Step.AwaitsFirst;
            _emptiedAtMs = emptiedAtMs;
            _countsPerMs = driftCountsPerMs;
        }

        public void Forget() => Conclude(rose: false);

        public Suspicion Take(int code, int nowMs, int previous) => _step switch
        {
            Step.AwaitsFirst => TakeFirst(code, nowMs, previous),
            Step.AwaitsRise => TakeRise(code, nowMs),
            _ => Suspicion.None,
        };

        private Suspicion TakeFirst(int code, int nowMs, int previous)
        {
            _step = Step.AwaitsRise;
            _firstCode = code;
            _firstAtMs = nowMs;
            _beganToRise = false;
            _fellBack = code < previous - SignalLimits.MostNoiseStep;
            return code > MostRateShare * _countsPerMs * FirstAgeMs ? Conclude(rose: false) : Suspicion.Open;
        }

        private Suspicion TakeRise(int code, int nowMs)
        {
            float slopePerMs = (float)(code - _firstCode) / FloatMath.Max(1, nowMs - _firstAtMs);
            bool isFast = slopePerMs > LeastRateShare * _countsPerMs;
            bool isFromNothing = _firstCode < TraceBackShare * slopePerMs * FirstAgeMs;
            bool rose = isFast && isFromNothing;
            _beganToRise |= rose;
            return (uint)(nowMs - _firstAtMs) < RiseMs ? Suspicion.Open : Conclude(rose);
        }

        // A plunge can rise like that once, but does not then fall back and do it again.
        private Suspicion Conclude(bool rose)
        {
            bool roseAgain = rose && _roseLastTime && _fellBack;

            // A lead that closes just now cuts the rise short, and spoils this sample as well as those before the test.
            bool mayBeClosing = _fellBack && (_roseLastTime || _beganToRise);
            _step = Step.Idle;
            _roseLastTime = rose;
            if (roseAgain)
            {
                return Suspicion.Proven;
            }

            return rose || mayBeClosing ? Suspicion.Likely : Suspicion.None;
        }
    }
}

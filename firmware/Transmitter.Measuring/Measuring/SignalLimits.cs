using OpenRtd.Basics;
using OpenRtd.Drivers;
using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>How far a healthy signal moves, in ADC counts. On a curved sensor that depends on where it is.</summary>
    internal sealed class SignalLimits
    {
        /// <summary>Five standard deviations of the step between two samples, at 60 counts rms of noise.</summary>
        public const int MostNoiseStep = 425;

        public float CountsPerKelvin;

        // Ramps of 200 K/s with a margin. Ripple of 5 K either way and a 5 K spike, as the converter's filter passes them.
        private const float RampKelvinPerMs = 0.22f;
        private const float RippleKelvinPerMs = 0.3f;
        private const float RippleKelvin = 10;
        private const float SpikeKelvin = 2;

        // A resistance has no kelvins, so it is treated like a hot Pt100.
        private const float CountsPerKelvinOfOhms = 26;
        private const float MostCountsPerKelvin = 16_000;
        private const int SampleMs = 20;

        private InputScale _scale = null!;
        private Conversion _conversion = null!;

        // Where the slope was taken.
        private int _code;

        /// <summary>Wide enough for the largest ripple and noise together.</summary>
        public float WidestGate => MostNoiseStep + (CountsPerKelvin * (RippleKelvin + SpikeKelvin));

        /// <summary>A floating input has to leave the quiet gate at its first step, so this is a fifth of that.</summary>
        public float MostQuietGate => Max31865.FullScale * SampleMs / _scale.FloatingMs / 5;

        public void Configure(InputScale scale, Conversion conversion)
        {
            _scale = scale;
            _conversion = conversion;
            _code = -1;
        }

        /// <summary>Takes the curve's slope at a code. The table must be complete.</summary>
        public void MoveTo(int code)
        {
            if (!IsNear(code))
            {
                CountsPerKelvin = CountsPerKelvinAt(code);
                _code = code;
            }
        }

        /// <summary>
        /// Whether a healthy signal could go from one code to another in this time: by a ramp with the worst ripple and
        /// the noise that it is known to have, or by a ramp with the worst noise.
        /// </summary>
        public bool IsPossible(int fromCode, int toCode, int elapsedMs, float knownNoiseStep)
        {
            int step = fromCode < toCode ? toCode - fromCode : fromCode - toCode;
            if (step <= MostNoiseStep)
            {
                return true;
            }

            float roughKelvin = FloatMath.Min(RippleKelvinPerMs * elapsedMs, RippleKelvin) + SpikeKelvin;
            int middle = (fromCode + toCode) / 2;
            float countsPerKelvin = IsNear(middle) ? CountsPerKelvin : CountsPerKelvinAt(middle);
            float beyondRamp = step - (RampKelvinPerMs * elapsedMs * countsPerKelvin);
            return beyondRamp <= MostNoiseStep || beyondRamp <= (roughKelvin * countsPerKelvin) + FloatMath.Min(knownNoiseStep, MostNoiseStep);
        }

        // Looking the slope up takes a millisecond.
        private bool IsNear(int code) => 32 * (code < _code ? _code - code : code - _code) <= _code;

        // Beyond its ends the curve is taken to go on straight.
        private float CountsPerKelvinAt(int code)
        {
            InputScale scale = _scale;
            int onCurve = code < scale.LowCode ? scale.LowCode : code > scale.HighCode ? scale.HighCode : code;
            float kelvinPerCode = _conversion.Table!.KelvinPerOhm(scale.Ohms(onCurve)) * scale.OhmsPerCode;
            return _conversion.Curve is ResistanceCurve ? CountsPerKelvinOfOhms : 1 / FloatMath.Max(FloatMath.Abs(kelvinPerCode), 1 / MostCountsPerKelvin);
        }
    }
}

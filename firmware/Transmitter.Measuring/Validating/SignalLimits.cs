using OpenRtd.Basics;
using OpenRtd.Drivers;
using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>Where a healthy signal can be and how far it can move, in ADC counts. On a curved sensor that depends on where it is.</summary>
    internal sealed class SignalLimits
    {
        /// <summary>Four times the converter's own noise, and a little more.</summary>
        public const float LeastToleranceCounts = 13;

        /// <summary>The worst noise is 60 counts rms. This is five and a half standard deviations of one sample.</summary>
        public const int MostNoiseCounts = 330;

        /// <summary>Five standard deviations of the step between two such samples.</summary>
        public const int MostNoiseStep = 425;

        private const float ToleranceKelvin = 0.5f;

        // Ramps of 200 K/s with a margin. Ripple of 5 K either way and a 5 K spike, as the converter's filter passes them.
        private const float RampKelvinPerMs = 0.22f;
        private const float RippleKelvinPerMs = 0.3f;
        private const float RippleKelvin = 10;
        private const float SpikeKelvin = 2;

        // A resistance has no kelvins, so it is treated like a hot Pt100.
        private const float CountsPerKelvinOfOhms = 26;
        private const float MostCountsPerKelvin = 16_000;

        // The slope of any curve changes little over this share of the code.
        private const float SameSlopeShare = 1 / 32f;

        // A floating input has to leave the trend within the first fifth of a sample.
        private const float FloatingToleranceMs = 4;

        private InputScale _scale = null!;
        private Conversion _conversion = null!;
        private int _slopeAtCode;
        private float _countsPerKelvin;

        /// <summary>How fast an open sense lead starts to drift, with its pull-up.</summary>
        public float FloatingCountsPerMs => Max31865.FullScale / _scale.FloatingMs;

        /// <summary>A steeper trend could be carried on by such a drift.</summary>
        public float SteepestTrendCountsPerMs => FloatingCountsPerMs / 2;

        public bool IsMetal => _scale.Rises;

        public void Configure(InputScale scale, Conversion conversion)
        {
            _scale = scale;
            _conversion = conversion;
            _slopeAtCode = -1;
        }

        public bool IsAtRail(int code) => _scale.IsAtRail(code);

        public bool IsOnCurve(int code) => code >= _scale.LowCode && code <= _scale.HighCode;

        /// <summary>How far a quiet signal may miss its prediction.</summary>
        public float ToleranceCountsAt(int code) =>
            FloatMath.Max(LeastToleranceCounts, FloatMath.Min(ToleranceKelvin * CountsPerKelvinAt(code), FloatingToleranceMs * FloatingCountsPerMs));

        /// <summary>Whether a healthy signal could go from one code to another in this time.</summary>
        public bool IsPossible(int fromCode, int toCode, int elapsedMs)
        {
            float step = FloatMath.Abs(toCode - fromCode);
            if (step <= MostNoiseStep)
            {
                return true;
            }

            float countsPerKelvin = CountsPerKelvinAt((fromCode + toCode) / 2);
            float ramp = RampKelvinPerMs * elapsedMs * countsPerKelvin;
            float ripple = (FloatMath.Min(RippleKelvinPerMs * elapsedMs, RippleKelvin) + SpikeKelvin) * countsPerKelvin;

            // Ripple and noise are seldom at their worst together.
            return step <= ramp + FloatMath.Max(ripple, MostNoiseStep) + (FloatMath.Min(ripple, MostNoiseStep) / 2);
        }

        /// <summary>Looking it up takes a millisecond, so the last one is kept.</summary>
        public float CountsPerKelvinAt(int code)
        {
            if (FloatMath.Abs(code - _slopeAtCode) > SameSlopeShare * _slopeAtCode)
            {
                _countsPerKelvin = _conversion.Curve is ResistanceCurve ? CountsPerKelvinOfOhms : LookUpSlope(code);
                _slopeAtCode = code;
            }

            return _countsPerKelvin;
        }

        // Beyond its ends the curve is taken to go on straight.
        private float LookUpSlope(int code)
        {
            float onCurve = FloatMath.Max(_scale.LowCode, FloatMath.Min(code, _scale.HighCode));
            float kelvinPerCode = _conversion.Table!.KelvinPerOhm(_scale.Ohms(onCurve)) * _scale.OhmsPerCode;
            return 1 / FloatMath.Max(FloatMath.Abs(kelvinPerCode), 1 / MostCountsPerKelvin);
        }
    }
}

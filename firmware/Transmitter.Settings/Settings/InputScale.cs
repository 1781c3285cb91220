using OpenRtd.Basics;
using OpenRtd.Drivers;
using OpenRtd.Sensors;

namespace OpenRtd.Settings
{
    /// <summary>From ADC codes to ohms, with the lead and every trim folded into one factor and one offset, and what the sensor's curve means in codes.</summary>
    internal sealed class InputScale
    {
        /// <summary>How much of the converter's span a range may use. The rest tells an open sensor from a hot one.</summary>
        public const float UsableShare = 0.99f;

        /// <summary>From here up the converter is saturated.</summary>
        public const int RailCode = 32604;

        /// <summary>Five times the converter's noise, which a dead input stays under.</summary>
        public const int DeadCodes = 16;

        public readonly float OhmsPerCode;
        public readonly float OhmsAtZero;

        /// <summary>The codes that lie on the curve, margin included.</summary>
        public readonly int LowCode;
        public readonly int HighCode;

        /// <summary>A reading that left the curve has to come back as far as the middle of the margin.</summary>
        public readonly int LowReturnCode;
        public readonly int HighReturnCode;

        /// <summary>Below half the curve's least resistance the sensor is shorted, and above twice its greatest it is open.</summary>
        public readonly int ShortCode;
        public readonly int OpenCode;

        /// <summary>False for a thermistor, whose resistance is lowest at the top of its range.</summary>
        public readonly bool Rises;

        /// <summary>The curve's ends, or less if the reference cannot measure them.</summary>
        public readonly float LowestReading;
        public readonly float HighestReading;

        /// <summary>How far a range can reach: as far as those, or for a difference their distance either way.</summary>
        public readonly float LowestLevel;
        public readonly float HighestLevel;

        /// <summary>An open sense lead charges the input capacitor with this time constant.</summary>
        public readonly float FloatingMs;

        /// <summary>The reference charges it with this one, or a shorter.</summary>
        public readonly int FilterMicroseconds;

        // The resistor from BIAS to RTDIN+ that exposes an open sense lead also carries current past the reference.
        private const float PullUpOhms = 10e6f;

        public InputScale(Configuration settings, Curve curve, int input)
        {
            // The board fits 100 nF up to this reference, and 10 nF above. A breakout always has 100 nF.
            float microfarads = settings[Key.Rref] <= 1000 || settings.HasFixedLinks ? 0.1f : 0.01f;
            FloatingMs = PullUpOhms * microfarads / 1000;
            FilterMicroseconds = FloatMath.Round(FloatMath.Max(100, settings[Key.Rref] * microfarads));

            float gain = settings[Key.SensorGain.Of(input)];
            OhmsPerCode = RawOhmsPerCode(settings, input) * gain;
            OhmsAtZero = settings[Key.SensorOffset.Of(input)] - (LeadOhms(settings, input) * gain);

            float lowOhms = curve.LowOhms;
            float highOhms = curve.HighOhms;
            ShortCode = (int)FloatMath.Max(FloatMath.Max(Code(0), 0) + DeadCodes, Code(lowOhms / 2));
            OpenCode = (int)FloatMath.Min(RailCode, Code(highOhms * 2));
            LowCode = (int)FloatMath.Max(ShortCode, Code(lowOhms)) + 1;
            HighCode = (int)FloatMath.Min(RailCode - 1, Code(highOhms));

            float oneEnd = curve.Ohms(curve.MinCelsius);
            float otherEnd = curve.Ohms(curve.MaxCelsius);
            LowReturnCode = (int)FloatMath.Max(LowCode, Code((lowOhms + FloatMath.Min(oneEnd, otherEnd)) / 2));
            HighReturnCode = (int)FloatMath.Min(HighCode, Code((highOhms + FloatMath.Max(oneEnd, otherEnd)) / 2) + 1);

            Rises = otherEnd > oneEnd;
            LowestReading = settings.Sensor == SensorType.Ohms ? 0 : Reachable(curve, curve.MinCelsius, oneEnd, 0.01f);
            HighestReading = Reachable(curve, curve.MaxCelsius, otherEnd, -0.01f);
            bool isDifference = settings.Source == Source.Difference;
            HighestLevel = isDifference ? Units.RoundLevel(HighestReading - LowestReading) : HighestReading;
            LowestLevel = isDifference ? -HighestLevel : LowestReading;
        }

        /// <summary>The least resistance at which a range may end.</summary>
        public float LeastOhms => FloatMath.Max(OhmsAtZero, 0) + (2 * DeadCodes * OhmsPerCode);

        /// <summary>The greatest resistance at which a range may end.</summary>
        public float MostOhms => Ohms(UsableShare * Max31865.FullScale);

        /// <summary>The size of a code at the terminals, before lead compensation and sensor trim.</summary>
        public static float RawOhmsPerCode(Configuration settings, int input)
        {
            float rref = settings[Key.Rref] * settings[Key.RrefGain.Of(input)];
            return (settings.HasPullUps ? rref / (1 + (rref / PullUpOhms)) : rref) / Max31865.FullScale;
        }

        public static float LeadOhms(Configuration settings, int input) => settings.Wires == 2 ? settings[Key.Lead.Of(input)] : 0;

        public float Ohms(float code) => (code * OhmsPerCode) + OhmsAtZero;

        public bool IsAtRail(int code) => code >= RailCode || code <= ShortCode;

        // A limit that was solved for is moved a little inwards, so that it is sure to be accepted as a range's end.
        private float Reachable(Curve curve, float endCelsius, float endOhms, float inwardsKelvin) =>
            endOhms >= LeastOhms && endOhms <= MostOhms ? endCelsius
            : Units.RoundLevel(curve.Celsius(endOhms < LeastOhms ? LeastOhms : MostOhms) + inwardsKelvin);

        private float Code(float ohms) => FloatMath.Min((ohms - OhmsAtZero) / OhmsPerCode, Max31865.FullScale);
    }
}

using OpenRtd.Basics;

namespace OpenRtd.Sensors
{
    /// <summary>Platinum: R = R0 (1 + A t + B t^2), plus R0 C (t - 100) t^3 below 0 degrees.</summary>
    internal sealed class CallendarVanDusen : Curve
    {
        public const float IecA = 3.9083e-3f;
        public const float IecB = -5.775e-7f;
        public const float IecC = -4.183e-12f;
        public const float IecMinCelsius = -200;
        public const float IecMaxCelsius = 850;

        private const int NewtonSteps = 8;

        public readonly float R0;
        public readonly float A;
        public readonly float B;
        public readonly float C;

        /// <exception cref="RefusedException">The resistance does not rise over the whole range.</exception>
        public CallendarVanDusen(float r0, float a, float b, float c, float minCelsius, float maxCelsius)
        {
            R0 = r0;
            A = a;
            B = b;
            C = c;
            SetRange(new[] { minCelsius, maxCelsius });
            if (!Rises(Joints[0], Joints[1]) || LowOhms <= 0)
            {
                throw new RefusedException("the curve is not monotonic: its resistance must be positive and rise from tmin to tmax; check the coefficients, or narrow tmin and tmax");
            }
        }

        /// <summary>Whether this is the IEC 60751 curve over its whole range, whose table is in the flash image.</summary>
        public bool IsIec60751 => A == IecA && B == IecB && C == IecC && MinCelsius == IecMinCelsius && MaxCelsius == IecMaxCelsius;

        public override float Ohms(float celsius) => R0 + (R0 * Rise(celsius));

        // Newton's method needs no square root, and serves both sides of zero.
        public override float Celsius(float ohms)
        {
            float rise = (ohms - R0) / R0;
            float celsius = 0;
            for (int step = 0; step < NewtonSteps; step++)
            {
                celsius = Clamp(celsius);
                celsius -= (Rise(celsius) - rise) / Slope(celsius);
            }

            return Clamp(celsius);
        }

        private float Clamp(float celsius) => FloatMath.Clamp(celsius, Joints[0], Joints[1]);

        // R/R0 - 1, which keeps its precision near zero.
        private float Rise(float t) => t * (A + (t * (t < 0 ? B + (C * t * (t - 100)) : B)));

        private float Slope(float t) => A + (t * (t < 0 ? (2 * B) + (C * t * ((4 * t) - 300)) : 2 * B));

        // The slope is a straight line from 0 up, so its ends decide. Below 0 it is a cubic, which is sampled;
        // the floor of A/10 covers what it can sag between samples.
        private bool Rises(float fromCelsius, float toCelsius)
        {
            float floor = A / 10;
            for (float t = fromCelsius; t < 10 && t < toCelsius; t += 10)
            {
                if (Slope(t) < floor)
                {
                    return false;
                }
            }

            return Slope(fromCelsius) >= floor && Slope(toCelsius) >= floor;
        }
    }
}

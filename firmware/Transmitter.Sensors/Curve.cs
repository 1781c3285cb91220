using OpenRtd.Basics;

namespace OpenRtd.Sensors
{
    /// <summary>
    /// A sensor's equation and valid range. The measurement cycle does not use it: it reads the <see cref="LookupTable"/> built from it.
    /// </summary>
    internal abstract class Curve
    {
        // The secant method stops at a step this small. The next one would be below float's precision.
        private const float SettledKelvin = 0.004f;
        private const int MostSecantSteps = 8;

        public float MinCelsius { get; protected set; }

        public float MaxCelsius { get; protected set; }

        /// <summary>
        /// The ends of the range, margin included, and every point between at which the equation changes.
        /// They are in order of rising resistance, and in ohms or degrees as <see cref="JointsAreOhms"/> says.
        /// </summary>
        public float[] Joints { get; protected set; } = null!;

        /// <summary>The least resistance that still counts as a measurement.</summary>
        public float LowOhms => OhmsAt(Joints[0]);

        /// <summary>The greatest resistance that still counts as a measurement.</summary>
        public float HighOhms => OhmsAt(Joints[Joints.Length - 1]);

        /// <summary>True for a curve that is defined as t(R), and false for one defined as R(t).</summary>
        protected bool JointsAreOhms { get; set; }

        /// <summary>How far past its range a curve is followed, so that noise at the very end raises no alarm: 1 % of the range, up to 2 K.</summary>
        public static float MarginKelvin(float minCelsius, float maxCelsius) => FloatMath.Min(2, (maxCelsius - minCelsius) / 100);

        /// <summary>Does one slice of what the constructor left undone. The curve may be used once this has returned true.</summary>
        /// <exception cref="RefusedException">The curve is unusable.</exception>
        public virtual bool Prepare() => true;

        public abstract float Ohms(float celsius);

        /// <summary>A resistance beyond the curve gives the nearer end. This is the secant method, which suits a metal's nearly straight line.</summary>
        public virtual float Celsius(float ohms)
        {
            float lowCelsius = Joints[0];
            float highCelsius = Joints[Joints.Length - 1];
            float earlierCelsius = lowCelsius;
            float earlierMissOhms = Ohms(lowCelsius) - ohms;
            float celsius = highCelsius;
            float missOhms = Ohms(highCelsius) - ohms;
            for (int step = 0; step < MostSecantSteps; step++)
            {
                float lastStepKelvin = celsius - earlierCelsius;
                if (missOhms == earlierMissOhms || FloatMath.Abs(lastStepKelvin) <= SettledKelvin)
                {
                    break;
                }

                float nextCelsius = celsius - (missOhms * lastStepKelvin / (missOhms - earlierMissOhms));
                earlierCelsius = celsius;
                earlierMissOhms = missOhms;
                celsius = FloatMath.Clamp(nextCelsius, lowCelsius, highCelsius);
                missOhms = Ohms(celsius) - ohms;
            }

            return celsius;
        }

        /// <summary>The resistance at a position on the scale of <see cref="Joints"/>.</summary>
        public float OhmsAt(float position) => JointsAreOhms ? position : Ohms(position);

        /// <summary>The temperature at a position on the scale of <see cref="Joints"/>.</summary>
        public float CelsiusAt(float position) => JointsAreOhms ? Celsius(position) : position;

        /// <summary>Sets the range of a curve defined as R(t). The first and last of <paramref name="joints"/> are its ends, and get the margin.</summary>
        protected void SetRange(float[] joints)
        {
            int last = joints.Length - 1;
            MinCelsius = joints[0];
            MaxCelsius = joints[last];
            float margin = MarginKelvin(MinCelsius, MaxCelsius);
            joints[0] -= margin;
            joints[last] += margin;
            Joints = joints;
        }
    }
}

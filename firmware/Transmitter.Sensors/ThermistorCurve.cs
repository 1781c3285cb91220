using OpenRtd.Basics;

namespace OpenRtd.Sensors
{
    /// <summary>An NTC by Steinhart-Hart, 1/T = a + b ln R + c (ln R)^3, cut down to what the reference resistor can measure.</summary>
    internal sealed class ThermistorCurve : Curve
    {
        private const float ZeroCelsiusKelvin = 273.15f;
        private const int Intervals = 65;
        private const int NewtonSteps = 9;

        private readonly float _a;
        private readonly float _b;
        private readonly float _c;
        private readonly float _leastLn;
        private readonly float _mostLn;
        private readonly float _marginKelvin;

        /// <exception cref="RefusedException">The curve does not fall, or none of its range lies between the two resistances.</exception>
        public ThermistorCurve(float a, float b, float c, float minCelsius, float maxCelsius, float leastOhms, float mostOhms)
        {
            _a = a;
            _b = b;
            _c = c;
            JointsAreOhms = true;
            Joints = new[] { leastOhms, mostOhms };
            _leastLn = FloatMath.Ln(leastOhms);
            _mostLn = FloatMath.Ln(mostOhms);
            _marginKelvin = MarginKelvin(minCelsius, maxCelsius);

            // The derivative b + 3c (ln R)^2 is positive at ln R = 0 and can only fail at the larger end.
            if (b + (3 * c * _mostLn * _mostLn) <= 0)
            {
                throw new RefusedException("the curve is not monotonic: its temperature must fall as the resistance rises; check sh-a, sh-b and sh-c");
            }

            MinCelsius = FloatMath.Max(minCelsius, Celsius(mostOhms) + _marginKelvin);
            MaxCelsius = FloatMath.Min(maxCelsius, Celsius(leastOhms) - _marginKelvin);
            if (MaxCelsius - MinCelsius < 1)
            {
                throw new RefusedException("rref cannot measure this thermistor anywhere from tmin to tmax; check r0 and rref");
            }
        }

        /// <summary>The Steinhart-Hart a of a thermistor given by its beta, whose b is 1/beta and whose c is 0.</summary>
        public static float AFromBeta(float r25, float betaKelvin) => (1 / (ZeroCelsiusKelvin + 25)) - (FloatMath.Ln(r25) / betaKelvin);

        public override bool Prepare()
        {
            // The curve is nearly a logarithm, so the joints are spaced by equal ratios.
            float ohms = Ohms(MaxCelsius + _marginKelvin);
            float ratio = FloatMath.Exp(FloatMath.Ln(Ohms(MinCelsius - _marginKelvin) / ohms) / Intervals);
            var joints = new float[Intervals + 1];
            for (int joint = 0; joint <= Intervals; joint++)
            {
                joints[joint] = ohms;
                ohms *= ratio;
            }

            Joints = joints;
            return true;
        }

        // Newton's method on ln R. A temperature beyond the curve gives the nearer end.
        public override float Ohms(float celsius)
        {
            float target = (1 / FloatMath.Max(1, celsius + ZeroCelsiusKelvin)) - _a;
            float ln = _mostLn;
            for (int step = 0; step < NewtonSteps; step++)
            {
                ln -= ((ln * (_b + (_c * ln * ln))) - target) / (_b + (3 * _c * ln * ln));
                ln = FloatMath.Clamp(ln, _leastLn, _mostLn);
            }

            return FloatMath.Clamp(FloatMath.Exp(ln), Joints[0], Joints[Joints.Length - 1]);
        }

        public override float Celsius(float ohms)
        {
            // The equation has a pole at low resistances. Stopping at 10,000 K keeps clear of it.
            float ln = FloatMath.Ln(ohms);
            return (1 / FloatMath.Max(1e-4f, _a + (ln * (_b + (_c * ln * ln))))) - ZeroCelsiusKelvin;
        }
    }
}

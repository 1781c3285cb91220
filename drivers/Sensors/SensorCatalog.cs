namespace OpenRtd.Sensors
{
    /// <summary>The built-in curves. docs/sensors.md names the source of each.</summary>
    internal static class SensorCatalog
    {
        /// <summary>In the order of <see cref="SensorType"/>.</summary>
        public const string Names = "pt100|pt500|pt1000|cvd|pt50|pt200|pt100-3911|pt100-3920|pt100-3926|jpt100|gost-50p|gost-100p|gost-50m|gost-100m|gost-100n"
            + "|ni100|ni1000|ni1000-tk5000|ni120|cu10|kty81-110|kty81-210|linear|ntc|table|ohms";

        // Cu10 is named for its resistance at 25 degrees.
        private const float Cu10R0 = 9.035f;

        /// <summary>The resistance at 0 degrees (at 25 for KTY and NTC), or 0 for a type that has no usual one.</summary>
        public static float NominalR0(SensorType type) => type switch
        {
            SensorType.Cvd or SensorType.Linear or SensorType.Table or SensorType.Ohms => 0,
            SensorType.Cu10 => Cu10R0,
            SensorType.Pt50 or SensorType.Gost50P or SensorType.Gost50M => 50,
            SensorType.Ni120 => 120,
            SensorType.Pt200 => 200,
            SensorType.Pt500 => 500,
            SensorType.Pt1000 or SensorType.Ni1000 or SensorType.Ni1000Tk5000 or SensorType.Kty81110 => 1000,
            SensorType.Kty81210 => 2000,
            SensorType.Ntc => 10000,
            _ => 100,
        };

        /// <summary>The curve of a built-in type, or null for a type whose curve the user gives.</summary>
        public static Curve? Create(SensorType type, float r0) => type switch
        {
            SensorType.Pt50 or SensorType.Pt100 or SensorType.Pt200 or SensorType.Pt500 or SensorType.Pt1000 =>
                Platinum(r0, CallendarVanDusen.IecA, CallendarVanDusen.IecB, CallendarVanDusen.IecC, CallendarVanDusen.IecMaxCelsius),
            SensorType.Pt3911 => Platinum(r0, 3.9692e-3f, -5.8495e-7f, -4.2325e-12f, 850),
            SensorType.Pt3920 => Platinum(r0, 3.97869e-3f, -5.86863e-7f, -4.16696e-12f, 850),
            SensorType.Pt3926 => Platinum(r0, 3.9848e-3f, -5.870e-7f, -4.0e-12f, 660),
            SensorType.JPt100 => Platinum(r0, 3.9739e-3f, -5.870e-7f, -4.4e-12f, 500),
            SensorType.Gost50P or SensorType.Gost100P => Platinum(r0, 3.9690e-3f, -5.841e-7f, -4.330e-12f, 850),
            SensorType.Gost50M or SensorType.Gost100M => GostCopper(r0),
            SensorType.Gost100N => GostNickel(r0),
            SensorType.Ni100 or SensorType.Ni1000 =>
                new PolynomialCurve(r0, new float[] { -60, 250 }, new[] { 1, 5.485e-3f, 6.650e-6f, 0, 2.805e-11f, 0, -2.000e-17f }),
            SensorType.Ni1000Tk5000 => new PolynomialCurve(r0, new float[] { -60, 250 }, new[] { 1, 4.427e-3f, 5.172e-6f, 5.585e-9f }),
            SensorType.Ni120 => Ni120(r0),
            SensorType.Cu10 => Cu10(r0),
            SensorType.Kty81110 => new KtyCurve(r0, 3.42e-8f, 3.7f),
            SensorType.Kty81210 => new KtyCurve(r0, 1.096e-6f, 3),
            _ => null,
        };

        private static CallendarVanDusen Platinum(float r0, float a, float b, float c, float maxCelsius) =>
            new(r0, a, b, c, CallendarVanDusen.IecMinCelsius, maxCelsius);

        // 1 + A t, plus B t (t + 6.7) + C t^3 below 0.
        private static PolynomialCurve GostCopper(float r0)
        {
            const float A = 4.28e-3f, B = -6.2032e-7f, C = 8.5154e-10f;
            return new(r0, new float[] { -180, 0, 200 }, new[] { 1, A + (6.7f * B), B, C, 1, A, 0, 0 });
        }

        // 1 + A t + B t^2, plus C (t - 100) t^2 above 100.
        private static PolynomialCurve GostNickel(float r0)
        {
            const float A = 5.4963e-3f, B = 6.7556e-6f, C = 9.2004e-9f;
            return new(r0, new float[] { -60, 100, 180 }, new[] { 1, A, B, 0, 1, A, B - (100 * C), C });
        }

        // The published straight line holds from -50 to 150. The outer pieces are fitted to the published table.
        private static PolynomialCurve Cu10(float r0) => new(
            r0,
            new float[] { -200, -50, 150, 260 },
            new[]
            {
                9.040971f / Cu10R0, 0.03834f / Cu10R0, -7.9e-6f / Cu10R0,
                1, 0.004274f, 0,
                8.980339f / Cu10R0, 0.03898f / Cu10R0, 0,
            });

        private static PolynomialCurve Ni120(float r0) => new(
            r0,
            new float[] { -80, -60, -30, 0, 30, 60, 90, 120, 150, 180, 210, 240, 260 },
            new[]
            {
                9.980384367e-1f, 5.779005438e-3f, 4.519218356e-6f, 1.883007648e-8f,
                9.995545058e-1f, 5.854808892e-3f, 5.782609262e-6f, 2.584891485e-8f,
                1, 5.899358312e-3f, 7.267589932e-6f, 4.234870007e-8f,
                1, 5.899358312e-3f, 7.267589932e-6f, 1.154640832e-8f,
                1.000118847f, 5.887473643e-3f, 7.663745572e-6f, 7.144678985e-9f,
                1.002329124f, 5.776959768e-3f, 9.505643490e-6f, -3.088087226e-9f,
                9.940315172e-1f, 6.053466667e-3f, 6.432455728e-6f, 8.294089672e-9f,
                1.007022904f, 5.728761999e-3f, 9.138994624e-6f, 7.759260700e-10f,
                8.918592090e-1f, 8.032035898e-3f, -6.216164699e-6f, 3.489850234e-8f,
                9.060247382e-1f, 7.795943744e-3f, -4.904541625e-6f, 3.246957072e-8f,
                1.103473241f, 4.975250849e-3f, 8.527329303e-6f, 1.114941068e-8f,
                1.437355995f, 8.017164189e-4f, 2.591705610e-5f, -1.300325764e-8f,
            });
    }
}

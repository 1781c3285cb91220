namespace OpenRtd.Sensors
{
    /// <summary>The built-in curves. docs/sensors.md names the source of each.</summary>
    internal static class SensorCatalog
    {
        /// <summary>In the order of <see cref="SensorType"/>.</summary>
        public const string Names = "pt100|pt500|pt1000|cvd|pt50|pt200|pt100-3911|pt100-3920|pt100-3926|jpt100|gost-50p|gost-100p|gost-50m|gost-100m|gost-100n"
            + "|ni100|ni1000|ni1000-tk5000|ni120|cu10|kty81-110|kty81-210|linear|ntc|table|ohms";

        /// <summary>The resistance at 0 degrees (at 25 for KTY and NTC), or 0 for a type that has no usual one.</summary>
        public static float NominalR0(SensorType type) => type switch
        {
            SensorType.Cvd or SensorType.Linear or SensorType.Table or SensorType.Ohms => 0,
            SensorType.Cu10 => PolynomialCatalog.Cu10R0,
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
            SensorType.Gost50M => PolynomialCatalog.Create(SensorType.Gost100M, r0),
            SensorType.Ni1000 => PolynomialCatalog.Create(SensorType.Ni100, r0),
            SensorType.Kty81110 => new KtyCurve(r0, 3.42e-8f, 3.7f, 150),
            SensorType.Kty81210 => new KtyCurve(r0, 1.096e-6f, 3, 150),
            _ => PolynomialCatalog.Create(type, r0),
        };

        private static CallendarVanDusen Platinum(float r0, float a, float b, float c, float maxCelsius) =>
            new(r0, a, b, c, CallendarVanDusen.IecMinCelsius, maxCelsius);
    }
}

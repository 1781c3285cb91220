namespace OpenRtd.Sensors
{
    /// <summary>The built-in curves. docs/reference/sensors.md names the source of each.</summary>
    internal static class SensorCatalog
    {
        /// <summary>Every type's name in the order of their numbers, with a bar between each two.</summary>
        public static string Names
        {
            get
            {
                int count = 0;
                while (NameOf((SensorType)count) != null)
                {
                    count++;
                }

                // Joining them all at once makes a fifth of the garbage.
                var pieces = new string[count];
                for (int type = 0; type < count; type++)
                {
                    pieces[type] = (type == 0 ? "" : "|") + NameOf((SensorType)type);
                }

                return string.Concat(pieces);
            }
        }

        /// <summary>What the user calls a type. Null past the last.</summary>
        public static string? NameOf(SensorType type) => type switch
        {
            SensorType.Pt100 => "pt100",
            SensorType.Pt500 => "pt500",
            SensorType.Pt1000 => "pt1000",
            SensorType.Cvd => "cvd",
            SensorType.Pt50 => "pt50",
            SensorType.Pt200 => "pt200",
            SensorType.Pt3911 => "pt100-3911",
            SensorType.Pt3920 => "pt100-3920",
            SensorType.Pt3926 => "pt100-3926",
            SensorType.JPt100 => "jpt100",
            SensorType.Gost50P => "gost-50p",
            SensorType.Gost100P => "gost-100p",
            SensorType.Gost50M => "gost-50m",
            SensorType.Gost100M => "gost-100m",
            SensorType.Gost100N => "gost-100n",
            SensorType.Ni100 => "ni100",
            SensorType.Ni1000 => "ni1000",
            SensorType.Ni1000Tk5000 => "ni1000-tk5000",
            SensorType.Ni120 => "ni120",
            SensorType.Cu10 => "cu10",
            SensorType.Kty81110 => "kty81-110",
            SensorType.Kty81210 => "kty81-210",
            SensorType.Linear => "linear",
            SensorType.Ntc => "ntc",
            SensorType.Table => "table",
            SensorType.Ohms => "ohms",
            _ => null,
        };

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
            SensorType.Pt3911 => Platinum(r0, 3.9692e-3f, -5.8495e-7f, -4.2325e-12f, maxCelsius: 850),
            SensorType.Pt3920 => Platinum(r0, 3.97869e-3f, -5.86863e-7f, -4.16696e-12f, maxCelsius: 850),
            SensorType.Pt3926 => Platinum(r0, 3.9848e-3f, -5.870e-7f, -4.0e-12f, maxCelsius: 660),
            SensorType.JPt100 => Platinum(r0, 3.9739e-3f, -5.870e-7f, -4.4e-12f, maxCelsius: 500),
            SensorType.Gost50P or SensorType.Gost100P => Platinum(r0, 3.9690e-3f, -5.841e-7f, -4.330e-12f, maxCelsius: 850),
            SensorType.Gost50M or SensorType.Gost100M => PolynomialCatalog.GostCopper(r0),
            SensorType.Gost100N => PolynomialCatalog.GostNickel(r0),
            SensorType.Ni100 or SensorType.Ni1000 => PolynomialCatalog.DinNickel(r0),
            SensorType.Ni1000Tk5000 => PolynomialCatalog.NickelTk5000(r0),
            SensorType.Ni120 => PolynomialCatalog.Ni120(r0),
            SensorType.Cu10 => PolynomialCatalog.Cu10(r0),
            SensorType.Kty81110 => new KtyCurve(r0, bend: 3.42e-8f, bendPower: 3.7f),
            SensorType.Kty81210 => new KtyCurve(r0, bend: 1.096e-6f, bendPower: 3),
            _ => null,
        };

        private static CallendarVanDusen Platinum(float r0, float a, float b, float c, float maxCelsius) =>
            new(r0, a, b, c, CallendarVanDusen.IecMinCelsius, maxCelsius);
    }
}

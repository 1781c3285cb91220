using OpenRtd.Basics;
using OpenRtd.Sensors;

namespace OpenRtd.Settings
{
    /// <summary>From the sensor settings to a curve.</summary>
    internal static class ConfiguredCurve
    {
        /// <summary>A curve that still needs <see cref="Curve.Prepare"/>.</summary>
        /// <exception cref="RefusedException">The settings describe no usable curve.</exception>
        public static Curve Begin(Configuration settings)
        {
            float r0 = settings[Key.R0];
            return settings.Sensor switch
            {
                SensorType.Cvd => Cvd(settings, settings[Key.A], settings[Key.B], settings[Key.C], CallendarVanDusen.IecMinCelsius, CallendarVanDusen.IecMaxCelsius),
                SensorType.Linear => Cvd(settings, settings[Key.Alpha], 0, 0, -50, 200),
                SensorType.Ntc => Thermistor(settings),
                SensorType.Table => new TableCurve(settings.Points, settings.InterpolatesCubically),
                SensorType.Ohms => new ResistanceCurve(settings[Key.Rref] * InputScale.UsableShare),
                _ => SensorCatalog.Create(settings.Sensor, r0)!,
            };
        }

        /// <summary>Whether the two describe different curves, or measure them against different references.</summary>
        public static bool Differs(Configuration one, Configuration other) => one.Differs(
            other, Key.Sensor, Key.Rref, Key.R0, Key.A, Key.B, Key.C, Key.Alpha, Key.Beta, Key.ShA, Key.ShB, Key.ShC, Key.TMin, Key.TMax, Key.Interpolation, Key.Table);

        /// <summary>False for a setting that has no effect with the sensor type and hookup chosen.</summary>
        public static bool Uses(Configuration settings, Key key)
        {
            SensorType type = settings.Sensor;
            return key switch
            {
                Key.Lead or Key.Lead2 => settings.Wires == 2,
                Key.DriftLimit => settings.InputCount == 2,
                Key.R0 => type != SensorType.Table && type != SensorType.Ohms,
                Key.A or Key.B or Key.C => type == SensorType.Cvd,
                Key.Alpha => type == SensorType.Linear,
                Key.Beta or Key.ShA or Key.ShB or Key.ShC => type == SensorType.Ntc,
                Key.TMin or Key.TMax => type == SensorType.Cvd || type == SensorType.Linear || type == SensorType.Ntc,
                Key.Interpolation or Key.Table => type == SensorType.Table,
                _ => true,
            };
        }

        private static CallendarVanDusen Cvd(Configuration settings, float a, float b, float c, float minCelsius, float maxCelsius)
        {
            OverrideRange(settings, ref minCelsius, ref maxCelsius);
            return new CallendarVanDusen(settings[Key.R0], a, b, c, minCelsius, maxCelsius);
        }

        private static ThermistorCurve Thermistor(Configuration settings)
        {
            float beta = settings[Key.Beta];
            float a = settings[Key.ShA];
            float b = settings[Key.ShB];
            float c = settings[Key.ShC];
            bool byBeta = beta != Setting.Unset;
            bool hasAllCoefficients = a != Setting.Unset && b != Setting.Unset && c != Setting.Unset;
            bool hasNoCoefficients = a == Setting.Unset && b == Setting.Unset && c == Setting.Unset;
            if (byBeta ? !hasNoCoefficients : !hasAllCoefficients)
            {
                throw new RefusedException("sensor=ntc needs either r0 and beta, or sh-a, sh-b and sh-c; set the others to off");
            }

            if (byBeta)
            {
                a = ThermistorCurve.AFromBeta(settings[Key.R0], beta);
                b = 1 / beta;
                c = 0;
            }

            float minCelsius = -55;
            float maxCelsius = 150;
            OverrideRange(settings, ref minCelsius, ref maxCelsius);

            // Below 1/256 of the reference, one ADC count is more than 0.8 % of the resistance.
            float rref = settings[Key.Rref];
            return new ThermistorCurve(a, b, c, minCelsius, maxCelsius, rref / 256, rref * InputScale.UsableShare);
        }

        private static void OverrideRange(Configuration settings, ref float minCelsius, ref float maxCelsius)
        {
            minCelsius = settings[Key.TMin] == Setting.Unset ? minCelsius : settings[Key.TMin];
            maxCelsius = settings[Key.TMax] == Setting.Unset ? maxCelsius : settings[Key.TMax];
            if (maxCelsius - minCelsius < 1)
            {
                throw new RefusedException("tmax must be at least 1 K above tmin");
            }
        }
    }
}

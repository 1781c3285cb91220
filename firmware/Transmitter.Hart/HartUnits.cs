using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>HART's codes for units, and for the classes of variables.</summary>
    internal static class HartUnits
    {
        public const int Milliamps = 39;
        public const int Percent = 57;
        public const int NotUsed = 250;

        public const int NoClass = 0;
        public const int TemperatureClass = 64;
        public const int CurrentClass = 84;
        public const int ResistanceClass = 85;

        public static int CodeOf(Unit unit) => unit.Plain() switch
        {
            Unit.Celsius => 32,
            Unit.Fahrenheit => 33,
            Unit.Rankine => 34,
            Unit.Kelvin => 35,
            _ => 37,
        };

        public static int ClassOf(Unit unit) => unit == Unit.Ohm ? ResistanceClass : TemperatureClass;

        public static float MinimumSpanIn(Unit unit) => ConfigurationRules.MinimumSpan * unit.StepsPer100() / 100;

        /// <summary>Finds the unit with this code, if it suits the configured sensor.</summary>
        public static bool TryFind(int code, Configuration settings, out Unit unit)
        {
            unit = Unit.Ohm;
            while (unit > Unit.Celsius && CodeOf(unit) != code)
            {
                unit--;
            }

            bool suitsTheSensor = ClassOf(unit) == ClassOf(settings.Unit);
            return CodeOf(unit) == code && suitsTheSensor;
        }
    }
}

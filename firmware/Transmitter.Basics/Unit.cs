namespace OpenRtd.Basics
{
    /// <summary>The first four are the values of the unit setting. <see cref="Ohm"/> follows from sensor=ohms.</summary>
    internal enum Unit
    {
        Celsius,
        Fahrenheit,
        Kelvin,
        Rankine,
        Ohm,

        /// <summary>Added to a unit with an offset when the value is itself a difference, so that its zero is zero.</summary>
        WithoutOffset = 8,
    }

    /// <summary>How a change of unit affects a number.</summary>
    internal enum Scaling
    {
        None,

        /// <summary>A value of the measured quantity.</summary>
        Level,

        /// <summary>A difference between two levels.</summary>
        Difference,
    }

    /// <summary>Between the user's unit and the firmware's, which is degrees Celsius (ohms for sensor=ohms).</summary>
    internal static class Units
    {
        /// <summary>The choices of the unit setting, with a bar between each two.</summary>
        public static string TemperatureSymbols => Unit.Celsius.Symbol() + "|" + Unit.Fahrenheit.Symbol() + "|" + Unit.Kelvin.Symbol() + "|" + Unit.Rankine.Symbol();

        public static Unit Plain(this Unit unit) => unit & ~Unit.WithoutOffset;

        public static string Symbol(this Unit unit) => unit.Plain() switch
        {
            Unit.Celsius => "C",
            Unit.Fahrenheit => "F",
            Unit.Kelvin => "K",
            Unit.Rankine => "R",
            _ => "ohm",
        };

        /// <summary>The unit's steps in 100 K. This and <see cref="ZeroHundredths"/> are integers so that float and double both get them exactly.</summary>
        public static int StepsPer100(this Unit unit) => (unit & ~Unit.WithoutOffset) is Unit.Fahrenheit or Unit.Rankine ? 180 : 100;

        /// <summary>0 degrees Celsius in hundredths of the unit, which only a level has to allow for.</summary>
        public static int ZeroHundredths(this Unit unit, Scaling scaling) => (scaling == Scaling.Level ? unit : Unit.Celsius) switch
        {
            Unit.Fahrenheit => 3200,
            Unit.Kelvin => 27315,
            Unit.Rankine => 49167,
            _ => 0,
        };

        public static float FromCelsius(this Unit unit, float celsius, Scaling scaling = Scaling.Level) =>
            (celsius * (unit.StepsPer100() / 100f)) + (unit.ZeroHundredths(scaling) / 100f);

        /// <summary>Rounded to 0.001 in any unit but the stored one, so that a master that wrote 100 F reads 100 back.</summary>
        public static float SettingFromCelsius(this Unit unit, float celsius, Scaling scaling = Scaling.Level) =>
            unit == Unit.Celsius || unit == Unit.Ohm ? celsius
            : FloatMath.Round(1000 * unit.FromCelsius(celsius, scaling)) / 1000f;

        public static float ToCelsius(this Unit unit, float value, Scaling scaling = Scaling.Level) =>
            (value - (unit.ZeroHundredths(scaling) / 100f)) / (unit.StepsPer100() / 100f);

        /// <summary>Rounds a level to 0.0001, so that it has a short form in every unit that converts back to the same float.</summary>
        public static float RoundLevel(float level)
        {
            if (FloatMath.Abs(level) >= 1024)
            {
                return level;
            }

            // The fraction is scaled by itself, as the product of the whole would round.
            int whole = (int)level;
            return ((whole * 10000) + FloatMath.Round((level - whole) * 10000)) / 10000f;
        }
    }
}

using OpenRtd.Basics;

namespace Rtdx.Curves;

/// <summary>One row of an R-t table. The slope is in ohms for one step of the unit.</summary>
internal sealed record ResistanceRow(double Temperature, double Resistance, double Slope)
{
    public const int MaxRows = 1_000_000;

    public static ResistanceRow[] Between(SensorCurve curve, Unit unit, double from, double to, double step)
    {
        double count = Math.Floor(((to - from) / step) + 1e-9) + 1;
        return count < 1 ? throw RtdxException.Usage("the table is empty: --to must not be below --from.")
            : count > MaxRows ? throw RtdxException.Usage($"that makes {count:N0} rows, and the limit is {MaxRows:N0}: use a larger --step.")
            : [.. Enumerable.Range(0, (int)count).Select(row => At(curve, unit, Math.Round(from + (row * step), 9)))];
    }

    /// <summary>The first and last multiples of a step that the curve covers.</summary>
    public static (double From, double To) RoundRange(SensorCurve curve, Unit unit, double step)
    {
        double slack = Math.Min(curve.MarginKelvin, 0.1);
        return (Math.Ceiling(TemperatureUnit.FromCelsius(curve.MinCelsius - Math.Min(slack, step / 2), unit) / step) * step,
            Math.Floor(TemperatureUnit.FromCelsius(curve.MaxCelsius + Math.Min(slack, step / 2), unit) / step) * step);
    }

    public static Table Format(ResistanceRow[] rows, Unit unit) => new(
        [$"t, {TemperatureUnit.Degrees(unit)}", "R, Ω", $"dR/dt, Ω/{TemperatureUnit.Degrees(unit)}"],
        [.. rows.Select(row => new[] { $"{row.Temperature + 0.0:0.#########}", Text.Fixed(row.Resistance, 5), Text.Fixed(row.Slope, 5) })]);

    private static ResistanceRow At(SensorCurve curve, Unit unit, double temperature)
    {
        double celsius = TemperatureUnit.ToCelsius(temperature, unit);
        return new ResistanceRow(temperature + 0.0, curve.Ohms(celsius), curve.OhmsPerKelvin(celsius) * 100 / unit.StepsPer100());
    }
}

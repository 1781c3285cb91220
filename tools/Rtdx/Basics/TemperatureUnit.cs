using OpenRtd.Basics;
using OpenRtd.Settings;

namespace Rtdx;

/// <summary>The firmware's units, in double precision.</summary>
internal static class TemperatureUnit
{
    public static string[] Symbols => Key.Unit.Entry().Choices;

    public static Unit Parse(string? symbol) => (Unit)Array.IndexOf(Symbols, symbol ?? "C");

    /// <summary>With its degree sign, if it has one.</summary>
    public static string Degrees(Unit unit) => unit == Unit.Kelvin ? "K" : "°" + unit.Symbol();

    /// <summary>What a difference is stated in.</summary>
    public static string Steps(Unit unit) => unit.StepsPer100() == 100 ? "K" : Degrees(unit);

    public static double StepsPerKelvin(Unit unit) => unit.StepsPer100() / 100.0;

    public static double ToCelsius(double value, Unit unit) => unit == Unit.Celsius ? value : (value - (unit.ZeroHundredths(Scaling.Level) / 100.0)) * 100 / unit.StepsPer100();

    public static double FromCelsius(double celsius, Unit unit) => unit == Unit.Celsius ? celsius : (celsius * unit.StepsPer100() / 100) + (unit.ZeroHundredths(Scaling.Level) / 100.0);
}

using OpenRtd.Basics;
using OpenRtd.Settings;

namespace Rtdx;

/// <summary>The firmware's units, in double precision.</summary>
internal static class TemperatureUnit
{
    public static string[] Symbols => Key.Unit.Choices;

    public static Unit Parse(string? symbol) => (Unit)Array.IndexOf(Symbols, symbol ?? "C");

    public static double ToCelsius(double value, Unit unit) => unit == Unit.Celsius ? value : (value - (unit.ZeroHundredths() / 100.0)) * 100 / unit.StepsPer100();

    public static double FromCelsius(double celsius, Unit unit) => unit == Unit.Celsius ? celsius : (celsius * unit.StepsPer100() / 100) + (unit.ZeroHundredths() / 100.0);
}

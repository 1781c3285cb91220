using OpenRtd.Basics;
using OpenRtd.Settings;
using Rtdx.Curves;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>What putting a fit into a transmitter takes.</summary>
internal sealed record Upload(SettingsChange Change, string Sensor, double AddedErrorMk, string Summary, List<string> Warnings)
{
    private const double UsualErrorMk = 2;

    /// <param name="fit">The curve.</param>
    /// <param name="also">Settings to change in the same step.</param>
    /// <param name="held">What the transmitter has now, which is nothing if it is not at hand.</param>
    /// <param name="extrapolates">Whether the range may lie far outside the calibration.</param>
    public static Upload Plan(SavedFit fit, (string Name, string Value)[] also, IReadOnlyDictionary<string, string> held, bool extrapolates)
    {
        string? Given(string name) => also.LastOrDefault(value => value.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Value;
        string? Coming(string name) => Given(name) ?? held.GetValueOrDefault(name);
        static Unit UnitOf(string? symbol) => TemperatureUnit.Symbols.Contains(symbol?.Trim().ToUpperInvariant()) ? TemperatureUnit.Parse(symbol!.Trim().ToUpperInvariant()) : Unit.Celsius;
        Unit unit = UnitOf(Coming("unit"));
        DeviceCurve curve = DeviceCurve.For(fit, ConsoleValue.Number(Coming("rref") ?? "") ?? Key.Rref.Entry().Max, extrapolates);
        List<string> warnings = curve.AddedErrorMk > UsualErrorMk ? ["the transmitter follows this curve less closely than the 2 mK that it does for platinum."] : [];

        double[] range = Coming("output") == "difference" ? [] :
        [
            .. ((string[])["lrv", "urv"]).Where(name => ConsoleValue.Number(Coming(name) ?? "") != null)
                .Select(name => TemperatureUnit.ToCelsius(ConsoleValue.Number(Coming(name)!)!.Value, Given(name) == null ? UnitOf(held.GetValueOrDefault("unit")) : unit)),
        ];
        string sensor = curve.Settings[0].Value;
        Interval reach = DeviceCurve.Reach(fit.Range);
        if (sensor != "table" && !extrapolates && range.Any(level => level < reach.Min || level > reach.Max))
        {
            throw RtdxException.BadInput($"the curve was calibrated from {fit.Range.Min:0.###} to {fit.Range.Max:0.###} °C, and is not to be trusted outside {reach.Min} to {reach.Max} °C. "
                + "Give an lrv and a urv within that, or ask for extrapolation with --extrapolate.");
        }

        if (range.Any(level => !fit.ToCurve().Covers(level)))
        {
            warnings.Add("the transmitter's range reaches past the calibrated range, where the curve is extrapolated.");
        }

        // The curve's own limits are in degrees Celsius, and the transmitter takes them in whatever unit it will have.
        var change = new SettingsChange(curve.Settings.Where(value => value.Name is not ("tmin" or "tmax") || Given(value.Name) == null)
            .Select(value => value.Name is "tmin" or "tmax" && double.TryParse(value.Value, out double celsius) ? (value.Name, $"{TemperatureUnit.FromCelsius(celsius, unit):0.##}") : value)
            .Concat(also));
        string form = sensor switch { "cvd" => "Callendar-Van Dusen coefficients", "ntc" => "a thermistor's coefficients", _ => "a table of 64 points" };
        return new Upload(change, sensor, curve.AddedErrorMk, $"As {form}, the curve adds at most {curve.AddedErrorMk:F2} mK from {fit.Range.Min:0.###} to {fit.Range.Max:0.###} °C.", warnings);
    }
}

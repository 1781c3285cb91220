using System.CommandLine;
using OpenRtd.Basics;
using Rtdx.Curves;
using Rtdx.Transmitters;

namespace Rtdx.CommandLine;

internal sealed class UploadCommand : PortCommand
{
    private const double UsualErrorMk = 2;

    private readonly Argument<string> _fit;
    private readonly Argument<string[]> _also;

    public UploadCommand()
        : base(
            "upload",
            "Put a saved fit into a transmitter, and report the error that this adds. With no --port, print the console line instead.",
            ["upload probe.json --port /dev/ttyUSB0", "upload sprt.json --port /dev/ttyUSB0 lrv=0 urv=400"])
    {
        _fit = Operand("FIT", "A file from rtdx fit --save.");
        _also = Operands("NAME=VALUE", "Settings to change in the same step, such as a range that suits the new curve.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        SavedFit fit = SavedFit.Load(parsed.GetRequiredValue(_fit));
        DeviceCurve curve = DeviceCurve.For(fit);
        (string Name, string Value)[] also = [.. (parsed.GetValue(_also) ?? []).Select(ConsoleValue.Split)];
        List<string> warnings = curve.AddedErrorMk > UsualErrorMk ? ["the transmitter follows this curve less closely than the 2 mK that it does for platinum."] : [];
        using TransmitterClient? transmitter = HasPort(parsed) ? Connect(parsed) : null;

        // The curve's own limits are in degrees Celsius, and the transmitter takes them in whatever unit it will have.
        string unitName = also.LastOrDefault(value => value.Name.Equals("unit", StringComparison.OrdinalIgnoreCase)).Value ?? transmitter?.AskForPairs("get unit").GetValueOrDefault("unit") ?? "C";
        Unit unit = TemperatureUnit.Parse(unitName.Trim().ToUpperInvariant());
        var change = new SettingsChange(curve.Settings
            .Select(value => value.Name is "tmin" or "tmax" && double.TryParse(value.Value, out double celsius) ? (value.Name, $"{TemperatureUnit.FromCelsius(celsius, unit):0.##}") : value)
            .Concat(also));
        if (transmitter != null)
        {
            change.Apply(transmitter);
            if (transmitter.AskForPairs("get lrv urv").Values.Any(level => !fit.ToCurve().Covers(TemperatureUnit.ToCelsius(ConsoleValue.Number(level) ?? 0, unit))))
            {
                warnings.Add("the transmitter's range reaches past the calibrated range, where the curve is extrapolated.");
            }
        }

        string form = fit.Model == "cvd" ? "Callendar-Van Dusen coefficients" : "a table of 64 points";
        string summary = $"As {form}, the curve adds at most {curve.AddedErrorMk:F2} mK from {fit.Range.Min:0.###} to {fit.Range.Max:0.###} °C.";
        terminal.Error.WriteWarnings(warnings);
        return Report(
            parsed,
            terminal,
            new { Uploaded = transmitter != null, Sensor = curve.Settings[0].Value, curve.AddedErrorMk, fit.Range, warnings, Command = change.Line },
            [transmitter != null ? "Uploaded and read back." : change.Line, summary]);
    }
}

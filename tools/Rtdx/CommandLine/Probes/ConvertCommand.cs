using System.CommandLine;
using OpenRtd.Basics;
using Rtdx.Curves;

namespace Rtdx.CommandLine;

internal sealed class ConvertCommand : CurveCommand
{
    private readonly Option<double?> _ohms;
    private readonly Option<double?> _temperature;
    private readonly Option<bool> _json;

    public ConvertCommand()
        : base("convert", "Convert between resistance and temperature.", "convert pt100 --ohms 138.5055", "convert probe.json --temperature 212 --unit F")
    {
        _ohms = Number("--ohms", "The resistance to convert.", 0, 1e9);
        _temperature = Number("--temperature", "The temperature to convert.", -1000, 10000);
        _json = JsonFlag();
    }

    protected override void Run(ParseResult parsed, TextWriter output, CurveSource source, Unit unit)
    {
        SensorCurve curve = source.Curve;
        (double temperature, double resistance) = (parsed.GetValue(_ohms), parsed.GetValue(_temperature)) switch
        {
            ({ } ohms, null) => curve.CoversOhms(ohms) ? (TemperatureUnit.FromCelsius(curve.Celsius(ohms), unit), ohms) : throw OffCurve($"{ohms} ohms", curve, unit),
            (null, { } given) => TemperatureUnit.ToCelsius(given, unit) is var celsius && curve.Covers(celsius) ? (given, curve.Ohms(celsius)) : throw OffCurve($"{given} {unit.Symbol()}", curve, unit),
            _ => throw RtdxException.Usage("give either --ohms or --temperature."),
        };
        output.WriteLine(parsed.GetValue(_json)
            ? Json.Format(new { temperature, unit = unit.Symbol(), resistance })
            : $"temperature={Text.Fixed(temperature, 4)} unit={unit.Symbol()} ohms={Text.Fixed(resistance, 5)}");
    }
}

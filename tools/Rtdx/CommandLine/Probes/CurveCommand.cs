using System.CommandLine;
using OpenRtd.Basics;
using Rtdx.Curves;

namespace Rtdx.CommandLine;

/// <summary>What convert and table share: the curve, and the unit of temperatures.</summary>
internal abstract class CurveCommand : RtdxCommand
{
    private readonly Argument<string> _curve;
    private readonly Option<double?> _r0;
    private readonly Option<string> _unit;

    protected CurveCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        _curve = Operand("CURVE", $"A saved fit, or one of {string.Join(", ", CurveSource.BuiltInNames)}.");
        _r0 = Number("--r0", "Another R0 for a built-in curve, in ohms.", 1, 1e6);
        _unit = Choice("--unit", "The unit of temperatures. The default is C.", TemperatureUnit.Symbols);
    }

    public sealed override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        Run(parsed, terminal.Out, CurveSource.Open(parsed.GetRequiredValue(_curve), parsed.GetValue(_r0)), TemperatureUnit.Parse(parsed.GetValue(_unit)));
        return ExitCode.Success;
    }

    protected static RtdxException OffCurve(string what, SensorCurve curve, Unit unit) => RtdxException.BadInput(
        $"{what} is outside the curve, which holds from {TemperatureUnit.FromCelsius(curve.MinCelsius, unit):0.###} to {TemperatureUnit.FromCelsius(curve.MaxCelsius, unit):0.###} {unit.Symbol()}"
        + $" ({curve.Ohms(curve.MinCelsius):0.###} to {curve.Ohms(curve.MaxCelsius):0.###} ohms).");

    protected abstract void Run(ParseResult parsed, TextWriter output, CurveSource source, Unit unit);
}

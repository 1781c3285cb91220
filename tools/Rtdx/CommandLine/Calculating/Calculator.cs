using System.CommandLine;

namespace Rtdx.CommandLine;

/// <summary>A number that a calculator takes. With no default it must be given.</summary>
internal sealed record Input(string Name, string Description, double Min, double Max, double? Default = null);

/// <summary>One rtdx calc command: a few named numbers in, and a few out. The results' names end in their unit.</summary>
internal sealed class Calculator : RtdxCommand
{
    private readonly Dictionary<string, Option<double?>> _inputs;
    private readonly Func<Func<string, double>, (string Name, object Value)[]> _formula;
    private readonly Option<bool> _json;

    public Calculator(string name, string description, string example, Input[] inputs, Func<Func<string, double>, (string, object)[]> formula)
        : base(name, description, $"calc {name} {example}")
    {
        _inputs = inputs.ToDictionary(input => input.Name, input => Number("--" + input.Name, input.Description, input.Min, input.Max, input.Default, required: input.Default == null));
        _formula = formula;
        _json = JsonFlag();
    }

    public static Command All()
    {
        var calc = new Command("calc", "Small calculations for an installation.");
        foreach (Calculator calculator in Formulas.All())
        {
            calc.Add(calculator);
        }

        return calc;
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        (string Name, object Value)[] results = _formula(name => parsed.GetValue(_inputs[name])!.Value);
        terminal.Out.WriteLine(parsed.GetValue(_json)
            ? Json.Format(results.ToDictionary())
            : string.Join(terminal.Out.NewLine, results.Select(result => $"{result.Name}={(result.Value is double number ? $"{number + 0.0:G5}" : result.Value)}")));
        return ExitCode.Success;
    }
}

using System.CommandLine;
using System.Globalization;

namespace Rtdx.CommandLine;

/// <summary>A command with examples for its help, and options that are checked alike everywhere.</summary>
internal abstract class RtdxCommand : Command
{
    protected RtdxCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;

        // Program calls Run itself, to hand it the terminal. This only marks the command as one that can be run.
        SetAction(_ => { });
    }

    public string[] Examples { get; }

    public abstract ExitCode Run(ParseResult parsed, Terminal terminal);

    public Option<bool> Flag(string name, string description) => Added(new Option<bool>(name) { Description = description });

    public Option<bool> JsonFlag() => Flag("--json", "Print JSON.");

    public Option<string> Word(string name, string valueName, string description, bool required = false) =>
        Added(new Option<string>(name) { Description = description, HelpName = valueName, Required = required });

    /// <summary>An option that may be given several times.</summary>
    public Option<string[]> Words(string name, string valueName, string description) => Added(new Option<string[]>(name) { Description = description, HelpName = valueName });

    /// <summary>One of a few words, in any letter case. The value is the word as it is listed.</summary>
    public Option<string> Choice(string name, string description, string[] choices, bool required = false)
    {
        Option<string> option = Word(name, string.Join('|', choices), description, required);
        option.CustomParser = result =>
        {
            string? choice = choices.FirstOrDefault(word => word.Equals(result.Tokens[0].Value, StringComparison.OrdinalIgnoreCase));
            if (choice == null)
            {
                result.AddError($"{name} must be one of {string.Join(", ", choices)}.");
            }

            return choice;
        };
        return option;
    }

    /// <summary>A number within limits. The stock parser would read 1,5 as 15 and accept NaN.</summary>
    public Option<double?> Number(string name, string description, double min, double max, double? standard = null, bool required = false, bool whole = false)
    {
        var option = new Option<double?>(name) { Description = description, HelpName = "N", Required = required };
        option.DefaultValueFactory = standard == null ? null : _ => standard;
        option.CustomParser = result =>
        {
            string[] fraction = result.Tokens[0].Value.Replace('−', '-').Split('/', 2);
            double value = Parse(fraction[0]) / (fraction.Length == 2 ? Parse(fraction[1]) : 1);
            if (!(value >= min && value <= max) || (whole && !double.IsInteger(value)))
            {
                result.AddError($"{name} needs a {(whole ? "whole number" : "number with a decimal point, not a comma,")} from {min} to {max}.");
            }

            return value;
        };
        return Added(option);
    }

    protected Argument<string> Operand(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "" or ['-', '-', ..] } token])
            {
                result.AddError($"'{token.Value}' is neither an option nor a {name}.");
            }
        });
        Add(argument);
        return argument;
    }

    public Argument<string[]> Operands(string name, string description, bool required = false)
    {
        var argument = new Argument<string[]>(name) { Description = description, Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore };
        Add(argument);
        return argument;
    }

    private static double Parse(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private Option<T> Added<T>(Option<T> option)
    {
        Add(option);
        return option;
    }
}

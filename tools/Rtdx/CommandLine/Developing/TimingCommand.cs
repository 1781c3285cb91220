using System.CommandLine;
using Rtdx.Development;
using Rtdx.Development.Timing;

namespace Rtdx.CommandLine;

internal sealed class TimingCommand : RtdxCommand
{
    private readonly Option<string> _build;
    private readonly Option<string> _output;
    private readonly Option<bool> _profile;

    public TimingCommand()
        : base("timing", "Count the firmware's instructions on a slow processor, and print the tables of docs/design/performance.md.", "dev timing", "dev timing --build breakout", "dev timing --profile")
    {
        _build = Choice("--build", Build.Help, Build.Names);
        _output = Choice("--output", "Run it with two inputs, and this output.", Duplex.Outputs);
        _profile = Flag("--profile", "Also print what each method costs in a steady cycle, and in the longest slice of each kind of work.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var weaving = new Weaving { IsProfiled = parsed.GetValue(_profile) };
        (string text, string[] misses) = Woven.RunWith<(string, string[])>(weaving, TimingReport.Make, parsed.GetValue(_build) ?? Build.Reference.Name, parsed.GetValue(_output) ?? "");
        terminal.Error.WriteWarnings(misses);
        terminal.Out.Write(text);
        return misses.Length > 0 ? ExitCode.Failed : ExitCode.Success;
    }
}

using System.CommandLine;
using Rtdx.Development;
using Rtdx.Development.Timing;

namespace Rtdx.CommandLine;

internal sealed class TimingCommand : RtdxCommand
{
    private readonly Option<string> _build;
    private readonly Option<string> _output;

    public TimingCommand()
        : base("timing", "Count the firmware's instructions on a slow processor, and print the tables of docs/performance.md.", "dev timing", "dev timing --build breakout")
    {
        _build = Choice("--build", Build.Help, Build.Names);
        _output = Choice("--output", "Run it with two inputs, and this output.", Duplex.Outputs);
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        (string text, string[] misses) = Woven.Run<(string, string[])>(TimingReport.Make, parsed.GetValue(_build) ?? Build.Reference.Name, parsed.GetValue(_output) ?? "");
        terminal.Error.WriteWarnings(misses);
        terminal.Out.Write(text);
        return misses.Length > 0 ? ExitCode.Failed : ExitCode.Success;
    }
}

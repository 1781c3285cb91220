using System.CommandLine;
using Rtdx.Development;

namespace Rtdx.CommandLine;

internal sealed class BuildsCommand() : RtdxCommand("builds", "Inject every fault into each build, and print the table of docs/reference/faults.md that compares them.", "dev builds")
{
    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        (string table, bool passes) = BuildComparison.Make(finding => terminal.Error.WriteWarnings([finding]));
        terminal.Out.Write(table);
        return passes ? ExitCode.Success : ExitCode.Failed;
    }
}

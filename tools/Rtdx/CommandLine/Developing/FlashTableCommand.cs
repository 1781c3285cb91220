using System.CommandLine;
using Rtdx.Development;

namespace Rtdx.CommandLine;

internal sealed class FlashTableCommand : RtdxCommand
{
    private readonly Argument<string> _file;

    public FlashTableCommand()
        : base("flash-table", "Generate the source of the IEC 60751 look-up table.", "dev flash-table firmware/Transmitter.Sensors/Iec60751Table.g.cs")
    {
        _file = Operand("FILE", "The C# file to write.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        Files.Write(parsed.GetRequiredValue(_file), FlashTableSource.Generate());
        return ExitCode.Success;
    }
}

using Rtdx;
using Rtdx.Links;

namespace Desktop.Tests;

/// <summary>A cable that comes out at a chosen command, just before the transmitter gets it or just after.</summary>
internal sealed class CuttableCable(MovableCable cable) : ILink
{
    private (string Verb, bool Arrives)? _cut;

    public TimeProvider Clock => cable;

    public void CutAt(string verb, bool arrives) => _cut = (verb, arrives);

    public List<string> Exchange(string command)
    {
        if (_cut is { } cut && ConsoleLine.VerbOf(command) == cut.Verb)
        {
            _ = cut.Arrives ? cable.Exchange(command) : null;
            (_cut, cable.At) = (null, -1);
            throw new RtdxException(ExitCode.Port, "the port is closed.");
        }

        return cable.Exchange(command);
    }

    public void Dispose()
    {
    }
}

namespace Rtdx.Transmitters;

/// <summary>One line of the reply to selftest. The result is pass, fail or untested.</summary>
internal sealed record SelfTestPart(string Name, string Result, string? Advice)
{
    public static SelfTestPart[] Run(TransmitterClient transmitter) =>
    [
        .. transmitter.Ask("selftest").Select(line => line.Split('=', 2)).Select(pair => (Name: pair[0], Words: pair[^1].Split(": ", 2)))
            .Select(part => new SelfTestPart(part.Name, part.Words[0], part.Words.ElementAtOrDefault(1))),
    ];

    public override string ToString() => $"{Name}={Result}{(Advice == null ? "" : ": " + Advice)}";
}

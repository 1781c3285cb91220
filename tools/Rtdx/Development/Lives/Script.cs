using System.Globalization;

namespace Rtdx.Development.Lives;

/// <summary>One event of a life, as lines for rtdx simulate. A shorter script has all of them or none.</summary>
internal sealed record Step(string Event, string[] Lines)
{
    private const string WaitLine = "bench wait=";

    /// <summary>Null unless it only lets time pass.</summary>
    public double? WaitSeconds => Lines is [var line] && line.StartsWith(WaitLine, StringComparison.Ordinal) && !line[WaitLine.Length..].Contains(' ', StringComparison.Ordinal)
        ? double.Parse(line[WaitLine.Length..], CultureInfo.InvariantCulture)
        : null;

    public static Step Wait(double seconds) => new("wait", [$"{WaitLine}{seconds:0.###}"]);
}

/// <summary>A life, written down.</summary>
/// <param name="IsSlow">Whether it runs at the speed of a board.</param>
/// <param name="Steps">The first builds the transmitter, and ends by switching it on.</param>
internal sealed record Script(bool IsSlow, Step[] Steps)
{
    public const string PowerOn = "bench power-cycle";

    public IEnumerable<string> Lines => Steps.SelectMany(step => step.Lines);

    /// <summary>Each line becomes a step. The birth is what comes before a power cycle on a line of its own, if no time has passed by then.</summary>
    public static Script Parse(IEnumerable<string> text, bool isSlow)
    {
        string[] lines = [.. text.Select(line => $" {line}".Split(" #")[0].Trim().ToLowerInvariant()).Where(line => line.Length > 0)];
        int born = Array.IndexOf([.. lines.TakeWhile(line => !line.Contains("wait=", StringComparison.Ordinal) && !line.Contains("fault=", StringComparison.Ordinal))], PowerOn) + 1;
        return new Script(isSlow, [new Step("birth", born > 0 ? lines[..born] : [PowerOn]), .. lines[born..].Select(line => new Step("line", [line]))]);
    }
}

using Rtdx.Development.Timing;

namespace Rtdx.Development;

/// <summary>What a trial showed.</summary>
internal abstract record Outcome
{
    public abstract Trial Of { get; }

    /// <summary>The longest that the converter went without a look, or 0 on an infinitely fast processor.</summary>
    public int LongestGap { get; init; }

    /// <summary>At most one of each kind.</summary>
    public IEnumerable<Finding> Findings => LongestGap > TimingReport.MostGap
        ? Judge().Append(new Finding(FindingKind.LongSlice, $"a gap of {LongestGap} ms", LongestGap))
        : Judge();

    protected abstract IEnumerable<Finding> Judge();
}

/// <summary>A trial that ended in an exception.</summary>
internal sealed record Crash(Trial Trial, Exception Exception) : Outcome
{
    public override Trial Of => Trial;

    protected override IEnumerable<Finding> Judge() => [new(FindingKind.Crash, $"{Exception.GetType().Name} in {Exception.TargetSite?.Name}: {Exception.Message}")];
}

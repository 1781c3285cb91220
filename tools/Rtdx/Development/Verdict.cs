namespace Rtdx.Development;

/// <summary>The findings of one kind in a run, and how many of them a sound build may have.</summary>
/// <param name="Kind">What is counted.</param>
/// <param name="Cases">Each finding, with its trial.</param>
/// <param name="Chances">In the trials that were run.</param>
/// <param name="Allowed">More than this fail the run.</param>
internal sealed record KindCount(FindingKind Kind, (Trial Trial, Finding Finding)[] Cases, int Chances, int Allowed)
{
    public bool Fails => Cases.Length > Allowed;
}

/// <summary>Counts a run's findings by kind, and holds each count against its stated rate.</summary>
internal sealed class Verdict
{
    /// <summary>The chance that a build which keeps to every stated rate fails a run. The kinds share it equally.</summary>
    public const double FalseFailureRisk = 1e-4;

    /// <param name="planned">
    /// The trials of all parts. A rate is stated for the whole campaign, and all its cases may lie in one part. So a part that is run alone
    /// is allowed as many as the whole.
    /// </param>
    /// <param name="outcomes">Of those that were run.</param>
    public Verdict(IReadOnlyList<Trial> planned, IReadOnlyList<Outcome> outcomes)
    {
        Outcomes = outcomes;
        double riskOfAKind = FalseFailureRisk / FindingKind.All.Count(kind => kind.IsJudgedAsRate);
        var cases = outcomes.SelectMany(outcome => outcome.Findings.Select(finding => (outcome.Of, finding))).ToLookup(one => one.finding.Kind);
        Counts =
        [
            .. from kind in FindingKind.All
               let chances = outcomes.Sum(outcome => kind.ChancesIn(outcome.Of))
               let allowed = RateLimit.MostAllowed(planned.Sum(kind.ChancesIn), kind.Rate, riskOfAKind)
               select new KindCount(kind, [.. cases[kind]], chances, allowed),
        ];
        FailedTrials = Counts.Where(count => count.Fails).SelectMany(count => count.Cases).Select(one => one.Trial).ToHashSet<Trial>(ReferenceEqualityComparer.Instance);
    }

    public IReadOnlyList<Outcome> Outcomes { get; }

    public KindCount[] Counts { get; }

    /// <summary>Those with a finding of a kind that is over its allowance.</summary>
    public IReadOnlySet<Trial> FailedTrials { get; }

    public bool Passes => FailedTrials.Count == 0;

    public string Summary => $"{Outcomes.Count} trials, {FailedTrials.Count} failed.\n";
}

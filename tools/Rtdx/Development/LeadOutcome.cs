namespace Rtdx.Development;

/// <param name="Trial">What was run.</param>
/// <param name="NamedSeconds">From the lead's corroding until status named it, if it did.</param>
/// <param name="WasListed">Whether status gave its resistance at the end.</param>
/// <param name="WorstError">Of any resistance that was listed, as a share of 1 ohm or 5 %.</param>
internal sealed record LeadOutcome(LeadTrial Trial, int? NamedSeconds, bool WasListed, double WorstError) : Outcome
{
    public override Trial Of => Trial;

    public bool Tripped { get; init; }

    public bool NamedAHealthyLead { get; init; }

    protected override IEnumerable<Finding> Judge()
    {
        if (Tripped)
        {
            yield return new(FindingKind.Trip, "the loop tripped");
        }

        if (NamedAHealthyLead)
        {
            yield return new(FindingKind.FalseWarning, "a healthy lead was named");
        }

        if (WorstError > 1)
        {
            yield return new(FindingKind.LeadMisjudged, $"a lead was listed {WorstError:F1} times the tolerance off", WorstError);
        }

        if (NamedSeconds == null && Trial.MustBeNamed)
        {
            yield return new(FindingKind.LeadUnnamed, "the lead was not named in 2 minutes");
        }
    }
}

namespace Rtdx.Development;

/// <param name="Trial">What was run.</param>
/// <param name="Trips">How often the loop went to an alarm current.</param>
/// <param name="WorstLagMs">How far back one had to look, at worst, for the element to have been at the loop's value.</param>
/// <param name="Updates">How many new values the loop got.</param>
internal sealed record HealthyOutcome(HealthyTrial Trial, int Trips, int WorstLagMs, int Updates) : Outcome
{
    public const int MostLagMs = 500;

    public override Trial Of => Trial;

    /// <summary>When the loop first tripped, or else when it lagged most.</summary>
    public int WorstAtMs { get; init; }

    /// <summary>Whether the transmitter took one of two sensors for failed.</summary>
    public bool DroppedASensor { get; init; }

    /// <summary>Whether it warned of a lead's resistance, or of drift between two sensors.</summary>
    public bool Warned { get; init; }

    protected override IEnumerable<Finding> Judge()
    {
        if (Trips > 0 || DroppedASensor)
        {
            yield return new(FindingKind.Trip, Trips > 0 ? $"{Trips} trips, the first at {WorstAtMs} ms" : "one of two healthy sensors was taken for failed");
        }

        if (Warned)
        {
            yield return new(FindingKind.FalseWarning, "it warned of a lead or of drift");
        }

        if (WorstLagMs > MostLagMs)
        {
            yield return new(FindingKind.Lag, $"the loop was {WorstLagMs} ms behind{(Trips > 0 ? "" : $" at {WorstAtMs} ms")}", WorstLagMs);
        }
    }
}

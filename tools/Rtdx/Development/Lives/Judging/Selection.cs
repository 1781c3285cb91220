namespace Rtdx.Development.Lives.Judging;

/// <summary>What the output setting makes of the inputs.</summary>
/// <param name="Value">What the undamped value may be.</param>
/// <param name="MayFail">Whether there may be none.</param>
/// <param name="FailedAtMs">Since when there must be none, or null.</param>
internal readonly record struct Selection(Band Value, bool MayFail, int? FailedAtMs)
{
    public static Selection Of(string output, InputAccount first, InputAccount second, Standing ofFirst, Standing ofSecond)
    {
        (Band one, Band two) = (first.Reading, second.Reading);
        return output switch
        {
            "sensor1" => new(one, first.MayHaveFailed, first.FailedAtMs),
            "sensor2" => new(two, second.MayHaveFailed, second.FailedAtMs),
            "difference" => new(one - two, first.MayHaveFailed || second.MayHaveFailed, Earlier(first.FailedAtMs, second.FailedAtMs)),
            "backup" => WithSpare(one),
            "average" => WithSpare(Band.Of((a, b) => (a + b) / 2, one, two)),
            "higher" => WithSpare(Band.Of(Math.Max, one, two)),
            "lower" => WithSpare(Band.Of(Math.Min, one, two)),

            // A new choice is held to this much until it has a line of its own.
            _ => WithSpare(one.With(two)),
        };

        Selection WithSpare(Band ofBoth)
        {
            bool mayFail = ofFirst.MayBeUnfit && ofSecond.MayBeUnfit;
            Band firstAlone = ofSecond.MayBeLeftOut || second.HasChangedLead ? one : Band.Empty;
            Band secondAlone = ofFirst.MayBeLeftOut || first.HasChangedLead ? two : Band.Empty;
            return (ofFirst.IsReturning, ofSecond.IsReturning) switch
            {
                (false, false) => new(ofBoth.With(firstAlone).With(secondAlone), mayFail, null),
                (false, true) => new(one, mayFail, null),
                (true, false) => new(two, mayFail, null),

                // A sensor that is known to be apart is not the truth, even once the other has failed.
                _ => new(first.HasFailed == second.HasFailed ? one.With(two) : first.HasFailed ? one : two, true, Later(first.FailedAtMs, second.FailedAtMs)),
            };
        }
    }

    private static int? Later(int? one, int? other) => one == null || other == null ? null : Math.Max(one.Value, other.Value);

    private static int? Earlier(int? one, int? other) => one == null || other < one ? other : one;
}

using Rtdx.Development;

namespace Desktop.Tests;

internal static class Rates
{
    /// <summary>Fails if the count disproves the rate that docs/design/campaign.md states. A build that keeps to it passes on nearly any seed.</summary>
    public static void AssertAtMost(double rate, int count, int trials) =>
        Assert.IsLessThanOrEqualTo(RateLimit.MostAllowed(trials, rate, Verdict.FalseFailureRisk), count, $"The stated rate is {rate}.");
}

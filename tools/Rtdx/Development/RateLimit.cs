using MathNet.Numerics;

namespace Rtdx.Development;

/// <summary>The exact binomial test: how often something may happen in a sample before its stated rate is disproved.</summary>
internal static class RateLimit
{
    /// <summary>The least count that is passed with a chance of at most <paramref name="risk"/>, if each trial has the chance <paramref name="rate"/>.</summary>
    public static int MostAllowed(int trials, double rate, double risk)
    {
        int allowed = 0;
        while (ChanceOfMoreThan(allowed, trials, rate) > risk)
        {
            allowed++;
        }

        return allowed;
    }

    /// <summary>The upper tail of the binomial distribution, which is an incomplete beta function.</summary>
    public static double ChanceOfMoreThan(int count, int trials, double rate) => count >= trials ? 0 : SpecialFunctions.BetaRegularized(count + 1, trials - count, rate);
}

using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;
using Rtdx.Development;

namespace Desktop.Tests;

/// <summary>Holds a console session of the docs against what the transmitter says with other noise. Only what the noise moves may differ.</summary>
internal static partial class NoisySession
{
    // By Student's t with 23 degrees of freedom, a number from one more run is further from the mean with a chance under 1e-7.
    private const int Runs = 24;
    private const double MostDeviations = 8;

    /// <summary>The first thing in the session that noise does not explain, or null.</summary>
    public static string Mistake(string session)
    {
        string[] runs = [.. Enumerable.Range(1, Runs).Select(seed => Transcripts.Rerun(session, lines => Simulate(lines, seed)))];
        string[] alike = [.. runs.Where(run => Words(run) == Words(session))];
        if (alike.Length < Runs / 2)
        {
            return $"The transmitter says:\n{runs.First(run => !alike.Contains(run))}";
        }

        double[][] numbers = [.. alike.Select(run => Decimals().Matches(run).Select(ValueOf).ToArray())];
        return Decimals().Matches(session).Select((shown, index) => Mistake(shown, [.. numbers.Select(run => run[index])])).FirstOrDefault(mistake => mistake != null);
    }

    /// <summary>What a new virtual transmitter replies, with this seed for the noise of both inputs.</summary>
    public static string Simulate(string lines, int seed) =>
        RtdxRun.WithInput($"bench seed={seed}\nbench probe=2 seed={1000 + seed}\n{lines}", "simulate").Succeeded()["OK\nOK\n".Length..];

    // A reading that never moved in these runs may still be rounded the other way in another.
    private static string Mistake(Match shown, double[] seen)
    {
        double lastPlace = Math.Pow(10, -shown.Groups["fraction"].Length);
        double tolerance = (MostDeviations * seen.StandardDeviation()) + (1.001 * lastPlace);
        return Math.Abs(ValueOf(shown) - seen.Mean()) <= tolerance ? null : $"{shown.Value} is shown, and the transmitter says {seen.Min()} to {seen.Max()}.";
    }

    private static string Words(string session) => Decimals().Replace(session, "#");

    private static double ValueOf(Match number) => double.Parse(number.Value, CultureInfo.InvariantCulture);

    // A value with a decimal point. Whole numbers and versions count as words.
    [GeneratedRegex(@"(?<==)-?\d+\.(?<fraction>\d+)(?=\s)")]
    private static partial Regex Decimals();
}

using MathNet.Numerics;

namespace Rtdx.Curves;

/// <summary>From a saved fit to its curve.</summary>
internal static class FitCurves
{
    public static readonly string[] Models = ["cvd", "its90", "poly", "spline", "steinhart-hart", "beta"];

    /// <summary>The one of <see cref="Models"/> that people write like this.</summary>
    public static string ModelNamed(string written) => string.Concat(written.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant() switch
    {
        "callendarvandusen" => "cvd",
        "polynomial" => "poly",
        "steinharthart" => "steinhart-hart",
        var plain => Models.Contains(plain) ? plain : throw RtdxException.BadInput($"its model, {Text.Quote(written)}, is not {string.Join(", ", Models[..^1])} or {Models[^1]}."),
    };

    public static SensorCurve Of(SavedFit fit)
    {
        (double min, double max) = fit.Range is { Min: > -273.15, Max: <= 2000 } && fit.Range.Min < fit.Range.Max
            ? fit.Range
            : throw RtdxException.BadInput("its range must rise, between -273.15 and 2000 °C.");
        var given = new CoefficientSet(fit.Coefficients);
        SensorCurve curve = fit.Model switch
        {
            "cvd" => Cvd(given, min, max),
            "its90" => Its90(given, Its90Subrange.Select(fit.Subranges), min, max),
            "steinhart-hart" => new SteinhartHartCurve(given.Take("a"), given.Take("b"), given.Take("c"), min, max),
            "beta" => SteinhartHartCurve.FromBeta(Positive(given.Take("r25", "r0")), given.Take("beta", "b"), min, max),
            _ => InOhms(given, fit.Knots, fit.Model == "spline", min, max),
        };
        given.DemandAllTaken(fit.Model == "its90" ? $"sub-range {string.Join(" with ", fit.Subranges)}" : fit.Model);
        return curve;
    }

    private static double Positive(double ohms) => ohms > 0 ? ohms : throw RtdxException.BadInput("its resistance at 0 °C is not positive.");

    // Certificates give A, B and C, or alpha, delta and beta, and the last of either only if they reach below 0 °C.
    private static CvdCurve Cvd(CoefficientSet given, double min, double max)
    {
        double r0 = Positive(given.Take("r0"));
        double Cold(string name) => min < CvdCurve.ColdCelsius ? given.Take(name) : given.Find(name) ?? 0;
        CvdCurve Greek(double alpha, double delta, double beta) => new(r0, alpha * (1 + (delta / 100)), -alpha * delta / 1e4, -alpha * beta / 1e8, min, max);
        if (given.Has("alpha") && !given.Has("a"))
        {
            return Greek(given.Take("alpha"), given.Take("delta"), Cold("beta"));
        }

        var curve = new CvdCurve(r0, given.Take("a"), given.Take("b"), Cold("c"), min, max);
        double ownAlpha = curve.A + (100 * curve.B);
        CvdCurve greek = Greek(given.Find("alpha") ?? ownAlpha, given.Find("delta") ?? (-1e4 * curve.B / ownAlpha), given.Find("beta") ?? (-1e8 * curve.C / ownAlpha));
        return new[] { min, max }.Any(celsius => Math.Abs(greek.Ohms(celsius) - curve.Ohms(celsius)) >= 2e-5 * r0)
            ? throw RtdxException.BadInput("its alpha, delta and beta disagree with its a, b and c: keep only the set that is right.")
            : curve;
    }

    private static Its90Curve Its90(CoefficientSet given, Its90Subrange[] subranges, double min, double max)
    {
        if (min < subranges[0].LeastCelsius || max > subranges[^1].MostCelsius)
        {
            throw RtdxException.BadInput($"its range goes past its sub-range, {subranges[0].MinCelsius} to {subranges[^1].MaxCelsius} °C.");
        }

        Its90Term[] terms = Its90Subrange.TermsOf(subranges);
        return new Its90Curve(Positive(given.Take("rtpw")), terms, [.. terms.Select(term => given.Take([term.Name, .. term.Synonyms]))], min, max);
    }

    private static InverseCurve InOhms(CoefficientSet given, double[] knots, bool isSpline, double min, double max)
    {
        if (knots.Length < 2 || knots.Length > 1000 || knots.Zip(knots.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            throw RtdxException.BadInput("its knots must be 2 to 1000 rising resistances.");
        }

        var basis = new CubicBSpline(knots);
        double[] values = [.. Enumerable.Range(0, isSpline ? basis.Count : Math.Max(2, given.Count)).Select(index => given.Take($"c{index}"))];
        return new InverseCurve(ohms => isSpline ? basis.Sum(ohms, values) : Polynomial.Evaluate(ohms, values), knots[0], knots[^1], min, max);
    }
}

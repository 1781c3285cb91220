using MathNet.Numerics;

namespace Rtdx.Curves;

internal sealed record Interval(double Min, double Max);

/// <summary>A calibration point after the fit. The residual is the curve's temperature for this resistance, less the reference's.</summary>
internal sealed record FittedPoint(double Temperature, double Resistance, double ResidualMk, int Readings = 1, int Line = 0);

/// <summary>A fit, as --json prints it and --save stores it (docs/probes.md). The curve needs only the first three members and its model's own.</summary>
/// <param name="Model">cvd, its90, poly or spline.</param>
/// <param name="Coefficients">By name.</param>
/// <param name="Range">In degrees Celsius.</param>
internal sealed record SavedFit(string Model, Dictionary<string, double> Coefficients, Interval Range)
{
    private const string FormatName = "rtdx-fit";
    private const int NewestVersion = 1;

    [System.Text.Json.Serialization.JsonPropertyOrder(-1)]
    public string Format { get; init; } = FormatName;

    [System.Text.Json.Serialization.JsonPropertyOrder(-1)]
    public int Version { get; init; } = NewestVersion;

    public string? Probe { get; init; }

    /// <summary>For its90.</summary>
    public int[] Subranges { get; init; } = [];

    /// <summary>Rising resistances: the two ends for poly, and every knot for spline.</summary>
    public double[] Knots { get; init; } = [];

    /// <summary>How many more points there are than coefficients. At 0 the residuals say nothing.</summary>
    public int DegreesOfFreedom { get; init; }

    public double RmsResidualMk { get; init; }

    public double MaxResidualMk { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<FittedPoint> Points { get; init; } = [];

    public static SavedFit Load(string path)
    {
        SavedFit fit = Json.Load<SavedFit>(path, FormatName, NewestVersion);
        try
        {
            return fit.ToCurve().IsMonotonic ? fit : throw RtdxException.BadInput("its curve is not monotonic over its range.");
        }
        catch (RtdxException problem)
        {
            throw RtdxException.BadInput($"{path}: {problem.Message}");
        }
    }

    public SensorCurve ToCurve()
    {
        (double min, double max) = Range.Min > -273.15 && Range.Min < Range.Max && Range.Max <= 2000 ? Range : throw RtdxException.BadInput("its range must rise, between -273.15 and 2000 °C.");
        switch (Model)
        {
            case "cvd":
                return Cvd(min, max);
            case "its90":
                Its90Subrange[] subranges = Its90Subrange.Select(Subranges);
                Its90Term[] terms = Its90Subrange.TermsOf(subranges);
                if (min < subranges[0].LeastCelsius || max > subranges[^1].MostCelsius)
                {
                    throw RtdxException.BadInput($"its range goes past its sub-range, {subranges[0].MinCelsius} to {subranges[^1].MaxCelsius} °C.");
                }

                double[] its90 = Take(["rtpw", .. terms.Select(term => term.Name)]);
                return new Its90Curve(Positive(its90[0]), terms, its90[1..], min, max);
            case "poly" or "spline" when Knots.Length < 2 || Knots.Length > 1000 || Knots.Zip(Knots.Skip(1)).Any(pair => pair.First >= pair.Second):
                throw RtdxException.BadInput("its knots must be 2 to 1000 rising resistances.");
            case "poly":
                double[] powers = Take([.. Enumerable.Range(0, Math.Max(2, Coefficients.Count)).Select(power => $"c{power}")]);
                return new InverseCurve(ohms => Polynomial.Evaluate(ohms, powers), Knots[0], Knots[^1], min, max);
            case "spline":
                var basis = new CubicBSpline(Knots);
                double[] weights = Take([.. Enumerable.Range(0, basis.Count).Select(index => $"c{index}")]);
                return new InverseCurve(ohms => basis.At(ohms).Zip(weights, (share, weight) => share * weight).Sum(), Knots[0], Knots[^1], min, max);
            default:
                throw RtdxException.BadInput($"its model, {Text.Quote(Model)}, is not cvd, its90, poly or spline.");
        }
    }

    private static double Positive(double ohms) => ohms > 0 ? ohms : throw RtdxException.BadInput("its resistance at 0 °C is not positive.");

    // Certificates give A, B and C, or alpha, delta and beta, and the last of either only if they reach below 0 °C.
    private CvdCurve Cvd(double min, double max)
    {
        bool hasLetters = Coefficients.ContainsKey("a") || !Coefficients.ContainsKey("alpha");
        string[] names = hasLetters ? ["r0", "a", "b", "c"] : ["r0", "alpha", "delta", "beta"];
        double[] given = Take(min < CvdCurve.ColdCelsius ? names : names[..3], names[3], "alpha", "delta", "beta");
        double alpha = Coefficients.GetValueOrDefault("alpha"), delta = Coefficients.GetValueOrDefault("delta"), beta = Coefficients.GetValueOrDefault("beta");
        var greek = new CvdCurve(Positive(given[0]), alpha * (1 + (delta / 100)), -alpha * delta / 1e4, -alpha * beta / 1e8, min, max);
        CvdCurve curve = hasLetters ? new CvdCurve(given[0], given[1], given[2], Coefficients.GetValueOrDefault("c"), min, max) : greek;
        return alpha == 0 || new[] { min, max }.All(celsius => Math.Abs(greek.Ohms(celsius) - curve.Ohms(celsius)) < 2e-5 * given[0])
            ? curve
            : throw RtdxException.BadInput("its alpha, delta and beta disagree with its a, b and c: keep only the set that is right.");
    }

    // A coefficient that the model does not have is refused, as it probably means another model or sub-range.
    private double[] Take(string[] names, params string[] derived) =>
        names.Except(Coefficients.Keys).Any() || Coefficients.Keys.Except(names).Except(derived).Any() || !Coefficients.Values.All(double.IsFinite)
            ? throw RtdxException.BadInput($"its coefficients must be the numbers {string.Join(", ", names.Take(12))}{(names.Length > 12 ? ", ..." : "")}.")
            : [.. names.Select(name => Coefficients[name])];
}

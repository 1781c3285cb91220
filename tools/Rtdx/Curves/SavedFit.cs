namespace Rtdx.Curves;

internal sealed record Interval(double Min, double Max);

/// <summary>A calibration point after the fit. The residual is the curve's temperature for this resistance, less the reference's.</summary>
internal sealed record FittedPoint(double Temperature, double Resistance, double ResidualMk, int Readings = 1, int Line = 0);

/// <summary>Something that the user knows to be uncertain, as an expanded uncertainty.</summary>
internal sealed record UncertaintyComponent(string Name, double ExpandedMk);

/// <summary>The expanded uncertainty at one temperature: the fit's own share, and that combined with the stated components.</summary>
internal sealed record UncertaintyPoint(double Temperature, double FitMk, double ExpandedMk);

/// <summary>The uncertainty of a temperature that is read from a fitted curve.</summary>
internal sealed record FitUncertainty(double CoverageFactor, UncertaintyComponent[] Components, UncertaintyPoint[] Curve);

/// <summary>A fit, as --json prints it and --save stores it (docs/reference/probes.md). The curve needs only the first three members and its model's own.</summary>
/// <param name="Model">One of <see cref="FitCurves.Models"/>.</param>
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

    /// <summary>The columns of the sheet that it was fitted to, in words.</summary>
    public string? Columns { get; init; }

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

    /// <summary>Null for an exact fit with no stated components.</summary>
    public FitUncertainty? Uncertainty { get; init; }

    public static SavedFit Load(UserFile file)
    {
        SavedFit fit = Json.Load<SavedFit>(file, FormatName, NewestVersion);
        try
        {
            fit = fit with { Model = FitCurves.ModelNamed(fit.Model) };
            return fit.ToCurve().IsMonotonic ? fit : throw RtdxException.BadInput("its curve is not monotonic over its range.");
        }
        catch (RtdxException problem)
        {
            throw RtdxException.BadInput($"{file.Name}: {problem.Message}");
        }
    }

    /// <summary>Whether a file is an earlier fit of the same probe.</summary>
    public bool Supersedes(UserFile file) => Json.Load<SavedFit>(file, FormatName, NewestVersion).Probe == Probe;

    public SensorCurve ToCurve() => FitCurves.Of(this);
}

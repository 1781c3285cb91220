using System.Globalization;
using Rtdx.Curves;
using Rtdx.Measurements;

namespace Rtdx.Fitting;

/// <summary>Combines a fit's own uncertainty with what the user states (docs/reference/probes.md).</summary>
internal static class UncertaintyBudget
{
    public const double CoverageFactor = 2;

    private const int Intervals = 40;
    private const string Limit = ":limit";

    /// <summary>NAME=KELVIN is an expanded uncertainty. With :limit after it, it is the half-width of a rectangular distribution.</summary>
    public static UncertaintyComponent Parse(string text)
    {
        int split = text.LastIndexOf('=');
        bool isLimit = text.EndsWith(Limit, StringComparison.OrdinalIgnoreCase);
        return double.TryParse(text[(split + 1)..^(isLimit ? Limit.Length : 0)], NumberStyles.Float, CultureInfo.InvariantCulture, out double kelvin) && kelvin is > 0 and <= 100
            ? new UncertaintyComponent(split > 0 ? text[..split].Trim() : "stated", 1000 * kelvin * (isLimit ? CoverageFactor / Math.Sqrt(3) : 1))
            : throw RtdxException.Usage($"{Text.Quote(text)} is not an uncertainty: give NAME=KELVIN, above 0 and with a decimal point, as in bath=0.01.");
    }

    /// <summary>Null if there is nothing to go by.</summary>
    public static FitUncertainty? Of(LeastSquares solved, SensorCurve curve, UncertaintyComponent[] components)
    {
        double statedMk = Math.Sqrt(components.Sum(component => component.ExpandedMk * component.ExpandedMk));
        UncertaintyPoint At(double celsius)
        {
            double leverage = solved.Leverage(new CalibrationPoint(0, celsius, curve.Ohms(celsius), []));

            // An exact fit shows no scatter, so each point is taken to be as uncertain as was stated. That counts where the curve magnifies it.
            double fitMk = solved.ScatterKelvin is { } scatter ? CoverageFactor * 1000 * scatter * Math.Sqrt(leverage) : statedMk * Math.Sqrt(Math.Max(0, leverage - 1));
            return new UncertaintyPoint(celsius, fitMk, double.Hypot(fitMk, statedMk));
        }

        return solved.ScatterKelvin == null && components.Length == 0 ? null
            : new FitUncertainty(CoverageFactor, components, [.. Enumerable.Range(0, Intervals + 1).Select(step => At(double.Lerp(curve.MinCelsius, curve.MaxCelsius, (double)step / Intervals)))]);
    }
}

using Rtdx.Curves;
using Rtdx.Measurements;
using static Rtdx.Curves.Its90Reference;

namespace Rtdx.Fitting;

/// <param name="subranges">One sub-range, or two.</param>
/// <param name="rtpw">The resistance at the triple point of water, or null to take it from the readings.</param>
internal sealed class Its90Model(Its90Subrange[] subranges, double? rtpw) : FitModel($"ITS-90 sub-range {string.Join(" and ", subranges.Select(subrange => subrange.Number))}")
{
    private const double TriplePointKelvin = 0.002;

    // Each point of the fit, with the sub-range that it helps to determine. Where two overlap, a point is there once for each.
    private readonly Dictionary<CalibrationPoint, Its90Subrange> _owners = [];
    private double _rtpw;

    protected override IEnumerable<Reading> Admit(IReadOnlyList<Reading> readings)
    {
        Reading[] triple = [.. readings.Where(reading => Math.Abs(reading.Celsius - TriplePointCelsius) <= TriplePointKelvin)];
        _rtpw = rtpw ?? (triple.Length > 0
            ? triple.Average(reading => reading.Ohms * Ratio(TriplePointCelsius) / Ratio(reading.Celsius))
            : throw RtdxException.BadInput("there is no row at the triple point of water, 0.01 °C: give the resistance there with --rtpw."));

        (double min, double max) = (subranges[0].MinCelsius, subranges[^1].MaxCelsius);
        (double least, double most) = (subranges[0].LeastCelsius, subranges[^1].MostCelsius);
        Reading[] admitted = [.. readings.Where(reading => reading.Celsius >= least && reading.Celsius <= most)];
        if (admitted.Length < readings.Count)
        {
            Reading first = readings.First(reading => reading.Celsius < least || reading.Celsius > most);
            Warnings.Add($"{readings.Count - admitted.Length} of the readings, the first on line {first.Line}, lie outside {Name} ({min} to {max} °C) and were left out.");
        }

        if (subranges[0].Number != 2 && admitted.Any(reading => reading.Celsius < min - 1 || reading.Celsius > max + 1))
        {
            Warnings.Add($"the readings go a little past {Name} ({min} to {max} °C), so its equation is extrapolated there.");
        }

        return admitted;
    }

    protected override (SavedFit, LeastSquares) Solve(List<CalibrationPoint> points)
    {
        // Every deviation is zero at the triple point, so a point there tells nothing about them.
        foreach (Its90Subrange subrange in subranges)
        {
            CalibrationPoint[] own = [.. points.Where(point => Math.Abs(point.Celsius - TriplePointCelsius) > CalibrationPoint.RepeatKelvin && Belongs(point, subrange))];
            DemandPoints(own.Length, subrange.Terms.Length, $" in sub-range {subrange.Number}, besides the triple point");
            Array.ForEach(own, point => _owners.Add(_owners.ContainsKey(point) ? point with { Readings = [.. point.Readings] } : point, subrange));
        }

        Its90Term[] terms = Its90Subrange.TermsOf(subranges);
        LeastSquares solved = Determined([.. _owners.Keys], Equations(subranges[^1].Number == 6 ? AluminiumRatio(subranges[^1]) : 0));
        if (terms.Zip(solved.Solution).Any(pair => pair.First.Name[0] == 'a' ? Math.Abs(pair.Second) > 0.03 : pair.First.Name[0] == 'b' && Math.Abs(pair.Second) > 0.003))
        {
            Warnings.Add("the deviation is too large for a platinum probe: a point or the resistance at the triple point may be mistyped.");
        }

        Dictionary<string, double> coefficients = terms.Select(term => term.Name).Zip(solved.Solution).Prepend(("rtpw", _rtpw)).ToDictionary();
        var range = new Interval(Math.Min(points[0].Celsius, TriplePointCelsius), Math.Max(points[^1].Celsius, TriplePointCelsius));
        return (new SavedFit("its90", coefficients, range) { Subranges = [.. subranges.Select(subrange => subrange.Number)] }, solved);
    }

    private bool Belongs(CalibrationPoint point, Its90Subrange subrange) =>
        Its90Subrange.At(subranges, point.Ohms / _rtpw) == subrange || (point.Celsius > subrange.MinCelsius - 1 && point.Celsius < subrange.MaxCelsius + 1 && subranges.Any(any => any.Number == 5));

    private Func<CalibrationPoint, Equation> Equations(double aluminiumRatio) => point =>
    {
        Its90Subrange owner = _owners.GetValueOrDefault(point) ?? Its90Subrange.At(subranges, point.Ohms / _rtpw);
        return EquationOf(point, w => subranges.SelectMany(subrange => subrange.Terms.Select(term => subrange == owner ? term.Basis(w, aluminiumRatio) : 0)));
    };

    private Equation EquationOf(CalibrationPoint point, Func<double, IEnumerable<double>> basis) =>
        new([.. basis(point.Ohms / _rtpw)], (point.Ohms / _rtpw) - Ratio(point.Celsius), 1 / RatioPerKelvin(point.Celsius));

    // Sub-range 6 has a term that starts at the probe's own W at the aluminium point, which the points up to there give.
    private double AluminiumRatio(Its90Subrange six)
    {
        CalibrationPoint[] points = [.. _owners.Keys.Where(point => _owners[point] == six)], lower = [.. points.Where(point => point.Celsius < AluminiumCelsius + 1)];
        DemandPoints(lower.Length, 3, " from the triple point up to aluminium");
        DemandPoints(points.Length - lower.Length, 1, " above aluminium");
        Its90Term[] terms = six.Terms[..^1];
        return new Its90Curve(_rtpw, terms, Determined(lower, point => EquationOf(point, w => terms.Select(term => term.Basis(w, 0)))).Solution, 0, AluminiumCelsius).AluminiumRatio;
    }
}

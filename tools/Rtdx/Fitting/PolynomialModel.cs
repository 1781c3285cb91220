using MathNet.Numerics;
using Rtdx.Curves;
using Rtdx.Measurements;

namespace Rtdx.Fitting;

/// <summary>t = c0 + c1 R + c2 R² + ...</summary>
internal sealed class PolynomialModel(int order) : FitModel($"a polynomial of order {order}")
{
    protected override (SavedFit, LeastSquares) Solve(List<CalibrationPoint> points)
    {
        DemandPoints(points.DistinctBy(point => point.Ohms).Count(), order + 1);

        // Powers of R itself are nearly parallel, so the fit is in x = -1 to 1 and is multiplied out afterwards.
        double low = points.Min(point => point.Ohms), high = points.Max(point => point.Ohms);
        var x = new Polynomial(-(high + low) / (high - low), 2 / (high - low));
        LeastSquares solved = Determined(points, point => new Equation([.. Enumerable.Range(0, order + 1).Select(power => Math.Pow(x.Evaluate(point.Ohms), power))], point.Celsius));
        Polynomial inOhms = solved.Solution.Reverse().Aggregate(new Polynomial(0.0), (sum, coefficient) => (sum * x) + coefficient);
        IEnumerable<double> coefficients = inOhms.Coefficients.Concat(new double[order + 1]).Take(order + 1);
        return (new SavedFit("poly", Numbered(coefficients), RangeOf(points)) { Knots = [low, high] }, solved);
    }
}

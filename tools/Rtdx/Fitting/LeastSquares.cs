using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Rtdx.Measurements;

namespace Rtdx.Fitting;

/// <summary>One point's equation: the basis times the unknowns should give the target. The weight turns a miss into kelvins.</summary>
internal readonly record struct Equation(double[] Basis, double Target, double KelvinPerUnit = 1);

/// <summary>A linear least-squares fit, by QR factorisation a block of points at a time, so that memory does not grow with their number.</summary>
internal sealed class LeastSquares
{
    private const int BlockRows = 1024;

    // A point that moves the fit by less than this is within what a calibration scatters, whatever the statistics say.
    private const double LeastSuspectKelvin = 0.02;

    private readonly IReadOnlyList<CalibrationPoint> _points;
    private readonly Func<CalibrationPoint, Equation> _equation;
    private readonly Matrix<double> _triangle;
    private readonly Lazy<Matrix<double>> _inverse;

    public LeastSquares(IReadOnlyList<CalibrationPoint> points, Func<CalibrationPoint, Equation> equation)
    {
        (_points, _equation) = (points, equation);
        int unknowns = equation(points[0]).Basis.Length;
        Matrix<double> reduced = Matrix<double>.Build.Dense(unknowns + 1, unknowns + 1);
        foreach (CalibrationPoint[] block in points.Chunk(BlockRows))
        {
            IEnumerable<double[]> rows = block.Select(equation).Select(row => row.Basis.Append(row.Target).Select(value => value * row.KelvinPerUnit).ToArray());
            reduced = reduced.Stack(Matrix<double>.Build.DenseOfRowArrays(rows)).QR(QRMethod.Thin).R;
        }

        _triangle = reduced.SubMatrix(0, unknowns, 0, unknowns);
        _inverse = new(() => _triangle.Transpose().Inverse());
        ScatterKelvin = points.Count > unknowns ? Math.Abs(reduced[unknowns, unknowns]) / Math.Sqrt(points.Count - unknowns) : null;
        IsDetermined = Enumerable.Range(0, unknowns).All(column => Math.Abs(_triangle[column, column]) > 1e-13 * _triangle.Column(column).L2Norm());
        Solution = IsDetermined ? [.. _triangle.Solve(reduced.Column(unknowns, 0, unknowns))] : new double[unknowns];
    }

    /// <summary>False if the points leave an unknown open.</summary>
    public bool IsDetermined { get; }

    public double[] Solution { get; }

    public int DegreesOfFreedom => _points.Count - Solution.Length;

    /// <summary>The standard deviation of one point, as the residuals show it. Null for an exact fit.</summary>
    public double? ScatterKelvin { get; }

    /// <summary>The variance of the fit at a point, as a share of one point's. This is the unknowns' covariance, propagated to there.</summary>
    public double Leverage(CalibrationPoint point)
    {
        Equation row = _equation(point);
        return Math.Pow((_inverse.Value * Vector<double>.Build.Dense(row.Basis) * row.KelvinPerUnit).L2Norm(), 2);
    }

    /// <summary>Up to three points that the others do not bear out, by the externally studentized residual.</summary>
    public IEnumerable<CalibrationPoint> Outliers(double leastKelvin = LeastSuspectKelvin)
    {
        LeastSquares fit = this;
        for (int found = 0; found < 3 && fit.WorstOutlier(leastKelvin) is { } outlier; found++)
        {
            yield return outlier;
            fit = new LeastSquares([.. fit._points.Where(point => point != outlier)], _equation);
        }
    }

    private static double Dot(double[] one, double[] other)
    {
        double sum = 0;
        for (int index = 0; index < one.Length; index++)
        {
            sum += one[index] * other[index];
        }

        return sum;
    }

    private CalibrationPoint? WorstOutlier(double leastKelvin)
    {
        int freedomLeft = DegreesOfFreedom - 1;
        if (freedomLeft < 1 || !IsDetermined)
        {
            return null;
        }

        // Leaving a point out lowers the sum of squares by miss² / (1 - leverage). Among many points only the largest misses can matter.
        (CalibrationPoint Point, double Miss)[] misses = [.. _points.Select(point => (point, _equation(point) is var row ? row.KelvinPerUnit * (Dot(row.Basis, Solution) - row.Target) : 0))];
        (CalibrationPoint worst, double drop) = misses.OrderByDescending(entry => Math.Abs(entry.Miss)).Take(2000)
            .Select(entry => (entry.Point, Drop: entry.Miss * entry.Miss / Math.Max(1 - Leverage(entry.Point), 1e-12))).MaxBy(entry => entry.Drop);

        // A typing error stands alone. Where a neighbour misses the same way, it is the model that does not fit.
        int at = Array.FindIndex(misses, entry => entry.Point == worst);
        if (new[] { at - 1, at + 1 }.Any(next => next >= 0 && next < misses.Length && misses[next].Miss / misses[at].Miss is > 0.7 and < 1.4))
        {
            return null;
        }

        // Student's t for one false alarm in a hundred fits, and never under 6.
        double scatter = Math.Sqrt(Math.Max(0, misses.Sum(entry => entry.Miss * entry.Miss) - drop) / freedomLeft);
        double limit = freedomLeft > 100 ? 6 : Math.Max(6, MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, freedomLeft, 1 - (0.005 / _points.Count)));
        return Math.Sqrt(drop) > Math.Max(leastKelvin, limit * scatter) ? worst : null;
    }
}

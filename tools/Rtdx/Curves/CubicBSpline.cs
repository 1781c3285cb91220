namespace Rtdx.Curves;

/// <summary>The cubic B-spline basis over a rising list of knots, the first and last of which are its ends. It has two more functions than knots.</summary>
internal sealed class CubicBSpline(double[] knots)
{
    private readonly double[] _padded = [knots[0], knots[0], knots[0], .. knots, knots[^1], knots[^1], knots[^1]];

    public int Count => knots.Length + 2;

    public double Sum(double x, double[] weights)
    {
        double[] values = At(x);
        double sum = 0;
        for (int index = 0; index < values.Length; index++)
        {
            sum += values[index] * weights[index];
        }

        return sum;
    }

    /// <summary>All the basis functions at x, by de Boor's recurrence. Four of them are not zero. Past the ends, the end pieces go on.</summary>
    public double[] At(double x)
    {
        int found = Array.BinarySearch(knots, x);
        int piece = Math.Clamp(found >= 0 ? found : ~found - 1, 0, knots.Length - 2);
        double[] values = new double[Count];
        values[piece] = 1;
        for (int degree = 1; degree <= 3; degree++)
        {
            double carried = 0;
            for (int index = 0; index < degree; index++)
            {
                double right = _padded[piece + 4 + index], left = _padded[piece + 4 + index - degree];
                double share = values[piece + index] / (right - left);
                values[piece + index] = carried + ((right - x) * share);
                carried = (x - left) * share;
            }

            values[piece + degree] = carried;
        }

        return values;
    }
}

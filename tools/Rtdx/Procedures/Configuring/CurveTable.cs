using OpenRtd.Basics;
using OpenRtd.Sensors;
using OpenRtd.Settings;
using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>The rows of the table editor, checked by the firmware's own rules.</summary>
/// <param name="Errors">For each row, what is wrong with it, or null.</param>
/// <param name="Problem">Why the table cannot be used, or null.</param>
/// <param name="Value">The value of the points setting, if it can.</param>
/// <param name="Points">The rows that are numbers, as pairs of °C and Ω.</param>
/// <param name="Line">The curve that the transmitter would follow, in the same pairs.</param>
internal sealed record CurveTable(string?[] Errors, string? Problem, string? Value, double[][] Points, double[][] Line)
{
    private const int SamplesPerInterval = 6;

    // As the firmware has it.
    private const float LeastStep = 0.001f;

    /// <summary>A row that is wholly blank is left out.</summary>
    public static CurveTable Check(TableRow[] rows, bool isCubic)
    {
        string?[] errors = [.. rows.Select(row => IsBlank(row) ? null : ErrorIn(row))];
        int[] sound = [.. Enumerable.Range(0, rows.Length).Where(index => !IsBlank(rows[index]) && errors[index] == null)];
        double[][] points = [.. sound.Select(index => new[] { Number(rows[index].Celsius)!.Value, Number(rows[index].Ohms)!.Value })];
        for (int point = 1; point < points.Length; point++)
        {
            errors[sound[point]] = Turn(points, point, 0, "temperature") ?? Turn(points, point, 1, "resistance");
        }

        int count = rows.Count(row => !IsBlank(row)), firstWrong = Array.FindIndex(errors, error => error != null);
        string? problem = count > TableCurve.MaxPoints ? $"The table has {count} rows, and the limit is {TableCurve.MaxPoints}. Remove {count - TableCurve.MaxPoints}, or paste fewer."
            : firstWrong >= 0 ? $"Row {firstWrong + 1}: {errors[firstWrong]}"
            : count < 2 ? "A table needs at least 2 rows." : null;
        return problem != null
            ? new CurveTable(errors, problem, null, points, [])
            : new CurveTable(errors, null, $"[{string.Join(';', points.Select(point => $"{(float)point[0]}:{(float)point[1]}"))}]", points, Follow(points, isCubic));
    }

    private static bool IsBlank(TableRow row) => string.IsNullOrWhiteSpace(row.Celsius + row.Ohms);

    private static double? Number(string cell) => ConsoleValue.Number(cell.Replace('−', '-'));

    private static string? ErrorIn(TableRow row)
    {
        if (Number(row.Celsius) is not { } celsius || Number(row.Ohms) is not { } ohms)
        {
            (string quantity, string cell) = Number(row.Celsius) == null ? ("temperature", row.Celsius) : ("resistance", row.Ohms);
            return string.IsNullOrWhiteSpace(cell) ? $"The {quantity} is missing." : $"The {quantity} is not a number{(cell.Contains(',', StringComparison.Ordinal) ? " with a decimal point" : "")}.";
        }

        try
        {
            Configuration.SetPoint(new float[2], 0, (float)celsius, (float)ohms);
            return null;
        }
        catch (RefusedException)
        {
            return "A point must lie within -273.15 to 2000 °C, and 0.1 to 1000000 Ω.";
        }
    }

    // Most steps set the direction, so that one wrong row near the top does not put all the others in the wrong.
    private static string? Turn(double[][] points, int point, int column, string quantity)
    {
        float At(int index) => column == 0 ? Units.RoundLevel((float)points[index][0]) : (float)points[index][1];
        int direction = Enumerable.Range(1, points.Length - 1).Sum(index => Math.Sign(At(index) - At(index - 1))) >= 0 ? 1 : -1;
        return (At(point) - At(point - 1)) * direction >= LeastStep ? null : $"The {quantity} must keep {(direction > 0 ? "rising" : "falling")} from the row above.";
    }

    private static double[][] Follow(double[][] points, bool isCubic)
    {
        var curve = new TableCurve([.. points.SelectMany(point => new[] { Units.RoundLevel((float)point[0]), (float)point[1] })], isCubic);
        while (!curve.Prepare())
        {
        }

        IEnumerable<double> resistances = points.Zip(points.Skip(1))
            .SelectMany(interval => Enumerable.Range(0, SamplesPerInterval + 1).Select(sample => double.Lerp(interval.First[1], interval.Second[1], (double)sample / SamplesPerInterval)));
        return [.. resistances.Select(ohms => new[] { curve.Celsius((float)ohms), ohms })];
    }
}

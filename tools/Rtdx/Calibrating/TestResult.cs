using System.Text.Json.Serialization;

namespace Rtdx.Calibrating;

/// <summary>One point's errors, in the transmitter's unit. One that was not measured is null.</summary>
internal sealed record PointResult([property: JsonIgnore] TestPoint Point, double? Input, double? Output, double? Both, bool Passes)
{
    /// <summary>The error of as much of the chain as was measured.</summary>
    [JsonIgnore]
    public double Error => Both ?? Input ?? 0;
}

/// <summary>The verdict on one pass over the points. Each worst error keeps its sign.</summary>
internal sealed record TestResult(bool Passes, double? WorstInput, double? WorstOutput, double? WorstBoth, double? Hysteresis, PointResult[] Errors)
{
    // Past these the current is clamped, as NE43 has it.
    private const double LeastMilliamps = 3.8, MostMilliamps = 20.5;

    // So that a point exactly on a limit is inside it.
    private const double Rounding = 1e-9;

    [JsonIgnore]
    public double Worst => Errors.MaxBy(point => Math.Abs(point.Error))!.Error;

    public static TestResult Of(TestPoint[] points, Instrument instrument, Tolerances tolerances)
    {
        PointResult[] errors = [.. points.Select(point => Judge(point, instrument, tolerances))];
        double? WorstOf(Func<PointResult, double?> error) => errors.Select(error).MaxBy(value => value == null ? -1 : Math.Abs(value.Value));
        return new TestResult(errors.All(point => point.Passes), WorstOf(point => point.Input), WorstOf(point => point.Output), WorstOf(point => point.Both), HysteresisOf(errors), errors);
    }

    public static PointResult Judge(TestPoint point, Instrument instrument, Tolerances tolerances)
    {
        double? Beyond(double? level) => point.Milliamps == null || level == null ? null
            : instrument.LevelAt(point.Milliamps.Value) - instrument.LevelAt(Math.Clamp(instrument.MilliampsAt(level.Value), LeastMilliamps, MostMilliamps));
        bool IsWithin(double? error, Tolerance tolerance) => Math.Abs(error ?? 0) <= tolerance.For(instrument) + Rounding;
        (double? input, double? output, double? both) = (point.Reading - point.Applied, Beyond(point.Reading), Beyond(point.Applied));
        return new PointResult(point, input, output, both, IsWithin(input, tolerances.Input) && IsWithin(output, tolerances.Output) && IsWithin(both, tolerances.Both));
    }

    // The most that the error at one value differs between the way up and the way down.
    private static double? HysteresisOf(PointResult[] errors)
    {
        int Direction(int at) => errors.Length < 2 ? 0 : Math.Sign(errors[Math.Max(at, 1)].Point.Nominal - errors[Math.Max(at, 1) - 1].Point.Nominal);
        var passes = errors.Select((point, at) => (point.Point.Nominal, point.Error, Direction: Direction(at))).ToList();
        return (from up in passes from down in passes where up.Direction > 0 && down.Direction < 0 && up.Nominal == down.Nominal select (double?)Math.Abs(up.Error - down.Error)).Max();
    }
}

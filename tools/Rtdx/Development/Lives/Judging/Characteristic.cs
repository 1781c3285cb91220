namespace Rtdx.Development.Lives.Judging;

/// <summary>From a sensor's resistance to its level: degrees Celsius, or ohms for sensor=ohms. Past its ends it goes straight on.</summary>
internal sealed class Characteristic
{
    private const int Intervals = 1024;

    // In order of rising resistance.
    private readonly double[] _ohms;
    private readonly double[] _levels;

    public Characteristic(Band range, Func<double, double> ohmsAt)
    {
        Range = range;
        _levels = [.. Enumerable.Range(0, Intervals + 1).Select(node => range.Low + (range.Width * node / Intervals))];
        _ohms = [.. _levels.Select(ohmsAt)];
        Array.Sort(_ohms, _levels);
    }

    public Band Range { get; }

    public double LeastOhms => _ohms[0];

    public (double Level, double LevelPerOhm) At(double ohms)
    {
        int found = Array.BinarySearch(_ohms, ohms);
        int node = Math.Clamp(found < 0 ? ~found - 1 : found, 0, Intervals - 1);
        double slope = (_levels[node + 1] - _levels[node]) / (_ohms[node + 1] - _ohms[node]);
        return (_levels[node] + (slope * (ohms - _ohms[node])), Math.Abs(slope));
    }
}

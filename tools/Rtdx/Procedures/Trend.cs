using System.Text;

namespace Rtdx.Procedures;

/// <summary>One reading in a trend. With the status lost, there was none.</summary>
/// <param name="Time">In milliseconds since 1970.</param>
/// <param name="Value">Null in a failure.</param>
/// <param name="Sensors">Each input's value, if there are two.</param>
/// <param name="Current">In mA.</param>
/// <param name="Status">As read gives it.</param>
/// <param name="Unit">Of the values.</param>
/// <param name="Tag">That of the transmitter at the time.</param>
internal sealed record Sample(long Time, double? Value, double?[] Sensors, double? Current, string Status, string Unit, string Tag = "")
{
    /// <summary>Whether the value is one input less the other, which in another unit takes no offset.</summary>
    public bool IsDifference { get; init; }
}

internal sealed record TrendEvent(long Time, string Text);

/// <summary>The last week's readings in bounded memory. Older ones are thinned to their extremes and failures.</summary>
internal sealed class Trend
{
    public const long LongestMs = 7 * 24 * 3_600_000L;

    private const int MostRecent = 7200;
    private const long OlderStepMs = 60_000;
    private const int MostOlder = 3 * (int)(LongestMs / OlderStepMs);
    private const int MostEvents = 500;
    private const int ShownSteps = 400;

    private readonly Lock _lock = new();
    private readonly Queue<Sample> _recent = [];
    private readonly Queue<Sample> _older = [];
    private readonly Queue<TrendEvent> _events = [];
    private Sample[] _thinning = [];
    private Sample? _latest;

    /// <summary>After a longer pause than that, as when this computer was asleep, the time between is shown as unknown.</summary>
    public void Add(Sample sample, TimeSpan longestPause)
    {
        if (_latest is { } latest && sample.Time - latest.Time > longestPause.TotalMilliseconds)
        {
            Add(new Sample(latest.Time + 1, null, [], null, "lost", latest.Unit, latest.Tag));
        }

        Add(sample);
    }

    public void Add(Sample sample)
    {
        lock (_lock)
        {
            _latest = sample;
            _recent.Enqueue(sample);
            if (_recent.Count > MostRecent && _recent.Dequeue() is var old)
            {
                bool isSameStep = _thinning.Length == 0 || _thinning[0].Time / OlderStepMs == old.Time / OlderStepMs;
                Array.ForEach(isSameStep ? [] : _thinning, _older.Enqueue);
                _thinning = isSameStep ? Notable([.. _thinning, old]) : [old];
            }

            while (_older.Count > MostOlder || (_older.Count > 0 && sample.Time - _older.Peek().Time > LongestMs))
            {
                _older.Dequeue();
            }
        }
    }

    public void Mark(TrendEvent happened)
    {
        lock (_lock)
        {
            _events.Enqueue(happened);
            _ = _events.Count > MostEvents && _events.TryDequeue(out _);
        }
    }

    /// <summary>No more than a chart can show.</summary>
    public (Sample[] Samples, TrendEvent[] Events) Since(long fromMs, long toMs)
    {
        long stepMs = Math.Max(1, (toMs - fromMs) / ShownSteps);
        (Sample[] samples, TrendEvent[] events) = All();
        return ([.. samples.Where(sample => sample.Time >= fromMs).GroupBy(sample => sample.Time / stepMs).SelectMany(step => Notable([.. step]))], [.. events.Where(happened => happened.Time >= fromMs)]);
    }

    /// <summary>With the headings of rtdx monitor's log, so that it can be replayed.</summary>
    public string ToCsv()
    {
        (Sample[] samples, TrendEvent[] events) = All();
        ILookup<long, string> happened = events.ToLookup(one => one.Time, one => one.Text);
        var csv = new StringBuilder("time,tag,temperature,unit,current_ma,status,input1,input2,event\n");
        foreach (Sample sample in samples)
        {
            csv.Append(null, $"{DateTimeOffset.FromUnixTimeMilliseconds(sample.Time).ToLocalTime():yyyy-MM-ddTHH:mm:ss.fffzzz},{Text.CsvCell(sample.Tag)},{sample.Value:F3},{Text.CsvCell(sample.Unit)},{sample.Current:F3},")
                .Append(null, $"{Text.CsvCell(sample.Status)},{sample.Sensors.ElementAtOrDefault(0):F3},{sample.Sensors.ElementAtOrDefault(1):F3},{Text.CsvCell(string.Join("; ", happened[sample.Time]))}\n");
        }

        return csv.ToString();
    }

    private static Sample[] Notable(Sample[] samples) =>
    [
        .. new[] { samples.MinBy(sample => sample.Value), samples.MaxBy(sample => sample.Value), Array.Find(samples, sample => sample.Value == null) }.OfType<Sample>().Distinct().OrderBy(sample => sample.Time),
    ];

    private (Sample[], TrendEvent[]) All()
    {
        lock (_lock)
        {
            return ([.. _older, .. _thinning, .. _recent], [.. _events]);
        }
    }
}

using System.Diagnostics;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

internal sealed record Cause(string Name, string Advice);

/// <summary>A transmitter as it was last seen.</summary>
internal sealed record Snapshot(LiveReading Reading, double? Value, double?[] Sensors, Cause[] Causes, Hookup[] Hookups, Dictionary<string, string> Facts, double AgeSeconds = 0);

/// <summary>Reads a transmitter twice a second, keeps its trend, and holds a loop test only while somebody is watching.</summary>
internal sealed class LiveWatch : IDisposable
{
    private const int PeriodMs = 500;
    private const int PollsPerStatus = 4, PollsPerSettings = 20;

    // A loop test is asked for a minute at a time, so that it soon ends even if rtdx is killed.
    private const int LeaseSeconds = 60;

    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(20), LongestTest = TimeSpan.FromMinutes(10), LeastPatience = TimeSpan.FromSeconds(3);

    private readonly SharedTransmitter _transmitter;
    private readonly TimeSpan _absence;
    private readonly CancellationTokenSource _stop = new();
    private readonly Thread _thread;
    private volatile Seen? _seen;
    private volatile string? _problem = "connecting";
    private (double Milliamps, long From, long Renewed)? _test;
    private OrderedDictionary<string, string> _settings = [];
    private List<string> _status = [];
    private long _watchedAt = Stopwatch.GetTimestamp();
    private int _polls;

    /// <param name="transmitter">What to watch.</param>
    /// <param name="absence">How long nobody may look before a loop test is ended.</param>
    public LiveWatch(SharedTransmitter transmitter, TimeSpan absence)
    {
        (_transmitter, _absence) = (transmitter, absence);
        _thread = new Thread(Run) { IsBackground = true };
        _thread.Start();
    }

    public Trend Trend { get; } = new();

    public static long NowMs => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    /// <summary>The snapshot only while it is fresh, and otherwise the reason. The tag outlasts it.</summary>
    public (Snapshot? Live, string? Problem, string Tag) Look()
    {
        Interlocked.Exchange(ref _watchedAt, Stopwatch.GetTimestamp());
        (Seen? seen, string? problem) = (_seen, _problem);
        problem ??= Stopwatch.GetElapsedTime(seen!.At) > LeastPatience + (3 * seen.Took) ? "the transmitter is busy, or slow to answer" : null;
        return (problem == null ? seen!.Snapshot with { AgeSeconds = Stopwatch.GetElapsedTime(seen.At).TotalSeconds } : null, problem, seen?.Snapshot.Facts.GetValueOrDefault("tag") ?? "");
    }

    /// <summary>Runs a procedure that may change the transmitter, and then looks at everything again.</summary>
    public T Change<T>(Func<TransmitterClient, T> procedure) => _transmitter.Use(transmitter =>
    {
        _polls = 0;
        return procedure(transmitter);
    });

    /// <summary>Fixes the loop current, or with null ends that.</summary>
    public void TestLoop(double? milliamps) => Change(transmitter =>
    {
        transmitter.Ask(milliamps == null ? "test off" : $"test current={milliamps} seconds={LeaseSeconds}");
        return _test = milliamps == null ? null : (milliamps.Value, Stopwatch.GetTimestamp(), Stopwatch.GetTimestamp());
    });

    public void Dispose()
    {
        _stop.Cancel();
        _thread.Join();
        _stop.Dispose();
    }

    private static IEnumerable<string> Changes(Snapshot? before, Snapshot after)
    {
        static string[] Names(Snapshot? snapshot) => [.. (snapshot?.Causes ?? []).Select(cause => cause.Name).Where(name => name != "starting")];
        return Names(after).Except(Names(before)).Concat(Names(before).Except(Names(after)).Select(name => name + " ended"));
    }

    private void Run()
    {
        do
        {
            try
            {
                _transmitter.Use(Poll);
            }
            catch (RtdxException lost)
            {
                long now = NowMs;
                Trend.Add(new Sample(now, null, [], null, "lost", _seen?.Snapshot.Reading.Unit ?? ""));
                if (_problem == null)
                {
                    Trend.Mark(new TrendEvent(now, "link lost"));
                }

                (_problem, _polls) = (lost.Message, 0);
            }
        }
        while (!_stop.Token.WaitHandle.WaitOne(PeriodMs));
    }

    private bool Poll(TransmitterClient transmitter)
    {
        long began = Stopwatch.GetTimestamp();
        KeepTest(transmitter);

        // The reading comes first, so that its causes are never older than it.
        LiveReading reading = LiveReading.Take(transmitter, out _);
        (long readAt, long now, Snapshot? before) = (Stopwatch.GetTimestamp(), NowMs, _seen?.Snapshot);
        if (_polls % PollsPerSettings == 0 || reading.Unit != before?.Reading.Unit)
        {
            _settings = transmitter.AskForPairs("get tag sensor wires lrv urv");
        }

        if (_polls++ % PollsPerStatus == 0 || reading.Status != before?.Reading.Status)
        {
            _status = transmitter.Ask("status");
        }

        Snapshot snapshot = Describe(reading);
        Trend.Add(new Sample(now, reading.Value, reading.Sensors, reading.Current, reading.Status, reading.Unit));
        foreach (string text in Changes(before, snapshot).Concat(before != null && _problem != null ? ["link back"] : []))
        {
            Trend.Mark(new TrendEvent(now, text));
        }

        // A poll that reads everything takes longest, and the next such must not count as late.
        _seen = new Seen(snapshot, readAt, new[] { Stopwatch.GetElapsedTime(began), 0.95 * (_seen?.Took ?? TimeSpan.Zero) }.Max());
        _problem = null;
        return true;
    }

    private Snapshot Describe(LiveReading reading)
    {
        string[][] lines = [.. _status.Select(line => line.Split('=', 2))];
        return new Snapshot(
            reading,
            reading.Value,
            reading.Sensors,
            [
                .. lines.Where(pair => pair[0].EndsWith("cause", StringComparison.Ordinal) || pair[0] == "blind-spot").DistinctBy(pair => pair[^1]).Select(pair => (Key: pair[0], Words: pair[^1].Split(": ", 2)))
                    .Select(cause => new Cause(cause.Key == "cause" ? cause.Words[0] : $"{cause.Key.Replace("-cause", "", StringComparison.Ordinal)} {cause.Words[0]}", cause.Words[^1])),
            ],
            Hookup.Of(_status, int.TryParse(_settings.GetValueOrDefault("wires"), out int wires) ? wires : 4),
            _settings.Select(pair => (pair.Key, Value: ConsoleValue.Plain(pair.Key, pair.Value))).Concat(lines.Select(pair => (Key: pair[0], Value: pair[^1]))).DistinctBy(pair => pair.Key).ToDictionary());
    }

    // A test that a failure or somebody else has ended is not started again.
    private void KeepTest(TransmitterClient transmitter)
    {
        if (Stopwatch.GetElapsedTime(Interlocked.Read(ref _watchedAt)) > _absence || (_test is { } running && Stopwatch.GetElapsedTime(running.From) > LongestTest))
        {
            _transmitter.EndOwnTest();
            _test = null;
        }
        else if (_test is { } test && Stopwatch.GetElapsedTime(test.Renewed) > Renewal)
        {
            _test = null;
            if (transmitter.IsTestingLoop())
            {
                transmitter.Ask($"test current={test.Milliamps} seconds={LeaseSeconds}");
                _test = test with { Renewed = Stopwatch.GetTimestamp() };
            }
        }
    }

    private sealed record Seen(Snapshot Snapshot, long At, TimeSpan Took);
}

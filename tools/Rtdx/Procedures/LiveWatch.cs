using System.Diagnostics;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

internal sealed record Cause(string Name, string Advice);

/// <summary>A transmitter as it was last seen.</summary>
internal sealed record Snapshot(LiveReading Reading, double? Value, double?[] Sensors, Cause[] Causes, Hookup[] Hookups, Dictionary<string, string> Facts, double AgeSeconds = 0);

/// <summary>Reads a transmitter twice a second, keeps its trend, and holds a loop test only while somebody is watching.</summary>
internal sealed class LiveWatch : IDisposable
{
    /// <summary>The problem while a reading is overdue, and none has failed.</summary>
    public const string Busy = "the transmitter is busy, or slow to answer";

    private const int PeriodMs = 500;
    private const int PollsPerStatus = 4, PollsPerSettings = 20;

    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(3), LeastGap = TimeSpan.FromSeconds(10);

    private readonly Binding _shown;
    private readonly SharedTransmitter _transmitter;
    private readonly TimeSpan _absence;
    private readonly Func<bool> _saysItIsVirtual;
    private readonly CancellationTokenSource _stop = new();
    private readonly Thread _thread;
    private volatile Seen? _seen;
    private volatile string? _problem = "connecting";
    private LoopTest? _test;
    private OrderedDictionary<string, string> _settings = [];
    private List<string> _status = [];
    private long _watchedAt = Stopwatch.GetTimestamp();
    private int _polls;
    private bool _hasMoved;

    /// <param name="transmitter">What to watch.</param>
    /// <param name="absence">How long nobody may look before a loop test is ended.</param>
    /// <param name="saysItIsVirtual">Asks it.</param>
    public LiveWatch(SharedTransmitter transmitter, TimeSpan absence, Func<bool> saysItIsVirtual)
    {
        (_transmitter, _absence, _saysItIsVirtual) = (transmitter, absence, saysItIsVirtual);
        _shown = new Binding(transmitter, null, holdsSettings: false) { Follows = Follow };
        _thread = new Thread(Run) { IsBackground = true };
        _thread.Start();
    }

    public Trend Trend { get; } = new();

    /// <summary>Null until it has answered.</summary>
    public bool? IsVirtual { get; private set; }

    /// <summary>How often another transmitter, or what may be one, has answered in its place.</summary>
    public int Moves { get; private set; }

    /// <summary>Whether a loop test that was begun here may still be on.</summary>
    public bool IsTestingLoop => _test != null;

    public static long NowMs => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    /// <summary>The snapshot only while it is fresh, and otherwise the reason. The tag outlasts it.</summary>
    public (Snapshot? Live, string? Problem, string Tag) Look()
    {
        Interlocked.Exchange(ref _watchedAt, Stopwatch.GetTimestamp());
        (Seen? seen, string? problem) = (_seen, _problem);
        problem ??= Stopwatch.GetElapsedTime(seen!.At) > LeastPatience + (3 * seen.Took) ? Busy : null;
        return (problem == null ? seen!.Snapshot with { AgeSeconds = Stopwatch.GetElapsedTime(seen.At).TotalSeconds } : null, problem, seen?.Snapshot.Facts.GetValueOrDefault("tag") ?? "");
    }

    /// <summary>Runs a procedure that may change the transmitter, and then looks at everything again.</summary>
    /// <param name="reviewed">The transmitter that it was reviewed on. Null is the one that is shown.</param>
    /// <param name="procedure">It gets a client that writes to no other.</param>
    public T Change<T>(Binding? reviewed, Func<TransmitterClient, T> procedure) => _transmitter.Use(transmitter =>
    {
        _polls = 0;
        Binding binding = transmitter.Binding = reviewed ?? _shown.Copy();
        binding.Check();
        Sighting? before = binding.Seen;
        T result = procedure(transmitter);
        _shown.Learn(before, binding.Seen);
        return result;
    });

    /// <summary>Fixes the loop current, or with null ends that. Call it from <see cref="Change"/>.</summary>
    public void TestLoop(TransmitterClient transmitter, double? milliamps)
    {
        if (milliamps == null)
        {
            transmitter.Ask("test off");
        }

        _test = milliamps == null ? null : new LoopTest(transmitter, milliamps.Value);
    }

    public void Dispose()
    {
        _stop.Cancel();
        _thread.Join();
        _stop.Dispose();
        _test = _test?.TryToEnd() == false ? _test : null;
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
                Trend.Add(new Sample(now, null, [], null, "lost", _seen?.Snapshot.Reading.Unit ?? "", _shown.Tag));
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
        bool isWatched = Stopwatch.GetElapsedTime(Interlocked.Read(ref _watchedAt)) <= _absence;
        _test = _test?.Keep(isWatched) == true ? _test : null;

        // The reading comes first, so that its causes are never older than it.
        LiveReading reading = LiveReading.Take(transmitter, out _);
        (long readAt, long now, Snapshot? before) = (Stopwatch.GetTimestamp(), NowMs, _seen?.Snapshot);
        _hasMoved = false;
        _shown.Glance();
        if (_hasMoved)
        {
            // That reading may be of either.
            return false;
        }

        if (_polls % PollsPerSettings == 0 || reading.Unit != before?.Reading.Unit || _shown.Tag != before.Facts.GetValueOrDefault("tag"))
        {
            // Firmware that knows only one input has no output setting.
            _settings = transmitter.AskForPairs("get tag sensor wires lrv urv" + (reading.Sensors.Length > 0 ? " output" : ""));
            IsVirtual = _saysItIsVirtual();
        }

        if (_polls++ % PollsPerStatus == 0 || reading.Status != before?.Reading.Status)
        {
            _status = transmitter.Ask("status");
        }

        Snapshot snapshot = Describe(reading);
        var sample = new Sample(now, reading.Value, reading.Sensors, reading.Current, reading.Status, reading.Unit, _shown.Tag) { IsDifference = _settings.GetValueOrDefault("output") == "difference" };
        Trend.Add(sample, LeastGap + (3 * (_seen?.Took ?? TimeSpan.Zero)));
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

    // The line is broken, so that two transmitters do not look like one process.
    private void Follow(Recognition found)
    {
        long now = NowMs;
        Trend.Add(new Sample(now, null, [], null, "lost", _seen?.Snapshot.Reading.Unit ?? "", _shown.Tag));
        Trend.Mark(new TrendEvent(now, found.Likeness == Likeness.Other ? "another transmitter" : "perhaps another transmitter"));
        (_hasMoved, _polls) = (true, 0);
        Moves++;
    }

    private sealed record Seen(Snapshot Snapshot, long At, TimeSpan Took);
}

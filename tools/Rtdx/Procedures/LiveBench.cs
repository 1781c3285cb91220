using System.Diagnostics;
using OpenRtd.Simulator;
using Rtdx.Links;
using Rtdx.Logs;
using Rtdx.Simulation;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>One probe on the bench, as its controls show it.</summary>
internal sealed record BenchProbe(double Celsius, double Noise, double Ripple, int Wires, double LeadOhms, string Fault, double Ohms, double ReferenceOhms);

internal sealed record BenchView(double Milliamps, BenchProbe[] Probes, double? Played);

/// <summary>A bench that follows the wall clock and its transmitter's settings, with controls that a page can work. Its time is brought up to date whenever it is used.</summary>
internal sealed class LiveBench : ILink
{
    // After the desktop has been suspended, lost time is dropped rather than made up.
    private const int MostCatchUpMs = 2000;

    // Enough for a first reading.
    private const int StartUpMs = 1000;

    // A log that is longer than this is played faster, so that it can be watched.
    private const double LongestPlayMs = 120_000;

    private static readonly string[] Controls = ["temp", "noise", "ripple", "spikes", "wires", "lead", "lead1", "fault", "offset", "dac-gain", "dac-offset", "jumper"];

    private readonly Bench _bench;
    private readonly BenchFitter _fitter;
    private readonly Lock _lock = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly string[] _faults = ["none", "none"];
    private long _simulatedMs;
    private (LogRow[] Rows, long FromMs, int Row)? _play;

    public LiveBench(Bench bench)
    {
        _bench = bench;
        _fitter = new BenchFitter(bench);
        for (int ms = 0; ms < StartUpMs; ms++)
        {
            Step();
        }
    }

    public static IEnumerable<Cause> Faults => BenchFault.All().Select(fault => new Cause(fault.Name, fault.Description));

    public string Session { get; } = $"{Guid.NewGuid():N}";

    public List<string> Exchange(string command)
    {
        lock (_lock)
        {
            CatchUp();
            using var link = new BenchLink(_bench);
            List<string> reply = link.Exchange(command);
            _fitter.Follow();
            return reply;
        }
    }

    public BenchView View()
    {
        lock (_lock)
        {
            CatchUp();
            _faults[0] = _faults[0] == "hang" && !_bench.Hung ? "none" : _faults[0];
            BenchProbe Of(BenchInput input, string fault) => new(
                input.Probe.Celsius, input.Converter.NoiseCounts, input.Probe.Disturbance.RippleKelvin, input.Circuit.Wires, input.Circuit.Leads[0], fault, input.Probe.Ohms, input.Circuit.Rref);
            return new BenchView(_bench.LoopMilliamps, [Of(_bench.First, _faults[0]), Of(_bench.Second, _faults[1])], _play is { } play ? ShareOf(play.Rows, play.FromMs) : null);
        }
    }

    /// <summary>Sets one of the bench's words, on one probe or on both.</summary>
    public void Set(string control, string value, int? probe)
    {
        string word = Controls.Contains(control) ? ConsoleValue.Assignment(control, value) : throw RtdxException.Usage($"the bench has no control {Text.Quote(control)}.");
        lock (_lock)
        {
            int[] probes = probe is 1 or 2 ? [probe.Value] : [1, 2];
            new TransmitterClient(this).Ask("bench " + string.Join(' ', probes.Select(number => $"probe={number} {word}")));
            _play = control == "temp" ? null : _play;
            bool isOverAtOnce = Faults.Any(fault => fault.Name == value && fault.Advice.StartsWith("once", StringComparison.Ordinal));
            foreach (int number in probes.Where(_ => control == "fault"))
            {
                _faults[number - 1] = isOverAtOnce ? "none" : value;
            }
        }
    }

    /// <summary>Gives it the hookup and the element that the settings expect, whatever its controls have done to them.</summary>
    public void Refit()
    {
        lock (_lock)
        {
            _fitter.Refit();
        }
    }

    /// <summary>Makes both probes follow a log from now on.</summary>
    public void Play(ProcessLog log)
    {
        lock (_lock)
        {
            CatchUp();
            _play = (log.Rows, _simulatedMs, 0);
        }
    }

    /// <summary>In place of a decade box.</summary>
    public void PutProbesBack()
    {
        lock (_lock)
        {
            Array.ForEach([_bench.Probe, _bench.Second.Probe], probe => probe.Celsius = probe.Celsius);
        }
    }

    public void Dispose()
    {
    }

    private double ShareOf(LogRow[] rows, long fromMs) => (_simulatedMs - fromMs) / Math.Clamp(rows[^1].Ms - rows[0].Ms, 1, LongestPlayMs);

    private void CatchUp()
    {
        long nowMs = _clock.ElapsedMilliseconds;
        for (_simulatedMs = Math.Max(_simulatedMs, nowMs - MostCatchUpMs); _simulatedMs < nowMs; _simulatedMs++)
        {
            FollowTheLog();
            Step();
        }
    }

    // The settings also change by themselves, as they are loaded after a restart.
    private void Step()
    {
        _fitter.Follow();
        _bench.Wait(1);
    }

    private void FollowTheLog()
    {
        if (_play is not var (rows, fromMs, row))
        {
            return;
        }

        double share = Math.Min(1, ShareOf(rows, fromMs)), atMs = double.Lerp(rows[0].Ms, rows[^1].Ms, share);
        while (row < rows.Length - 2 && rows[row + 1].Ms < atMs)
        {
            row++;
        }

        (LogRow from, LogRow to) = (rows[row], rows[row + 1]);
        double value = from.IsOhms == to.IsOhms && to.Ms > from.Ms ? double.Lerp(from.Value, to.Value, (atMs - from.Ms) / (to.Ms - from.Ms)) : from.Value;
        foreach (Probe probe in (Probe[])[_bench.Probe, _bench.Second.Probe])
        {
            _ = from.IsOhms ? probe.Ohms = value : probe.Celsius = Math.Clamp(value, -240, 1000);
        }

        _play = share < 1 ? (rows, fromMs, row) : null;
    }
}

using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using Rtdx.Transmitters;
using Spectre.Console;

namespace Rtdx.CommandLine;

internal sealed class MonitorCommand : PortCommand
{
    private const string CsvHeading = "time,tag,temperature,unit,ohms,current_ma,status";

    private readonly Option<double?> _interval;
    private readonly Option<double?> _count;
    private readonly Option<string> _csv;

    public MonitorCommand()
        : base("monitor", "Show readings live, with a trend, until Ctrl+C. Into a pipe it prints a line each.", ["monitor --port /dev/ttyUSB0", "monitor --port /dev/ttyUSB0 --interval 10 --csv oven.csv"])
    {
        _interval = Number("--interval", "Seconds between readings.", 0.02, 86400, 1);
        _count = Number("--count", "Stop after this many.", 1, int.MaxValue, whole: true);
        _csv = Word("--csv", "FILE", "Also add each reading to this log.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        using TransmitterClient transmitter = Connect(parsed);
        using StreamWriter? log = parsed.GetValue(_csv) is { } path ? OpenLog(path) : null;
        string tag = ConsoleValue.Plain("tag", transmitter.AskForPairs("get tag").GetValueOrDefault("tag", ""));
        void Watch(Action<string, LiveReading, string> show) => Repeat(parsed, () =>
        {
            LiveReading reading = LiveReading.Take(transmitter, out string line);
            string time = DateTimeOffset.Now.ToString("yyyy-MM-ddTHH:mm:ss.fffzzz", CultureInfo.InvariantCulture);
            log?.WriteLine($"{time},{Text.CsvCell(tag)},{reading.Temperature:F3},{Text.CsvCell(reading.Unit)},{reading.Ohms:F3},{reading.Current:F3},{Text.CsvCell(reading.Status)}");
            show(time, reading, line);
        });

        if (terminal.IsScreen && !WantsJson(parsed))
        {
            var display = new MonitorDisplay(tag);
            AnsiConsole.Live(new Spectre.Console.Text("")).Start(screen => Watch((_, reading, _) => screen.UpdateTarget(
                display.Add(reading, reading.Status == "good" ? null : transmitter.AskForPairs("status").GetValueOrDefault("cause"), AnsiConsole.Profile.Width))));
        }
        else
        {
            Watch((time, reading, line) => terminal.Out.WriteLine(WantsJson(parsed)
                ? Json.Format(new { time, reading.Temperature, reading.Unit, reading.Ohms, reading.Current, reading.Status }, oneLine: true)
                : $"{time} {line}"));
        }

        return ExitCode.Success;
    }

    // An earlier log is continued, and any other file is left alone.
    private static StreamWriter OpenLog(string path)
    {
        string? first = File.Exists(path) ? File.ReadLines(path).FirstOrDefault() : null;
        if (path.Length == 0 || first is not (null or CsvHeading))
        {
            throw RtdxException.BadInput($"{Text.Quote(path)} is not a monitor log: choose another name.");
        }

        var log = new StreamWriter(path, append: true) { AutoFlush = true };
        log.Write(first == null ? CsvHeading + log.NewLine : "");
        return log;
    }

    private void Repeat(ParseResult parsed, Action step)
    {
        using var stop = new ManualResetEventSlim();
        using var interrupt = System.Runtime.InteropServices.PosixSignalRegistration.Create(System.Runtime.InteropServices.PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            stop.Set();
        });

        // Readings are due at fixed times, so that a long log does not drift. One that is missed is not made up.
        var watch = Stopwatch.StartNew();
        double interval = parsed.GetValue(_interval)!.Value;
        for (double left = parsed.GetValue(_count) ?? double.PositiveInfinity; !stop.IsSet; stop.Wait(TimeSpan.FromSeconds(interval - (watch.Elapsed.TotalSeconds % interval) + 0.001)))
        {
            step();
            if (--left == 0)
            {
                return;
            }
        }
    }
}

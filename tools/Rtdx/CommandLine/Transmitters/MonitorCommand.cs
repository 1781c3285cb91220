using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using Rtdx.Links;
using Rtdx.Transmitters;
using Spectre.Console;

namespace Rtdx.CommandLine;

internal sealed class MonitorCommand : PortCommand
{
    private static readonly TimeSpan BetweenTriesInAnOutage = TimeSpan.FromSeconds(0.5);

    private readonly Option<double?> _interval;
    private readonly Option<double?> _count;
    private readonly Option<string> _csv;
    private readonly Option<bool> _same;

    public MonitorCommand()
        : base("monitor", "Show readings live, with a trend, until Ctrl+C. Into a pipe it prints a line each.", ["monitor --port /dev/ttyUSB0", "monitor --port /dev/ttyUSB0 --interval 10 --csv oven.csv"])
    {
        _interval = Number("--interval", "Seconds between readings.", 0.02, 86400, 1);
        _count = Number("--count", "Stop after this many.", 1, int.MaxValue, whole: true);
        _csv = Word("--csv", "FILE", "Also add each reading to this log.");
        _same = Flag("--same-transmitter", "Go on where a restart of this transmitter cannot be told from a change to another.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        using IWatch watch = Open(parsed, terminal);
        MonitorLog? log = parsed.GetValue(_csv) is { } path ? new MonitorLog(path, terminal.Note) : null;
        void Watch(Action<string, LiveReading, string> show, Action showOutage) => Repeat(parsed, () =>
        {
            if (watch.Take() is not var (reading, line))
            {
                showOutage();
                return false;
            }

            string time = DateTimeOffset.Now.ToString("yyyy-MM-ddTHH:mm:ss.fffzzz", CultureInfo.InvariantCulture);
            log?.Add(time, watch.Tag, reading);
            show(time, reading, line);
            return true;
        });

        if (terminal.IsScreen && !WantsJson(parsed))
        {
            var display = new MonitorDisplay(watch.Tag);
            AnsiConsole.Live(new Spectre.Console.Text("")).Start(screen => Watch(
                (_, reading, _) => screen.UpdateTarget(display.Add(reading, reading.Status == "good" ? null : watch.AskForCause(), AnsiConsole.Profile.Width)),
                () => screen.UpdateTarget(new Markup("[red]no answer[/]"))));
        }
        else
        {
            Watch(
                (time, reading, line) => terminal.Out.WriteLine(WantsJson(parsed)
                    ? Json.Format(new { time, reading.Temperature, reading.Unit, reading.Ohms, reading.Current, reading.Status }, oneLine: true)
                    : $"{time} {line}"),
                showOutage: () => { });
        }

        log?.Finish();
        return ExitCode.Success;
    }

    private IWatch Open(ParseResult parsed, Terminal terminal)
    {
        bool Vouches(string doubt)
        {
            terminal.Note(parsed.GetValue(_same) ? $"taken for the same transmitter, although {doubt}." : "if the cable is never moved, --same-transmitter goes on through this.");
            return parsed.GetValue(_same);
        }

        LinkAddress address = AddressOf(parsed);
        return address.Kind == LinkKind.Console
            ? ConsoleWatch.Open(Connect(parsed), Vouches)
            : new HartWatch(() => new HartReader(address.OpenMaster(), address.PollingAddress), Vouches, terminal.Note);
    }

    private void Repeat(ParseResult parsed, Func<bool> tryReading)
    {
        using var stop = new ManualResetEventSlim();
        using var interrupt = System.Runtime.InteropServices.PosixSignalRegistration.Create(System.Runtime.InteropServices.PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = true;
            stop.Set();
        });

        // Readings are due at fixed times, so that a long log does not drift. One that is late is taken at once, and one that is missed is not made up.
        var watch = Stopwatch.StartNew();
        double interval = parsed.GetValue(_interval)!.Value;
        for (double left = parsed.GetValue(_count) ?? double.PositiveInfinity; !stop.IsSet;)
        {
            double nextSeconds = (Math.Floor(watch.Elapsed.TotalSeconds / interval) + 1) * interval;
            bool wasTaken = tryReading();
            if (wasTaken && --left == 0)
            {
                return;
            }

            stop.Wait(wasTaken ? TimeSpan.FromSeconds(Math.Max(0, nextSeconds - watch.Elapsed.TotalSeconds) + 0.001) : BetweenTriesInAnOutage);
        }
    }
}

using System.Globalization;
using System.Text;
using OpenRtd.Simulator;
using Rtdx.Links;
using Rtdx.Transmitters;

namespace Rtdx.Development.Timing;

/// <summary>Runs the <see cref="Workload"/> at the expected speed, and makes the tables of docs/design/performance.md. It needs <see cref="Woven"/> code.</summary>
internal sealed class TimingReport
{
    /// <summary>The longest slice in ms, at the expected speed and a write to flash aside. That loses one sample at most.</summary>
    public const int MostGap = 40;

    /// <summary>The DAC's watchdog is 400 ms.</summary>
    public const int MostDacSilenceMs = 250;

    // Two inputs must leave time for the ports.
    private const int MostCycleMs = 5;

    // The selector's share of a cycle, and the DAC161S997's on its slow bus.
    private const double SecondInputMs = 1.5;
    private const double Dac161S997Ms = 1.5;

    // What a start takes longer: for two inputs to check their jumpers, and for the puck's filter to settle.
    private const int JumperChecksMs = 100;
    private const int PuckSettlingMs = 170;

    private readonly StringBuilder _work = new("| Work | Longest slice, ms | DAC unwritten, ms |\n|---|---|---|\n");
    private readonly StringBuilder _figures = new("| Figure | Measured | Target |\n|---|---|---|\n");
    private readonly StringBuilder _profiles = new();
    private readonly List<string> _misses = [];
    private readonly SlowProcessor _processor = new(ProcessorSpeed.Expected);
    private readonly SlowMasters _masters;
    private readonly string _fitted;
    private readonly bool _hasTwoInputs;
    private readonly double _mostCycleMs;

    // With soldered jumpers on 3 wires, each of two inputs has to check them first.
    private readonly int _laterStartMs;
    private double _longestSliceMs;

    private TimingReport(Build build, string output)
    {
        if (build.IsPuck && output.Length > 0)
        {
            throw RtdxException.Usage("the puck has no second input, so --output does not go with --build puck.");
        }

        build.Fit(Bench, 3);
        Duplex? duplex = output.Length == 0 ? null : new Duplex(output);
        _hasTwoInputs = duplex != null;
        _mostCycleMs = MostCycleMs + (_hasTwoInputs ? SecondInputMs : 0) + (build.Dac == Build.Reference.Dac ? 0 : Dac161S997Ms);
        _laterStartMs = (_hasTwoInputs && !build.HasSwitches ? JumperChecksMs : 0) + (build.IsPuck ? PuckSettlingMs : 0);
        duplex?.Follow(Bench);
        Type(_fitted = $"set {build.Settings} {duplex?.Settings}");
        _masters = new SlowMasters(_processor, () => Bench.Wait(1)) { AsksAgainAfterAGap = true };
    }

    private Bench Bench => _processor.Bench;

    /// <summary>The text, and the targets that were missed. An empty output means one input. Profiled code puts its profiles first.</summary>
    public static (string Text, string[] Misses) Make(string build, string output)
    {
        var report = new TimingReport(Build.Named(build), output);
        report.MeasureSignals();
        report.MeasureSensors();
        report.MeasureConsole();
        report.MeasureHart();
        if (!report.Bench.IsPuck)
        {
            report.MeasureModbus();
        }

        report.Measure("`reset factory`", () => report.Type("reset factory"));
        return ($"{report._profiles}{report._work}\n{report._figures}\nlongest-gap={Math.Ceiling(report._longestSliceMs)}\n", [.. report._misses]);
    }

    private void MeasureSignals()
    {
        Type("set urv=400 damping=0.5");
        Bench.Wait(2000);
        TimingTally steady = Measure("Measuring a quiet signal", () => Bench.Wait(20_000));
        (PollCost cycle, Profile? profile) = steady.Cycles.OrderBy(each => each.Cost.Instructions).ElementAt(steady.Cycles.Count / 2);
        AddProfile("A steady cycle", profile);
        Figure("A steady cycle with its adapters, ms (median)", cycle.Milliseconds, most: _mostCycleMs);
        Figure("The same in host instructions", cycle.Instructions);
        Figure("Garbage with the real libraries, KB/s", steady.GarbageBytes / 20_000.0, most: 25);

        Type("set damping=0");
        (int updates, int values) = (0, 0);
        for (int ramp = 0; ramp < 5; ramp++)
        {
            World("temp=25 ramp=15 wait=1");
            TimingTally tally = _processor.Tally = new TimingTally();
            for (int elapsedMs = 0; elapsedMs < 20_000; elapsedMs++)
            {
                double before = Bench.Socket.TargetMilliamps;
                Bench.Wait(1);
                values += Bench.Socket.TargetMilliamps != before ? 1 : 0;
            }

            updates += tally.Cycles.Count;
        }

        Figure("Updates of the loop a second, over 100 s of 15 K/s ramps", updates / 100.0, least: 44.5);
        Figure("Those that differ from the one before", values / 100.0);
        Measure("Rough signals and every fault", () =>
        {
            World("noise=60 ripple=5 spikes=5 response=1 plunge=25 wait=5 noise=3 ripple=0 spikes=0");
            foreach (BenchFault fault in BenchFault.All().Where(fault => fault.Name is not ("hang" or "flash-damage") && !fault.Name.StartsWith("dac-", StringComparison.Ordinal) && fault.Name != "loop-open"))
            {
                World($"fault={fault.Name} wait=2 fault=none wait=1");
            }
        });
        Measure("Faults of the DAC", () => World("fault=dac-crc wait=5 fault=dac-miso-random wait=1 fault=dac-reset wait=1 fault=none wait=60"), isDacSound: false);
    }

    private void MeasureSensors()
    {
        Type("reset factory");
        Type(_fitted);
        Type("set damping=1");

        // A few starts in a thousand take 0.2 s longer.
        int[] startsMs = [StartUp("Start-up with a Pt100"), StartUp(null), StartUp(null)];
        Figure("From Main to a valid current with a Pt100, ms (median)", startsMs.Order().ElementAt(1), most: 500 + _laterStartMs);
        int slowestMs = 0;
        Type("set " + Workload.Table);
        Measure("`set` of each sensor type, and start-up with it", () =>
        {
            foreach (string line in Workload.Sensors)
            {
                Type(line);
                Bench.Circuit.Rref = Bench.SecondAtRest.Circuit.Rref = double.Parse(Type("get rref")["rref=".Length..^3], CultureInfo.InvariantCulture);
                Bench.Probe.Ohms = Bench.Firmware.Device.Inputs.All[0].Conversion.Curve.Ohms(50);
                slowestMs = Math.Max(slowestMs, StartUp(null));
            }
        });
        World("rref=430 temp=25");
        Bench.SecondAtRest.Circuit.Rref = 430;
        Measure("`set` of a 64-point table and every other setting", () => Type($"set rref=430 {Workload.Table} {Workload.LongValues}"));
        Figure("The same with any curve, ms", Math.Max(slowestMs, StartUp("Start-up with those")), most: 1500 + _laterStartMs);
    }

    // From here on the settings are the heaviest that there are.
    private void MeasureConsole()
    {
        Measure("`read`, `status`, `log`, `selftest`, `get`, `help`, `convert`", () => Each(Workload.Queries, line => Type(line)));
        Measure("`set damping=2`", () => Type("set damping=2"));
        Measure("`trim`, `undo`, `test`, `lock`, `unlock`, `reset minmax`", () =>
        {
            World("wait=6");
            Type("trim point1=77.1");
            World("temp=100 wait=6");
            Each(["trim point2=212.1", "undo sensor", "trim rref=138.5", "undo rref", "test current=4", "trim loop4=4.01", "undo loop", "test off"], line => Type(line));
            Each(["lock pin=1234", "unlock pin=1234", "lock pin=off", "reset minmax"], line => Type(line));
        });
        Measure("`raw` on a converter", () => Each(Workload.RawSteps("adc1"), line => Type(line)));
        Measure("`raw` on the DAC", () => Each(Workload.RawSteps("dac"), line => Type(line)), isDacSound: false);
        World("wait=3");
        Measure("Mistakes, and lines of the greatest length", () => Each(Workload.Mistakes, line => Demand(line, Bench.Type(line).StartsWith("ERR", StringComparison.Ordinal))));
    }

    private void MeasureHart()
    {
        Measure("HART reads", () => Each(Workload.HartReads, request => _masters.AskHart(request.Command, request.Data)));
        Measure("HART writes", () => Each(Enumerable.Range(1, 4).SelectMany(Workload.HartWrites), request => Demand($"HART command {request.Command}", _masters.AskHart(request.Command, request.Data) != null)));
        Measure("HART trims, simulation, locks and a table", () =>
        {
            World("wait=6");
            Each(Workload.HartProcedures(_hasTwoInputs ? (byte)2 : (byte)0), request => Demand($"HART command {request.Command}", _masters.AskHart(request.Command, request.Data) is [0 or 14 or 29, ..]));
        });
        Measure("The console over HART", () =>
        {
            using var transmitter = new TransmitterClient(HartLink.Open(new HartMaster(_masters, isPrimary: true), 4));
            Each(["status", "get", "set damping=3 " + Workload.Table], line => transmitter.Ask(line));
        });
        Measure("HART burst mode", () =>
        {
            Type("set " + Workload.BurstMessages);
            World("wait=5");
            Type("set burst=off burst2=off burst3=off");
            World("wait=2");
            Bench.Field.Line.Receive();
        });
        Figure("From a HART request's end to its reply, ms", _masters.LatestHartReplyMs, most: 256);
    }

    private void MeasureModbus()
    {
        Type("set protocol=modbus baud=115200 damping=1 lrv=32 urv=212 unit=F");
        Measure("Modbus reads, and a request behind noise", () =>
        {
            Bench.Wait(500);
            Each(Workload.ModbusReads, request => Demand($"Modbus function {request[0]}", _masters.AskModbus(request) != null));
            Demand("Modbus behind noise", _masters.AskModbus([3, 0, 0, 0, 1], Workload.ModbusNoise) != null);
        });
        Measure("A Modbus write of every setting", () => Demand("The Modbus write", _masters.AskModbus(Workload.ModbusBlockWrite(_masters.AskModbus([3, 0, 100, 0, 70])!, 0)) is [16, ..]));
        Figure("From a Modbus request's end to its reply, ms", _masters.LatestModbusReplyMs, most: _hasTwoInputs ? 1500 : 1000);
    }

    private static void Each<T>(IEnumerable<T> items, Action<T> action) => items.ToList().ForEach(action);

    private int StartUp(string? name)
    {
        long validAtUs = 0;
        void Run()
        {
            Bench.PowerCycle();
            Bench.Wait(1000);
            for (int waitedMs = 0; Bench.Socket.ArrivedMilliamps is <= 3.6 or >= 21 && waitedMs < 10_000; waitedMs++)
            {
                Bench.Wait(1);
            }

            validAtUs = _processor.NowUs;
        }

        if (name == null)
        {
            Run();
        }
        else
        {
            Measure(name, Run);
        }

        return (int)((validAtUs - _processor.MainAtUs) / 1000);
    }

    private TimingTally Measure(string name, Action work, bool isDacSound = true)
    {
        TimingTally tally = _processor.Tally = new TimingTally();
        work();
        _processor.Tally = new TimingTally();
        _longestSliceMs = Math.Max(_longestSliceMs, tally.LongestSliceMs);
        _work.Append(CultureInfo.InvariantCulture, $"| {name} | {tally.LongestSliceMs:F1} | {(isDacSound ? tally.LongestDacSilenceMs : "-")} |\n");
        Demand($"The DAC during: {name}", !isDacSound || tally.LongestDacSilenceMs < MostDacSilenceMs);
        Demand($"The longest slice of: {name}", tally.LongestSliceMs <= MostGap);
        AddProfile($"The longest slice of: {name}", tally.LongestSliceProfile);
        return tally;
    }

    private void AddProfile(string title, Profile? profile)
    {
        if (profile != null)
        {
            _profiles.Append(profile.ToTable(title)).Append('\n');
        }
    }

    private void Figure(string name, double value, double? least = null, double? most = null)
    {
        _figures.Append(CultureInfo.InvariantCulture, $"| {name} | {value:0.#} | {(most != null ? $"{most} at most" : least != null ? $"{least} at least" : "-")} |\n");
        Demand(name, !(value < least || value > most));
    }

    private void Demand(string what, bool holds)
    {
        if (!holds)
        {
            _misses.Add($"{Text.Quote(what)} falls short.");
        }
    }

    private string Type(string line)
    {
        string reply = Bench.Type(line);
        return reply.EndsWith("OK", StringComparison.Ordinal) ? reply : throw new InvalidOperationException($"{Text.Quote(line)}: {reply}");
    }

    private void World(string words) => Demand(words, BenchCommands.Run(Bench, "bench " + words) == "OK");
}

using OpenRtd.Simulator;
using Rtdx.Development.Lives.Judging;

namespace Rtdx.Development.Lives;

/// <summary>Describes the bench to the judge. It knows the faults by the names that the script gave them.</summary>
internal sealed class World(Bench bench)
{
    private readonly BenchInput[] _inputs = [bench.First, bench.Second];
    private readonly FaultSlot[] _inputFaults = [new(), new()];
    private readonly FaultSlot _boardFault = new();
    private readonly Course[] _courses = [new(), new()];
    private readonly HumChange[] _humChanges = [new(), new()];
    private Band _swing = Band.Empty;

    /// <summary>As on the bench, it ends whichever fault that input or the board had.</summary>
    public void Inject(int input, BenchFault fault)
    {
        _inputFaults[input].Put(fault.IsOfAnInput ? fault : null);
        _boardFault.Put(fault.IsOfAnInput || fault.Name == "none" ? null : fault);
    }

    /// <summary>Call it every millisecond.</summary>
    public void ReadTheAmmeter() => _swing = _swing.With(Band.At(bench.Socket.TargetMilliamps));

    public Moment Look()
    {
        if (_boardFault.Lasting == "hang" && !bench.Hung)
        {
            _boardFault.Put(null);
        }

        (Band swing, _swing) = (_swing, Band.Empty);
        return new Moment(Look(0), Look(1), bench.Socket.TargetMilliamps) { Swing = swing, BoardFault = _boardFault.Look(), SupplyMilliamps = bench.Loop.MostMilliamps };
    }

    private ProbeState Look(int input)
    {
        SensorCircuit circuit = _inputs[input].Circuit;
        double[] leads = circuit.Leads;

        // The table of docs/design/lead-measurement.md.
        double leadOhms = circuit.Wires switch { 2 => leads[1] + leads[2], 3 => leads[2] - leads[0], _ => 0 };
        double ohms = Plant.DampOhms(circuit, _inputs[input].Probe.Ohms) + leadOhms;
        double humCounts = Plant.HumAsNoiseCounts(_inputs[input]) + Plant.CutHumAsNoiseCounts(_humChanges[input].CutMillivolts(circuit));
        return new ProbeState(ohms, circuit.Wires, _inputs[input].Converter.NoiseCounts + humCounts)
        {
            Fault = _inputFaults[input].Look() ?? (circuit.ChatterHz > 0 ? "open" : Plant.FaultOf(circuit)),
            IsFlooded = Plant.IsFlooded(circuit),
            PicksUpHum = circuit.Hum.PickupMicroamps > 0,
            ChatterHz = circuit.ChatterHz,
            ChatterMs = circuit.ChatterMs,
            LeadOhms = leadOhms,
            KelvinPerSecond = _courses[input].KelvinPerSecond(_inputs[input].Probe.Celsius),
            ForceLeadOhms = leads[0],
        };
    }

    // A fault that strikes once is seen at the next look, even if another has taken its place by then.
    private sealed class FaultSlot
    {
        private string? _struck;

        public string? Lasting { get; private set; }

        public void Put(BenchFault? fault)
        {
            bool strikesOnce = fault?.Description.StartsWith("once", StringComparison.Ordinal) == true;
            _struck = strikesOnce ? fault!.Name : _struck;
            Lasting = strikesOnce ? null : fault?.Name;
        }

        public string? Look()
        {
            string? name = _struck ?? Lasting;
            _struck = null;
            return name;
        }
    }

    // The hum that has ended and the one that has begun, at the one look that follows a change.
    private sealed class HumChange
    {
        private (double Millivolts, double Hz)? _seen;

        public double CutMillivolts(SensorCircuit circuit)
        {
            (double Millivolts, double Hz) now = (circuit.Hum.Millivolts, circuit.Hum.Hertz);
            double cut = _seen is { } before && before != now ? before.Millivolts + now.Millivolts : 0;
            _seen = now;
            return cut;
        }
    }

    // A lone step has no speed. A second one within the converter's settling time makes it a movement.
    private sealed class Course
    {
        private const int SettlingMs = 100;

        private readonly History _moves = new();
        private double _celsius = double.NaN;
        private int _nowMs;

        public double KelvinPerSecond(double celsius)
        {
            double moved = double.IsNaN(_celsius) ? 0 : Math.Abs(celsius - _celsius);
            double movedBefore = Math.Max(0, _moves.Over(SettlingMs).High);
            _celsius = celsius;
            _nowMs += Moment.Ms;
            _moves.Add(_nowMs, Band.At(moved));
            return Math.Min(moved, movedBefore) * 1000 / Moment.Ms;
        }
    }
}

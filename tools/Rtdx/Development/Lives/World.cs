using OpenRtd.Simulator;
using Rtdx.Development.Lives.Judging;

namespace Rtdx.Development.Lives;

/// <summary>Describes the bench to the judge. It knows the faults by the names that the script gave them.</summary>
internal sealed class World(Bench bench)
{
    private readonly BenchInput[] _inputs = [bench.First, bench.Second];
    private readonly BenchFault?[] _inputFaults = new BenchFault?[2];
    private readonly (double Celsius, double Moved)[] _courses = new (double, double)[2];
    private BenchFault? _boardFault;
    private Band _swing = Band.Empty;

    /// <summary>As on the bench, it ends whichever fault that input or the board had.</summary>
    public void Inject(int input, BenchFault fault)
    {
        _inputFaults[input] = fault.IsOfAnInput ? fault : null;
        _boardFault = fault.IsOfAnInput || fault.Name == "none" ? null : fault;
    }

    /// <summary>Call it every millisecond.</summary>
    public void ReadTheAmmeter() => _swing = _swing.With(Band.At(bench.Socket.LoopMilliamps));

    public Moment Look()
    {
        _boardFault = _boardFault?.Name == "hang" && !bench.Hung ? null : _boardFault;
        (Band swing, _swing) = (_swing, Band.Empty);
        return new Moment(Look(0), Look(1), bench.Socket.LoopMilliamps) { Swing = swing, BoardFault = Take(ref _boardFault), SupplyMilliamps = bench.Loop.MostMilliamps };
    }

    private static string? Take(ref BenchFault? fault)
    {
        string? name = fault?.Name;
        fault = fault?.Description.StartsWith("once", StringComparison.Ordinal) == true ? null : fault;
        return name;
    }

    // The lesser of its last two moves, so that a step does not count.
    private double Speed(int input)
    {
        (double before, double movedBefore) = _courses[input];
        double celsius = _inputs[input].Probe.Celsius, moved = Math.Abs(celsius - before);
        _courses[input] = (celsius, moved);
        return Math.Min(moved, movedBefore) * 1000 / Moment.Ms;
    }

    private ProbeState Look(int input)
    {
        SensorCircuit circuit = _inputs[input].Circuit;
        double[] leads = circuit.Leads;

        // The table "What each hookup shows" of docs/leads.md.
        double leadOhms = circuit.Wires switch { 2 => leads[1] + leads[2], 3 => leads[2] - leads[0], _ => 0 };
        return new ProbeState(_inputs[input].Probe.Ohms + leadOhms, circuit.Wires, _inputs[input].Converter.NoiseCounts)
        {
            Fault = Take(ref _inputFaults[input]) ?? (circuit.ChatterHz > 0 ? "open" : null),
            ChatterHz = circuit.ChatterHz,
            ChatterMs = circuit.ChatterMs,
            LeadOhms = leadOhms,
            KelvinPerSecond = Speed(input),
            ForceLeadOhms = leads[0],
        };
    }
}

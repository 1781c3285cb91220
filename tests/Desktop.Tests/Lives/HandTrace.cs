#nullable enable

using Rtdx.Development.Lives;
using Rtdx.Development.Lives.Judging;

namespace Desktop.Tests;

/// <summary>
/// A world and a loop that a test makes up for the judge, with no firmware. The sensor has 100 ohms and 0.4 more a degree, and
/// no noise. The range is 0 to 100 degrees, with no damping. It starts with 5 s at 50 degrees.
/// </summary>
internal sealed class HandTrace
{
    public const double Alarm = 22;

    private readonly Judge _judge;
    private readonly ProbeState[] _probes = [new(120, 3, 0), new(120, 3, 0)];
    private string _settings = "sensor=linear alpha=0.004 damping=0";
    private string? _boardFault;
    private double _supplyMilliamps = 70;

    public HandTrace(string settings = "")
    {
        _judge = new Judge(SetupReader.Read(_settings += $" {settings}"));
        Loop(0.5, 3.5).Loop(4.5, settings.Contains("difference", StringComparison.Ordinal) ? 4 : 12);
        Assert.IsNull(_judge.Breach);
    }

    public Rule? Broken => _judge.Breach?.Rule;

    public HandTrace At(double celsius) => At(celsius, celsius);

    public HandTrace At(double first, double second) => Probe(1, probe => probe with { Ohms = 100 + (0.4 * first) }).Probe(2, probe => probe with { Ohms = 100 + (0.4 * second) });

    public HandTrace Fault(string? name, int probe = 1) => Probe(probe, state => state with { Fault = name });

    public HandTrace Probe(int probe, Func<ProbeState, ProbeState> change) => After(_ => _probes[probe - 1] = change(_probes[probe - 1]));

    public HandTrace Board(string? fault, double supplyMilliamps = 70) => After(_ => (_boardFault, _supplyMilliamps) = (fault, supplyMilliamps));

    public HandTrace Set(string words) => After(judge => judge.Change(SetupReader.Read(_settings += $" {words}")));

    public HandTrace Says(double? value, double milliamps, Health health) => After(judge => judge.Hear(new PortReport("a port", value, milliamps, health), judge.NowMs));

    public HandTrace After(Action<Judge> act)
    {
        act(_judge);
        return this;
    }

    public HandTrace Shows(double seconds, double celsius) => Shows(seconds, _ => celsius);

    public HandTrace Shows(double seconds, Func<double, double> celsiusAfter) => Loop(seconds, elapsed => 4 + (0.16 * celsiusAfter(elapsed)));

    public HandTrace Loop(double seconds, double milliamps) => Loop(seconds, _ => milliamps);

    public HandTrace Loop(double seconds, Func<double, double> milliampsAfter)
    {
        for (int ms = Moment.Ms; ms <= Math.Round(1000 * seconds); ms += Moment.Ms)
        {
            double milliamps = milliampsAfter(ms / 1000.0);
            _judge.See(new Moment(_probes[0], _probes[1], milliamps) { BoardFault = _boardFault, SupplyMilliamps = _supplyMilliamps });
        }

        return this;
    }
}

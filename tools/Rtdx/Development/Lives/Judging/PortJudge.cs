namespace Rtdx.Development.Lives.Judging;

/// <summary>Holds what the console, HART and Modbus say against the world and the ammeter.</summary>
internal sealed class PortJudge(Allowance allowed)
{
    /// <summary>A port may be this far ahead of the ammeter, or behind it.</summary>
    public const int SkewMs = 200;

    private const double RoundingMilliamps = 0.01;

    private readonly History _values = new();
    private readonly History _loop = new();
    private readonly Queue<(PortReport Report, int AskedAtMs, int DueMs)> _waiting = new();
    private int _mayAlarmAtMs;
    private int _mayBeGoodAtMs;
    private int _unsettledAtMs;
    private int _changedAtMs;

    public bool HasReportsWaiting => _waiting.Count > 0;

    /// <summary>It is judged a little later, once the ammeter has caught up.</summary>
    public void Hear(PortReport report, int askedAtMs) => _waiting.Enqueue((report, askedAtMs, allowed.NowMs + SkewMs));

    /// <summary>A report that is under way may be in either unit, and is not judged.</summary>
    public void Change() => _changedAtMs = allowed.NowMs;

    public Breach? See(Moment moment)
    {
        int nowMs = allowed.NowMs;
        _values.Add(nowMs, allowed.Value);
        _loop.Add(nowMs, moment.Swing);
        _mayAlarmAtMs = allowed.MayAlarm ? nowMs : _mayAlarmAtMs;
        _mayBeGoodAtMs = allowed.WarningCause == null ? nowMs : _mayBeGoodAtMs;
        _unsettledAtMs = allowed.Board.MayHaveFailed ? nowMs : _unsettledAtMs;
        if (!_waiting.TryPeek(out var next) || nowMs < next.DueMs)
        {
            return null;
        }

        _waiting.Dequeue();
        int sinceMs = next.AskedAtMs - SkewMs;
        return _changedAtMs >= next.AskedAtMs && _changedAtMs > 0 ? null : AgainstTheWorld(next.Report, sinceMs) ?? AgainstTheLoop(next.Report, sinceMs);
    }

    private Breach? AgainstTheWorld(PortReport report, int sinceMs)
    {
        Setup setup = allowed.Setup;
        Band values = _values.Over(allowed.NowMs - sinceMs);
        if (report is { Health: < Health.Check, Value: { } number } && setup.FromUnits(number, setup.Output == "difference") is var level && values.DistanceTo(level) > 0.01)
        {
            return Found(Rule.WrongReport, report, $"gives {level:0.###} as valid, where {values} is right");
        }

        return report.Health switch
        {
            Health.Good when _mayBeGoodAtMs < sinceMs => Found(Rule.MissingWarning, report, $"says good, although {allowed.WarningCause}"),
            Health.Failure when _mayAlarmAtMs < sinceMs => Found(Rule.FalseAlarm, report, "says failure, with no cause"),
            _ => null,
        };
    }

    private Breach? AgainstTheLoop(PortReport report, int sinceMs)
    {
        // The firmware cannot know what a faulty output stage carries.
        if (_unsettledAtMs >= sinceMs || _changedAtMs >= sinceMs)
        {
            return null;
        }

        Setup setup = allowed.Setup;
        Band loop = _loop.Over(allowed.NowMs - sinceMs).Widened(RoundingMilliamps);
        bool isOnTheLoop = loop.DistanceTo(setup.Trimmed(report.Milliamps)) == 0
            || (Judge.IsAlarm(report.Milliamps) ? Judge.IsAlarm(report.Milliamps < 4 ? loop.Low : loop.High) : loop.DistanceTo(setup.TrimmedSignal(report.Milliamps)) == 0);
        return !isOnTheLoop ? Found(Rule.PortsDisagree, report, $"gives {report.Milliamps:0.###} mA, and the ammeter {loop}")
            : report.Health < Health.Check && Judge.IsAlarm(report.Milliamps) ? Found(Rule.PortsDisagree, report, $"says {report.Health} with the loop in alarm")
            : null;
    }

    private Breach Found(Rule rule, PortReport report, string text) => new(rule, allowed.NowMs, $"{report.Port} {text}");
}

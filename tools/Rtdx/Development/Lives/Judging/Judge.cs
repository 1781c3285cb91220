namespace Rtdx.Development.Lives.Judging;

/// <summary>
/// The promise: the loop carries the right value or an alarm, no alarm is without a cause, and the ports agree.
/// It is told the world, the settings, what users ask for and the outputs, and uses nothing of the firmware.
/// </summary>
internal sealed class Judge
{
    private const double DacStepMilliamps = 0.002;

    // With the 1 K that any fault's onset is allowed, that makes 5 K.
    private const double StrayKelvin = 4;

    private readonly Allowance _allowed;
    private readonly PortJudge _ports;
    private readonly History _currents = new();

    /// <summary>It begins as the power comes on.</summary>
    public Judge(Setup setup, int bootMs = 0)
    {
        _allowed = new Allowance(setup, bootMs);
        _ports = new PortJudge(_allowed);
        Overrides = new Overrides(_allowed);
    }

    public int NowMs => _allowed.NowMs;

    public bool HasReportsWaiting => _ports.HasReportsWaiting;

    public Overrides Overrides { get; }

    /// <summary>The first breach. A stray value gives way to any other.</summary>
    public Breach? Breach { get; private set; }

    /// <summary>For how many moments each state has lasted.</summary>
    public States States { get; } = new();

    /// <summary>The bands of NAMUR NE43.</summary>
    public static bool IsAlarm(double milliamps) => milliamps is <= 3.6005 or >= 20.9995;

    /// <summary>The true level at an input, counted from 0.</summary>
    public double LevelAt(int input) => _allowed.Inputs[input].Level;

    public void Change(Setup setup)
    {
        _allowed.Change(setup);
        _ports.Change();
    }

    /// <summary>The power has come back, or the transmitter has been made to restart.</summary>
    public void Restart() => _allowed.Restart();

    public void ResetDrift() => _allowed.AcceptTheSensors();

    public void ResetLeads() => _allowed.AcceptTheLeads();

    public void Hear(PortReport report, int askedAtMs) => _ports.Hear(report, askedAtMs);

    public void See(Moment moment)
    {
        _allowed.See(moment);
        Setup setup = _allowed.Setup;
        _currents.Add(NowMs, setup.IsMultidrop ? Band.At(setup.TrimmedSignal(4)) : setup.Signal(_allowed.Value));
        bool isOverridden = Overrides.Explain(moment.Milliamps);
        Note(isOverridden ? null : IsAlarm(moment.Milliamps) ? OfAlarm(moment.Milliamps) : OfSignal(moment.Milliamps));
        Note(_ports.See(moment));
        States.Count(_allowed, moment.Milliamps, isOverridden);
    }

    private void Note(Breach? found) => Breach = Breach == null || (Breach.Rule == Rule.StrayValue && found is { Rule: not Rule.StrayValue }) ? found : Breach;

    private Breach? OfAlarm(double milliamps)
    {
        if (!_allowed.MayAlarm)
        {
            return new(Rule.FalseAlarm, NowMs, $"the loop is at {milliamps:0.000} mA, with no cause");
        }

        bool hasItsChoice = _allowed.AlarmCause != null && !_allowed.Board.MayHaveFailed && !_allowed.IsChanging;
        return hasItsChoice && (milliamps > 4) != (_allowed.Setup["alarm"] == "high")
            ? new(Rule.MissingAlarm, NowMs, $"the loop is at {milliamps:0.000} mA, with alarm={_allowed.Setup["alarm"]}")
            : null;
    }

    private Breach? OfSignal(double milliamps)
    {
        (Setup setup, BoardAccount board) = (_allowed.Setup, _allowed.Board);
        if (board.IsBlind)
        {
            return null;
        }

        string? cause = board.HasFailed ? "the board has failed" : setup.IsMultidrop || board.MayBeFrozen ? null : _allowed.AlarmCause;
        if (cause != null)
        {
            return new(Rule.MissingAlarm, NowMs, $"the loop is at {milliamps:0.000} mA, although {cause}");
        }

        Band right = _currents.Over((board.MayBeFrozen ? BoardAccount.FrozenMs : 0) + (_allowed.IsChanging ? Allowance.ChangeMs + setup.LagMs : 0));
        double wrongKelvin = right.Widened(DacStepMilliamps).DistanceTo(milliamps) * Math.Abs(setup.Urv - setup.Lrv) / 16;
        if (wrongKelvin == 0)
        {
            return null;
        }

        bool isStray = wrongKelvin <= StrayKelvin && _allowed.MayStray;
        return new(isStray ? Rule.StrayValue : Rule.WrongValue, NowMs, $"the loop is at {milliamps:0.000} mA, {wrongKelvin:0.###} K outside the allowed {right} mA");
    }
}

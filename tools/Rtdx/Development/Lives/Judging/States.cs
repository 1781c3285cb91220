namespace Rtdx.Development.Lives.Judging;

/// <summary>For how long a life has been in each state that the judge tells apart.</summary>
internal sealed class States
{
    private static readonly State[] AllStates = Enum.GetValues<State>();
    private static readonly BlindSpot[] AllSpots = Enum.GetValues<BlindSpot>();

    private readonly int[] _inState = new int[AllStates.Length];
    private readonly int[] _inSpot = new int[AllSpots.Length];

    private enum State
    {
        Signal,
        SignalWithNoAlarmAllowed,
        Saturated,
        Alarm,
        AlarmDemanded,
        HeldOff,
        OnTheSpare,
        SensorReturning,
        SensorsDisagree,
        LeadStepped,
        Overridden,
        Multidrop,
    }

    public static IEnumerable<string> Names => AllStates.Select(state => $"{state}").Concat(AllSpots.Select(NameOf));

    /// <summary>Those that were reached.</summary>
    public Dictionary<string, double> Seconds =>
        Names.Zip(_inState.Concat(_inSpot)).Where(pair => pair.Second > 0).ToDictionary(pair => pair.First, pair => pair.Second * Moment.Ms / 1000.0);

    public void Count(Allowance allowed, double milliamps, bool isOverridden)
    {
        (InputAccount first, InputAccount second, Setup setup) = (allowed.Inputs[0], allowed.Inputs[1], allowed.Setup);
        bool isAlarm = Judge.IsAlarm(milliamps) && !isOverridden;
        bool isSignal = !isAlarm && !isOverridden && !setup.IsMultidrop;
        Count(State.Signal, isSignal);
        Count(State.SignalWithNoAlarmAllowed, isSignal && !allowed.MayAlarm);
        Count(State.Saturated, isSignal && milliamps is < 3.81 or > 20.49);
        Count(State.Alarm, isAlarm);
        Count(State.AlarmDemanded, isAlarm && (allowed.AlarmCause != null || allowed.Board.HasFailed));
        Count(State.HeldOff, isSignal && allowed.Selection.FailedAtMs != null);
        Count(State.OnTheSpare, isSignal && setup.HasTwoInputs && first.HasFailed != second.HasFailed);
        Count(State.SensorReturning, setup.HasTwoInputs && !first.HasFailed && !second.HasFailed && (allowed.Standings[0].IsReturning || allowed.Standings[1].IsReturning));
        Count(State.SensorsDisagree, allowed.Disagreement.IsCertain);
        Count(State.LeadStepped, allowed.HasLeadStepped);
        Count(State.Overridden, isOverridden);
        Count(State.Multidrop, setup.IsMultidrop);

        BlindSpot? spot = allowed.Board.IsBlind ? BlindSpot.OutputStage
            : first.Blind ?? (setup.HasTwoInputs ? second.Blind : null) ?? (Math.Abs(first.Level - second.Level) > 1 ? BlindSpot.WrongButSteady : null);
        if (isSignal && spot != null)
        {
            _inSpot[(int)spot]++;
        }
    }

    private static string NameOf(BlindSpot spot) => $"blind spot: {spot}";

    private void Count(State state, bool holds) => _inState[(int)state] += holds ? 1 : 0;
}

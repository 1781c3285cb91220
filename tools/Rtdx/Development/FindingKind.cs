namespace Rtdx.Development;

/// <summary>A way in which trials can fall short, and how often they may.</summary>
/// <param name="Name">For the verdict's table.</param>
/// <param name="Rate">The share of its chances in which a sound build may have it: 0 for never, and 1 for a figure that is only counted.</param>
/// <param name="Unit">Of a finding's size, if it has one.</param>
/// <param name="ChancesIn">How many chances of it a trial has.</param>
internal sealed record FindingKind(string Name, double Rate, string Unit, Func<Trial, int> ChancesIn)
{
    private const double Never = 0;
    private const double Any = 1;

    public static readonly FindingKind Trip = new("A healthy sensor trips", Never, "", _ => 1);
    public static readonly FindingKind NoAlarm = new("A lasting fault has no alarm", Never, "", OneIf<FaultTrial>(trial => trial.HasDeadline));
    public static readonly FindingKind BriefAlarm = new("An alarm does not last", Never, "", OneIf<FaultTrial>(trial => trial.Demanded?.AlarmWithinMs != null));
    public static readonly FindingKind FarWrong = new("A value is over 5 K wrong", Never, "K", OneIf<FaultTrial>(trial => trial.Demanded != null));
    public static readonly FindingKind NoRecovery = new("The loop does not recover", Never, "", OneIf<FaultTrial>(trial => trial.MustRecover));
    public static readonly FindingKind LongSlice = new("A slice of work is too long", Never, "instructions", OneIf<Trial>(trial => trial.Speed != null));
    public static readonly FindingKind Crash = new("The firmware throws, or a chip's model objects", Never, "", _ => 1);

    public static readonly FindingKind Wrong = new("A value is 1 to 5 K wrong", 1 / 50_000.0, "K", OneIf<FaultTrial>(trial => trial.Demanded != null));
    public static readonly FindingKind LateAlarm = new("An alarm is late", 1 / 10_000.0, "ms", OneIf<FaultTrial>(trial => trial.HasDeadline));
    public static readonly FindingKind LateRecovery = new("A recovery is late", 1 / 10_000.0, "ms", OneIf<FaultTrial>(trial => trial.MustRecover));
    public static readonly FindingKind Lag = new("A minute has a lag over 0.5 s", 1 / 2000.0, "ms", trial => trial is HealthyTrial { Pulsed: false } healthy ? healthy.Minutes : 0);
    public static readonly FindingKind FalseWarning = new("A healthy lead or sensor gets a warning", 1 / 1000.0, "", OneIf<Trial>(trial => trial is not FaultTrial));
    public static readonly FindingKind LeadMisjudged = new("A lead is listed outside its tolerance", 1 / 100.0, "tolerances", OneIf<LeadTrial>(_ => true));
    public static readonly FindingKind LeadUnnamed = new("A bad lead is not named in 2 minutes", 1 / 50.0, "", OneIf<LeadTrial>(trial => trial.MustBeNamed));

    /// <summary>A median is the time that half of the trials may exceed.</summary>
    public static readonly FindingKind OverMedian = new("An open or short takes over 75 ms", 1 / 2.0, "ms", OneIf<FaultTrial>(trial => trial.Demanded?.MedianMs != null));

    public static readonly FindingKind WrongInChatter = new("Chatter is over 1 K wrong before its alarm", Any, "K", OneIf<FaultTrial>(trial => trial.Part == CampaignPart.Chatter));

    public static readonly FindingKind[] All =
        [Trip, NoAlarm, BriefAlarm, FarWrong, NoRecovery, LongSlice, Crash, Wrong, LateAlarm, LateRecovery, Lag, FalseWarning, LeadMisjudged, LeadUnnamed, OverMedian, WrongInChatter];

    public bool IsJudgedAsRate => Rate is > Never and < Any;

    /// <summary>Whether one case of it is worth a look. The others are expected in every run, and only their number matters.</summary>
    public bool IsRare => Rate < 0.5;

    public string RateText => Rate switch
    {
        Never => "never",
        Any => "any",
        _ => $"1 in {1 / Rate:N0}",
    };

    private static Func<Trial, int> OneIf<T>(Func<T, bool> applies)
        where T : Trial => trial => trial is T ofType && applies(ofType) ? 1 : 0;
}

namespace Rtdx.Development;

/// <summary>What the ammeter showed of one fault.</summary>
internal sealed record FaultOutcome(FaultTrial Trial) : Outcome
{
    public const double WrongKelvin = 1;
    public const double FarWrongKelvin = 5;

    public override Trial Of => Trial;

    /// <summary>Whether the loop went to an alarm before the fault, or while one of two sensors was healthy.</summary>
    public bool Tripped { get; init; }

    /// <summary>From the fault to the first alarm current, if there was one. With two sensors, it is to the faulty one being named.</summary>
    public int? AlarmMs { get; init; }

    /// <summary>Whether the loop returned to a signal while the fault lasted.</summary>
    public bool LeftAlarm { get; init; }

    /// <summary>How far the loop got beyond what the healthy signal allows.</summary>
    public double ExcursionKelvin { get; init; }

    /// <summary>For how long in all that was more than 1 K.</summary>
    public int WrongMs { get; init; }

    /// <summary>The excursion outside the time for which the requirement excuses one.</summary>
    public double UnexcusedKelvin { get; init; }

    /// <summary>Whether the loop was still wrong when the fault was taken away.</summary>
    public bool EndedWrong { get; init; }

    /// <summary>From the end of the fault until the loop was right for good, if it ever was.</summary>
    public int? RecoveryMs { get; init; }

    /// <summary>Whether it is all that the reference board would have to do.</summary>
    public bool MeetsUsualRequirement => !Against(Trial.Requirement).Any(finding => finding.Kind.IsRare);

    protected override IEnumerable<Finding> Judge() => Against(Trial.Demanded);

    private IEnumerable<Finding> Against(Requirement? requirement)
    {
        Finding?[] findings = requirement == null
            ? [JudgeTrip(mayAlarm: true)]
            : [JudgeTrip(requirement.MayAlarm), JudgeValue(requirement), JudgeAlarmTime(requirement), JudgeAlarmEnd(requirement), JudgeMedian(requirement), JudgeRecovery(requirement), CountChatter()];
        return findings.OfType<Finding>();
    }

    private Finding? JudgeTrip(bool mayAlarm)
    {
        if (Tripped)
        {
            return new(FindingKind.Trip, "an alarm current, with a healthy sensor");
        }

        return AlarmMs != null && !mayAlarm ? new(FindingKind.Trip, "a false alarm") : null;
    }

    private Finding? JudgeValue(Requirement requirement)
    {
        if (requirement.MovesTheCurrent && WrongMs > requirement.MostWrongMs)
        {
            return EndedWrong ? new(FindingKind.NoAlarm, "the current stayed wrong, with no alarm") : new(FindingKind.LateAlarm, $"the current was wrong for {WrongMs} ms", WrongMs);
        }

        double kelvin = requirement.MostWrongMs == 0 ? Math.Max(UnexcusedKelvin, ExcursionKelvin) : UnexcusedKelvin;
        FindingKind kind = kelvin > FarWrongKelvin ? FindingKind.FarWrong : FindingKind.Wrong;
        return kelvin > WrongKelvin ? new(kind, $"a believable current was up to {kelvin:F2} K wrong for {WrongMs} ms", kelvin) : null;
    }

    private Finding? JudgeAlarmTime(Requirement requirement) => (requirement.AlarmWithinMs, AlarmMs) switch
    {
        (not null, null) => new(FindingKind.NoAlarm, $"no alarm in {FaultRun.PatienceMs / 1000} s"),
        (int dueMs, int tookMs) when tookMs > dueMs => new(FindingKind.LateAlarm, $"the alarm took {tookMs} ms, and was due in {dueMs}", tookMs),
        _ => null,
    };

    private Finding? JudgeAlarmEnd(Requirement requirement) => LeftAlarm && requirement.AlarmWithinMs != null ? new(FindingKind.BriefAlarm, "the alarm did not last") : null;

    private Finding? JudgeMedian(Requirement requirement) => AlarmMs is { } tookMs && tookMs > requirement.MedianMs ? new(FindingKind.OverMedian, $"the alarm took {tookMs} ms", tookMs) : null;

    private Finding? JudgeRecovery(Requirement requirement) => RecoveryMs switch
    {
        _ when !requirement.MustRecover => null,
        null => new(FindingKind.NoRecovery, $"the loop was not right {FaultRun.PatienceMs / 1000} s after the fault"),
        int tookMs when tookMs >= requirement.RecoveryMs => new(FindingKind.LateRecovery, $"the recovery took {tookMs} ms, and was due in {requirement.RecoveryMs}", tookMs),
        _ => null,
    };

    private Finding? CountChatter() =>
        Trial.Part == CampaignPart.Chatter && WrongMs > 0 ? new(FindingKind.WrongInChatter, $"up to {ExcursionKelvin:F2} K wrong for {WrongMs} ms", ExcursionKelvin) : null;
}

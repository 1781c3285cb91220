using Rtdx.Development.Lives.Judging;
using Rtdx.Development.Timing;

namespace Rtdx.Development.Lives;

/// <summary>A fault that is put into a copy of the firmware, to show that the lives would notice it.</summary>
internal sealed record PlantedFault(string Fault, Patch Patch)
{
    public static readonly PlantedFault[] All =
    [
        new("A hold-off never ends", new("HoldOff.get_LeftMs", 1000)),
        new("The damping is ignored", new("Damper.Configure", 0, "seconds")),
        new("The damping is always 3 s", new("Damper.Configure", 3, "seconds")),
        new("A temperature is damped into a difference", new("Damper.Forget")),
        new("A cold spare is used", new("Selector.Agree", 1)),
        new("A spare that is warming up counts as drift", new("DriftMonitor.CountSecond", 1, "mayBegin")),
        new("Drift is never found", new("DriftMonitor.CountTowardsDrift")),
        new("Drift has no delay", new("DriftMonitor.Configure", 0, "delaySeconds")),
        new("A mended sensor is never taken back", new("Probation.CountSecond")),
        new("A mended sensor cannot stand in", new("Candidate.get_CanStandIn", 0)),
        new("A loop test never ends", new("LoopOutput.EndTestIfOver")),
        new("A starved loop goes unnoticed", new("LoopMonitor.JudgeFlow")),
        new("A starved loop is never tried again", new("LoopRetry.IsDue", 0)),
        new("Chatter leaves no evidence", new("ContactEvidence.Add")),
        new("There are no routine wiring tests", new("TestSchedule.IsTestDue", 0)),
        new("The alarm is always high", new("Configuration.get_AlarmsHigh", 1)),
        new("The status is always good", new("DeviceStatus.get_Category", 0)),
        new("HART gives zeros", new("HartVariables.BitsOf", 0)),
    ];

    /// <summary>The first of these lives that has a breach with the fault, and none without it.</summary>
    public Life? NoticedBy(int seed, int count) =>
        Census.Live(seed, count, new Weaving { Patch = Patch }).FirstOrDefault(life => life.Breach is { Rule: not Rule.StrayValue } && Life.Live(life.Seed).Breach == null);
}

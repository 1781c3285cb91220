#nullable enable

using Mono.Cecil;
using Rtdx.Development.Lives.Judging;
using static Desktop.Tests.HandTrace;

namespace Desktop.Tests;

/// <summary>Each rule of the judge from both sides, on traces that are made up here. A row with no rule is one that keeps the promise.</summary>
[TestClass]
public class JudgeTests
{
    private const string Backup = "inputs=2 output=backup";
    private const string Compared = Backup + " drift-limit=2 drift-action=failure";

    [TestMethod]
    public void TheJudgeUsesNothingOfTheFirmwareOrTheBench()
    {
        using var tool = ModuleDefinition.ReadModule(typeof(Judge).Assembly.Location);
        string[] UsedBy(string folder) =>
        [
            .. tool.GetTypes().Where(type => type.FullName.StartsWith(folder, StringComparison.Ordinal)).SelectMany(type => type.Methods).Where(method => method.HasBody)
                .SelectMany(method => method.Body.Instructions).Select(instruction => instruction.Operand).OfType<MemberReference>()
                .Select(member => member.FullName).Where(name => name.Contains("OpenRtd", StringComparison.Ordinal)),
        ];
        Assert.IsEmpty(UsedBy("Rtdx.Development.Lives.Judging."));
        Assert.IsNotEmpty(UsedBy("Rtdx.Development.Lives.Stage"));
    }

    [TestMethod]
    [DataRow(0, 50.05, "")]
    [DataRow(0, 50.2, "WrongValue")]
    [DataRow(0, 49.8, "WrongValue")]
    [DataRow(30, 55, "")]
    [DataRow(30, 57, "WrongValue")]
    public void AValueMayBeOffBySixDeviationsOfTheNoise(int noiseCounts, double shown, string rule) =>
        Breaks(rule, new HandTrace().Probe(1, probe => probe with { NoiseCounts = noiseCounts }).Shows(1, shown));

    [TestMethod]
    [DataRow("continuous", 0.5, "")]
    [DataRow("continuous", 0.9, "WrongValue")]
    [DataRow("pulsed", 1.5, "")]
    [DataRow("pulsed", 1.9, "WrongValue")]
    public void TheLoopMayLagOnlySoLong(string excitation, double seconds, string rule) => Breaks(rule, new HandTrace($"excitation={excitation}").At(80).Shows(seconds, 50).Shows(1, 80));

    [TestMethod]
    [DataRow(10, "")]
    [DataRow(7, "WrongValue")]
    [DataRow(14, "WrongValue")]
    public void AStepFollowsTheDampingThatIsSet(double timeConstant, string rule) =>
        Breaks(rule, new HandTrace("damping=10").At(90).Shows(40, seconds => 90 - (40 * Math.Exp(-seconds / timeConstant))));

    [TestMethod]
    [DataRow(90, "")]
    [DataRow(84.6, "")]
    [DataRow(60, "WrongValue")]
    public void AnOutageHasPassedForTheDampingToo(double resumesAt, string rule) =>
        Breaks(rule, new HandTrace("damping=10").Fault("open").At(90).Loop(20, Alarm).Fault(null).Shows(0.1, resumesAt));

    [TestMethod]
    [DataRow("lrv=100 urv=0", 25, 16, "")]
    [DataRow("lrv=100 urv=0", 25, 8, "WrongValue")]
    [DataRow("urv=100", 150, 20.5, "")]
    [DataRow("urv=100", 150, 20.8, "WrongValue")]
    [DataRow("loop-20=0.4", 50, 12.2, "")]
    [DataRow("loop-20=0.4", 50, 12, "WrongValue")]
    [DataRow("sensor-offset=4", 50, 13.6, "")]
    [DataRow("sensor-offset=4", 50, 12, "WrongValue")]
    [DataRow("loop-mode=multidrop", 50, 4, "")]
    [DataRow("loop-mode=multidrop", 50, 12, "WrongValue")]
    public void NewSettingsAreInForceWithinASecond(string settings, double celsius, double milliamps, string rule) =>
        Breaks(rule, new HandTrace().Set(settings).At(celsius).Loop(0.3, 12).Loop(2, milliamps));

    [TestMethod]
    [DataRow("sensor2", 60, 50)]
    [DataRow("average", 70, 80)]
    [DataRow("backup", 80, 70)]
    [DataRow("higher", 80, 60)]
    [DataRow("lower", 60, 80)]
    [DataRow("difference", 20, 70)]
    public void EachOutputHasItsOwnValue(string output, double right, double wrong)
    {
        HandTrace Showing(double celsius) => new HandTrace($"inputs=2 output={output}").At(80, 60).Shows(2, celsius);
        Breaks("", Showing(right));
        Breaks("WrongValue", Showing(wrong));
    }

    [TestMethod]
    [DataRow(50.9, "")]
    [DataRow(54, "StrayValue")]
    [DataRow(56, "WrongValue")]
    public void AValueAsAFaultBeginsIsJudgedByItsSize(double shown, string rule) => Breaks(rule, new HandTrace().Fault("rtdin+open").Shows(0.2, shown).Loop(3, Alarm));

    [TestMethod]
    [DataRow(0, 1.9, Alarm, "")]
    [DataRow(0, 2.2, Alarm, "MissingAlarm")]
    [DataRow(0, 1.9, 3.5, "MissingAlarm")]
    [DataRow(5, 6.9, Alarm, "")]
    [DataRow(5, 7.2, Alarm, "MissingAlarm")]
    public void ALastingFaultEndsInTheChosenAlarm(int holdOff, double heldSeconds, double alarm, string rule) =>
        Breaks(rule, new HandTrace($"hold-off={holdOff}").Fault("open").Shows(heldSeconds, 50).Loop(3, alarm));

    [TestMethod]
    [DataRow(4, "")]
    [DataRow(8, "WrongValue")]
    public void AFlappingContactDoesNotRenewAHold(double heldSeconds, string rule) =>
        Breaks(rule, new HandTrace("hold-off=2").Probe(1, probe => probe with { Fault = "open", ChatterHz = 0.75, ChatterMs = 1000 }).At(90).Shows(heldSeconds, 50).Loop(1, Alarm));

    [TestMethod]
    [DataRow("urv=200", 8, "")]
    [DataRow("urv=200", 12, "WrongValue")]
    [DataRow("hold-off=0", Alarm, "")]
    [DataRow("hold-off=0", 12, "MissingAlarm")]
    public void AHoldFollowsAChange(string change, double milliamps, string rule) => Breaks(rule, new HandTrace("hold-off=10").Fault("open").Shows(3, 50).Set(change).Loop(3, milliamps));

    [TestMethod]
    [DataRow(null, 0.01, "FalseAlarm")]
    [DataRow("glitch", 0.01, "FalseAlarm")]
    [DataRow("open", 3.5, "")]
    [DataRow("open", 4.5, "FalseAlarm")]
    public void AnAlarmNeedsACauseAndEndsAfterIt(string? fault, double seconds, string rule) => Breaks(rule, new HandTrace().Fault(fault).Shows(0.01, 50).Fault(null).Loop(seconds, Alarm));

    [TestMethod]
    [DataRow(250, "")]
    [DataRow(190, "FalseAlarm")]
    public void AReadingOffTheCurveIsACause(double celsius, string rule) => Breaks(rule, new HandTrace().At(celsius).Loop(1, Alarm));

    [TestMethod]
    [DataRow(200, "FalseAlarm")]
    [DataRow(1000, "")]
    public void AMoveThatNoProcessMakesIsACause(double speed, string rule) => Breaks(rule, new HandTrace().Probe(1, probe => probe with { KelvinPerSecond = speed }).Loop(1, Alarm));

    [TestMethod]
    [DataRow("backup", 1, "FalseAlarm")]
    [DataRow("sensor1", 2, "FalseAlarm")]
    [DataRow("sensor1", 1, "")]
    [DataRow("difference", 2, "")]
    public void OneFailedSensorIsACauseOnlyIfTheOutputNeedsIt(string output, int probe, string rule) => Breaks(rule, new HandTrace($"inputs=2 output={output}").Fault("open", probe).Loop(3, Alarm));

    [TestMethod]
    [DataRow(20, 50, "")]
    [DataRow(20, 20, "WrongValue")]
    [DataRow(49, 49, "")]
    public void ASensorThatReturnsIsUsedOnlyIfItAgrees(double returnsAt, double shown, string rule) =>
        Breaks(rule, new HandTrace(Backup).Fault("open").Shows(10, 50).Fault(null).At(returnsAt, 50).Shows(12, 50).Shows(1, shown));

    [TestMethod]
    [DataRow(false, Alarm, "")]
    [DataRow(false, 7.2, "WrongValue")]
    [DataRow(true, 7.2, "")]
    public void ASensorThatIsApartStandsInOnlyIfARestartHasLeftNoneToCompareItWith(bool restarts, double milliamps, string rule)
    {
        HandTrace trace = new HandTrace(Backup).Fault("open").Shows(10, 50).Fault(null).At(20, 50).Shows(12, 50);
        Breaks(rule, trace.After(restarts ? judge => judge.Restart() : _ => { }).Loop(0.1, restarts ? 3.5 : 12).Fault("open", 2).Loop(5, milliamps));
    }

    [TestMethod]
    [DataRow(30, "")]
    [DataRow(50, "WrongValue")]
    public void ASensorThatHasAgreedForLongIsUsedAgain(double shown, string rule) =>
        Breaks(rule, new HandTrace(Backup).Fault("open").Shows(10, 50).Fault(null).Shows(60, 50).At(30, 50).Shows(2, shown));

    [TestMethod]
    [DataRow(60, 3, "FalseAlarm")]
    [DataRow(60, 11, "")]
    [DataRow(60, 17, "MissingAlarm")]
    [DataRow(51.5, 11, "FalseAlarm")]
    public void DriftAlarmsAfterItsDelay(double second, double afterSeconds, string rule) => Breaks(rule, new HandTrace(Compared).At(50, second).Shows(afterSeconds, 50).Loop(10, Alarm));

    [TestMethod]
    [DataRow(0.1, "")]
    [DataRow(4, "FalseAlarm")]
    public void DriftMayBeCountedOnAfterTheCheckWasOffForAMoment(double offSeconds, string rule) =>
        Breaks(rule, new HandTrace(Compared).At(50, 60).Shows(8, 50).Set("drift-limit=off").Shows(offSeconds, 50).Set(Compared).Shows(2, 50).Loop(1, Alarm));

    [TestMethod]
    [DataRow(false, Alarm, "")]
    [DataRow(false, 12, "MissingAlarm")]
    [DataRow(true, 12, "")]
    public void ADisagreementOutlastsARestartUnlessAUserEndsIt(bool isEnded, double milliamps, string rule) =>
        Breaks(rule, new HandTrace(Compared).At(50, 60).Shows(11, 50).Loop(10, Alarm).After(judge => judge.Restart()).After(isEnded ? judge => judge.ResetDrift() : _ => { }).Loop(3, milliamps));

    [TestMethod]
    [DataRow(1, "FalseAlarm")]
    [DataRow(0, "")]
    public void ANewProbeIsDriftOnlyOnceItHasSettled(double kelvinPerSecond, string rule)
    {
        HandTrace trace = new HandTrace(Compared).Fault("open").Shows(10, 50).Fault(null);
        for (int second = 0; second < 20; second++)
        {
            trace.At(10 + (kelvinPerSecond * second), 50).Shows(1, 50);
        }

        Breaks(rule, trace.Loop(0.1, Alarm));
    }

    [TestMethod]
    [DataRow("short", 50, 60, "")]
    [DataRow("open", 50, 4.5, "")]
    [DataRow("open", 50, 5.5, "MissingAlarm")]
    [DataRow("rtdin+open", 0, 1, "WrongValue")]
    public void ChatterIsABlindSpotOnlyAsFarAsTheManualSays(string fault, double hertz, double seconds, string rule) =>
        Breaks(rule, new HandTrace().Probe(1, probe => probe with { Fault = fault, ChatterHz = hertz, ChatterMs = 1 }).Shows(seconds, 80));

    [TestMethod]
    [DataRow("links=fixed pullups=none", 60, "")]
    [DataRow("pullups=none", 1.5, "")]
    [DataRow("pullups=none", 2.5, "MissingAlarm")]
    [DataRow("links=fixed", 1, "WrongValue")]
    public void AFloatingLeadIsABlindSpotOnlyOnSomeBuilds(string build, double seconds, string rule) => Breaks(rule, new HandTrace(build).Fault("rtdin+open").Shows(seconds, 80));

    [TestMethod]
    [DataRow(0.2, "")]
    [DataRow(0.5, "WrongValue")]
    public void AStarvedLoopIsWrongOnlyForAMoment(double seconds, string rule) => Breaks(rule, new HandTrace().Board(null, supplyMilliamps: 8).Loop(seconds, 8).Loop(5, 3.5));

    [TestMethod]
    [DataRow(0.5, "")]
    [DataRow(1.2, "MissingAlarm")]
    public void AHangAlarmsWithinASecond(double seconds, string rule) => Breaks(rule, new HandTrace().Board("hang").At(80).Shows(seconds, 50).Loop(1, 3.2));

    [TestMethod]
    [DataRow(null, 10, 16, "")]
    [DataRow(null, 10, 17, "WrongValue")]
    [DataRow(null, 13, 16, "WrongValue")]
    [DataRow("open", 7, 16, "MissingAlarm")]
    public void ALoopTestLastsItsTimeOrUntilANewFailure(string? fault, double seconds, double milliamps, string rule) =>
        Breaks(rule, new HandTrace().After(judge => judge.Overrides.Test(16, 10)).Loop(3, milliamps).Fault(fault).Loop(seconds - 3, milliamps));

    [TestMethod]
    [DataRow("C", 50, 12, "Good", "")]
    [DataRow("F", 122, 12, "Good", "")]
    [DataRow("F", 50, 12, "Good", "WrongReport")]
    [DataRow("C", 51, 12, "Maintenance", "WrongReport")]
    [DataRow("C", 50, 12.1, "Good", "PortsDisagree")]
    [DataRow("C", 50, 12, "Failure", "FalseAlarm")]
    public void APortAgreesWithTheWorldAndTheLoop(string unit, double value, double milliamps, string health, string rule) =>
        Breaks(rule, new HandTrace($"unit={unit}").Says(value, milliamps, Enum.Parse<Health>(health)).Shows(1, 50));

    [TestMethod]
    [DataRow("Failure", "")]
    [DataRow("Maintenance", "PortsDisagree")]
    public void APortSaysFailureWhileTheLoopIsInAlarm(string health, string rule) =>
        Breaks(rule, new HandTrace().Fault("open").Loop(3, Alarm).Says(null, Alarm, Enum.Parse<Health>(health)).Loop(1, Alarm));

    [TestMethod]
    [DataRow("Maintenance", "")]
    [DataRow("Good", "MissingWarning")]
    public void AFailedSpareIsNotGood(string health, string rule) => Breaks(rule, new HandTrace(Backup).Fault("open", 2).Shows(3, 50).Says(50, 12, Enum.Parse<Health>(health)).Shows(1, 50));

    [TestMethod]
    [DataRow(12, "Maintenance", "")]
    [DataRow(12, "Good", "MissingWarning")]
    [DataRow(1, "Good", "")]
    public void ALeadThatJumpsIsNotGood(double ohms, string health, string rule)
    {
        double shown = 50 - (ohms / 0.4);
        HandTrace trace = new HandTrace().Shows(60, 50).Probe(1, probe => probe with { ForceLeadOhms = ohms, Ohms = 120 - ohms }).Shows(65, shown);
        Breaks(rule, trace.Says(shown, 4 + (0.16 * shown), Enum.Parse<Health>(health)).Shows(1, shown));
    }

    private static void Breaks(string rule, HandTrace trace) => Assert.AreEqual(rule, $"{trace.Broken}");
}

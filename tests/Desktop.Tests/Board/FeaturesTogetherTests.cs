using OpenRtd.Simulator;
using OpenRtd.Tests;

namespace Desktop.Tests;

/// <summary>The promise where features meet. The range is 0 to 100 degrees unless a test says otherwise, so 1 K is 0.16 mA.</summary>
[TestClass]
public class FeaturesTogetherTests
{
    private const double OneKelvin = 0.16;

    [TestMethod]
    [DataRow("output=sensor1", 16.8)]
    [DataRow("output=backup", 16.8)]
    public void ASteadySensorTakesOnNoneOfTheOthersLag(string output, double milliamps)
    {
        Bench bench = Rig.Quiet($"inputs=2 {output} damping=30 hold-off=2", "temp=80 probe=2 temp=80");
        Rig.World(bench, "wait=5 probe=2 response=2 plunge=20 wait=6 probe=2 fault=open wait=0.3 fault=none");
        Rig.AssertHolds(bench, milliamps, OneKelvin, 60_000);
    }

    [TestMethod]
    [DataRow("output=backup drift-limit=2 drift-action=failure", "")]
    [DataRow("output=average", "")]
    [DataRow("output=lower drift-limit=2 excitation=pulsed", "")]
    [DataRow("output=backup", "power-cycle wait=0.5")]
    public void AProbeThatIsReplacedIsUsedAgainOnceItHasWarmedUp(string settings, string meanwhile)
    {
        Bench bench = Rig.Quiet("urv=200 inputs=2 " + settings, "noise=3 temp=180 probe=2 temp=180");
        Rig.World(bench, $"wait=5 fault=open wait=60 temp=25 response=30 plunge=180 fault=none {meanwhile}");
        Rig.AssertHolds(bench, 18.4, OneKelvin / 2, 100_000);
        Assert.AreEqual("sensor-failed", Rig.Cause(bench));
        Rig.AssertHolds(bench, 18.4, 2 * OneKelvin, 100_000);
        Assert.AreEqual("good", Rig.Status(bench));
    }

    [TestMethod]
    public void AContactThatIsMostlyOpenUsesUpTheHoldOffAndTheDampingKeepsTime()
    {
        Bench bench = Rig.Quiet("hold-off=2 damping=10");
        Rig.World(bench, "wait=3 fault=open chatter=0.75 chatter-ms=1000 temp=90 wait=60");
        Rig.AssertHolds(bench, 18.4, OneKelvin, 10_000, orAlarm: true);
        Assert.IsGreaterThan(3000, Enumerable.Range(0, 10_000).Count(_ =>
        {
            bench.Wait(1);
            return Rig.InAlarm(bench);
        }));
    }

    [TestMethod]
    public void TwoNoisySensorsNeverDisagreeAtAStart()
    {
        for (int seed = 1; seed <= 40; seed++)
        {
            Bench bench = Rig.Quiet("inputs=2 output=average damping=30 drift-limit=2 drift-action=failure", $"seed={seed} temp=50 noise=60 probe=2 temp=50 noise=60");
            bench.Wait(1000);
            Rig.AssertHolds(bench, 12, 6 * OneKelvin, 30_000);
        }
    }

    [TestMethod]
    [DataRow("reset drift", 13.6)]
    [DataRow("set drift-limit=off", 13.6)]
    [DataRow("bench temp=80 probe=2 fault=none", 16.8)]
    public void ADisagreementOutlastsARestartUntilItIsEnded(string remedy, double milliamps)
    {
        Bench bench = Rig.Quiet("inputs=2 output=backup drift-limit=2 drift-action=failure", "temp=80 probe=2 temp=80");
        Rig.World(bench, "wait=5 temp=60 wait=15 probe=2 fault=open wait=5 power-cycle");
        Rig.AssertHolds(bench, 0, 0, 60_000, orAlarm: true);
        Assert.AreEqual("sensors-disagree", Rig.Cause(bench));
        Assert.AreEqual("OK", remedy.StartsWith("bench", StringComparison.Ordinal) ? BenchCommands.Run(bench, remedy) : bench.Type(remedy));
        bench.Wait(10_000);
        Rig.Near(milliamps, bench.LoopMilliamps, OneKelvin);
        Rig.World(bench, "power-cycle wait=0.5");
        Rig.Near(milliamps, bench.LoopMilliamps, OneKelvin);
    }

    // docs/design/storage.md allows ten saves at once, and a new finding after each. A save writes two slots.
    [TestMethod]
    public void ADisagreementThatKeepsComingAndGoingDoesNotWearTheFlash()
    {
        Bench bench = Rig.Quiet("inputs=2 output=backup drift-limit=2 drift-delay=0");
        int writes = bench.Flash.Writes;
        for (int round = 0; round < 100; round++)
        {
            Rig.World(bench, "temp=25 wait=9 temp=35 wait=4");
            Assert.AreEqual("drift", Rig.Cause(bench));
        }

        Assert.IsInRange(2, 2 * ((2 * 10) + 1), bench.Flash.Writes - writes);
        Rig.World(bench, "power-cycle wait=0.5");
        Assert.AreEqual("drift", Rig.Cause(bench));
    }

    [TestMethod]
    public void HoldOffHoldsTheValueOnANewRangeAndCanBeEnded()
    {
        Bench bench = Rig.Quiet("hold-off=10", "temp=50");
        Rig.World(bench, "wait=3 fault=open wait=1");
        Rig.Ok(bench, "set urv=200");
        Rig.AssertHolds(bench, 8, 0.01, 2000);
        Rig.Ok(bench, "set hold-off=0");
        Rig.AssertFailure(bench, "sensor-open");
    }

    [TestMethod]
    public void HoldOffDoesNotPassOneSensorsValueOffAsTheOthers()
    {
        Bench bench = Rig.Quiet("inputs=2 output=sensor2 hold-off=10", "fault=open probe=2 temp=50");
        Rig.Near(12, bench.LoopMilliamps, OneKelvin);
        Rig.Ok(bench, "set output=sensor1");
        bench.Wait(200);
        Rig.AssertFailure(bench, "sensor-open");
    }

    [TestMethod]
    [DataRow("sensor-offset=0.00{0}", "noise=3")]
    [DataRow("r0=100.00{0}", "noise=40")]
    [DataRow("sensor-offset=0.00{0} excitation=pulsed", "noise=3")]
    public void ChangesInQuickSuccessionDoNotTrip(string setting, string world)
    {
        Bench bench = Rig.Quiet("", world);
        bench.Wait(3000);
        for (int change = 0; change < 50; change++)
        {
            Rig.Ok(bench, "set " + setting.Replace("{0}", $"{change % 10}", StringComparison.Ordinal));
            Rig.AssertHolds(bench, 8, 6 * OneKelvin, 20 + (4 * change));
        }
    }

    [TestMethod]
    [DataRow("bench lead1=0.5")]
    [DataRow("reset leads")]
    public void ATerminalThatGoesBadIsNamedThroughARestartUntilItIsMendedOrAccepted(string remedy)
    {
        Bench bench = Rig.Quiet("", "noise=3 temp=61 lead=0.5");
        Rig.World(bench, "wait=30 fault=force+open wait=2 lead1=12.5 fault=none wait=30");
        Assert.Contains("cause=lead-changed: lead1 (F+)", Rig.Ok(bench, "status"));
        Rig.World(bench, "power-cycle wait=60");
        Assert.AreEqual("out-of-spec", Rig.Status(bench));
        Assert.AreEqual("OK", remedy.StartsWith("bench", StringComparison.Ordinal) ? BenchCommands.Run(bench, remedy) : bench.Type(remedy));
        Rig.World(bench, "wait=25 power-cycle wait=30");
        Assert.AreEqual("good", Rig.Status(bench));
    }

    [TestMethod]
    public void AStepOfTheLeadIsNamedWithPulsedExcitationToo()
    {
        Bench bench = Rig.Quiet("excitation=pulsed", "noise=3 lead=3.5");
        bench.Wait(65_000);
        Assert.AreEqual("good", Rig.Status(bench));
        Rig.World(bench, "lead1=6 wait=120");
        Assert.AreEqual("lead-changed", Rig.Cause(bench));
    }

    [TestMethod]
    public void ALongerDampingDoesNotBringBackAValueThatHadFaded()
    {
        Bench bench = Rig.Quiet("damping=0.5");
        Rig.World(bench, "fault=open wait=3 temp=75");
        Rig.Ok(bench, "set damping=120");
        Rig.World(bench, "fault=none wait=1");
        Rig.Near(16, bench.LoopMilliamps, OneKelvin);
    }

    [TestMethod]
    public void ErrorsOnTheDacsBusDoNotKeepPuttingTheSignalOnAStarvedLoop()
    {
        Bench bench = Rig.Quiet("", "temp=75");
        Rig.World(bench, "wait=2 fault=dac-crc supply=7.2 wait=5");
        Rig.AssertHolds(bench, 0, 0, 40_000, orAlarm: true);
        Rig.World(bench, "fault=none supply=24 wait=2");
        Rig.Near(16, bench.LoopMilliamps, OneKelvin);
    }

    [TestMethod]
    public void SettingTheRightReferenceIsNoChangeOfTheLead()
    {
        var bench = new Bench();
        Rig.World(bench, "r0=1000 rref=4300 lead=5 wait=60");
        Rig.Ok(bench, "set sensor=pt1000 rref=4300");
        bench.Wait(60_000);
        Assert.AreEqual("good", Rig.Status(bench));
    }

    [TestMethod]
    [DataRow(2)]
    [DataRow(15)]
    public void WithoutPullUpsABrokenSenseLeadIsNotTakenForAFewOhms(int leakageNanoamps)
    {
        Bench bench = Rig.Quiet("sensor=ohms rref=350 wires=4 pullups=none lrv=0 urv=320", $"noise=3 rref=350 wires=4 pullups=0 ohms=1 pin-leakage={leakageNanoamps}");
        Rig.AssertHolds(bench, 4.05, 0.02, 3000);
        Rig.World(bench, "ohms=220 wait=1 fault=rtdin+open");
        Rig.AssertHolds(bench, 15, 1, 2000, orAlarm: true);
        Rig.AssertHolds(bench, 0, 0, 10_000, orAlarm: true);
        Rig.World(bench, "ohms=1 fault=none wait=10");
        Rig.AssertHolds(bench, 4.05, 0.02, 3000);
    }

    // At 57 degrees the loop is at 4 + 16 * 57 / 100.
    [TestMethod]
    public void AThermistorWhoseSenseLeadFlapsComesBackAtItsTrueValue()
    {
        for (int openMs = 60; openMs <= 300; openMs += 20)
        {
            Bench bench = Rig.Quiet("sensor=ntc r0=100 beta=3500", $"noise=3 r0=100 beta=3500 temp=57 cable=300 seed={openMs}");
            Rig.World(bench, FormattableString.Invariant($"wait=1 fault=rtdin+open wait=1 fault=none wait=0.2 fault=rtdin+open wait={openMs / 1000.0} fault=none"));
            Rig.AssertHolds(bench, 13.12, OneKelvin, 1500, orAlarm: true);
            Rig.Near(13.12, bench.LoopMilliamps, OneKelvin);
        }
    }

    // The tests fall into step with such a contact, and two in a row can pass while it is closed.
    [TestMethod]
    public void AForceLeadThatIsOpenForLongerThanATestAndKeepsClosingStaysInAlarm()
    {
        for (int periodMs = 200; periodMs <= 300; periodMs += 10)
        {
            Bench bench = Rig.Quiet("pullups=none", $"noise=3 pullups=0 seed={periodMs}");
            Rig.World(bench, FormattableString.Invariant($"fault=force+open chatter={1000.0 / periodMs:0.###} chatter-ms=126 wait=5"));
            Rig.AssertHolds(bench, 0, 0, 5000, orAlarm: true);
            Rig.World(bench, "fault=none wait=6");
            Rig.Near(8, bench.LoopMilliamps, OneKelvin);
        }
    }

    [TestMethod]
    public void GarbageFromTheDacDoesNotBringBackTheCurrentFromBeforeItsFault()
    {
        for (int seed = 1; seed <= 150; seed++)
        {
            Bench bench = Rig.Quiet("", $"seed={seed}");
            Rig.World(bench, "fault=dac-miso-random wait=0.3 temp=75 wait=0.6 fault=none");
            Rig.AssertHolds(bench, 16, OneKelvin, 300, orAlarm: true);
            Rig.Near(16, bench.LoopMilliamps, OneKelvin);
        }
    }

    [TestMethod]
    public void TheNotchWaitsForAConverterThatMissedItsStop()
    {
        Bench bench = Rig.Quiet("", "wait=1");
        Rig.World(bench, "fault=spi-mode");
        Rig.Ok(bench, "set mains=60");
        Rig.World(bench, "fault=none wait=1");
        Rig.Near(8, bench.LoopMilliamps, OneKelvin);
    }

    [TestMethod]
    public void ASensorThatWasTakenBackIsStillTrustedAfterARestart()
    {
        Bench bench = Rig.Quiet("inputs=2 output=backup");
        Rig.World(bench, "fault=open wait=2 fault=none wait=20 temp=50 wait=1 power-cycle wait=1");
        Rig.Near(12, bench.LoopMilliamps, OneKelvin);
    }

    [TestMethod]
    [DataRow("fault=open", "diagnostics=basic", "diagnostics=full")]
    [DataRow("wires=4", "wires=4", "wires=3")]
    public void SettingsThatHideAFaultAndShowItAgainAreNotABadContact(string fault, string hides, string shows)
    {
        Bench bench = Rig.Quiet();
        Rig.World(bench, $"{fault} wait=2");
        for (int round = 0; round < 5; round++)
        {
            Rig.Ok(bench, $"set {hides}");
            bench.Wait(100);
            Rig.Ok(bench, $"set {shows}");
            bench.Wait(100);
        }

        Rig.World(bench, "fault=none wires=3 wait=1");
        Rig.AssertHolds(bench, 8, OneKelvin, 1000);
    }

    // With pulsed excitation the healthy sensor's next value is a pulse away.
    [TestMethod]
    [DataRow("fault=open", true)]
    [DataRow("probe=2 fault=open", true)]
    [DataRow("", false)]
    public void AChangeToTheDifferenceAlarmsAtOnceIfASensorHasFailed(string fault, bool alarms)
    {
        Bench bench = Rig.Quiet("inputs=2 output=lower excitation=pulsed");
        Rig.World(bench, $"wait=3 {fault} wait=4");
        Assert.IsFalse(Rig.InAlarm(bench));
        Rig.Ok(bench, "set output=difference lrv=-4 urv=4");
        bench.Wait(20);
        Assert.AreEqual(alarms, Rig.InAlarm(bench));
    }

    [TestMethod]
    public void ACableThatWarmsIsNotNamed()
    {
        Bench bench = Rig.Quiet("", "noise=3 lead=20 ramp=0.1");
        for (int kelvin = 0; kelvin <= 60; kelvin++)
        {
            Rig.World(bench, FormattableString.Invariant($"lead={20 * (1 + (0.00393 * kelvin))} wait=6"));
        }

        Assert.AreEqual("", Rig.Ok(bench, "log"));
    }
}

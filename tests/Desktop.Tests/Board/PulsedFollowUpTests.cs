using OpenRtd.Measuring;
using OpenRtd.Simulator;
using OpenRtd.Tests;

namespace Desktop.Tests;

/// <summary>Pulses come faster or last longer only while chatter could slip through, as they heat the sensor.</summary>
[TestClass]
public class PulsedFollowUpTests
{
    [TestMethod]
    public void AContactInDoubtIsTestedAgainWithinHalfASecondAndAHealthyOneIsLeftToRest()
    {
        Bench bench = Rig.Quiet("excitation=pulsed");
        RestUntilAPulse(bench);
        Rig.World(bench, "fault=open wait=0.012 fault=none");

        Assert.IsLessThan(500, RestUntilAPulse(bench));
        Rig.AssertHolds(bench, 8, 0.01, 3000);
        RestUntilAPulse(bench);
        Assert.IsGreaterThan(600, RestUntilAPulse(bench));
    }

    [TestMethod]
    public void AContactThatIsKnownToBeBadIsTestedAtTheUsualPace()
    {
        Bench bench = Rig.Quiet("excitation=pulsed");
        Rig.World(bench, "chatter=50 wait=5");
        Rig.AssertFailure(bench, "unsteady");
        RestUntilAPulse(bench);
        Assert.IsGreaterThan(600, RestUntilAPulse(bench));
    }

    [TestMethod]
    [DataRow(true, true, 106)]
    [DataRow(true, false, 53)]
    [DataRow(false, true, 53)]
    public void OnlyInAPulseDoesAWatchAfterOneWithHolesLastTwiceAsLong(bool isPulsed, bool hadHoles, int watchMs)
    {
        var schedule = new TestSchedule(seed: 0);
        schedule.Restart(isPulsed, nowMs: 0);
        schedule.Plan(TestNeeds.None, valueAgeMs: 0, noise: 0, nowMs: 3000);
        if (hadHoles)
        {
            schedule.MakeUpForHoles();
        }

        schedule.Plan(TestNeeds.None, valueAgeMs: 0, noise: 0, nowMs: 6000);
        Assert.AreEqual(watchMs, schedule.WatchMs);
        schedule.Plan(TestNeeds.None, valueAgeMs: 0, noise: 0, nowMs: 9000);
        Assert.AreEqual(53, schedule.WatchMs);
    }

    // Lets a pulse that is under way end, and returns for how many milliseconds the excitation is then off.
    private static int RestUntilAPulse(Bench bench)
    {
        while (bench.Converter.IsBiasOn)
        {
            bench.Wait(1);
        }

        int restMs = 0;
        for (; !bench.Converter.IsBiasOn; restMs++)
        {
            bench.Wait(1);
        }

        return restMs;
    }
}

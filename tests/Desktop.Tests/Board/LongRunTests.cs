using OpenRtd.Simulator;
using OpenRtd.Tests;

namespace Desktop.Tests;

/// <summary>Targets in simulated time that need many trials or many hours.</summary>
[TestClass]
public class LongRunTests
{
    public TestContext TestContext { get; set; }

    [TestMethod]
    [DataRow("continuous", 24, 10)]
    [DataRow("pulsed", 4, 32)]
    public void ADayOfNoiseAndRampsRaisesNoAlarmAndTheSignalKeepsUp(string excitation, int hours, int mostLagKelvin)
    {
        var bench = new Bench(null, startMs: int.MaxValue - 3_600_000);
        Rig.Ok(bench, "set lrv=-200 urv=850 damping=0 excitation=" + excitation);
        bench.Wait(500);
        int writes = bench.Flash.Writes;
        var process = new Dice(7);
        double worstLag = 0;
        for (int elapsedMs = 0, changeAtMs = 0; elapsedMs < hours * 3_600_000; elapsedMs++)
        {
            if (elapsedMs == changeAtMs)
            {
                // Still, full speed or anything between, with no warning, for 0.5 to 30 s.
                bench.Probe.CelsiusPerSecond = process.Below(4) switch { 0 => 0, 1 => 20, 2 => -20, _ => process.Between(-20, 20) };
                changeAtMs += 500 + process.Below(30_000);
            }

            bench.Wait(1);
            worstLag = Math.Max(worstLag, Math.Abs(-200 + ((bench.LoopMilliamps - 4) / 16 * 1050) - bench.Probe.Celsius));
        }

        TestContext.WriteLine($"worst lag {worstLag:F1} K");
        Assert.AreEqual("", Rig.Ok(bench, "log"));
        Assert.IsLessThan(mostLagKelvin, worstLag);
        Assert.AreEqual(2 * hours, bench.Flash.Writes - writes, "the counters are written once an hour, to two slots");
        bench.PowerCycle();
        Assert.AreEqual(hours, Rig.Number(bench, "status", "hours"));
        Assert.AreEqual(850, Rig.Number(bench, "status", "maximum"), 1.5);
    }

    [TestMethod]
    [DataRow("sensor=ntc r0=100 beta=3500", 430, 20)]
    [DataRow("sensor=ntc r0=1000 beta=3950 lrv=30 urv=130", 1000, 40)]
    [DataRow("sensor=ntc beta=3977 lrv=30 urv=130", 10000, 900)]
    [DataRow("sensor=table points=[0:10;100:420]", 430, 15)]
    [DataRow("sensor=ohms urv=425", 430, 2)]
    [DataRow("sensor=ohms urv=425", 430, 400)]
    [DataRow("sensor=pt1000", 4300, 1100)]
    [DataRow("sensor=ni120", 430, 150)]
    public void AnOpenSenseLeadStaysInAlarmWithAnySensor(string settings, int rref, int ohms)
    {
        var trials = from excitation in "continuous pulsed".Split(' ')
                     from lead in "3:rtdin+open 4:rtdin+open 4:rtdin-open".Split(' ')
                     from seed in Enumerable.Range(1, 8)
                     select (excitation, wires: lead[0], fault: lead[2..], seed);
        foreach ((string excitation, char wires, string fault, int seed) in trials)
        {
            Bench bench = Rig.Quiet($"{settings} rref={rref} wires={wires} excitation={excitation}", $"noise=3 seed={seed} rref={rref} wires={wires} ohms={ohms}");
            bench.Wait(1000 + bench.Dice.Below(1000));
            Assert.AreEqual("good", Rig.Status(bench));
            Rig.World(bench, "fault=" + fault);
            Rig.AssertHolds(bench, bench.LoopMilliamps, 0.16, 2000, orAlarm: true);
            Rig.AssertHolds(bench, 22, 0.001, 10_000);
        }
    }

    [TestMethod]
    [DataRow("sensor=cvd tmin=0 tmax=20 urv=20", "temp=0")]
    [DataRow("sensor=table points=[0:100;10:103.9025] urv=10", "temp=10")]
    [DataRow("sensor=cu10 rref=350 urv=260", "rref=350 ohms=19.115")]
    public void NoiseAtTheVeryEndOfACurveRaisesNoAlarm(string settings, string world)
    {
        Bench bench = Rig.Quiet(settings, "noise=3 " + world);
        bench.Wait(3_600_000);
        Assert.AreEqual("", Rig.Ok(bench, "log"));
    }

    [TestMethod]
    public void ASlowProcessorWithPausesForGarbageAndFlashRaisesNoAlarm()
    {
        Bench bench = Rig.Quiet("lrv=-200 urv=850", "noise=3");
        var dice = new Dice(3);
        while (bench.Clock.Milliseconds < 3_600_000)
        {
            // A poll takes 1 to 5 ms, one in a hundred 20 ms, and about once a minute one takes 200 ms.
            int luck = dice.Below(20_000);
            bench.Probe.CelsiusPerSecond = luck >= 19_980 ? dice.Between(-10, 10) : bench.Probe.CelsiusPerSecond;
            bench.Hung = true;
            bench.Wait(luck == 0 ? 200 : luck <= 200 ? 20 : dice.Below(5));
            bench.Hung = false;
            bench.Wait(1);
            Assert.IsFalse(Rig.InAlarm(bench));
        }

        Assert.AreEqual("", Rig.Ok(bench, "log"));
    }

    [TestMethod]
    [DataRow(50, 1.0)]
    [DataRow(50, 1.056)]
    [DataRow(60, 1.056)]
    public void AStepOfAnySizeAtAnyMomentIsFollowedWithin500MsAndNineInTenWithin250(int mainsHz, double slowness)
    {
        Bench bench = Rig.Quiet($"lrv=-200 urv=850 mains={mainsHz}", "noise=3");
        bench.Converter.Slowness = slowness;
        var process = new Dice(11);
        int worstMs = 0, late = 0;
        for (int step = 0; step < 5000; step++)
        {
            bench.Wait(500 + process.Below(1000));
            double size = Math.Pow(10, process.Between(0, 2.7));
            bench.Probe.Celsius += bench.Probe.Celsius > 325 ? -size : size;
            int elapsedMs = 0;
            for (; Math.Abs(-200 + ((bench.LoopMilliamps - 4) / 16 * 1050) - bench.Probe.Celsius) > 0.6 && elapsedMs < 1000; elapsedMs++)
            {
                bench.Wait(1);
            }

            worstMs = Math.Max(worstMs, elapsedMs);
            late += elapsedMs > 250 ? 1 : 0;
        }

        TestContext.WriteLine($"worst {worstMs} ms");
        Rates.AssertAtMost(1 / 10.0, late, 5000);
        Assert.IsLessThanOrEqualTo(500, worstMs);
        Assert.AreEqual("", Rig.Ok(bench, "log"));
    }
}

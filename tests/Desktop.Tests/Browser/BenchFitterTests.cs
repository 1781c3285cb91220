using OpenRtd.Simulator;
using OpenRtd.Tests;
using Rtdx.Procedures;

namespace Desktop.Tests;

[TestClass]
public class BenchFitterTests
{
    // The ohms are those of IEC 60751, DIN 43760, GOST 6651, the beta equation and a straight line.
    [TestMethod]
    [DataRow("sensor=pt1000 rref=4300 wires=4", 100, 1385.06)]
    [DataRow("sensor=ni100", 100, 161.78)]
    [DataRow("sensor=ni1000 rref=4300 wires=2 lead=3", 50, 1291.05)]
    [DataRow("sensor=gost-100m dac=dac161s997 links=fixed pullups=none", 100, 142.80)]
    [DataRow("sensor=ntc r0=10000 beta=3950 rref=10000 lrv=40", 50, 3588.18)]
    [DataRow("sensor=table points=[0:200;100:300] inputs=2 output=average", 40, 240)]
    public void TheBenchGetsWhatTheSettingsChoose(string settings, double celsius, double ohms)
    {
        var bench = new Bench();
        var fitter = new BenchFitter(bench);
        Rig.Ok(bench, "set " + settings);
        fitter.Follow();
        bench.Wait(2000);
        Assert.DoesNotContain("status=failure", Rig.Ok(bench, "read"));

        Rig.World(bench, $"temp={celsius} probe=2 temp={celsius} wait=6");
        Assert.AreEqual(ohms, bench.Probe.Ohms, 0.02);
        Assert.AreEqual(celsius, double.Parse(Rig.Ok(bench, "read").Split(' ', '=')[1], null), 0.1);
    }

    [TestMethod]
    public void NoReadingOnTheNewCurveIsOfTheOldElement()
    {
        var bench = new Bench();
        var fitter = new BenchFitter(bench);
        for (int phaseMs = 0; phaseMs < 20; phaseMs++)
        {
            bench.Wait(500 + phaseMs);
            Rig.Ok(bench, phaseMs % 2 == 0 ? "set sensor=ni100" : "set sensor=pt100");
            fitter.Follow();
            bench.Wait(300);
            Assert.MatchesRegex(@"^temperature=(24\.[89]|25\.[01]).*status=good", Rig.Ok(bench, "read"));
        }
    }

    [TestMethod]
    public void AnElementGoesOnPastItsCurveAndAnotherSettingLeavesTheLeadsAlone()
    {
        var bench = new Bench();
        var fitter = new BenchFitter(bench);
        Rig.Ok(bench, "set sensor=gost-100n");
        fitter.Follow();
        Rig.World(bench, "wait=1 lead=5 plunge=200 wait=15");
        Assert.Contains("above-range", Rig.Ok(bench, "status"));
        Rig.Ok(bench, "set damping=1");
        fitter.Follow();
        Assert.AreEqual(5, bench.Circuit.LeadOhms);
    }
}

using OpenRtd.Simulator;
using OpenRtd.Tests;

namespace Desktop.Tests;

/// <summary>On a thermistor an open sense lead drifts at a believable rate, and no wiring test sees it open. The range is 40 to 140 degrees.</summary>
[TestClass]
public class FlappingSenseLeadTests
{
    private const double OneKelvin = 0.16;

    // The lead stays closed for a different time in each round, so that it opens and closes at every step of the validation.
    [TestMethod]
    [DataRow(470, 1000, 1000, "continuous")]
    [DataRow(470, 1000, 450, "continuous")]
    [DataRow(470, 1000, 450, "pulsed")]
    [DataRow(10_000, 10_000, 1000, "continuous")]
    [DataRow(10_000, 10_000, 150, "continuous")]
    public void TheLoopIsRightOrInAlarmAndThenRecovers(int r0, int rref, int openMs, string excitation)
    {
        Bench bench = Thermistor(r0, rref, $"excitation={excitation}");
        for (int closedMs = 200; closedMs < 1400; closedMs += 7)
        {
            Rig.World(bench, "fault=rtdin+open");
            Rig.AssertHolds(bench, 16, OneKelvin, openMs, orAlarm: true);
            Rig.World(bench, "fault=none");
            Rig.AssertHolds(bench, 16, OneKelvin, closedMs, orAlarm: true);
        }

        bench.Wait(3000);
        Rig.AssertHolds(bench, 16, OneKelvin, 2000);
    }

    [TestMethod]
    [DataRow("continuous", 2000)]
    [DataRow("pulsed", 3000)]
    public void ASignalThatIsNeverSteadyStillEndsTheAlarm(string excitation, int withinMs)
    {
        Bench bench = Thermistor(470, 1000, $"excitation={excitation}");
        for (int round = 0; round < 20; round++)
        {
            Rig.World(bench, $"ripple=5 fault=rtdin+open wait={3 + (0.013 * round)}");
            Assert.IsTrue(Rig.InAlarm(bench));
            Rig.World(bench, $"fault=none wait={withinMs / 1000}");
            Rig.AssertHolds(bench, 16, 6 * OneKelvin, 1000);
        }
    }

    private static Bench Thermistor(int r0, int rref, string settings)
    {
        Bench bench = Rig.Quiet($"sensor=ntc r0={r0} beta=3500 rref={rref} wires=4 lrv=40 urv=140 {settings}", $"noise=3 r0={r0} beta=3500 rref={rref} wires=4 temp=115");
        bench.Wait(3000);
        return bench;
    }
}

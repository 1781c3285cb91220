using OpenRtd.Simulator;
using OpenRtd.Tests;
using Rtdx.Development;

namespace Desktop.Tests;

/// <summary>Holds the limits of "Cable" in docs/reference/sensors.md from both sides.</summary>
[TestClass]
public class LongCableTests
{
    // The element is at nine tenths of the reference, which is the slowest case.
    [TestMethod]
    [DataRow(430, 300, true)]
    [DataRow(430, 2000, true)]
    [DataRow(4300, 300, true)]
    [DataRow(4300, 1000, true)]
    [DataRow(4300, 1900, false)]
    [DataRow(10_000, 300, true)]
    [DataRow(10_000, 400, true)]
    [DataRow(10_000, 800, false)]
    public void ACableThatChargesWithinTheManualFaultCycleIsNoGroundFault(int rref, int metres, bool isInTime)
    {
        int ohms = rref * 9 / 10;
        Dictionary<string, double> volts = new PlantCircuit(4) { Rref = rref, Parameters = $"rtd={ohms} cable={100 * metres}p" }.Solve();
        Assert.AreEqual(isInTime, volts["manualin"] > PlantCircuit.ThresholdVolts);

        Bench bench = Rig.Quiet($"sensor=ohms rref={rref} lrv=20 urv={ohms + 20} wires=4", $"rref={rref} ohms={ohms} wires=4");
        Rig.World(bench, $"cable={metres} wait=3");
        if (isInTime)
        {
            Rig.AssertHolds(bench, 20 - (16 * 20.0 / ohms), 0.02, 8000);
        }
        else
        {
            Rig.AssertFailure(bench, "lead-grounded");
        }
    }

    // Over a wiring test of 80 ms the firmware needs a rise of 0.4 of the scale. 1 - exp(-80 ms / (10 Mohm * C)) is that up to 15.6 nF, of which 10 are the board's.
    [TestMethod]
    [DataRow(50, true)]
    [DataRow(300, false)]
    public void AThermistorsBrokenSenseLeadIsCaughtInTimeOnlyOnAShortCable(int metres, bool isCaught)
    {
        CampaignSensor thermistor = CampaignSensor.All.Single(sensor => sensor.Name == "NTC 10k");
        IEnumerable<FaultOutcome> outcomes =
            from seed in Enumerable.Range(1, 20)
            select new FaultTrial("rtdin+open", 3 + (seed % 2), 35 + (5 * seed), 0, false, seed, Requirement.For("rtdin+open", false)) { Sensor = thermistor, Words = $"cable={metres}" }.Run();
        Assert.AreEqual(isCaught, outcomes.All(outcome => outcome.AlarmMs < 2000 && outcome.WrongMs == 0));
    }

    // A cold element leaves the reference nearly the whole bias voltage, so the drift has slowed to a believable rate before it leaves the curve.
    [TestMethod]
    [DataRow("Pt100", "cable=300")]
    [DataRow("Pt100", "adc-float-unflagged=1")]
    [DataRow("Pt1000", "cable=300")]
    [DataRow("Pt1000", "cable=100 adc-float-unflagged=1")]
    [DataRow("Pt1000", "cable=300 adc-float-unflagged=1")]
    public void ABrokenSenseLeadStaysInAlarmAsItsDriftSlows(string sensor, string words)
    {
        for (int seed = 1; seed <= 24; seed++)
        {
            var trial = new FaultTrial("rtdin+open", 3 + (seed % 2), -190, 0, seed % 3 == 0, seed, Requirement.For("rtdin+open", false))
            {
                Sensor = CampaignSensor.All.Single(one => one.Name == sensor),
                Words = words,
            };
            Assert.IsEmpty(trial.Run().Findings.Select(finding => finding.Text), $"{trial}");
        }
    }

    [TestMethod]
    [DataRow("rtdin+low")]
    [DataRow("rtdin-low")]
    public void ALeadThatTouchesGroundForMomentsIsNotTakenForALongCable(string fault)
    {
        Bench bench = Rig.Quiet();
        Rig.World(bench, $"fault={fault} chatter=50 wait=8");
        Rig.AssertFailure(bench, "unsteady");
    }

    // The contact opens, or touches ground, for a moment. That meets every step of a wiring test: a look, the manual cycle that follows it, and the watch.
    [TestMethod]
    [DataRow("open", 430, 4)]
    [DataRow("open", 4300, 3)]
    [DataRow("force+open", 4300, 4)]
    [DataRow("rtdin-low", 4300, 4)]
    public void AGlitchDuringAWiringTestDoesNotTurnALongCableIntoALastingGround(string fault, int rref, int wires)
    {
        int ohms = rref / 2;
        Bench bench = Rig.Quiet($"sensor=ohms rref={rref} lrv={ohms / 2.0} urv={1.5 * ohms} wires={wires}", $"rref={rref} ohms={ohms} wires={wires}");
        Rig.World(bench, "cable=300 wait=3");
        for (int delayMs = 0; delayMs < 30; delayMs++)
        {
            foreach (int glitchMs in new[] { 1, 4, 10 })
            {
                WaitForAWiringTest(bench);
                bench.Wait(delayMs);
                Rig.World(bench, $"fault={fault}");
                bench.Wait(glitchMs);
                Rig.World(bench, "fault=none");
                Rig.AssertHolds(bench, 12, 0.05, 6000);
            }
        }
    }

    // A sinc filter of the third order passes (sin(pi x) / (pi x))^3 of a frequency that is x times its notch.
    [TestMethod]
    [DataRow(50, 50, 0.0)]
    [DataRow(60, 50, 0.00697)]
    [DataRow(50, 60, 0.00379)]
    public void TheNotchPassesWhatItsFormulaSays(int mains, int hertz, double share)
    {
        Bench bench = Rig.Quiet($"mains={mains} diagnostics=basic", $"ohms=170 hum=400 hum-hz={hertz + 0.05}");
        int[] codes = [.. Enumerable.Range(0, 500).Select(_ => NextCode(bench))];
        Assert.AreEqual(share * 32768 * 0.4 / (2 * 430 / 601.2), (codes.Max() - codes.Min()) / 2.0, 2);
    }

    // A test begins by stopping the continuous conversions, which are bit 6 of the first register.
    private static void WaitForAWiringTest(Bench bench)
    {
        foreach (int continuous in new[] { 0x40, 0 })
        {
            while ((bench.Converter.Registers[0] & 0x40) != continuous)
            {
                bench.Wait(1);
            }
        }
    }

    private static int NextCode(Bench bench)
    {
        bench.Wait(17);
        return (bench.Converter.Registers[1] << 7) | (bench.Converter.Registers[2] >> 1);
    }
}

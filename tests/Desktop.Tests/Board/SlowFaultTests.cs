using OpenRtd.Simulator;
using OpenRtd.Tests;
using Rtdx.Development;
using Rtdx.Development.Timing;

namespace Desktop.Tests;

/// <summary>What goes wrong only at an ESP32's speed, and too seldom for a sample of the campaign to meet it.</summary>
[TestClass]
public class SlowFaultTests
{
    private static CampaignSensor Thermistor => CampaignSensor.All.Single(sensor => sensor.Name == "NTC 10k");

    // At 148 C the thermistor is only 200 ohms, so a short is a step that noise and ripple could have made.
    [TestMethod]
    public void AShortOfAHotThermistorOnARoughSignalAlarmsInTime() => Woven.Run(() =>
    {
        const int Trials = 200;
        int late = 0;
        for (int seed = 0; seed < Trials; seed++)
        {
            Bench bench = Thermistor.Connect(seed, 2 + (seed % 3), 148, 0, false, Build.Reference, ProcessorSpeed.Expected);
            Rig.World(bench, "noise=60 ripple=5 ripple-hz=9");
            bench.Wait(4000 + (17 * seed));
            Assert.IsFalse(Rig.InAlarm(bench), $"seed {seed}");
            Rig.World(bench, "fault=short wait=0.3");
            late += Rig.InAlarm(bench) ? 0 : 1;
            bench.Wait(1000);
            Assert.IsTrue(Rig.InAlarm(bench), $"seed {seed}");
        }

        Rates.AssertAtMost(1 / 1000.0, late, Trials);
    });

    [TestMethod]
    [DataRow("NTC 100", 10)]
    [DataRow("NTC 10k", 60)]
    public void AnOpenSenseLeadStaysInAlarmWhileTheFlashIsWritten(string name, int temperature) => Woven.Run((string sensorName, int celsius) =>
    {
        CampaignSensor sensor = CampaignSensor.All.Single(each => each.Name == sensorName);
        Bench bench = sensor.Connect(1, 4, celsius, 0, false, Build.Reference, ProcessorSpeed.Expected);
        Rig.World(bench, "wait=2 fault=rtdin+open wait=2");
        for (int change = 0; change < 150; change++)
        {
            bench.Console.Send($"set tag=t{change}\r");
            Rig.AssertHolds(bench, 0, 0, 700 + change, orAlarm: true);
        }

        Assert.AreEqual(150, bench.Console.ReceiveText().Split('\n').Count(reply => reply == "OK"));
        Rig.World(bench, "fault=none wait=4");
        Rig.Near(celsius, sensor.OnTheLoop(bench) ?? 0, 0.2);
    }, name, temperature);

    [TestMethod]
    public void AfterARoughSpellChatterIsStillFound() => Woven.Run(() =>
    {
        const int Trials = 40;
        int late = 0;
        for (int seed = 0; seed < Trials; seed++)
        {
            Bench bench = Thermistor.Connect(seed, 3, 60, 0, false, Build.Named("breakout-pullups"), ProcessorSpeed.Expected);
            Rig.World(bench, "ripple=5 ripple-hz=3 wait=10 ripple=0 wait=10");
            Assert.IsFalse(Rig.InAlarm(bench));
            Rig.World(bench, "fault=force+open chatter=20 chatter-ms=3 wait=5");
            late += Rig.InAlarm(bench) ? 0 : 1;
            bench.Wait(15_000);
            Rig.AssertFailure(bench, "unsteady");
        }

        Rates.AssertAtMost(1 / 1000.0, late, Trials);
    });

    // The DAC's watchdog takes 400 ms, and a driver that kept trying over a bad bus would feed it.
    [TestMethod]
    public void ADac161S997ThatStopsHearingIsAnAlarmWithinItsWatchdogsTime() => Woven.Run(() =>
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Bench bench = CampaignSensor.Pt100.Connect(seed, 3, 25, 0, false, Build.Named("breakout"), ProcessorSpeed.Expected);
            bench.Wait(2000 + (53 * seed));
            Assert.IsFalse(Rig.InAlarm(bench));
            Rig.World(bench, "fault=dac-deaf wait=0.6");
            Rig.AssertHolds(bench, 0, 0, 1500, orAlarm: true);
        }
    });

    // At this rate the FIFO lasts 11 ms. A DAC161S997's check, which comes once a second, takes as long.
    [TestMethod]
    [DataRow("reference")]
    [DataRow("breakout")]
    public void TheLongestModbusReplyHardlyEverHasAGap(string name) => Woven.Run((string buildName) =>
    {
        var processor = new SlowProcessor(ProcessorSpeed.Expected);
        Build build = Build.Named(buildName);
        build.Fit(processor.Bench, 3);
        Rig.Ok(processor.Bench, $"set {build.Settings} protocol=modbus baud=115200");
        var masters = new SlowMasters(processor, () => processor.Bench.Wait(1));
        byte[] echo = [8, 0, 0, .. new byte[250]];
        int broken = 0;
        for (int round = 0; round < 1000; round++)
        {
            processor.Bench.Wait(20 + (round % 17));
            try
            {
                CollectionAssert.AreEqual(echo, masters.AskModbus(echo));
            }
            catch (InvalidOperationException gap) when (gap.Message.EndsWith("was broken.", StringComparison.Ordinal))
            {
                broken++;
            }
        }

        Rates.AssertAtMost(4 / 1000.0, broken, 1000);
    }, name);
}

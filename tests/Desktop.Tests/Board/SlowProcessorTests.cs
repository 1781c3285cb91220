using OpenRtd.Simulator;
using OpenRtd.Tests;
using Rtdx.Development;
using Rtdx.Development.Timing;

namespace Desktop.Tests;

/// <summary>The firmware at an ESP32's speed. Time is counted in instructions, so every run is the same.</summary>
[TestClass]
public class SlowProcessorTests
{
    [TestMethod]
    [DataRow("--build reference")]
    [DataRow("--build breakout")]
    [DataRow("--build puck")]
    [DataRow("--output backup")]
    [DataRow("--output average")]
    public void EveryTimingTargetIsMet(string options)
    {
        string lastLine = RtdxRun.Of(["dev", "timing", .. options.Split(' ')]).Succeeded().Split("\n\n")[^1];
        Assert.StartsWith("longest-gap=", lastLine);
        Assert.IsInRange(1, 40, int.Parse(lastLine["longest-gap=".Length..], null));
    }

    [TestMethod]
    [DataRow("reference")]
    [DataRow("breakout")]
    public void ASampleOfTheCampaignPassesAtTheExpectedSpeed(string build) =>
        Assert.EndsWith(" trials, 0 failed.\n", RtdxRun.Of("dev", "campaign", "--slow", "--build", build, "--one-in", "23", "--hours", "2").Succeeded());

    [TestMethod]
    [DataRow("reference")]
    [DataRow("breakout")]
    [DataRow("reference average")]
    public void AtTheWorstSpeedNoSensorTypeAlarmsAtStartUp(string name) => Woven.Run((string build) =>
    {
        SlowProcessor processor = AtTheWorstSpeed(build);
        Bench bench = processor.Bench;
        Rig.Ok(bench, "set " + Workload.Table);
        foreach (string line in Workload.Sensors)
        {
            Rig.Ok(bench, line);
            bench.Circuit.Rref = bench.SecondAtRest.Circuit.Rref = Rig.Number(bench, "get rref", "rref");
            bench.Probe.Ohms = line.Contains("=ohms", StringComparison.Ordinal) ? 50 : Rig.Number(bench, "convert temperature=50", "ohms");
            bench.PowerCycle();
            bench.Wait(1000);
            for (int waitedMs = 0; bench.LoopMilliamps <= 3.6; waitedMs++)
            {
                bench.Wait(1);
                Assert.IsLessThan(5000, waitedMs, line);
            }

            Rig.AssertHolds(bench, 12, 0.5, 1500);
            Assert.DoesNotContain("began", Rig.Ok(bench, "log"), line);
            Assert.IsLessThan(250, processor.Tally.LongestDacSilenceMs, line);
        }
    }, name);

    [TestMethod]
    [DataRow("reference", "hart")]
    [DataRow("reference", "modbus")]
    [DataRow("breakout", "hart")]
    [DataRow("breakout", "modbus")]
    [DataRow("reference backup", "hart")]
    [DataRow("breakout average", "modbus")]
    public void AtTheWorstSpeedAnHourOfTrafficAndChangesNeverDisturbsTheLoop(string build, string protocol) => Woven.Run(RunAnHour, build, protocol);

    [TestMethod]
    public void AHartWriteThatCannotBeStoredInTimeIsAnsweredAsBusyAndThenAsDone() => Woven.Run(() =>
    {
        var processor = new SlowProcessor(ProcessorSpeed.Expected);
        var masters = new SlowMasters(processor, () => processor.Bench.Wait(1));
        processor.Bench.Wait(3000);
        Assert.AreEqual("0040000000", Convert.ToHexString(masters.AskHart(34, Workload.Float(2))!));
        Assert.AreEqual("32 0", string.Join(' ', masters.HartResponses.Distinct()));
        Assert.IsLessThanOrEqualTo(4, masters.HartResponses.Count, "Many hosts try three more times.");
        processor.Bench.PowerCycle();
        Assert.AreEqual("2", Rig.Field(processor.Bench, "get damping", "damping"));
    });

    [TestMethod]
    public void APowerCutAtAnyMomentOfAChangeLeavesAllOrNoneOfItAndAllOnceItWasAcknowledged() => Woven.Run(() =>
    {
        var seen = new HashSet<string>();
        for (int cutMs = 0; cutMs < 700; cutMs += 7)
        {
            Bench bench = new SlowProcessor(ProcessorSpeed.Expected).Bench;
            Rig.Ok(bench, "set lrv=1 tag=old");
            bench.Console.Send("set lrv=2 tag=new\r");
            bench.Wait(cutMs);
            bool acknowledged = bench.Console.ReceiveText() == "OK\n";
            var restarted = new Bench(bench.Flash);
            seen.Add($"{acknowledged} {Rig.Field(restarted, "get lrv", "lrv")} {Rig.Field(restarted, "get tag", "tag")}");
        }

        Assert.AreEqual("False 1 old|False 2 new|True 2 new", string.Join('|', seen.Order()));
    });

    // A build's name, and then perhaps the output of two inputs.
    // On a rough signal each input has a value about four times a second, and the two can keep out of step.
    [TestMethod]
    public void TwoRoughInputsDoNotKeepAChangeFromBeingStored() => Woven.Run((string probe) =>
    {
        Bench bench = new SlowProcessor(ProcessorSpeed.Expected).Bench;
        Rig.World(bench, $"{probe} probe=2 {probe}");
        Rig.Ok(bench, "set sensor=ntc rref=1000 r0=470 beta=3500 pullups=none lrv=60 urv=100 inputs=2");
        for (int change = 0; change < 12; change++)
        {
            bench.Wait(1000 + (37 * change));
            int askedAtMs = bench.Clock.Milliseconds;
            Rig.Ok(bench, $"set damping={change % 3}");
            Assert.IsLessThan(4000, bench.Clock.Milliseconds - askedAtMs);
            Assert.IsFalse(Rig.InAlarm(bench));
        }
    }, "r0=470 beta=3500 rref=1000 lead=4 temp=71.6 pullups=0 ripple=0.65 ripple-hz=6.4");

    private static SlowProcessor AtTheWorstSpeed(string words)
    {
        var processor = new SlowProcessor(ProcessorSpeed.Worst);
        Build build = Build.Named(words.Split(' ')[0]);
        Duplex duplex = words.Split(' ') is [_, var output] ? new Duplex(output) : null;
        build.Fit(processor.Bench, 3);
        duplex?.Follow(processor.Bench);
        Rig.Ok(processor.Bench, $"set {build.Settings} {duplex?.Settings}");
        processor.Bench.PowerCycle();
        return processor;
    }

    private static void RunAnHour(string build, string protocol)
    {
        SlowProcessor processor = AtTheWorstSpeed(build);
        Bench bench = processor.Bench;
        Rig.Ok(bench, $"set protocol={protocol} {Workload.Table}");
        bench.Wait(3000);
        void Step() => Rig.AssertHolds(bench, 8, 0.08, 1);
        void Type(string line)
        {
            bench.Console.Send(line + "\r");
            for (int replies = processor.Console.Replies + processor.Console.CountLinesSent(); processor.Console.Replies < replies;)
            {
                Step();
            }

            Assert.AreEqual(Workload.Mistakes.Contains(line), !bench.Console.ReceiveText().EndsWith("OK\n", StringComparison.Ordinal), line);
        }

        var masters = new SlowMasters(processor, Step);
        string[] lines = [.. Workload.Queries, .. Workload.Mistakes.Where(line => !line.StartsWith("unlock", StringComparison.Ordinal))];
        string[] changes = ["set sensor=pt100 mains=60", "set " + Workload.Table, "set sensor=cvd r0=100 mains=50", "set excitation=pulsed", "set damping=0.7", "set excitation=continuous"];
        for (int round = 0; processor.NowUs < 3600e6; round++)
        {
            Type(lines[round % lines.Length]);
            Type(changes[round % changes.Length]);
            if (protocol == "hart")
            {
                Workload.HartReads.Concat(Workload.HartWrites(round)).Where((_, index) => (index + round) % 7 == 0).ToList().ForEach(request => masters.AskHart(request.Command, request.Data));
            }
            else
            {
                Workload.ModbusReads.ToList().ForEach(request => Assert.IsNotNull(masters.AskModbus(request)));
                Assert.AreEqual(16, masters.AskModbus(Workload.ModbusBlockWrite(masters.AskModbus([3, 0, 100, 0, 70])!, round))![0]);
            }
        }

        Assert.IsLessThan(250, processor.Tally.LongestDacSilenceMs);
        Assert.IsLessThanOrEqualTo(TimingReport.MostGap, SlowProcessor.LongestGapOn(bench));
        Assert.DoesNotContain("began=", Rig.Ok(bench, "log"));
    }
}

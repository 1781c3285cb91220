using System.Text.Json;
using System.Text.RegularExpressions;
using Rtdx;
using Rtdx.Logs;
using Rtdx.Replaying;

namespace Desktop.Tests;

/// <summary>The signals are gentle, or plainly those of a broken sensor, so that any correct firmware gives these results.</summary>
[TestClass]
public sealed class ReplayTests : IDisposable
{
    private const string Ramp = "s,degC\n0,40\n40,60\n45,60";

    private readonly TemporaryFolder _folder = new();

    private string Csv => _folder.PathOf("loop.csv");

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void TheManualShowsWhatTheExampleGives()
    {
        (string command, string shown) = Rtdx.Development.Transcripts.ReplaysIn(Repository.Read("docs/reference/replay.md")).Single();
        string[] args = [.. command.Split(' ').Select(word => word.StartsWith("examples/", StringComparison.Ordinal) ? Repository.PathOf(word) : word)];
        string output = RtdxRun.Of(args).Out;

        // Where the worst lag falls depends on where the wiring tests do, and its size does by up to a test's length.
        const string WorstLag = @"worst-lag=([\d.]+) at=[\d.]+ line=\d+ time=[\d.]+";
        static double LagOf(string text) => double.Parse(Regex.Match(text, WorstLag).Groups[1].Value, null);
        Assert.AreEqual(Regex.Replace(shown, WorstLag, ""), Regex.Replace(output, WorstLag, ""));
        Assert.AreEqual(LagOf(shown), LagOf(output), 0.12, "If the change is meant, run rtdx dev figures --only transcripts.");
    }

    // The loop ends at 60 degrees: 13.6 mA of 0 to 100.
    [TestMethod]
    [DataRow("", 13.6)]
    [DataRow("wires=4 mains=60 excitation=pulsed", 13.6)]
    [DataRow("wires=2 lead=12", 13.6)]
    [DataRow("dac=dac161s997", 13.6)]
    [DataRow("dac=dac161s997 loop-4=0.1 loop-20=-0.2", 13.6)]
    [DataRow("dac=dac161s997 links=fixed pullups=none wires=3", 13.6)]
    [DataRow("dac=dac161s997 links=fixed wires=4 inputs=2 output=average", 13.6)]
    [DataRow("lrv=100 urv=0", 10.4)]
    [DataRow("unit=F lrv=100 urv=200", 10.4)]
    [DataRow("sensor=pt1000 rref=4300", 13.6)]
    [DataRow("sensor=cu10 rref=350", 13.6)]
    [DataRow("sensor=ntc r0=2252 beta=3950 rref=10000", 13.6)]
    [DataRow("sensor=table points=[0:200;50:150;100:120]", 13.6)]
    [DataRow("rref-gain=1.01 sensor-gain=0.98 sensor-offset=2 loop-4=0.1 loop-20=-0.3", 13.6)]
    public void TheBenchIsWiredToMatchTheSettings(string settings, double milliamps)
    {
        JsonElement result = Replay(Ramp, $"{settings} --csv {Csv} --json").Json();
        Assert.AreEqual(0, result.GetProperty("trips").GetInt32());
        Assert.AreEqual(0, result.GetProperty("astray").GetDouble());
        Assert.AreEqual(milliamps, CsvRows()[^1][2], settings.Contains("cu10", StringComparison.Ordinal) ? 0.06 : 0.01);
    }

    // Through a first-order filter, a ramp of 0.5 K/s trails by the time constant. The 0.1 K of tolerance takes 0.2 s off, and conversion adds a little.
    [TestMethod]
    [DataRow("s,degC\n0,40\n40,60", "damping=2", 1.8)]
    [DataRow("s,degC\n0,60\n40,40", "damping=5", 4.8)]
    [DataRow("s,degC\n0,40\n40,60", "damping=2 lrv=100 urv=0", 1.8)]
    [DataRow("s,ohms\n0,115.541\n40,123.242", "damping=2", 1.8)]
    [DataRow("s,ohms\n0,180\n40,160", "damping=2 sensor=table points=[0:200;100:100]", 1.8)]
    public void ARampLagsByTheDamping(string log, string settings, double seconds) =>
        Assert.IsInRange(seconds - 0.05, seconds + 0.3, Replay(log, settings + " --json").Json().GetProperty("worst_lag").GetDouble());

    [TestMethod]
    public void TheLagMeterAgreesWithLookingBackStepByStep()
    {
        var random = new Random(1);
        LogRow[] rows = [.. Enumerable.Range(0, 200).Select(index => new LogRow(index, "", 100 * index, (10 * Math.Sin(index / 9.0)) + random.NextDouble(), false))];
        double Input(int ms) => double.Lerp(rows[ms / 100].Value, rows[(ms / 100) + 1].Value, ms % 100 / 100.0);
        var meter = new LagMeter();
        for (int index = 0; index + 1 < rows.Length; index++)
        {
            meter.Reach(rows[index], rows[index + 1]);
            int nowMs = (100 * index) + random.Next(100);
            double low = (24 * random.NextDouble()) - 12, high = low + 0.2;
            int thenMs = Enumerable.Range(0, nowMs + 1).LastOrDefault(ms => Input(ms) >= low && Input(ms) <= high, -1);
            Assert.AreEqual(thenMs < 0 ? -9 : nowMs - thenMs, meter.LagMs(nowMs, Input(nowMs), low, high) ?? -9, 1);
        }
    }

    [TestMethod]
    public void ASteadyLogHasNoStartUpTripNoNoiseAndNoLag()
    {
        Assert.StartsWith("rows=2 duration=5.000\ntrips=0\nworst-lag=0.000\nnote=", Replay("s,degF\n0,122\n5,122", $"damping=0 --csv {Csv}").Succeeded());
        Assert.AreEqual("seconds,input_degF,current_ma", File.ReadLines(Csv).First());
        Assert.HasCount(501, CsvRows());
        Assert.AreEqual(12, CsvRows().Select(row => row[2]).Distinct().Single(), 0.006);
    }

    [TestMethod]
    [DataRow("alarm=high", "22.000")]
    [DataRow("alarm=high alarm-high=21", "21.000")]
    [DataRow("alarm=low alarm-low=3.6", "3.600")]
    public void EachTripHasItsTimeLengthAndCause(string settings, string current)
    {
        RtdxRun run = Replay("s,ohms\n0,110\n2,110\n2.001,1e6\n5,1e6\n5.001,110\n10,110\n10.001,0\n14,0", $"{settings} --csv {Csv}");
        Assert.AreEqual(1, run.ExitCode, run.Error);
        Assert.Contains("\ntrips=2\n", run.Out);
        Assert.MatchesRegex($@"trip=1 at=2\.[01]\d\d line=4 time=2\.001 duration=[234]\.\d+ current={current} cause=\S*sensor-open", run.Out);
        Assert.MatchesRegex($@"trip=2 at=10\.[01]\d\d line=8 time=10\.001 duration=3\.[89]\d+ current={current} cause=\S*sensor-short", run.Out);
        Assert.Contains($"\n{Regex.Match(run.Out, @"trip=1 at=(\S+)").Groups[1]},1000000.000,{current}\n", File.ReadAllText(Csv));
    }

    [TestMethod]
    [DataRow("s,degC\n0,900\n2,900", "", "above-range")]
    [DataRow("s,degC\n0,130\n2,130", "sensor=ntc r0=2252 beta=3950 rref=10000 tmax=120", "above-range")]
    [DataRow("s,ohms\n0,0\n2,0", "", "sensor-short")]
    public void ALogThatStartsOffTheCurveTripsAtOnce(string log, string settings, string cause) =>
        Assert.MatchesRegex($"trips=1\ntrip=1 at=0.000 .* duration=2.000 .* cause={cause}\nworst-lag=none\n", Replay(log, settings).Out);

    [TestMethod]
    public void OnlyTheFirstTripsAreListed()
    {
        string log = "s,ohms\n" + string.Concat(Enumerable.Range(0, 25).Select(trip => $"{10 * trip},110\n{10 * trip}.001,0\n{(10 * trip) + 2},0\n{(10 * trip) + 2}.001,110\n"));
        string report = Replay(log).Out;
        Assert.Contains("trips=25\n", report);
        Assert.AreEqual(20, Regex.Count(report, "^trip=", RegexOptions.Multiline));
        Assert.AreEqual(25, JsonElement.Parse(Replay(log, "--json").Out).GetProperty("first_trips").GetArrayLength());
    }

    // 20.5 mA is 103.125 degrees, and 3.8 mA is -1.25. Each log is past that for 40 s, and past its limit for 33 s.
    [TestMethod]
    [DataRow("s,degC\n0,98.125\n30,113.125\n60,98.125", "limit-high=105.125", "process-high")]
    [DataRow("s,degC\n0,3.75\n30,-11.25\n60,3.75", "limit-low=-3.25", "process-low")]
    public void SaturationIsNeitherATripNorLag(string log, string limit, string condition)
    {
        JsonElement result = Replay(log, $"damping=0 hysteresis=0.5 {limit} --json").Json();
        Assert.AreEqual(40, result.GetProperty("saturated").GetDouble(), 0.3);
        Assert.IsLessThan(0.3, result.GetProperty("worst_lag").GetDouble());
        JsonElement raised = result.GetProperty("conditions").EnumerateArray().Single();
        Assert.AreEqual($"{condition} 1", $"{raised.GetProperty("name")} {raised.GetProperty("count")}");
        Assert.AreEqual(14, raised.GetProperty("first").GetProperty("at").GetDouble(), 0.3);
        Assert.AreEqual(33, raised.GetProperty("duration").GetDouble(), 0.3);
        Assert.Contains("the loop saturated", Replay(log).Succeeded());
        Assert.DoesNotContain("saturated", Replay(log, "lrv=-50 urv=150").Succeeded());
    }

    [TestMethod]
    public void AMonitorLogIsBridgedOverAFailureAndRestartedAfterAPause()
    {
        const string Log = """
            time,tag,temperature,unit,ohms,current_ma,status
            2024-01-02T10:00:00.000+01:00,,20.000,"C",107.794,7.200,"good"
            2024-01-02T10:00:05.000+01:00,,,"C",,22.000,"failure"
            2024-01-02T10:00:10.000+01:00,,22.000,"C",108.570,7.520,"good"
            2024-02-01T10:00:00.000+01:00,,176.000,"F",130.897,16.800,"good"
            2024-02-01T10:00:05.000+01:00,,176.000,"F",130.897,16.800,"good"
            """;
        string report = Replay(Log, $"--csv {Csv}").Succeeded();
        Assert.MatchesRegex(@"^rows=4 duration=15.000\ntrips=0\nworst-lag=0\.", report);
        Assert.Contains("line 3 has no value", report);
        Assert.Contains("the pause of 720.0 h before line 5 is not played", report);
        Assert.AreEqual(21, CsvRows().Single(row => row[0] == 5)[1]);
        Assert.AreEqual(16.8, CsvRows().Single(row => row[0] == 30 * 86400)[2], 0.01);
    }

    [TestMethod]
    [DataRow("0,20\n1,20\n3601,20", 3601)]
    [DataRow("0,20\n1,20\n3602,20", 1)]
    [DataRow("0,20\n400,20\n4400,20", 4400)]
    public void AGapIsAPauseOnlyIfItIsLongAndUnusual(string log, int seconds) => Assert.AreEqual(seconds, Replay(log, "--json").Json().GetProperty("duration").GetDouble());

    [TestMethod]
    public void ALogPastTheLimitsIsRefusedAndLeavesNoFile()
    {
        Replay("h,degC\n0,20\n168.1,20", $"--csv {Csv}").AssertFailed(3, "7.004 days, and the limit is 7");
        Replay(string.Concat(Enumerable.Repeat("0,20\n", 1_000_200))).AssertFailed(3, "1,000,000 rows");
        Assert.HasCount(1, Directory.GetFiles(_folder.Root));
        _ = new Replay(LogFile.Read(UserFile.Open(_folder.Write("week.csv", "h,degC\n0,20\n168,20")), new LogOptions()), new ReplayBench(null, null));
    }

    [TestMethod]
    public void StoredSettingsAreReadAndNeverChanged()
    {
        string state = _folder.PathOf("flash");
        RtdxRun.WithInput("set urv=200 wires=4\n", "simulate", "--state", state).Succeeded();
        string Stored() => string.Concat(Directory.GetFiles(state).Order().Select(path => path + Convert.ToHexString(File.ReadAllBytes(path))));
        string before = Stored();
        Replay(Ramp, $"--state {state} lrv=40 --csv {Csv}").Succeeded();
        Assert.AreEqual(6, CsvRows()[^1][2], 0.01);
        Replay(Ramp, $"--state {state} --csv {Path.Combine(state, "slot0.bin")}").AssertFailed(2, "also read or written");
        Assert.AreEqual(before, Stored());

        Replay(Ramp, $"--state {_folder.PathOf("absent")}").AssertFailed(3, "no such folder");
        Assert.IsFalse(Path.Exists(_folder.PathOf("absent")));
    }

    [TestMethod]
    public void TheCsvNeverReplacesTheLog()
    {
        Replay(Ramp, $"--csv {_folder.PathOf("log.csv")}").AssertFailed(2, "also read or written");
        Assert.AreEqual(Ramp, File.ReadAllText(_folder.PathOf("log.csv")));
        Replay(Ramp, $"--csv {_folder.PathOf("absent/loop.csv")}").AssertFailed(3, "no such folder");
    }

    [TestMethod]
    [DataRow("urv=5000", 6, "the transmitter refused: urv is outside")]
    [DataRow("colour=red", 6, "unknown setting")]
    [DataRow("urv", 2, "'urv' is not understood")]
    [DataRow("--bogus=1", 2, "is not understood")]
    [DataRow("sensor=ohms lrv=100 urv=200", 3, "sensor=ohms has no curve")]
    [DataRow("loop-mode=multidrop", 2, "nothing to judge")]
    [DataRow("--hart-ip 0", 2, "cannot serve --hart-ip")]
    [DataRow("--field-port none", 2, "cannot serve --field-port")]
    [DataRow("--console-port none", 2, "cannot serve --console-port")]
    [DataRow("--columns 1,9", 2, "--columns needs")]
    public void AWrongCommandLineIsOneLineOfError(string words, int exitCode, string error) => Replay(Ramp, words).AssertFailed(exitCode, error);

    [TestMethod]
    [DataRow("urv=150")]
    [DataRow("--json")]
    [DataRow("--csv loop.csv")]
    [DataRow("--sheet one")]
    public void WhatBelongsToAReplayNeedsOne(string words) => RtdxRun.Of(["simulate", .. words.Split(' ')]).AssertFailed(2, "needs --replay");

    [TestMethod]
    public void AValueCannotSmuggleInASecondSetting()
    {
        string log = _folder.Write("log.csv", Ramp);
        RtdxRun.Of("simulate", "--replay", log, "tag=a\" urv=5000").Succeeded();
        RtdxRun.Of("simulate", "--replay", log, "damping=1 urv=150").AssertFailed(3, "is not one value");
    }

    private RtdxRun Replay(string log, string words = "") =>
        RtdxRun.Of(["simulate", "--replay", _folder.Write("log.csv", log), .. words.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    private double[][] CsvRows() => [.. File.ReadLines(Csv).Skip(1).Select(line => line.Split(',').Select(double.Parse).ToArray())];
}

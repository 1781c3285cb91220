using System.Text.Json;
using Rtdx;
using Rtdx.CommandLine;
using Rtdx.Links;
using Rtdx.Transmitters;
using Spectre.Console;

namespace Desktop.Tests;

/// <summary>rtdx against rtdx simulate, through a pair of pseudo-terminals.</summary>
[TestClass]
public sealed class PortTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private SerialPair _cable;
    private RunningSimulator _simulator;

    public void Dispose()
    {
        _simulator?.Dispose();
        _cable?.Dispose();
        _folder.Dispose();
    }

    [TestMethod]
    public void ReadGetSetAndStatusWork()
    {
        Connect();
        Assert.MatchesRegex(@"^temperature=(49\.9|50\.0)\d\d unit=C ohms=119\.\d+ current=1[12]\.\d+ status=good\n$", Run("read").Succeeded());
        Assert.AreEqual("unit=F\nlrv=-40\ntag=\"TT 1\"\n", Run("set", "unit=f", "lrv=-40", "tag=TT 1").Succeeded());
        JsonElement settings = Run("get", "--json").Json();
        Assert.AreEqual((212, "TT 1"), (settings.GetProperty("urv").GetDouble(), settings.GetProperty("tag").GetString()));
        Run("set", "lrv=0", "wires=5").AssertFailed(6, "wires is out of range: use 2 to 4");
        Assert.AreEqual("lrv=-40\n", Run("get", "lrv").Succeeded());

        Run("send", "bench", "fault=open", "wait=0.2").Succeeded();
        Assert.AreEqual(JsonValueKind.Null, Run("read", "--json").Json().GetProperty("temperature").ValueKind);
        Assert.AreEqual("sensor-open", Run("status", "--json").Json().GetProperty("causes")[0].GetProperty("name").GetString());
    }

    [TestMethod]
    public void ASelfTestListsEachPartAndFailsIfOneDoes()
    {
        Connect();
        Assert.AreEqual("converter=pass\ndrdy=pass\nhookup=pass\ndac=pass\nloop=pass\nflash=pass\n", Run("selftest").Succeeded());
        Run("set", "diagnostics=basic").Succeeded();
        JsonElement partly = Run("selftest", "--json").Json();
        Assert.AreEqual((true, false), (partly.GetProperty("passed").GetBoolean(), partly.GetProperty("complete").GetBoolean()));
        Run("send", "bench", "fault=drdy-high").Succeeded();
        RtdxRun failed = Run("selftest", "--json");
        JsonElement part = JsonDocument.Parse(failed.Out).RootElement.GetProperty("parts")[1];
        Assert.AreEqual((1, "drdy", "fail"), (failed.ExitCode, part.GetProperty("name").GetString(), part.GetProperty("result").GetString()));
    }

    [TestMethod]
    public void TextStaysTextOnTheConsoleAndInTheLog()
    {
        Connect();
        const string Tag = "=1+1\" urv=5\rreset factory";
        Assert.AreEqual(Tag, Run("set", "tag=" + Tag, "urv=80", "--json").Json().GetProperty("tag").GetString());
        Run("set", "lrv=5 urv=6").AssertFailed(3, "not one value");
        Run("set", "lrv=5\rreset factory").AssertFailed(3, "not one value");
        Assert.AreEqual("urv=80\n", Run("get", "urv").Succeeded());

        string log = _folder.PathOf("log.csv");
        Assert.HasCount(3, Run("monitor", "--interval", "0.05", "--count", "3", "--csv", log).Succeeded().TrimEnd().Split('\n'));
        Assert.AreEqual("good", Run("monitor", "--count", "1", "--csv", log, "--json").Json().GetProperty("status").GetString());
        string[] lines = File.ReadAllLines(log);
        Assert.HasCount(5, lines);
        Assert.Contains(",\"'=1+1\"\" urv=5 reset factory\",", lines[4]);
        Run("monitor", "--csv", _folder.Write("notes.txt", "precious")).AssertFailed(3, "not a monitor log");
    }

    [TestMethod]
    public void ARestoreShowsItsChangesBringsEverythingBackAndLeavesTheTrimsAlone()
    {
        Connect();
        string backup = _folder.PathOf("backup.json");
        Run("set", "sensor=table", "points=[0:100; 100:138.5055]", "unit=F", "urv=200.5", "tag=Kühler \"1\"", "hart-tag=007", "loop-4=0.01").Succeeded();
        string before = Run("get").Succeeded();
        Run("backup", backup).Succeeded();
        Run("send", "reset", "factory").Succeeded();
        Run("set", "loop-4=-0.02").Succeeded();

        Assert.Contains("sensor: pt100 -> table\n", Run("restore", backup, "--dry-run").Succeeded());
        Assert.AreEqual("sensor=pt100\n", Run("get", "sensor").Succeeded());
        Assert.Contains("Restored and read back", Run("restore", backup).Succeeded());
        Assert.AreEqual(before, Run("get").Succeeded());
        Assert.AreEqual("loop-4=-0.02\n", Run("get", "loop-4").Succeeded());
        Assert.AreEqual("loop-4: -0.02 -> 0.01\nRestored and read back: 1 changed.\n", Run("restore", backup, "--trims").Succeeded());
    }

    [TestMethod]
    public void ADryRunFindsWhatWouldBeRefusedAndABackupSparesAnotherBoards()
    {
        Connect();
        Run("restore", Repository.Input("dry-run-invalid.json"), "--dry-run").AssertEndedBy(6, "would refuse: damping is out of range");
        Assert.Contains("keeps its rref=430", Run("restore", Repository.Input("other-rref.json")).Error);
        _simulator.Type("bench wait=2");
        Assert.AreEqual(50, Run("read", "--json").Json().GetProperty("temperature").GetDouble(), 0.05);

        string backup = _folder.PathOf("backup.json");
        Run("backup", backup).Succeeded();
        Run("backup", backup).Succeeded();
        Run("set", "tag=other").Succeeded();
        Run("backup", backup).AssertFailed(3, "not a backup of this transmitter");
        Run("set", "device-id=5").Succeeded();
        Run("backup", backup, "--force").Succeeded();
        Run("set", "tag=renamed").Succeeded();
        Run("backup", backup).Succeeded();
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void ALogOnAFullDiskIsAnError()
    {
        Connect();
        Run("monitor", "--csv", "/dev/full").AssertFailed(3, "cannot write /dev/full");
    }

    [TestMethod]
    public void UnpluggingDuringAWaitIsPortTrouble()
    {
        _cable = new SerialPair();
        using var device = new SerialLine(_cable.Device, 115200);
        Task<RtdxRun> read = Task.Run(() => Run("read"));
        Assert.IsTrue(SpinWait.SpinUntil(() => device.Read().Length > 0, Programs.Patience));
        _cable.Unplug();
        read.Result.AssertFailed(4, "Was it unplugged?");
        Assert.AreEqual(ExitCode.Port, Assert.Throws<RtdxException>(() => SpinWait.SpinUntil(() => device.Read() == null, Programs.Patience)).Code);
    }

    [TestMethod]
    public void ABadBackupChangesNothing()
    {
        Connect();
        Run("backup", _folder.PathOf("good.json")).Succeeded();
        string good = File.ReadAllText(_folder.PathOf("good.json")).Replace("\"lrv\": 0", "\"lrv\": 10", StringComparison.Ordinal);
        (string From, string To, int ExitCode, string Words)[] edits =
        [
            ("\"wires\": 3", "\"wires\": 7", 6, "use 2 to 4"),
            ("\"wires\": 3", "\"colour\": 3", 6, "unknown setting 'colour'"),
            ("\"wires\": 3", "\"wires\": \"3\\rreset factory\"", 3, "not one value"),
            ("\"wires\": 3", "\"wires\": null", 3, "neither a number nor a text"),
            ("\"wires\": 3", "\"loop-4\": 0.1", 3, "belongs under trims"),
            ("\"unit\": \"C\",", "", 3, "lacks unit"),
            ("\"version\": 1", "\"version\": 2", 3, "newer rtdx"),
            (good[^200..], "", 3, "not a whole rtdx-backup file"),
        ];
        foreach ((string from, string to, int exitCode, string words) in edits)
        {
            Run("restore", _folder.Write("bad.json", good.Replace(from, to, StringComparison.Ordinal))).AssertEndedBy(exitCode, words);
        }

        Assert.AreEqual("lrv=0\n", Run("get", "lrv").Succeeded());
        _simulator.Type("bench fault=flash-fail");
        Run("restore", _folder.Write("edited.json", good)).AssertEndedBy(6, "flash write failed");
    }

    [TestMethod]
    public void AnUploadedFitIsWhatTheTransmitterThenMeasuresWith()
    {
        Connect();
        string fit = _folder.PathOf("sprt.json");
        RtdxRun.Of("fit", _folder.Write("sprt.csv", FitTests.IpqPoints), "--model", "its90", "--subrange", "8", "--save", fit).Succeeded();
        Run("upload", fit, "lrv=-50").AssertFailed(6, "lrv is outside the sensor's range");
        Assert.Contains("Uploaded and read back", Run("upload", fit, "urv=400").Succeeded());
        Assert.MatchesRegex(@"^temperature=231\.92[78]\d", Run("send", "convert", "ohms=47.922451").Succeeded());
    }

    [TestMethod]
    public void ASilentBusyMissingOrUnpluggedPortIsOneClearError()
    {
        _cable = new SerialPair();
        Run("read").AssertFailed(4, "no answer on");
        RtdxRun.Of("read", "--port", _folder.PathOf("nothing")).AssertFailed(4, "there is no such device");
        RtdxRun.Of("read", "--port", _folder.Write("plain-file", "")).AssertFailed(4, "cannot open");
        using (new SerialLine(_cable.Host, 115200))
        {
            Assert.MatchesRegex("is busy|cannot open", Run("read").Error);
        }

        _simulator = new RunningSimulator("--console-port", _cable.Device);
        string log = _folder.PathOf("log.csv");
        Task<RtdxRun> monitor = Task.Run(() => Run("monitor", "--interval", "0.05", "--csv", log));
        Assert.IsTrue(SpinWait.SpinUntil(() => File.Exists(log) && new FileInfo(log).Length > 100, Programs.Patience));
        _cable.Unplug();
        Assert.IsTrue(monitor.Wait(Programs.Patience));
        monitor.Result.AssertEndedBy(4, _cable.Host);
    }

    [TestMethod]
    public void TheMonitorsScreenShowsTheReadingItsCauseAndTheTrend()
    {
        var display = new MonitorDisplay("TT[1]");
        display.Add(new LiveReading(20, "C", 107.8, 7.2, "good"), null, 60);
        display.Add(new LiveReading(30, "C", 111.7, 8.8, "good"), null, 60);
        using var screen = new StringWriter();
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(screen), Ansi = AnsiSupport.No, Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false } })
            .Write(display.Add(new LiveReading(null, "C", null, 22, "failure"), "sensor-open", 60));
        Assert.MatchesRegex(@"(?s)TT\[1\].*no value +22\.000 mA +failure.*sensor-open.*30\.00 │ █ .*20\.00 │▁█×", screen.ToString());
    }

    private void Connect()
    {
        _cable = new SerialPair();
        _simulator = new RunningSimulator("--console-port", _cable.Device);
    }

    private RtdxRun Run(params string[] args) => RtdxRun.Of([.. args, "--port", _cable.Host]);
}

using System.Globalization;
using System.Text.RegularExpressions;
using OpenRtd.Simulator;
using Rtdx;
using Rtdx.Links;
using Rtdx.Procedures;
using Rtdx.Simulation;

namespace Desktop.Tests;

[TestClass]
public sealed class BringUpTests : IDisposable
{
    private const string Breakout = "links=fixed pullups=none dac=dac161s997";
    private const string ConverterZeros = "adc-compensation=0 adc-haste=0 adc-finishes=0 adc-filter=0 adc-float-unflagged=0";
    private const string Ad5421Zeros = "dac-alarm-end=0 dac-watchdog-end=0 dac-read-dummy=0 dac-read-feeds=0 dac-auto-hides=0 dac-auto-clears=0 dac-bad-crc=0";
    private const string Dac161S997Zeros = "dac-watchdog-end=0 dac-read-feeds=0 dac-unmapped=0 dac-unmapped-feeds=0 dac-long-frame=0 dac-transfer=0 dac-local=0 dac-retry=0 dac-errlvl=0";

    private readonly TemporaryFolder _folder = new();

    private string ReportPath => _folder.PathOf("report.txt");

    private string Report => File.ReadAllText(ReportPath);

    public void Dispose() => _folder.Dispose();

    // The last row of each build has them all the other way at once.
    [TestMethod]
    [DataRow("", "")]
    [DataRow("", "adc-compensation=1")]
    [DataRow("", "adc-haste=1")]
    [DataRow("", "adc-finishes=1")]
    [DataRow("", "adc-filter=1")]
    [DataRow("", "adc-float-unflagged=1")]
    [DataRow("", "dac-alarm-end=1")]
    [DataRow("", "dac-watchdog-end=1")]
    [DataRow("", "dac-watchdog-end=2")]
    [DataRow("", "dac-read-dummy=1")]
    [DataRow("", "dac-read-feeds=1")]
    [DataRow("", "dac-auto-hides=1")]
    [DataRow("", "dac-auto-clears=1")]
    [DataRow("", "dac-bad-crc=100")]
    [DataRow("wires=4 mains=60 excitation=pulsed", "adc-finishes=1 adc-filter=1")]
    [DataRow("sensor=pt1000 rref=4300 inputs=2", "adc-compensation=1")]
    [DataRow("", "adc-compensation=1 adc-haste=1 adc-finishes=1 adc-filter=1 adc-float-unflagged=1 dac-alarm-end=1 dac-watchdog-end=2 dac-read-dummy=1 dac-read-feeds=1 dac-auto-hides=1 dac-auto-clears=1 dac-bad-crc=100")]
    public void EachGuessAboutTheReferenceBoardIsFound(string settings, string words) => AssertFinds($"{ConverterZeros} {Ad5421Zeros}", settings, words);

    [TestMethod]
    [DataRow("")]
    [DataRow("dac-watchdog-end=2")]
    [DataRow("dac-read-feeds=1")]
    [DataRow("dac-unmapped=1")]
    [DataRow("dac-unmapped-feeds=1")]
    [DataRow("dac-long-frame=1")]
    [DataRow("dac-long-frame=2")]
    [DataRow("dac-transfer=1")]
    [DataRow("dac-local=1 dac-dead-flag=0")]
    [DataRow("dac-local=1 dac-dead-flag=1")]
    [DataRow("dac-retry=1")]
    [DataRow("dac-retry=30")]
    [DataRow("dac-errlvl=1")]
    [DataRow("pin-leakage=-3")]
    [DataRow("pin-leakage=0")]
    [DataRow("adc-haste=1 adc-finishes=1 adc-filter=1 pin-leakage=9 dac-watchdog-end=2 dac-read-feeds=1 dac-unmapped=1 dac-unmapped-feeds=1 dac-long-frame=1 dac-transfer=1 dac-local=1 dac-dead-flag=1 dac-retry=7 dac-errlvl=1")]
    public void EachGuessAboutTheBreakoutBuildIsFound(string words) => AssertFinds($"adc-haste=0 adc-finishes=0 adc-filter=0 pin-leakage=2 {Dac161S997Zeros}", Breakout, words);

    [TestMethod]
    [DataRow("", "adc-rails-stop=1", "adc-rails-stop")]
    [DataRow("", "pin-leakage=9", "pin-leakage")]
    [DataRow("", "cable=300 cable-pf=200", "adc-float-unflagged")]
    [DataRow("", "load=10 dac-alarm-end=1", "dac-alarm-end")]
    [DataRow("wires=2", "adc-compensation=1", "adc-filter")]
    [DataRow("wires=2", "", "adc-float-unflagged")]
    [DataRow(Breakout, "adc-compensation=1", "adc-compensation")]
    [DataRow(Breakout, "pin-leakage=-20", "pin-leakage")]
    [DataRow(Breakout, "dac-dead-flag=1", "dac-dead-flag")]
    public void WhatCannotBeMeasuredIsSaidSoAndLeftOutOfTheWords(string settings, string words, string word)
    {
        string output = Run(settings, words).Succeeded();
        Assert.Contains($"  {word} not measured: ", output);
        Assert.DoesNotContain($" {word}=", output);
    }

    [TestMethod]
    [DataRow("", "fault=miso-random", "converter", "swapped")]
    [DataRow("", "fault=no-converter", "converter", "supply")]
    [DataRow("", "fault=spi-mode", "converter", "does not answer")]
    [DataRow("", "fault=drdy-high", "converter", "RDY pin")]
    [DataRow("", "fault=drdy-low", "converter", "RDY pin")]
    [DataRow("inputs=2", "probe=2 fault=no-converter", "converter 2", "supply")]
    [DataRow("", "wires=4", "hookup", "extra-wire")]
    [DataRow("", "r0=1000", "hookup", "Pt1000 needs the 4300")]
    [DataRow("", "rref=4300", "hookup", "Pt100 needs the 430")]
    [DataRow("rref=4300", "", "hookup", "coarse")]
    [DataRow("", "fault=open", "hookup", "sensor-open")]
    [DataRow("", "fault=short", "hookup", "sensor-short")]
    [DataRow("", "swap=13", "hookup", "swapped leads")]
    [DataRow(Breakout + " wires=4", "swap=23", "hookup", "swapped leads")]
    [DataRow(Breakout, "wires=4", "hookup", "jumpers")]
    [DataRow(Breakout, "jumpers=4", "hookup", "jumpers")]
    [DataRow(Breakout + " wires=4", "wires=3", "hookup", "jumpers")]
    [DataRow(Breakout + " wires=4", "jumpers=3 adc-compensation=1", "hookup", "jumpers")]
    [DataRow(Breakout, "jumper-slip=1", "hookup", "24 jumper is cut")]
    [DataRow(Breakout, "jumper-slip=2", "hookup", "jumpers")]
    [DataRow(Breakout, "fault=rtdin+open", "hookup", "sense")]
    [DataRow(Breakout + " wires=4", "wait=1 fault=rtdin+open", "hookup", "sense lead")]
    [DataRow(Breakout + " wires=4", "wait=1 fault=rtdin-open", "hookup", "sense lead")]
    [DataRow(Breakout + " wires=4", "wait=1 pin-leakage=0 fault=rtdin+open", "resistors", "loose sense lead")]
    [DataRow("", "rref=400", "resistors", "seems to be 400 ohms")]
    [DataRow("", "rref=4300 r0=1000", "resistors", "seems to be 4")]
    [DataRow("", "lead1=5", "resistors", "unequal")]
    [DataRow("", "pullups=0", "sense lead off", "pullups=none")]
    [DataRow("", "fault=dac-miso-random", "dac", "swapped")]
    [DataRow("", "dac=dac161s997", "dac", "dac names the chip")]
    [DataRow(Breakout, "dac=ad5421", "dac", "dac names the chip")]
    [DataRow("", "supply=0", "dac", "loop supply")]
    [DataRow(Breakout, "supply=0", "dac", "loop supply")]
    [DataRow(Breakout, "dac-local=1 dac-dead-flag=1 supply=0", "dac", "loop supply")]
    [DataRow(Breakout, "dac-local=1 fault=loop-sag", "dac", "load")]
    [DataRow("", "fault=loop-sag", "dac", "load")]
    [DataRow(Breakout, "dac-local=1 supply=0", "loop", "the loop is dead")]
    [DataRow(Breakout, "dac-local=1 fault=loop-open", "loop", "the loop is dead")]
    [DataRow("", "load=1000", "loop", "load")]
    [DataRow("", "dac-gain=2", "loop", "loop trim")]
    [DataRow("", "fault=flash-fail", "flash", "flash-fault")]
    [DataRow("", "noise=40", "quiet minute", "noisy")]
    [DataRow("", "jumper=1", "console", "jumper")]
    [DataRow("loop-mode=multidrop", "", "settings", "loop-mode=analog")]
    public void EachFirstDayMistakeIsNamedAndEndsTheRun(string settings, string words, string step, string advice)
    {
        RtdxRun run = Run(settings, words);
        Assert.AreEqual(1, run.ExitCode, run.Error);
        string last = Section("Steps")[^1];
        Assert.StartsWith($"{step}: FAIL: ", last);
        Assert.Contains(advice, last);
        Assert.Contains($"FAIL at {step}: ", run.Out);
    }

    [TestMethod]
    [DataRow("", "dropout=8.5 dac-slew=3.5 dac-draw=1 dac-gain=0.3 dac-offset=0.02 rref-error=0.1 lead=2 ramp=0.1")]
    [DataRow("diagnostics=basic damping=30 alarm=low hold-off=10", "")]
    [DataRow("sensor=ntc rref=10000 r0=2252 beta=3976", "")]
    [DataRow(Breakout + " wires=2", "lead=0.2")]
    [DataRow("links=fixed pullups=fitted dac=ad5421 wires=4", "")]
    public void ASoundBoardOfAnyBuildPasses(string settings, string words) => Assert.Contains("PASS: ", Run(settings, words).Succeeded());

    [TestMethod]
    public void TheOhmmeterTellsAChipThatDiffersFromWrongJumpers() => Assert.Contains(" adc-compensation=1 ", Run(Breakout + " wires=4", "adc-compensation=1").Succeeded());

    [TestMethod]
    public void ThePrintedWordsMakeABenchThatGivesTheSameWords()
    {
        Run(Breakout, "dac-local=1 dac-transfer=1 adc-haste=1 pin-leakage=5 noise=0").Succeeded();
        string words = Section("Bench words").Single();
        Run(Breakout, words, "--force").Succeeded();
        Assert.AreEqual(words, Section("Bench words").Single());
    }

    // docs/design/performance.md: 35 ns; a transfer of bytes is 7,400 instructions and 0.1 ms, and its call 870; a write is 40 ms and 137,000.
    [TestMethod]
    public void OnTheSlowProcessorItMeasuresThatProcessorsTimes()
    {
        string output = Run("", "adc-haste=1 adc-filter=1 dac-watchdog-end=1", "--slow").Succeeded();
        double Figure(string name) => double.Parse(Regex.Match(output, $"{name}: ([0-9.]+) ").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.AreEqual(35, Figure("A host instruction"), 0.7);
        Assert.AreEqual(100 + ((7400 + 870) * 0.035), Figure("An SPI transfer of 9 bytes"), 30);
        Assert.AreEqual(40 + (137_000 * 35e-6), Figure("The longest flash write"), 2);
        Assert.IsInRange(8, 40, Figure("The longest gap"));
        Assert.AreEqual(28_000, Figure("The least free heap"));
        Assert.Contains("adc-compensation=0 adc-haste=1 adc-finishes=0 adc-filter=1 adc-float-unflagged=0 dac-alarm-end=0 dac-watchdog-end=1 ", output);
    }

    [TestMethod]
    public void TheReportOfAFailedRunHasWhatAnIssueNeeds()
    {
        Run("tag=TT-1", "fault=open");
        Assert.StartsWith("SIMULATED", Section("rtdx bringup report")[0]);
        Assert.Contains("Firmware: " + OpenRtd.Transmitter.Version, Report);
        Assert.Contains("tag=TT-1", Section("Reply to get"));
        Assert.Contains("dac=ad5421", Section("Reply to get trims"));
        Assert.Contains("dac-read-dummy not measured: the run did not get that far", Section("Guesses"));
        Assert.MatchesRegex(":x010000>..ffff", Report);
        Assert.IsLessThan(20_000, Report.Length);
    }

    [TestMethod]
    public void AnotherFileIsReplacedOnlyWithForce()
    {
        _folder.Write("report.txt", "precious");
        Run("", "").AssertFailed(3, "--force");
        Assert.AreEqual("precious", Report);
        Run("", "fault=open", "--force");
        Assert.Contains("FAIL at hookup", Report);
    }

    [TestMethod]
    [DataRow("", 2, "either --port or --virtual")]
    [DataRow("--virtual --port x", 2, "either --port or --virtual")]
    [DataRow("--port x --slow", 2, "need --virtual")]
    [DataRow("--virtual --bench nonsense", 6, "bench does not know")]
    [DataRow("--virtual wires=9", 6, "wires is out of range")]
    public void AWrongCommandLineWritesNoReport(string arguments, int exitCode, string words)
    {
        RtdxRun.Of(["bringup", "--report", ReportPath, .. Split(arguments)]).AssertFailed(exitCode, words);
        Assert.IsFalse(File.Exists(ReportPath));
    }

    [TestMethod]
    public void OnAPortItAsksBeforeItMovesTheLoopAndARefusalIsReported()
    {
        using var cable = new SerialPair();
        using var simulator = new RunningSimulator("--console-port", cable.Device);
        RtdxRun run = RtdxRun.WithInput("y\nn\n", "bringup", "--port", cable.Host, "--report", ReportPath);
        Assert.AreEqual(7, run.ExitCode, run.Error);
        Assert.Contains("the loop goes to both alarm currents", run.Error);
        Assert.Contains("INTERRUPTED at settings", Report);
        Assert.DoesNotContain("Raw capture", Report);
    }

    // The run is cut at every ninth command, by the cable or by Ctrl+C.
    [TestMethod]
    [DataRow("", true)]
    [DataRow(Breakout, false)]
    public void HoweverItEndsTheSettingsStayAndTheLoopIsRightOrInAlarm(string settings, bool pullsTheCable)
    {
        ExitCode code = ExitCode.Failed;
        for (int cutAt = 3; code != ExitCode.Success; cutAt += 9)
        {
            var bench = new Bench();
            BenchBuilder.Prepare(bench, Split(settings), "");
            bench.Type("lock pin=47114711");
            bench.Type("unlock pin=47114711");
            string before = bench.Type("get") + bench.Type("get trims");
            using var stop = new CancellationTokenSource();
            int commands = 0;
            BringUpReport report = RunOn(bench, (command, link) =>
            {
                if (++commands >= cutAt && pullsTheCable)
                {
                    throw new RtdxException(ExitCode.Port, "no answer");
                }

                if (commands >= cutAt)
                {
                    stop.Cancel();
                }

                return link.Exchange(command);
            }, stop);
            code = report.Code;
            Assert.Contains(code, (ExitCode[])[pullsTheCable ? ExitCode.Port : ExitCode.Interrupted, ExitCode.Success]);
            Assert.DoesNotContain("47114711", report.Render(DateTimeOffset.Now));

            // The builder puts the wires back, and connects 50 degrees.
            BenchCommands.Run(bench, "bench fault=none lead=0 load=250 temp=50 wait=9");
            bool isTesting = bench.Type("status").Contains("cause=loop-test", StringComparison.Ordinal);
            Assert.IsTrue(isTesting ? pullsTheCable && bench.LoopMilliamps is < 3.6 or > 21 : Math.Abs(bench.LoopMilliamps - 12) < 0.05, $"cut at {cutAt}: {bench.LoopMilliamps} mA");
            Assert.AreEqual(before, bench.Type("get") + bench.Type("get trims"));
        }
    }

    [TestMethod]
    public void APassedRunLeavesNoConditionBehind()
    {
        var bench = new Bench();
        BenchBuilder.Prepare(bench, Split(Breakout), "");
        Assert.AreEqual(ExitCode.Success, RunOn(bench, (command, link) => link.Exchange(command)).Code);
        bench.Wait(30_000);
        Assert.StartsWith("status=good", bench.Type("status"));
    }

    // At 300 degrees, 100 ohms more in F+ read as a believable 31.
    [TestMethod]
    public void AResistorThatIsLeftInALeadFailsTheSignal()
    {
        var bench = new Bench();
        BenchBuilder.Prepare(bench, Split(Breakout), "temp=300");
        BringUpReport report = RunOn(bench, (command, link) =>
        {
            bench.Circuit.Leads[0] = bench.Loop.IsOpen ? 100 : bench.Circuit.Leads[0];
            return link.Exchange(command);
        });
        Assert.Contains("FAIL at signal: sensor1 reads 112.", report.Summary);
    }

    [TestMethod]
    public void OlderFirmwareIsToldToBeFlashed()
    {
        BringUpReport report = RunOn(new Bench(), (command, link) => [.. link.Exchange(command).Where(line => !line.StartsWith("longest-", StringComparison.Ordinal))]);
        Assert.AreEqual(ExitCode.Refused, report.Code);
        Assert.Contains("FAIL at console: this firmware is older", report.Summary);
    }

    [TestMethod]
    [DataRow("", "watchdog does not expire")]
    [DataRow(Breakout, "does not time out")]
    public void ADacWithoutAWatchdogFails(string settings, string advice)
    {
        var bench = new Bench();
        BenchBuilder.Prepare(bench, Split(settings), "");
        bench.Dac.WatchdogShare = bench.Dac161S997.WatchdogShare = 1000;
        Assert.Contains(advice, RunOn(bench, (command, link) => link.Exchange(command)).Summary);
    }

    private static string[] Split(string words) => words.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static BringUpReport RunOn(Bench bench, Func<string, ILink, List<string>> exchange, CancellationTokenSource stop = null)
    {
        var report = new BringUpReport("a test");
        new BringUp(new BenchBuilder(bench, _ => { }, stop?.Token ?? CancellationToken.None), report).Run(() => new TappedLink(new BenchLink(bench), exchange));
        return report;
    }

    private RtdxRun Run(string settings, string words, params string[] more) => RtdxRun.Of(["bringup", "--virtual", "--bench", words, "--report", ReportPath, .. Split(settings), .. more]);

    private string[] Section(string title) => [.. Report.Split('\n').SkipWhile(line => line != title).Skip(1).TakeWhile(line => line.Length > 0).Select(line => line.Trim())];

    private void AssertFinds(string usual, string settings, string words)
    {
        Run(settings, words).Succeeded();
        string[] expected = [.. Split($"{words} {usual}").DistinctBy(word => word.Split('=')[0])];
        string[] found = [.. Split(Section("Bench words").Single()).Where(word => word.Contains('-', StringComparison.Ordinal))];
        Assert.AreEqual(string.Join(' ', expected.Order()), string.Join(' ', found.Order()));
    }

    private sealed class TappedLink(ILink link, Func<string, ILink, List<string>> exchange) : ILink
    {
        public List<string> Exchange(string command) => exchange(command, link);

        public void Dispose() => link.Dispose();
    }
}

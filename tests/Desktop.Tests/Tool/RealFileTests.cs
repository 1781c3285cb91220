using System.Text;
using System.Text.Json;
using OpenRtd.Simulator;
using Rtdx;
using Rtdx.Procedures;
using Rtdx.Simulation;
using Rtdx.Transmitters;

namespace Desktop.Tests;

/// <summary>Files of the kinds that people have. The platinum ones follow IEC 60751, and the thermistors their beta.</summary>
[TestClass]
public sealed class RealFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("pt.340", 100, 1e-8)]
    [DataRow("log-ohms.340", 1000, 1e-8)]
    [DataRow("across.csv", 100, 1e-8)]
    [DataRow("units-in-cells.csv", 100, 1e-8)]
    [DataRow("grid.txt", 100, 2e-6)]
    public void ThisFileGivesTheStandardsCoefficients(string file, double r0, double slack)
    {
        JsonElement fitted = RtdxRun.Of("fit", Repository.Input(file), "--json").Json().GetProperty("coefficients");
        Assert.AreEqual(r0, fitted.GetProperty("r0").GetDouble(), r0 * 5e-5);
        Assert.AreEqual(3.9083e-3, fitted.GetProperty("a").GetDouble(), 3 * slack);
    }

    [TestMethod]
    [DataRow("verify monitor-log.csv --class AA --fraction 1/10", "worked out from the probe's own resistance")]
    [DataRow("fit monitor-log.csv --columns temperature,ohms", "worked out from the probe's own resistance")]
    [DataRow("verify ma.csv --class A", "is in mA, not in ohms or degrees. To judge a transmitter's output, use rtdx calibrate")]
    [DataRow("fit ntc.csv --model spline", "use --model steinhart-hart")]
    [DataRow("fit ntc.csv --model poly --order 4", "use --model steinhart-hart")]
    [DataRow("fit ntc.csv --model cvd", "use --model steinhart-hart")]
    [DataRow("fit across.csv --model beta", "use --model cvd")]
    [DataRow("convert cvd-d.json --temperature 500", "a coefficient 'd'")]
    public void ThisIsRefusedWithItsCause(string command, string words)
    {
        string[] args = command.Split(' ');
        RtdxRun.Of([args[0], Repository.Input(args[1]), .. args[2..]]).AssertFailed(3, words);
    }

    [TestMethod]
    public void CurrentsWithNoHeadingAreNoPt10() =>
        RtdxRun.Of("verify", _folder.Write("ma.csv", "0,4.001\n25,8.002\n50,12.003\n75,16.001\n100,20.004"), "--class", "A").AssertFailed(3, "do not follow a platinum curve");

    [TestMethod]
    public void AMonitorLogWithAReferenceAddedIsJudgedByThat()
    {
        string[] log = File.ReadAllLines(Repository.Input("monitor-log.csv"));
        string file = _folder.Write("log.csv", string.Join('\n', log.Select((line, index) => line + (index == 0 ? ",Reference (°C)" : ",0.000"))));
        Assert.AreEqual(1, RtdxRun.Of("verify", file, "--class", "AA", "--fraction", "1/10").ExitCode);
    }

    [TestMethod]
    public void ASummaryUnderTheDataIsLeftOutWithANote()
    {
        RtdxRun run = RtdxRun.Of("verify", Repository.Input("footer.csv"), "--class", "A");
        Assert.Contains("PASS: 4 pass", run.Succeeded());
        Assert.Contains("line 8 looks like a summary", run.Error);
    }

    [TestMethod]
    [DataRow("ntc-wide.csv", 10_000, 3950)]
    [DataRow("ntc-blamed.csv", 100_000, 4200)]
    public void FallingDataIsFittedAsAThermistorAndNoRowIsBlamed(string file, double r25, double beta)
    {
        RtdxRun run = RtdxRun.Of("fit", Repository.Input(file), "--json");
        JsonElement fitted = run.Json().GetProperty("coefficients");
        Assert.AreEqual("rtdx: note: the resistance falls as the temperature rises, so this is fitted as a thermistor, with --model steinhart-hart.\n", run.Error);
        Assert.AreEqual((1 / 298.15) - (Math.Log(r25) / beta), fitted.GetProperty("a").GetDouble(), 3e-7);
        Assert.AreEqual(1 / beta, fitted.GetProperty("b").GetDouble(), 5e-8);
        Assert.AreEqual(0, fitted.GetProperty("c").GetDouble(), 2e-10);
        Assert.AreEqual(beta, RtdxRun.Of("fit", Repository.Input(file), "--model", "beta", "--json").Json().GetProperty("coefficients").GetProperty("beta").GetDouble(), 0.2);
    }

    [TestMethod]
    public void AMistypedThermistorRowIsStillNamedAndADenseTableStillTakesASpline()
    {
        string table = File.ReadAllText(Repository.Input("ntc-blamed.csv"));
        Assert.Contains("line 12 may be mistyped", RtdxRun.Of("fit", _folder.Write("typo.csv", table.Replace("33628.1", "36328.1", StringComparison.Ordinal))).Error);
        string dense = "t,R\n" + string.Join('\n', Enumerable.Range(20, 31).Select(t => $"{t},{10_000 * Math.Exp(3950 * ((1 / (t + 273.15)) - (1 / 298.15))):F2}"));
        RtdxRun.Of("fit", _folder.Write("dense.csv", dense), "--model", "spline", "--save", _folder.PathOf("fit.json")).Succeeded();
        Assert.AreEqual(40, Convert(_folder.PathOf("fit.json"), "--ohms", "5301.47", "temperature"), 0.002);
    }

    [TestMethod]
    public void AQuadraticFollowsPlatinumOverANarrowRange()
    {
        RtdxRun.Of("fit", Repository.Input("across.csv"), "--model", "poly", "--order", "2", "--save", _folder.PathOf("fit.json")).Succeeded();
        Assert.AreEqual(75, Convert(_folder.PathOf("fit.json"), "--ohms", "128.9874", "temperature"), 0.02);
    }

    [TestMethod]
    [DataRow("capitals.json", 138.5055)]
    [DataRow("a8.json", 35.5157)]
    [DataRow("sub5-7.json", 35.5157)]
    [DataRow("""{"format":"rtdx-fit","version":1.0,"model":"CVD","coefficients":{"R(0 °C)":100,"α":"0.00385055","δ":1.499786},"range":{"min":0,"max":200}}""", 138.5055)]
    [DataRow("""{"format":"rtdx-fit","version":1,"model":"ITS-90","subranges":[4,8],"coefficients":{"R(TPW)":25.5,"a-":0,"b-":0,"a+":0,"b+":0,"c+":0},"range":{"min":-100,"max":400}}""", 35.5157)]
    [DataRow("""{"format":"rtdx-fit","version":1,"model":"Beta","coefficients":{"R25":10000,"B":3950},"range":{"min":0,"max":125}}""", 697.5198)]
    public void CoefficientsMayBeNamedAsACertificatePrintsThem(string file, double ohmsAt100) =>
        Assert.AreEqual(ohmsAt100, Convert(file.StartsWith('{') ? _folder.Write("fit.json", file) : Repository.Input(file), "--temperature", "100", "resistance"), 0.0001);

    // The scale's own ratios at its fixed points, with a deviation of -1e-4 (W - 1), which every sub-range can follow.
    [TestMethod]
    [DataRow("5,7")]
    [DataRow("5,9")]
    [DataRow("5,11")]
    [DataRow("4,5")]
    public void SubrangesThatOverlapShareTheirPoints(string pair)
    {
        (double Celsius, double Wr)[] points = [(-189.3442, 0.21585975), (-38.8344, 0.84414211), (29.7646, 1.11813889), (156.5985, 1.60980185), (231.928, 1.89279768), (419.527, 2.5689173), (660.323, 3.3760086)];
        string file = _folder.Write("sprt.csv", "t,R\n0.01,25.5\n" + string.Join('\n', points.Select(point => $"{point.Celsius},{25.5 * (point.Wr + 1e-4) / (1 + 1e-4)}")));
        JsonElement fit = RtdxRun.Of("fit", file, "--model", "its90", "--subrange", pair, "--json").Json();
        Array.ForEach(pair.Split(','), number => Assert.AreEqual(-1e-4, fit.GetProperty("coefficients").GetProperty("a" + number).GetDouble(), 2e-7));
        Assert.IsLessThan(0.01, fit.GetProperty("max_residual_mk").GetDouble());
    }

    [TestMethod]
    [DataRow("Temp (°C),A/1 (Ω),B (Ω)\n0,100,100.3\n100,138.5055,138.921\n150,157.3251,\n200,175.856,176.3836")]
    [DataRow("Temp (°C),A/1,B\n0,100,100.3\n100,138.5055,138.921\n200,175.856,176.3836")]
    [DataRow("Serial,Temp,R\nA/1,0,100\nB,0,100.3\n,100,138.921\nA/1,100,138.5055\n,200,175.856\n\nB,200,176.3836")]
    [DataRow("Temp (°C),0,100,200\nA/1 (Ω),100,138.5055,175.856\nB (Ω),100.3,138.921,176.3836")]
    public void SeveralProbesGetAFitAndACertificateEach(string sheet)
    {
        string file = _folder.Write("batch.csv", sheet);
        JsonElement fits = RtdxRun.Of("fit", file, "--json", "--save", _folder.PathOf("fit.json"), "--certificate", _folder.PathOf("page.html"), "--number", "C-9").Json();
        Assert.AreEqual("A/1 100.00|B 100.30", string.Join('|', fits.EnumerateArray().Select(fit => $"{fit.GetProperty("probe")} {fit.GetProperty("coefficients").GetProperty("r0").GetDouble():F2}")));
        Assert.AreEqual(100.3, Convert(_folder.PathOf("fit-B.json"), "--temperature", "0", "resistance"), 1e-4);
        Assert.Contains("<dd>C-9-1</dd>", File.ReadAllText(_folder.PathOf("page-A-1.html")));
        Assert.AreEqual(1, RtdxRun.Of("verify", file, "--class", "A").ExitCode);
        RtdxRun.Of("verify", file, "--class", "A", "--probe", "a/1").Succeeded();
    }

    [TestMethod]
    public void AnOutputReplacesOnlyOneOfItsOwnKindAndSubject()
    {
        string readings = Repository.Input("across.csv"), other = _folder.Write("other.csv", "precious"), fit = _folder.PathOf("fit.json"), page = _folder.PathOf("page.html");
        RtdxRun.Of("fit", readings, "--save", fit, "--certificate", other).AssertFailed(3, "add --force");
        RtdxRun.Of("simulate", "--replay", Repository.PathOf("examples/plunge.csv"), "--csv", other).AssertFailed(3, "add --force");
        Assert.AreEqual(("precious", false), (File.ReadAllText(other), File.Exists(fit)));

        for (int again = 0; again < 2; again++)
        {
            RtdxRun.Of("fit", readings, "--probe", "A", "--save", fit, "--certificate", page).Succeeded();
            RtdxRun.Of("simulate", "--replay", Repository.PathOf("examples/plunge.csv"), "--csv", _folder.PathOf("loop.csv")).Succeeded();
        }

        RtdxRun.Of("fit", readings, "--probe", "B", "--save", fit).AssertFailed(3, "not a fit of this probe");
        RtdxRun.Of("fit", readings, "--probe", "A", "--serial", "2", "--certificate", page).AssertFailed(3, "not this probe's certificate");
        RtdxRun.Of("verify", readings, "--class", "A", "--probe", "A", "--certificate", page).AssertFailed(3, "not this probe's certificate");
        RtdxRun.Of("fit", readings, "--save", other, "--force").Succeeded();
        Assert.Contains("rtdx-fit", File.ReadAllText(other));
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void AFileThatCannotBeWrittenWholeIsAnErrorAndLeavesNoDraft()
    {
        RtdxRun.Of("fit", Repository.Input("across.csv"), "--certificate", "/dev/full").AssertFailed(3, "cannot write /dev/full");
        RtdxRun limited = Programs.Run(
            "sh", "-c", "ulimit -f 1; DOTNET_EnableWriteXorExecute=0 exec dotnet \"$@\"", "sh", typeof(RtdxException).Assembly.Location, "fit", Repository.Input("across.csv"), "--certificate", _folder.PathOf("page.html"));
        limited.AssertFailed(3, "cannot write");
        Assert.IsEmpty(Directory.GetFiles(_folder.Root));
    }

    [TestMethod]
    [DataRow("windows-1251", "Печь-1", true)]
    [DataRow("windows-1251", "ТТ-101", true)]
    [DataRow("GBK", "炉温1", true)]
    [DataRow("windows-1252", "Kühler Größe 20°", false)]
    [DataRow("utf-8", "Ku\u0308hler Gro\u0308ße 20°", false)]
    [DataRow("utf-16", "Kühler Größe 20°", false)]
    public void ABackupsTagIsRestoredAsItWasMeantOrItsEncodingIsNamed(string encoding, string tag, bool isRefused)
    {
        string text = File.ReadAllText(Repository.Input("other-rref.json")).Replace("TT 101", tag, StringComparison.Ordinal);
        var file = new UserFile("backup.json", (CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding)).GetBytes(text));
        if (isRefused)
        {
            Assert.Contains("Save it as UTF-8", Assert.Throws<RtdxException>(() => Restore.Open(file)).Message);
            return;
        }

        using var transmitter = new TransmitterClient(new BenchLink(new Bench()));
        Restore.Plan(Restore.Open(file), transmitter, withTrims: false).Change.Apply(transmitter);
        Assert.AreEqual("\"Kühler Größe 20°\"", ConsoleValue.Readable(transmitter.AskForPairs("get tag")["tag"]));
    }

    [TestMethod]
    public void OnlyLettersAreUnescapedForTheScreen() => Assert.AreEqual(@"""ü \\xfc \x1b \x9b""", ConsoleValue.Readable(@"""\xfc \\xfc \x1b \x9b"""));

    [TestMethod]
    [DataRow("", "", "430", "keeps its rref=430")]
    [DataRow("device-id=77", "\"device-id\": 1|\"device-id\": 77", "470", "")]
    [DataRow("", "470|4300|\"pt100\"|\"pt1000\"|\"r0\": 100|\"r0\": 1000", "4300", "cannot measure this sensor")]
    [DataRow("sensor=pt1000 rref=4020", "470|4300|\"pt100\"|\"pt1000\"|\"r0\": 100|\"r0\": 1000", "4020", "keeps its rref=4020")]
    public void ARestoreLeavesAnotherBoardItsReference(string board, string edits, string rref, string warning)
    {
        string text = edits.Split('|').Chunk(2).Where(edit => edit.Length == 2)
            .Aggregate(File.ReadAllText(Repository.Input("other-rref.json")), (edited, edit) => edited.Replace(edit[0], edit[1], StringComparison.Ordinal));
        using var transmitter = new TransmitterClient(new BenchLink(new Bench()));
        transmitter.Ask("set damping=0 " + board);
        Restore restore = Restore.Plan(Restore.Open(new UserFile("backup", Encoding.UTF8.GetBytes(text))), transmitter, withTrims: false);
        restore.Change.Apply(transmitter);
        Assert.AreEqual(rref, transmitter.AskForPairs("get rref")["rref"]);
        Assert.AreEqual(warning.Length == 0 ? 0 : 1, restore.Warnings.Count(told => told.Contains(warning, StringComparison.Ordinal)));
    }

    [TestMethod]
    public void AChangeThatIsCutOffSaysThatItMayHaveBeenApplied()
    {
        var bench = new Bench { Hung = true };
        using var transmitter = new TransmitterClient(new BenchLink(bench));
        RtdxException cut = Assert.Throws<RtdxException>(() => new SettingsChange([("urv", "50")]).Apply(transmitter));
        Assert.AreEqual((ExitCode.Port, true), (cut.Code, cut.Message.Contains("may have been applied", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void AScriptTakesCommentsAndQuitAndMayBeStrict()
    {
        Assert.AreEqual("OK\nurv=150\nOK\n", RtdxRun.WithInput(File.ReadAllText(Repository.Input("script.txt")), "simulate", "--strict").Succeeded());
        Assert.AreEqual("OK\ntag=\"a #1\"\nmessage=B#2\nOK\n", RtdxRun.WithInput("set tag=\"a #1\" message=b#2 #\"\nget tag message\n QUIT # now\nread", "simulate").Succeeded());
        Assert.StartsWith("ERR", RtdxRun.WithInput("set wires=9\nread", "simulate").Succeeded());
        RtdxRun strict = RtdxRun.WithInput("bench wait=1\nset wires=9\nread", "simulate", "--strict");
        strict.AssertEndedBy(6, "'set wires=9' was refused");
        Assert.DoesNotContain("temperature", strict.Out);
    }

    private static double Convert(string curve, string option, string value, string wanted) => RtdxRun.Of("convert", curve, option, value, "--json").Json().GetProperty(wanted).GetDouble();
}

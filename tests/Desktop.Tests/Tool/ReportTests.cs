using System.Text.RegularExpressions;
using Rtdx.Curves;

namespace Desktop.Tests;

/// <summary>Certificates, convert, table, calc and help.</summary>
[TestClass]
public sealed class ReportTests : IDisposable
{
    private const string HostileName = "=cmd|<script>alert(\"x\")</script>;@a\n&";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("fit examples/probe.csv", 7, "Residuals")]
    [DataRow("verify examples/check.csv --class A", 6, "<polygon class=\"band\"")]
    public void ACertificateIsOnePageWithItsPlotAndTableAndANameStaysText(string command, int points, string feature)
    {
        string[] words = command.Split(' ');
        RtdxRun.Of([words[0], Repository.PathOf(words[1]), .. words[2..], "--probe", HostileName, "--serial", "<b>", "--certificate", _folder.PathOf("page.html")]).Succeeded();
        string page = File.ReadAllText(_folder.PathOf("page.html"));
        Assert.Contains("=cmd|&lt;script&gt;alert(&quot;x&quot;)&lt;/script&gt;;@a &amp;", page);
        Assert.DoesNotMatchRegex(@"<script|<b>|src=|href=|url\(|https?:", page);
        Assert.Contains(feature, page);
        Assert.AreEqual(points, Regex.Count(page, "<circle "));
        Assert.Contains("<tr><td>100</td><td>138.5", page);
    }

    [TestMethod]
    public void ANameStaysTextInCsv()
    {
        RtdxRun.Of("fit", Repository.PathOf("examples/probe.csv"), "--probe", HostileName, "--save", _folder.PathOf("fit.json")).Succeeded();
        string[] lines = RtdxRun.Of("table", _folder.PathOf("fit.json"), "--csv", "--from", "-50", "--to", "-50").Succeeded().TrimEnd().Split('\n');
        Assert.HasCount(2, lines);
        Assert.StartsWith("-50,80.3", lines[1]);
        Assert.EndsWith(",\"'=cmd|<script>alert(\"\"x\"\")</script>;'@a &\"", lines[1]);
    }

    [TestMethod]
    [DataRow("convert pt100 --ohms 60", "temperature=-100.6311 unit=C ohms=60.00000")]
    [DataRow("convert PT1000 --temperature 212 --unit f", "temperature=212.0000 unit=F ohms=1385.05500")]
    [DataRow("convert gost-100p --r0 46 --temperature 100", "temperature=100.0000 unit=C ohms=63.98871")]
    [DataRow("convert ni1000 --temperature 100", "temperature=100.0000 unit=C ohms=1617.78500")]
    [DataRow("table pt100 --from 0 --to 100 --step 100 --csv", "temperature_C,resistance_ohm,slope,probe|0,100.00000,0.39083,\"pt100\"|100,138.50550,0.37928,\"pt100\"")]
    [DataRow("calc loop --supply 24 --load 600", "max_load_ohms=545.45|margin_volts=-1.2|result=short")]
    [DataRow("calc lead --ohms 1", "error_k=2.5587")]
    [DataRow("calc self-heating --current 1 --coefficient 0.1", "power_mw=0.1|error_k=0.01")]
    [DataRow("calc bridge --volts 5", "output_mv=0|sensitivity_mv_per_k=4.8854|power_mw=62.5")]
    [DataRow("calc immersion --diameter 4.7625 --element 25.4", "least_in_process_mm=47.625|least_in_bath_mm=120.65")]
    [DataRow("calc immersion --diameter 6 --depth 6 --process 120", "least_in_process_mm=60|least_in_bath_mm=145|stem_error_k=-1.8316")]
    [DataRow("calc thermowell --velocity 10 --diameter 20 --natural 125", "wake_hz=110|ratio=0.88|max_velocity_m_per_s=9.0909|result=fail")]
    public void ACommandPrintsTheValueWorkedOutIndependently(string command, string lines)
    {
        Assert.AreEqual(lines, RtdxRun.Of(command.Split(' ')).Succeeded().TrimEnd().Replace('\n', '|'));
        Assert.IsNotEmpty(RtdxRun.Of([.. command.Split(' '), "--json"]).Json().EnumerateObject());
    }

    [TestMethod]
    public void EveryBuiltInCurveConvertsBackWhatItsTableLists()
    {
        Assert.HasCount(21, CurveSource.BuiltInNames);
        foreach (string name in CurveSource.BuiltInNames)
        {
            foreach (System.Text.Json.JsonElement row in RtdxRun.Of("table", name, "--step", "50", "--json").Json().GetProperty("rows").EnumerateArray())
            {
                double celsius = RtdxRun.Of("convert", name, "--ohms", $"{row.GetProperty("resistance")}", "--json").Json().GetProperty("temperature").GetDouble();
                Assert.AreEqual(row.GetProperty("temperature").GetDouble(), celsius, 0.002, name);
            }
        }
    }

    [TestMethod]
    [DataRow("convert pt100 --ohms 500", 3, "outside the curve, which holds from -200 to 850 C")]
    [DataRow("convert pt100 --ohms 1,5", 2, "not a comma")]
    [DataRow("convert pt100 --ohms NaN", 2, "needs a number")]
    [DataRow("convert pt100", 2, "either --ohms or --temperature")]
    [DataRow("convert pt99 --ohms 100", 3, "neither a saved fit nor one of pt100")]
    [DataRow("table pt100 --step 0.001", 2, "the limit is 1,000,000")]
    [DataRow("table pt100 --from 10 --to 0", 2, "empty")]
    [DataRow("calc loop --supply 10", 3, "no load will work")]
    [DataRow("frobnicate", 2, "'frobnicate' is not understood")]
    [DataRow("read", 2, "--port")]
    public void AMistakeIsOneLineOnStandardError(string command, int exitCode, string words) => RtdxRun.Of(command.Split(' ')).AssertFailed(exitCode, words);

    [TestMethod]
    [DataRow("'version': 2, 'model': 'cvd'", "from a newer rtdx")]
    [DataRow("'version': 1, 'model': 'cvd', 'coefficients': {'r0': 100}", "lacks 'range'")]
    [DataRow("'version': 1, 'model': 'cvd', 'range': {'min': 0, 'max': 9}, 'coefficients': {'r0': 100}", "its coefficients lack a")]
    [DataRow("'version': 1, 'model': 'cvd', 'range': {'min': 0, 'max': 99}, 'coefficients': {'r0': 100, 'a': 0.0039, 'b': 0, 'alpha': 0.004}", "disagree")]
    [DataRow("'version': 1, 'model': 'its90', 'subranges': [10], 'range': {'min': -99, 'max': 99}, 'coefficients': {'rtpw': 25, 'a': 0}", "past its sub-range")]
    [DataRow("'version': 1, 'model': 'cvd', 'range': {'min': 0, 'max': 900}, 'coefficients': {'r0': 100, 'a': 0.004, 'b': -1e-5, 'c': 0}", "not monotonic")]
    [DataRow("'version': 1, 'model': 'spline', 'range': {'min': 0, 'max': 9}, 'coefficients': {}", "its knots")]
    [DataRow("'version': 1, 'model': ", "broken or unexpected at line 1")]
    public void ABrokenFitFileIsNamedAsSuch(string members, string words) =>
        RtdxRun.Of("convert", _folder.Write("fit.json", $"{{'format': 'rtdx-fit', {members}}}".Replace('\'', '"')), "--ohms", "100").AssertFailed(3, words);

    [TestMethod]
    public void AlphaDeltaAndBetaDefineACurveAsWell()
    {
        string fit = "{'format': 'rtdx-fit', 'version': 1, 'model': 'cvd', 'range': {'min': -200, 'max': 850}, 'coefficients': {'r0': 100, 'alpha': 0.00385055, 'delta': 1.499786, 'beta': 0.108634}}";
        Assert.StartsWith("temperature=-100.0000", RtdxRun.Of("convert", _folder.Write("fit.json", fit.Replace('\'', '"')), "--ohms", "60.25584").Succeeded());
    }

    [TestMethod]
    public void AFitWrittenFromACertificateInTheDocumentedFormOpens()
    {
        string example = Regex.Match(Repository.Read("docs/reference/probes.md"), "```json\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        Assert.AreEqual(231.928, RtdxRun.Of("convert", _folder.Write("sprt.json", example), "--ohms", "47.922451", "--json").Json().GetProperty("temperature").GetDouble(), 0.00005);
    }

    [TestMethod]
    [DataRow("--help", "Exit codes:")]
    [DataRow("fit --help", "\n  rtdx fit probe.csv --model cvd")]
    [DataRow("calc lead -h", "\n  rtdx calc lead --ohms 1")]
    public void HelpHasExamples(string command, string text) => Assert.Contains(text, RtdxRun.Of(command.Split(' ')).Succeeded());

    [TestMethod]
    public void TheToolAndTheFirmwareHaveOneVersion()
    {
        Assert.AreEqual(OpenRtd.Transmitter.Version, Programs.Run("dotnet", typeof(CvdCurve).Assembly.Location, "--version").Succeeded().Trim());
        Assert.Contains($"AssemblyVersion(\"{OpenRtd.Transmitter.Version}.0\")", Repository.Read("firmware/AssemblyInfo.cs"));
    }
}

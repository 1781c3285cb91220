using System.Text.Json;
using OpenRtd.Simulator;
using OpenRtd.Tests;

namespace Desktop.Tests;

[TestClass]
public sealed class UploadTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public TestContext TestContext { get; set; }

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("cvd", -200, 850, "cvd")]
    [DataRow("cvd", 0, 200, "cvd")]
    [DataRow("poly --order 5", -200, 850, "table")]
    [DataRow("spline", -200, 850, "table")]
    [DataRow("spline", 0, 100, "table")]
    [DataRow("its90 --subrange 4,7 --rtpw 100.0039", -189, 660, "table")]
    [DataRow("its90 --subrange 3,6 --rtpw 100.0039", -200, 850, "table")]
    public void TheTransmitterFollowsAPlatinumFitAsCloselyAsIsReportedAndWithin2Millikelvin(string model, int from, int to, string sensor)
    {
        IEnumerable<double> temperatures = Enumerable.Range(0, 14).Select(row => from + ((to - from) * row / 13.0));
        string readings = _folder.Write("probe.csv", "t,R\n" + string.Join('\n', temperatures.Select(t => $"{t},{100 * Probe.Ratio(t)}")));
        RtdxRun.Of(["fit", readings, "--save", _folder.PathOf("fit.json"), "--model", .. model.Split(' ')]).Succeeded();
        JsonElement upload = RtdxRun.Of("upload", _folder.PathOf("fit.json"), "--json").Json();
        double reportedMk = upload.GetProperty("added_error_mk").GetDouble();

        var bench = new Bench();
        Rig.Ok(bench, upload.GetProperty("command").GetString());
        double worstMk = RtdxRun.Of("table", _folder.PathOf("fit.json"), "--step", "0.7", "--json").Json().GetProperty("rows").EnumerateArray()
            .Max(row => 1000 * Math.Abs(Rig.Number(bench, $"convert ohms={row.GetProperty("resistance")}", "temperature") - row.GetProperty("temperature").GetDouble()));

        TestContext.WriteLine($"{model} {from} to {to}: {reportedMk:F2} mK");
        Assert.AreEqual("sensor=" + sensor, Rig.Ok(bench, "get sensor"));
        Assert.AreEqual(reportedMk, worstMk, 0.12);
        Assert.IsLessThan(2, reportedMk);
    }

    [TestMethod]
    public void AFittedCIsNotUsedFarBelowTheColdestPoint()
    {
        RtdxRun.Of("fit", Repository.PathOf("examples/probe.csv"), "--save", _folder.PathOf("fit.json")).Succeeded();
        var bench = new Bench();
        Rig.Ok(bench, RtdxRun.Of("upload", _folder.PathOf("fit.json")).Succeeded().Split('\n')[0]);
        Rig.Refused(bench, "set lrv=-200", "use -110.00 to 490.00 C");
    }

    [TestMethod]
    public void ARangeFarPastTheCalibrationIsRefusedUnlessThatIsAskedFor()
    {
        string fit = _folder.PathOf("fit.json");
        RtdxRun.Of("fit", Repository.Input("narrow.csv"), "--save", fit).Succeeded();
        RtdxRun.Of("upload", fit, "lrv=0", "urv=600").AssertFailed(3, "--extrapolate");
        RtdxRun.Of("upload", fit, "unit=F", "lrv=32", "urv=150").AssertFailed(3, "outside -20 to 60 °C");

        var bench = new Bench();
        Rig.Ok(bench, RtdxRun.Of("upload", fit, "unit=F", "lrv=32", "urv=130").Succeeded().Split('\n')[0]);
        Rig.Refused(bench, "set urv=1112", "urv is outside");
        Rig.Ok(bench, RtdxRun.Of("upload", fit, "unit=C", "urv=600", "--extrapolate").Succeeded().Split('\n')[0]);
    }

    [TestMethod]
    [DataRow("steinhart-hart")]
    [DataRow("beta")]
    public void AThermistorGoesInAsItsCoefficients(string model)
    {
        RtdxRun.Of("fit", Repository.Input("ntc.csv"), "--model", model, "--save", _folder.PathOf("fit.json")).Succeeded();
        var bench = new Bench();
        Rig.Ok(bench, "set sensor=ntc r0=5000 beta=3000 rref=10000 lrv=40 urv=100");
        Rig.Ok(bench, RtdxRun.Of("upload", _folder.PathOf("fit.json")).Succeeded().Split('\n')[0]);
        Assert.AreEqual(40, Rig.Number(bench, "convert ohms=5301.47", "temperature"), 0.002);
        RtdxRun.Of("upload", _folder.PathOf("fit.json"), "rref=430").AssertFailed(3, "none of the calibrated range");
    }
}

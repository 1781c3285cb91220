using System.Text.Json;
using OpenRtd.Simulator;
using Rtdx.Curves;
using Rtdx.Fitting;
using Rtdx.Measurements;
using Rtdx.Procedures;

namespace Desktop.Tests;

[TestClass]
public sealed class UncertaintyTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // JCGM 100:2008 (the GUM), example H.3: a thermometer's correction as a straight line.
    [TestMethod]
    public void TheGumsWorkedExampleIsReproduced()
    {
        double[] readings = [21.521, 22.012, 22.512, 23.003, 23.507, 23.999, 24.513, 25.002, 25.503, 26.010, 26.511];
        double[] corrections = [-0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.160];
        var line = new LeastSquares([.. readings.Zip(corrections, (t, b) => new CalibrationPoint(0, t, b, []))], point => new Equation([1, point.Celsius - 20], point.Ohms));
        double StandardUncertainty(double t) => line.ScatterKelvin.Value * Math.Sqrt(line.Leverage(new CalibrationPoint(0, t, 0, [])));
        Assert.AreEqual("-0.1712 0.00218 0.0035 0.0029 0.0041", $"{line.Solution[0]:F4} {line.Solution[1]:F5} {line.ScatterKelvin:F4} {StandardUncertainty(20):F4} {StandardUncertainty(30):F4}");
    }

    // Calibrations of one probe with 10 mK of noise on its reference must state how their curves scatter. A fit is linear in such
    // small errors, so both variances are sums over the fits in which one reading alone is off by that much.
    [TestMethod]
    [DataRow("cvd")]
    [DataRow("its90")]
    [DataRow("poly")]
    [DataRow("steinhart-hart")]
    public void TheStatedUncertaintyIsTheScatterThatNoiseOnTheReadingsCauses(string model)
    {
        // Each is a curve that its model fits exactly.
        double Ohms(double t) => model switch
        {
            "steinhart-hart" => 10_000 * Math.Exp(3950 * ((1 / (t + 273.15)) - (1 / 298.15))),
            "its90" => 25 * Its90Reference.Ratio(t),
            "poly" => 100 + (0.385 * t),
            _ => 100 * Probe.Ratio(t),
        };
        var fitting = model == "its90" ? new ProbeFitting(model, "8", 25) : new ProbeFitting(model);
        double[] temperatures = [10, 20, 30, 45, 60, 80, 100, 130, 170];
        SavedFit[] fits = [.. temperatures.Select(off => fitting.Fit([.. temperatures.Select(t => new Reading(0, t == off ? t + 0.01 : t, Ohms(t)))], [], _ => { }))];
        foreach (int sample in (int[])[10, 20, 40])
        {
            double t = fits[0].Uncertainty.Curve[sample].Temperature;
            double scatterMk = 1000 * Math.Sqrt(fits.Sum(fit => Math.Pow(fit.ToCurve().Celsius(Ohms(t)) - t, 2)));
            double statedMk = Math.Sqrt(fits.Sum(fit => Math.Pow(fit.Uncertainty.Curve[sample].FitMk, 2)));
            Assert.AreEqual(1, statedMk / (2 * scatterMk), 0.01, $"at {t:F0} °C");
        }
    }

    [TestMethod]
    public void StatedComponentsAddInQuadratureAndAnExactFitMagnifiesThem()
    {
        string[] stated = ["--json", "--uncertainty", "reference=0.03", "--uncertainty", $"bath={0.02 * Math.Sqrt(3)}:limit"];
        double[] Curve(string file) => [.. RtdxRun.Of(["fit", file, .. stated]).Json().GetProperty("uncertainty").GetProperty("curve").EnumerateArray().Select(point => point.GetProperty("expanded_mk").GetDouble())];
        Assert.AreEqual(50, Curve(Repository.Input("across.csv")).Max(), 0.01);

        // Lagrange's weights for points at 0, 20 and 200 are -2, 2.778 and 0.222 at 100. There a kelvin is 2.6 % fewer ohms than at the first two.
        string exact = _folder.Write("exact.csv", "t,R\n0,100\n20,107.7935\n200,175.856");
        Assert.AreEqual(50, Curve(exact)[0], 0.01);
        Assert.AreEqual(50 * 1.026 * Math.Sqrt(4 + 7.716 + 0.049), Curve(exact)[20], 0.5);
        Assert.AreEqual(JsonValueKind.Null, RtdxRun.Of("fit", exact, "--json").Json().GetProperty("uncertainty").ValueKind);
        RtdxRun.Of("fit", exact, "--uncertainty", "bath=0,01").AssertFailed(2, "is not an uncertainty");
    }

    [TestMethod]
    public void ACertificateHasItsPaperworkAndTheUsersUnit()
    {
        string page = _folder.PathOf("page.html"), readings = _folder.Write("f.csv", "t (°F),R\n32,100\n122,119.3971\n212,138.5434\n392,175.856");
        string[] paperwork = ["--certificate", page, "--force", "--date", "2027-01-05", "--ambient", "23 °C", "--standard", "SPRT <1>, due 2027-01-05", "--standard", "Bridge=2026-12-31"];
        RtdxRun verify = RtdxRun.Of(["verify", readings, "--class", "A", .. paperwork]);
        Assert.AreEqual("rtdx: warning: the standard Bridge was due for calibration on 2026-12-31, before this work was done.\n", verify.Error);
        Assert.MatchesRegex(
            "(?s)<dd>20270105-[0-9A-F]{8}</dd>.*Ambient</dt><dd>23 .*Bridge was due.*Due 2027-01-05</dt><dd>SPRT &lt;1&gt;.*<td>212.0000</td><td>138.54340</td><td>0.1799</td><td>&#177;0.6300</td>", File.ReadAllText(page));

        RtdxRun.Of(["fit", readings, "--uncertainty", "bath=0.01", .. paperwork]).Succeeded();
        Assert.MatchesRegex("(?s)32 to 392 &#176;F.*k = 2.*bath 18.0 m&#176;F", File.ReadAllText(page));
        RtdxRun.Of("fit", readings, "--standard", "SPRT").AssertFailed(2, "due date");
    }
}

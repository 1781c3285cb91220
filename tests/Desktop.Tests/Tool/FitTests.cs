using System.Text.Json;
using Rtdx.Curves;

namespace Desktop.Tests;

[TestClass]
public sealed class FitTests : IDisposable
{
    // An SPRT certificate from the Portuguese metrology institute IPQ, as quoted by the project lmbacelar/tuscan.
    internal const string IpqPoints = "t_c,r_ohm\n0.01,25.319871\n231.928,47.922451\n419.527,65.039218\n";

    // The ITS-90's fixed points in kelvin with their published Wr, and the two points near 17 and 20.3 K.
    private static readonly Dictionary<string, (double Kelvin, double Ratio)> FixedPoints = new()
    {
        ["H2"] = (13.8033, 0.00119007),
        ["17K"] = (17.035, 0.00229646),
        ["20K"] = (20.27, 0.00423536),
        ["Ne"] = (24.5561, 0.00844974),
        ["O2"] = (54.3584, 0.09171804),
        ["Ar"] = (83.8058, 0.21585975),
        ["Hg"] = (234.3156, 0.84414211),
        ["Ga"] = (302.9146, 1.11813889),
        ["In"] = (429.7485, 1.60980185),
        ["Sn"] = (505.078, 1.89279768),
        ["Zn"] = (692.677, 2.56891730),
        ["Al"] = (933.473, 3.37600860),
        ["Ag"] = (1234.93, 4.28642053),
    };

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void TheReferenceFunctionGivesThePublishedRatios()
    {
        foreach ((string name, (double kelvin, double ratio)) in FixedPoints)
        {
            Assert.AreEqual(ratio, Its90Reference.Ratio(kelvin - 273.15), 6e-9, name);
        }
    }

    [TestMethod]
    public void CallendarVanDusenReproducesFlukesExampleAndSaysThatItIsExact()
    {
        JsonElement fit = Fit("0,100.012\n100,138.491\n200,175.841", "--model", "cvd");
        Assert.AreEqual(100.012, Coefficient(fit, "r0"), 1e-9);
        Assert.AreEqual(3.903882e-3, Coefficient(fit, "a"), 1e-9);
        Assert.AreEqual(-5.64432e-7, Coefficient(fit, "b"), 1e-12);
        Assert.AreEqual(38.479 / 100 / 100.012, Coefficient(fit, "alpha"), 1e-12);
        Assert.Contains("exact fit", Warnings(fit));
        Assert.AreEqual(49.967, Convert("--ohms", "119.380").GetProperty("temperature").GetDouble(), 0.0005);
    }

    [TestMethod]
    public void TheStandardsOwnPointsGiveItsCoefficientsInBothNotations()
    {
        JsonElement fit = Fit("-200,18.52008\n-100,60.25584\n0,100\n100,138.50550\n250,194.09813\n850,390.48112");
        Assert.AreEqual(-4.183e-12, Coefficient(fit, "c"), 1e-15);
        Assert.AreEqual(1.4998, Coefficient(fit, "delta"), 1e-4);
        Assert.AreEqual(0.10863, Coefficient(fit, "beta"), 1e-5);
        Assert.AreEqual("", Warnings(fit));
    }

    [TestMethod]
    public void RepeatsAreAveragedAndResidualsAreInMillikelvin()
    {
        // Against a parabola, equally spaced points leave residuals in the ratio 1 : -3 : 3 : -1. These have a third difference of -20 mohm.
        JsonElement fit = Fit("0,99.99\n0.01,100.01\n-0.01,100\n100,138.5055\n200,175.856\n300,212.0315");
        JsonElement[] points = [.. fit.GetProperty("points").EnumerateArray()];
        Assert.HasCount(4, points);
        Assert.AreEqual(100, points[0].GetProperty("resistance").GetDouble(), 1e-9);
        Assert.AreEqual(0, points[0].GetProperty("temperature").GetDouble(), 1e-9);
        Assert.AreEqual(3 / 0.368, points[2].GetProperty("residual_mk").GetDouble(), 0.4);
    }

    [TestMethod]
    public void TheIpqCertificateIsReproducedWithin50Microkelvin()
    {
        Fit(IpqPoints, "--model", "its90", "--subrange", "8");
        foreach ((double kelvin, double reference) in FixedPoints.Values.Where(point => point.Kelvin is > 300 and < 700))
        {
            double w = Solve(reference, w => (-1.2134e-4 * (w - 1)) - (9.9190e-6 * (w - 1) * (w - 1)));
            Assert.AreEqual(kelvin - 273.15, Convert("--ohms", $"{25.319871 * w}").GetProperty("temperature").GetDouble(), 0.00005);
        }
    }

    // Rows of one industrial probe's table, published with its coefficients by Centrum Badań Kosmicznych.
    [TestMethod]
    public void APublishedProbeTableGivesItsCoefficientsOnBothSidesOfTheTriplePoint()
    {
        JsonElement fit = Fit("-189.00,23.21358\n-100.00,60.22480\n-39.00,84.64382\n100.00,138.5188\n200.00,175.8695\n300.00,212.0659", "--model", "its90", "--subrange", "4,8", "--rtpw", "99.9968");
        Assert.AreEqual(-1.951465e-2, Coefficient(fit, "a4"), 5e-7);
        Assert.AreEqual(-1.742478e-4, Coefficient(fit, "b4"), 5e-7);
        Assert.AreEqual(-1.949075e-2, Coefficient(fit, "a8"), 2e-6);
        Assert.AreEqual(-2.148739e-4, Coefficient(fit, "b8"), 2e-6);
        Assert.IsLessThan(0.2, fit.GetProperty("max_residual_mk").GetDouble());
    }

    [TestMethod]
    [DataRow(1, "H2 17K 20K Ne O2 Ar Hg")]
    [DataRow(2, "H2 Ne O2 Ar Hg")]
    [DataRow(3, "O2 Ar Hg")]
    [DataRow(4, "Ar Hg")]
    [DataRow(5, "Hg Ga")]
    [DataRow(6, "Sn Zn Al Ag")]
    [DataRow(7, "Sn Zn Al")]
    [DataRow(8, "Sn Zn")]
    [DataRow(9, "In Sn")]
    [DataRow(10, "In")]
    [DataRow(11, "Ga")]
    public void EachSubrangeRecoversTheCoefficientsThatMadeItsFixedPoints(int subrange, string names)
    {
        const double A = -1.5e-4, B = -2e-5, C = 3e-6, D = 4e-5, C1 = 2e-7;
        double aluminium = Solve(FixedPoints["Al"].Ratio, w => (A * (w - 1)) + (B * Math.Pow(w - 1, 2)) + (C * Math.Pow(w - 1, 3)));
        double Deviation(double w) => (A * (w - 1)) + (subrange >= 10 ? 0 : B * (w - 1) * (subrange == 4 ? Math.Log(w) : w - 1)) + subrange switch
        {
            1 => (C1 * Math.Pow(Math.Log(w), 3)) + (1e-10 * Math.Pow(Math.Log(w), 7)),
            2 => (C1 * Math.Log(w)) + (C1 * Math.Pow(Math.Log(w), 3)),
            3 => C1 * Math.Pow(Math.Log(w), 2),
            6 or 7 => (C * Math.Pow(w - 1, 3)) + (subrange == 6 && w > aluminium ? D * Math.Pow(w - aluminium, 2) : 0),
            _ => 0,
        };
        double Ohms(double kelvin) => 25.5 * Solve(Its90Reference.Ratio(kelvin - 273.15), Deviation);

        double[] kelvins = [.. names.Split(' ').Select(name => FixedPoints[name].Kelvin)];
        JsonElement fit = Fit("T/K,R\n273.16,25.5\n" + string.Join('\n', kelvins.Select(kelvin => $"{kelvin},{Ohms(kelvin)}")), "--model", "its90", "--subrange", $"{subrange}");
        Assert.AreEqual(A, Coefficient(fit, "a"), 1e-8);
        Assert.AreEqual(kelvins.Length + 1, fit.GetProperty("coefficients").EnumerateObject().Count());
        Assert.AreEqual(subrange == 6 ? D : subrange <= 3 ? C1 : 25.5, Coefficient(fit, subrange == 6 ? "d" : subrange <= 3 ? "c1" : "rtpw"), 1e-8);
        double between = (kelvins[^1] + (kelvins.Length > 1 ? kelvins[^2] : 273.16)) / 2;
        Assert.AreEqual(Ohms(between), Convert("--temperature", $"{between}", "--unit", "K").GetProperty("resistance").GetDouble(), 1e-7);
    }

    [TestMethod]
    [DataRow("poly --order 3", 9)]
    [DataRow("poly --order 5", 9)]
    [DataRow("spline", 4)]
    [DataRow("spline", 9)]
    [DataRow("spline", 17)]
    [DataRow("spline", 3000)]
    public void PolynomialsAndSplinesRecoverACubic(string model, int count)
    {
        static double Cubic(double r) => -245 + (2.35 * r) + (1e-3 * r * r) + (2e-7 * r * r * r);
        IEnumerable<double> ohms = Enumerable.Range(0, count).Select(row => 60 + (200.0 * row / (count - 1)));
        JsonElement fit = Fit("t,R\n" + string.Join('\n', ohms.Select(r => $"{Cubic(r)},{r}")), ["--model", .. model.Split(' ')]);
        Assert.AreEqual(Cubic(123.456), Convert("--ohms", "123.456").GetProperty("temperature").GetDouble(), 1e-7);
        Assert.AreEqual(77.7, Convert("--temperature", $"{Cubic(77.7)}").GetProperty("resistance").GetDouble(), 1e-7);
        Assert.AreEqual(model == "spline" ? -100.3568 : -245, Coefficient(fit, "c0"), 1e-6);
    }

    [TestMethod]
    [DataRow("100.06,138.5273")]
    [DataRow("101,138.8837")]
    public void ASplineDoesNotTakeTheNoiseOfCloseReadingsForASlope(string nearRepeat)
    {
        Fit($"t,R\n0,100\n50,119.3971\n100,138.5065\n{nearRepeat}\n150,157.3251\n200,175.856", "--model", "spline");
        Assert.AreEqual(25, Convert("--ohms", "109.7347").GetProperty("temperature").GetDouble(), 0.005);
    }

    [TestMethod]
    public void AReferenceProbesResistancesStandInForTemperatures()
    {
        Fit(IpqPoints, "--model", "its90", "--subrange", "8");
        File.Move(_folder.PathOf("fit.json"), _folder.PathOf("sprt.json"));
        JsonElement fit = Fit("UUT (Ω),Reference (Ω)\n100.004,25.319871\n187.54,47.922451\n253.80,65.039218", "--reference", _folder.PathOf("sprt.json"));
        Assert.AreEqual(231.928, fit.GetProperty("points")[1].GetProperty("temperature").GetDouble(), 1e-5);
        Assert.AreEqual(187.54, fit.GetProperty("points")[1].GetProperty("resistance").GetDouble());
    }

    [TestMethod]
    [DataRow("cvd", "100,138.505", "100,183.505", "line 5 may be mistyped")]
    [DataRow("cvd", "100,138.505", "100,138.550", "line 5 may be mistyped")]
    [DataRow("cvd", "0,100.000", "0,100.100", "line 3 may be mistyped")]
    [DataRow("cvd", "300,212.052", "300,212.502", "line 9 may be mistyped")]
    [DataRow("cvd", "100,138.505", "100,1385.05", "line 5 may be mistyped")]
    [DataRow("cvd", "100,138.505", "10,138.505", "line 5 may be mistyped")]
    [DataRow("poly", "100,138.505", "100,138.805", "line 5 may be mistyped")]
    [DataRow("spline", "100,138.505", "100,138.805", "line 5 may be mistyped")]
    [DataRow("cvd", "100,138.505", "100,138.505\n100,138.506\n100,138.805", "line 7 may be mistyped")]
    public void AMistypedPointIsNamed(string model, string right, string wrong, string warning)
    {
        const string Clean = "t,R\n-5,98.044\n0,100.000\n50,119.397\n100,138.505\n150,157.325\n200,175.856\n250,194.098\n300,212.052";
        Assert.DoesNotContain("mistyped", Run(Clean, "--model", model).Error);
        Assert.Contains(warning, Run(Clean.Replace(right, wrong, StringComparison.Ordinal), "--model", model).Error);
    }

    [TestMethod]
    [DataRow("0,100\n100,138.5\n200,178.5", "--model cvd", "unlike platinum's")]
    [DataRow("-15,94.1264\n0,100\n50,119.3961\n100,138.5065\n150,157.3251", "--model cvd", "C is unlike platinum's")]
    [DataRow("-40,84.27\n0,100\n100,138.5", "--model cvd", "too few points to fit C")]
    [DataRow(IpqPoints + "-38.8344,21.37", "--model its90 --subrange 8", "on line 5, lie outside")]
    public void AWeakFitComesWithAWarning(string readings, string options, string warning) => Assert.Contains(warning, Warnings(Fit(readings, options.Split(' '))));

    [TestMethod]
    [DataRow("0,100\n100,138.5\n100.01,138.504", "--model cvd", 3, "too few points: Callendar-Van Dusen needs 3")]
    [DataRow(IpqPoints, "--model poly", 3, "needs 4")]
    [DataRow(IpqPoints, "--model spline", 3, "needs 4")]
    [DataRow(IpqPoints, "--model its90 --subrange 7", 3, "needs 3")]
    [DataRow(IpqPoints, "--model its90 --subrange 4", 3, "needs 2")]
    [DataRow("0,100\n100,138.5\n200,175.8", "--model its90 --subrange 9", 3, "--rtpw")]
    [DataRow("t,R\n0,100\n100,138.5\n200,120", "--model cvd", 3, "not monotonic")]
    [DataRow("t,R\n0,100\n100,100\n200,100\n300,100", "--model cvd", 3, "not monotonic")]
    [DataRow(IpqPoints, "--model its90", 2, "needs --subrange")]
    [DataRow(IpqPoints, "--model its90 --subrange 12", 2, "1 to 11")]
    [DataRow(IpqPoints, "--model poly --order 6", 2, "2 to 5")]
    [DataRow(IpqPoints, "--model its90 --subrange 8 --rtpw 25,3", 2, "not a comma")]
    [DataRow(IpqPoints, "--order 4", 2, "--order with --model poly")]
    public void AFitThatCannotBeMadeSaysWhyAndSavesNothing(string readings, string options, int exitCode, string words)
    {
        Run(readings, options.Split(' ')).AssertFailed(exitCode, words);
        Assert.IsFalse(File.Exists(_folder.PathOf("fit.json")));
    }

    [TestMethod]
    public void TheReadingsAreNeverOverwritten()
    {
        string readings = _folder.Write("probe.csv", IpqPoints);
        RtdxRun.Of("fit", readings, "--save", readings).AssertFailed(2, "choose another name");
        RtdxRun.Of("fit", readings, "--certificate", readings).AssertFailed(2, "choose another name");
        Assert.AreEqual(IpqPoints, File.ReadAllText(readings));
    }

    private static double Coefficient(JsonElement fit, string name) => fit.GetProperty("coefficients").GetProperty(name).GetDouble();

    private static string Warnings(JsonElement fit) => string.Join('\n', fit.GetProperty("warnings").EnumerateArray());

    // W = Wr + deviation(W), by plain iteration.
    private static double Solve(double reference, Func<double, double> deviation) => Enumerable.Range(0, 200).Aggregate(reference, (w, _) => reference + deviation(w));

    private RtdxRun Run(string readings, params string[] options) => RtdxRun.Of(["fit", _folder.Write("probe.csv", readings), "--json", "--save", _folder.PathOf("fit.json"), .. options]);

    private JsonElement Fit(string readings, params string[] options) => Run(readings, options).Json();

    private JsonElement Convert(params string[] options) => RtdxRun.Of(["convert", _folder.PathOf("fit.json"), "--json", .. options]).Json();
}

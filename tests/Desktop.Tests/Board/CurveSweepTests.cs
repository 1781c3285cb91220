using System.Globalization;
using OpenRtd.Measuring;
using OpenRtd.Sensors;
using OpenRtd.Settings;
using OpenRtd.Simulator;
using OpenRtd.Tests;

namespace Desktop.Tests;

/// <summary>Every ADC code through the firmware's table, against the curve's equation written out again here in double.</summary>
[TestClass]
public class CurveSweepTests
{
    [TestMethod]
    public void TheBinarySearchFindsTheIntervalThatAScanDoes()
    {
        foreach ((int count, int sign) in from count in Enumerable.Range(2, 20) from sign in (int[])[1, -1] select (count, sign))
        {
            float[] values = [.. Enumerable.Range(0, count).Select(index => (float)(sign * index * index))];
            for (float x = -1.5f; x < count * count; x++)
            {
                Assert.AreEqual(values[1..^1].Count(value => sign * value < x), OpenRtd.Basics.FloatMath.Interval(values, sign * x));
            }
        }
    }

    private static readonly double[][] Ni120 =
    [
        [-60, 9.980384367e-1, 5.779005438e-3, 4.519218356e-6, 1.883007648e-8], [-30, 9.995545058e-1, 5.854808892e-3, 5.782609262e-6, 2.584891485e-8],
        [0, 1, 5.899358312e-3, 7.267589932e-6, 4.234870007e-8], [30, 1, 5.899358312e-3, 7.267589932e-6, 1.154640832e-8],
        [60, 1.000118847, 5.887473643e-3, 7.663745572e-6, 7.144678985e-9], [90, 1.002329124, 5.776959768e-3, 9.505643490e-6, -3.088087226e-9],
        [120, 9.940315172e-1, 6.053466667e-3, 6.432455728e-6, 8.294089672e-9], [150, 1.007022904, 5.728761999e-3, 9.138994624e-6, 7.759260700e-10],
        [180, 8.918592090e-1, 8.032035898e-3, -6.216164699e-6, 3.489850234e-8], [210, 9.060247382e-1, 7.795943744e-3, -4.904541625e-6, 3.246957072e-8],
        [240, 1.103473241, 4.975250849e-3, 8.527329303e-6, 1.114941068e-8], [999, 1.437355995, 8.017164189e-4, 2.591705610e-5, -1.300325764e-8],
    ];

    public TestContext TestContext { get; set; }

    public static IEnumerable<(string Settings, double LimitMk, Func<double, double> Ohms)> Curves =>
    [
        ("pt100", 0.5, Cvd(100)),
        ("pt100 rref=400", 0.5, Cvd(100)),
        ("pt500 rref=2150", 0.5, Cvd(500)),
        ("pt1000 rref=4300", 0.5, Cvd(1000)),
        ("pt50", 0.5, Cvd(50)),
        ("pt200 rref=860", 0.5, Cvd(200)),
        ("pt100 r0=100.037", 0.5, Cvd(100.037)),
        ("cvd r0=100.012 a=3.903882e-3 b=-5.64432e-7 c=-4.3e-12", 0.5, Cvd(100.012, 3.903882e-3, -5.64432e-7, -4.3e-12)),
        ("cvd r0=999.87 a=3.9102e-3 b=-5.91e-7 c=2e-12 rref=4300", 0.5, Cvd(999.87, 3.9102e-3, -5.91e-7, 2e-12)),
        ("pt100-3911", 1, Cvd(100, 3.9692e-3, -5.8495e-7, -4.2325e-12)),
        ("pt100-3920", 1, Cvd(100, 3.97869e-3, -5.86863e-7, -4.16696e-12)),
        ("pt100-3926", 1, Cvd(100, 3.9848e-3, -5.870e-7, -4.0e-12)),
        ("jpt100", 1, Cvd(100, 3.9739e-3, -5.870e-7, -4.4e-12)),
        ("gost-50p", 1, Cvd(50, 3.9690e-3, -5.841e-7, -4.330e-12)),
        ("gost-100p", 1, Cvd(100, 3.9690e-3, -5.841e-7, -4.330e-12)),
        ("gost-50m", 1, t => 50 * GostCopper(t)),
        ("gost-100m", 1, t => 100 * GostCopper(t)),
        ("gost-100n", 1, t => 100 * (1 + (5.4963e-3 * t) + (6.7556e-6 * t * t) + (t > 100 ? 9.2004e-9 * (t - 100) * t * t : 0))),
        ("ni100", 1, t => 100 * DinNickel(t)),
        ("ni1000 rref=4300", 1, t => 1000 * DinNickel(t)),
        ("ni1000-tk5000 rref=4300", 1, t => 1000 * (1 + (4.427e-3 * t) + (5.172e-6 * t * t) + (5.585e-9 * t * t * t))),
        ("ni120", 2, t => Ni120.First(piece => t <= piece[0]) is var k ? 120 * (k[1] + (t * (k[2] + (t * (k[3] + (t * k[4])))))) : 0),
        ("cu10", 1, t => t < -50 ? 7.104221 + (0.03913 * (t + 50)) - (7.9e-6 * (t + 50) * (t + 50)) : t > 150 ? 14.827339 + (0.03898 * (t - 150)) : 9.035 * (1 + (0.004274 * t))),
        ("kty81-110 rref=4300", 1, t => 1000 * Kty(t, 3.42e-8, 3.7)),
        ("kty81-210 rref=10000", 1, t => 2000 * Kty(t, 1.096e-6, 3)),
        ("linear alpha=0.004579 tmin=-100 tmax=700", 1, t => 100 * (1 + (0.004579 * t))),
        ("ntc beta=3977 rref=10000 lrv=30", 1, t => 10000 * Math.Exp(3977 * ((1 / (t + 273.15)) - (1 / 298.15)))),
        ("ntc r0=2252 beta=3976 rref=10000", 1, t => 2252 * Math.Exp(3976 * ((1 / (t + 273.15)) - (1 / 298.15)))),
        ("table interpolation=cubic points=" + Points(64, Cvd(100)), 1, Cvd(100)),
    ];

    [TestMethod]
    [DynamicData(nameof(Curves))]
    public void TheTableIsAccurateAndMonotonicOverEveryCode(string settings, double limitMk, Func<double, double> ohmsAt)
    {
        var bench = new Bench();
        Rig.Ok(bench, "set sensor=" + settings);
        Measurement measurement = bench.Firmware.Device.Inputs.All[0];
        (Curve curve, LookupTable table, InputScale scale) = (measurement.Conversion.Curve, measurement.Conversion.Table, measurement.Scale);
        int direction = Math.Sign(ohmsAt(curve.MaxCelsius) - ohmsAt(curve.MinCelsius));
        double previous = -1000 * direction, worstMk = 0;
        for (int code = scale.LowCode; code <= scale.HighCode; code++)
        {
            float ohms = scale.Ohms(code);
            double celsius = table.Celsius(ohms);
            Assert.AreEqual(direction, Math.Sign(celsius - previous), "monotonic");
            previous = celsius;
            if (celsius >= curve.MinCelsius && celsius <= curve.MaxCelsius)
            {
                worstMk = Math.Max(worstMk, 1000 * Math.Abs(celsius - Solve(ohmsAt, ohms, celsius, direction)));
            }
        }

        TestContext.WriteLine($"{settings.Split(" points")[0]}: worst {worstMk:F2} mK");
        Assert.IsGreaterThan(1000, scale.HighCode - scale.LowCode);
        Assert.IsLessThanOrEqualTo(limitMk, worstMk);
    }

    [TestMethod]
    public void TheInverseEquationIsWithinHalfAMillikelvinEverywhere()
    {
        var curve = new CallendarVanDusen(100, 3.9083e-3f, -5.775e-7f, -4.183e-12f, -200, 850);
        for (double celsius = -200; celsius <= 850; celsius += 0.01)
        {
            Assert.AreEqual(celsius, curve.Celsius((float)Cvd(100)(celsius)), 0.0005);
        }
    }

    private static Func<double, double> Cvd(double r0, double a = 3.9083e-3, double b = -5.775e-7, double c = -4.183e-12) =>
        t => r0 * (1 + (a * t) + (b * t * t) + (t < 0 ? c * (t - 100) * t * t * t : 0));

    private static double GostCopper(double t) => 1 + (4.28e-3 * t) + (t < 0 ? (-6.2032e-7 * t * (t + 6.7)) + (8.5154e-10 * t * t * t) : 0);

    private static double DinNickel(double t) => 1 + (5.485e-3 * t) + (6.650e-6 * t * t) + (2.805e-11 * Math.Pow(t, 4)) - (2.000e-17 * Math.Pow(t, 6));

    private static double Kty(double t, double c, double d) => 1 + (7.874e-3 * (t - 25)) + (1.874e-5 * (t - 25) * (t - 25)) - (t > 100 ? c * Math.Pow(t - 100, d) : 0);

    private static string Points(int count, Func<double, double> ohmsAt) =>
        $"[{string.Join(';', Enumerable.Range(0, count).Select(i => Math.Round(-200 + (1050.0 * i / (count - 1)), 3)).Select(t => string.Create(CultureInfo.InvariantCulture, $"{t}:{ohmsAt(t):F6}")))}]";

    private static double Solve(Func<double, double> ohmsAt, double ohms, double near, int direction)
    {
        double low = near - 1, high = near + 1;
        while (high - low > 1e-7)
        {
            double middle = (low + high) / 2;
            (low, high) = (ohmsAt(middle) - ohms) * direction < 0 ? (middle, high) : (low, middle);
        }

        return low;
    }
}

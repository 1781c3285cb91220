using OpenRtd.Basics;
using OpenRtd.Measuring;
using OpenRtd.Sensors;
using OpenRtd.Settings;
using Rtdx.Curves;

namespace Rtdx.Transmitters;

/// <summary>A fit as the settings that put it into a transmitter, and the error that this adds, found by running the firmware's own conversion.</summary>
internal sealed record DeviceCurve((string Name, string Value)[] Settings, double AddedErrorMk)
{
    private const int Refinements = 8;
    private const int SamplesPerInterval = 32;
    private const double LeastReachKelvin = 10;

    /// <summary>How far an equation is trusted: half its calibrated span further, where the points' errors have grown about sevenfold.</summary>
    public static Interval Reach(Interval calibrated)
    {
        double more = Math.Max(LeastReachKelvin, (calibrated.Max - calibrated.Min) / 2);
        return new Interval(Math.Floor(calibrated.Min - more), Math.Ceiling(calibrated.Max + more));
    }

    /// <param name="fit">The curve.</param>
    /// <param name="rref">The board's reference, which limits a thermistor's range.</param>
    /// <param name="extrapolates">Whether an equation may be used past its <see cref="Reach"/>.</param>
    public static DeviceCurve For(SavedFit fit, double rref, bool extrapolates)
    {
        SensorCurve curve = fit.ToCurve();
        Interval reach = extrapolates ? new Interval(double.NegativeInfinity, double.PositiveInfinity) : Reach(fit.Range);
        try
        {
            return curve switch
            {
                CvdCurve cvd => Coefficients(cvd, reach),
                SteinhartHartCurve ntc => Thermistor(ntc, fit.Model == "beta", rref, extrapolates ? new Interval(Math.Min(-55, Reach(fit.Range).Min), Math.Max(150, Reach(fit.Range).Max)) : reach),
                _ => Table(curve),
            };
        }
        catch (RefusedException refusal)
        {
            throw RtdxException.BadInput($"the transmitter cannot hold this curve: {refusal.Message}.");
        }
    }

    // A fit with no cold points has no C. The standard's is a far better guess below 0 °C than zero, and changes nothing above.
    private static DeviceCurve Coefficients(CvdCurve curve, Interval reach)
    {
        double c = curve.C == 0 && curve.MinCelsius >= CvdCurve.ColdCelsius ? CvdCurve.IecC : curve.C;
        (string, string)[] settings = [("sensor", "cvd"), ("r0", $"{(float)curve.R0}"), ("a", $"{(float)curve.A}"), ("b", $"{(float)curve.B}"), ("c", $"{(float)c}")];
        double[] nodes = Spread(curve.MinCelsius, curve.MaxCelsius);

        // The C term grows with the fourth power, so a fitted one is trusted only a little below the coldest point.
        double coldest = Math.Max(reach.Min, c == CvdCurve.IecC ? double.NegativeInfinity : Math.Floor((1.25 * Math.Min(0, curve.MinCelsius)) - 10));
        try
        {
            (string, string)[] widest = [.. settings, ("tmin", coldest > -200 ? $"{coldest}" : "auto"), ("tmax", reach.Max < 850 ? $"{reach.Max}" : "auto")];
            return new DeviceCurve(widest, Errors(widest, curve, nodes).Max());
        }
        catch (RefusedException)
        {
            // The coefficients turn back somewhere between -200 and 850 °C, or reach further, so the curve is kept to what was calibrated.
            settings = [.. settings, ("tmin", $"{Math.Floor(curve.MinCelsius)}"), ("tmax", $"{Math.Ceiling(curve.MaxCelsius)}")];
            return new DeviceCurve(settings, Errors(settings, curve, nodes).Max());
        }
    }

    // The reference cuts the curve short, so the error is found over what is left of the calibrated range.
    private static DeviceCurve Thermistor(SteinhartHartCurve curve, bool isBeta, double rref, Interval reach)
    {
        string IfBeta(bool wanted, double value) => wanted == isBeta ? $"{(float)value}" : "off";
        (string, string)[] settings =
        [
            ("sensor", "ntc"), ("r0", $"{(float)Math.Clamp(curve.Ohms(25), Key.R0.Entry().Min, Key.R0.Entry().Max)}"), ("beta", IfBeta(true, 1 / curve.B)),
            ("sh-a", IfBeta(false, curve.A)), ("sh-b", IfBeta(false, curve.B)), ("sh-c", IfBeta(false, curve.C)),
            ("tmin", $"{Math.Max(reach.Min, Key.TMin.Entry().Min)}"), ("tmax", $"{Math.Min(reach.Max, Key.TMax.Entry().Max)}"),
        ];
        (string, string)[] onBoard = [.. settings, ("rref", $"{rref}")];
        Curve held = BoardCurve.Of(Configured(onBoard));
        (double min, double max) = (Math.Max(curve.MinCelsius, held.MinCelsius), Math.Min(curve.MaxCelsius, held.MaxCelsius));
        return min < max
            ? new DeviceCurve(settings, Errors(onBoard, new SteinhartHartCurve(curve.A, curve.B, curve.C, min, max), Spread(min, max)).Max())
            : throw new RefusedException($"with rref={rref} it can measure none of the calibrated range");
    }

    // The points start evenly spaced, and then move to where the error is.
    private static DeviceCurve Table(SensorCurve curve)
    {
        double[] nodes = Spread(curve.MinCelsius - curve.MarginKelvin, curve.MaxCelsius + curve.MarginKelvin);
        List<DeviceCurve> attempts = [];
        for (int round = 0; round < Refinements; round++)
        {
            string points = string.Join(';', nodes.Select(celsius => Math.Round(celsius, 3)).Select(celsius => $"{celsius + 0.0}:{(float)curve.Ohms(celsius)}"));
            (string, string)[] settings = [("sensor", "table"), ("interpolation", "cubic"), ("points", $"[{points}]")];
            double[] errors = Errors(settings, curve, nodes);
            attempts.Add(new DeviceCurve(settings, errors.Max()));
            nodes = Redistribute(nodes, [.. errors.Select(error => Math.Pow(error + 0.1, 1 / 4.0))]);
        }

        return attempts.MinBy(attempt => attempt.AddedErrorMk)!;
    }

    private static double[] Spread(double from, double to) => [.. Enumerable.Range(0, TableCurve.MaxPoints).Select(node => from + ((to - from) * node / (TableCurve.MaxPoints - 1)))];

    private static double[] Redistribute(double[] nodes, double[] weights)
    {
        double sum = 0;
        double[] cumulative = [0, .. weights.Select(weight => sum += weight)];
        return [.. Spread(0, sum).Select(MathNet.Numerics.Interpolate.Linear(cumulative, nodes).Interpolate)];
    }

    private static Configuration Configured((string Name, string Value)[] settings)
    {
        Configuration configuration = Configuration.Factory();
        foreach ((string name, string value) in settings)
        {
            SettingText.Assign(SettingTable.Named(name)!, value, configuration);
        }

        return configuration;
    }

    // The worst error in each interval, in mK, over the calibrated range.
    private static double[] Errors((string Name, string Value)[] settings, SensorCurve curve, double[] nodes)
    {
        var conversion = new Conversion(BoardCurve.Of(Configured(settings)));
        if (conversion.Curve.MinCelsius > curve.MinCelsius || conversion.Curve.MaxCelsius < curve.MaxCelsius)
        {
            throw new RefusedException("the calibrated range reaches past the curve's");
        }

        while (conversion.Build() == null)
        {
        }

        double ErrorAt(double celsius) => 1000 * Math.Abs(conversion.Table!.Celsius((float)curve.Ohms(celsius)) - celsius);
        return
        [
            .. nodes.Zip(nodes.Skip(1), (from, to) => Enumerable.Range(0, SamplesPerInterval + 1)
                .Max(sample => ErrorAt(Math.Clamp(from + ((to - from) * sample / SamplesPerInterval), curve.MinCelsius, curve.MaxCelsius)))),
        ];
    }
}

using System.Globalization;
using OpenRtd.Sensors;

namespace Rtdx.Curves;

/// <summary>A curve that the user named: one of the firmware's built-in ones, or a saved fit.</summary>
internal sealed record CurveSource(string Name, SensorCurve Curve, double R0)
{
    public static string[] BuiltInNames { get; } = [.. Enum.GetValues<SensorType>().Where(type => SensorCatalog.Create(type, 100) != null).Select(type => SensorCatalog.NameOf(type)!)];

    /// <param name="name">A built-in curve's name, or a file.</param>
    /// <param name="r0">Overrides a built-in curve's R0.</param>
    public static CurveSource Open(string name, double? r0 = null)
    {
        if (BuiltInNames.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is not { } builtIn)
        {
            SavedFit fit = !Path.Exists(name) ? throw RtdxException.BadInput($"{Text.Quote(name)} is neither a saved fit nor one of {string.Join(", ", BuiltInNames)}.")
                : r0 != null ? throw RtdxException.Usage("--r0 is for built-in curves: a fit has its own.") : SavedFit.Load(UserFile.Open(name));
            SensorCurve fitted = fit.ToCurve();
            return new CurveSource(fit.Probe ?? Path.GetFileNameWithoutExtension(name), fitted, new CoefficientSet(fit.Coefficients).Find("rtpw", "r0", "r25") ?? 0);
        }

        SensorType type = Enum.GetValues<SensorType>().Single(type => SensorCatalog.NameOf(type) == builtIn);
        double ohms = r0 ?? AsWritten(SensorCatalog.NominalR0(type));
        Curve curve = SensorCatalog.Create(type, (float)ohms)!;
        return new CurveSource(
            builtIn,
            curve is CallendarVanDusen cvd ? new CvdCurve(ohms, AsWritten(cvd.A), AsWritten(cvd.B), AsWritten(cvd.C), cvd.MinCelsius, cvd.MaxCelsius) : new FirmwareCurve(curve),
            ohms);
    }

    // The firmware's constants have at most seven digits, so a float's shortest form is the number that was published.
    private static double AsWritten(float value) => double.Parse(value.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // Copper, nickel and silicon are not known to better than float's seven digits, so the firmware's own equations serve.
    private sealed class FirmwareCurve(Curve curve) : SensorCurve(curve.MinCelsius, curve.MaxCelsius)
    {
        public override bool IsMonotonic => Monotonic(Ohms, MinCelsius, MaxCelsius);

        public override double Ohms(double celsius) => (double)(decimal)curve.Ohms((float)celsius);

        public override double Celsius(double ohms) => AsWritten(curve.Celsius((float)ohms));
    }
}

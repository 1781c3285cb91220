using OpenRtd.Basics;
using OpenRtd.Sensors;
using OpenRtd.Settings;
using Rtdx.Curves;
using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>Which reference resistor suits a sensor.</summary>
internal static class ReferenceResistor
{
    public const string IsAPart = "The reference resistor is a part on the board. On a real transmitter it must really be fitted, or every reading will be wrong.";

    // A reference this many times too large throws away over two bits of the converter.
    private const int MostOversize = 4;

    private static readonly int[] UsualOhms = [430, 860, 2150, 4300, 10000];

    /// <summary>Null if the one that is set suits the sensor.</summary>
    public static Advice? Suggest(SettingValues values)
    {
        if (NeededOhms(values) is not { } neededOhms)
        {
            return null;
        }

        float setOhms = values.Configuration[Key.Rref];
        int fittingOhms = FittingFor(neededOhms);
        string? problem = setOhms < Math.Min(neededOhms, fittingOhms) ? "cannot measure the whole of this sensor's curve"
            : setOhms > MostOversize * fittingOhms ? "reads this sensor in coarse steps" : null;
        return problem == null ? null : new Advice($"A reference resistor of {setOhms} Ω {problem}. {fittingOhms} Ω suits it. {IsAPart}") { Remedies = RemediesFor(values), Beside = "sensor" };
    }

    /// <summary>None if the fitting one is set already.</summary>
    public static Remedy[] RemediesFor(SettingValues values) =>
        NeededOhms(values) is { } neededOhms && FittingFor(neededOhms) is var ohms && ohms != values.Configuration[Key.Rref]
            ? [new Remedy($"Set the reference resistor to {ohms} Ω", new() { ["rref"] = $"{ohms}" })]
            : [];

    private static int FittingFor(float neededOhms) => UsualOhms.FirstOrDefault(ohms => ohms >= neededOhms, UsualOhms[^1]);

    // Null while the settings describe no curve.
    private static float? NeededOhms(SettingValues values)
    {
        // A thermistor's curve is cut to what the reference can measure.
        Configuration settings = values.Configuration.Copy();
        settings[Key.Rref] = UsualOhms[^1];
        if (settings.Sensor == SensorType.Ohms)
        {
            return Math.Max(settings[Key.Lrv], settings[Key.Urv]) / InputScale.UsableShare;
        }

        try
        {
            Curve curve = BoardCurve.Of(settings);
            return Math.Max(curve.Ohms(curve.MinCelsius), curve.Ohms(curve.MaxCelsius)) / InputScale.UsableShare;
        }
        catch (RefusedException)
        {
            return null;
        }
    }
}

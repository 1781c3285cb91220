using System.Globalization;
using OpenRtd.Sensors;
using OpenRtd.Settings;
using OpenRtd.Simulator;
using Rtdx.Curves;
using Rtdx.Development.Lives.Judging;

namespace Rtdx.Development.Lives;

/// <summary>Puts a configuration into the judge's terms, which are names and plain numbers.</summary>
internal static class SetupReader
{
    public static IEnumerable<Setting> Settings => SettingTable.All.Where(setting => setting.Scope != SettingScope.Hidden);

    /// <summary>The factory's settings, with words such as urv=200 on top. Nothing checks that they fit together.</summary>
    public static Setup Read(string words)
    {
        Configuration settings = Configuration.Factory();
        foreach (string[] pair in words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Split('=')))
        {
            SettingText.Assign(SettingTable.Named(pair[0])!, pair[1], settings);
        }

        return Read(settings);
    }

    public static Setup Read(Configuration settings)
    {
        Dictionary<string, string> values = Settings.Where(setting => !setting.IsText && setting.Kind != SettingKind.Points).ToDictionary(setting => setting.Name, TextOf);
        Curve curve = BoardCurve.Of(settings);
        return new Setup(values, new Characteristic(new Band(curve.MinCelsius, curve.MaxCelsius), OwnCurve(values) ?? (celsius => curve.Ohms((float)celsius))));

        string TextOf(Setting setting) => setting.Kind == SettingKind.Choice ? setting.Choices[(int)settings[setting.Id]]
            : settings[setting.Id] == Setting.Unset ? setting.Words!
            : settings[setting.Id].ToString(CultureInfo.InvariantCulture);
    }

    // The bench has its own equations for these. Any other curve is the firmware's, which CurveSweepTests holds to its source.
    private static Func<double, double>? OwnCurve(Dictionary<string, string> values)
    {
        double Number(string name) => double.Parse(values[name], CultureInfo.InvariantCulture);
        Probe? element = values["sensor"] switch
        {
            "pt50" or "pt100" or "pt200" or "pt500" or "pt1000" => new() { R0 = Number("r0") },
            "linear" => new() { R0 = Number("r0"), Alpha = Number("alpha") },
            "ntc" when values["beta"] != "off" => new() { R0 = Number("r0"), Beta = Number("beta") },
            _ => null,
        };
        return values["sensor"] == "ohms" ? ohms => ohms : element == null ? null : celsius =>
        {
            element.Celsius = celsius;
            return element.Ohms;
        };
    }
}

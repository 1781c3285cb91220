using OpenRtd.Settings;
using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>One of a transmitter's trims.</summary>
/// <param name="Label">What it is called in the middle of a sentence.</param>
/// <param name="Values">Its settings, for a person to read.</param>
/// <param name="Undo">The edits that put it back to its factory values. As edits, they can go in together with the change that asks for them.</param>
internal sealed record Trim(string Label, string Values, Dictionary<string, string> Undo)
{
    public static Trim[] InForce(SettingValues values)
    {
        (string Label, Key[] Keys)[] all = [.. Enumerable.Range(0, 2).SelectMany(input => new[] { SensorOf(input), ReferenceOf(input) }), ("loop trim", [Key.Loop4, Key.Loop20])];
        return [.. all.Where(trim => trim.Keys.Any(key => values.Configuration[key] != key.FactoryValue())).Select(trim => Of(trim, values))];
    }

    /// <summary>The input is counted from 0.</summary>
    public static Trim OfTheSensor(int input, SettingValues values) => Of(SensorOf(input), values);

    public static Trim OfTheReference(int input, SettingValues values) => Of(ReferenceOf(input), values);

    private static (string Label, Key[] Keys) SensorOf(int input) => ("sensor trim" + Which(input), [Key.SensorGain.Of(input), Key.SensorOffset.Of(input)]);

    private static (string Label, Key[] Keys) ReferenceOf(int input) => ("reference trim" + Which(input), [Key.RrefGain.Of(input)]);

    private static string Which(int input) => input == 0 ? "" : " of input 2";

    private static Trim Of((string Label, Key[] Keys) trim, SettingValues values)
    {
        Setting[] settings = [.. trim.Keys.Select(key => key.Entry())];
        string Describe(Setting setting) => setting.Id switch
        {
            Key.Loop4 => $"{values.Show(setting.Name)} at 4 mA",
            Key.Loop20 => $"{values.Show(setting.Name)} at 20 mA",
            Key.SensorOffset or Key.SensorOffset2 => $"offset {values.Show(setting.Name)}",
            _ => $"gain {values.Show(setting.Name)}",
        };
        return new Trim(trim.Label, string.Join(", ", settings.Select(Describe)), settings.ToDictionary(setting => setting.Name, setting => $"{setting.Default}"));
    }
}

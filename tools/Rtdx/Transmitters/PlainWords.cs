using System.Text.RegularExpressions;

namespace Rtdx.Transmitters;

/// <summary>The firmware's texts for someone at the page, who has labels and buttons, and no console.</summary>
internal static partial class PlainWords
{
    // Commands, and the names of settings that are also ordinary words. The longer of two that overlap comes first.
    private static readonly (string Console, string Page)[] Phrases =
    [
        ("use reset factory, then set or restore", "make a factory reset under Service, then set it up or restore a backup"),
        ("use reset factory", "make a factory reset under Service"),
        ("type test current=12", "start a loop test at 12 mA"),
        ("set diagnostics=full, or test off, ends that", "turn Wiring tests on, or press End loop test under Service"),
        ("test off ends it", "End loop test, under Service, ends it"),
        ("accept it with reset leads", "accept the leads as they are"),
        ("set dac=ad5421 or dac=dac161s997 to", "set Loop DAC to"),
        ("that dac names", "that Loop DAC names"),
        ("rtdx bringup tells", "the bring-up of a new board tells"),
        ("check that read is", "check that the reading is"),
        ("check sensor and", "check Sensor type and"),
        ("check sensor,", "check Sensor type,"),
        ("that wires matches", "that Sensor connection matches"),
        ("than wires says", "than Sensor connection says"),
        ("or correct wires", "or correct Sensor connection"),
        ("and mains; raise damping", "and Mains filter; raise Damping"),
        ("that rref suits", "that the Reference resistor suits"),
        ("the force leads are", "the leads that carry the current are"),
        ("the force leads", "F+ and F- (S- on 3 wires)"),
        ("lead1 or lead2 (F+ or S+)", "F+ or S+"),
        ("lead3 or lead4 (S- or F-)", "S- or F-"),
        ("lead1 (F+)", "F+"),
        ("lead4 (F-)", "F-"),
        ("mend the", "repair the"),
    ];

    private static readonly Dictionary<string, string> Conditions = new()
    {
        ["settings-damaged"] = "Stored settings damaged",
        ["settings-newer"] = "Settings from newer firmware",
        ["dac-fault"] = "Loop DAC does not answer",
        ["loop-current"] = "Loop cannot carry its current",
        ["no-converter"] = "Input converter does not answer",
        ["converter-stalled"] = "Input converter stalled",
        ["over-voltage"] = "Foreign voltage on a lead",
        ["sensor-open"] = "Sensor open",
        ["sensor-short"] = "Sensor shorted",
        ["lead-open"] = "Lead open",
        ["lead-grounded"] = "Lead grounded",
        ["extra-wire"] = "More wires than set",
        ["below-range"] = "Below the sensor's range",
        ["above-range"] = "Above the sensor's range",
        ["unsteady"] = "Unsteady contact",
        ["starting"] = "Starting",
        ["sense-lead"] = "Sense lead open",
        ["jumpers"] = "Jumpers set wrongly",
        ["loop-test"] = "Loop test",
        ["reconfiguring"] = "Taking new settings",
        ["simulated"] = "Value simulated",
        ["sensors-disagree"] = "Sensors disagree",
        ["process-low"] = "Below the low limit",
        ["process-high"] = "Above the high limit",
        ["saturated"] = "Output saturated",
        ["noisy"] = "Noisy reading",
        ["lead-resistance"] = "High lead resistance",
        ["flash-fault"] = "Memory fault",
        ["intermittent"] = "Intermittent fault",
        ["drift"] = "Sensor drift",
        ["multidrop"] = "Multidrop",
        ["sensor-failed"] = "One sensor failed",
        ["lead-changed"] = "Lead resistance changed",
        ["basic-diagnostics"] = "Wiring tests off",
        ["dac-upset"] = "Loop DAC upset",
    };

    /// <summary>A piece of advice, a warning or a refusal.</summary>
    public static string Of(string text)
    {
        string reworded = Phrases.Aggregate(text, (sofar, phrase) => sofar.Replace(phrase.Console, phrase.Page, StringComparison.Ordinal));
        return SettingName().Replace(reworded, Relabel);
    }

    /// <summary>One that this release does not know keeps the firmware's name.</summary>
    public static string Condition(string name) => Conditions.GetValueOrDefault(name, name);

    private static string Relabel(Match match)
    {
        string name = match.Groups["name"].Value;
        if (SettingLabels.Find(name) is not { } setting)
        {
            return match.Value;
        }

        if (match.Groups["value"] is not { Success: true, Value: var value })
        {
            return setting.Label;
        }

        return setting.Unit == null ? $"{setting.Label} “{SettingLabels.Choice(name, value)}”" : $"{setting.Label} {value} {setting.Unit}";
    }

    // NAME=VALUE, or a name that cannot be an ordinary word. What stands in single quotes is the user's own text.
    [GeneratedRegex(@"(?<![\w'-])(?:(?<name>[a-z][a-z0-9-]*)=(?<value>[\w+-]+(?:\.\d+)?)|(?<name>[a-z0-9]+(?:-[a-z0-9]+)+|lrv|urv|rref|r0|tmin|tmax)(?![\w'-]))")]
    private static partial Regex SettingName();
}

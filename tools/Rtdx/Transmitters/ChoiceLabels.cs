using OpenRtd.Settings;

namespace Rtdx.Transmitters;

/// <summary>The values of the settings that are choices, in the trade's words.</summary>
internal static class ChoiceLabels
{
    /// <summary>By the console's word, in the order that a list offers them. It is empty for a setting that is no choice.</summary>
    public static OrderedDictionary<string, string> Of(string name) =>
        new(Pairs(SettingTable.Named(name)?.Id ?? Key.None).Select(pair => KeyValuePair.Create(pair.Word, pair.Label)), StringComparer.OrdinalIgnoreCase);

    private static (string Word, string Label)[] Pairs(Key key) => key switch
    {
        Key.Sensor => Sensors(),
        Key.Wires => [("2", "2-wire"), ("3", "3-wire"), ("4", "4-wire")],
        Key.Mains => [("50", "50 Hz"), ("60", "60 Hz")],
        Key.Excitation => [("continuous", "Continuous"), ("pulsed", "Pulsed")],
        Key.Diagnostics => [("full", "On"), ("basic", "Off")],
        Key.Unit => [("C", "°C"), ("F", "°F"), ("K", "Kelvin"), ("R", "°R")],
        Key.Alarm => [("high", "Upscale"), ("low", "Downscale")],
        Key.Interpolation => [("linear", "Straight lines"), ("cubic", "Smooth curve")],
        Key.Inputs => [("1", "One input"), ("2", "Two inputs")],
        Key.Output =>
        [
            ("sensor1", "Sensor 1"), ("sensor2", "Sensor 2"), ("average", "Average of both"), ("difference", "Sensor 1 minus sensor 2"),
            ("backup", "Sensor 1, with hot backup"), ("higher", "Higher of the two"), ("lower", "Lower of the two"),
        ],
        Key.DriftAction => [("maintenance", "Ask for maintenance"), ("failure", "Go to the alarm current")],
        Key.Protocol => [("hart", "HART"), ("modbus", "Modbus RTU"), ("off", "None")],
        Key.LoopMode => [("analog", "4 to 20 mA"), ("multidrop", "Fixed at 4 mA")],
        Key.HartSv or Key.HartTv or Key.HartQv =>
        [
            ("temperature", "Temperature"), ("resistance", "Resistance"), ("sensor1", "Sensor 1"), ("sensor2", "Sensor 2"),
            ("percent", "Percent of range"), ("current", "Loop current"), ("none", "Not used"),
        ],
        Key.Burst or Key.Burst2 or Key.Burst3 => [("off", "Off"), ("on", "On"), ("hart-ip", "Over HART-IP only")],
        Key.BurstCommand or Key.Burst2Command or Key.Burst3Command =>
        [
            ("1", "1: Primary variable"), ("2", "2: Current and percent"), ("3", "3: Current and PV to QV"),
            ("9", "9: Variables with status"), ("33", "33: Variables"), ("48", "48: Additional status"),
        ],
        Key.BurstTrigger or Key.Burst2Trigger or Key.Burst3Trigger =>
            [("continuous", "Continuous"), ("window", "Outside a window"), ("rising", "Above a level"), ("falling", "Below a level"), ("change", "On any change")],
        Key.Baud => [.. Key.Baud.Entry().Choices.Select(rate => (rate, $"{rate} baud"))],
        Key.Parity => [("even", "Even"), ("odd", "Odd"), ("none", "None")],
        Key.StopBits => [("1", "1 stop bit"), ("2", "2 stop bits")],
        Key.WordOrder => [("high-first", "High word first"), ("low-first", "Low word first")],
        Key.Links => [("switched", "Switched by the board"), ("fixed", "Soldered jumpers")],
        Key.PullUps => [("fitted", "Fitted"), ("none", "Not fitted")],
        Key.Dac => [("ad5421", "AD5421"), ("dac161s997", "DAC161S997")],
        _ => [],
    };

    private static (string Word, string Label)[] Sensors() =>
    [
        ("pt100", "Pt100, IEC 60751"), ("pt1000", "Pt1000, IEC 60751"), ("pt50", "Pt50, IEC 60751"), ("pt200", "Pt200, IEC 60751"), ("pt500", "Pt500, IEC 60751"),
        ("pt100-3911", "Pt100, α 0.003911"), ("pt100-3920", "Pt100, α 0.003920"), ("pt100-3926", "Pt100, α 0.003926"), ("jpt100", "JPt100, Japanese"),
        ("ni100", "Ni100, DIN 43760"), ("ni1000", "Ni1000, DIN 43760"), ("ni1000-tk5000", "Ni1000, TK5000"), ("ni120", "Ni120"), ("cu10", "Cu10"),
        ("gost-50p", "50P platinum, GOST"), ("gost-100p", "100P platinum, GOST"), ("gost-50m", "50M copper, GOST"), ("gost-100m", "100M copper, GOST"), ("gost-100n", "100N nickel, GOST"),
        ("kty81-110", "KTY81-110"), ("kty81-210", "KTY81-210"), ("ntc", "NTC thermistor"),
        ("cvd", "Callendar-Van Dusen"), ("linear", "Linear element"), ("table", "Custom table"), ("ohms", "Resistance only"),
    ];
}

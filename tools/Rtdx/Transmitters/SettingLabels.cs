using OpenRtd.Settings;

namespace Rtdx.Transmitters;

/// <summary>A setting in the trade's words.</summary>
/// <param name="Group">The heading that it stands under.</param>
/// <param name="Label">Its name.</param>
/// <param name="Help">What it means, in whole sentences.</param>
/// <param name="Unit">Null if it has none, or one that other settings decide.</param>
internal sealed record SettingLabel(string Group, string Label, string Help, string? Unit = null);

/// <summary>What the page and the configuration report call each setting, and the order in which they list them.</summary>
internal static class SettingLabels
{
    public const string Range = "Range and loop", Sensor = "Sensor", Alarms = "Alarms", Inputs = "Second input", Field = "Field port", Hart = "HART", Modbus = "Modbus";
    public const string Burst = "HART burst mode", Board = "This board", Trims = "Trims";

    private const string Ohms = "Ω", Seconds = "s", Milliamps = "mA";

    private static readonly OrderedDictionary<Key, SettingLabel> Labels = new(
    [
        Of(Key.Tag, Range, "Tag", "The name of the measuring point."),
        Of(Key.Unit, Range, "Temperature unit", "Every temperature is converted when you change it."),
        Of(Key.Lrv, Range, "Lower range value", "The value at 4 mA."),
        Of(Key.Urv, Range, "Upper range value", "The value at 20 mA."),
        Of(Key.Damping, Range, "Damping", "The time in which the output follows 63 % of a step.", Seconds),

        Of(Key.Sensor, Sensor, "Sensor type", "The element in the probe."),
        Of(Key.Wires, Sensor, "Sensor connection", "It must match the wiring at F+, S+, S- and F-."),
        Of(Key.Lead, Sensor, "Lead resistance", "Both leads together. It is taken off the reading.", Ohms),
        Of(Key.Rref, Sensor, "Reference resistor", "A part on the board. It must be the one that is fitted.", Ohms),
        Of(Key.R0, Sensor, "Nominal resistance R0", "At 0 °C, or at 25 °C for KTY and NTC. A new sensor type brings its own.", Ohms),
        Of(Key.A, Sensor, "Coefficient A", "Callendar-Van Dusen A, from the probe's certificate."),
        Of(Key.B, Sensor, "Coefficient B", "Callendar-Van Dusen B, from the probe's certificate."),
        Of(Key.C, Sensor, "Coefficient C", "Callendar-Van Dusen C. It acts only below 0 °C."),
        Of(Key.Alpha, Sensor, "Temperature coefficient", "The rise for each kelvin, as a share of R0.", "1/K"),
        Of(Key.Beta, Sensor, "Beta value", "From the thermistor's data sheet. It is off when Steinhart-Hart is used.", "K"),
        Of(Key.ShA, Sensor, "Steinhart-Hart A", "All three are set, or all three are off."),
        Of(Key.ShB, Sensor, "Steinhart-Hart B", "All three are set, or all three are off."),
        Of(Key.ShC, Sensor, "Steinhart-Hart C", "All three are set, or all three are off."),
        Of(Key.TMin, Sensor, "Lower sensor limit", "The curve is not used below this."),
        Of(Key.TMax, Sensor, "Upper sensor limit", "The curve is not used above this."),
        Of(Key.Table, Sensor, "Curve table", "Pairs of temperature and resistance."),
        Of(Key.Interpolation, Sensor, "Interpolation", "How the table's points are joined."),
        Of(Key.Mains, Sensor, "Mains filter", "The mains frequency at the plant. Its hum is rejected."),
        Of(Key.Excitation, Sensor, "Sensor current", "A pulsed current heats the sensor less, and gives one reading a second."),
        Of(Key.Diagnostics, Sensor, "Wiring tests", "They interrupt the sensor current. Without them a broken lead may go unseen."),

        Of(Key.Alarm, Alarms, "Alarm direction", "Where the loop current goes on a failure."),
        Of(Key.AlarmLow, Alarms, "Low alarm current", "The current of a downscale alarm.", Milliamps),
        Of(Key.AlarmHigh, Alarms, "High alarm current", "The current of an upscale alarm.", Milliamps),
        Of(Key.HoldOff, Alarms, "Alarm delay", "The loop keeps its last good value for this long before a sensor alarm.", Seconds),
        Of(Key.LimitLow, Alarms, "Low limit", "A value below this changes the status, and not the current."),
        Of(Key.LimitHigh, Alarms, "High limit", "A value above this changes the status, and not the current."),
        Of(Key.Hysteresis, Alarms, "Limit hysteresis", "How far back inside a limit the value must come to end its alarm."),
        Of(Key.LeadLimit, Alarms, "Lead resistance limit", "More than this in one lead asks for maintenance.", Ohms),

        Of(Key.Inputs, Inputs, "Number of inputs", "Two need a second converter on the board, and a second sensor."),
        Of(Key.Output, Inputs, "Output follows", "What the loop carries."),
        Of(Key.DriftLimit, Inputs, "Drift limit", "How far the two sensors may disagree."),
        Of(Key.DriftDelay, Inputs, "Drift delay", "For how long they may disagree by more.", Seconds),
        Of(Key.DriftAction, Inputs, "Drift action", "What happens when they disagree for longer."),
        Of(Key.Lead2, Inputs, "Lead resistance, input 2", "Both leads of the second sensor together.", Ohms),

        Of(Key.Protocol, Field, "Field protocol", "How a control system talks to the transmitter."),

        Of(Key.HartAddress, Hart, "Polling address", "Usually 0. On a multidrop loop, each transmitter has its own."),
        Of(Key.LoopMode, Hart, "Loop current mode", "In multidrop the current stays at 4 mA, and signals no value or alarm."),
        Of(Key.HartTag, Hart, "Short tag", "Left empty, it follows the tag."),
        Of(Key.Descriptor, Hart, "Descriptor", "Free text, in capitals."),
        Of(Key.Message, Hart, "Message", "Free text, in capitals."),
        Of(Key.Date, Hart, "Date", "Any date that you want to keep, such as the last calibration's."),
        Of(Key.Assembly, Hart, "Final assembly number", "Your own number for the whole assembly."),
        Of(Key.Preambles, Hart, "Response preambles", "More help a host that misses the start of a reply."),
        Of(Key.HartSv, Hart, "Secondary variable (SV)", "The second value that a host reads."),
        Of(Key.HartTv, Hart, "Tertiary variable (TV)", "The third value that a host reads."),
        Of(Key.HartQv, Hart, "Quaternary variable (QV)", "The fourth value that a host reads."),
        .. Enumerable.Range(0, BurstSettings.Messages).SelectMany(OfBurst),

        Of(Key.ModbusAddress, Modbus, "Modbus address", "Each device on the line has its own."),
        Of(Key.Baud, Modbus, "Baud rate", "It must match the master's."),
        Of(Key.Parity, Modbus, "Parity", "It must match the master's."),
        Of(Key.StopBits, Modbus, "Stop bits", "They must match the master's."),
        Of(Key.WordOrder, Modbus, "Word order", "The order of the two registers that hold one value."),

        Of(Key.DeviceId, Board, "Device ID", "Part of the HART long address. Give each board its own."),
        Of(Key.Dac, Board, "Loop DAC", "The chip that is fitted to drive the loop."),
        Of(Key.Links, Board, "Hookup links", "How the board changes between 2, 3 and 4 wires."),
        Of(Key.PullUps, Board, "Sense lead pull-ups", "The two 10 MΩ resistors on S+ and S-. A breakout has none."),
        Of(Key.Lead4Zero, Board, "F- lead zero", "The resistance that F- shows with short wires.", Ohms),

        Of(Key.SensorGain, Trims, "Sensor trim gain", "A factor on the measured resistance."),
        Of(Key.SensorOffset, Trims, "Sensor trim offset", "Added to the resistance after the gain.", Ohms),
        Of(Key.RrefGain, Trims, "Reference trim", "The reference resistor's true value over its nominal one."),
        Of(Key.SensorGain2, Trims, "Sensor trim gain, input 2", "A factor on the measured resistance."),
        Of(Key.SensorOffset2, Trims, "Sensor trim offset, input 2", "Added to the resistance after the gain.", Ohms),
        Of(Key.RrefGain2, Trims, "Reference trim, input 2", "The reference resistor's true value over its nominal one."),
        Of(Key.Loop4, Trims, "Loop trim at 4 mA", "Added to the current at 4 mA.", Milliamps),
        Of(Key.Loop20, Trims, "Loop trim at 20 mA", "Added to the current at 20 mA.", Milliamps),
    ]);

    /// <summary>Null for a name that this release does not know, as one of newer firmware.</summary>
    public static SettingLabel? Find(string name) => SettingTable.Named(name) is { } setting ? Labels.GetValueOrDefault(setting.Id) : null;

    public static string Label(string name) => Find(name)?.Label ?? name;

    /// <summary>A value that is no choice stays as it is.</summary>
    public static string Choice(string name, string value) => ChoiceLabels.Of(name).GetValueOrDefault(value.Trim(), value);

    /// <summary>Where it is listed. What is not known comes last.</summary>
    public static int PlaceOf(string name) => SettingTable.Named(name) is { } setting && Labels.IndexOf(setting.Id) is >= 0 and var place ? place : int.MaxValue;

    private static KeyValuePair<Key, SettingLabel> Of(Key key, string group, string label, string help, string? unit = null) => new(key, new SettingLabel(group, label, help, unit));

    private static KeyValuePair<Key, SettingLabel>[] OfBurst(int message)
    {
        string burst = $"Burst {message + 1}";
        return
        [
            Of(Key.Burst.In(message), Burst, $"{burst} mode", "Whether the transmitter sends this message unasked."),
            Of(Key.BurstCommand.In(message), Burst, $"{burst} command", "The reply that it repeats."),
            Of(Key.BurstVariables.In(message), Burst, $"{burst} variables", "The variable codes for commands 9 and 33, as in 0,1,245. Empty or auto means PV to QV."),
            Of(Key.BurstPeriod.In(message), Burst, $"{burst} update period", "The time between messages while triggered.", Seconds),
            Of(Key.BurstMaxPeriod.In(message), Burst, $"{burst} longest period", "The time between messages while not triggered.", Seconds),
            Of(Key.BurstTrigger.In(message), Burst, $"{burst} trigger", "When it is sent at the update period."),
            Of(Key.BurstLevel.In(message), Burst, $"{burst} trigger level", "For a rising or falling trigger, in the unit of the variable that it watches."),
            Of(Key.BurstWindow.In(message), Burst, $"{burst} trigger window", "For a window trigger, in the unit of the variable that it watches."),
        ];
    }
}

using OpenRtd.Basics;
using OpenRtd.Sensors;

namespace OpenRtd.Settings
{
    /// <summary>
    /// Every setting's name, limits, factory value and help, stated once, in the order that get lists them.
    /// A choice's position is stored in flash, so new words go at the end. A factory value is not stored, so it can never change.
    /// </summary>
    internal static class SettingDefinitions
    {
        private const float Unset = Setting.Unset;
        private const float AnyLevel = Setting.AnyLevel;

        /// <summary>Those of <see cref="SettingScope.Configuration"/>.</summary>
        public static Setting[] OfTheConfiguration() => new[]
        {
            Choice(Key.Sensor, "sensor", SensorCatalog.Names, "pt100", "sensor type"),
            Integer(Key.Wires, "wires", 2, 4, 3, "wires to the sensor"),
            Number(Key.Rref, "rref", 350, 10000, 430, "reference resistor fitted, ohms"),
            Number(Key.Lead, "lead", 0, 100, 0, "both leads together, ohms (wires=2)"),
            Choice(Key.Mains, "mains", "50|60", "50", "hum to reject, Hz"),
            Choice(Key.Excitation, "excitation", "continuous|pulsed", "continuous", "pulsed heats the sensor less, and reads once a second"),
            Choice(Key.Unit, "unit", Units.TemperatureSymbols, "C", "temperature unit"),
            Level(Key.Lrv, "lrv", -AnyLevel, AnyLevel, 0, "value at 4 mA"),
            Level(Key.Urv, "urv", -AnyLevel, AnyLevel, 100, "value at 20 mA"),
            Number(Key.Damping, "damping", 0, 120, 0.5f, "63 % time constant, seconds"),
            Choice(Key.Alarm, "alarm", "high|low", "high", "which current signals a failure"),
            Number(Key.AlarmLow, "alarm-low", 3.3f, 3.6f, 3.5f, "low failure current, mA"),
            Number(Key.AlarmHigh, "alarm-high", 21, 23.5f, 22, "high failure current, mA"),
            Number(Key.HoldOff, "hold-off", 0, 10, 0, "seconds that the loop keeps its last good value before a sensor alarm"),
            Level(Key.LimitLow, "limit-low", -AnyLevel, AnyLevel, Unset, "process alarm below this", unset: "off"),
            Level(Key.LimitHigh, "limit-high", -AnyLevel, AnyLevel, Unset, "process alarm above this", unset: "off"),
            Difference(Key.Hysteresis, "hysteresis", 0, 100, 1, "how far back a process alarm ends"),
            Text(Key.Tag, "tag", 32, "name of the measuring point"),

            Number(Key.R0, "r0", 1, 1000000, 100, "ohms at 0 C (at 25 C for kty and ntc); a new sensor type resets it"),
            Number(Key.A, "a", 0.001f, 0.01f, CallendarVanDusen.IecA, "Callendar-Van Dusen A (sensor=cvd)"),
            Number(Key.B, "b", -1e-5f, 1e-5f, CallendarVanDusen.IecB, "Callendar-Van Dusen B (sensor=cvd)"),
            Number(Key.C, "c", -1e-9f, 1e-9f, CallendarVanDusen.IecC, "Callendar-Van Dusen C (sensor=cvd)"),
            Number(Key.Alpha, "alpha", 0.0001f, 0.01f, 0.00426f, "rise per K as a share of r0 (sensor=linear)"),
            Number(Key.Beta, "beta", 1000, 10000, Unset, "beta, K (sensor=ntc)", unset: "off"),
            Number(Key.ShA, "sh-a", -0.01f, 0.01f, Unset, "Steinhart-Hart a (sensor=ntc)", unset: "off"),
            Number(Key.ShB, "sh-b", 1e-5f, 0.001f, Unset, "Steinhart-Hart b (sensor=ntc)", unset: "off"),
            Number(Key.ShC, "sh-c", -1e-5f, 1e-5f, Unset, "Steinhart-Hart c (sensor=ntc)", unset: "off"),
            Level(Key.TMin, "tmin", -260, 1000, Unset, "bottom of the curve (sensor=cvd, linear, ntc)", unset: "auto"),
            Level(Key.TMax, "tmax", -260, 1000, Unset, "top of the curve (sensor=cvd, linear, ntc)", unset: "auto"),
            Choice(Key.Interpolation, "interpolation", "linear|cubic", "linear", "between points (sensor=table)"),
            new(Key.Table, "points", SettingKind.Points, 0, TableCurve.MaxPoints, 0, "the curve (sensor=table)", null),

            Choice(Key.Protocol, "protocol", "hart|modbus|off", "hart", "what the field port speaks"),
            Integer(Key.HartAddress, "hart-address", 0, 63, 0, "HART polling address"),
            Choice(Key.LoopMode, "loop-mode", "multidrop|analog", "analog", "multidrop holds 4 mA and signals nothing"),
            Integer(Key.Preambles, "preambles", 5, 20, 5, "in each HART reply"),
            PackedText(Key.HartTag, "hart-tag", 8, "HART short tag; empty follows tag"),
            PackedText(Key.Descriptor, "descriptor", 16, "HART descriptor"),
            PackedText(Key.Message, "message", 32, "HART message"),
            new(Key.Date, "date", SettingKind.Date, 0, 0xFFFFFF, DateText.Earliest, "HART date", null),
            Integer(Key.Assembly, "assembly", 0, 0xFFFFFF, 0, "HART final assembly number"),
            Integer(Key.ModbusAddress, "modbus-address", 1, 247, 1, "Modbus server address"),
            Choice(Key.Baud, "baud", "1200|2400|4800|9600|19200|38400|57600|115200", "19200", "Modbus speed"),
            Choice(Key.Parity, "parity", "even|odd|none", "even", "Modbus parity"),

            Number(Key.LeadLimit, "lead-limit", 1, 1000, 50, "ohms in one lead that ask for maintenance", unset: "off"),
            Integer(Key.Inputs, "inputs", 1, 2, 1, "converters and sensors fitted"),
            Choice(Key.Output, "output", "sensor1|sensor2|average|difference|backup|higher|lower", "sensor1", "what the loop carries"),
            Difference(Key.DriftLimit, "drift-limit", 0.01f, 1000, Unset, "how far two sensors may disagree", unset: "off"),
            Number(Key.DriftDelay, "drift-delay", 0, 3600, 10, "for how many seconds they may"),
            Choice(Key.DriftAction, "drift-action", "maintenance|failure", "maintenance", "what it is when they do"),
            Number(Key.Lead2, "sensor2-lead", 0, 100, 0, "lead, for the second input"),

            Choice(Key.WordOrder, "word-order", "high-first|low-first", "high-first", "of Modbus values in two registers"),
            Integer(Key.StopBits, "stop-bits", 1, 2, 1, "Modbus stop bits"),
            Choice(Key.Burst, "burst", "off|on", "off", "HART burst mode"),
            Choice(Key.BurstCommand, "burst-command", "1|2|3|9|33|48", "1", "the reply that it repeats"),
            Text(Key.BurstVariables, "burst-variables", 31, "codes for commands 9 and 33, as in 0,1,245"),
            Number(Key.BurstPeriod, "burst-period", 0.5f, 3600, 0.5f, "seconds between bursts"),
            Number(Key.BurstMaxPeriod, "burst-max-period", 0.5f, 3600, 60, "the same while not triggered"),
            Choice(Key.BurstTrigger, "burst-trigger", "continuous|window|rising|falling|change", "continuous", "when to burst at burst-period"),
            Level(Key.BurstLevel, "burst-level", -AnyLevel, AnyLevel, 0, "for a rising or falling trigger"),
            Difference(Key.BurstWindow, "burst-window", 0, 10000, 1, "for a window trigger"),
        };

        /// <summary>Those of <see cref="SettingScope.Board"/>.</summary>
        public static Setting[] OfTheBoard() => new[]
        {
            Number(Key.RrefGain, "rref-gain", 0.98f, 1.02f, 1, "true rref over nominal"),
            Number(Key.SensorGain, "sensor-gain", 0.95f, 1.05f, 1, "factor on the measured ohms"),
            Number(Key.SensorOffset, "sensor-offset", -500, 500, 0, "ohms added after sensor-gain"),
            Number(Key.Loop4, "loop-4", -0.2f, 0.2f, 0, "mA added at 4 mA"),
            Number(Key.Loop20, "loop-20", -0.5f, 0.5f, 0, "mA added at 20 mA"),
            Integer(Key.DeviceId, "device-id", 1, 0xFFFFFF, 1, "in the HART long address; give each board its own"),
            Number(Key.RrefGain2, "rref2-gain", 0.98f, 1.02f, 1, "rref-gain, for the second input"),
            Number(Key.SensorGain2, "sensor2-gain", 0.95f, 1.05f, 1, "sensor-gain, for the second input"),
            Number(Key.SensorOffset2, "sensor2-offset", -500, 500, 0, "sensor-offset, for the second input"),
            Number(Key.Lead4Zero, "lead4-zero", 0, 100, 0, "ohms that lead4 shows with short wires"),
            Choice(Key.Links, "links", "switched|fixed", "switched", "the MAX31865's hookup links; a breakout's soldered jumpers are fixed"),
            Choice(Key.PullUps, "pullups", "fitted|none", "fitted", "the two 10 Mohm resistors on the sense leads; a breakout has none"),
            Choice(Key.Dac, "dac", "ad5421|dac161s997", "ad5421", "the loop DAC that is fitted"),
        };

        /// <summary>Those of <see cref="SettingScope.Hidden"/>.</summary>
        public static Setting[] Hidden() => new[]
        {
            Text(Key.Pin, "pin", 8, ""),
            Integer(Key.ChangeCount, "change-count", 0, 0xFFFF, 0, ""),
            Integer(Key.ChangeUnseen, "change-unseen", 0, 3, 0, ""),
            Integer(Key.HartLock, "hart-lock", 0, 15, 0, ""),
            Level(Key.LowerTrimPoint, "trim-point", -AnyLevel, AnyLevel, Unset, "", unset: "none"),
            Level(Key.UpperTrimPoint, "trim-point", -AnyLevel, AnyLevel, Unset, "", unset: "none"),
            Level(Key.LowerTrimPoint2, "trim-point", -AnyLevel, AnyLevel, Unset, "", unset: "none"),
            Level(Key.UpperTrimPoint2, "trim-point", -AnyLevel, AnyLevel, Unset, "", unset: "none"),
        };

        private static Setting Choice(Key id, string name, string words, string factory, string help)
        {
            string[] choices = words.Split('|');
            return new Setting(id, name, SettingKind.Choice, 0, choices.Length - 1, Setting.PositionOf(factory, choices), help, words);
        }

        private static Setting Integer(Key id, string name, int min, int max, int factory, string help) => new(id, name, SettingKind.Integer, min, max, factory, help, null);

        private static Setting Number(Key id, string name, float min, float max, float factory, string help, string? unset = null) =>
            new(id, name, SettingKind.Number, min, max, factory, help, unset);

        private static Setting Level(Key id, string name, float min, float max, float factory, string help, string? unset = null) =>
            new(id, name, SettingKind.Level, min, max, factory, help, unset);

        private static Setting Difference(Key id, string name, float min, float max, float factory, string help, string? unset = null) =>
            new(id, name, SettingKind.Difference, min, max, factory, help, unset);

        private static Setting Text(Key id, string name, int mostLength, string help) => new(id, name, SettingKind.Text, 0, mostLength, 0, help, null);

        private static Setting PackedText(Key id, string name, int mostLength, string help) => new(id, name, SettingKind.PackedText, 0, mostLength, 0, help, null);
    }
}

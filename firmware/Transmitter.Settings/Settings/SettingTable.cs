using OpenRtd.Basics;
using OpenRtd.Sensors;
using static OpenRtd.Settings.SettingKind;

namespace OpenRtd.Settings
{
    /// <summary>Every setting's name, limits, default and help, stated once. A choice's position is stored in flash, so new words go at the end.</summary>
    internal static class SettingTable
    {
        /// <summary>In the order that get lists them.</summary>
        public static readonly Setting[] All = new Setting[81];

        private const float Unset = Setting.Unset;

        // By key, the place in All.
        private static readonly byte[] Places = new byte[(int)Key.Limit];
        private static int _count;

        static SettingTable()
        {
            AddChoice(Key.Sensor, "sensor", SensorCatalog.Names, 0, "sensor type");
            Add(Key.Wires, "wires", Integer, 2, 4, 3, "wires to the sensor");
            Add(Key.Rref, "rref", Number, 350, 10000, 430, "reference resistor fitted, ohms");
            Add(Key.Lead, "lead", Number, 0, 100, 0, "both leads together, ohms (wires=2)");
            AddChoice(Key.Mains, "mains", "50|60", 0, "hum to reject, Hz");
            AddChoice(Key.Excitation, "excitation", "continuous|pulsed", 0, "pulsed heats the sensor less, and reads once a second");
            AddChoice(Key.Unit, "unit", Units.TemperatureSymbols, 0, "temperature unit");
            Add(Key.Lrv, "lrv", Level, -10000, 10000, 0, "value at 4 mA");
            Add(Key.Urv, "urv", Level, -10000, 10000, 100, "value at 20 mA");
            Add(Key.Damping, "damping", Number, 0, 120, 0.5f, "63 % time constant, seconds");
            AddChoice(Key.Alarm, "alarm", "high|low", 0, "which current signals a failure");
            Add(Key.AlarmLow, "alarm-low", Number, 3.3f, 3.6f, 3.5f, "low failure current, mA");
            Add(Key.AlarmHigh, "alarm-high", Number, 21, 23.5f, 22, "high failure current, mA");
            Add(Key.HoldOff, "hold-off", Number, 0, 10, 0, "seconds that the loop keeps its last good value before a sensor alarm");
            Add(Key.LimitLow, "limit-low", Level, -10000, 10000, Unset, "process alarm below this", "off");
            Add(Key.LimitHigh, "limit-high", Level, -10000, 10000, Unset, "process alarm above this", "off");
            Add(Key.Hysteresis, "hysteresis", Difference, 0, 100, 1, "how far back a process alarm ends");
            Add(Key.Tag, "tag", Text, 0, 32, 0, "name of the measuring point");

            Add(Key.R0, "r0", Number, 1, 1000000, 100, "ohms at 0 C (at 25 C for kty and ntc); a new sensor type resets it");
            Add(Key.A, "a", Number, 0.001f, 0.01f, CallendarVanDusen.IecA, "Callendar-Van Dusen A (sensor=cvd)");
            Add(Key.B, "b", Number, -1e-5f, 1e-5f, CallendarVanDusen.IecB, "Callendar-Van Dusen B (sensor=cvd)");
            Add(Key.C, "c", Number, -1e-9f, 1e-9f, CallendarVanDusen.IecC, "Callendar-Van Dusen C (sensor=cvd)");
            Add(Key.Alpha, "alpha", Number, 0.0001f, 0.01f, 0.00426f, "rise per K as a share of r0 (sensor=linear)");
            Add(Key.Beta, "beta", Number, 1000, 10000, Unset, "beta, K (sensor=ntc)", "off");
            Add(Key.ShA, "sh-a", Number, -0.01f, 0.01f, Unset, "Steinhart-Hart a (sensor=ntc)", "off");
            Add(Key.ShB, "sh-b", Number, 1e-5f, 0.001f, Unset, "Steinhart-Hart b (sensor=ntc)", "off");
            Add(Key.ShC, "sh-c", Number, -1e-5f, 1e-5f, Unset, "Steinhart-Hart c (sensor=ntc)", "off");
            Add(Key.TMin, "tmin", Level, -260, 1000, Unset, "bottom of the curve (sensor=cvd, linear, ntc)", "auto");
            Add(Key.TMax, "tmax", Level, -260, 1000, Unset, "top of the curve (sensor=cvd, linear, ntc)", "auto");
            AddChoice(Key.Interpolation, "interpolation", "linear|cubic", 0, "between points (sensor=table)");
            Add(Key.Table, "points", Points, 0, TableCurve.MaxPoints, 0, "the curve (sensor=table)");

            AddChoice(Key.Protocol, "protocol", "hart|modbus|off", 0, "what the field port speaks");
            Add(Key.HartAddress, "hart-address", Integer, 0, 63, 0, "HART polling address");
            AddChoice(Key.LoopMode, "loop-mode", "multidrop|analog", 1, "multidrop holds 4 mA and signals nothing");
            Add(Key.Preambles, "preambles", Integer, 5, 20, 5, "in each HART reply");
            Add(Key.HartTag, "hart-tag", PackedText, 0, 8, 0, "HART short tag; empty follows tag");
            Add(Key.Descriptor, "descriptor", PackedText, 0, 16, 0, "HART descriptor");
            Add(Key.Message, "message", PackedText, 0, 32, 0, "HART message");
            Add(Key.Date, "date", Date, 0, 0xFFFFFF, DateText.Earliest, "HART date");
            Add(Key.Assembly, "assembly", Integer, 0, 0xFFFFFF, 0, "HART final assembly number");
            Add(Key.ModbusAddress, "modbus-address", Integer, 1, 247, 1, "Modbus server address");
            AddChoice(Key.Baud, "baud", "1200|2400|4800|9600|19200|38400|57600|115200", 4, "Modbus speed");
            AddChoice(Key.Parity, "parity", "even|odd|none", 0, "Modbus parity");

            Add(Key.LeadLimit, "lead-limit", Number, 1, 1000, 50, "ohms in one lead that ask for maintenance", "off");
            Add(Key.Inputs, "inputs", Integer, 1, 2, 1, "converters and sensors fitted");
            AddChoice(Key.Output, "output", "sensor1|sensor2|average|difference|backup", 0, "what the loop carries");
            Add(Key.DriftLimit, "drift-limit", Difference, 0.01f, 1000, Unset, "how far two sensors may disagree", "off");
            Add(Key.DriftDelay, "drift-delay", Number, 0, 3600, 10, "for how many seconds they may");
            AddChoice(Key.DriftAction, "drift-action", "maintenance|failure", 0, "what it is when they do");
            Add(Key.Lead2, "sensor2-lead", Number, 0, 100, 0, "lead, for the second input");

            AddChoice(Key.WordOrder, "word-order", "high-first|low-first", 0, "of Modbus values in two registers");
            Add(Key.StopBits, "stop-bits", Integer, 1, 2, 1, "Modbus stop bits");
            AddChoice(Key.Burst, "burst", "off|on", 0, "HART burst mode");
            AddChoice(Key.BurstCommand, "burst-command", "1|2|3|9|33|48", 0, "the reply that it repeats");
            Add(Key.BurstVariables, "burst-variables", Text, 0, 31, 0, "codes for commands 9 and 33, as in 0,1,245");
            Add(Key.BurstPeriod, "burst-period", Number, 0.5f, 3600, 0.5f, "seconds between bursts");
            Add(Key.BurstMaxPeriod, "burst-max-period", Number, 0.5f, 3600, 60, "the same while not triggered");
            AddChoice(Key.BurstTrigger, "burst-trigger", "continuous|window|rising|falling|change", 0, "when to burst at burst-period");
            Add(Key.BurstLevel, "burst-level", Level, -10000, 10000, 0, "for a rising or falling trigger");
            Add(Key.BurstWindow, "burst-window", Difference, 0, 10000, 1, "for a window trigger");

            Add(Key.RrefGain, "rref-gain", Number, 0.98f, 1.02f, 1, "true rref over nominal");
            Add(Key.SensorGain, "sensor-gain", Number, 0.95f, 1.05f, 1, "factor on the measured ohms");
            Add(Key.SensorOffset, "sensor-offset", Number, -500, 500, 0, "ohms added after sensor-gain");
            Add(Key.Loop4, "loop-4", Number, -0.2f, 0.2f, 0, "mA added at 4 mA");
            Add(Key.Loop20, "loop-20", Number, -0.5f, 0.5f, 0, "mA added at 20 mA");
            Add(Key.DeviceId, "device-id", Integer, 1, 0xFFFFFF, 1, "in the HART long address; give each board its own");
            Add(Key.RrefGain2, "rref2-gain", Number, 0.98f, 1.02f, 1, "rref-gain, for the second input");
            Add(Key.SensorGain2, "sensor2-gain", Number, 0.95f, 1.05f, 1, "sensor-gain, for the second input");
            Add(Key.SensorOffset2, "sensor2-offset", Number, -500, 500, 0, "sensor-offset, for the second input");
            Add(Key.Lead4Zero, "lead4-zero", Number, 0, 100, 0, "ohms that lead4 shows with short wires");
            AddChoice(Key.Links, "links", "switched|fixed", 0, "the MAX31865's hookup links; a breakout's soldered jumpers are fixed");
            AddChoice(Key.PullUps, "pullups", "fitted|none", 0, "the two 10 Mohm resistors on the sense leads; a breakout has none");
            AddChoice(Key.Dac, "dac", "ad5421|dac161s997", 0, "the loop DAC that is fitted");

            Add(Key.Pin, "pin", Text, 0, 8, 0, "");
            Add(Key.ChangeCount, "change-count", Integer, 0, 0xFFFF, 0, "");
            Add(Key.ChangeUnseen, "change-unseen", Integer, 0, 3, 0, "");
            Add(Key.HartLock, "hart-lock", Integer, 0, 15, 0, "");
            for (Key point = Key.TrimPoints; point < Key.Limit; point++)
            {
                Add(point, "trim-point", Level, -10000, 10000, Unset, "", "none");
            }
        }

        public static Setting Entry(this Key key) => All[Places[(int)key]];

        /// <summary>From a trim of the first input to the same one of either, counted from 0.</summary>
        public static Key Of(this Key trim, int input) => input == 0 ? trim : trim == Key.Lead ? Key.Lead2 : trim + (Key.RrefGain2 - Key.RrefGain);

        /// <summary>The setting that users call by this lower-case name, or null.</summary>
        public static Setting? Named(string name)
        {
            foreach (Setting setting in All)
            {
                if (setting.Name == name && setting.Scope != SettingScope.Hidden)
                {
                    return setting;
                }
            }

            return null;
        }

        /// <summary>The setting with this number, or null.</summary>
        public static Setting? WithId(Key id) => id < Key.Limit && id.Entry().Id == id ? id.Entry() : null;

        private static void AddChoice(Key id, string name, string choices, int standard, string help) =>
            Add(id, name, Choice, 0, choices.Split('|').Length - 1, standard, help, choices);

        // A whole number takes less room in the flash image than a float.
        private static void Add(Key id, string name, SettingKind kind, int min, int max, int standard, string help) =>
            Add(id, name, kind, min, max, standard, help, null);

        private static void Add(Key id, string name, SettingKind kind, float min, float max, float standard, string help, string? words = null)
        {
            Places[(int)id] = (byte)_count;
            All[_count++] = new Setting(id, name, kind, min, max, standard, help, words);
        }
    }
}

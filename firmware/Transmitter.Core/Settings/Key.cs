using OpenRtd.Basics;
using OpenRtd.Sensors;
using static OpenRtd.Settings.SettingKind;

namespace OpenRtd.Settings
{
    /// <summary>Every setting, stated once. A choice's position is stored in flash, so new names go at the end.</summary>
    internal static class Key
    {
        /// <summary>One more than the highest id.</summary>
        public const int IdLimit = 88;

        private const float Unset = Setting.Unset;

        public static readonly Setting Sensor = new(1, "sensor", SensorCatalog.Names, (int)SensorType.Pt100, "sensor type");
        public static readonly Setting Wires = new(2, "wires", Integer, 2, 4, 3, "wires to the sensor");
        public static readonly Setting Rref = new(3, "rref", Number, 350, 10000, 430, "reference resistor fitted, ohms");
        public static readonly Setting Lead = new(4, "lead", Number, 0, 100, 0, "both leads together, ohms (wires=2)");
        public static readonly Setting Mains = new(5, "mains", "50|60", 0, "hum to reject, Hz");
        public static readonly Setting Unit = new(6, "unit", Units.TemperatureSymbols, 0, "temperature unit");
        public static readonly Setting Lrv = new(7, "lrv", Level, -10000, 10000, 0, "value at 4 mA");
        public static readonly Setting Urv = new(8, "urv", Level, -10000, 10000, 100, "value at 20 mA");
        public static readonly Setting Damping = new(9, "damping", Number, 0, 120, 0.5f, "63 % time constant, seconds");
        public static readonly Setting Alarm = new(10, "alarm", "high|low", 0, "which current signals a failure");
        public static readonly Setting Tag = new(11, "tag", Text, 0, 32, 0, "name of the measuring point");
        public static readonly Setting R0 = new(12, "r0", Number, 1, 1000000, 100, "ohms at 0 C (at 25 C for kty and ntc); a new sensor type resets it");
        public static readonly Setting A = new(13, "a", Number, 0.001f, 0.01f, CallendarVanDusen.IecA, "Callendar-Van Dusen A (sensor=cvd)");
        public static readonly Setting B = new(14, "b", Number, -1e-5f, 1e-5f, CallendarVanDusen.IecB, "Callendar-Van Dusen B (sensor=cvd)");
        public static readonly Setting C = new(15, "c", Number, -1e-9f, 1e-9f, CallendarVanDusen.IecC, "Callendar-Van Dusen C (sensor=cvd)");
        public static readonly Setting AlarmLow = new(16, "alarm-low", Number, 3.3f, 3.6f, 3.5f, "low failure current, mA");
        public static readonly Setting AlarmHigh = new(17, "alarm-high", Number, 21, 23.5f, 22, "high failure current, mA");
        public static readonly Setting LimitLow = new(18, "limit-low", Level, -10000, 10000, Unset, "process alarm below this", "off");
        public static readonly Setting LimitHigh = new(19, "limit-high", Level, -10000, 10000, Unset, "process alarm above this", "off");
        public static readonly Setting Hysteresis = new(20, "hysteresis", Difference, 0, 100, 1, "how far back a process alarm ends");
        public static readonly Setting Excitation = new(21, "excitation", "continuous|pulsed", 0, "pulsed heats the sensor less, and reads once a second");
        public static readonly Setting Alpha = new(22, "alpha", Number, 0.0001f, 0.01f, 0.00426f, "rise per K as a share of r0 (sensor=linear)");
        public static readonly Setting Beta = new(23, "beta", Number, 1000, 10000, Unset, "beta, K (sensor=ntc)", "off");
        public static readonly Setting ShA = new(24, "sh-a", Number, -0.01f, 0.01f, Unset, "Steinhart-Hart a (sensor=ntc)", "off");
        public static readonly Setting ShB = new(25, "sh-b", Number, 1e-5f, 0.001f, Unset, "Steinhart-Hart b (sensor=ntc)", "off");
        public static readonly Setting ShC = new(26, "sh-c", Number, -1e-5f, 1e-5f, Unset, "Steinhart-Hart c (sensor=ntc)", "off");
        public static readonly Setting TMin = new(27, "tmin", Level, -260, 1000, Unset, "bottom of the curve (sensor=cvd, linear, ntc)", "auto");
        public static readonly Setting TMax = new(28, "tmax", Level, -260, 1000, Unset, "top of the curve (sensor=cvd, linear, ntc)", "auto");
        public static readonly Setting Interpolation = new(29, "interpolation", "linear|cubic", 0, "between points (sensor=table)");
        public static readonly Setting Table = new(30, "points", Points, 0, TableCurve.MaxPoints, 0, "the curve (sensor=table)");

        public static readonly Setting Protocol = new(31, "protocol", "hart|modbus|off", (int)Settings.Protocol.Hart, "what the field port speaks");
        public static readonly Setting HartAddress = new(32, "hart-address", Integer, 0, 63, 0, "HART polling address");
        public static readonly Setting LoopMode = new(33, "loop-mode", "multidrop|analog", 1, "multidrop holds 4 mA and signals nothing");
        public static readonly Setting Preambles = new(34, "preambles", Integer, 5, 20, 5, "in each HART reply");
        public static readonly Setting HartTag = new(35, "hart-tag", PackedText, 0, 8, 0, "HART short tag; empty follows tag");
        public static readonly Setting Descriptor = new(36, "descriptor", PackedText, 0, 16, 0, "HART descriptor");
        public static readonly Setting Message = new(37, "message", PackedText, 0, 32, 0, "HART message");
        public static readonly Setting Date = new(38, "date", SettingKind.Date, 0, 0xFFFFFF, DateText.Earliest, "HART date");
        public static readonly Setting Assembly = new(39, "assembly", Integer, 0, 0xFFFFFF, 0, "HART final assembly number");
        public static readonly Setting ModbusAddress = new(40, "modbus-address", Integer, 1, 247, 1, "Modbus server address");
        public static readonly Setting Baud = new(41, "baud", "1200|2400|4800|9600|19200|38400|57600|115200", 4, "Modbus speed");
        public static readonly Setting Parity = new(42, "parity", "even|odd|none", 0, "Modbus parity");
        public static readonly Setting HoldOff = new(43, "hold-off", Number, 0, 10, 0, "seconds that the loop keeps its last good value before a sensor alarm");
        public static readonly Setting LeadLimit = new(44, "lead-limit", Number, 1, 1000, 50, "ohms in one lead that ask for maintenance", "off");
        public static readonly Setting Inputs = new(45, "inputs", Integer, 1, 2, 1, "converters and sensors fitted");
        public static readonly Setting Output = new(46, "output", "sensor1|sensor2|average|difference|backup", 0, "what the loop carries");
        public static readonly Setting DriftLimit = new(47, "drift-limit", Difference, 0.01f, 1000, Unset, "how far two sensors may disagree", "off");
        public static readonly Setting DriftDelay = new(48, "drift-delay", Number, 0, 3600, 10, "for how many seconds they may");
        public static readonly Setting DriftAction = new(49, "drift-action", "maintenance|failure", 0, "what it is when they do");
        public static readonly Setting Lead2 = new(50, "sensor2-lead", Number, 0, 100, 0, "lead, for the second input");
        public static readonly Setting WordOrder = new(51, "word-order", "high-first|low-first", 0, "of Modbus values in two registers");
        public static readonly Setting StopBits = new(52, "stop-bits", Integer, 1, 2, 1, "Modbus stop bits");
        public static readonly Setting Burst = new(53, "burst", "off|on", 0, "HART burst mode");
        public static readonly Setting BurstCommand = new(54, "burst-command", "1|2|3|9|33|48", 0, "the reply that it repeats");
        public static readonly Setting BurstVariables = new(55, "burst-variables", Text, 0, 31, 0, "codes for commands 9 and 33, as in 0,1,245");
        public static readonly Setting BurstPeriod = new(56, "burst-period", Number, 0.5f, 3600, 0.5f, "seconds between bursts");
        public static readonly Setting BurstMaxPeriod = new(57, "burst-max-period", Number, 0.5f, 3600, 60, "the same while not triggered");
        public static readonly Setting BurstTrigger = new(58, "burst-trigger", "continuous|window|rising|falling|change", 0, "when to burst at burst-period");
        public static readonly Setting BurstLevel = new(59, "burst-level", Level, -10000, 10000, 0, "for a rising or falling trigger");
        public static readonly Setting BurstWindow = new(60, "burst-window", Difference, 0, 10000, 1, "for a window trigger");

        public static readonly Setting RrefGain = new(64, "rref-gain", Number, 0.98f, 1.02f, 1, "true rref over nominal");
        public static readonly Setting SensorGain = new(65, "sensor-gain", Number, 0.95f, 1.05f, 1, "factor on the measured ohms");
        public static readonly Setting SensorOffset = new(66, "sensor-offset", Number, -500, 500, 0, "ohms added after sensor-gain");
        public static readonly Setting Loop4 = new(67, "loop-4", Number, -0.2f, 0.2f, 0, "mA added at 4 mA");
        public static readonly Setting Loop20 = new(68, "loop-20", Number, -0.5f, 0.5f, 0, "mA added at 20 mA");
        public static readonly Setting DeviceId = new(69, "device-id", Integer, 1, 0xFFFFFF, 1, "in the HART long address; give each board its own");
        public static readonly Setting Links = new(70, "links", "switched|fixed", 0, "the MAX31865's hookup links; a breakout's soldered jumpers are fixed");
        public static readonly Setting PullUps = new(71, "pullups", "fitted|none", 0, "the two 10 Mohm resistors on the sense leads; a breakout has none");
        public static readonly Setting Dac = new(72, "dac", "ad5421|dac161s997", 0, "the loop DAC that is fitted");
        public static readonly Setting RrefGain2 = new(73, "rref2-gain", Number, 0.98f, 1.02f, 1, "rref-gain, for the second input");
        public static readonly Setting SensorGain2 = new(74, "sensor2-gain", Number, 0.95f, 1.05f, 1, "sensor-gain, for the second input");
        public static readonly Setting SensorOffset2 = new(75, "sensor2-offset", Number, -500, 500, 0, "sensor-offset, for the second input");
        public static readonly Setting Lead4Zero = new(76, "lead4-zero", Number, 0, 100, 0, "ohms that lead4 shows with short wires");

        public static readonly Setting Pin = new(80, "pin", Text, 0, 8, 0, "");
        public static readonly Setting ChangeCount = new(81, "change-count", Integer, 0, 0xFFFF, 0, "");

        /// <summary>Bit 0 for the secondary HART master and bit 1 for the primary: it has not acknowledged the latest change.</summary>
        public static readonly Setting ChangeUnseen = new(82, "change-unseen", Integer, 0, 3, 0, "");

        /// <summary>A permanent lock, in the bits of HART command 76.</summary>
        public static readonly Setting HartLock = new(83, "hart-lock", Integer, 0, 15, 0, "");

        /// <summary>Where each input was last trimmed: the lower point and the upper of the first, and then of the second.</summary>
        public static readonly Setting[] TrimPoints = { TrimPoint(84), TrimPoint(85), TrimPoint(86), TrimPoint(87) };

        /// <summary>In the order that get lists them.</summary>
        public static readonly Setting[] All =
        {
            Sensor, Wires, Rref, Lead, Mains, Excitation, Unit, Lrv, Urv, Damping, Alarm, AlarmLow, AlarmHigh, HoldOff, LimitLow, LimitHigh, Hysteresis, Tag,
            R0, A, B, C, Alpha, Beta, ShA, ShB, ShC, TMin, TMax, Interpolation, Table,
            Protocol, HartAddress, LoopMode, Preambles, HartTag, Descriptor, Message, Date, Assembly, ModbusAddress, Baud, Parity,
            LeadLimit, Inputs, Output, DriftLimit, DriftDelay, DriftAction, Lead2,
            WordOrder, StopBits, Burst, BurstCommand, BurstVariables, BurstPeriod, BurstMaxPeriod, BurstTrigger, BurstLevel, BurstWindow,
            RrefGain, SensorGain, SensorOffset, Loop4, Loop20, DeviceId, RrefGain2, SensorGain2, SensorOffset2, Lead4Zero, Links, PullUps, Dac,
            Pin, ChangeCount, ChangeUnseen, HartLock, TrimPoints[0], TrimPoints[1], TrimPoints[2], TrimPoints[3],
        };

        /// <summary>From a trim of the first input to the same one of either, counted from 0.</summary>
        public static Setting Of(this Setting trim, int input) =>
            input == 0 ? trim : trim == Lead ? Lead2 : trim == RrefGain ? RrefGain2 : trim == SensorGain ? SensorGain2 : SensorOffset2;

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

        /// <summary>The same by its id.</summary>
        public static Setting? WithId(int id)
        {
            // A page of the table is the longest to handle, so it is spared the search.
            if (id == Table.Id)
            {
                return Table;
            }

            foreach (Setting setting in All)
            {
                if (setting.Id == id && setting.Scope != SettingScope.Hidden)
                {
                    return setting;
                }
            }

            return null;
        }

        private static Setting TrimPoint(byte id) => new(id, "trim-point", Level, -10000, 10000, Unset, "", "none");
    }
}

using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Measuring;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Modbus
{
    /// <summary>The registers of docs/modbus.md, by protocol address. Holding and input registers are the same. A value of two registers is in the configured word order.</summary>
    internal sealed class RegisterMap
    {
        private const int LowLimitAt = 3;
        private const int HighLimitAt = 4;
        private const int ReadingsEnd = 18;
        private const int InputsAt = 20;
        private const int RegistersPerInput = 10;
        private const int InputsEnd = InputsAt + (2 * RegistersPerInput);
        private const int ExtensionsAt = 50;
        private const int ExtensionsEnd = 53;
        private const int WordsAt = 100;
        private const int FloatsAt = 110;
        private const int TagAt = 152;
        private const int LaterFloatsAt = 168;
        private const int SettingsEnd = 170;
        private const int MoreWordsAt = 200;
        private const int MoreFloatsAt = 206;
        private const int MoreEnd = 214;

        private const int SettingRegistersPerSlice = 12;

        // What stands for no value, and for a setting that is off or automatic.
        private const int NoTenths = 0x8000;
        private const int NoFloat = 0x7FC00000;

        private readonly Device _device;

        // Both lists are in the order of their addresses. Sensor and unit come first, as they say what later values mean.
        private readonly Key[] _words =
        {
            Key.Sensor, Key.Wires, Key.Mains, Key.Excitation, Key.Unit, Key.Alarm, Key.Protocol, Key.ModbusAddress, Key.Baud, Key.Parity,

            // The second block.
            Key.WordOrder, Key.StopBits, Key.Inputs, Key.Output, Key.DriftAction, Key.Interpolation,
        };

        private readonly Key[] _floats =
        {
            Key.Rref, Key.Lead, Key.Lrv, Key.Urv, Key.Damping, Key.AlarmLow, Key.AlarmHigh, Key.LimitLow, Key.LimitHigh, Key.Hysteresis,
            Key.R0, Key.A, Key.B, Key.C, Key.Alpha, Key.Beta, Key.ShA, Key.ShB, Key.ShC, Key.TMin, Key.TMax,

            // One follows the tag, and the rest are in the second block.
            Key.HoldOff, Key.LeadLimit, Key.DriftLimit, Key.DriftDelay, Key.Lead2,
        };

        public RegisterMap(Device device)
        {
            _device = device;
        }

        public static bool CanRead(int first, int end) => end <= first switch
        {
            < InputsAt => ReadingsEnd,
            < ExtensionsAt => InputsEnd,
            < WordsAt => ExtensionsEnd,
            < MoreWordsAt => SettingsEnd,
            _ => MoreEnd,
        };

        /// <summary>False if any register is not writable, or is only half of a float.</summary>
        public static bool CanWrite(int first, int end) =>
            ((first >= LowLimitAt && end <= HighLimitAt + 1) || (first >= WordsAt && CanRead(first, end))) && !SplitsAFloat(first) && !SplitsAFloat(end);

        /// <summary>Appends one slice of the registers, without allocating, and returns the address that is next. The readings are all of one moment.</summary>
        public int Read(int first, int end, Configuration settings, Packet response)
        {
            int pairAt = first & ~1;
            for (int stop = pairAt + (first < WordsAt ? InputsEnd - InputsAt : SettingRegistersPerSlice); pairAt < end && pairAt < stop; pairAt += 2)
            {
                int pair = Ordered(Pair(pairAt, settings), pairAt, settings);
                response.Add(pairAt + 1 < end ? pair : pair >> 16, pairAt >= first && pairAt + 1 < end ? 4 : 2);
            }

            return pairAt;
        }

        /// <summary>Writes the one value at an address into <paramref name="next"/>, and returns how many registers it has.</summary>
        /// <param name="previous">The settings that the master could have read.</param>
        /// <param name="next">A copy of them, with the request's earlier values.</param>
        /// <param name="address">The value's first register.</param>
        /// <param name="end">The register after the request's last.</param>
        /// <param name="value">The register at the address, and in the low half the one after it, if the request has that.</param>
        /// <exception cref="RefusedException">The value was refused.</exception>
        public int Write(Configuration previous, Configuration next, int address, int end, int value)
        {
            bool isFloat = IsInAFloat(address);
            value = isFloat ? Ordered(value, address, previous) : (value >> 16) & 0xFFFF;

            // A register shows its setting rounded, so writing back what it shows must not count as a change.
            int pair = Pair(address & ~1, next);
            if (value == (isFloat ? pair : ((address & 1) == 0 ? pair >> 16 : pair) & 0xFFFF))
            {
                return isFloat ? 2 : 1;
            }

            // A level that reads as before, in a request that changes the unit, was written back unseen. Only a lower range value may be
            // meant so, as 0 often is, and then the upper one has to follow.
            if (isFloat && next.OutputUnit != previous.OutputUnit && FloatAt(address) is { Kind: SettingKind.Level } level
                && value == Pair(address, previous) && (level.Id != Key.Lrv || end == address + 2))
            {
                throw new RefusedException(Refusal.Invalid);
            }

            Assign(next, address, value);
            return isFloat ? 2 : 1;
        }

        private static bool IsAWord(int address) => address < FloatsAt || (address >= MoreWordsAt && address < MoreFloatsAt);

        private static bool IsInAFloat(int address) => !IsAWord(address) && (address < TagAt || address >= LaterFloatsAt);

        private static int Ordered(int pair, int address, Configuration settings) =>
            settings[Key.WordOrder] != 0 && (address is (>= 6 and < 16) or (>= InputsAt and < InputsEnd) || IsInAFloat(address)) ? FloatOrder.Swap(pair) : pair;

        private static bool SplitsAFloat(int boundary) => IsInAFloat(boundary) && (boundary & 1) != 0;

        private static int Tenths(float level, Unit unit)
        {
            float tenths = 10 * unit.FromCelsius(level);
            return FloatMath.Abs(tenths) > 32767 ? NoTenths : FloatMath.Round(tenths) & 0xFFFF;
        }

        private Setting FloatAt(int address) =>
            _floats[(address - FloatsAt - (address < TagAt ? 0 : LaterFloatsAt - TagAt) - (address < MoreWordsAt ? 0 : MoreFloatsAt - SettingsEnd)) / 2].Entry();

        private Key WordAt(int address) => _words[address - WordsAt - (address < MoreWordsAt ? 0 : MoreWordsAt - FloatsAt)];

        // The register at an even address, and in the low half the one after it.
        private int Pair(int address, Configuration settings)
        {
            if (address is >= ExtensionsAt and < WordsAt)
            {
                return (ExtensionWord(address - ExtensionsAt) << 16) | ExtensionWord(address + 1 - ExtensionsAt);
            }

            if (address < WordsAt)
            {
                return address < InputsAt ? ReadingPair(address, settings) : InputPair(address - InputsAt, settings.Unit);
            }

            if (IsAWord(address))
            {
                return ((int)settings[WordAt(address)] << 16) | (int)settings[WordAt(address + 1)];
            }

            if (IsInAFloat(address))
            {
                Setting setting = FloatAt(address);
                float value = settings[setting.Id];
                return value == Setting.Unset ? NoFloat : Packet.BitsOf(setting.IsInUnits ? settings.UnitOf(setting).SettingFromCelsius(value, setting.Scaling) : value);
            }

            byte[] tag = settings.Text(Key.Tag);
            int pair = 0;
            for (int at = 2 * (address - TagAt), end = at + 4; at < end; at++)
            {
                pair = (pair << 8) | (at < tag.Length ? tag[at] : 0);
            }

            return pair;
        }

        private int ReadingPair(int address, Configuration settings)
        {
            DeviceStatus status = _device.Status;
            Unit unit = settings.OutputUnit;
            bool valid = status.HasValue;
            int alarms = !valid ? 4 : (status.Has(Condition.ProcessLow) ? 1 : 0) | (status.Has(Condition.ProcessHigh) ? 2 : 0);
            return address switch
            {
                0 => ((valid ? Tenths(status.Value, unit) : NoTenths) << 16) | FloatMath.Round(100 * status.Milliamps),
                2 => (alarms << 16) | Tenths(settings[Key.LimitLow], unit),
                4 => (Tenths(settings[Key.LimitHigh], unit) << 16) | (int)status.Category,
                6 => valid ? Packet.BitsOf(unit.FromCelsius(status.Value)) : NoFloat,
                8 => valid ? Packet.BitsOf(status.Ohms) : NoFloat,
                10 => Packet.BitsOf(status.Milliamps),
                12 => valid ? Packet.BitsOf(_device.Loop.Percent) : NoFloat,
                14 => status.Conditions.Word(),
                _ => ((int)settings[Key.ChangeCount] << 16) | (_device.Protection.IsActive || _device.Protection.HartLock != 0 ? 1 : 0),
            };
        }

        // Of the device for 0, and otherwise of that input.
        private int ExtensionWord(int input)
        {
            Measurement[] inputs = _device.Inputs.All;
            if (input > inputs.Length)
            {
                return 0;
            }

            return (input == 0 ? _device.Status : inputs[input - 1].Status).Conditions.ExtensionWord();
        }

        private int InputPair(int offset, Unit unit)
        {
            Measurement[] inputs = _device.Inputs.All;
            Measurement? input = offset / RegistersPerInput < inputs.Length ? inputs[offset / RegistersPerInput] : null;
            return (offset % RegistersPerInput) switch
            {
                4 => input == null ? 0 : input.Status.Conditions.Word(),
                _ when input == null => NoFloat,
                0 => input.Status.HasValue ? Packet.BitsOf(unit.FromCelsius(input.Status.Value)) : NoFloat,
                2 => input.Status.HasValue ? Packet.BitsOf(input.Status.Ohms) : NoFloat,
                var at => input.Leads.All[at - 6] is { IsKnown: true, IsOffScale: false } lead ? Packet.BitsOf(FloatMath.Max(0, lead.Ohms)) : NoFloat,
            };
        }

        private void Assign(Configuration next, int address, int value)
        {
            if (address < WordsAt)
            {
                next[address == LowLimitAt ? Key.LimitLow : Key.LimitHigh] = value == NoTenths ? Setting.Unset : next.OutputUnit.ToCelsius((short)value / 10f);
            }
            else if (IsAWord(address))
            {
                next[WordAt(address)] = value;
            }
            else if (IsInAFloat(address))
            {
                Setting setting = FloatAt(address);
                float number = FloatOrder.Read(value, setting);
                next[setting.Id] = number != Setting.Unset && setting.IsInUnits ? next.UnitOf(setting).ToCelsius(number, setting.Scaling) : number;
            }
            else
            {
                Packet tag = new Packet(2 * (LaterFloatsAt - TagAt)).AddBytes(next.Text(Key.Tag));
                tag.Length = 2 * (address - TagAt);
                next.SetText(Key.Tag, tag.Add(value, 2).GetText(0, tag.Bytes.Length, 0));
            }
        }
    }
}

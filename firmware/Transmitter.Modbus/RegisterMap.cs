using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Modbus
{
    /// <summary>
    /// Reads and writes runs of the <see cref="ReadingRegisters"/> and the <see cref="SettingRegisters"/> (docs/modbus.md), by protocol address.
    /// Holding and input registers are the same. A wide value has two registers, in the configured word order.
    /// </summary>
    internal sealed class RegisterMap
    {
        private const int SettingRegistersPerSlice = 24;

        private readonly ReadingRegisters _readings;

        public RegisterMap(Device device)
        {
            _readings = new ReadingRegisters(device);
        }

        public static bool CanRead(int first, int end) => end <= (IsASetting(first) ? SettingRegisters.EndOfBlock(first) : ReadingRegisters.EndOfBlock(first));

        /// <summary>False if any register is not writable, or is only half of a float.</summary>
        public static bool CanWrite(int first, int end)
        {
            if (!IsASetting(first))
            {
                return first >= ReadingRegisters.LowLimitAt && end <= ReadingRegisters.HighLimitAt + 1;
            }

            return CanRead(first, end) && !IsSecondHalf(first) && !IsSecondHalf(end);
        }

        /// <summary>Whether a register is half of a 32-bit value, which starts at the even address.</summary>
        public static bool IsWide(int address) => IsASetting(address) ? SettingRegisters.IsWide(address) : ReadingRegisters.IsWide(address);

        /// <summary>Appends one slice of the registers, without allocating, and returns the address that is next. The readings are all of one moment.</summary>
        public int Read(int first, int end, Configuration settings, Packet response)
        {
            int stop = first + (IsASetting(first) ? SettingRegistersPerSlice : ReadingRegisters.LongestBlock);
            int address = first;
            while (address < end && address < stop)
            {
                if (!IsWide(address))
                {
                    response.Add(Word(address, settings), 2);
                    address++;
                    continue;
                }

                // A request may begin or end in the middle of a value.
                int valueAt = address & ~1;
                int pair = InWordOrder(Wide(valueAt, settings), settings);
                if (address == valueAt)
                {
                    response.Add(pair >> 16, 2);
                }

                if (valueAt + 1 < end)
                {
                    response.Add(pair, 2);
                }

                address = valueAt + 2;
            }

            return address;
        }

        /// <summary>Writes a register that stands alone into a copy of the settings.</summary>
        /// <exception cref="RefusedException">The value was refused.</exception>
        public void WriteWord(Configuration next, int address, int value)
        {
            // A register shows its setting rounded, so writing back what it shows must not count as a change.
            if (value == Word(address, next))
            {
                return;
            }

            if (IsASetting(address))
            {
                SettingRegisters.AssignWord(next, address, value);
                return;
            }

            Key limit = address == ReadingRegisters.LowLimitAt ? Key.LimitLow : Key.LimitHigh;
            next[limit] = value == ReadingRegisters.NoTenths ? Setting.Unset : next.OutputUnit.ToCelsius((short)value / 10f);
        }

        /// <summary>The same for a float.</summary>
        /// <param name="previous">The settings that the master could have read.</param>
        /// <param name="next">A copy of them, with the request's earlier values.</param>
        /// <param name="address">The float's first register.</param>
        /// <param name="pair">Its two registers as they came.</param>
        /// <param name="endsTheRequest">Whether no register follows.</param>
        /// <exception cref="RefusedException">The value was refused.</exception>
        public static void WriteWide(Configuration previous, Configuration next, int address, int pair, bool endsTheRequest)
        {
            int bits = InWordOrder(pair, previous);
            if (bits == SettingRegisters.Wide(address, next))
            {
                return;
            }

            // A level that reads as before, in a request that changes the unit, was written back unseen. Only a lower range value may be
            // meant so, as 0 often is, and then the upper one has to follow.
            Key key = SettingRegisters.KeyAt(address);
            bool isInOldUnit = key.Kind() == SettingKind.Level && next.OutputUnit != previous.OutputUnit && bits == SettingRegisters.Wide(address, previous);
            bool mayBeMeant = key == Key.Lrv && !endsTheRequest;
            if (isInOldUnit && !mayBeMeant)
            {
                throw new RefusedException(Refusal.Invalid);
            }

            SettingRegisters.AssignWide(next, address, bits);
        }

        private static bool IsASetting(int address) => address >= SettingRegisters.First;

        private static bool IsSecondHalf(int address) => (address & 1) != 0 && IsWide(address);

        // It works in either direction.
        private static int InWordOrder(int pair, Configuration settings) => settings.SendsLowWordFirst ? FloatOrder.Swap(pair) : pair;

        private int Word(int address, Configuration settings) => IsASetting(address) ? SettingRegisters.Word(address, settings) : _readings.Word(address, settings);

        private int Wide(int address, Configuration settings) => IsASetting(address) ? SettingRegisters.Wide(address, settings) : _readings.Wide(address, settings);
    }
}

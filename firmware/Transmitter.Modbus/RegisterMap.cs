using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Modbus
{
    /// <summary>
    /// Reads and writes runs of the <see cref="ReadingRegisters"/> and the <see cref="SettingRegisters"/> (docs/reference/modbus.md), by protocol address.
    /// Holding and input registers are the same. A wide value has two registers, in the configured word order.
    /// </summary>
    internal sealed class RegisterMap
    {
        // No block of readings is longer, so each is of one moment.
        private const int RegistersPerSlice = 24;

        private readonly ReadingRegisters _readings;

        public RegisterMap(Device device)
        {
            _readings = new ReadingRegisters(device);
        }

        /// <summary>A read may cross holes, as SCADA drivers merge their tags into blocks. One of nothing but a hole has the wrong address.</summary>
        public static bool CanRead(int first, int end) => end <= SettingRegisters.End && (first < EndOfBlock(first) || NextBlock(first) < end);

        /// <summary>False if any register is not writable, or is only half of a float.</summary>
        public static bool CanWrite(int first, int end)
        {
            if (!IsASetting(first))
            {
                return first >= ReadingRegisters.LowLimitAt && end <= ReadingRegisters.HighLimitAt + 1;
            }

            return end <= EndOfBlock(first) && !IsSecondHalf(first) && !IsSecondHalf(end);
        }

        /// <summary>Whether a register is half of a 32-bit value, which starts at the even address.</summary>
        public static bool IsWide(int address) => IsASetting(address) ? SettingRegisters.IsWide(address) : ReadingRegisters.IsWide(address);

        /// <summary>Appends one slice of the registers, without allocating, and returns the address that is next. A slice keeps to one block or one hole.</summary>
        public int Read(int first, int end, Configuration settings, Packet response)
        {
            int blockEnd = EndOfBlock(first);
            if (first >= blockEnd)
            {
                return ReadHole(first, end, response);
            }

            int stop = first + RegistersPerSlice < blockEnd ? first + RegistersPerSlice : blockEnd;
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
        /// <param name="setsWordOrder">Whether the request also writes the word order.</param>
        /// <exception cref="RefusedException">The value was refused.</exception>
        public static void WriteWide(Configuration previous, Configuration next, int address, int pair, bool setsWordOrder)
        {
            int bits = InWordOrder(pair, previous);
            if (bits == SettingRegisters.Wide(address, next))
            {
                return;
            }

            // Such a request is in the old order, so its repeat after a lost reply seems to be in the wrong one.
            if (setsWordOrder && SettingRegisters.Holds(next, address, FloatOrder.Swap(bits)))
            {
                return;
            }

            // A level that reads as before, in a request that changes the unit, was written back unseen.
            bool isLevel = SettingRegisters.KeyAt(address).Kind() == SettingKind.Level;
            if (isLevel && next.OutputUnit != previous.OutputUnit && bits == SettingRegisters.Wide(address, previous))
            {
                throw new RefusedException(Refusal.Invalid);
            }

            SettingRegisters.AssignWide(next, address, bits);
        }

        private static bool IsASetting(int address) => address >= SettingRegisters.First;

        private static int EndOfBlock(int address) => IsASetting(address) ? SettingRegisters.EndOfBlock(address) : ReadingRegisters.EndOfBlock(address);

        // Where the hole that an address is in ends.
        private static int NextBlock(int address) => IsASetting(address) ? SettingRegisters.SecondBlockAt : ReadingRegisters.NextBlock(address);

        private static int ReadHole(int first, int end, Packet response)
        {
            int holeEnd = NextBlock(first);
            int address = first;
            for (; address < end && address < holeEnd; address++)
            {
                response.Add(0, 2);
            }

            return address;
        }

        private static bool IsSecondHalf(int address) => (address & 1) != 0 && IsWide(address);

        // It works in either direction.
        private static int InWordOrder(int pair, Configuration settings) => settings.SendsLowWordFirst ? FloatOrder.Swap(pair) : pair;

        private int Word(int address, Configuration settings) => IsASetting(address) ? SettingRegisters.Word(address, settings) : _readings.Word(address, settings);

        private int Wide(int address, Configuration settings) => IsASetting(address) ? SettingRegisters.Wide(address, settings) : _readings.Wide(address, settings);
    }
}

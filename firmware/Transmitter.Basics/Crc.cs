namespace OpenRtd.Basics
{
    /// <summary>The two CRCs that take the low bit first. Each is a table of every byte's remainder, which is worked out before Main.</summary>
    internal static class Crc
    {
        /// <summary>As many as fit one slice of work.</summary>
        public const int BytesPerSlice = 128;

        public const uint RecordSeed = 0xFFFFFFFF;
        public const uint ModbusSeed = 0xFFFF;

        /// <summary>The CRC-32 of zip and Ethernet, whose result is to be inverted.</summary>
        public static readonly uint[] Record = TableOf(0xEDB88320);

        /// <summary>The CRC-16 of Modbus RTU. Over a whole frame, its own two bytes included, it comes out at zero.</summary>
        public static readonly uint[] Modbus = TableOf(0xA001);

        /// <summary>Carries a CRC on over one slice of the bytes from <paramref name="at"/>, which it moves on. Returns whether they were the last.</summary>
        public static bool Add(uint[] table, ref uint crc, byte[] bytes, ref int at, int end)
        {
            uint sum = crc;
            int next = at;
            int stop = next + BytesPerSlice < end ? next + BytesPerSlice : end;
            for (; next < stop; next++)
            {
                sum = (sum >> 8) ^ table[(byte)(sum ^ bytes[next])];
            }

            crc = sum;
            at = next;
            return next == end;
        }

        // A byte's remainder is the exclusive or of those of its bits. That takes an eighth of the steps of dividing each byte.
        private static uint[] TableOf(uint polynomial)
        {
            var table = new uint[256];
            uint remainder = 1;
            for (int bit = 128; bit > 0; bit >>= 1)
            {
                bool carries = (remainder & 1) != 0;
                remainder = (remainder >> 1) ^ (carries ? polynomial : 0);
                for (int higher = 0; higher < 256; higher += 2 * bit)
                {
                    table[higher + bit] = table[higher] ^ remainder;
                }
            }

            return table;
        }
    }
}

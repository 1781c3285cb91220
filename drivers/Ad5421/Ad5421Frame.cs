namespace OpenRtd.Drivers
{
    /// <summary>The AD5421's 32-bit frame: command, 16 data bits, and a CRC-8 with polynomial 0x07 (datasheet p. 26, 29).</summary>
    public sealed class Ad5421Frame
    {
        internal const int Bytes = 4;

        private const int Polynomial = 0x07;

        // The remainder of each byte, which is worked out before Main.
        private static readonly byte[] Crc = MakeTable();

#pragma warning disable CA1822 // These two are released as instance methods.
        /// <summary>Fills the four bytes of <paramref name="frame"/> and returns it.</summary>
        public byte[] Encode(byte[] frame, int command, int data)
        {
            frame[0] = (byte)command;
            frame[1] = (byte)(data >> 8);
            frame[2] = (byte)data;
            frame[3] = Crc[Crc[Crc[command] ^ (data >> 8)] ^ (data & 0xFF)];
            return frame;
        }

        /// <summary>
        /// Returns a reply's 16 data bits, or -1 if its CRC is wrong. SDO floats during the first byte,
        /// and the chip's CRC counts that byte as zero.
        /// </summary>
        public int Decode(byte[] reply) => Crc[Crc[reply[1]] ^ reply[2]] == reply[3] ? (reply[1] << 8) | reply[2] : -1;
#pragma warning restore CA1822

        // The same for an IWordSpiDevice.
        internal static ushort[] Encode(ushort[] frame, Ad5421Command command, int data)
        {
            frame[0] = (ushort)((int)command | (data & 0xFF00));
            frame[1] = (ushort)((byte)data | (Crc[Crc[Crc[(int)command] ^ (data >> 8)] ^ (byte)data] << 8));
            return frame;
        }

        internal static int DataOf(ushort[] frame) => (frame[0] & 0xFF00) | (frame[1] & 0xFF);

        // Whether a reply's CRC fits its data, with these bits of the data the other way.
        internal static bool HasRightCrc(ushort[] reply, int flippedBits)
        {
            int data = DataOf(reply) ^ flippedBits;
            return Crc[Crc[data >> 8] ^ (data & 0xFF)] == reply[1] >> 8;
        }

        // A byte's remainder is the exclusive or of those of its bits. That takes an eighth of the steps of dividing each byte.
        private static byte[] MakeTable()
        {
            var table = new byte[256];
            int remainder = Polynomial;
            for (int bit = 1; bit < 256; bit <<= 1)
            {
                for (int lower = 0; lower < bit; lower++)
                {
                    table[bit + lower] = (byte)(table[lower] ^ remainder);
                }

                bool carries = (remainder & 0x80) != 0;
                remainder = (byte)(remainder << 1) ^ (carries ? Polynomial : 0);
            }

            return table;
        }
    }
}

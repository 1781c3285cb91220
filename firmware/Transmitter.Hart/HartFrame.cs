using System;

namespace OpenRtd.Ports.Hart
{
    /// <summary>The parts of a frame's first bytes.</summary>
    internal static class HartFrame
    {
        public const int LongAddress = 0x80;
        public const int TypeMask = 0x07;
        public const int Burst = 1;
        public const int Request = 2;
        public const int Reply = 6;
        public const int PrimaryMaster = 0x80;
        public const int BurstMode = 0x40;
        public const int AddressMask = 0x3F;

        /// <summary>What a long address holds of the expanded device type.</summary>
        public const int DeviceTypeMask = 0x3FFF;

        /// <summary>Delimiter, address, command and count.</summary>
        public const int LongHeaderLength = 1 + 5 + 2;
        public const int ShortHeaderLength = 1 + 1 + 2;
        public const int MaxDataLength = 255;

        /// <summary>A long header with all its expansion bytes, the data and the check byte.</summary>
        public const int MaxLength = LongHeaderLength + MostExpansionBytes + MaxDataLength + 1;

        // Two bits of the delimiter count them.
        private const int MostExpansionBytes = 3;
        private const int ExpansionShift = 5;

        /// <summary>How many bytes come before the data of a frame with this delimiter.</summary>
        public static int HeaderLength(int delimiter) =>
            ((delimiter & LongAddress) != 0 ? LongHeaderLength : ShortHeaderLength) + ((delimiter >> ExpansionShift) & MostExpansionBytes);

        /// <summary>How many bytes a frame must have, check byte included, as far as those that it has so far can tell.</summary>
        public static int LengthOf(Packet frame)
        {
            int header = HeaderLength(frame.Bytes[0]);
            return header + (frame.Length < header ? 0 : frame.Bytes[header - 1]) + 1;
        }

        public static int CheckByte(byte[] frame, int length)
        {
            // Four bytes at a time, as a request may have 255.
            int sum = 0;
            int at = 0;
            for (; at + 4 <= length; at += 4)
            {
                sum ^= BitConverter.ToInt32(frame, at);
            }

            sum ^= sum >> 16;
            sum = (sum ^ (sum >> 8)) & 0xFF;
            for (; at < length; at++)
            {
                sum ^= frame[at];
            }

            return sum;
        }
    }
}

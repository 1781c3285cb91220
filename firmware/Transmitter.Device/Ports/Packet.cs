using System;
using OpenRtd.Basics;

namespace OpenRtd.Ports
{
    /// <summary>A reusable buffer of big-endian fields, which both protocols use. Writing to it allocates nothing, and calls to do so can be chained.</summary>
    internal sealed class Packet
    {
        public readonly byte[] Bytes;
        public int Length;

        public Packet(int capacity)
        {
            Bytes = new byte[capacity];
        }

        /// <summary>A float's IEEE 754 bits, by arithmetic: BitConverter would allocate. Denormals become zero.</summary>
        public static int BitsOf(float value)
        {
            int sign = value < 0 ? int.MinValue : 0;
            if (value < 0)
            {
                value = -value;
            }

            if (value < 1.2e-38f)
            {
                return 0;
            }

            // Scaling by powers of two is exact. It ends with the 24 significant bits in front of the point.
            int exponent = 127 + 23;
            for (; value >= 16777216f && exponent < 255; value *= 0.5f)
            {
                exponent++;
            }

            for (; value < 256f; value *= 65536)
            {
                exponent -= 16;
            }

            int bits = (int)value;
            int shift = bits < 1 << 16 ? 8 : 0;
            shift += bits << shift < 1 << 20 ? 4 : 0;
            shift += bits << shift < 1 << 22 ? 2 : 0;
            shift += bits << shift < 1 << 23 ? 1 : 0;
            return sign | ((exponent - shift) << 23) | ((int)(value * (1 << shift)) & 0x7FFFFF);
        }

        public static float FloatOf(int bits) => BitConverter.ToSingle(BitConverter.GetBytes(bits), 0);

        /// <summary>A field of 1 to 4 bytes.</summary>
        public int Get(int at, int size)
        {
            int value = 0;
            for (int end = at + size; at < end; at++)
            {
                value = (value << 8) | Bytes[at];
            }

            return value;
        }

        public Packet Add(int value)
        {
            Bytes[Length++] = (byte)value;
            return this;
        }

        /// <summary>Appends a field of 1 to 4 bytes.</summary>
        public Packet Add(int value, int size)
        {
            byte[] bytes = Bytes;
            int first = Length;
            for (int at = (Length = first + size) - 1; at >= first; at--, value >>= 8)
            {
                bytes[at] = (byte)value;
            }

            return this;
        }

        /// <summary>The same for 4 bytes, in half the time.</summary>
        public Packet AddInt(int value)
        {
            byte[] bytes = Bytes;
            int end = Length += 4;
            bytes[end - 4] = (byte)(value >> 24);
            bytes[end - 3] = (byte)(value >> 16);
            bytes[end - 2] = (byte)(value >> 8);
            bytes[end - 1] = (byte)value;
            return this;
        }

        public Packet AddFloat(float value) => AddInt(BitsOf(value));

        public Packet AddBytes(byte[] source) => AddBytes(source, 0, source.Length);

        public Packet AddBytes(byte[] source, int offset, int count)
        {
            Array.Copy(source, offset, Bytes, Length, count);
            Length += count;
            return this;
        }

        public byte[] Slice(int from) => ByteArrays.Slice(Bytes, from, Length - from);

        /// <summary>Copies out a text field without the padding at its end.</summary>
        public byte[] GetText(int at, int size, int padding)
        {
            while (size > 0 && Bytes[at + size - 1] == padding)
            {
                size--;
            }

            return ByteArrays.Slice(Bytes, at, size);
        }
    }
}

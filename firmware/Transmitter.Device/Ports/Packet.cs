using System;
using OpenRtd.Basics;

namespace OpenRtd.Ports
{
    /// <summary>A reusable buffer of big-endian fields, which both protocols use. Writing to it allocates nothing, and calls to do so can be chained.</summary>
    internal sealed class Packet
    {
        public readonly byte[] Bytes;
        public int Length;

        // Of an IEEE 754 float.
        private const int FractionBits = 23;
        private const int ExponentBias = 127;
        private const int InfiniteExponent = 255;
        private const float LeastNormal = 1.2e-38f;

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

            if (value < LeastNormal)
            {
                return 0;
            }

            // Scaling by powers of two is exact. It ends with the 24 significant bits in front of the point.
            int exponent = ExponentBias + FractionBits;
            for (; value >= 1 << 24 && exponent < InfiniteExponent; value *= 0.5f)
            {
                exponent++;
            }

            for (; value < 1 << 8; value *= 1 << 16)
            {
                exponent -= 16;
            }

            int shift = ShiftToBit23((int)value);
            int fraction = (int)(value * (1 << shift)) & ((1 << FractionBits) - 1);
            return sign | ((exponent - shift) << FractionBits) | fraction;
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

        /// <summary>Whether it begins with all that another holds from an offset on.</summary>
        public bool StartsWith(Packet other, int from)
        {
            int count = other.Length - from;
            int same = 0;
            while (same < count && same < Length && Bytes[same] == other.Bytes[from + same])
            {
                same++;
            }

            return same == count;
        }

        public Packet Clear()
        {
            Length = 0;
            return this;
        }

        public void RemoveFirst(int count)
        {
            Length -= count;
            Array.Copy(Bytes, count, Bytes, 0, Length);
        }

        public Packet Add(int value)
        {
            Bytes[Length] = (byte)value;
            Length++;
            return this;
        }

        /// <summary>Appends a field of 1 to 4 bytes.</summary>
        public Packet Add(int value, int size)
        {
            byte[] bytes = Bytes;
            int first = Length;
            Length = first + size;
            for (int at = first + size - 1; at >= first; at--, value >>= 8)
            {
                bytes[at] = (byte)value;
            }

            return this;
        }

        /// <summary>The same for 4 bytes, in half the time.</summary>
        public Packet AddInt(int value)
        {
            byte[] bytes = Bytes;
            int at = Length;
            bytes[at] = (byte)(value >> 24);
            bytes[at + 1] = (byte)(value >> 16);
            bytes[at + 2] = (byte)(value >> 8);
            bytes[at + 3] = (byte)value;
            Length = at + 4;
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

        // How far left the top bit of a number of 9 to 24 bits has to go, by a binary search.
        private static int ShiftToBit23(int bits)
        {
            int shift = 0;
            for (int step = 8; step > 0; step /= 2)
            {
                if ((bits << shift) < (1 << (24 - step)))
                {
                    shift += step;
                }
            }

            return shift;
        }
    }
}

using System;

namespace OpenRtd.Basics
{
    /// <summary>What the firmware needs of byte arrays, which mscorlib lacks.</summary>
    internal static class ByteArrays
    {
        public static byte[] Slice(byte[] bytes, int offset, int count)
        {
            var slice = new byte[count];
            Array.Copy(bytes, offset, slice, 0, count);
            return slice;
        }

        /// <summary>Compares eight bytes at a time, so that the longest record fits one slice of work.</summary>
        public static bool AreSame(byte[] one, byte[]? other)
        {
            if (other == null || one.Length != other.Length)
            {
                return false;
            }

            int left = one.Length;
            while (left >= 8 && BitConverter.ToInt64(one, left - 8) == BitConverter.ToInt64(other, left - 8))
            {
                left -= 8;
            }

            while (left > 0 && one[left - 1] == other[left - 1])
            {
                left--;
            }

            return left == 0;
        }
    }
}

using System;

namespace OpenRtd.Measuring
{
    /// <summary>The latest raw ADC codes. Calibration averages them, so it can answer at once.</summary>
    internal sealed class RecentCodes
    {
        /// <summary>About 4 s of readings, which average the converter's 3 counts of noise down to 0.2.</summary>
        public const int Capacity = 192;

        /// <summary>How many there have been. Its low byte is the next place.</summary>
        public int Count;

        /// <summary>The measurement cycle adds to these itself, as a call would cost more.</summary>
        public readonly short[] Codes = new short[256];

        private const int Reach = 3;
        private const int MostCentres = 12;

        public void Clear() => Count = 0;

        /// <summary>
        /// How badly a code is guessed from those one and three places either side, as the sum of the two mean squares.
        /// It looks at the codes just before there were <paramref name="count"/>, and is negative if those are too few.
        /// </summary>
        public float Roughness(int count)
        {
            int centres = count >= 0 && count < MostCentres + (2 * Reach) ? count - (2 * Reach) : MostCentres;
            short[] codes = Codes;
            float sum = 0;
            for (int at = count - Reach - centres; at < count - Reach; at++)
            {
                int twice = 2 * codes[(byte)at];
                float near = twice - codes[(byte)(at - 1)] - codes[(byte)(at + 1)];
                float far = twice - codes[(byte)(at - Reach)] - codes[(byte)(at + Reach)];
                sum += (near * near) + (far * far);
            }

            return centres < 2 || Count - count < 0 ? -1 : sum / (4 * centres);
        }

        /// <summary>A copy, oldest first, or null if there are too few.</summary>
        public short[]? Copy()
        {
            var copy = new short[Capacity];
            int oldest = (byte)(Count - Capacity);
            int toEnd = oldest + Capacity < Codes.Length ? Capacity : Codes.Length - oldest;
            Array.Copy(Codes, oldest, copy, 0, toEnd);
            Array.Copy(Codes, 0, copy, toEnd, Capacity - toEnd);
            return (uint)Count >= Capacity ? copy : null;
        }
    }
}

using System;

namespace OpenRtd.Measuring
{
    /// <summary>The latest raw ADC codes. Calibration averages them, so it can answer at once.</summary>
    internal sealed class RecentCodes
    {
        /// <summary>About 4 s of readings, which average the converter's 3 counts of noise down to 0.2.</summary>
        public const int Capacity = 192;

        private const int Reach = 3;
        private const int MostCentres = 12;

        // A ring, in which the low byte of the count is the next place.
        private readonly short[] _codes = new short[256];
        private int _count;
        private int _latestAtMs;

        /// <summary>How many there have been.</summary>
        public int Count => _count;

        public int Latest => _codes[(byte)(_count - 1)];

        public int LatestAtMs => _latestAtMs;

        public void Add(int code, int nowMs)
        {
            _codes[(byte)_count] = (short)code;
            _count++;
            _latestAtMs = nowMs;
        }

        public void Clear() => _count = 0;

        /// <summary>
        /// How badly a code is guessed from those one and three places either side, as the sum of the two mean squares.
        /// It looks at the codes just before there were <paramref name="count"/>, and is negative if those are too few.
        /// </summary>
        public float Roughness(int count)
        {
            bool areFew = count >= 0 && count < MostCentres + (2 * Reach);
            int centres = areFew ? count - (2 * Reach) : MostCentres;
            bool wereCleared = _count - count < 0;
            if (centres < 2 || wereCleared)
            {
                return -1;
            }

            float sum = 0;
            for (int at = count - Reach - centres; at < count - Reach; at++)
            {
                int twice = 2 * _codes[(byte)at];
                float near = twice - _codes[(byte)(at - 1)] - _codes[(byte)(at + 1)];
                float far = twice - _codes[(byte)(at - Reach)] - _codes[(byte)(at + Reach)];
                sum += (near * near) + (far * far);
            }

            return sum / (4 * centres);
        }

        /// <summary>A copy, oldest first, or null if there are too few.</summary>
        public short[]? Copy()
        {
            if ((uint)_count < Capacity)
            {
                return null;
            }

            var copy = new short[Capacity];
            int oldest = (byte)(_count - Capacity);
            int toEnd = oldest + Capacity < _codes.Length ? Capacity : _codes.Length - oldest;
            Array.Copy(_codes, oldest, copy, 0, toEnd);
            Array.Copy(_codes, 0, copy, toEnd, Capacity - toEnd);
            return copy;
        }
    }
}

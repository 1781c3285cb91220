namespace OpenRtd.Basics
{
    /// <summary>What the firmware needs of System.Math, which mscorlib lacks and which differs between the board and the virtual device.</summary>
    internal static class FloatMath
    {
        private const float Ln2 = 0.693147181f;
        private const float Root2 = 1.4142135f;

        public static float Abs(float x) => x < 0 ? -x : x;

        public static float Min(float a, float b) => a < b ? a : b;

        public static float Max(float a, float b) => a > b ? a : b;

        public static float Clamp(float x, float least, float most) => x < least ? least : x > most ? most : x;

        /// <summary>The nearest integer. Adding 0.5 would itself round from 2^23 up.</summary>
        public static int Round(float x)
        {
            int whole = (int)x;
            float rest = x - whole;
            return rest >= 0.5f ? whole + 1 : rest <= -0.5f ? whole - 1 : whole;
        }

        /// <summary>Of values that keep rising or keep falling, the first of the two between which x lies. Beyond them it is the nearest two.</summary>
        public static int Interval(float[] values, float x)
        {
            int low = 0;
            int high = values.Length - 1;
            bool rises = values[high] > values[0];
            while (high - low > 1)
            {
                int middle = (low + high) / 2;
                bool isLess = x < values[middle];
                if (isLess == rises)
                {
                    high = middle;
                }
                else
                {
                    low = middle;
                }
            }

            return low;
        }

        /// <summary>The natural logarithm of a positive number.</summary>
        public static float Ln(float x)
        {
            int octaves = 0;
            for (; x > Root2; x *= 0.5f)
            {
                octaves++;
            }

            for (; x < Root2 / 2 && x > 0; x *= 2)
            {
                octaves--;
            }

            // ln x = 2 artanh z, and |z| is now below 0.172.
            float z = (x - 1) / (x + 1);
            float z2 = z * z;
            return (octaves * Ln2) + (2 * z * (1 + (z2 * ((1 / 3f) + (z2 * ((1 / 5f) + (z2 / 7)))))));
        }

        /// <summary>e to the power of x, for |x| up to 80.</summary>
        public static float Exp(float x)
        {
            // e^x = 2^octaves e^r, and |r| is small enough for eight terms of the series.
            int octaves = Round(x / Ln2);
            float r = x - (octaves * Ln2);
            float result = 1 + (r * (1 + (r * (1 + (r * (1 + (r * (1 + (r * (1 + (r * (1 + (r / 7)) / 6)) / 5)) / 4)) / 3)) / 2)));

            // An int holds 2^30 at most.
            for (; octaves > 30; octaves -= 30)
            {
                result *= 1 << 30;
            }

            for (; octaves < -30; octaves += 30)
            {
                result /= 1 << 30;
            }

            return octaves < 0 ? result / (1 << -octaves) : result * (1 << octaves);
        }
    }
}

using OpenRtd.Basics;

namespace OpenRtd.Settings
{
    /// <summary>The burst-variables setting: up to eight HART variable codes, with commas between.</summary>
    internal static class VariableList
    {
        public const int Slots = 8;
        public const int Unused = 250;

        private const int FirstDynamic = 246;
        private const int DynamicCount = 4;

        /// <summary>Fills <paramref name="codes"/>, and returns how many there are. An empty list means the four dynamic variables.</summary>
        /// <exception cref="RefusedException">The text is no such list.</exception>
        public static int Parse(byte[] text, byte[] codes)
        {
            if (text.Length == 0)
            {
                for (int slot = 0; slot < DynamicCount; slot++)
                {
                    codes[slot] = (byte)(FirstDynamic + slot);
                }

                return DynamicCount;
            }

            int count = 0;
            for (int start = 0; start <= text.Length; count++)
            {
                int end = start;
                while (end < text.Length && text[end] != ',')
                {
                    end++;
                }

                if (count == Slots || end == start)
                {
                    throw Malformed();
                }

                codes[count] = ParseCode(text, start, end);
                start = end + 1;
            }

            return count;
        }

        /// <summary>Takes one code at least. Unused slots at the end are left out.</summary>
        public static byte[] Format(byte[] codes, int count)
        {
            while (count > 1 && codes[count - 1] == Unused)
            {
                count--;
            }

            string text = codes[0].ToString();
            for (int slot = 1; slot < count; slot++)
            {
                text += "," + codes[slot].ToString();
            }

            return AsciiText.ToBytes(text);
        }

        private static byte ParseCode(byte[] text, int start, int end)
        {
            int code = 0;
            for (int at = start; at < end; at++)
            {
                int digit = text[at] - '0';
                code = (10 * code) + digit;
                if (digit is < 0 or > 9 || code > Unused)
                {
                    throw Malformed();
                }
            }

            return (byte)code;
        }

        private static RefusedException Malformed() => new("burst-variables is up to 8 codes from 0 to 250, with commas between");
    }
}

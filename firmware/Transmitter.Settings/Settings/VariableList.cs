using OpenRtd.Basics;

namespace OpenRtd.Settings
{
    /// <summary>The burst-variables setting: up to eight HART variable codes, with commas between.</summary>
    internal static class VariableList
    {
        public const int Slots = 8;
        public const int Unused = 250;

        private const int FirstDynamic = 246;

        /// <summary>Fills <paramref name="codes"/>, and returns how many there are. An empty list means the four dynamic variables.</summary>
        /// <exception cref="RefusedException">The text is no such list.</exception>
        public static int Parse(byte[] text, byte[] codes)
        {
            int count = 0;
            for (; text.Length == 0 && FirstDynamic + count < Unused; count++)
            {
                codes[count] = (byte)(FirstDynamic + count);
            }

            for (int at = 0, code = -1; at <= text.Length && text.Length > 0; at++)
            {
                int digit = at < text.Length ? text[at] - '0' : ',' - '0';
                if (digit == ',' - '0' && code >= 0 && count < Slots)
                {
                    codes[count++] = (byte)code;
                    code = -1;
                }
                else if ((uint)digit > 9 || (code = code < 0 ? digit : (10 * code) + digit) > Unused)
                {
                    throw new RefusedException("burst-variables is up to 8 codes from 0 to 250, with commas between");
                }
            }

            return count;
        }

        /// <summary>Unused slots at the end are left out.</summary>
        public static byte[] Format(byte[] codes, int count)
        {
            string text = "";
            while (--count >= 0)
            {
                text = text.Length == 0 && codes[count] == Unused && count > 0 ? "" : "," + codes[count].ToString() + text;
            }

            return QuotedText.Parse(text.Substring(1));
        }
    }
}

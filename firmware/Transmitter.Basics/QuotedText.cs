namespace OpenRtd.Basics
{
    /// <summary>
    /// Latin-1 text as it is written on the ASCII console: bare where that is safe, otherwise in double quotes with \", \\ and \xNN.
    /// So whatever a field protocol stored is shown as text, and is read back the same.
    /// </summary>
    internal static class QuotedText
    {
        private const string HexDigits = "0123456789abcdef";

        public static string Format(byte[] text)
        {
            string body = "";
            bool bare = text.Length > 0;
            foreach (byte value in text)
            {
                char character = (char)value;
                bool printable = value >= 0x20 && value < 0x7F;
                bare &= printable && character is not (' ' or '"' or '\\' or '=' or '[');
                body += !printable ? "\\x" + HexDigits.Substring(value >> 4, 1) + HexDigits.Substring(value & 15, 1)
                    : character == '"' || character == '\\' ? "\\" + character.ToString() : character.ToString();
            }

            return bare ? body : "\"" + body + "\"";
        }

        /// <param name="typed">Bare text, or text with both its quotes.</param>
        /// <param name="mostLength">Parsing stops one character past this, which is enough to refuse the text.</param>
        public static byte[] Parse(string typed, int mostLength = int.MaxValue)
        {
            char[] source = typed.ToCharArray();
            int quote = source.Length > 1 && source[0] == '"' ? 1 : 0;
            int end = source.Length - quote;
            var buffer = new byte[source.Length];
            int length = 0;
            for (int at = quote; at < end && length <= mostLength; at++)
            {
                int value = source[at];
                if (value == '\\' && quote == 1)
                {
                    value = source[++at];
                    if (value == 'x' && at + 2 < end)
                    {
                        value = (Hex(source[at + 1]) << 4) | Hex(source[at += 2]);
                    }
                    else if (value != '"' && value != '\\')
                    {
                        value = -1;
                    }
                }

                buffer[length++] = value >= 0 ? (byte)value : throw new RefusedException("unknown escape in quotes: use \\\", \\\\ or \\xNN");
            }

            return ByteArrays.Slice(buffer, 0, length);
        }

        private static int Hex(char digit) => digit < '0' ? -1 : HexDigits.IndexOf((char)(digit | 0x20));
    }
}

namespace OpenRtd.Basics
{
    /// <summary>
    /// Latin-1 text as it is written on the ASCII console: bare where that is safe, otherwise in double quotes with \", \\ and \xNN.
    /// So whatever a field protocol stored is shown as text, and is read back the same.
    /// </summary>
    internal static class QuotedText
    {
        private const string HexDigits = "0123456789abcdef";
        private const int HexEscapeLength = 4;

        public static string Format(byte[] text)
        {
            var written = new char[HexEscapeLength * text.Length];
            int length = 0;
            bool mayBeBare = text.Length > 0;
            foreach (byte value in text)
            {
                length += Write(value, written, length);
                mayBeBare &= value is not ((byte)' ' or (byte)'=' or (byte)'[');
            }

            string body = length == 0 ? "" : new string(written, 0, length);
            bool hasEscapes = length > text.Length;
            return mayBeBare && !hasEscapes ? body : "\"" + body + "\"";
        }

        /// <param name="typed">Bare text, or text with both its quotes.</param>
        /// <param name="mostLength">Parsing stops one character past this, which is enough to refuse the text.</param>
        /// <exception cref="RefusedException">It has an unknown escape.</exception>
        public static byte[] Parse(string typed, int mostLength = int.MaxValue)
        {
            char[] source = typed.ToCharArray();
            bool isQuoted = source.Length > 1 && source[0] == '"';
            int at = isQuoted ? 1 : 0;
            int end = source.Length - at;
            var text = new byte[source.Length <= mostLength ? source.Length : mostLength + 1];
            int length = 0;
            for (; at < end && length < text.Length; length++)
            {
                if (isQuoted && source[at] == '\\')
                {
                    text[length] = Unescape(source, at, end);
                    at += source[at + 1] == 'x' ? HexEscapeLength : 2;
                }
                else
                {
                    text[length] = (byte)source[at];
                    at++;
                }
            }

            return ByteArrays.Slice(text, 0, length);
        }

        // Returns how many characters it took.
        private static int Write(byte value, char[] target, int at)
        {
            if (!AsciiText.IsPrintable(value))
            {
                target[at] = '\\';
                target[at + 1] = 'x';
                target[at + 2] = HexDigits[value >> 4];
                target[at + 3] = HexDigits[value & 0xF];
                return HexEscapeLength;
            }

            if (value is (byte)'"' or (byte)'\\')
            {
                target[at] = '\\';
                target[at + 1] = (char)value;
                return 2;
            }

            target[at] = (char)value;
            return 1;
        }

        private static byte Unescape(char[] source, int backslashAt, int end)
        {
            char kind = source[backslashAt + 1];
            if (kind is '"' or '\\')
            {
                return (byte)kind;
            }

            if (kind != 'x' || backslashAt + HexEscapeLength > end)
            {
                throw UnknownEscape();
            }

            return (byte)((HexValue(source[backslashAt + 2]) << 4) | HexValue(source[backslashAt + 3]));
        }

        private static int HexValue(char digit) => digit switch
        {
            >= '0' and <= '9' => digit - '0',
            >= 'a' and <= 'f' => digit - 'a' + 10,
            >= 'A' and <= 'F' => digit - 'A' + 10,
            _ => throw UnknownEscape(),
        };

        private static RefusedException UnknownEscape() => new("unknown escape in quotes: use \\\", \\\\ or \\xNN");
    }
}

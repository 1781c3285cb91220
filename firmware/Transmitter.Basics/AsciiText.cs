namespace OpenRtd.Basics
{
    /// <summary>What the firmware needs of an encoding, which mscorlib lacks.</summary>
    internal static class AsciiText
    {
        public static bool IsPrintable(int character) => character is >= ' ' and <= '~';

        public static bool IsDigits(string text) => text.Length > 0 && text.Trim("0123456789".ToCharArray()).Length == 0;

        public static byte[] ToBytes(string text)
        {
            char[] characters = text.ToCharArray();
            var bytes = new byte[characters.Length];
            for (int at = 0; at < bytes.Length; at++)
            {
                bytes[at] = (byte)characters[at];
            }

            return bytes;
        }
    }
}

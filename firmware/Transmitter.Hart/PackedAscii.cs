using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>HART's six-bit text: four characters from space to underscore in three bytes, padded with spaces.</summary>
    internal static class PackedAscii
    {
        /// <summary>Appends the first <paramref name="characters"/> of a text in upper case, with a question mark for what cannot be packed.</summary>
        public static void Add(Packet packet, byte[] text, int characters)
        {
            int group = 0;
            for (int at = 0; at < characters; at++)
            {
                int character = at < text.Length ? Configuration.ToPackable(text[at]) : ' ';
                group = (group << 6) | ((character < 0 ? '?' : character) & 0x3F);
                if ((at & 3) == 3)
                {
                    packet.Add(group, 3);
                }
            }
        }

        /// <summary>Unpacks a field, without its padding.</summary>
        public static byte[] Get(Packet packet, int offset, int characters)
        {
            var text = new Packet(characters);
            for (int at = 0; at < characters; at += 4, offset += 3)
            {
                int group = packet.Get(offset, 3);
                for (int shift = 18; shift >= 0; shift -= 6)
                {
                    // The codes under that of the space stand for the letters, which start at 0x40.
                    int code = (group >> shift) & 0x3F;
                    text.Add(code < ' ' ? code + 0x40 : code);
                }
            }

            return text.GetText(0, characters, ' ');
        }
    }
}

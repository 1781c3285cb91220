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
                // The codes under 0x20 stand for the letters, which start at 0x40.
                int group = packet.Get(offset, 3);
                int sixBits = ((group & 0xFC0000) << 6) | ((group & 0x3F000) << 4) | ((group & 0xFC0) << 2) | (group & 0x3F);
                text.AddInt(sixBits | ((~sixBits & 0x20202020) << 1));
            }

            return text.GetText(0, characters, ' ');
        }
    }
}

using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>The texts of the universal commands: how many characters each has, and the two tags as they are read.</summary>
    internal static class HartTexts
    {
        public const int ShortTagLength = 8;
        public const int DescriptorLength = 16;
        public const int MessageLength = 32;
        public const int LongTagLength = 32;

        /// <summary>Until it is given one of its own, the short tag is the start of the long one.</summary>
        public static void AddShortTag(Packet packet, Configuration settings)
        {
            byte[] own = settings.Text(Key.HartTag);
            PackedAscii.Add(packet, own.Length > 0 ? own : settings.Text(Key.Tag), ShortTagLength);
        }

        public static void AddLongTag(Packet packet, Configuration settings)
        {
            byte[] tag = settings.Text(Key.Tag);
            packet.AddBytes(tag);
            for (int at = tag.Length; at < LongTagLength; at++)
            {
                packet.Add(0);
            }
        }
    }
}

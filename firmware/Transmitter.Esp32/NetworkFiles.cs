using System;
using System.IO;

namespace OpenRtd.Esp32
{
    /// <summary>
    /// The runtime's network settings, which it keeps as files beside ours, laid out as in its nanoHAL_Network.h. System.Net reaches
    /// the same bytes, but is large and ties the program to a few weeks of runtimes. Another layout has another file name.
    /// </summary>
    internal static class NetworkFiles
    {
        private const string InterfacePath = "I:\\con_CN1_0.sys";
        private const int MacAt = 4;
        private const int MacBytes = 6;

        private const string StationPath = "I:\\con_WN1_0.sys";
        private const int StationBytes = 108;
        private const int OptionsAt = 107;
        private const byte Disabled = 1;

        /// <summary>The half of the MAC address that is not the maker's, or 0 if it cannot be read.</summary>
        public static int SerialNumber()
        {
            byte[] block = Read(InterfacePath);
            return block.Length < MacAt + MacBytes ? 0 : (block[MacAt + 3] << 16) | (block[MacAt + 4] << 8) | block[MacAt + 5];
        }

        /// <summary>Keeps the runtime from starting Wi-Fi. True only if that is a change, which the next start will find.</summary>
        public static bool DisableRadio()
        {
            byte[] block = Read(StationPath);
            if (block.Length != StationBytes || block[OptionsAt] == Disabled)
            {
                return false;
            }

            try
            {
                // In place, so that a power cut cannot leave the runtime an empty file.
                block[OptionsAt] = Disabled;
                using (var file = new FileStream(StationPath, FileMode.Open, FileAccess.Write))
                {
                    file.Write(block, 0, StationBytes);
                }

                return Read(StationPath)[OptionsAt] == Disabled;
            }
            catch (Exception)
            {
                return false;
            }
        }

        private static byte[] Read(string path) => FileStorage.Read(path) ?? new byte[0];
    }
}

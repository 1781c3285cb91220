using System;
using System.IO;
using OpenRtd.Drivers;

namespace OpenRtd.Esp32
{
    /// <summary>A file a slot, on the internal littlefs volume. Closing a file commits it.</summary>
    internal sealed class FileStorage : IStorage
    {
        /// <summary>Null if there is no such file, and empty if it cannot be read.</summary>
        public static byte[]? Read(string path)
        {
            try
            {
                // Asking first whether it exists would double the time, most of which goes on parsing the path.
                return File.ReadAllBytes(path);
            }
            catch (Exception fault)
            {
                return fault is IOException { ErrorCode: IOException.IOExceptionErrorCode.FileNotFound } ? null : new byte[0];
            }
        }

        public byte[]? Read(int slot) => Read(PathOf(slot));

        public bool Write(int slot, byte[] data)
        {
            try
            {
                File.WriteAllBytes(PathOf(slot), data);
                return true;
            }
            catch (Exception)
            {
                return false;
            }
        }

        private static string PathOf(int slot) => "I:\\slot" + slot.ToString() + ".bin";
    }
}

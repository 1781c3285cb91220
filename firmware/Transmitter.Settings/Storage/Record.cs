using System;
using OpenRtd.Basics;

namespace OpenRtd.Storage
{
    /// <summary>A payload in its envelope (docs/design/storage.md). Its CRC takes several slices, whether it is being made or checked.</summary>
    internal sealed class Record
    {
        public readonly byte[] Bytes;

        private const int Magic = 'R' | ('T' << 8) | ('D' << 16) | ('X' << 24);
        private const byte FormatVersion = 1;
        private const int VersionAt = 4;
        private const int SequenceAt = 5;
        private const int PayloadAt = 9;
        private const int CrcBytes = 4;

        private uint _crc = Crc.RecordSeed;
        private int _bytesSummed;

        private Record(byte[] bytes)
        {
            Bytes = bytes;
        }

        public int Sequence => BitConverter.ToInt32(Bytes, SequenceAt);

        public bool IsOfThisFormat => Bytes[VersionAt] == FormatVersion;

        /// <summary>Once <see cref="ContinueSum"/> has returned true.</summary>
        public bool IsWhole => BitConverter.ToUInt32(Bytes, CrcAt) == ~_crc;

        private int CrcAt => Bytes.Length - CrcBytes;

        /// <summary>A new record, which has yet to be summed and sealed.</summary>
        public static Record Wrap(byte[] payload, int sequence)
        {
            var bytes = new byte[PayloadAt + payload.Length + CrcBytes];
            BitConverter.GetBytes(Magic).CopyTo(bytes, 0);
            bytes[VersionAt] = FormatVersion;
            BitConverter.GetBytes(sequence).CopyTo(bytes, SequenceAt);
            payload.CopyTo(bytes, PayloadAt);
            return new Record(bytes);
        }

        /// <summary>What a slot holds, or null if that does not even look like a record.</summary>
        public static Record? In(byte[]? slot) => slot != null && slot.Length >= PayloadAt + CrcBytes && BitConverter.ToInt32(slot, 0) == Magic ? new Record(slot) : null;

        /// <summary>Does one slice of the CRC, and returns true after the last.</summary>
        public bool ContinueSum() => Crc.Add(Crc.Record, ref _crc, Bytes, ref _bytesSummed, CrcAt);

        /// <summary>Once <see cref="ContinueSum"/> has returned true.</summary>
        public void Seal() => BitConverter.GetBytes(~_crc).CopyTo(Bytes, CrcAt);

        public byte[] CopyPayload() => ByteArrays.Slice(Bytes, PayloadAt, CrcAt - PayloadAt);
    }
}

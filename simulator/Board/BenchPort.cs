using System;
using OpenRtd.Drivers;

namespace OpenRtd.Simulator
{
    /// <summary>A serial line with the firmware at one end and the bench at the other.</summary>
    public sealed class BenchPort : ISerialPort
    {
        private readonly ByteQueue _toFirmware = new();
        private readonly ByteQueue _fromFirmware = new();

        /// <summary>While true the line takes no output.</summary>
        public bool Stalled { get; set; }

        /// <summary>How many bytes the firmware has yet to read.</summary>
        public int Unread => _toFirmware.Count;

        internal int Sent { get; private set; }

        /// <summary>Queues bytes for the firmware.</summary>
        public void Send(byte[] bytes)
        {
            _toFirmware.Add(bytes, 0, bytes.Length);
            Sent += bytes.Length;
        }

        /// <summary>Queues text for the firmware, one byte a character.</summary>
        public void Send(string text)
        {
            char[] characters = text.ToCharArray();
            var bytes = new byte[characters.Length];
            for (int index = 0; index < bytes.Length; index++)
            {
                bytes[index] = characters[index] < 0x100 ? (byte)characters[index] : (byte)0xFF;
            }

            Send(bytes);
        }

        /// <summary>Takes everything that the firmware has written.</summary>
        public byte[] Receive()
        {
            var bytes = new byte[_fromFirmware.Count];
            _fromFirmware.Take(bytes);
            return bytes;
        }

        /// <summary>Takes what the firmware has written into a buffer, allocating nothing, and returns how much.</summary>
        public int Receive(byte[] buffer) => _fromFirmware.Take(buffer);

        /// <summary>Takes everything that the firmware has written, as text without carriage returns.</summary>
        public string ReceiveText()
        {
            byte[] bytes = Receive();
            var text = new char[bytes.Length];
            int length = 0;
            foreach (byte value in bytes)
            {
                text[length] = (char)value;
                length += value == '\r' ? 0 : 1;
            }

            return length == 0 ? "" : new string(text, 0, length);
        }

        /// <inheritdoc/>
        public int Read(byte[] buffer) => _toFirmware.Take(buffer);

        /// <inheritdoc/>
        public int Write(byte[] buffer, int offset, int count)
        {
            count = Stalled ? 0 : count;
            _fromFirmware.Add(buffer, offset, count);
            return count;
        }

        private sealed class ByteQueue
        {
            private byte[] _bytes = new byte[512];
            private int _first;

            public int Count { get; private set; }

            public void Add(byte[] source, int offset, int count)
            {
                if (_first + Count + count > _bytes.Length)
                {
                    var larger = new byte[(2 * (Count + count)) + 512];
                    Array.Copy(_bytes, _first, larger, 0, Count);
                    _bytes = larger;
                    _first = 0;
                }

                Array.Copy(source, offset, _bytes, _first + Count, count);
                Count += count;
            }

            public int Take(byte[] target)
            {
                int count = Count < target.Length ? Count : target.Length;
                if (count > 0)
                {
                    Array.Copy(_bytes, _first, target, 0, count);
                    Count -= count;
                    _first = Count == 0 ? 0 : _first + count;
                }

                return count;
            }
        }
    }
}

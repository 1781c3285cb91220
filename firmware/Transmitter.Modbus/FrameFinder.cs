using System;
using OpenRtd.Basics;

namespace OpenRtd.Ports.Modbus
{
    /// <summary>
    /// Finds Modbus RTU frames among bytes. The pauses that should mark frames are lost when bytes arrive in batches, so a frame
    /// ends where its CRC comes out at a length that suits its function. Other devices' frames are followed the same way, so
    /// nothing inside them is taken for a request. Silence settles what that cannot.
    /// </summary>
    internal sealed class FrameFinder
    {
        public const int MaxFrameLength = 256;

        /// <summary>What has been heard since the last frame. One that has been found ends at its end, and starts at <see cref="Start"/>.</summary>
        public readonly Packet Heard = new(MaxFrameLength);
        public int Start;

        private const int LeastFrameLength = 4;
        private const int StartsPerSlice = 24;

        private readonly ModbusServer _server;
        private uint _crc = Crc.ModbusSeed;
        private int _afterPauseAt;

        // The search for a request at the end of noise: how far the CRC from Start has got.
        private uint _searchCrc;
        private int _searchedTo;

        public FrameFinder(ModbusServer server)
        {
            _server = server;
        }

        /// <summary>Whether what has been heard is a frame, if of a length that its function did not foretell.</summary>
        public bool IsWhole => _crc == 0 && Heard.Length >= LeastFrameLength;

        public bool IsFull => Heard.Length == MaxFrameLength;

        /// <summary>The next byte comes after a pause, so it may start a frame.</summary>
        public void NotePause() => _afterPauseAt = Heard.Length;

        public void Forget()
        {
            Heard.Length = Start = _afterPauseAt = _searchedTo = 0;
            _crc = Crc.ModbusSeed;
        }

        /// <summary>No frame is as long as the buffer, but its second half may be the start of one. That takes a whole slice.</summary>
        public void DropFirstHalf()
        {
            int half = Heard.Length = MaxFrameLength / 2;
            Array.Copy(Heard.Bytes, half, Heard.Bytes, 0, half);
            _afterPauseAt = _afterPauseAt < half ? 0 : _afterPauseAt - half;
            int at = 0;
            _crc = Crc.ModbusSeed;
            Crc.Add(Crc.Modbus, ref _crc, Heard.Bytes, ref at, half);
        }

        /// <summary>Returns true if the byte ends a frame. There must be room for it.</summary>
        public bool Add(byte value)
        {
            Packet heard = Heard;
            if (heard.Length == 1 && heard.Bytes[0] == 0 && !ModbusFunctions.MayBeBroadcast(value))
            {
                // The zero was no address. It was a glitch, or the end of a CRC that already came out one byte early.
                Forget();
            }

            heard.Bytes[heard.Length++] = value;
            return (_crc = (_crc >> 8) ^ Crc.Modbus[(byte)(_crc ^ value)]) == 0 && heard.Length >= LeastFrameLength && HasFittingLength();
        }

        /// <summary>
        /// No more is coming, and what there is makes no frame. A master that waits for us spoke last, so this does one slice of
        /// a search for a request at the end. It returns true if it has found one, and forgets everything if there is none.
        /// </summary>
        public bool Search()
        {
            int end = Heard.Length;
            if (_searchedTo > 0)
            {
                if (Crc.Add(Crc.Modbus, ref _searchCrc, Heard.Bytes, ref _searchedTo, end))
                {
                    _searchedTo = 0;
                }

                return _searchedTo == 0 && _searchCrc == 0;
            }

            for (int left = StartsPerSlice; left > 0 && _searchedTo == 0; left--)
            {
                if (++Start > end - LeastFrameLength)
                {
                    Forget();
                    break;
                }

                bool mayStart = _server.Accepts(Heard.Bytes[Start]) && (Start == _afterPauseAt || ModbusFunctions.RequestLength(Heard.Bytes, Start, end - Start) == end - Start);
                _searchedTo = mayStart ? Start : 0;
                _searchCrc = Crc.ModbusSeed;
            }

            return false;
        }

        private bool HasFittingLength()
        {
            byte[] bytes = Heard.Bytes;
            int length = Heard.Length;
            int asRequest = ModbusFunctions.RequestLength(bytes, 0, length);
            return _server.Accepts(bytes[0]) ? length == asRequest : length == asRequest || asRequest == 0 || ModbusFunctions.MayBeResponse(bytes, length);
        }
    }
}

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

        private const int LeastFrameLength = 4;
        private const int StartsPerSlice = 24;

        private readonly ModbusServer _server;
        private uint _crc = Crc.ModbusSeed;
        private int _afterPauseAt;

        // The search for a request at the end of noise: how far the CRC from Start has got, or 0 while a start is being looked for.
        private uint _searchCrc;
        private int _searchedTo;

        public FrameFinder(ModbusServer server)
        {
            _server = server;
        }

        public int Start { get; private set; }

        /// <summary>Whether what has been heard is a frame, if of a length that its function did not foretell.</summary>
        public bool IsWhole => _crc == 0 && Heard.Length >= LeastFrameLength;

        public bool IsFull => Heard.Length == MaxFrameLength;

        /// <summary>The next byte comes after a pause, so it may start a frame.</summary>
        public void NotePause() => _afterPauseAt = Heard.Length;

        public void Forget()
        {
            Heard.Length = 0;
            Start = 0;
            _afterPauseAt = 0;
            _searchedTo = 0;
            _crc = Crc.ModbusSeed;
        }

        /// <summary>No frame is as long as the buffer, but its second half may be the start of one. That takes a whole slice.</summary>
        public void DropFirstHalf()
        {
            const int Half = MaxFrameLength / 2;
            Heard.RemoveFirst(Half);
            _afterPauseAt = _afterPauseAt < Half ? 0 : _afterPauseAt - Half;
            int at = 0;
            _crc = Crc.ModbusSeed;
            Crc.Add(Crc.Modbus, ref _crc, Heard.Bytes, ref at, Half);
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

            heard.Add(value);
            _crc = (_crc >> 8) ^ Crc.Modbus[(byte)(_crc ^ value)];
            return _crc == 0 && heard.Length >= LeastFrameLength && HasFittingLength();
        }

        /// <summary>
        /// No more is coming, and what there is makes no frame. A master that waits for us spoke last, so this does one slice of
        /// a search for a request at the end. It returns true if it has found one, and forgets everything if there is none.
        /// </summary>
        public bool Search()
        {
            if (_searchedTo == 0)
            {
                FindNextStart();
                return false;
            }

            if (!Crc.Add(Crc.Modbus, ref _searchCrc, Heard.Bytes, ref _searchedTo, Heard.Length))
            {
                return false;
            }

            _searchedTo = 0;
            return _searchCrc == 0;
        }

        private void FindNextStart()
        {
            for (int left = StartsPerSlice; left > 0; left--)
            {
                Start++;
                int length = Heard.Length - Start;
                if (length < LeastFrameLength)
                {
                    Forget();
                    return;
                }

                if (_server.Accepts(Heard.Bytes[Start]) && (Start == _afterPauseAt || ModbusFunctions.RequestLength(Heard.Bytes, Start, length) == length))
                {
                    _searchedTo = Start;
                    _searchCrc = Crc.ModbusSeed;
                    return;
                }
            }
        }

        // A frame for another device may also be its response, or have a function that fixes no length.
        private bool HasFittingLength()
        {
            byte[] bytes = Heard.Bytes;
            int length = Heard.Length;
            int asRequest = ModbusFunctions.RequestLength(bytes, 0, length);
            if (length == asRequest)
            {
                return true;
            }

            return !_server.Accepts(bytes[0]) && (asRequest == 0 || ModbusFunctions.MayBeResponse(bytes, length));
        }
    }
}

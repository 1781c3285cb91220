using OpenRtd.Basics;
using OpenRtd.Drivers;

namespace OpenRtd.Ports.Modbus
{
    /// <summary>Modbus RTU on the wire: when a request has ended, and when its reply may go.</summary>
    internal sealed class ModbusLink : ILink
    {
        // The ESP32 hands bytes over when it has this many, or after 10 characters of silence.
        private const int FullBatchBytes = 120;

        // A USB adapter may pause for 16 ms in the middle of a frame.
        private const int AdapterLatencyMs = 20;

        private readonly ISerialPort _port;
        private readonly IClock _clock;
        private readonly ModbusServer _server;
        private readonly FrameFinder _finder;
        private readonly int _baud;
        private readonly int _pauseMs;
        private readonly byte[] _input = new byte[32];
        private readonly Packet _reply = new(FrameFinder.MaxFrameLength);
        private Step _step;
        private int _inputAt;
        private int _inputLength;
        private int _heardAtMs;
        private int _bytesSincePause;
        private uint _crc;

        // How much of the reply has gone through its CRC, and then to the port.
        private int _done;
        private int _sentByMs;

        // The last reply's length and CRC, until the next frame is heard, and whether the line gave the one before it back.
        private int _sentMark;
        private bool _lineEchoes;

        /// <summary>The baud rate is that at which characters of 11 bits would be as fast as the line's.</summary>
        public ModbusLink(ISerialPort port, IClock clock, int baud, ModbusServer server)
        {
            _port = port;
            _clock = clock;
            _baud = baud;
            _server = server;
            _finder = new FrameFinder(server);
            _pauseMs = MsFor(4) + 1;
        }

        private enum Step
        {
            /// <summary>A reply may be waiting for the bus to fall silent.</summary>
            Listening,
            Searching,
            Heard,
            Answering,
            Sealing,
            Sending,
        }

        public LinkNeed Need(int nowMs)
        {
            // A pause inside a reply would end it.
            if (_step == Step.Sending)
            {
                return _done < _reply.Length ? LinkNeed.Attention : LinkNeed.Port;
            }

            return _step != Step.Listening || _reply.Length > 0 ? LinkNeed.Port : LinkNeed.None;
        }

        public bool Poll(int nowMs) => _step switch
        {
            Step.Listening => Listen(nowMs),
            Step.Searching => Search(),
            Step.Heard => Begin(),
            Step.Answering => Answer(),
            Step.Sealing => Seal(),
            _ => Send(nowMs),
        };

        private int MsFor(int characters) => ((characters * 11_000) + _baud - 1) / _baud;

        private bool Listen(int nowMs)
        {
            if (_inputAt == _inputLength && !Read(nowMs))
            {
                return (_finder.Heard.Length > 0 || _reply.Length > 0) && nowMs - _heardAtMs >= _pauseMs && OnSilence(nowMs);
            }

            if (_finder.IsFull)
            {
                _finder.DropFirstHalf();
                return true;
            }

            while (_inputAt < _inputLength && _step == Step.Listening && !_finder.IsFull)
            {
                _step = _finder.Add(_input[_inputAt++]) ? Step.Heard : Step.Listening;
            }

            return true;
        }

        private bool Read(int nowMs)
        {
            _inputAt = 0;
            if ((_inputLength = _port.Read(_input)) == 0)
            {
                return false;
            }

            if (nowMs - _heardAtMs >= _pauseMs)
            {
                _finder.NotePause();
                _bytesSincePause = 0;
            }

            _heardAtMs = _clock.Milliseconds;
            _bytesSincePause = _bytesSincePause < FullBatchBytes ? _bytesSincePause + _inputLength : FullBatchBytes;
            return true;
        }

        private bool OnSilence(int nowMs)
        {
            if (_finder.IsWhole)
            {
                _step = Step.Heard;
            }
            else if (_finder.Heard.Length > 0 && nowMs - _heardAtMs > MsFor(_bytesSincePause < FullBatchBytes ? 12 : FullBatchBytes + 12) + AdapterLatencyMs)
            {
                _step = Step.Searching;
            }
            else if (_reply.Length > 0)
            {
                _step = Step.Sending;
                _done = 0;
            }

            return _step != Step.Listening;
        }

        private bool Search()
        {
            _step = _finder.Search() ? Step.Heard : _finder.Heard.Length > 0 ? Step.Searching : Step.Listening;
            return true;
        }

        // Any frame replaces a reply that has not left yet: the master has moved on, and it would collide.
        private bool Begin()
        {
            Packet heard = _finder.Heard;
            _reply.Length = 0;
            _step = Step.Answering;
            if (IsEcho(heard, heard.Length - _finder.Start) || !_server.Begin(heard, _finder.Start, heard.Length - _finder.Start - 2, _reply))
            {
                _finder.Forget();
                _step = Step.Listening;
            }

            return true;
        }

        // A line that gives our replies back would have us answer some of them for ever. A master may repeat such a request,
        // but that cannot have arrived by the time that the echo has.
        private bool IsEcho(Packet heard, int length)
        {
            int mark = _sentMark;
            _sentMark = 0;
            if (mark == 0)
            {
                return false;
            }

            int lateMs = _heardAtMs - _sentByMs - MsFor(12);
            return _lineEchoes = mark == ((length << 16) | heard.Get(heard.Length - 2, 2))
                && (heard.Bytes[_finder.Start + 1] is not (ModbusFunctions.WriteSingle or ModbusFunctions.LineDiagnostics) || lateMs <= (_lineEchoes ? 2 * AdapterLatencyMs : 0));
        }

        private bool Answer()
        {
            if (!_server.Continue())
            {
                return !_server.IsWaiting;
            }

            _finder.Forget();
            _crc = Crc.ModbusSeed;
            _done = 0;
            _step = _reply.Length > 0 ? Step.Sealing : Step.Listening;
            return true;
        }

        private bool Seal()
        {
            Packet reply = _reply;
            if (Crc.Add(Crc.Modbus, ref _crc, reply.Bytes, ref _done, reply.Length))
            {
                reply.Add((int)_crc).Add((int)_crc >> 8);
                _step = Step.Listening;
            }

            return true;
        }

        private bool Send(int nowMs)
        {
            Packet reply = _reply;
            if (_done < reply.Length)
            {
                bool starts = _done == 0;
                int taken = _port.Write(reply.Bytes, _done, reply.Length - _done);
                _done += taken;
                if (starts)
                {
                    _sentByMs = _clock.Milliseconds + MsFor(reply.Length) + 1;
                }

                // A full FIFO waits for time, and that is no work.
                return taken > 0;
            }

            if (nowMs - _sentByMs >= 0)
            {
                _sentMark = (reply.Length << 16) | reply.Get(reply.Length - 2, 2);
                reply.Length = 0;
                _step = Step.Listening;
            }

            return false;
        }
    }
}

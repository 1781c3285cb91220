using OpenRtd.Basics;
using OpenRtd.Drivers;

namespace OpenRtd.Ports.Modbus
{
    /// <summary>Modbus RTU on the wire: when a request has ended, and when its reply may go.</summary>
    internal sealed class ModbusLink : ILink
    {
        // The ESP32 hands bytes over when it has this many, or after 10 characters of silence, to which this adds a margin.
        private const int FullBatchBytes = 120;
        private const int HandOverCharacters = 12;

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

        // Of the reply.
        private uint _crc;
        private int _bytesSummed;
        private int _bytesSent;
        private int _sentByMs;

        // Of the last reply. The length is 0 once a frame has been heard since.
        private int _lastLength;
        private int _lastCrc;

        // Whether the line gave the reply before that back.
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
                return _bytesSent < _reply.Length ? LinkNeed.Attention : LinkNeed.Port;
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

        private static int CrcOf(Packet frame) => frame.Get(frame.Length - ModbusFunctions.CrcBytes, ModbusFunctions.CrcBytes);

        private int MsFor(int characters) => ((characters * 11_000) + _baud - 1) / _baud;

        private bool Listen(int nowMs)
        {
            if (_inputAt == _inputLength && !Read(nowMs))
            {
                bool awaitsSilence = _finder.Heard.Length > 0 || _reply.Length > 0;
                return awaitsSilence && nowMs - _heardAtMs >= _pauseMs && OnSilence(nowMs);
            }

            if (_finder.IsFull)
            {
                _finder.DropFirstHalf();
                return true;
            }

            for (; _inputAt < _inputLength && _step == Step.Listening && !_finder.IsFull; _inputAt++)
            {
                if (_finder.Add(_input[_inputAt]))
                {
                    _step = Step.Heard;
                }
            }

            return true;
        }

        private bool Read(int nowMs)
        {
            _inputAt = 0;
            _inputLength = _port.Read(_input);
            if (_inputLength == 0)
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
            else if (_finder.Heard.Length > 0 && nowMs - _heardAtMs > LongestGapMs())
            {
                _step = Step.Searching;
            }
            else if (_reply.Length > 0)
            {
                _step = Step.Sending;
                _bytesSent = 0;
            }

            return _step != Step.Listening;
        }

        // After a full batch, the rest of a frame may wait in the UART for another to fill.
        private int LongestGapMs() => MsFor(HandOverCharacters + (_bytesSincePause < FullBatchBytes ? 0 : FullBatchBytes)) + AdapterLatencyMs;

        private bool Search()
        {
            if (_finder.Search())
            {
                _step = Step.Heard;
            }
            else if (_finder.Heard.Length == 0)
            {
                _step = Step.Listening;
            }

            return true;
        }

        // Any frame replaces a reply that has not left yet: the master has moved on, and it would collide.
        private bool Begin()
        {
            Packet heard = _finder.Heard;
            int length = heard.Length - _finder.Start;
            _reply.Length = 0;
            _step = Step.Answering;
            if (TakeAsEcho(heard, length) || !_server.Begin(heard, _finder.Start, length - ModbusFunctions.CrcBytes, _reply))
            {
                _finder.Forget();
                _step = Step.Listening;
            }

            return true;
        }

        // A line that gives our replies back would have us answer some of them for ever. A master may repeat such a request,
        // but that cannot have arrived by the time that the echo has.
        private bool TakeAsEcho(Packet heard, int length)
        {
            if (_lastLength == 0)
            {
                return false;
            }

            bool matches = length == _lastLength && CrcOf(heard) == _lastCrc;
            bool mayBeARepeat = heard.Bytes[_finder.Start + 1] is ModbusFunctions.WriteSingle or ModbusFunctions.LineDiagnostics;
            int lateMs = _heardAtMs - _sentByMs - MsFor(HandOverCharacters);
            bool isInTime = lateMs <= (_lineEchoes ? 2 * AdapterLatencyMs : 0);
            _lastLength = 0;
            _lineEchoes = matches && (!mayBeARepeat || isInTime);
            return _lineEchoes;
        }

        private bool Answer()
        {
            if (!_server.Continue())
            {
                return !_server.IsWaiting;
            }

            _finder.Forget();
            _crc = Crc.ModbusSeed;
            _bytesSummed = 0;
            _step = _reply.Length > 0 ? Step.Sealing : Step.Listening;
            return true;
        }

        private bool Seal()
        {
            Packet reply = _reply;
            if (Crc.Add(Crc.Modbus, ref _crc, reply.Bytes, ref _bytesSummed, reply.Length))
            {
                reply.Add((int)_crc).Add((int)_crc >> 8);
                _step = Step.Listening;
            }

            return true;
        }

        private bool Send(int nowMs)
        {
            Packet reply = _reply;
            if (_bytesSent < reply.Length)
            {
                bool starts = _bytesSent == 0;
                int taken = _port.Write(reply.Bytes, _bytesSent, reply.Length - _bytesSent);
                _bytesSent += taken;
                if (starts)
                {
                    _sentByMs = _clock.Milliseconds + MsFor(reply.Length) + 1;
                }

                // A full FIFO waits for time, and that is no work.
                return taken > 0;
            }

            if (nowMs - _sentByMs >= 0)
            {
                _lastLength = reply.Length;
                _lastCrc = CrcOf(reply);
                reply.Length = 0;
                _step = Step.Listening;
            }

            return false;
        }
    }
}

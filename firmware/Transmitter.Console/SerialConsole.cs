using OpenRtd.Basics;
using OpenRtd.Drivers;

namespace OpenRtd.Ports.Console
{
    /// <summary>
    /// The console's input and output, a slice at a time. It reads nothing while output is waiting,
    /// so neither a flood nor a stalled reader can make it use more time or memory.
    /// </summary>
    internal sealed class SerialConsole
    {
        private const int BytesPerRead = 24;

        private readonly ISerialPort _port;
        private readonly Device _device;
        private readonly LineEditor _editor = new();
        private readonly ReplyWriter _writer;
        private readonly byte[] _input = new byte[BytesPerRead];
        private int _inputAt;
        private int _inputLength;
        private Step _step;

        // Each is there only during its step.
        private LineSplitter? _splitter;
        private CommandLine? _line;
        private CommandEntry? _entry;
        private Command? _command;

        public SerialConsole(ISerialPort port, Device device)
        {
            _port = port;
            _device = device;
            _writer = new ReplyWriter(port);
        }

        private enum Step
        {
            Typing,
            Splitting,
            Starting,
            Running,
        }

        public bool Echo { get; set; } = true;

        /// <summary>Whether the present command cannot end until time has passed.</summary>
        public bool AwaitsTime => _command != null && _command.AwaitsTime;

        /// <summary>Returns true if it got anything done.</summary>
        public bool Poll(int nowMs)
        {
            if (_writer.HasOutput)
            {
                return _writer.Flush();
            }

            if (_step == Step.Typing)
            {
                return TakeInput();
            }

            try
            {
                Answer(nowMs);
            }
            catch (RefusedException refusal)
            {
                End("ERR " + refusal.Message);
            }

            return true;
        }

        private bool TakeInput()
        {
            if (_inputAt == _inputLength)
            {
                _inputAt = 0;
                _inputLength = _port.Read(_input);
                if (_inputLength == 0)
                {
                    return false;
                }
            }

            ReplyWriter? echo = Echo ? _writer : null;
            for (; _inputAt < _inputLength && _step == Step.Typing; _inputAt++)
            {
                if (_editor.Add(_input[_inputAt], echo))
                {
                    _step = Step.Splitting;
                }
            }

            return true;
        }

        private void Answer(int nowMs)
        {
            switch (_step)
            {
                case Step.Splitting:
                    Split();
                    break;
                case Step.Starting:
                    Start(_line!);
                    break;
                default:
                    Run(_command!, nowMs);
                    break;
            }
        }

        private void Split()
        {
            _splitter ??= _editor.TakeLine();
            if (_splitter.Continue() is not { } line)
            {
                return;
            }

            // A blank line gets no reply.
            _splitter = null;
            _line = line.Command.Length == 0 ? null : line;
            _step = _line == null ? Step.Typing : Step.Starting;
        }

        private void Start(CommandLine line)
        {
            _entry ??= CommandTable.Named(line.Command == "?" ? "help" : line.Command) ?? throw line.Misuse();
            if (_entry.ChangesSettings && !_device.Reserve())
            {
                return;
            }

            _command = _entry.Make(this);
            _command.Begin(_device, line);
            _line = null;
            _entry = null;
            _step = Step.Running;
        }

        private void Run(Command command, int nowMs)
        {
            string? piece = command.Continue(nowMs);
            if (piece == null)
            {
                End("OK");
            }
            else if (piece.Length > 0)
            {
                Say(piece);
            }
        }

        private void End(string verdict)
        {
            _splitter = null;
            _line = null;
            _command = null;
            _step = Step.Typing;
            Say(verdict + ReplyWriter.NewLine);
        }

        // A reader that has stalled must not keep the other ports from changing the settings.
        private void Say(string text)
        {
            _device.Release();
            _writer.Write(text);
        }
    }
}

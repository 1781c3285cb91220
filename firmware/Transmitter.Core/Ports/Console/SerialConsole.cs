using OpenRtd.Basics;
using OpenRtd.Drivers;
using OpenRtd.Procedures;

namespace OpenRtd.Ports.Console
{
    /// <summary>
    /// The console's input and output, a slice at a time. It reads nothing while output is waiting,
    /// so neither a flood nor a stalled reader can make it use more time or memory.
    /// </summary>
    internal sealed class SerialConsole
    {
        public bool Echo = true;

        /// <summary>Whether the present command cannot end until time has passed.</summary>
        public bool AwaitsTime;

        private readonly ISerialPort _port;
        private readonly IClock _clock;
        private readonly Device _device;
        private readonly LineEditor _editor = new();
        private readonly ReplyWriter _writer;
        private readonly byte[] _input = new byte[18];
        private int _inputAt;
        private int _inputLength;
        private Reply? _reply;

        public SerialConsole(ISerialPort port, IClock clock, Device device)
        {
            _clock = clock;
            _port = port;
            _device = device;
            _writer = new ReplyWriter(port);
        }

        /// <summary>Returns true if it got anything done.</summary>
        public bool Poll()
        {
            if (_writer.HasOutput)
            {
                return _writer.Flush();
            }

            if (_reply != null)
            {
                Answer(_reply);
                return true;
            }

            if (_inputAt == _inputLength)
            {
                _inputAt = 0;
                if ((_inputLength = _port.Read(_input)) == 0)
                {
                    return false;
                }
            }

            while (_inputAt < _inputLength && _reply == null)
            {
                _reply = _editor.Add(_input[_inputAt++], Echo ? _writer : null) ? BeginLine : null;
            }

            return true;
        }

        private void Answer(Reply reply)
        {
            string? piece;
            try
            {
                if ((piece = reply()) == null)
                {
                    _reply = null;
                    piece = "OK" + ReplyWriter.NewLine;
                }
            }
            catch (RefusedException refusal)
            {
                _reply = null;
                piece = "ERR " + refusal.Message + ReplyWriter.NewLine;
            }

            if (piece.Length > 0)
            {
                _device.Release();
            }

            _writer.Write(piece);
        }

        private string BeginLine()
        {
            var line = new CommandLine(_editor.TakeLine());
            _reply = line.Command.Length == 0 ? null : Replies.After(() => line.Continue() && MayRun(line), () => Run(line));
            return "";
        }

        // A command that changes the settings waits for its turn, where a field protocol would be told to try again.
        private bool MayRun(CommandLine line) =>
            line.Command is not ("set" or "trim" or "undo" or "lock" or "unlock" or "reset") || _device.Reserve();

        private Reply TestItself()
        {
            var test = new SelfTest(_device, _clock.Milliseconds);
            int part = 0;
            return Replies.After(() => !(AwaitsTime = !test.IsOver(_clock.Milliseconds)), () => () => test.Line(part++) is { } text ? text + ReplyWriter.NewLine : null);
        }

        private Reply Run(CommandLine line)
        {
            switch (line.Command)
            {
                case "get":
                    return SettingCommands.Get(_device, line);
                case "set":
                    return new SetCommand(_device, line).Reply;
                case "read":
                    return ReadingCommands.Read(_device, line);
                case "convert":
                    return ReadingCommands.Convert(_device, line);
                case "status":
                    return new StatusCommand(_device, line).Reply;
                case "log":
                    return ReadingCommands.Log(_device, line);
                case "selftest":
                    line.DemandNoWords();
                    return TestItself();
                case "trim":
                    return TrimCommands.Trim(_device, line);
                case "undo":
                    return TrimCommands.Undo(_device, line);
                case "help" or "?":
                    return Help.For(_device, line);
                case "echo":
                    Echo = line.Is("on") || (line.Is("off") ? false : throw Help.Misuse(line));
                    return Replies.Line(null);
                default:
                    return ServiceCommands.Run(_device, line);
            }
        }
    }
}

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
        public bool Echo = true;

        private readonly ISerialPort _port;
        private readonly Device _device;
        private readonly LineEditor _editor = new();
        private readonly ReplyWriter _writer;
        private readonly byte[] _input = new byte[18];
        private int _inputAt;
        private int _inputLength;

        // The line that is being answered: first it is taken from the editor, then split into words, and then its command runs.
        private bool _hasLine;
        private CommandLine? _line;
        private Command? _command;

        public SerialConsole(ISerialPort port, Device device)
        {
            _port = port;
            _device = device;
            _writer = new ReplyWriter(port);
        }

        /// <summary>Whether the present command cannot end until time has passed.</summary>
        public bool AwaitsTime => _command != null && _command.AwaitsTime;

        /// <summary>Returns true if it got anything done.</summary>
        public bool Poll(int nowMs)
        {
            if (_writer.HasOutput)
            {
                return _writer.Flush();
            }

            if (_hasLine)
            {
                Answer(nowMs);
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

            while (_inputAt < _inputLength && !_hasLine)
            {
                _hasLine = _editor.Add(_input[_inputAt++], Echo ? _writer : null);
            }

            return true;
        }

        private void Answer(int nowMs)
        {
            string piece;
            try
            {
                piece = (_command == null ? Parse() : _command.Continue(nowMs)) ?? End("OK");
            }
            catch (RefusedException refusal)
            {
                piece = End("ERR " + refusal.Message);
            }

            if (piece.Length > 0)
            {
                _device.Release();
            }

            _writer.Write(piece);
        }

        private string End(string verdict)
        {
            _hasLine = false;
            _line = null;
            _command = null;
            return verdict + ReplyWriter.NewLine;
        }

        // One slice of the way to a command. Returns null if the console has dealt with the line itself.
        private string? Parse()
        {
            if (_line is not { } line)
            {
                line = new CommandLine(_editor.TakeLine());
                _hasLine = line.Command.Length > 0;
                _line = _hasLine ? line : null;
                return "";
            }

            // A command that changes the settings waits for its turn, where a field protocol would be told to try again.
            string name = line.Command;
            if (!line.Continue() || (name is "set" or "trim" or "undo" or "lock" or "unlock" or "reset" && !_device.Reserve()))
            {
                return "";
            }

            if (name == "echo")
            {
                Echo = line.Is("on") || (line.Is("off") ? false : throw line.Misuse());
                return null;
            }

            _command = For(name);
            _command.Device = _device;
            _command.Line = line;
            return "";
        }

        private static Command For(string name) => name switch
        {
            "get" => new GetCommand(),
            "set" => new SetCommand(),
            "read" or "convert" => new ReadingCommands(),
            "status" => new StatusCommand(),
            "log" => new LogCommand(),
            "selftest" => new SelfTestCommand(),
            "trim" or "undo" => new TrimCommands(),
            "help" or "?" => new Help(),
            _ => new ServiceCommands(),
        };
    }
}

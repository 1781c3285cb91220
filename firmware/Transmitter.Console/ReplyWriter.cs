using OpenRtd.Drivers;

namespace OpenRtd.Ports.Console
{
    /// <summary>Holds one slice of output until the port has taken it.</summary>
    internal sealed class ReplyWriter
    {
        public const string NewLine = "\r\n";

        // One slice of work turns this many characters into bytes. It is also more than the echo of one read.
        private const int Capacity = 128;

        private readonly ISerialPort _port;
        private readonly byte[] _bytes = new byte[Capacity];
        private int _length;
        private int _sent;

        // What has yet to be turned into bytes, from _textAt on.
        private char[]? _text;
        private int _textAt;

        public ReplyWriter(ISerialPort port)
        {
            _port = port;
        }

        public bool HasOutput => _length > 0 || _text != null;

        public void Echo(byte value)
        {
            _bytes[_length] = value;
            _length++;
        }

        public void Echo(string text)
        {
            for (int at = 0; at < text.Length; at++)
            {
                Echo((byte)text[at]);
            }
        }

        /// <summary>Takes a piece of a reply. There must be no output waiting.</summary>
        public void Write(string text)
        {
            _text = text.Length == 0 ? null : text.ToCharArray();
            _textAt = 0;
        }

        /// <summary>Offers the port what is left, and returns whether it took any.</summary>
        public bool Flush()
        {
            if (_length == 0)
            {
                TakeText(_text!);
            }

            int taken = _port.Write(_bytes, _sent, _length - _sent);
            _sent += taken;
            if (_sent == _length)
            {
                _sent = 0;
                _length = 0;
            }

            return taken > 0;
        }

        private void TakeText(char[] text)
        {
            byte[] bytes = _bytes;
            int from = _textAt;
            int count = text.Length - from < Capacity ? text.Length - from : Capacity;
            for (int at = 0; at < count; at++)
            {
                bytes[at] = (byte)text[from + at];
            }

            _length = count;
            _textAt = from + count;
            _text = _textAt == text.Length ? null : text;
        }
    }
}

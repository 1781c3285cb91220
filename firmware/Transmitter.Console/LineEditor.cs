using OpenRtd.Basics;

namespace OpenRtd.Ports.Console
{
    /// <summary>Collects typed bytes into a line, with backspace, and works out their echo.</summary>
    internal sealed class LineEditor
    {
        /// <summary>Room for every setting and a full table in one command.</summary>
        public const int MaxLength = 2560;

        private const byte CtrlC = 0x03;
        private const byte Backspace = 0x08;
        private const byte CtrlU = 0x15;
        private const byte Escape = 0x1B;
        private const byte Delete = 0x7F;

        // Few lines are longer, and those get their room only while they are typed.
        private const int UsualLength = 80;

        private char[] _line = new char[UsualLength];
        private int _length;
        private bool _overflowed;

        // Counted from 1. It is in the line only while it is within its length.
        private int _firstUnprintable = int.MaxValue;
        private bool _afterReturn;

        // How many bytes of an escape sequence have been swallowed.
        private int _escaped;

        /// <summary>Takes one byte. Returns true if it ended a line, which <see cref="TakeLine"/> then gives.</summary>
        /// <param name="value">The byte.</param>
        /// <param name="echo">Where the echo goes, or null.</param>
        public bool Add(byte value, ReplyWriter? echo)
        {
            bool afterReturn = _afterReturn;
            _afterReturn = value == '\r';
            if (value is (byte)'\r' or (byte)'\n')
            {
                bool ends = _afterReturn || !afterReturn;
                EndEscape();
                echo?.Echo(ends ? ReplyWriter.NewLine : "");
                return ends;
            }

            if (_escaped > 0 && SwallowEscape(value))
            {
                return false;
            }

            switch (value)
            {
                case Escape:
                    _escaped = 1;
                    break;
                case CtrlC or CtrlU:
                    _length = 0;
                    _overflowed = false;
                    echo?.Echo(ReplyWriter.NewLine);
                    break;
                case Backspace or Delete:
                    echo?.Echo(_length > 0 ? "\b \b" : "");
                    _length -= _length > 0 ? 1 : 0;
                    break;
                default:
                    Append(value == '\t' ? (byte)' ' : value);
                    echo?.Echo(value == '\t' ? (byte)' ' : IsPrintable(value) ? value : (byte)'?');
                    break;
            }

            return false;
        }

        /// <exception cref="RefusedException">The line was too long, or is not text.</exception>
        public string TakeLine()
        {
            char[] line = _line;
            _line = line.Length > UsualLength ? new char[UsualLength] : line;
            int length = _length;
            bool overflowed = _overflowed;
            _length = 0;
            _overflowed = false;
            if (overflowed)
            {
                throw new RefusedException("the line is too long: the limit is 2560 characters");
            }

            if (_firstUnprintable <= length)
            {
                throw new RefusedException("character " + _firstUnprintable.ToString() + " is not printable ASCII: retype the line, and check for 115200 8N1");
            }

            return length == 0 ? "" : new string(line, 0, length);
        }

        private static bool IsPrintable(byte value) => value >= 0x20 && value < Delete;

        private void Append(byte value)
        {
            _overflowed |= _length == MaxLength;
            if (!_overflowed)
            {
                if (_length == _line.Length)
                {
                    var longer = new char[MaxLength];
                    _line.CopyTo(longer, 0);
                    _line = longer;
                }

                _line[_length++] = (char)value;
                if (_firstUnprintable >= _length)
                {
                    _firstUnprintable = IsPrintable(value) ? int.MaxValue : _length;
                }
            }
        }

        // Cursor and function keys send ESC [ or ESC O, perhaps some digits, and a letter or a tilde. They are ignored.
        private bool SwallowEscape(byte value)
        {
            if (_escaped == 1 ? value is (byte)'[' or (byte)'O' : _escaped < 6 && value is >= (byte)'0' and <= (byte)';')
            {
                _escaped++;
                return true;
            }

            if (_escaped > 1 && value is >= (byte)'A' and <= (byte)'~')
            {
                _escaped = 0;
                return true;
            }

            EndEscape();
            return false;
        }

        // Any other sequence is noise, which must spoil the line rather than eat a digit of it.
        private void EndEscape()
        {
            if (_escaped > 0)
            {
                _escaped = 0;
                Append(Escape);
            }
        }
    }
}

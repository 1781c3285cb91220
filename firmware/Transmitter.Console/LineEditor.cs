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
        private const byte Tab = 0x09;
        private const byte LineFeed = 0x0A;
        private const byte Return = 0x0D;
        private const byte CtrlU = 0x15;
        private const byte Escape = 0x1B;
        private const byte Delete = 0x7F;

        private const int LongestEscapeSequence = 7;

        // Few lines are longer, and those get their room only until they have been split into words.
        private const int UsualLength = 80;

        private readonly char[] _usualLine = new char[UsualLength];
        private char[] _line;
        private int _length;
        private bool _hasOverflowed;

        // Counted from 1. It is in the line only while it is within its length.
        private int _firstUnprintable = int.MaxValue;
        private bool _isAfterReturn;

        // How many bytes of an escape sequence have been swallowed.
        private int _escapeLength;

        public LineEditor()
        {
            _line = _usualLine;
        }

        /// <summary>Takes one byte. Returns true if it ended a line, which <see cref="TakeLine"/> then gives.</summary>
        /// <param name="value">The byte.</param>
        /// <param name="echo">Where the echo goes, or null.</param>
        public bool Add(byte value, ReplyWriter? echo)
        {
            bool completesCrLf = value == LineFeed && _isAfterReturn;
            _isAfterReturn = value == Return;
            if (completesCrLf || (_escapeLength > 0 && SwallowEscape(value)))
            {
                return false;
            }

            if (value is Return or LineFeed)
            {
                echo?.Echo(ReplyWriter.NewLine);
                return true;
            }

            Edit(value, echo);
            return false;
        }

        /// <summary>The line is lent: it must be split before the next byte is added.</summary>
        /// <exception cref="RefusedException">The line was too long, or is not text.</exception>
        public LineSplitter TakeLine()
        {
            char[] line = _line;
            int length = _length;
            bool hasOverflowed = _hasOverflowed;
            Clear();
            _line = _usualLine;
            if (hasOverflowed)
            {
                throw new RefusedException("the line is too long: the limit is 2560 characters");
            }

            if (_firstUnprintable <= length)
            {
                throw new RefusedException("character " + _firstUnprintable.ToString() + " is not printable ASCII: retype the line, and check for 115200 8N1");
            }

            return new LineSplitter(line, length);
        }

        private void Edit(byte value, ReplyWriter? echo)
        {
            switch (value)
            {
                case Escape:
                    _escapeLength = 1;
                    break;
                case CtrlC or CtrlU:
                    Clear();
                    echo?.Echo(ReplyWriter.NewLine);
                    break;
                case Backspace or Delete:
                    RubOut(echo);
                    break;
                default:
                    Append(value == Tab ? (byte)' ' : value, echo);
                    break;
            }
        }

        private void Clear()
        {
            _length = 0;
            _hasOverflowed = false;
        }

        private void RubOut(ReplyWriter? echo)
        {
            if (_length > 0)
            {
                _length--;
                echo?.Echo("\b \b");
            }
        }

        private void Append(byte value, ReplyWriter? echo)
        {
            bool isPrintable = AsciiText.IsPrintable(value);
            echo?.Echo(isPrintable ? value : (byte)'?');
            if (_hasOverflowed || _length == MaxLength)
            {
                _hasOverflowed = true;
                return;
            }

            if (_length == _line.Length)
            {
                _line = new char[MaxLength];
                _usualLine.CopyTo(_line, 0);
            }

            _line[_length] = (char)value;
            _length++;
            if (_firstUnprintable >= _length)
            {
                _firstUnprintable = isPrintable ? int.MaxValue : _length;
            }
        }

        // Cursor and function keys send ESC [ or ESC O, perhaps some digits, and a letter or a tilde. They are ignored.
        private bool SwallowEscape(byte value)
        {
            bool hasOpener = _escapeLength > 1;
            bool isOpener = value is (byte)'[' or (byte)'O';
            bool isParameter = value is >= (byte)'0' and <= (byte)';' && _escapeLength + 1 < LongestEscapeSequence;
            if (hasOpener ? isParameter : isOpener)
            {
                _escapeLength++;
                return true;
            }

            _escapeLength = 0;
            if (hasOpener && value is >= (byte)'A' and <= (byte)'~')
            {
                return true;
            }

            // Any other sequence is noise, which must spoil the line rather than eat a digit of it.
            Append(Escape, null);
            return false;
        }
    }
}

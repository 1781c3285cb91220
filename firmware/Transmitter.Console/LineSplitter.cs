using OpenRtd.Basics;

namespace OpenRtd.Ports.Console
{
    /// <summary>
    /// Takes a line apart into a <see cref="CommandLine"/>, a slice at a time. It passes over the characters once, as an array:
    /// nanoCLR's strings are UTF-8, and every look into one walks it from the start.
    /// </summary>
    internal sealed class LineSplitter
    {
        private const int CharactersPerSlice = 64;

        // Twice what the longest text can need.
        private const int MostEscapes = 64;

        private readonly char[] _text;
        private readonly int _length;
        private CommandLine _line = null!;
        private State _state;
        private int _at;

        // Of the command, word or value that is being passed over.
        private int _start;
        private int _escapes;

        // Making a word costs as much as passing over many characters, so it ends the slice.
        private int _sliceEnd;

        public LineSplitter(char[] text, int length)
        {
            _text = text;
            _length = length;
        }

        private enum State
        {
            BeforeCommand,
            InCommand,
            BeforeWord,
            InWord,

            /// <summary>An equals sign may yet make the word a key.</summary>
            AfterWord,
            AfterSign,
            AfterSignAndSpace,
            InValue,

            /// <summary>In "tag= lrv=5" the second pair is not the value of the first.</summary>
            InValueOrNextKey,
            InBrackets,
            InQuotes,
            AfterBackslash,
        }

        /// <summary>Does one slice of the work. Returns the line after the last, and null until then.</summary>
        /// <exception cref="RefusedException">A quote or a bracket is left open, or the line refuses a word.</exception>
        public CommandLine? Continue()
        {
            // One space after the last character ends whatever a space ends.
            for (_sliceEnd = _at + CharactersPerSlice; _at < _sliceEnd && _at <= _length; _at++)
            {
                _state = Next(_at < _length ? _text[_at] : ' ');
            }

            return _at <= _length ? null : Finish();
        }

        private State Next(char character) => _state switch
        {
            State.BeforeCommand => character == ' ' ? _state : Begin(State.InCommand),
            State.InCommand => character == ' ' ? EndCommand() : _state,
            State.BeforeWord or State.AfterWord => BetweenWords(character),
            State.InWord => character is ' ' or '=' ? EndWord(character) : _state,
            State.AfterSign or State.AfterSignAndSpace => BeforeValue(character),
            State.InValue or State.InValueOrNextKey => InBareValue(character),
            State.InBrackets => character == ']' ? EndValue(_at + 1) : _state,
            State.InQuotes => InQuotes(character),
            _ => State.InQuotes,
        };

        private State BetweenWords(char character)
        {
            if (character == ' ')
            {
                return _state;
            }

            if (character == '=' && _state == State.AfterWord)
            {
                return TakeSign();
            }

            // A sign with no word before it has an empty key.
            _start = _at;
            return character == '=' ? EndWord(character) : State.InWord;
        }

        private State BeforeValue(char character)
        {
            _escapes = 0;
            return character switch
            {
                ' ' => State.AfterSignAndSpace,
                '"' => Begin(State.InQuotes),
                '[' => Begin(State.InBrackets),
                _ when _state == State.AfterSign => Begin(State.InValue),
                '=' => BetweenWords(character),
                _ => Begin(State.InValueOrNextKey),
            };
        }

        private State InBareValue(char character) => character switch
        {
            ' ' => EndValue(_at),
            '=' when _state == State.InValueOrNextKey => EndWord(character),
            _ => _state,
        };

        private State InQuotes(char character)
        {
            if (character != '\\')
            {
                return character == '"' ? EndValue(_at + 1) : State.InQuotes;
            }

            _escapes++;
            return _escapes <= MostEscapes ? State.AfterBackslash : throw new RefusedException("the text in quotes is too long: no setting takes more than 32 characters");
        }

        private State Begin(State state)
        {
            _start = _at;
            return state;
        }

        private State EndCommand()
        {
            _line = new CommandLine(TextUpTo(_at).ToLower());
            return State.BeforeWord;
        }

        private State EndWord(char ending)
        {
            _line.AddWord(TextUpTo(_at).ToLower());
            _sliceEnd = _at;
            return ending == '=' ? TakeSign() : State.AfterWord;
        }

        // The value is empty unless one follows.
        private State TakeSign()
        {
            _line.AddValue("");
            return State.AfterSign;
        }

        private State EndValue(int end)
        {
            _line.AddValue(TextUpTo(end));
            return State.BeforeWord;
        }

        private string TextUpTo(int end) => end == _start ? "" : new string(_text, _start, end - _start);

        private CommandLine Finish() => _state switch
        {
            State.BeforeCommand => new CommandLine(""),
            State.InBrackets => throw new RefusedException("the closing ] is missing: the line may have been cut off"),
            State.InQuotes => throw new RefusedException("the closing \" is missing: the line may have been cut off"),
            _ => _line,
        };
    }
}

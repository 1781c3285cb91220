using System.Collections;
using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Console
{
    /// <summary>
    /// A line taken apart, a word at a time: a command, then bare words and key=value pairs. Commands and keys are made lower case.
    /// The runtime's own string methods do the scanning, so a long word costs no more instructions than a short one.
    /// </summary>
    internal sealed class CommandLine
    {
        /// <summary>Empty for a blank line.</summary>
        public readonly string Command;

        private const int MaxWords = 80;

        // Twice what the longest text can need.
        private const int MostEscapes = 64;

        // It ends with a space, which stops every search.
        private readonly string _text;
        private readonly ArrayList _keys = new();
        private readonly ArrayList _values = new();
        private int _at;

        public CommandLine(string text)
        {
            _text = text.Trim() + " ";
            Command = Scan(' ').ToLower();
        }

        public int Count => _keys.Count;

        /// <summary>The user's own word for an error message, cut to a length that fits.</summary>
        public static string Quote(string word) => "'" + (word.Length > 24 ? word.Substring(0, 24) + "..." : word) + "'";

        /// <summary>Takes the next word. Returns true, having done nothing, once there is none left.</summary>
        /// <exception cref="RefusedException">A quote or a bracket is left open, or a key is given twice.</exception>
        public bool Continue()
        {
            if (!SkipSpaces())
            {
                return true;
            }

            string key = Scan('=').ToLower();
            if (_keys.Count == MaxWords || _keys.Contains(key))
            {
                throw new RefusedException(_keys.Count == MaxWords ? "too many words: the limit is 80" : Quote(key) + " is given twice");
            }

            _keys.Add(key);
            _values.Add(SkipSpaces() && _text[_at] == '=' ? ScanValue() : null);
            return false;
        }

        public string Key(int index) => (string)_keys[index]!;

        /// <summary>Null for a bare word.</summary>
        public string? Value(int index) => (string?)_values[index];

        /// <summary>The value given for a key, or null.</summary>
        public string? Value(string key) => _keys.IndexOf(key) is >= 0 and var index ? Value(index) : null;

        /// <summary>Whether this bare word is all that follows the command.</summary>
        public bool Is(string word) => Count == 1 && Key(0) == word && Value(0) == null;

        /// <summary>The value of this key if it is all that follows the command, or else null.</summary>
        public string? Only(string key) => Count == 1 ? Value(key) : null;

        /// <exception cref="RefusedException">Anything follows the command.</exception>
        public void DemandNoWords()
        {
            if (Count > 0)
            {
                throw Misuse();
            }
        }

        /// <summary>The error for a command that is unknown, or whose words are wrong.</summary>
        public RefusedException Misuse() =>
            new(Help.Usage(Command) is { } usage ? "usage: " + usage : "unknown command " + Quote(Command) + ": help lists them");

        /// <summary>Removes the pair with this key, and returns its value. That is null if there was none, and empty for a bare word.</summary>
        public string? Take(string key)
        {
            int index = _keys.IndexOf(key);
            if (index < 0)
            {
                return null;
            }

            string value = Value(index) ?? "";
            _keys.RemoveAt(index);
            _values.RemoveAt(index);
            return value;
        }

        private string ScanValue()
        {
            int afterSign = ++_at;
            if (!SkipSpaces())
            {
                return "";
            }

            int start = _at;
            if (_text[start] is '"' or '[')
            {
                int end = _text[start] == '[' ? _text.IndexOf(']', start) : ClosingQuote(start);
                _at = end >= 0 ? end + 1 : throw new RefusedException("the closing " + (_text[start] == '[' ? "]" : "\"") + " is missing: the line may have been cut off");
                return _text.Substring(start, _at - start);
            }

            // In "tag= lrv=5" the second pair is not the value of the first.
            string value = Scan(' ');
            if (start > afterSign && value.IndexOf('=') >= 0)
            {
                _at = start;
                return "";
            }

            return value;
        }

        private int ClosingQuote(int start)
        {
            char[] stops = { '"', '\\' };
            int at = start + 1;
            for (int escapes = 0; at < _text.Length && (at = _text.IndexOfAny(stops, at)) >= 0; at += 2)
            {
                if (_text[at] == '"')
                {
                    return at;
                }

                if (++escapes > MostEscapes)
                {
                    throw new RefusedException("the text in quotes is too long: no setting takes more than 32 characters");
                }
            }

            return -1;
        }

        private string Scan(char stop)
        {
            int start = _at;
            _at = _text.IndexOfAny(new[] { ' ', stop }, start);
            return _at == start ? "" : _text.Substring(start, _at - start);
        }

        // Returns whether anything follows.
        private bool SkipSpaces()
        {
            if (_at >= _text.Length - 1)
            {
                return false;
            }

            if (_text[_at] == ' ' && _text[++_at] == ' ')
            {
                _at = _text.Length - _text.Substring(_at).TrimStart(' ').Length;
            }

            return true;
        }
    }
}

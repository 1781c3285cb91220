namespace OpenRtd.Basics
{
    /// <summary>Reads a number from a text, a slice at a time, as nothing limits how many digits are typed.</summary>
    internal sealed class NumberScanner
    {
        public const int CharactersPerSlice = 40;

        private readonly char[] _text;
        private int _at;

        public NumberScanner(string text)
        {
            _text = text.ToCharArray();
        }

        /// <summary>Complete once <see cref="Continue"/> has returned true.</summary>
        public TypedNumber Number { get; } = new();

        /// <summary>Does one slice of the work, and returns true if none is left.</summary>
        public bool Continue()
        {
            for (int stop = _at + CharactersPerSlice; _at < stop && _at < _text.Length; _at++)
            {
                Number.Add(_text[_at]);
            }

            return _at == _text.Length;
        }
    }
}

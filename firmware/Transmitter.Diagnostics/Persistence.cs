namespace OpenRtd.Diagnostics
{
    /// <summary>A condition that begins and ends only when the finding behind it has stood for some seconds in a row.</summary>
    internal sealed class Persistence
    {
        private readonly int _secondsToBegin;
        private readonly int _secondsToEnd;
        private bool _isActive;
        private int _contrarySeconds;

        public Persistence(int secondsToBegin, int secondsToEnd)
        {
            _secondsToBegin = secondsToBegin;
            _secondsToEnd = secondsToEnd;
        }

        /// <summary>Returns whether the condition is active.</summary>
        public bool CountSecond(bool isFound)
        {
            _contrarySeconds = isFound == _isActive ? 0 : _contrarySeconds + 1;
            if (_contrarySeconds >= (isFound ? _secondsToBegin : _secondsToEnd))
            {
                _contrarySeconds = 0;
                _isActive = isFound;
            }

            return _isActive;
        }
    }
}

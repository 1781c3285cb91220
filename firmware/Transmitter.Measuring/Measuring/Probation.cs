namespace OpenRtd.Measuring
{
    /// <summary>Keeps an input that has failed out of the output until it has run well for a while: the longer, the sooner it failed again.</summary>
    internal sealed class Probation
    {
        public bool IsOn;

        private const int LeastSeconds = 10;
        private const int MostSeconds = 640;

        // A failure within this time of being taken back doubles the wait.
        private const int RelapseSeconds = 60;

        private int _seconds = LeastSeconds / 2;
        private int _goodSeconds;

        /// <summary>Call it whenever the input is found to have a failure.</summary>
        public void Begin()
        {
            if (!IsOn)
            {
                _seconds = _goodSeconds > _seconds + RelapseSeconds ? LeastSeconds : _seconds < MostSeconds ? 2 * _seconds : MostSeconds;
            }

            IsOn = true;
            _goodSeconds = 0;
        }

        public void CountSecond()
        {
            _goodSeconds += _goodSeconds < 2 * MostSeconds ? 1 : 0;
            IsOn &= _goodSeconds <= _seconds;
        }
    }
}

namespace OpenRtd.Measuring
{
    /// <summary>Adds up the times that wiring tests saw a contact open or close. Only time takes evidence away: a clean test does not.</summary>
    internal sealed class ContactEvidence
    {
        /// <summary>Three openings have been seen in quick succession, and the evidence has not yet run out.</summary>
        public bool IsBad;

        private const int MsPerChange = 600;
        private const int BadMs = 5 * MsPerChange;
        private const int MostMs = 8 * MsPerChange;

        private int _leftMs;
        private int _atMs;

        public bool IsSuspect => _leftMs > 0;

        /// <summary>Takes the outcome of each test, clean ones included.</summary>
        public void Add(int changes, int nowMs)
        {
            int elapsedMs = nowMs - _atMs;
            _atMs = nowMs;
            _leftMs = (elapsedMs >= 0 && elapsedMs < _leftMs ? _leftMs - elapsedMs : 0) + (changes * MsPerChange);
            _leftMs = _leftMs < MostMs ? _leftMs : MostMs;
            IsBad = _leftMs > (IsBad ? 0 : BadMs);
        }
    }
}

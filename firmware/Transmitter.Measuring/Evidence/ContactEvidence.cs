namespace OpenRtd.Measuring
{
    /// <summary>Adds up the times that wiring tests saw a contact open or close. Only time takes evidence away: a clean test does not.</summary>
    internal sealed class ContactEvidence
    {
        private const int MsPerChange = 600;
        private const int BadMs = 5 * MsPerChange;
        private const int MostMs = 8 * MsPerChange;

        // A contact that is open for longer than a test lasts shows no change in any. But it opens again soon after one has passed.
        private const int RelapseMs = 600;
        private const int ChangesOfARelapse = 3;

        private bool _wasOpen;
        private bool _hasClosed;
        private int _closedAtMs;
        private int _leftMs;
        private int _atMs;

        /// <summary>Three openings have been seen in quick succession, and the evidence has not yet run out.</summary>
        public bool IsBad { get; private set; }

        public bool IsSuspect => _leftMs > 0;

        /// <summary>The signal itself has jumped as a bad contact makes it. That is worth one opening, so that tests look for more.</summary>
        public void Suspect(int nowMs)
        {
            Add(0, nowMs);
            _leftMs = _leftMs > 2 * MsPerChange ? _leftMs : 2 * MsPerChange;
        }

        /// <summary>Tests of another kind may find something else, although the contact has not moved. The evidence so far stands.</summary>
        public void ForgetLastTest()
        {
            _wasOpen = false;
            _hasClosed = false;
        }

        /// <summary>Takes the outcome of each test, clean ones included.</summary>
        public void TakeTest(bool isOpen, int changes, int nowMs)
        {
            bool isRelapse = isOpen && !_wasOpen && _hasClosed && (uint)(nowMs - _closedAtMs) < RelapseMs;
            if (_wasOpen && !isOpen)
            {
                _hasClosed = true;
                _closedAtMs = nowMs;
            }

            _wasOpen = isOpen;
            Add(isRelapse && changes < ChangesOfARelapse ? ChangesOfARelapse : changes, nowMs);
        }

        // A contact that is known to be bad needs only one more change to stay so.
        private void Add(int changes, int nowMs)
        {
            int elapsedMs = nowMs - _atMs;
            int keptMs = elapsedMs >= 0 && elapsedMs < _leftMs ? _leftMs - elapsedMs : 0;
            int totalMs = IsBad && changes > 0 ? MostMs : keptMs + (changes * MsPerChange);
            _atMs = nowMs;
            _leftMs = totalMs < MostMs ? totalMs : MostMs;
            IsBad = _leftMs > (IsBad ? 0 : BadMs);
        }
    }
}

namespace OpenRtd.Measuring
{
    /// <summary>
    /// The steps since the last value that no temperature could have made. A decade box or a mended wire makes them one way
    /// and then stays. A glitch goes there and back once, and a bad contact over and over.
    /// </summary>
    internal sealed class JumpHistory
    {
        private const int UnsteadyAfterMs = 600;
        private const int TurnsOfABadContact = 3;

        // A bad contact can get through a wiring test or two by chance, but does not keep still for so long.
        private const int CalmMs = 500;

        private bool _isJumping;
        private int _firstAtMs;
        private int _latestAtMs;
        private bool _hasDirection;
        private bool _wasRising;
        private int _turns;

        public bool IsJumping => _isJumping;

        /// <summary>Whether it has jumped one way and then the other.</summary>
        public bool HasTurned => _turns > 0;

        public void Add(bool rises, int nowMs)
        {
            if (!_isJumping)
            {
                _isJumping = true;
                _firstAtMs = nowMs;
            }

            if (_hasDirection && rises != _wasRising && _turns < TurnsOfABadContact)
            {
                _turns++;
            }

            _hasDirection = true;
            _wasRising = rises;
            _latestAtMs = nowMs;
        }

        /// <summary>Whether it has gone on for so long that it is a failure.</summary>
        public bool IsUnsteady(int nowMs) => nowMs - _firstAtMs >= UnsteadyAfterMs;

        /// <summary>False for a while after it has gone to and fro.</summary>
        public bool IsCalm(int nowMs) => _turns < TurnsOfABadContact || (uint)(nowMs - _latestAtMs) >= CalmMs;

        /// <summary>A failure has been reported, so the time until the next starts again.</summary>
        public void NoteFailure() => _isJumping = false;

        public void NoteValue()
        {
            _isJumping = false;
            _hasDirection = false;
            _turns = 0;
        }
    }
}

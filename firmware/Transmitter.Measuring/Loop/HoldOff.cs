namespace OpenRtd.Loop
{
    /// <summary>
    /// For how long the loop may keep its last value through a failure. Holding uses that time up, and only good running earns it
    /// back, second for second. So a contact that is open more often than closed ends in an alarm.
    /// </summary>
    internal sealed class HoldOff
    {
        private State _state = State.NothingToHold;
        private int _allowedMs;
        private int _usedMs;
        private int _countedToMs;

        private enum State
        {
            NothingToHold,
            Good,
            Holding,
        }

        public int LeftMs => _allowedMs - _usedMs;

        /// <summary>It applies to a hold that is running too, but does not bring back one that has ended.</summary>
        public void Configure(float seconds) => _allowedMs = (int)(seconds * 1000);

        /// <summary>Call it when the loop begins to carry a good signal.</summary>
        public void NoteSignal(int nowMs)
        {
            Count(nowMs);
            _state = State.Good;
        }

        /// <summary>The loop carries something else, or the last value has lost its meaning.</summary>
        public void End() => _state = State.NothingToHold;

        /// <summary>Call it for as long as there is a failure.</summary>
        public bool Holds(int nowMs)
        {
            Count(nowMs);
            bool holds = _state != State.NothingToHold && LeftMs > 0;
            _state = holds ? State.Holding : State.NothingToHold;
            return holds;
        }

        private void Count(int nowMs)
        {
            int elapsedMs = nowMs - _countedToMs;
            _countedToMs = nowMs;
            if (_state == State.Holding)
            {
                _usedMs += elapsedMs;
            }
            else if (_state == State.Good)
            {
                // After weeks of good running the clock has wrapped.
                _usedMs = elapsedMs >= 0 && elapsedMs < _usedMs ? _usedMs - elapsedMs : 0;
            }
        }
    }
}

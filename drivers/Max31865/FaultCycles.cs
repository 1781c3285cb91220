namespace OpenRtd.Drivers
{
    /// <summary>Runs the chip's fault cycle once, or over and over for a time. What they find is latched, and read at the end.</summary>
    internal sealed class FaultCycles
    {
        // A cycle takes 600 us at most (p. 3). A clock of whole milliseconds may tick at once, so it has to count two.
        private const int FineRepeatUs = 630;
        private const int FineReadUs = 1000;
        private const int CoarseUs = 2000;

        // The shortest opening of a contact that they are meant to meet.
        private const int OpeningUs = 1000;

        private readonly Max31865Chip _chip;
        private readonly IClock _clock;
        private readonly IFineClock? _fineClock;
        private int _endsAtMs;
        private int _latestAtUs;
        private bool _isLast;

        public FaultCycles(Max31865Chip chip, IClock clock)
        {
            _chip = chip;
            _clock = clock;
            _fineClock = clock as IFineClock;
        }

        /// <summary>Whether two cycles were so far apart that an opening could pass between them.</summary>
        public bool HadHoles { get; private set; }

        private int NowUs => _fineClock == null ? 1000 * _clock.Milliseconds : _fineClock.Microseconds;

        /// <summary>With no duration there is one cycle.</summary>
        public void Start(int durationMs)
        {
            _endsAtMs = _clock.Milliseconds + durationMs;
            _isLast = durationMs == 0;
            HadHoles = false;
            int nowUs = NowUs;
            _chip.StartFaultCycle();
            NoteStart(nowUs);
        }

        /// <summary>Starts the next cycle if it is due. Returns true once the last has ended.</summary>
        public bool Continue(int nowMs)
        {
            int nowUs = NowUs;
            int elapsedUs = nowUs - _latestAtUs;
            if (_isLast)
            {
                return elapsedUs >= (_fineClock == null ? CoarseUs : FineReadUs);
            }

            if (elapsedUs >= (_fineClock == null ? CoarseUs : FineRepeatUs))
            {
                _chip.RepeatFaultCycle();
                HadHoles |= _fineClock != null && elapsedUs > OpeningUs;
                _isLast = nowMs + 1 - _endsAtMs >= 0;
                NoteStart(nowUs);
            }

            return false;
        }

        // One write takes as long to get out as the next, so only the read has to wait from the end of this one.
        private void NoteStart(int beforeWriteUs) => _latestAtUs = _isLast ? NowUs : beforeWriteUs;
    }
}

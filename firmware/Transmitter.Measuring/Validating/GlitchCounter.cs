using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>Counts jumps that return. No process does that, but interference and a contact that is about to fail do. Noise does not count.</summary>
    internal sealed class GlitchCounter
    {
        private const float LeastTolerances = 3;
        private const float BackWithinTolerances = 2;
        private const int LongestJumpMs = 600;
        private const int GlitchesIfPublished = 4;

        private float _peakCounts;

        // The latest jump to reach the loop, unless it was the way back from another.
        private bool _hasJump;
        private int _jumpFromCode;
        private int _jumpAtMs;

        /// <summary>Since the start. A jump that lasted long enough to reach the loop counts several times.</summary>
        public int Count { get; private set; }

        /// <summary>Takes how far a sample is from both the trend and the last value. A ramp that stops leaves only the first.</summary>
        public void NoteDistance(float counts) => _peakCounts = FloatMath.Max(_peakCounts, counts);

        public void NoteInterruption() => _peakCounts = float.MaxValue;

        /// <summary>The signal is back on its old trend, and nothing was published in between.</summary>
        public void NoteReturn(float toleranceCounts, bool isNoisy)
        {
            if (_peakCounts > LeastTolerances * toleranceCounts && !isNoisy)
            {
                Count++;
            }

            Forget();
        }

        /// <summary>The signal has come to rest, which may be where it was.</summary>
        public void NoteNewLevel(int fromCode, int toCode, float toleranceCounts, bool isNoisy, int nowMs)
        {
            if (isNoisy || _peakCounts == 0 || FloatMath.Abs(toCode - fromCode) <= LeastTolerances * toleranceCounts)
            {
                NoteReturn(toleranceCounts, isNoisy);
                return;
            }

            bool isRecent = _hasJump && (uint)(nowMs - _jumpAtMs) <= LongestJumpMs;
            bool isBack = isRecent && FloatMath.Abs(toCode - _jumpFromCode) <= BackWithinTolerances * toleranceCounts;
            if (isBack)
            {
                Count += GlitchesIfPublished;
            }

            _hasJump = !isBack;
            _jumpFromCode = fromCode;
            _jumpAtMs = nowMs;
            Forget();
        }

        /// <summary>The old trend is gone, so the signal cannot return to it.</summary>
        public void Forget() => _peakCounts = 0;
    }
}

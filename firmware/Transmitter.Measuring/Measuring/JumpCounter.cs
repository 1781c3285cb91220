using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>Counts jumps that return. No process does that, but interference and a contact that is about to fail do.</summary>
    internal sealed class JumpCounter
    {
        /// <summary>Since the start. A jump that lasted long enough to reach the loop counts several times.</summary>
        public int Glitches;

        private const float LeastGates = 3;
        private const float BackWithinGates = 2;
        private const int LongestJumpMs = 600;
        private const int GlitchesIfPublished = 4;

        private float _peakCounts;
        private int _fromCode;
        private int _begunAtMs;
        private int _earlierFromCode;
        private int _earlierAtMs;
        private bool _hasEarlier;

        public void Begin(int fromCode, int nowMs)
        {
            _fromCode = fromCode;
            _begunAtMs = nowMs;
            _peakCounts = 0;
        }

        public void Reach(float counts) => _peakCounts = FloatMath.Max(_peakCounts, counts);

        /// <summary>The signal is back on its old track, and nothing was published in between.</summary>
        public void Return(float gateCounts)
        {
            Glitches += _peakCounts > LeastGates * gateCounts ? 1 : 0;
            _peakCounts = 0;
        }

        /// <summary>The signal has come to rest at a new level.</summary>
        public void Settle(int code, float gateCounts)
        {
            bool jumped = _peakCounts > 0 && FloatMath.Abs(code - _fromCode) > LeastGates * gateCounts;
            bool returned = jumped && _hasEarlier && (uint)(_begunAtMs - _earlierAtMs) <= LongestJumpMs && FloatMath.Abs(code - _earlierFromCode) <= BackWithinGates * gateCounts;
            Glitches += returned ? GlitchesIfPublished : 0;
            _hasEarlier = jumped && !returned;
            _earlierFromCode = _fromCode;
            _earlierAtMs = _begunAtMs;
        }
    }
}

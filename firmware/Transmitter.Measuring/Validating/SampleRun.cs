using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>The samples since a jump or a wiring test, which the next test is to confirm.</summary>
    internal sealed class SampleRun
    {
        // A bend is made of three samples, so the converter's own noise gives more of it than of a step.
        private const float BendInTolerances = 1.5f;

        private int _sum;
        private int _firstAtMs;
        private int _latestAtMs;
        private int _step;
        private int _earlierStep;

        public int Count { get; private set; }

        public int Latest { get; private set; }

        /// <summary>There must be a sample.</summary>
        public int Mean => (_sum + (Count / 2)) / Count;

        public int MeanAtMs => _firstAtMs + ((_latestAtMs - _firstAtMs) / 2);

        public void Clear() => Count = 0;

        public void Add(int code, int nowMs)
        {
            if (Count == 0)
            {
                _sum = 0;
                _firstAtMs = nowMs;
            }

            _earlierStep = _step;
            _step = code - Latest;
            _sum += code;
            _latestAtMs = nowMs;
            Latest = code;
            Count++;
        }

        /// <summary>Whether the last two or three samples agree.</summary>
        public bool EndsSteady(int samples, float toleranceCounts) =>
            Count >= samples && FloatMath.Abs(_step) <= toleranceCounts && (samples == 2 || FloatMath.Abs(_earlierStep) <= toleranceCounts);

        /// <summary>There must be three samples. Whether they are off a straight line, as noise and ripple are, and a process seldom is.</summary>
        public bool EndsBent(float toleranceCounts) => FloatMath.Abs(_step - _earlierStep) > BendInTolerances * toleranceCounts;
    }
}

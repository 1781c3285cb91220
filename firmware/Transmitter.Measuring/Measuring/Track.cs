using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>The signal's level and slope, from which the next code is predicted. It follows a steady ramp without lag.</summary>
    internal sealed class Track
    {
        /// <summary>How close a signal has to come to be back after a jump. A step that only just made one must not pass for a return.</summary>
        public float ReturnCounts;

        // An alpha-beta filter for samples 20 ms apart.
        private const float LevelGain = 0.4f;
        private const float SlopeGainPerMs = 0.1f / 20;
        private const float BendGain = 0.1f;

        // In gates: 3.6 standard deviations of the sum of two misses, at the datasheet's noise.
        private const float MostShift = 1.2f;
        private const float ReturnShare = 0.7f;

        private readonly NoiseGate _gate;
        private float _level;
        private float _slopePerMs;
        private float _previousMiss;

        // The miss that a curving signal keeps making. It is no noise, and must not widen the gate.
        private float _bend;
        private int _atMs;

        public Track(NoiseGate gate)
        {
            _gate = gate;
        }

        /// <summary>Moves on to a code, and returns true. At a jump it stays where it was, and returns false.</summary>
        public bool Follow(int code, int nowMs)
        {
            float miss = code - _level - (_slopePerMs * (nowMs - _atMs));
            float surprise = miss - _bend;
            float size = surprise < 0 ? -surprise : surprise;
            float most = _gate.Counts;
            _gate.Learn(size);

            // The sum of two misses betrays a step that the converter's filter has smoothed into pieces smaller than the gate.
            float shift = surprise + _previousMiss - _bend;
            if (size > most || (shift < 0 ? -shift : shift) > MostShift * most)
            {
                ReturnCounts = ReturnShare * most;

                // A jump stands for the samples that will be held after it, too.
                _gate.Learn(size);

                // The sample before may already have held the start of the jump, so what it taught is taken back.
                _level -= _previousMiss * LevelGain;
                _slopePerMs -= _previousMiss * SlopeGainPerMs;
                _previousMiss = 0;
                return false;
            }

            _level = code - (miss * (1 - LevelGain));
            _slopePerMs += miss * SlopeGainPerMs;
            _previousMiss = miss;
            _bend += surprise * BendGain;
            _atMs = nowMs;
            return true;
        }

        /// <summary>How far a code is from the prediction.</summary>
        public float Distance(int code, int nowMs) => FloatMath.Abs(code - _level - (_slopePerMs * (nowMs - _atMs)));

        /// <summary>Takes the track up again at a code that is close to it.</summary>
        public void Rejoin(int code, int nowMs) => Start((code + _level + (_slopePerMs * (nowMs - _atMs))) / 2, _slopePerMs, nowMs);

        /// <summary>There will be a long gap, across which the slope means nothing.</summary>
        public void Flatten() => _slopePerMs = 0;

        public void Start(float level, float slopePerMs, int nowMs)
        {
            _level = level;
            _slopePerMs = slopePerMs;
            _previousMiss = _bend = 0;
            ReturnCounts = _gate.Counts;
            _atMs = nowMs;
        }
    }
}

using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>The level and slope of a quiet signal, from which its next code is predicted. It follows a steady ramp without lag.</summary>
    internal sealed class Trend
    {
        // An alpha-beta filter for samples 20 ms apart. It is slow, so that it does not follow the start of a fault.
        private const float LevelGain = 0.25f;
        private const float SlopeGainPerMs = 0.03f / 20;

        // The mean of the latest misses betrays a step that the converter's filter has cut into pieces smaller than the tolerance.
        private const float MeanMissGain = 0.5f;
        private const float MostMeanMissInTolerances = 0.55f;

        // A step that only just made a jump must not pass for a return.
        private const float NearInTolerances = 0.6f;

        private float _toleranceCounts = SignalLimits.LeastToleranceCounts;
        private float _mostMeanMiss;
        private float _mostSlopePerMs;
        private bool _isKnown;
        private float _level;
        private float _slopePerMs;
        private float _meanMiss;
        private int _atMs;

        /// <summary>How far a sample may miss the prediction.</summary>
        public float ToleranceCounts => _toleranceCounts;

        /// <summary>Whether samples have kept to it. One that was only laid through two runs of a rough signal is a guess.</summary>
        public bool IsProven { get; private set; }

        public void Scale(float toleranceCounts, float mostSlopePerMs)
        {
            _toleranceCounts = toleranceCounts;
            _mostMeanMiss = MostMeanMissInTolerances * toleranceCounts;
            _mostSlopePerMs = mostSlopePerMs;
        }

        /// <summary>Moves on to a code, and returns true. At a jump it stays where it was, and returns false.</summary>
        public bool Follow(int code, int nowMs)
        {
            float predicted = _level + (_slopePerMs * (nowMs - _atMs));
            float miss = code - predicted;
            float meanMiss = _meanMiss + (MeanMissGain * (miss - _meanMiss));
            if (IsBeyond(miss, _toleranceCounts) || IsBeyond(meanMiss, _mostMeanMiss) || IsBeyond(_slopePerMs, _mostSlopePerMs))
            {
                return false;
            }

            _level = predicted + (LevelGain * miss);
            _slopePerMs += SlopeGainPerMs * miss;
            _meanMiss = meanMiss;
            _atMs = nowMs;
            return true;
        }

        /// <summary>How far a code is from the prediction, or 0 if there is none.</summary>
        public float Distance(int code, int nowMs) => _isKnown ? FloatMath.Abs(code - Predict(nowMs)) : 0;

        public bool IsNear(int code, int nowMs) => _isKnown && !IsBeyond(_slopePerMs, _mostSlopePerMs) && Distance(code, nowMs) <= NearInTolerances * _toleranceCounts;

        /// <summary>Takes the trend up again at a code that is near it.</summary>
        public void Rejoin(int code, int nowMs)
        {
            float predicted = Predict(nowMs);
            Lay(predicted + (LevelGain * (code - predicted)), _slopePerMs, nowMs);
            IsProven = true;
        }

        /// <summary>Starts a level trend.</summary>
        public void Start(float level, int nowMs)
        {
            Lay(level, 0, nowMs);
            IsProven = true;
        }

        /// <summary>Starts a trend that comes straight from where this one was last.</summary>
        public void LayThrough(float level, int atMs)
        {
            int elapsedMs = atMs - _atMs;
            Lay(level, _isKnown && elapsedMs > 0 ? (level - _level) / elapsedMs : 0, atMs);
            IsProven = false;
        }

        public void Flatten() => _slopePerMs = 0;

        public void Lose() => _isKnown = false;

        private static bool IsBeyond(float value, float limit) => value > limit || value < -limit;

        private float Predict(int nowMs) => _level + (_slopePerMs * (nowMs - _atMs));

        private void Lay(float level, float slopePerMs, int atMs)
        {
            _isKnown = true;
            _level = level;
            _slopePerMs = slopePerMs;
            _meanMiss = 0;
            _atMs = atMs;
        }
    }
}

using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>The samples since a jump, or since the wiring test that followed it: how many, and how the signal has moved.</summary>
    internal sealed class SampleRun
    {
        /// <summary>The latest sample, and the step to it. Outside a run the sample is kept up too, and the step while the gate is wide.</summary>
        public int Code;
        public int AtMs;
        public int Step;
        public int StepMs;

        /// <summary>The step before that.</summary>
        public int EarlierStep;

        /// <summary>Zero after a gap, across which a step would mean nothing.</summary>
        public int Count;

        /// <summary>Whether the latest step, and whether any, was more than a healthy signal makes.</summary>
        public bool StepIsImpossible;
        public bool HadImpossibleStep;

        /// <summary>Whether such a step has followed a large one the other way.</summary>
        public bool TurnedSharply;

        /// <summary>The converter's filter spreads a step or a glitch over this many samples.</summary>
        public const int SamplesToSettle = 4;

        private const int LeastSamples = 2;
        private const int OldestAnchorMs = 250;

        private readonly SignalLimits _limits;
        private int _completeAt;

        // The last sample before the jump, or before the test before. Slopes are taken from here.
        private int _anchorCode;
        private int _anchorAtMs;
        private bool _hasAnchor;

        public SampleRun(SignalLimits limits)
        {
            _limits = limits;
        }

        /// <summary>Notes a sample that is on the track.</summary>
        public void Note(int code, int nowMs)
        {
            Step = code - Code;
            StepMs = nowMs - AtMs;
            Code = code;
            AtMs = nowMs;
        }

        /// <summary>Starts a run at the latest sample, which the next one leaves with a jump.</summary>
        public void BeginAtJump()
        {
            Anchor(Code, AtMs);
            Begin(1, SamplesToSettle + 1);
        }

        /// <summary>Starts a run at the sample that followed a test.</summary>
        /// <param name="waitsToSettle">False if the signal is known to be on the move, so that waiting gains nothing.</param>
        public void BeginAfterTest(bool waitsToSettle)
        {
            Anchor(Code - Step, AtMs - StepMs);
            _hasAnchor = !HadImpossibleStep;
            Begin(1, waitsToSettle ? SamplesToSettle : LeastSamples);
        }

        public void BeginAfterGap(bool keepsAnchor)
        {
            _hasAnchor &= keepsAnchor;
            Begin(0, SamplesToSettle);
        }

        public void Add(int code, int nowMs, float gateCounts)
        {
            EarlierStep = Step;
            Note(code, nowMs);
            if (Count++ == 0)
            {
                Step = 0;
            }

            if (Count == 1 || StepMs < 1)
            {
                StepMs = 1;
            }

            StepIsImpossible = !_limits.IsPossible(code - Step, code, StepMs, gateCounts);
            TurnedSharply |= StepIsImpossible && (Step > 0 ? -EarlierStep : EarlierStep) > SignalLimits.MostNoiseStep;
            int sinceAnchorMs = nowMs - _anchorAtMs;
            HadImpossibleStep |= StepIsImpossible || (_hasAnchor && sinceAnchorMs < OldestAnchorMs && !_limits.IsPossible(_anchorCode, code, sinceAnchorMs, gateCounts));
        }

        /// <summary>The latest sample was back on the track, so a jump that follows has all its settling before it.</summary>
        public void Extend() => _completeAt = Count + SamplesToSettle;

        /// <summary>Whether the latest sample is as good a one to test as any that will follow.</summary>
        public bool IsComplete(float gateCounts) =>
            Count >= _completeAt || (Count >= _completeAt - LeastSamples && Count >= LeastSamples && FloatMath.Abs(Step) <= gateCounts);

        /// <summary>Whether it has gone on for longer than any step takes.</summary>
        public bool IsOverdue => Count > _completeAt + 1;

        /// <summary>The slope up to the sample before the latest, counting only what is more than noise.</summary>
        public float EarlierSlopePerMs(float noiseCounts)
        {
            int moved = Code - Step - _anchorCode;
            int elapsedMs = AtMs - StepMs - _anchorAtMs;
            float counts = FloatMath.Max(FloatMath.Abs(moved) - noiseCounts, 0);
            return !_hasAnchor || HadImpossibleStep || elapsedMs <= 0 ? 0 : (moved < 0 ? -counts : counts) / elapsedMs;
        }

        private void Anchor(int code, int atMs)
        {
            _anchorCode = code;
            _anchorAtMs = atMs;
            _hasAnchor = true;
        }

        private void Begin(int count, int completeAt)
        {
            Count = count;
            _completeAt = completeAt;
            HadImpossibleStep = TurnedSharply = false;
        }
    }
}

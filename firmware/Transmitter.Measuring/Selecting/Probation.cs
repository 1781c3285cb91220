using OpenRtd.Basics;
using OpenRtd.Diagnostics;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// Keeps an input that has failed out of the output until it has run well for a while, and agrees with the one in use.
    /// It may have been replaced by a probe that is still cold. The sooner it failed again, the longer is that while.
    /// </summary>
    internal sealed class Probation
    {
        private const int LeastSeconds = 10;
        private const int MostSeconds = 640;

        // A failure within this time of being taken back doubles the wait.
        private const int RelapseSeconds = 60;

        // A probe that only passes through the right temperature does not agree for so long.
        private const int SecondsToAgree = 3;

        private readonly Settling _settling = new();
        private State _state;
        private int _waitSeconds = LeastSeconds / 2;

        // Since the last failure, or since it was taken back.
        private int _goodSeconds;
        private int _agreedSeconds;

        private enum State
        {
            Trusted,

            /// <summary>It has failed, and has not agreed since. That leads to Waiting.</summary>
            Unproven,

            /// <summary>It has agreed, so if the two part now, either may be at fault. Its time leads to Trusted.</summary>
            Waiting,
        }

        public bool IsOn => _state != State.Trusted;

        /// <summary>Whether it has come back far from the sensor in use. It then cannot stand in for that.</summary>
        public bool Disagrees { get; private set; }

        /// <summary>Whether it disagrees, and is getting no nearer.</summary>
        public bool HasSettledApart => _state == State.Unproven && _settling.HasSettled;

        /// <summary>Whether a disagreement may only mean that it is still warming up.</summary>
        public bool IsSettling => _state == State.Unproven && !_settling.HasSettled;

        /// <summary>Call it whenever the input is found to have a failure.</summary>
        public void Begin()
        {
            if (_state == State.Trusted)
            {
                bool isRelapse = _goodSeconds <= RelapseSeconds;
                _waitSeconds = isRelapse ? (int)FloatMath.Min(2 * _waitSeconds, MostSeconds) : LeastSeconds;
            }

            _state = State.Unproven;
            _goodSeconds = 0;
            _agreedSeconds = 0;
            _settling.NoteFailure();
        }

        public void End()
        {
            if (IsOn)
            {
                _state = State.Trusted;
                _goodSeconds = 0;
                Disagrees = false;
                _settling.Forget();
            }
        }

        public void NoteDoubts(Doubts doubts)
        {
            doubts.Set(Doubt.OnProbation, IsOn);
            doubts.Set(Doubt.Disagrees, Disagrees);
        }

        public void Recall(Doubts doubts)
        {
            if (doubts.Has(Doubt.OnProbation))
            {
                Begin();
                Disagrees = doubts.Has(Doubt.Disagrees);
            }
        }

        /// <summary>Takes the first value after a failure, as the other sensor may fail before a second is over.</summary>
        public void NoteReturn(bool agrees) => Disagrees = _state == State.Unproven && !agrees;

        /// <summary>Takes a second in which it ran beside the sensor in use.</summary>
        public void Compare(bool agrees, float distance)
        {
            _agreedSeconds = agrees ? _agreedSeconds + 1 : 0;
            if (_state != State.Unproven)
            {
                return;
            }

            Disagrees = !agrees;
            _settling.CountSecond(distance);
            if (_agreedSeconds >= SecondsToAgree)
            {
                _state = State.Waiting;
                _settling.Forget();
            }
        }

        public void CountSecond()
        {
            if (_goodSeconds <= MostSeconds)
            {
                _goodSeconds++;
            }

            if (_state == State.Waiting && _goodSeconds > _waitSeconds && _agreedSeconds >= SecondsToAgree)
            {
                End();
            }
        }
    }
}

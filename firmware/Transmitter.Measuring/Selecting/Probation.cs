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

        // A probe has settled once its distance shrinks by less than this from one span to the next. One in a heavy well takes off more.
        private const int SpanSeconds = 20;
        private const float SettledShare = 0.98f;

        private int _waitSeconds = LeastSeconds / 2;
        private int _goodSeconds;
        private int _agreedSeconds;
        private int _spanSeconds;
        private float _spanSum;
        private float _lastSpanSum;

        public bool IsOn { get; private set; }

        /// <summary>Whether it was far from the sensor in use when they were last compared. It then cannot stand in for that.</summary>
        public bool Disagrees { get; private set; }

        /// <summary>Whether it disagrees, and is getting no nearer.</summary>
        public bool HasSettledApart { get; private set; }

        /// <summary>Call it whenever the input is found to have a failure.</summary>
        public void Begin()
        {
            if (!IsOn)
            {
                bool isRelapse = _goodSeconds <= _waitSeconds + RelapseSeconds;
                _waitSeconds = isRelapse ? (int)FloatMath.Min(2 * _waitSeconds, MostSeconds) : LeastSeconds;
            }

            IsOn = true;
            _goodSeconds = 0;
            _agreedSeconds = 0;
            ForgetSettling();
        }

        public void End()
        {
            IsOn = false;
            Disagrees = false;
            ForgetSettling();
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
        public void NoteReturn(bool agrees) => Disagrees = !agrees;

        /// <summary>Takes a second in which it ran beside the sensor in use.</summary>
        public void Compare(bool agrees, float distance)
        {
            Disagrees = !agrees;
            _agreedSeconds = agrees ? _agreedSeconds + 1 : 0;
            if (_agreedSeconds >= SecondsToAgree)
            {
                ForgetSettling();
            }
            else
            {
                FollowSettling(distance);
            }
        }

        public void CountSecond()
        {
            if (_goodSeconds < 2 * MostSeconds)
            {
                _goodSeconds++;
            }

            if (IsOn && _goodSeconds > _waitSeconds && _agreedSeconds >= SecondsToAgree)
            {
                End();
            }
        }

        private void FollowSettling(float distance)
        {
            _spanSum += distance;
            _spanSeconds++;
            if (_spanSeconds == SpanSeconds)
            {
                HasSettledApart = _lastSpanSum > 0 && _spanSum > SettledShare * _lastSpanSum;
                _lastSpanSum = _spanSum;
                _spanSum = 0;
                _spanSeconds = 0;
            }
        }

        private void ForgetSettling()
        {
            HasSettledApart = false;
            _spanSeconds = 0;
            _spanSum = 0;
            _lastSpanSum = 0;
        }
    }
}

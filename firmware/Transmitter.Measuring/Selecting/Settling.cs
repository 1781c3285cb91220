using OpenRtd.Basics;

namespace OpenRtd.Measuring
{
    /// <summary>Tells a probe that is still nearing the process from one that has come to rest apart from it.</summary>
    internal sealed class Settling
    {
        // It has settled once its distance shrinks by less than this from one span to the next. One in a heavy well takes off more.
        private const int SpanSeconds = 20;
        private const float SettledShare = 0.98f;

        // After a dropout the same probe is about where it was, so it does not get its time to settle all over again.
        private const float SameProbeShare = 0.25f;

        private int _spanSeconds;
        private float _spanSum;
        private float _lastSpanSum;
        private float _lastDistance;
        private bool _hasFailed;

        public bool HasSettled { get; private set; }

        public void NoteFailure() => _hasFailed = true;

        /// <param name="distance">From the sensor in use, over this second.</param>
        public void CountSecond(float distance)
        {
            if (_hasFailed && FloatMath.Abs(distance - _lastDistance) > SameProbeShare * distance)
            {
                Forget();
            }

            _hasFailed = false;
            _lastDistance = distance;
            _spanSum += distance;
            _spanSeconds++;
            if (_spanSeconds == SpanSeconds)
            {
                HasSettled = _lastSpanSum > 0 && _spanSum > SettledShare * _lastSpanSum;
                _lastSpanSum = _spanSum;
                _spanSum = 0;
                _spanSeconds = 0;
            }
        }

        public void Forget()
        {
            HasSettled = false;
            _spanSeconds = 0;
            _spanSum = 0;
            _lastSpanSum = 0;
        }
    }
}

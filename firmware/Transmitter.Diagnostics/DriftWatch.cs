using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Diagnostics
{
    /// <summary>
    /// Finds two sensors that disagree. They are not read at the same moments, so it goes by each second's mean difference,
    /// from which noise and ripple drop out. While either has no value, the finding stands as it was.
    /// </summary>
    internal sealed class DriftWatch
    {
        /// <summary>The differences of this second. The caller adds to these itself, as a call would cost more.</summary>
        public float Sum;
        public int Count;

        /// <summary>None, or what the user has chosen that drift is.</summary>
        public Condition Finding;

        private const float ReturnShare = 0.9f;
        private const int SecondsToEnd = 5;

        private Configuration _settings = null!;
        private Condition _action;
        private int _contrarySeconds;
        private bool _wasPositive;

        public void Configure(Configuration settings)
        {
            _settings = settings;
            _action = settings[Key.DriftAction] == 0 ? Condition.Drift : Condition.SensorsDisagree;
            Finding = Finding == Condition.None || settings[Key.DriftLimit] == Setting.Unset ? Condition.None : _action;
        }

        public void CountSecond()
        {
            if (Count == 0)
            {
                return;
            }

            // A fast process puts each of them ahead in turn, and a drift always the same one.
            float size = FloatMath.Abs(Sum / Count), limit = _settings[Key.DriftLimit];
            bool isFound = Finding != Condition.None;
            bool isContrary = isFound ? size < ReturnShare * limit : limit != Setting.Unset && size > limit;
            _contrarySeconds = !isContrary ? 0 : isFound || _wasPositive == Sum > 0 ? _contrarySeconds + 1 : 1;
            _wasPositive = Sum > 0;
            Sum = Count = 0;
            if (_contrarySeconds > (isFound ? SecondsToEnd : _settings[Key.DriftDelay]))
            {
                _contrarySeconds = 0;
                Finding = isFound ? Condition.None : _action;
            }
        }
    }
}

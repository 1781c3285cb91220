using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Diagnostics
{
    /// <summary>Compares each value with the process alarm limits and the recorded extremes.</summary>
    internal sealed class ProcessWatch
    {
        private const float Far = -Setting.Unset;

        private readonly DeviceStatus _status;
        private readonly Extremes _extremes;
        private float _lowLimit = -Far;
        private float _highLimit = Far;
        private float _hysteresis;

        // Between these two nothing changes, so most cycles cost two comparisons.
        private float _quietFrom = Far;
        private float _quietTo;

        public ProcessWatch(DeviceStatus status, Extremes extremes)
        {
            _status = status;
            _extremes = extremes;
        }

        /// <summary>Call it after the extremes were forgotten or loaded.</summary>
        public void LookAfresh() => _quietFrom = Far;

        /// <summary>Without this there are no limits.</summary>
        public void Configure(Configuration settings)
        {
            _lowLimit = settings[Key.LimitLow];
            _highLimit = settings[Key.LimitHigh] == Setting.Unset ? Far : settings[Key.LimitHigh];
            _hysteresis = settings[Key.Hysteresis];
            LookAfresh();
            _status.Replace((_lowLimit == Setting.Unset ? Condition.ProcessLow : 0) | (_highLimit == Far ? Condition.ProcessHigh : 0), Condition.None);
        }

        public void Observe(float value)
        {
            if (value >= _quietFrom && value <= _quietTo)
            {
                return;
            }

            _extremes.Minimum = FloatMath.Min(_extremes.Minimum, value);
            _extremes.Maximum = FloatMath.Max(_extremes.Maximum, value);
            bool low = value < _lowLimit + (_status.Has(Condition.ProcessLow) ? _hysteresis : 0);
            bool high = value > _highLimit - (_status.Has(Condition.ProcessHigh) ? _hysteresis : 0);
            _status.Replace(Condition.ProcessLow | Condition.ProcessHigh, (low ? Condition.ProcessLow : 0) | (high ? Condition.ProcessHigh : 0));
            _quietFrom = FloatMath.Max(_extremes.Minimum, high ? _highLimit - _hysteresis : low ? -Far : _lowLimit);
            _quietTo = FloatMath.Min(_extremes.Maximum, low ? _lowLimit + _hysteresis : high ? Far : _highLimit);
        }
    }
}

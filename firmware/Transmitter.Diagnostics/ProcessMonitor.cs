using OpenRtd.Basics;
using OpenRtd.Settings;

namespace OpenRtd.Diagnostics
{
    /// <summary>Compares each value with the process alarm limits and the recorded extremes.</summary>
    internal sealed class ProcessMonitor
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

        public ProcessMonitor(DeviceStatus status, Extremes extremes)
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
            if (_lowLimit == Setting.Unset)
            {
                _status.Set(Condition.ProcessLow, false);
            }

            if (_highLimit == Far)
            {
                _status.Set(Condition.ProcessHigh, false);
            }
        }

        public void Observe(float value)
        {
            if (value < _quietFrom || value > _quietTo)
            {
                _extremes.Minimum = FloatMath.Min(_extremes.Minimum, value);
                _extremes.Maximum = FloatMath.Max(_extremes.Maximum, value);
                CompareWithLimits(value);
            }
        }

        private void CompareWithLimits(float value)
        {
            bool isLow = value < _lowLimit + (_status.Has(Condition.ProcessLow) ? _hysteresis : 0);
            bool isHigh = value > _highLimit - (_status.Has(Condition.ProcessHigh) ? _hysteresis : 0);
            Condition found = (isLow ? Condition.ProcessLow : Condition.None) | (isHigh ? Condition.ProcessHigh : Condition.None);
            _status.Replace(Condition.ProcessLow | Condition.ProcessHigh, found);
            if (isLow)
            {
                SetQuietBand(-Far, _lowLimit + _hysteresis);
            }
            else if (isHigh)
            {
                SetQuietBand(_highLimit - _hysteresis, Far);
            }
            else
            {
                SetQuietBand(_lowLimit, _highLimit);
            }
        }

        private void SetQuietBand(float from, float to)
        {
            _quietFrom = FloatMath.Max(_extremes.Minimum, from);
            _quietTo = FloatMath.Min(_extremes.Maximum, to);
        }
    }
}

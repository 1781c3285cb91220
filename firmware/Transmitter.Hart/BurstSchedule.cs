using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Ports.Hart
{
    /// <summary>When the burst message is next due on one medium, by its periods and its trigger.</summary>
    internal sealed class BurstSchedule
    {
        private bool _hasSent;
        private int _sentAtMs;
        private float _value;
        private Condition _conditions;

        /// <summary>A change of conditions triggers in every mode, so that no listener keeps a value that has failed.</summary>
        public bool IsDue(Device device, int nowMs, bool ignoresPeriod = false)
        {
            Configuration settings = device.Settings;
            DeviceStatus status = device.Status;
            float seconds = ((nowMs - _sentAtMs) & int.MaxValue) / 1000f;
            if (!_hasSent || (seconds < settings[Key.BurstPeriod] && !ignoresPeriod))
            {
                return !_hasSent;
            }

            return seconds >= settings[Key.BurstMaxPeriod] || status.Conditions != _conditions || (int)settings[Key.BurstTrigger] switch
            {
                0 => true,
                1 => FloatMath.Abs(status.Value - _value) > settings[Key.BurstWindow],
                2 => status.Value > settings[Key.BurstLevel],
                3 => status.Value < settings[Key.BurstLevel],
                _ => status.Value != _value,
            };
        }

        public void NoteSent(DeviceStatus status, int nowMs)
        {
            _hasSent = true;
            _sentAtMs = nowMs;
            _value = status.Value;
            _conditions = status.Conditions;
        }
    }
}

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
        private float _sentValue;
        private Condition _sentConditions;

        /// <summary>A change of conditions triggers in every mode, so that no listener keeps a value that has failed.</summary>
        public bool IsDue(Device device, int nowMs, bool ignoresPeriod = false)
        {
            if (!_hasSent)
            {
                return true;
            }

            Configuration settings = device.Settings;
            float seconds = ((nowMs - _sentAtMs) & int.MaxValue) / 1000f;
            if (seconds < settings[Key.BurstPeriod] && !ignoresPeriod)
            {
                return false;
            }

            return seconds >= settings[Key.BurstMaxPeriod] || device.Status.Conditions != _sentConditions || IsTriggered(settings, device.Status.Value);
        }

        public void NoteSent(DeviceStatus status, int nowMs)
        {
            _hasSent = true;
            _sentAtMs = nowMs;
            _sentValue = status.Value;
            _sentConditions = status.Conditions;
        }

        private bool IsTriggered(Configuration settings, float value) => settings.BurstTrigger switch
        {
            BurstTrigger.Continuous => true,
            BurstTrigger.Window => FloatMath.Abs(value - _sentValue) > settings[Key.BurstWindow],
            BurstTrigger.Rising => value > settings[Key.BurstLevel],
            BurstTrigger.Falling => value < settings[Key.BurstLevel],
            _ => value != _sentValue,
        };
    }
}

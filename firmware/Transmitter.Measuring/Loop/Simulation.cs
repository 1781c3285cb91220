using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Loop
{
    /// <summary>A value that stands in for the measured one, for as long as a loop test lasts. The first failure or restart of the measurement ends it.</summary>
    internal sealed class Simulation
    {
        private readonly DeviceStatus _status;
        private float _level;
        private float _measured;
        private int _endsAtMs;

        public Simulation(DeviceStatus status)
        {
            _status = status;
        }

        /// <summary>With <see cref="Setting.Unset"/> it ends.</summary>
        public void Set(float level, int nowMs)
        {
            // There must be a reading to stand in for.
            if (level != Setting.Unset && !_status.HasValue)
            {
                throw new RefusedException(Refusal.DeviceFault);
            }

            if (_status.Has(Condition.Simulated) && _status.Value == _level)
            {
                _status.Value = _measured;
            }

            _status.Set(Condition.Simulated, level != Setting.Unset);
            _measured = _status.Value;
            _status.Value = level == Setting.Unset ? _measured : _level = level;
            _endsAtMs = nowMs + (LoopOutput.DefaultTestSeconds * 1000);
        }

        /// <summary>Call it before each use of the value while it lasts, as the measurement goes on writing its own.</summary>
        public void Apply(int nowMs)
        {
            if (nowMs - _endsAtMs >= 0 || !_status.HasValue)
            {
                Set(Setting.Unset, nowMs);
            }
            else if (_status.Value != _level)
            {
                _measured = _status.Value;
                _status.Value = _level;
            }
        }
    }
}

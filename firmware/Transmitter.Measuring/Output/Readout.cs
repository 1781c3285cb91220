using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>Damps a value, and puts it into a status, for the loop and the ports to read.</summary>
    internal sealed class Readout
    {
        private readonly DeviceStatus _status;
        private readonly ProcessMonitor _process;
        private readonly Damper _damper = new();

        public Readout(DeviceStatus status, ProcessMonitor process)
        {
            _status = status;
            _process = process;
        }

        /// <summary>The damped value, also while the status shows a simulated one.</summary>
        public float Value => _damper.Value;

        /// <param name="settings">What is now in force.</param>
        /// <param name="startsAfresh">Whether the values so far were worked out otherwise, so that they must not linger.</param>
        /// <param name="nowMs">The time.</param>
        public void Configure(Configuration settings, bool startsAfresh, int nowMs)
        {
            _damper.Configure(settings[Key.Damping], nowMs);
            if (startsAfresh)
            {
                _damper.Forget();
            }
        }

        /// <summary>Call it after the extremes were forgotten or loaded.</summary>
        public void LookAfresh() => _process.LookAfresh();

        public void Take(float value, float ohms, int nowMs)
        {
            _damper.Update(value, ohms, nowMs);
            float damped = _damper.Value;
            _process.Observe(damped);
            _status.Ohms = _damper.Ohms;
            if ((_status.Conditions & Condition.Simulated) == 0)
            {
                _status.Value = damped;
            }
        }
    }
}

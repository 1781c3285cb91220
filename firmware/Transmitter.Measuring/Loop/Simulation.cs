using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Measuring;

namespace OpenRtd.Loop
{
    /// <summary>A value that stands in for the measured one, for as long as a loop test lasts. The first failure or restart of the measurement ends it.</summary>
    internal sealed class Simulation
    {
        private readonly DeviceStatus _status;
        private readonly Readout _measured;
        private int _endsAtMs;

        public Simulation(DeviceStatus status, Readout measured)
        {
            _status = status;
            _measured = measured;
        }

        /// <exception cref="RefusedException">There is no reading to stand in for.</exception>
        public void Start(float level, int nowMs)
        {
            if (!_status.HasValue)
            {
                throw new RefusedException(Refusal.DeviceFault);
            }

            _status.Set(Condition.Simulated, true);
            _status.Value = level;
            _endsAtMs = nowMs + (LoopOutput.DefaultTestSeconds * 1000);
        }

        public void End()
        {
            if (_status.Has(Condition.Simulated))
            {
                _status.Set(Condition.Simulated, false);
                _status.Value = _measured.Value;
            }
        }

        public void EndIfOver(int nowMs)
        {
            if (nowMs - _endsAtMs >= 0 || !_status.HasValue)
            {
                End();
            }
        }
    }
}

using OpenRtd.Diagnostics;
using OpenRtd.Drivers;

namespace OpenRtd.Loop
{
    /// <summary>Writes codes to the DAC, and raises a failure when the DAC or the loop does not follow.</summary>
    internal sealed class LoopMonitor
    {
        /// <summary>The current was too low rather than too high, when it was last found wrong.</summary>
        public bool IsStarved;

        /// <summary>False while it is not yet known which DAC is fitted.</summary>
        public bool ReportsFaults;

        // A slewing current is flagged too, and on a fast ramp at every write. So a flag stops the code from moving further away,
        // and counts only if it outlasts the slew: this is 11 of the board's time constants. Three readings rule out a bit error.
        private const int SettleMs = 40;
        private const int ReadingsToConfirm = 3;

        // At the alarm current the fault vanishes, and trying the signal again puts a wrong current on the loop until it is
        // noticed. So a try waits until the voltage across the transmitter has risen by 1 V, or else for a minute.
        private const int VoltageRiseSteps = 5;
        private const int RetryMs = 60_000;

        private readonly ILoopDac _dac;
        private readonly DeviceStatus _status;
        private bool _troubled;
        private bool _lastWriteFailed;
        private LoopFlow _flagged;
        private int _flaggedCode;
        private int _readings;
        private int _settledAtMs;
        private int _lastVoltage;
        private int _lowestVoltage;
        private int _retryAtMs;

        public LoopMonitor(ILoopDac dac, DeviceStatus status)
        {
            _dac = dac;
            _status = status;
        }

        public void Write(int code, int nowMs)
        {
            if (_troubled)
            {
                code = Restrain(code);
            }

            if (!_dac.Refresh(code, nowMs))
            {
                Fail();
            }
            else if (_troubled || _dac.Flow != LoopFlow.Right)
            {
                Watch(code, nowMs);
            }
        }

        private int Restrain(int code)
        {
            bool movesAway = _flagged == LoopFlow.Low ? code > _flaggedCode : _flagged == LoopFlow.High && code < _flaggedCode;
            return movesAway ? _flaggedCode : code;
        }

        private void Fail()
        {
            _troubled = true;
            _flagged = LoopFlow.Right;
            if (!_lastWriteFailed || !ReportsFaults)
            {
                _lastWriteFailed = true;
                return;
            }

            // Its registers cannot be trusted to make an alarm current. If this frame is lost too, the watchdog does the same.
            _dac.ForceAlarm();
            _status.Milliamps = _dac.AlarmMilliamps;
            _status.Replace(Condition.DacFault | Condition.LoopCurrent, Condition.DacFault);
        }

        private void Watch(int code, int nowMs)
        {
            if (_lastWriteFailed)
            {
                _lastWriteFailed = false;
                _status.Set(Condition.DacFault, false);
            }

            if ((_status.Conditions & Condition.LoopCurrent) != 0)
            {
                AwaitRecovery(nowMs);
                return;
            }

            LoopFlow flagged = _dac.Flow;
            _troubled = flagged != 0;
            _flaggedCode = code;
            if (flagged != _flagged)
            {
                _flagged = flagged;
                _readings = 1;
                _settledAtMs = nowMs + SettleMs;
            }
            else if (flagged != 0 && ++_readings >= ReadingsToConfirm && nowMs - _settledAtMs >= 0)
            {
                IsStarved = (flagged & LoopFlow.Low) != 0;
                _flagged = LoopFlow.Right;
                _readings = 0;
                _lowestVoltage = int.MaxValue;
                _retryAtMs = nowMs + RetryMs;
                _status.Set(Condition.LoopCurrent, true);
            }
        }

        private void AwaitRecovery(int nowMs)
        {
            if (_dac.GuardsTheLoop)
            {
                _status.Set(Condition.LoopCurrent, _dac.Flow != LoopFlow.Right);
                return;
            }

            // The first write is the alarm's own, and the voltage rises while the current falls to it.
            if (_readings++ == 0)
            {
                _settledAtMs = nowMs + (SettleMs / 2);
                _lastVoltage = -VoltageRiseSteps;
            }

            if (nowMs - _settledAtMs < 0)
            {
                return;
            }

            // No CRC guards a reading, so it counts only if the one before it agrees.
            int voltage = _dac.VoltageSteps;
            bool agrees = voltage - _lastVoltage is > -VoltageRiseSteps and < VoltageRiseSteps;
            _lastVoltage = voltage;
            if (agrees && voltage < _lowestVoltage)
            {
                _lowestVoltage = voltage;
            }

            if ((agrees && voltage - _lowestVoltage >= VoltageRiseSteps) || nowMs - _retryAtMs >= 0)
            {
                _status.Set(Condition.LoopCurrent, false);
            }
        }
    }
}

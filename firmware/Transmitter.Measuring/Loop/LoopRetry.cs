namespace OpenRtd.Loop
{
    /// <summary>
    /// Says when to try the signal again on a loop that could not carry it. At the alarm current the fault vanishes, and a try puts a wrong
    /// current on the loop until it is noticed. So a try waits until the voltage across the transmitter has risen by 1 V, or else for a minute.
    /// </summary>
    internal sealed class LoopRetry
    {
        private const int OneVoltSteps = 5;
        private const int LongestWaitMs = 60_000;

        // The voltage rises while the current falls to the alarm.
        private const int AlarmSettleMs = 20;

        // No reading agrees with this.
        private const int NoReading = -OneVoltSteps;

        private bool _alarmIsWritten;
        private int _settledAtMs;
        private int _latestTryMs;
        private int _lastSteps;
        private int _lowestSteps;

        /// <summary>The fault has just been found, and the next write is the alarm.</summary>
        public void Begin(int nowMs)
        {
            _alarmIsWritten = false;
            _latestTryMs = nowMs + LongestWaitMs;
            _lastSteps = NoReading;
            _lowestSteps = int.MaxValue;
        }

        /// <summary>Takes the voltage that came with a write.</summary>
        public bool IsDue(int voltageSteps, int nowMs)
        {
            if (!_alarmIsWritten)
            {
                _alarmIsWritten = true;
                _settledAtMs = nowMs + AlarmSettleMs;
            }

            bool isSettled = nowMs - _settledAtMs >= 0;
            return isSettled && (HasRisen(voltageSteps) || nowMs - _latestTryMs >= 0);
        }

        // No CRC guards a reading, so it counts only if the one before it agrees. A chip that was just reset reads 0.
        private bool HasRisen(int steps)
        {
            bool agrees = steps > 0 && steps - _lastSteps is > -OneVoltSteps and < OneVoltSteps;
            _lastSteps = steps;
            if (agrees && steps < _lowestSteps)
            {
                _lowestSteps = steps;
            }

            return agrees && steps - _lowestSteps >= OneVoltSteps;
        }
    }
}

using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Loop
{
    /// <summary>Turns the status into a current, by NAMUR NE43, and is the only code that talks to the DAC.</summary>
    internal sealed class LoopOutput
    {
        public const float LeastTestMilliamps = 3.3f;
        public const float MostTestMilliamps = 23.5f;
        public const int DefaultTestSeconds = 600;

        public readonly Simulation Simulation;

        /// <summary>When the DAC must next be written, even if there is no new verdict.</summary>
        public int RefreshDueMs;

        private const float LeastSignalMilliamps = 3.8f;
        private const float MostSignalMilliamps = 20.5f;

        // An eighth of the shorter watchdog time. The AD5421's has been seen to expire at a quarter.
        private const int RefreshMs = 50;

        private readonly DeviceStatus _status;
        private readonly ILoopDac _ad5421;
        private readonly ILoopDac _dac161S997;
        private ILoopDac _dac;
        private LoopMonitor _monitor;
        private Configuration _settings = null!;
        private float _lrv;
        private float _milliampsPerUnit;
        private LoopScale _scale = null!;
        private int _alarmAtMs;
        private Output _output = Output.LowAlarm;
        private float _testMilliamps;
        private float _heldMilliamps;
        private int _testEndsAtMs;
        private Condition _failuresBeforeTest;

        public LoopOutput(ILoopDac ad5421, ILoopDac dac161S997, DeviceStatus status)
        {
            _status = status;
            Simulation = new Simulation(status);
            _dac = _ad5421 = ad5421;
            _dac161S997 = dac161S997;
            _monitor = new LoopMonitor(_dac, status);
        }

        /// <summary>Whether the loop keeps its last good value in spite of a failure.</summary>
        public bool IsHoldingOff => _output == Output.HoldOff;

        /// <summary>The value's place in the range, without limits. Meaningless unless the status has a value.</summary>
        public float Percent => (_status.Value - _lrv) * _milliampsPerUnit * (100f / 16);

        public int DacRecoveries => _ad5421.Recoveries + (_dac161S997 == _ad5421 ? 0 : _dac161S997.Recoveries);

        public int MsSinceWrite(int nowMs) => nowMs - RefreshDueMs + RefreshMs;

        /// <summary>The first settings are a stand-in until the stored ones are loaded, and do not say which DAC is fitted.</summary>
        public void Configure(Configuration settings, int nowMs)
        {
            RefreshDueMs = nowMs;

            // What the loop holds if this change restarts the measurement: the signal under the settings being replaced.
            if (!_status.Has(Condition.Reconfiguring) && !IsHoldingOff)
            {
                _heldMilliamps = Clamp(4 + ((_status.Value - _lrv) * _milliampsPerUnit));
            }

            _lrv = settings[Key.Lrv];
            _milliampsPerUnit = 16 / (settings[Key.Urv] - _lrv);
            if (settings[Key.LoopMode] == 0)
            {
                _status.Set(Condition.LoopTest, false);
            }

            _status.Set(Condition.Multidrop, settings[Key.LoopMode] == 0);
            Use(settings[Key.Dac] == 0 ? _ad5421 : _dac161S997);
            _monitor.ReportsFaults = _settings != null;
            _settings = settings;
            _scale = new LoopScale(settings, _dac);
        }

        /// <summary>Fixes the current. It may start during a failure, as loops are tested without a sensor, but a new failure ends it.</summary>
        public void StartTest(float milliamps, int seconds, int nowMs)
        {
            if (_status.Has(Condition.Multidrop))
            {
                throw new RefusedException("there is no loop test in multidrop: first set loop-mode=analog");
            }

            if (milliamps < LeastTestMilliamps || milliamps > MostTestMilliamps)
            {
                throw new RefusedException(milliamps < LeastTestMilliamps ? Refusal.TooLow : Refusal.TooHigh, "current is out of range: use 3.3 to 23.5");
            }

            _testMilliamps = milliamps;
            _testEndsAtMs = nowMs + (seconds * 1000);
            _failuresBeforeTest = _status.Conditions & Condition.AnyFailure;
            _status.Set(Condition.LoopTest, true);
            RefreshDueMs = nowMs;
        }

        public void EndTest(int nowMs)
        {
            _status.Set(Condition.LoopTest, false);
            RefreshDueMs = nowMs;
        }

        /// <summary>Whether a loop test is driving the loop to this current.</summary>
        public bool IsTestingAt(float milliamps) => _status.Has(Condition.LoopTest) && _testMilliamps == milliamps;

        /// <summary>Reads the DAC's registers back, which is too much work for a measurement cycle. The next write acts on it.</summary>
        public void VerifyDac() => _dac.Verify();

        public void Update(int nowMs)
        {
            RefreshDueMs = nowMs + RefreshMs;
            DeviceStatus status = _status;
            float milliamps = 4 + ((status.Value - _lrv) * _milliampsPerUnit);
            if ((status.Conditions & (Condition.NoValue | Condition.LoopTest | Condition.Simulated | Condition.Saturated | Condition.Multidrop)) != 0 || milliamps < 4 || milliamps > 20)
            {
                UpdateOutsideTheSpan(status, nowMs);
                return;
            }

            _output = Output.Signal;
            status.Milliamps = milliamps;
            _monitor.Write((int)((milliamps * _scale.CodesPerMilliamp) + _scale.CodeAtZero), nowMs);
        }

        private static float Clamp(float milliamps) => FloatMath.Max(LeastSignalMilliamps, FloatMath.Min(MostSignalMilliamps, milliamps));

        private void Use(ILoopDac dac)
        {
            if (dac != _dac)
            {
                _dac.ForceAlarm();
                _dac = dac;
                _monitor = new LoopMonitor(dac, _status);
                _status.Replace(Condition.DacFault | Condition.LoopCurrent, Condition.None);
            }
        }

        private void UpdateOutsideTheSpan(DeviceStatus status, int nowMs)
        {
            if (status.Has(Condition.Simulated))
            {
                Simulation.Apply(nowMs);
            }

            float signalMilliamps = 4 + ((status.Value - _lrv) * _milliampsPerUnit);
            float milliamps = Clamp(signalMilliamps);
            status.Set(Condition.Saturated, !status.Has(Condition.NoValue | Condition.Multidrop) && milliamps != signalMilliamps);

            _failuresBeforeTest &= status.Conditions;
            if (nowMs - _testEndsAtMs >= 0 || status.Has(Condition.AnyFailure & ~_failuresBeforeTest))
            {
                status.Set(Condition.LoopTest, false);
            }

            Output output = _output = Choose(nowMs);
            milliamps = output switch
            {
                Output.Signal => milliamps,
                Output.LowAlarm => _settings[Key.AlarmLow],
                Output.HighAlarm => _settings[Key.AlarmHigh],
                Output.Test => _testMilliamps,
                Output.Multidrop => 4,
                _ => _heldMilliamps,
            };
            status.Milliamps = _dac.GuardsTheLoop && status.Has(Condition.LoopCurrent) ? _dac.AlarmMilliamps : milliamps;
            _monitor.Write(_scale.CodeOf(milliamps, output), nowMs);
        }

        private Output Choose(int nowMs)
        {
            DeviceStatus status = _status;
            // A loop that lacks the voltage for the signal lacks it for the high alarm too. A DAC that goes to its alarm
            // by itself keeps getting the current that is wanted, as only trying that shows when the loop can carry it.
            if (status.Has(_dac.GuardsTheLoop ? Condition.DacFault : Condition.LoopCurrent | Condition.DacFault))
            {
                return status.Has(Condition.LoopCurrent) && !_monitor.IsStarved ? Output.HighAlarm : Output.LowAlarm;
            }

            if (status.Has(Condition.Multidrop | Condition.LoopTest))
            {
                return status.Has(Condition.Multidrop) ? Output.Multidrop : Output.Test;
            }

            if (!status.Has(Condition.AnyFailure & ~Condition.LoopCurrent))
            {
                return status.Has(Condition.Reconfiguring) ? Output.Reconfiguring : Output.Signal;
            }

            if (HoldsOff(nowMs))
            {
                return Output.HoldOff;
            }

            return _settings[Key.Alarm] == 0 && !status.Has(Condition.Starting) ? Output.HighAlarm : Output.LowAlarm;
        }

        // Only a loop that carried a good signal a moment ago has one to keep.
        private bool HoldsOff(int nowMs)
        {
            if (_output == Output.Signal)
            {
                _alarmAtMs = nowMs + (int)(_settings[Key.HoldOff] * 1000);
                _heldMilliamps = _status.Milliamps;
            }

            bool holds = (_output == Output.Signal || _output == Output.HoldOff) && nowMs - _alarmAtMs < 0 && !_status.Has(Condition.AnyFailure & ~Condition.AnyMeasurement);
            if (holds && _alarmAtMs - RefreshDueMs < 0)
            {
                RefreshDueMs = _alarmAtMs;
            }

            return holds;
        }
    }
}

using OpenRtd.Diagnostics;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>Polls two inputs in turn, and takes what they find through the <see cref="Selector"/> to the device's readout.</summary>
    internal sealed class TwoInputs
    {
        public readonly Selector Selector = new();

        // A value made of both gets no more writes of the DAC than that of one input would.
        private const int LeastUpdateMs = 14;

        private readonly Measurement[] _inputs;
        private readonly DeviceStatus _firstStatus;
        private readonly DeviceStatus _secondStatus;
        private readonly DeviceStatus _status;
        private readonly Readout _readout;

        // Each sensor's own value is only shown. The loop's is damped once, after the selector.
        private readonly Readout[] _shown;
        private readonly GlitchMonitor[] _glitches;
        private Condition _firstSeen;
        private Condition _secondSeen;
        private bool _hasRecalled;
        private int _turn;
        private int _updatedAtMs;

        public TwoInputs(Measurement[] inputs, DeviceStatus status, Readout readout, History history)
        {
            _inputs = inputs;
            _firstStatus = inputs[0].Status;
            _secondStatus = inputs[1].Status;
            _status = status;
            _readout = readout;
            _shown = new[] { ReadoutOf(_firstStatus, history.Extremes[1]), ReadoutOf(_secondStatus, history.Extremes[2]) };
            _glitches = new[] { new GlitchMonitor(_firstStatus), new GlitchMonitor(_secondStatus) };
            Selector.Adopt(status.Conditions & Inputs.Conditions);
        }

        public bool IsTesting => _inputs[0].IsTesting || _inputs[1].IsTesting;

        /// <summary>Call it after the inputs have been given the same settings.</summary>
        public void Configure(Configuration settings, bool startsAfresh, int nowMs)
        {
            _shown[0].Configure(settings, startsAfresh, nowMs);
            _shown[1].Configure(settings, startsAfresh, nowMs);
            Selector.Configure(settings);
            Choose(nowMs);
        }

        /// <summary>Until this, there is no value: the stored findings may say that one of the two must not be used.</summary>
        public void Recall(Doubts[] doubts, int nowMs)
        {
            _hasRecalled = true;
            Selector.Recall(doubts[0], doubts[1]);
            Choose(nowMs);
        }

        public void EndDisagreement(int nowMs)
        {
            Selector.EndDisagreement();
            Choose(nowMs);
        }

        public void LookAfresh()
        {
            _shown[0].LookAfresh();
            _shown[1].LookAfresh();
        }

        /// <summary>The input that did not have the last result goes first, so neither can keep the other waiting.</summary>
        public Progress Poll(int nowMs)
        {
            int input = _turn;
            Progress progress = _inputs[input].Poll(nowMs);
            if (progress == Progress.Idle)
            {
                input = 1 - input;
                progress = _inputs[input].Poll(nowMs);
            }

            if (progress == Progress.Idle)
            {
                return progress;
            }

            _turn = 1 - input;
            return progress == Progress.Worked ? progress : Take(input, progress, nowMs);
        }

        public void CountSecond(int nowMs)
        {
            _glitches[0].CountSecond(_inputs[0].Glitches, 0);
            _glitches[1].CountSecond(_inputs[1].Glitches, 0);
            Selector.CountSecond();
            Choose(nowMs);
        }

        private static Readout ReadoutOf(DeviceStatus status, Extremes extremes) => new(status, new ProcessMonitor(status, extremes));

        private Progress Take(int input, Progress progress, int nowMs)
        {
            Measurement measurement = _inputs[input];
            float value = measurement.Value;
            float ohms = measurement.Ohms;
            if (progress == Progress.Value)
            {
                _shown[input].Take(value, ohms, nowMs);
            }

            bool isCarried = Selector.TakeValue(input, value, ohms);
            if (_firstStatus.Conditions != _firstSeen || _secondStatus.Conditions != _secondSeen)
            {
                return Choose(nowMs);
            }

            if (!isCarried)
            {
                return Progress.Worked;
            }

            Progress outcome = Publish(nowMs);
            if ((uint)(nowMs - _updatedAtMs) < LeastUpdateMs)
            {
                return Progress.Worked;
            }

            _updatedAtMs = nowMs;
            return outcome;
        }

        private Progress Choose(int nowMs)
        {
            if (!_hasRecalled)
            {
                return Progress.Worked;
            }

            _firstSeen = _firstStatus.Conditions;
            _secondSeen = _secondStatus.Conditions;
            Selector.TakeConditions(_firstSeen, _secondSeen);
            _status.Replace(Inputs.Conditions, Selector.Conditions);
            return Publish(nowMs);
        }

        private Progress Publish(int nowMs)
        {
            if ((_status.Conditions & Condition.AnyMeasurement) != 0)
            {
                _status.Ohms = Selector.Ohms;
                return Progress.Failure;
            }

            _readout.Take(Selector.Value, Selector.Ohms, nowMs);
            return Progress.Value;
        }
    }
}

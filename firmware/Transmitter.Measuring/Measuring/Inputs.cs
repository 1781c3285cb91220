using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// The one or two inputs that are in use. A lone input reports straight to the device's status, which costs its cycle nothing.
    /// Two each have a status of their own, and a <see cref="Measuring.Selector"/> after them.
    /// </summary>
    internal sealed class Inputs
    {
        /// <summary>What the device's status owes to its inputs.</summary>
        public const Condition Conditions = Condition.AnyMeasurement | Condition.Noisy | Condition.LeadResistance | Condition.SensorFailed | Condition.Drift;

        /// <summary>Another array takes its place when their number changes. It is empty until the settings are there.</summary>
        public Measurement[] All = new Measurement[0];

        /// <summary>Null with one input.</summary>
        public Selector? Selector;

        private readonly Hardware _hardware;
        private readonly DeviceStatus _status;
        private readonly History _history;
        private readonly ProcessWatch _watch;

        public Inputs(Hardware hardware, DeviceStatus status, History history)
        {
            _hardware = hardware;
            _status = status;
            _history = history;
            _watch = new ProcessWatch(status, history.Extremes[0]);
        }

        /// <summary>How many glitches there have been since the inputs were last made.</summary>
        public int Glitches => All[0].Guard.Jumps.Glitches + (Selector == null ? 0 : All[1].Guard.Jumps.Glitches);

        /// <summary>Takes new settings, with which the measurement may start afresh.</summary>
        /// <param name="settings">What is now in force.</param>
        /// <param name="conversion">Their curve.</param>
        /// <param name="scales">One for each input, or null to go on measuring.</param>
        public void Configure(Configuration settings, Conversion conversion, InputScale[]? scales)
        {
            _watch.Configure(settings);
            if (scales != null && scales.Length != All.Length)
            {
                Make(scales.Length);
            }

            for (int input = 0, nowMs = _hardware.Clock.Milliseconds; input < All.Length; input++)
            {
                All[input].Configure(settings);
                if (scales != null)
                {
                    All[input].Restart(settings, conversion, scales[input], nowMs);
                }
            }

            Selector?.Configure(settings);
        }

        /// <summary>Call it after the extremes were forgotten or loaded.</summary>
        public void LookAfresh()
        {
            _watch.LookAfresh();
            foreach (Measurement input in All)
            {
                input.Watch.LookAfresh();
            }
        }

        /// <summary>Whether the next values would still be in time after a write to flash.</summary>
        public bool CanPause(int nowMs) => All[0].CanPause(nowMs) && (Selector == null || All[1].CanPause(nowMs));

        /// <summary>Brings each next wiring test forward to the next value.</summary>
        public void TestWiringSoon(int nowMs)
        {
            foreach (Measurement input in All)
            {
                input.Tests.Restart(nowMs);
            }
        }

        private void Make(int count)
        {
            if (Selector != null)
            {
                All[1].Converter.Stop();
            }

            _status.Replace(Conditions & ~Condition.AnyMeasurement, Condition.None);
            All = count == 1 ? new[] { new Measurement(0, _hardware.Converter, _status, _watch) } : new[] { OneOfTwo(0, _hardware.Converter), OneOfTwo(1, _hardware.SecondOrAbsent) };
            Selector = count == 1 ? null : new Selector(All[0], All[1], _status, _watch);
        }

        private Measurement OneOfTwo(int input, Max31865 converter)
        {
            var status = new DeviceStatus(_status.Log, input + 1) { Conditions = _status.Conditions & Condition.Starting };
            return new Measurement(input, converter, status, new ProcessWatch(status, _history.Extremes[input + 1]));
        }
    }
}

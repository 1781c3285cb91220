using OpenRtd.Basics;
using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Settings;

namespace OpenRtd.Measuring
{
    /// <summary>
    /// The one or two inputs that are in use, as far as the damped value in the device's status. A lone input reports straight
    /// to that status. Two each have one of their own, and <see cref="TwoInputs"/> after them.
    /// </summary>
    internal sealed class Inputs
    {
        /// <summary>What the device's status owes to its inputs.</summary>
        public const Condition Conditions = Condition.AnyMeasurement | Condition.Noisy | Condition.AnyLead | Condition.SensorFailed | Condition.Drift;

        public readonly Readout Readout;

        private readonly Hardware _hardware;
        private readonly DeviceStatus _status;
        private readonly History _history;
        private readonly ProcessMonitor _process;

        // One of these is there once the settings are, but a lone input not while it is suspended.
        private Measurement? _lone;
        private TwoInputs? _two;
        private bool _hasHistory;
        private int _basicForSeconds;

        public Inputs(Hardware hardware, DeviceStatus status, History history)
        {
            _hardware = hardware;
            _status = status;
            _history = history;
            _process = new ProcessMonitor(status, history.Extremes[0]);
            Readout = new Readout(status, _process);
        }

        /// <summary>Another array takes its place when their number changes. It is empty until the settings are there.</summary>
        public Measurement[] All { get; private set; } = new Measurement[0];

        /// <summary>Null with one input.</summary>
        public Selector? Selector => _two?.Selector;

        /// <summary>How many glitches there have been since the inputs were last made.</summary>
        public int Glitches => All[0].Glitches + (_two == null ? 0 : All[1].Glitches);

        public bool IsTesting => _lone is { IsTesting: true } || _two is { IsTesting: true };

        /// <summary>Whether the converters are left alone, so that no value can come.</summary>
        public bool IsSuspended { get; private set; }

        private InputScale[] Scales => _two == null ? new[] { All[0].Scale } : new[] { All[0].Scale, All[1].Scale };

        /// <summary>Takes one result, if there is one. After a value or a failure the loop must be updated.</summary>
        public Progress Poll(int nowMs)
        {
            if (_lone is not { } input)
            {
                return _two == null || IsSuspended ? Progress.Idle : _two.Poll(nowMs);
            }

            Progress progress = input.Poll(nowMs);
            if (progress == Progress.Value)
            {
                Readout.Take(input.Value, input.Ohms, nowMs);
            }

            return progress;
        }

        /// <summary>Takes new settings.</summary>
        /// <param name="settings">What is now in force.</param>
        /// <param name="conversion">Their curve.</param>
        /// <param name="scales">One for each input, or null if the values are worked out as before.</param>
        public void Configure(Configuration settings, Conversion conversion, InputScale[]? scales)
        {
            int nowMs = _hardware.Clock.Milliseconds;
            bool areNew = scales != null && scales.Length != All.Length;
            if (areNew)
            {
                Make(scales!.Length, nowMs);
            }

            bool isBasic = settings.HasBasicDiagnostics || _basicForSeconds > 0;
            _status.Set(Condition.BasicDiagnostics, isBasic);
            for (int input = 0; input < All.Length; input++)
            {
                All[input].Configure(settings);
                if (scales != null)
                {
                    All[input].Rescale(new InputBuild(settings, scales[input], testsWiring: !isBasic), conversion, scales[input], nowMs);
                }
            }

            _process.Configure(settings);
            Readout.Configure(settings, startsAfresh: scales != null, nowMs);
            _two?.Configure(settings, startsAfresh: scales != null, nowMs);
            if (areNew && _hasHistory)
            {
                Recall();
                NoteDoubts();
            }
        }

        /// <summary>Has them run with basic diagnostics for so long, whatever the settings say. With 0 that ends.</summary>
        public void RunBasicFor(int seconds, Configuration settings)
        {
            bool changes = (seconds > 0) != (_basicForSeconds > 0) && !settings.HasBasicDiagnostics;
            _basicForSeconds = seconds;
            if (changes)
            {
                Configure(settings, All[0].Conversion, Scales);
            }
        }

        /// <summary>Stops the converters until <see cref="StartAfresh"/>, which must follow at once, as the last value stands meanwhile.</summary>
        public void Suspend()
        {
            foreach (Measurement input in All)
            {
                input.Stop();
            }

            IsSuspended = true;
            _lone = null;
        }

        /// <summary>Stops the converters and forgets the value, as at a start. Suspended inputs stay so until the next call.</summary>
        public void StartAfresh(Configuration settings, bool isSuspended)
        {
            Conversion conversion = All[0].Conversion;
            InputScale[] scales = Scales;
            NoteDoubts();
            All[0].Stop();
            _status.Replace(Condition.AnyMeasurement, Condition.Starting);
            IsSuspended = isSuspended;
            Make(scales.Length, _hardware.Clock.Milliseconds);
            Configure(settings, conversion, scales);
            Recall();
        }

        public void CountSecond(Configuration settings)
        {
            if (_basicForSeconds > 0)
            {
                RunBasicFor(_basicForSeconds - 1, settings);
            }

            NoteDoubts();
        }

        /// <summary>Takes up the stored extremes and doubts. Call it once the history is loaded.</summary>
        public void Recall()
        {
            _hasHistory = true;
            LookAfresh();
            for (int input = 0; input < All.Length; input++)
            {
                All[input].Leads.Recall(_history.Doubts[input]);
                All[input].ReportLeads();
            }

            _two?.Recall(_history.Doubts, _hardware.Clock.Milliseconds);
        }

        /// <summary>Brings the history's doubts up to date.</summary>
        public void NoteDoubts()
        {
            Doubts[] doubts = _history.Doubts;
            doubts[0].Findings = Doubt.None;
            doubts[1].Findings = Doubt.None;
            for (int input = 0; input < All.Length; input++)
            {
                All[input].Leads.NoteDoubts(doubts[input]);
            }

            Selector?.NoteDoubts(doubts[0], doubts[1]);
        }

        /// <summary>The user accepts both sensors as they are now.</summary>
        public void EndDisagreement() => _two?.EndDisagreement(_hardware.Clock.Milliseconds);

        /// <summary>The user accepts the leads as they are now.</summary>
        public void AcceptLeads()
        {
            foreach (Measurement input in All)
            {
                input.Leads.AcceptChange();
                input.ReportLeads();
            }

            _status.Set(Condition.LeadChanged, false);
        }

        /// <summary>Call it after the extremes were forgotten.</summary>
        public void LookAfresh()
        {
            Readout.LookAfresh();
            _two?.LookAfresh();
        }

        /// <summary>Whether a write to flash may start, which it can for so long after each input's value.</summary>
        public bool CanPause(int withinMs, int nowMs) => All[0].CanPause(withinMs, nowMs) && (_two == null || All[1].CanPause(withinMs, nowMs));

        /// <summary>Brings each next wiring test forward to the next value.</summary>
        public void TestWiringSoon(int nowMs)
        {
            foreach (Measurement input in All)
            {
                input.TestWiringSoon(nowMs);
            }
        }

        /// <summary>Lets two inputs be compared, and one that has recovered be taken back.</summary>
        public void CompareSensors(int nowMs) => _two?.CountSecond(nowMs);

        private void Make(int count, int nowMs)
        {
            if (_two != null)
            {
                All[1].Stop();
            }

            _status.Replace(Conditions & ~Condition.AnyMeasurement, Condition.None);
            if (count == 1)
            {
                All = new[] { new Measurement(0, _hardware.Converter, _status, nowMs) };
                _lone = IsSuspended ? null : All[0];
                _two = null;
            }
            else
            {
                All = new[] { OneOfTwo(0, _hardware.Converter, nowMs), OneOfTwo(1, _hardware.SecondOrAbsent, nowMs) };
                _lone = null;
                _two = new TwoInputs(All, _status, Readout, _history);
            }
        }

        private Measurement OneOfTwo(int input, Max31865 converter, int nowMs)
        {
            var status = new DeviceStatus(_status.Log, input + 1) { Conditions = _status.Conditions & Condition.Starting };
            return new Measurement(input, converter, status, nowMs);
        }
    }
}

using System;
using OpenRtd.Basics;
using OpenRtd.Drivers;
using OpenRtd.Loop;
using OpenRtd.Measuring;
using OpenRtd.Ports;
using OpenRtd.Settings;

namespace OpenRtd
{
    /// <summary>The whole firmware. Construct it, then call <see cref="Poll"/> for ever from one thread.</summary>
    public sealed class Transmitter
    {
        /// <summary>The firmware's version, as the console and the field protocols report it.</summary>
        public const string Version = Release.Version;

        internal readonly Device Device;
        internal readonly FieldPort FieldPort;

        // 23 characters reach the console in this time.
        private const int ServicePeriodMs = 2;

        // A wiring test is a chain of short waits, and a watch wants a fault cycle every millisecond.
        // On a slow processor each chore leaves a hole in it, so there this is doubled, unless a second input leaves the ports too little time.
        private const int ServicePeriodInTestMs = 12;

        private const int TicksPerSecond = 5;
        private const int TickMs = 1000 / TicksPerSecond;

        // A tick gives way to a wiring test or a field port for this long.
        private const int LatestTickMs = 50;

        // Even a converter that has failed reports that once a pulse.
        private const int LongestSilenceMs = 2000;

        // A write to flash may take 100 ms, which must not come on top of another wait for the DAC.
        private const int FreshDacMs = 25;

        private readonly Board _board;
        private readonly IClock _clock;
        private readonly Max31865 _converter;
        private readonly LoopOutput _loop;
        private readonly Consoles _consoles;

        // The device's inputs, kept at hand. The first is null until the settings are there.
        private Measurement? _first;
        private Measurement? _second;
        private Selector? _selector;

        // Those at the loop's last refresh. New ones may have to be written to the DAC, which with two inputs is a slice of its own.
        private Configuration? _loopSettings;
        private int _serviceDueMs;
        private int _tickDueMs;
        private int _ticks;
        private int _heardAtMs;
        private bool _choresAreNext;
        private bool _secondIsOwedATurn;
        private bool _isConsolesTurn;
        private bool _hasRestarted;

        /// <summary>The first polls load the settings and start the converter. The loop stays in its low alarm until the first valid reading.</summary>
        public Transmitter(Board board)
        {
            _board = board;
            _clock = board.Hardware.Clock;
            _converter = board.Hardware.Converter;
            Device = new Device(board.Hardware);
            _loop = Device.Loop;
            FieldPort = new FieldPort(board, Device);
            _consoles = new Consoles(board, Device, FieldPort.Hart.Tunnel);
            _serviceDueMs = _heardAtMs = _clock.Milliseconds;
            _tickDueMs = _serviceDueMs + TickMs;
        }

        /// <summary>Whether the console sends typed characters back. It does from the start.</summary>
        public bool Echo
        {
            get => _consoles.Local.Echo;
            set => _consoles.Local.Echo = value;
        }

        /// <summary>Whether settings or counters are being loaded, checked or stored. <see cref="Serve()"/> brings that to an end.</summary>
        public bool IsWorking => Device.HasWork && !_hasRestarted;

        /// <summary>Whether the console is running selftest, which <see cref="Serve()"/> cannot finish unless time passes.</summary>
        public bool IsTestingItself => _consoles.AwaitsTime;

        /// <summary>Whether the last poll found work on a port or in the background, or left a value to publish, so that the next may well find more.</summary>
        public bool IsBusy => _clock.Milliseconds - _serviceDueMs >= 0 || _first is { State: InputState.Publishing } || _second is { State: InputState.Publishing };

        /// <summary>
        /// Looks at the converters, and takes one result or does one slice of other work: 4,000 IL instructions at most.
        /// It waits only for a write to flash. Once it has asked the board to restart, it does nothing.
        /// </summary>
        public void Poll()
        {
            int nowMs = _clock.Milliseconds;
            ConverterEvent found = _converter.Poll(nowMs);
            if (found == ConverterEvent.Result && _selector == null)
            {
                // The usual case, without the calls that the others take.
                if (_first!.TakeResult(_heardAtMs = nowMs))
                {
                    _loop.Update(nowMs);
                }
                else
                {
                    Attend(nowMs);
                }
            }
            else if (found != ConverterEvent.None || _first is { State: InputState.Publishing })
            {
                Take(_first!, found, nowMs);
            }
            else if (_second != null && (_second.State == InputState.Publishing || (!_choresAreNext && (found = _second.Converter.Poll(nowMs)) != ConverterEvent.None)))
            {
                Take(_second, found, nowMs);
            }
            else if (nowMs - _serviceDueMs >= 0)
            {
                _secondIsOwedATurn = _choresAreNext;
                _choresAreNext = false;
                bool isTesting = _converter.IsTesting || (_second != null && _second.Converter.IsTesting);
                _serviceDueMs = nowMs + (Serve(nowMs, !isTesting, false) ? 0 : isTesting ? ServiceDelayInTestMs(nowMs) : ServicePeriodMs);
            }
        }

        /// <summary>Does one slice of the work that is not measurement, without waiting for its turn. Returns true if more may be waiting.</summary>
        public bool Serve() => Serve(_clock.Milliseconds, true, true);

        /// <summary>Call it after an exception, before restarting, so that the next start can say why. It does not throw.</summary>
        public void NoteCrash()
        {
            try
            {
                _converter.LeaveRestartCause(RestartCause.Crash);
            }
            catch (Exception)
            {
                // The restart will then be put down to the watchdog.
            }
        }

        /// <summary>Does one slice of the background work, which may change the inputs.</summary>
        internal void Work()
        {
            Device.Work();
            Measurement[] inputs = Device.Inputs.All;
            _first = inputs.Length > 0 ? inputs[0] : null;
            _second = inputs.Length > 1 ? inputs[1] : null;
            _selector = Device.Inputs.Selector;
        }

        private void Take(Measurement input, ConverterEvent found, int nowMs)
        {
            _heardAtMs = nowMs;

            // With None, the input has a result left to publish.
            if (found <= ConverterEvent.Result ? input.TakeResult(nowMs) : input.TakeFault(found, nowMs))
            {
                if (_selector != null && _selector.IsOutOfDate)
                {
                    // Choosing again is a slice of its own.
                    _loop.RefreshDueMs = _serviceDueMs = nowMs - ServicePeriodMs;
                }
                else if (_selector == null || (_selector.Take(input, nowMs) && _loopSettings == Device.Settings))
                {
                    _loop.Update(nowMs);
                }
            }

            // Two inputs can use up a slow processor, and a reply that is on the wire cannot wait for both. Nor may the second wait for ever.
            _secondIsOwedATurn &= input == _first;
            _choresAreNext = input == _first && !_secondIsOwedATurn && nowMs - _serviceDueMs >= ServicePeriodMs;
            Attend(nowMs);
        }

        // A reply that is on the wire cannot wait for a long result and for the slice after it.
        private void Attend(int nowMs)
        {
            if (FieldPort.Need(nowMs) == LinkNeed.Attention)
            {
                FieldPort.Poll(nowMs);
            }
        }

        private int ServiceDelayInTestMs(int nowMs)
        {
            int periodMs = FieldPort.Need(nowMs) == LinkNeed.Attention ? ServicePeriodMs : _second == null && _first!.IsSlow ? 2 * ServicePeriodInTestMs : ServicePeriodInTestMs;
            return _loop.RefreshDueMs - nowMs < periodMs ? _loop.RefreshDueMs - nowMs : periodMs;
        }

        // The most urgent thing that there is to do, and only that.
        private bool Serve(int nowMs, bool mayWork, bool mayBlock)
        {
            if (_hasRestarted)
            {
                return false;
            }

            // The deadline comes first, so the DAC's watchdog is only ever fed a value that is still good, or an alarm.
            if ((_first != null && _first.Supervise(nowMs)) || (_second != null && _second.Supervise(nowMs)) || nowMs - _loop.RefreshDueMs >= 0)
            {
                if (_selector != null && _selector.IsOutOfDate)
                {
                    _selector.Choose();
                }

                _loopSettings = Device.Settings;
                _loop.Update(nowMs);
                return true;
            }

            if (nowMs - _tickDueMs >= 0 && (nowMs - _tickDueMs > LatestTickMs || (mayWork && FieldPort.Need(nowMs) != LinkNeed.Attention)))
            {
                Tick(nowMs);
                return true;
            }

            if (Device.IsLoading)
            {
                return mayWork && WorkIfItMay(nowMs, mayBlock, LinkNeed.None);
            }

            if (FieldPort.Hart.RestartRequested && FieldPort.Need(nowMs) == LinkNeed.None && !Device.HasWork)
            {
                Restart();
                return false;
            }

            return FieldPort.Poll(nowMs) || (mayWork && ServeTheRest(nowMs, mayBlock));
        }

        private bool ServeTheRest(int nowMs, bool mayBlock)
        {
            LinkNeed need = mayBlock ? LinkNeed.None : FieldPort.Need(nowMs);
            if (need == LinkNeed.Attention)
            {
                return true;
            }

            if (Device.HasWork)
            {
                return ((_isConsolesTurn = !_isConsolesTurn) && _consoles.Poll(nowMs)) || WorkIfItMay(nowMs, mayBlock, need);
            }

            return _consoles.Poll(nowMs);
        }

        private bool WorkIfItMay(int nowMs, bool mayBlock, LinkNeed need)
        {
            if (mayBlock || !Device.WritesNext || (need < LinkNeed.NoPause && _loop.MsSinceWrite(nowMs) < FreshDacMs && (Device.IsLoading || Device.Inputs.CanPause(nowMs))))
            {
                Work();
            }

            return true;
        }

        private void Tick(int nowMs)
        {
            _tickDueMs += TickMs;
            _ticks = (_ticks + 1) % (2 * TicksPerSecond);
            if (nowMs - _heardAtMs < LongestSilenceMs || Device.IsLoading)
            {
                _board.Supervisor?.Write((_ticks & 1) != 0);
            }

            // Each of these has a tick to itself.
            switch (Device.IsLoading ? -1 : _ticks % TicksPerSecond)
            {
                case 0:
                    Device.CountSecond();
                    break;
                case 1:
                    _first!.CountSecond();
                    break;
                case 2:
                    _second?.CountSecond();
                    break;
                case 3 when _selector != null:
                    _selector.CountSecond();
                    _loop.RefreshDueMs = nowMs;
                    break;
                case 4:
                    // The write that acts on it can be a long one, so it comes before a reply can start.
                    _loop.VerifyDac();
                    _loop.RefreshDueMs = nowMs;
                    break;
            }
        }

        // The runtime only notes the request, and a further DAC write would undo the alarm that goes with it.
        private void Restart()
        {
            _hasRestarted = true;
            _converter.LeaveRestartCause(RestartCause.Command);
            _board.Restart();
        }
    }
}

using System;
using Config = OpenRtd.Drivers.Max31865Configuration;
using Faults = OpenRtd.Drivers.Max31865Faults;

namespace OpenRtd.Drivers
{
    /// <summary>
    /// The MAX31865 RTD converter. <see cref="Start()"/> programs it, tests the wiring and then converts continuously;
    /// <see cref="Poll"/> advances that without waiting. Page numbers refer to the datasheet, Rev 3.
    /// </summary>
    public sealed class Max31865
    {
        /// <summary>The code of a resistance equal to the reference (p. 19).</summary>
        public const int FullScale = 32768;

        /// <summary>A watch of this length meets every opening of a contact that chatters at 20 Hz or more.</summary>
        public const int FullWatchMs = 53;

        /// <summary>The code of the latest <see cref="ConverterEvent.Result"/>.</summary>
        public int Code;

        /// <summary>What the wiring test found before the current run of conversions.</summary>
        public WiringResult Wiring;

        /// <summary>How often that test saw a fault come or go. <see cref="Wiring"/> is what it saw last.</summary>
        public int WiringChanges;

        /// <summary>Whether that test left over a millisecond between two fault cycles of its watch, as a slow processor does.</summary>
        public bool WatchHadHoles;

        /// <summary>The code of that test's <see cref="LeadTest"/>, or -1 if it had none.</summary>
        public int LeadCode = -1;

        /// <summary>When an ordinary result would have come that covers the same moment.</summary>
        public int LeadAtMs;

        /// <summary>Whether the links are soldered jumpers. The wiring test then cannot look for an extra wire, nor do a <see cref="FilterTest"/>.</summary>
        public bool HasFixedLinks;

        /// <summary>The reference times the input capacitor, in microseconds. The waits for the input to settle follow from it.</summary>
        public int FilterMicroseconds = 100;

        // Each wait is 1 ms longer than needed, as the clock may tick at once.
        private const int SwitchSettleMs = 4; // a photo-MOSFET closes in 2 ms
        private const int SwitchOpenMs = 2; // and opens in 1
        private const int FaultCycleMs = 2; // 600 us (p. 3)
        private const int FirstResultMs = 56; // 66 ms at most (p. 3), which the next one makes up
        private const int LongestResultMs = 23; // 21 ms at most

        // Longer than a contact bounces.
        private const int LastingFaultMs = 15;

        // A watch starts a fault cycle as soon as the last must have ended, and reads the latched bits now and then.
        private const int FaultCycleUs = 650;
        private const int WatchReadMs = 27;

        // Results are 16.7 or 20 ms apart, and on nanoCLR every look at a pin makes garbage.
        private const int QuietMsAt60Hz = 14;
        private const int QuietMsAt50Hz = 17;
        private const int FirstQuietMs = 48;

        // A lead test always has the 60 Hz notch, whose first result takes 52 to 55 ms. So it holds the loop no longer than a watch.
        private const int LeadResultMs = 52;
        private const int LeadTimeoutMs = 57;

        // The middle of a conversion is this much further from its end at 50 Hz.
        private const int LagAt50HzMs = 5;

        private readonly Max31865Bus _bus;
        private readonly IInputPin _dataReady;
        private readonly LeadSwitches _switches;
        private readonly IClock _clock;
        private readonly IFineClock? _fineClock;

        private int _wires;
        private Config _mode;
        private int _quietMs;
        private Step _step;
        private int _dueMs;
        private int _timeoutAtMs;
        private int _overdueAtMs;

        // The wiring test that is running.
        private FilterTest _filterTest;
        private LeadTest _leadTest;
        private bool _followsUp;
        private int _watchMs;
        private int _watchEndsAtMs;
        private int _readAtMs;
        private int _cycleAtUs;

        /// <summary>Takes the bus, the pins and the clock without touching them. The chip starts stopped.</summary>
        public Max31865(ISpiDevice spi, IInputPin dataReady, LeadSwitches switches, IClock clock)
        {
            _bus = new Max31865Bus(spi);
            _dataReady = dataReady;
            _switches = switches;
            _clock = clock;
            _fineClock = clock as IFineClock;
        }

        private enum Step
        {
            Stopped,
            Converting,

            /// <summary>With the links set for one more wire than is configured, the circuit must be open.</summary>
            StartProbe,
            ReadProbe,

            /// <summary>Fault cycles one after the other, with the links as configured.</summary>
            StartWatch,
            ReadFirstCycle,
            ReadNextCycle,

            /// <summary>A pin left the rails in a fault cycle: is it outside them now?</summary>
            CheckRails,
            StartLeadTest,
            ReadLeadTest,

            /// <summary>The links have been closed for a <see cref="FilterTest"/>.</summary>
            OpenLinks,
            RestoreBias,
            StartConverting,
        }

        /// <summary>Whether a wiring test is running, which wants to be polled without delay.</summary>
        public bool IsTesting => _step > Step.Converting;

        // 10.5 and 5 time constants and 1 ms (p. 13, 14), rounded up. The first is also enough for a switch.
        private int BiasSettleMs => (21 * FilterMicroseconds / 2000) + 3;

        private int FaultCycleSettleMs => (FilterMicroseconds / 200) + 3;

        /// <summary>Stops the chip and chooses the hookup (2, 3 or 4) and the mains notch (50 or 60) for the next start.</summary>
        public void Configure(int wires, int mainsHz)
        {
            if (wires < 2 || wires > 4)
            {
                throw new ArgumentOutOfRangeException(nameof(wires));
            }

            if (mainsHz != 50 && mainsHz != 60)
            {
                throw new ArgumentOutOfRangeException(nameof(mainsHz));
            }

            // The notch must not change during continuous conversion (p. 14), so leave that under the old one.
            if (_step != Step.Stopped)
            {
                Stop();
            }

            _wires = wires;
            _quietMs = mainsHz == 50 ? QuietMsAt50Hz : QuietMsAt60Hz;
            _bus.Mode = _mode = (mainsHz == 50 ? Config.Notch50Hz : 0) | (wires == 3 ? Config.ThreeWire : 0);
            _switches.Select(wires);
        }

        /// <summary>Writes every register afresh and begins the wiring test. The first result follows within 85 ms.</summary>
        public void Start()
        {
            Start(0, FilterTest.None);
            _followsUp = false;
        }

        /// <summary>The same, with a longer test. It follows up a fault, until that has lasted or has had time to come again.</summary>
        /// <param name="watchMs">For how long to repeat the fault cycle, every millisecond, or every other without an <see cref="IFineClock"/>.</param>
        /// <param name="filterTest">What to do to the input capacitor after that.</param>
        /// <param name="leadTest">What to convert in between, if the watch has found nothing.</param>
        public void Start(int watchMs, FilterTest filterTest, LeadTest leadTest = LeadTest.None)
        {
            if (_wires == 0)
            {
                throw new InvalidOperationException("Configure the converter before starting it.");
            }

            if (_leadTest != LeadTest.None)
            {
                EndLeadTest();
            }

            _bus.Write(Config.Bias, Config.ClearFaults);
            _bus.WriteThresholds(RestartCause.Watchdog);
            _leadTest = leadTest;
            LeadCode = -1;
            Wiring = WiringResult.Sound;
            WiringChanges = 0;
            WatchHadHoles = false;
            _watchMs = watchMs;
            _followsUp = true;
            _filterTest = HasFixedLinks ? FilterTest.None : filterTest;
            _switches.Link(HasFixedLinks ? _wires : _wires + 1);
            Wait(_wires < 4 && !HasFixedLinks ? Step.StartProbe : Step.StartWatch, BiasSettleMs);
        }

        /// <summary>Reads the latest result into <see cref="Code"/> once more, as the bus has no checksum.</summary>
        public ConverterEvent Reread() => ReadResult();

        /// <summary>Ends conversion and turns the excitation off.</summary>
        public void Stop()
        {
            _bus.Write(0, 0);
            _step = Step.Stopped;
        }

        /// <summary>Why the processor started. Call it before the first <see cref="Start()"/>.</summary>
        public RestartCause ReadRestartCause() => _bus.ReadRestartCause();

        /// <summary>Stops the chip, and leaves it a note for <see cref="ReadRestartCause"/>.</summary>
        public void LeaveRestartCause(RestartCause cause)
        {
            Stop();
            _bus.WriteThresholds(cause);
        }

        /// <summary>Takes the next step, if one is due.</summary>
        public ConverterEvent Poll(int nowMs)
        {
            if (nowMs - _dueMs < 0)
            {
                return ConverterEvent.None;
            }

            if (_step != Step.Converting)
            {
                return TestWiring(nowMs);
            }

            if (!_dataReady.IsHigh)
            {
                _dueMs = nowMs + _quietMs;
                _timeoutAtMs = nowMs + LongestResultMs;
                return ReadResult();
            }

            _dueMs = nowMs + 1;
            if (nowMs - _timeoutAtMs < 0)
            {
                return ConverterEvent.None;
            }

            // A pause before the last read may have used up the time, so the wait starts over once, with the clock read afresh.
            if (_overdueAtMs != _timeoutAtMs)
            {
                _overdueAtMs = _timeoutAtMs = _clock.Milliseconds + LongestResultMs;
                return ConverterEvent.None;
            }

            ConverterEvent cause = ReadResult();
            return cause == ConverterEvent.Result ? Abort(ConverterEvent.Stalled) : cause;
        }

        private ConverterEvent TestWiring(int nowMs)
        {
            switch (_step)
            {
                case Step.StartProbe:
                    StartFaultCycles(Step.ReadProbe, 0);
                    break;

                case Step.StartWatch:
                    _watchEndsAtMs = _clock.Milliseconds + _watchMs;
                    StartFaultCycles(Step.ReadFirstCycle, 0);
                    break;

                case Step.ReadProbe or Step.ReadFirstCycle or Step.ReadNextCycle:
                    int nowUs = _fineClock == null ? _cycleAtUs + FaultCycleUs : _fineClock.Microseconds;
                    if (nowUs - _cycleAtUs < FaultCycleUs)
                    {
                        break;
                    }

                    if (nowMs - _readAtMs >= 0)
                    {
                        return ReadFaultCycle();
                    }

                    // One write takes as long to get out as the next, so only a read has to wait from the end of this one.
                    _bus.RepeatWrite();
                    WatchHadHoles |= nowUs - _cycleAtUs > 1000;
                    _cycleAtUs = nowUs;
                    if (_fineClock == null || _readAtMs - nowMs <= 2)
                    {
                        NoteCycle();
                    }

                    break;

                case Step.CheckRails:
                    _bus.Write(Config.Bias, Config.ClearFaults);
                    Wiring = WiringResult.Floating;
                    Wait(Step.StartConverting, 0);
                    return ReadResult() is var outcome && outcome == ConverterEvent.Result ? ConverterEvent.None : outcome;

                case Step.StartLeadTest:
                    _bus.Mode = (_mode & Config.ThreeWire) ^ (_leadTest <= LeadTest.PlusDrop ? Config.ThreeWire : 0);
                    _bus.Write(Config.Bias | Config.Continuous, Config.ClearFaults);
                    Wait(Step.ReadLeadTest, LeadResultMs);
                    _timeoutAtMs = _dueMs + (LeadTimeoutMs - LeadResultMs);
                    break;

                case Step.ReadLeadTest:
                    return ReadLeadTest(nowMs);

                case Step.OpenLinks:
                    _switches.Link(_wires);
                    Wait(Step.RestoreBias, SwitchOpenMs);
                    break;

                case Step.RestoreBias:
                    _bus.Write(Config.Bias, 0);
                    Wait(Step.StartConverting, BiasSettleMs);
                    break;

                case Step.StartConverting:
                    // Bias is set explicitly: continuous mode alone has been seen to leave it off.
                    _bus.Write(Config.Bias | Config.Continuous, Config.ClearFaults);
                    Wait(Step.Converting, FirstQuietMs);
                    _timeoutAtMs = _clock.Milliseconds + FirstResultMs;
                    break;
            }

            return ConverterEvent.None;
        }

        private void StartFaultCycles(Step next, int forMs)
        {
            // A clear is ignored in the same write as a fault cycle (p. 14).
            if (next != Step.ReadNextCycle || Wiring != WiringResult.Sound)
            {
                _bus.Write(Config.Bias, Config.ClearFaults);
            }

            _bus.Write(Config.Bias, Config.AutomaticFaultCycle);
            NoteCycle();
            _readAtMs = _clock.Milliseconds + forMs;
            _step = next;
        }

        private void NoteCycle()
        {
            if (_fineClock != null)
            {
                _cycleAtUs = _fineClock.Microseconds;
            }
            else
            {
                _dueMs = _clock.Milliseconds + FaultCycleMs;
            }
        }

        private ConverterEvent ReadFaultCycle()
        {
            if (!_bus.Read())
            {
                return Abort(ConverterEvent.BadReadback);
            }

            int faults = _bus.Registers[Max31865Bus.FaultWord];
            if ((faults & (int)Faults.OutsideRails) != 0)
            {
                _switches.Link(_wires);
                Wait(Step.CheckRails, SwitchSettleMs);
            }
            else if (_step != Step.ReadNextCycle && !_dataReady.IsHigh)
            {
                return Abort(ConverterEvent.Stalled);
            }
            else if (_step == Step.ReadProbe)
            {
                Wiring = (faults & (int)Faults.RefInHigh) != 0 ? WiringResult.Sound : WiringResult.ExtraWire;
                _switches.Link(_wires);
                Wait(Step.StartWatch, SwitchSettleMs);
            }
            else
            {
                Watch((faults & (int)(Faults.RefInLowWhenOpen | Faults.RtdInLowWhenOpen)) != 0 ? WiringResult.Grounded
                    : (faults & (int)Faults.RefInHigh) != 0 ? WiringResult.NoCurrent : WiringResult.Sound);
            }

            return ConverterEvent.None;
        }

        private void Watch(WiringResult found)
        {
            int nowMs = _clock.Milliseconds;
            if (found == WiringResult.Sound && Wiring == WiringResult.ExtraWire)
            {
                Wait(Step.StartConverting, FaultCycleSettleMs);
                return;
            }

            bool changed = _step == Step.ReadNextCycle && (found == WiringResult.Sound) != (Wiring == WiringResult.Sound);
            WiringChanges += changed ? 1 : 0;
            Wiring = found;
            if (found != WiringResult.Sound && _followsUp && WiringChanges <= 1 && (changed || _step == Step.ReadFirstCycle))
            {
                _watchEndsAtMs = nowMs + LastingFaultMs;
            }
            else if (found == WiringResult.Sound && changed && WiringChanges <= 2)
            {
                _watchEndsAtMs = nowMs + FullWatchMs;
            }

            if (nowMs - _watchEndsAtMs < 0)
            {
                // While there is a fault, each cycle is read, to see whether it lasts.
                int leftMs = _watchEndsAtMs - nowMs;
                StartFaultCycles(Step.ReadNextCycle, found != WiringResult.Sound ? 0 : leftMs < WatchReadMs ? leftMs : WatchReadMs);
            }
            else if (_leadTest != LeadTest.None && found == WiringResult.Sound && WiringChanges == 0)
            {
                _switches.Select(_wires, _leadTest);
                Wait(Step.StartLeadTest, _leadTest == LeadTest.OtherMode ? FaultCycleSettleMs : BiasSettleMs);
            }
            else
            {
                EndTest(FaultCycleSettleMs);
            }
        }

        private ConverterEvent ReadLeadTest(int nowMs)
        {
            if (_dataReady.IsHigh)
            {
                _dueMs = nowMs + 1;
                return nowMs - _timeoutAtMs < 0 ? ConverterEvent.None : Abort(_bus.Read() ? ConverterEvent.Stalled : ConverterEvent.BadReadback);
            }

            // The conversions are stopped before the read, or one more could end after it and pass for a reading.
            int settleMs = _leadTest == LeadTest.OtherMode ? 0 : BiasSettleMs;
            EndLeadTest();
            ConverterEvent outcome = ReadResult();
            if (outcome != ConverterEvent.Result)
            {
                return outcome;
            }

            LeadCode = Code;
            LeadAtMs = nowMs + ((_mode & Config.Notch50Hz) != 0 ? LagAt50HzMs : 0);
            EndTest(settleMs);
            return ConverterEvent.None;
        }

        private void EndLeadTest()
        {
            _bus.Write(Config.Bias, 0);
            _bus.Mode = _mode;
            if (_leadTest != LeadTest.OtherMode)
            {
                _switches.Select(_wires);
            }

            _leadTest = LeadTest.None;
        }

        private void EndTest(int settleMs)
        {
            if (_filterTest != FilterTest.None)
            {
                _bus.Write(_filterTest == FilterTest.Fill ? Config.Bias : 0, 0);
                _switches.Link(2);
                Wait(Step.OpenLinks, SwitchSettleMs);
            }
            else
            {
                Wait(Step.StartConverting, settleMs);
            }
        }

        private ConverterEvent ReadResult()
        {
            // Reading the result releases DRDY (p. 20). After a pause it may have fallen again, but only a stuck one does so twice.
            if (!_bus.Read() || (!_dataReady.IsHigh && !(_bus.Read() && _dataReady.IsHigh)))
            {
                return Abort(_bus.Read() && !_dataReady.IsHigh ? ConverterEvent.Stalled : ConverterEvent.BadReadback);
            }

            ushort[] read = _bus.Registers;
            if ((read[Max31865Bus.FaultWord] & (int)Faults.OutsideRails) != 0)
            {
                return Abort(ConverterEvent.OverVoltage);
            }

            int swapped = read[Max31865Bus.ResultWord];
            Code = ((byte)swapped << 7) | (swapped >> 9);
            return ConverterEvent.Result;
        }

        private ConverterEvent Abort(ConverterEvent cause)
        {
            Stop();
            return cause;
        }

        // The clock is read afresh: a garbage collection since the poll began must not shorten the wait.
        private void Wait(Step next, int durationMs)
        {
            _step = next;
            _dueMs = _clock.Milliseconds + durationMs;
        }
    }
}

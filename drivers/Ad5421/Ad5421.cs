using System;
using Command = OpenRtd.Drivers.Ad5421Command;

namespace OpenRtd.Drivers
{
    /// <summary>
    /// The AD5421 loop DAC, strapped for 3.2 to 24 mA with LDAC low. It powers up at its alarm current of 3.2 mA and
    /// returns there 500 ms after the last frame. Every call feeds that watchdog, so only the code that keeps the current right may call.
    /// </summary>
    public sealed class Ad5421 : ILoopDac
    {
        /// <summary>The current at code 0 (datasheet Rev G, p. 27).</summary>
        public const float ZeroMilliamps = 3.2f;

        /// <summary>The slope of the transfer function.</summary>
        public const float CodesPerMilliamp = 65536 / 20.8f;

        /// <summary>The fault register as it was just before the last code took effect.</summary>
        public Ad5421Faults Faults;

        /// <summary>How often the chip was found reset, upset or timed out, and was programmed again.</summary>
        public int Recoveries;

        // Between calls every frame brings back the fault register. That is switched off to read another register.
        private const int ControlToRun = (int)(Ad5421Control.Watchdog500Ms | Ad5421Control.AdcOn);
        private const int ControlToRead = ControlToRun | (int)Ad5421Control.NoAutomaticFaultReadback;
        private const int NoOffset = 0x8000;
        private const int UnityGain = 0xFFFF;
        private const int MarkerGain = UnityGain - 1;

        // A frame's first word holds the high byte of its data in place, and the second the low byte.
        private const int WatchdogBit = (int)Ad5421Faults.Watchdog;
        private const int UpsetBits = (int)(Ad5421Faults.Watchdog | Ad5421Faults.PacketError);
        private const int BothCurrentBits = (int)(Ad5421Faults.CurrentLow | Ad5421Faults.CurrentHigh);

        // One flipped bit in the control register makes this the watchdog's time.
        private const int LeastTimeoutMs = 50;

        private readonly IWordSpiDevice _spi;
        private readonly ushort[] _reply = new ushort[2];
        private readonly ushort[] _frame = new ushort[2];

        // The frames of a measurement cycle, and the one that ends every read.
        private readonly ushort[] _setDac = new ushort[2];
        private readonly ushort[] _setOffset = Ad5421Frame.Encode(new ushort[2], Command.Offset, NoOffset);
        private readonly ushort[] _setGain = Ad5421Frame.Encode(new ushort[2], Command.Gain, UnityGain);
        private readonly ushort[] _noOperation = Ad5421Frame.Encode(new ushort[2], Command.NoOperation, 0);
        private bool _running;
        private bool _upset;
        private bool _gainsTurn;
        private int _writtenAtMs;

        // The datasheet does not say what ends a forced or a watchdog alarm, and no register shows one. A reset is sure to,
        // but would dip a live loop, so it takes evidence of an alarm. An earlier run may have left one behind.
        private bool _needsReset = true;
        private int _unprovenTimeouts;

        /// <summary>Takes the bus without touching it.</summary>
        public Ad5421(ISpiDevice spi)
        {
            _spi = WordsAsBytes.For(spi, 4);
        }

        float ILoopDac.ZeroMilliamps => ZeroMilliamps;

        float ILoopDac.CodesPerMilliamp => CodesPerMilliamp;

        /// <inheritdoc/>
        public float AlarmMilliamps => ZeroMilliamps;

        /// <inheritdoc/>
        public bool GuardsTheLoop => false;

        /// <inheritdoc/>
        public LoopFlow Flow => (LoopFlow)((int)Faults & BothCurrentBits);

        /// <inheritdoc/>
        public int VoltageSteps => (int)(Faults & Ad5421Faults.LoopVoltage);

        int ILoopDac.Recoveries => Recoveries;

        /// <summary>
        /// Checks every register and sets the current, programming the chip first if it needs that. The first call resets it.
        /// Returns false if the chip does not read back correctly even then; the current is then unknown.
        /// </summary>
        public bool Write(int code)
        {
            Verify();

            // Without a clock, any time may have passed.
            bool written = Refresh(code, _writtenAtMs + LeastTimeoutMs);
            return written && (_running || (Mend(code, true) && _running));
        }

        /// <summary>
        /// <see cref="Write"/> for a slow processor: two frames while the fault register shows nothing wrong. It rewrites offset and
        /// gain in turn without reading them, so an upset in one can reach the loop until the next call. A chip found upset may get
        /// the code only at the next call too. Call <see cref="Verify"/> now and then.
        /// </summary>
        public bool Refresh(int code, int nowMs)
        {
            if ((uint)code > 0xFFFF)
            {
                throw new ArgumentOutOfRangeException(nameof(code));
            }

            if (_running)
            {
                ushort[] reply = _reply;
                _gainsTurn = !_gainsTurn;
                _spi.Transfer(_gainsTurn ? _setGain : _setOffset, reply);
                if ((reply[0] & UpsetBits) == 0)
                {
                    _spi.Transfer(Ad5421Frame.Encode(_setDac, Command.Dac, code), reply);

                    // A powered chip has a loop voltage. If that vanishes, a reset has switched the ADC off or MISO is stuck low.
                    int faults = (reply[0] & 0xFF00) | (byte)reply[1];
                    if ((faults & UpsetBits) == 0 && ((byte)faults != 0 || (Faults & Ad5421Faults.LoopVoltage) == 0))
                    {
                        Faults = (Ad5421Faults)faults;
                        _writtenAtMs = nowMs;
                        return true;
                    }
                }

                _upset = true;
                WeighTimeout();
            }

            bool wasSilent = nowMs - _writtenAtMs >= LeastTimeoutMs;
            _writtenAtMs = nowMs;
            return Mend(code, wasSilent);
        }

        /// <summary>Rewrites the control register and reads all four back, in ten frames. The next write mends or reports what is wrong.</summary>
        public void Verify()
        {
            if (!_running)
            {
                return;
            }

            Send(Command.Control, ControlToRead);
            CheckFaults();
            _running = _running && Read(Command.ReadOffset) == NoOffset && Read(Command.ReadGain) == UnityGain && Read(Command.ReadControl) == ControlToRead && FinishReads();
            _upset = !_running;
        }

        /// <summary>Forces 3.2 mA, whatever the registers hold, until the next successful <see cref="Write"/>.</summary>
        public void ForceAlarm()
        {
            _running = _upset = false;
            _needsReset = true;
            Send(Command.ForceAlarm);
        }

        /// <summary>Starts a measurement that a later <see cref="Faults"/> carries as <see cref="Ad5421Faults.LoopVoltage"/>. Every write does so too.</summary>
        public void MeasureLoopVoltage()
        {
            Send(Command.StartAdc);
            CheckFaults();
        }

        private static int DataOf(ushort[] frame) => (frame[0] & 0xFF00) | (frame[1] & 0xFF);

        // The readback may clear the flags that it shows, so none may go unseen.
        private void CheckFaults()
        {
            if (_running && (_reply[0] & UpsetBits) != 0)
            {
                WeighTimeout();
                _running = false;
                _upset = true;
            }
        }

        // A reply's CRC may be wrong on a healthy chip, so a right one proves the flag and a wrong one proves nothing.
        private void WeighTimeout()
        {
            ushort[] reply = _reply;
            if ((reply[0] & WatchdogBit) == 0 || (reply[0] & BothCurrentBits) == BothCurrentBits)
            {
                return;
            }

            if (Ad5421Frame.HasRightCrc(reply))
            {
                _needsReset = true;
                return;
            }

            // If the CRC fits without the flag, the flag is a bit error.
            reply[0] ^= WatchdogBit;
            _unprovenTimeouts += Ad5421Frame.HasRightCrc(reply) ? 0 : 1;
        }

        // A call that finds trouble only prepares the chip and leaves the rest to the next, which keeps both short.
        private bool Mend(int code, bool wasSilent)
        {
            bool justFound = _running;
            Send(Command.Control, ControlToRead);
            CheckFaults();
            _running = false;
            _needsReset |= wasSilent && _unprovenTimeouts > 0;
            bool answers = _needsReset || _unprovenTimeouts > 1 ? Reset() : Rewrite(wasSilent);
            _unprovenTimeouts = 0;
            if (!answers || justFound || _needsReset)
            {
                return answers;
            }

            if (Read(Command.ReadOffset) != NoOffset || Read(Command.ReadControl) != ControlToRead)
            {
                return false;
            }

            _spi.Transfer(Ad5421Frame.Encode(_setDac, Command.Dac, code), _reply);
            _running = FinishReads();
            if (_running && _upset)
            {
                _upset = false;
                Recoveries++;
            }

            return _running;
        }

        // The marker shows that the bus works before the reset is sent, and by vanishing that the reset arrived.
        // The chip wants 50 microseconds after it (p. 26), which is less than nanoFramework needs to start a transfer.
        private bool Reset()
        {
            Send(Command.Gain, MarkerGain);
            if (Read(Command.ReadGain) != MarkerGain)
            {
                return false;
            }

            Faults = Ad5421Faults.None;
            Send(Command.Reset);
            Send(Command.Control, ControlToRead);
            _needsReset = Read(Command.ReadGain) != UnityGain;
            return !_needsReset;
        }

        // None of this moves the current. Reading the faults clears them.
        private bool Rewrite(bool wasSilent)
        {
            Send(Command.Offset, NoOffset);
            Send(Command.Gain, UnityGain);
            if (Read(Command.ReadGain) != UnityGain)
            {
                return false;
            }

            Faults = (Ad5421Faults)Read(Command.ReadFaults) & ~(Ad5421Faults.Watchdog | Ad5421Faults.PacketError);
            WeighTimeout();
            _needsReset |= _unprovenTimeouts > (wasSilent ? 0 : 1);
            return true;
        }

        private bool FinishReads()
        {
            bool holdsCode = Read(Command.ReadDac) == DataOf(_setDac);
            Send(Command.Control, ControlToRun);
            return holdsCode;
        }

        // A read is answered during the next frame (p. 26), which may be good for nothing else.
        private int Read(Command command)
        {
            Send(command);
            _spi.Transfer(_noOperation, _reply);
            return DataOf(_reply);
        }

        private void Send(Command command, int data = 0) => _spi.Transfer(Ad5421Frame.Encode(_frame, command, data), _reply);
    }
}

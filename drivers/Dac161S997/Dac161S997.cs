using System;
using Register = OpenRtd.Drivers.Dac161S997Register;

namespace OpenRtd.Drivers
{
    /// <summary>
    /// The DAC161S997 loop DAC, in SPI mode 0. It powers up at an error current, and returns there 400 ms after the last write.
    /// It has no CRC. Instead each frame shifts the one before back out, and a protected write takes effect only at a transfer command.
    /// </summary>
    public sealed class Dac161S997 : ILoopDac
    {
        // 3.375 mA and 21.75 mA, as at power-up. A second high level, a step up, shows whether a write has arrived.
        private const int ErrorLow = 0x2400;
        private const int ErrorHigh = 0xE800;
        private const int ErrorHighStep = 0x0100;

        // A starved loop is tried again every 400 ms, the time-out is 400 ms, and no error is masked.
        private const int ErrorConfiguration = 0x070E;
        private const int ProtectedWrites = 1;
        private const int TransferKey = 0x00FF;
        private const int ResetKey = 0xC33C;

        // The status register. The ERRLVL pin, a frame error and an earlier loop error change nothing.
        private const int StatusOfHealth = 0xE0;
        private const int StatusIgnored = 0x1A;
        private const int TimedOut = 0x04;
        private const int Starved = 0x01;

        // The chip takes the last 24 bits of any multiple. Three bytes go first, so that a frame is three whole words.
        // They are no command to this chip or to an AD5421, and come back in the second half of the same frame.
        private const int FillerWord = 0xA55A;
        private const int FillerByte = 0x3C;
        private const int FillerEcho = (FillerWord & 0xFF) << 8;
        private const int Tries = 3;

        private readonly IWordSpiDevice _spi;
        private readonly ushort[] _reply = new ushort[3];
        private readonly ushort[] _frame = Frame(Register.Nothing, 0);
        private readonly ushort[] _setCode = Frame(Register.Code, 0);
        private readonly ushort[] _readStatus = Frame(Register.Read | Register.Status, 0);
        private readonly ushort[] _transfer = Frame(Register.Transfer, TransferKey);
        private State _state;
        private LoopFlow _flow;
        private int _recoveries;
        private bool _wasTimedOut;
        private bool _upset;
        private bool _hasCode;

        // The datasheet has the transfer follow its write at once, by when a wrong echo comes too late. If the chip
        // is seen to keep a write waiting across a read, the echo is checked first.
        private bool _checksFirst;

        /// <summary>Takes the bus without touching it.</summary>
        public Dac161S997(ISpiDevice spi)
        {
            _spi = WordsAsBytes.For(spi, 6);
        }

        private enum State
        {
            /// <summary>Only frames that mean nothing are sent, as any write would end a time-out and bring back an old code.</summary>
            Unheard,
            Unprogrammed,

            /// <summary>Each code is read back.</summary>
            Careful,
            Quick,
        }

        /// <inheritdoc/>
        public float ZeroMilliamps => 0;

        /// <inheritdoc/>
        public float CodesPerMilliamp => 65536 / 24f;

        /// <inheritdoc/>
        public float AlarmMilliamps => ErrorLow * 24f / 65536;

        /// <inheritdoc/>
        public bool GuardsTheLoop => true;

        /// <inheritdoc/>
        public LoopFlow Flow => _flow;

        /// <inheritdoc/>
        public int VoltageSteps => 0;

        /// <inheritdoc/>
        public int Recoveries => _recoveries;

        /// <inheritdoc/>
        public bool Refresh(int code, int nowMs)
        {
            if ((uint)code > 0xFFFF)
            {
                throw new ArgumentOutOfRangeException(nameof(code));
            }

            if (_state == State.Quick)
            {
                ushort[] reply = _reply;
                _setCode[2] = (ushort)((code >> 8) | (code << 8));
                _spi.Transfer(_setCode, reply);
                _spi.Transfer(_readStatus, reply);
                if (reply[0] == ((int)Register.Code | (code & 0xFF00)) && reply[1] == (FillerEcho | (byte)code))
                {
                    _spi.Transfer(_transfer, reply);
                    if ((reply[1] & ~StatusIgnored) == (FillerEcho | StatusOfHealth))
                    {
                        return true;
                    }
                }
            }

            bool written = RefreshCarefully(code);
            _state = written ? _state : State.Unheard;
            _upset |= !written && _checksFirst;
            return written;
        }

        /// <inheritdoc/>
        public void Verify()
        {
            if (_state >= State.Careful && !(Read(Register.WriteMode) == ProtectedWrites && Read(Register.ErrorConfiguration) == ErrorConfiguration
                && Read(Register.ErrorLow) == ErrorLow && (Read(Register.ErrorHigh) & ~ErrorHighStep) == ErrorHigh))
            {
                _state = State.Unprogrammed;
                _upset = true;
            }

            // The next code is read back too.
            if (_state == State.Quick)
            {
                _state = State.Careful;
            }
        }

        /// <inheritdoc/>
        public void ForceAlarm()
        {
            // Only once: over a bad bus each try could end the time-out that has to do the work instead.
            if (_hasCode)
            {
                TryToStore(Register.Code, ErrorLow, _checksFirst);
            }

            _hasCode = false;
            _state = State.Unheard;
        }

        private static ushort[] Frame(Register command, byte data) => new[] { (ushort)FillerWord, (ushort)(FillerByte | ((int)command << 8)), (ushort)(data << 8) };

        private bool RefreshCarefully(int code)
        {
            // After a quick write has failed too, as over a bad bus each further try would feed the watchdog.
            if (_state is State.Unheard or State.Quick && !Echoes())
            {
                return false;
            }

            if (_state < State.Careful)
            {
                return Program(code);
            }

            int status = Store(Register.Code, code) ? Read(Register.Status) : -1;
            if ((status & ~0x1F) != StatusOfHealth)
            {
                return false;
            }

            bool isTimedOut = (status & TimedOut) != 0;
            _flow = (status & Starved) != 0 ? LoopFlow.Low : LoopFlow.Right;
            _state = _checksFirst && _flow == LoopFlow.Right && !isTimedOut ? State.Quick : State.Careful;
            if (isTimedOut && _wasTimedOut)
            {
                // Writes have not ended the error, so the loop is at its error current and a reset costs nothing.
                Store(Register.WriteMode, 0);
                Send(Register.Reset, ResetKey);
                Send(Register.NoOperation, 0);
                _state = State.Unprogrammed;
                _upset = true;
            }

            _wasTimedOut = isTimedOut && _state == State.Careful;
            return true;
        }

        // The code goes first, as the first write ends a time-out.
        private bool Program(int code)
        {
            _hasCode = true;
            if (!Store(Register.Code, code) || !Mend(Register.WriteMode, ProtectedWrites) || !Mend(Register.ErrorConfiguration, ErrorConfiguration) || !Mend(Register.ErrorLow, ErrorLow))
            {
                return false;
            }

            int otherHigh = !_checksFirst && Read(Register.ErrorHigh) == ErrorHigh ? ErrorHigh + ErrorHighStep : ErrorHigh;
            _checksFirst = _checksFirst || TryToStore(Register.ErrorHigh, otherHigh, true);
            if (!Mend(Register.ErrorHigh, otherHigh))
            {
                return false;
            }

            _recoveries += _upset ? 1 : 0;
            _upset = false;
            _state = State.Careful;
            return true;
        }

        private bool Mend(Register register, int data) => Read(register) == data || Store(register, data);

        private bool Store(Register register, int data)
        {
            for (int left = Tries; left > 0; left--)
            {
                if (TryToStore(register, data, _checksFirst))
                {
                    return true;
                }
            }

            return false;
        }

        private bool TryToStore(Register register, int data, bool checksFirst)
        {
            Send(register, data);
            if (checksFirst)
            {
                _spi.Transfer(_readStatus, _reply);
                if (Echo(register) != data)
                {
                    return false;
                }
            }

            _spi.Transfer(_transfer, _reply);
            return Read(register) == data;
        }

        // The answer comes back in the next frame, behind the command. Returns -1 if that is not there, twice.
        private int Read(Register register)
        {
            int data = -1;
            for (int left = 2; left > 0 && data < 0; left--)
            {
                Send(Register.Read | register, 0);
                Send(Register.Nothing, 0xFFFF);
                data = Echo(Register.Read | register);
            }

            return data;
        }

        // Whether all 48 bits of a frame get through the chip.
        private bool Echoes()
        {
            Send(Register.Nothing, 0xFFFF);
            bool fillerCameBack = (_reply[1] & 0xFF00) == FillerEcho && _reply[2] == ((FillerWord >> 8) | (FillerByte << 8));
            Send(Register.Nothing, 0xFFFF);
            return fillerCameBack && Echo(Register.Nothing) == 0xFFFF;
        }

        private int Echo(Register command) => (byte)_reply[0] == (int)command ? (_reply[0] & 0xFF00) | (byte)_reply[1] : -1;

        private void Send(Register command, int data)
        {
            ushort[] frame = _frame;
            frame[1] = (ushort)(FillerByte | ((int)command << 8));
            frame[2] = (ushort)((data >> 8) | (data << 8));
            _spi.Transfer(frame, _reply);
        }
    }
}

using Config = OpenRtd.Drivers.Max31865Configuration;
using Register = OpenRtd.Drivers.Max31865Register;

namespace OpenRtd.Drivers
{
    /// <summary>The MAX31865's registers over SPI. Each access is one transfer, and none allocates.</summary>
    internal sealed class Max31865Bus
    {
        // Where the registers are in a read of them all. The configuration is the high byte of its word, and the faults the low.
        public const int ResultWord = 1;
        public const int FaultWord = 4;

        /// <summary>The address byte and the registers as last read, two to a word, the first of each pair in its low byte.</summary>
        public readonly ushort[] Registers = new ushort[5];

        /// <summary>The hookup and notch bits, which go into every write of the configuration.</summary>
        public Config Mode;

        // The chip has no identity register. Thresholds just inside the rails, of mixed bits, prove that it is there.
        private const byte HighThresholdMsb = 0xFE;
        private const byte HighThresholdLsb = 0xAA;
        private const byte LowThresholdMsb = 0x00;
        private const byte LowThresholdLsb = 0x54;

        // The same four bytes, as they are read back.
        private const int HighThreshold = HighThresholdMsb | (HighThresholdLsb << 8);
        private const int LowThreshold = LowThresholdMsb | (LowThresholdLsb << 8);

        // In place of LowThresholdLsb, a count apart. A hang leaves the usual value.
        private const byte PowerMark = 0x52;
        private const byte WatchdogMark = LowThresholdLsb;
        private const byte CommandMark = 0x56;
        private const byte CrashMark = 0x58;

        // The other words of a read.
        private const int ConfigurationWord = 0;
        private const int HighThresholdWord = 2;
        private const int LowThresholdWord = 3;

        private readonly ISpiDevice _spi;
        private readonly IWordSpiDevice _reader;
        private readonly IWordSpiDevice _writer;
        private readonly ushort[] _readWords = new ushort[5];
        private readonly ushort[] _writeWord = new ushort[1];
        private readonly ushort[] _unusedWord = new ushort[1];
        private readonly byte[] _thresholds = new byte[5];
        private readonly byte[] _unused = new byte[5];
        private Config _written;

        public Max31865Bus(ISpiDevice spi)
        {
            _spi = spi;

            // As words, a read has a tenth byte. That is from an address with no register, which reads as FFh (p. 16).
            _reader = WordsAsBytes.For(spi, 9);
            _writer = WordsAsBytes.For(spi, 2);
        }

        /// <summary>The value is always built from the driver's own state: one bad read, written back, would last for ever.</summary>
        public void Write(Config state, Config selfClearingCommand)
        {
            _written = Mode | state;
            _writeWord[0] = (ushort)((int)(Register.Write | Register.Configuration) | ((int)(_written | selfClearingCommand) << 8));
            RepeatWrite();
        }

        public void RepeatWrite() => _writer.Transfer(_writeWord, _unusedWord);

        /// <summary>The low threshold also carries what the next start is to take for its cause.</summary>
        public void WriteThresholds(RestartCause cause)
        {
            byte[] frame = _thresholds;
            frame[0] = (byte)(Register.Write | Register.HighThreshold);
            frame[1] = HighThresholdMsb;
            frame[2] = HighThresholdLsb;
            frame[3] = LowThresholdMsb;
            frame[4] = cause switch
            {
                RestartCause.Watchdog => WatchdogMark,
                RestartCause.Command => CommandMark,
                RestartCause.Crash => CrashMark,
                _ => PowerMark,
            };
            _spi.Transfer(frame, _unused);
        }

        /// <summary>One transfer brings the result, and the proof that the chip was set up properly when it made it.</summary>
        /// <returns>Whether the configuration and the thresholds are as they were written.</returns>
        public bool Read()
        {
            ushort[] read = Registers;
            _reader.Transfer(_readWords, read);
            return read[ConfigurationWord] >> 8 == (int)_written && read[HighThresholdWord] == HighThreshold && read[LowThresholdWord] == LowThreshold;
        }

        public RestartCause ReadRestartCause()
        {
            Read();
            int low = Registers[LowThresholdWord];
            if (Registers[HighThresholdWord] != HighThreshold || (low & 0xFF) != LowThresholdMsb)
            {
                return RestartCause.Power;
            }

            return (low >> 8) switch
            {
                WatchdogMark => RestartCause.Watchdog,
                CommandMark => RestartCause.Command,
                CrashMark => RestartCause.Crash,
                _ => RestartCause.Power,
            };
        }
    }
}

using Register = OpenRtd.Drivers.Dac161S997Register;

namespace OpenRtd.Drivers
{
    /// <summary>
    /// The DAC161S997's registers over SPI. The chip has no CRC. Instead each frame shifts the one before back out,
    /// and a protected write takes effect only at a transfer command.
    /// </summary>
    internal sealed class Dac161S997Bus
    {
        /// <summary>What <see cref="Read"/> gives if the chip does not answer.</summary>
        public const int NoAnswer = -1;

        // The chip takes the last 24 bits of any multiple. Three bytes go first, so that a frame is three whole words.
        // They are no command to this chip or to an AD5421, and come back in the second half of the same frame.
        //   Sent:     filler 1, filler 2 | filler 3, command    | data high, data low
        //   Received: command, data high | data low, filler 1   | filler 2, filler 3
        private const int Filler1 = 0x5A;
        private const int Filler2 = 0xA5;
        private const int Filler3 = 0x3C;
        private const int FrameBytes = 6;

        private const int TransferKey = 0x00FF;
        private const int AllOnes = 0xFFFF;
        private const int WriteTries = 3;
        private const int ReadTries = 2;

        private readonly IWordSpiDevice _spi;
        private readonly ushort[] _reply = new ushort[3];
        private readonly ushort[] _frame = Frame(Register.Nothing, 0);
        private readonly ushort[] _setCode = Frame(Register.Code, 0);
        private readonly ushort[] _readStatus = Frame(Register.Read | Register.Status, 0);
        private readonly ushort[] _transfer = Frame(Register.Transfer, TransferKey);

        public Dac161S997Bus(ISpiDevice spi)
        {
            _spi = WordsAsBytes.For(spi, FrameBytes);
        }

        /// <summary>
        /// The datasheet has the transfer follow its write at once, by when a wrong echo comes too late. Once the chip
        /// has been seen to keep a write waiting across a read, the echo is checked first.
        /// </summary>
        public bool ChecksEchoFirst { get; private set; }

        /// <summary>Writes a value that the register does not hold yet, to find out <see cref="ChecksEchoFirst"/>.</summary>
        public void TryCheckingEchoFirst(Register register, int newData) => ChecksEchoFirst = TryWrite(register, newData, checksEchoFirst: true);

        /// <summary>The three frames of a measurement cycle, which need <see cref="ChecksEchoFirst"/>. True if the code arrived and the chip reports no error.</summary>
        public bool TryQuickCode(int code)
        {
            ushort[] reply = _reply;
            _setCode[2] = (ushort)((code >> 8) | (code << 8));
            _spi.Transfer(_setCode, reply);
            _spi.Transfer(_readStatus, reply);
            bool isEchoed = reply[0] == ((int)Register.Code | (code & 0xFF00)) && reply[1] == ((code & 0xFF) | (Filler1 << 8));
            if (!isEchoed)
            {
                return false;
            }

            _spi.Transfer(_transfer, reply);
            return (reply[1] & ~(int)Dac161S997Status.Harmless) == ((int)Dac161S997Status.Always | (Filler1 << 8));
        }

        /// <summary>Returns whether the register reads back as written, within three tries.</summary>
        public bool Write(Register register, int data)
        {
            for (int left = WriteTries; left > 0; left--)
            {
                if (WriteOnce(register, data))
                {
                    return true;
                }
            }

            return false;
        }

        public bool WriteOnce(Register register, int data) => TryWrite(register, data, ChecksEchoFirst);

        /// <summary>The answer comes back in the next frame, behind the command.</summary>
        public int Read(Register register)
        {
            int data = NoAnswer;
            for (int left = ReadTries; left > 0 && data == NoAnswer; left--)
            {
                Send(Register.Read | register, 0);
                Send(Register.Nothing, AllOnes);
                data = EchoOf(Register.Read | register);
            }

            return data;
        }

        /// <summary>Whether all 48 bits of a frame get through the chip. This writes nothing.</summary>
        public bool Echoes()
        {
            Send(Register.Nothing, AllOnes);
            bool fillerCameBack = _reply[1] >> 8 == Filler1 && _reply[2] == (Filler2 | (Filler3 << 8));
            Send(Register.Nothing, AllOnes);
            return fillerCameBack && EchoOf(Register.Nothing) == AllOnes;
        }

        /// <summary>One frame, with no check.</summary>
        public void Send(Register command, int data)
        {
            Fill(_frame, command, data);
            _spi.Transfer(_frame, _reply);
        }

        private static ushort[] Frame(Register command, int data)
        {
            var frame = new ushort[3];
            frame[0] = Filler1 | (Filler2 << 8);
            Fill(frame, command, data);
            return frame;
        }

        private static void Fill(ushort[] frame, Register command, int data)
        {
            frame[1] = (ushort)(Filler3 | ((int)command << 8));
            frame[2] = (ushort)((data >> 8) | (data << 8));
        }

        private bool TryWrite(Register register, int data, bool checksEchoFirst)
        {
            Send(register, data);
            if (checksEchoFirst)
            {
                _spi.Transfer(_readStatus, _reply);
                if (EchoOf(register) != data)
                {
                    return false;
                }
            }

            _spi.Transfer(_transfer, _reply);
            return Read(register) == data;
        }

        private int EchoOf(Register command) => (_reply[0] & 0xFF) == (int)command ? (_reply[0] & 0xFF00) | (_reply[1] & 0xFF) : NoAnswer;
    }
}

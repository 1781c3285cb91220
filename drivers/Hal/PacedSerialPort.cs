using System;

namespace OpenRtd.Drivers
{
    /// <summary>
    /// Keeps a UART from blocking. nanoFramework's write waits once the transmit FIFO is full and cannot tell how full
    /// it is, so this works the level out from the baud rate and passes on only what fits.
    /// </summary>
    public sealed class PacedSerialPort : ISerialPort
    {
        // The ESP32's FIFO holds 128 bytes. The rest is margin for a clock that counts whole milliseconds.
        private const int FifoBytes = 116;

        // Every character is counted as this long, and the rate is scaled to suit.
        private const int BitsPerByte = 11;
        private const int MilliBitsPerByte = BitsPerByte * 1000;

        private readonly ISerialPort _uart;
        private readonly IClock _clock;
        private readonly int _milliBitsPerMs;
        private int _queuedMilliBits;
        private int _queuedAtMs;

        /// <summary>Wraps <paramref name="uart"/>, which must run at <paramref name="baud"/> with at most 11 bits a character.</summary>
        public PacedSerialPort(ISerialPort uart, IClock clock, int baud)
            : this(uart, clock, baud, BitsPerByte)
        {
        }

        /// <summary>The same for characters of any length.</summary>
        public PacedSerialPort(ISerialPort uart, IClock clock, int baud, int bitsPerCharacter)
        {
            if (baud < 1200 || baud > 115200)
            {
                throw new ArgumentOutOfRangeException(nameof(baud));
            }

            _uart = uart;
            _clock = clock;
            _milliBitsPerMs = baud * BitsPerByte / bitsPerCharacter;
        }

        /// <inheritdoc/>
        public int Read(byte[] buffer) => _uart.Read(buffer);

        /// <inheritdoc/>
        public int Write(byte[] buffer, int offset, int count)
        {
            int nowMs = _clock.Milliseconds;
            int elapsedMs = nowMs - _queuedAtMs;
            bool drained = elapsedMs < 0 || elapsedMs > _queuedMilliBits / _milliBitsPerMs;
            _queuedMilliBits = drained ? 0 : _queuedMilliBits - (elapsedMs * _milliBitsPerMs);
            _queuedAtMs = nowMs;

            int room = ((FifoBytes * MilliBitsPerByte) - _queuedMilliBits) / MilliBitsPerByte;
            int taken = room == 0 ? 0 : _uart.Write(buffer, offset, count < room ? count : room);
            _queuedMilliBits += taken * MilliBitsPerByte;

            // A pause for garbage may have come before the write, and the FIFO has not been draining these bytes since then.
            int afterMs = _clock.Milliseconds;
            _queuedAtMs = afterMs - nowMs > 1 ? afterMs : nowMs;
            return taken;
        }
    }
}

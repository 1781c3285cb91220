using System;
using OpenRtd.Drivers;

namespace OpenRtd.Simulator
{
    /// <summary>
    /// The field port's UART with the AD5700 and the RS-485 transceiver behind it. The modem sends at 1200 baud, and only
    /// while RTS has had its carrier on for long enough. RS-485 bytes arrive at once.
    /// </summary>
    public sealed class BenchFieldPort : IFieldPort, IWatchedPort, ITwoStopBitPort
    {
        private const int FifoBytes = 128;
        private const double HartCharacterMs = 11 / 1.2;

        // A receiving modem needs six bit times of carrier before it passes data on.
        private const int CarrierDetectMs = 5;

        private readonly BenchPin _rts = new();
        private readonly byte[] _fifo = new byte[FifoBytes];
        private int _first;
        private int _queued;
        private double _shiftedMs;
        private int _carrierMs;

        /// <summary>Starts closed, with the modem listening.</summary>
        public BenchFieldPort() => _rts.Write(true);

        /// <summary>The master's end of the line.</summary>
        public BenchPort Line { get; } = new();

        /// <inheritdoc/>
        public IOutputPin ModemRts => _rts;

        /// <summary>Whether the port was last opened for the modem.</summary>
        public bool IsHart { get; private set; }

        /// <summary>The speed that it was last opened at, or 0.</summary>
        public int Baud { get; private set; }

        /// <summary>The parity that it was last opened with.</summary>
        public FieldParity Parity { get; private set; }

        /// <summary>How many stop bits it was last opened with.</summary>
        public int StopBits { get; private set; }

        /// <inheritdoc/>
        public int Edges => Line.Sent;

        /// <summary>Whether the modem is sending a carrier.</summary>
        public bool HasCarrier => !_rts.IsHigh;

        /// <inheritdoc/>
        public void OpenHart() => Open(true, 1200, FieldParity.Odd);

        /// <inheritdoc/>
        public void OpenRs485(int baud, FieldParity parity) => Open(false, baud, parity);

        /// <inheritdoc/>
        public void OpenRs485WithTwoStopBits(int baud, FieldParity parity)
        {
            Open(false, baud, parity);
            StopBits = 2;
        }

        /// <inheritdoc/>
        public int Read(byte[] buffer) => Line.Read(buffer);

        /// <inheritdoc/>
        public int Write(byte[] buffer, int offset, int count)
        {
            if (_queued + count > FifoBytes)
            {
                throw new InvalidOperationException("Field port: this write would have waited for the FIFO.");
            }

            if (!IsHart)
            {
                return Line.Write(buffer, offset, count);
            }

            for (int index = 0; index < count; index++)
            {
                _fifo[(_first + _queued++) % FifoBytes] = buffer[offset + index];
            }

            return count;
        }

        internal void Step()
        {
            _carrierMs = HasCarrier ? _carrierMs + 1 : 0;
            if (_queued == 0 || ++_shiftedMs < HartCharacterMs)
            {
                return;
            }

            if (_carrierMs >= CarrierDetectMs + HartCharacterMs)
            {
                Line.Write(_fifo, _first, 1);
            }

            _first = (_first + 1) % FifoBytes;
            _shiftedMs = --_queued == 0 ? 0 : _shiftedMs - HartCharacterMs;
        }

        private void Open(bool isHart, int baud, FieldParity parity)
        {
            IsHart = isHart;
            Baud = baud;
            Parity = parity;
            StopBits = 1;
            _queued = 0;
            _shiftedMs = 0;
            for (var stale = new byte[64]; Line.Unread > 0;)
            {
                Line.Read(stale);
            }
        }
    }
}

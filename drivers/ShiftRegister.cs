namespace OpenRtd.Drivers
{
    /// <summary>Eight outputs on a 74LVC595 or the like, whose latch clock is its chip select and whose shift clock suits the bus. It cannot be read back, so every write is sent.</summary>
    public sealed class ShiftRegister
    {
        private readonly ISpiDevice _spi;
        private readonly byte[] _levels = new byte[1];
        private readonly byte[] _unused = new byte[1];

        /// <summary>Takes the bus without touching it. At the first write, the other outputs go low.</summary>
        public ShiftRegister(ISpiDevice spi)
        {
            _spi = spi;
        }

        /// <summary>One of Q0 to Q7.</summary>
        public IOutputPin Output(int number) => new Pin(this, 1 << number);

        private sealed class Pin : IOutputPin
        {
            private readonly ShiftRegister _register;
            private readonly int _mask;

            public Pin(ShiftRegister register, int mask)
            {
                _register = register;
                _mask = mask;
            }

            public void Write(bool high)
            {
                byte[] levels = _register._levels;
                levels[0] = (byte)(high ? levels[0] | _mask : levels[0] & ~_mask);
                _register._spi.Transfer(levels, _register._unused);
            }
        }
    }
}

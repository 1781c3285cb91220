using System;
using System.Device.Spi;
using OpenRtd.Drivers;

namespace OpenRtd.Esp32
{
    /// <summary>A chip on one of the ESP32's SPI buses. The device is opened at the first transfer.</summary>
    internal sealed class SpiAdapter : IWordSpiDevice
    {
        private readonly SpiConnectionSettings _settings;
        private SpiAdapter? _rival;
        private SpiDevice? _device;

        /// <summary>A rival is another chip that may be fitted in this one's place. Only one of the two can have the select pin open.</summary>
        public SpiAdapter(int bus, int selectPin, SpiMode mode, int clockHz, SpiAdapter? rival = null)
        {
            _settings = new SpiConnectionSettings(bus, selectPin) { Mode = mode, ClockFrequency = clockHz };
            if (rival != null)
            {
                _rival = rival;
                rival._rival = this;
            }
        }

        /// <summary>This leaves four spans as garbage, and C# lets no field keep a span for the next time.</summary>
        public void Transfer(byte[] send, byte[] receive) => (_device ?? Open()).TransferFullDuplex(new SpanByte(send), new SpanByte(receive));

        /// <summary>This leaves none. The ESP32's runtime sends words as they lie in memory, low byte first.</summary>
        public void Transfer(ushort[] send, ushort[] receive) => (_device ?? Open()).TransferFullDuplex(send, receive);

        // The runtime selects the chip and sends it four zero bytes. The MAX31865 takes them as a read, and the DAC161S997 as
        // a frame error. To the AD5421 they are a good CRC and no listed command, after which the driver writes every register.
        private SpiDevice Open()
        {
            if (_rival?._device != null)
            {
                _rival._device.Dispose();
                _rival._device = null;
            }

            _device = new SpiDevice(_settings);
            return _device;
        }
    }
}

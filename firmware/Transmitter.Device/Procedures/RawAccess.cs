using OpenRtd.Basics;
using OpenRtd.Drivers;

namespace OpenRtd.Procedures
{
    /// <summary>
    /// One chip, taken from the firmware until <see cref="End"/>. Meanwhile the transmitter is as it is before its first reading:
    /// no value on any port, and the loop in its low alarm unless frames to the DAC move it.
    /// </summary>
    internal sealed class RawAccess
    {
        /// <summary>In place of an input's number.</summary>
        public const int Dac = -1;

        public readonly ISpiDevice Spi;

        /// <summary>Null for the DAC.</summary>
        public readonly Max31865? Converter;

        private const byte WriteConfiguration = (byte)(Max31865Register.Write | Max31865Register.Configuration);

        private readonly Device _device;
        private readonly IClock _clock;

        // The latest that a frame has given the converter. A bad bus would not read it back.
        private Max31865Configuration _configuration;

        /// <summary>Call <see cref="Prepare"/> first, with the same chip.</summary>
        public RawAccess(Device device, int chip)
        {
            _device = device;
            _clock = device.Hardware.Clock;
            device.Inputs.StartAfresh(device.Settings, isSuspended: true);
            device.Loop.AlarmSoon(_clock.Milliseconds);
            if (chip == Dac)
            {
                Spi = device.Loop.LendDac();
                return;
            }

            Converter = chip == 0 ? device.Hardware.Converter : device.Hardware.SecondOrAbsent;
            Spi = Converter.Spi;
        }

        public int Microseconds => _clock is IFineClock fine ? fine.Microseconds : _clock.Milliseconds * 1000;

        /// <summary>Checks that it is allowed, and stops the sampling. Making two inputs afresh then has a slice to itself.</summary>
        /// <param name="device">The caller has reserved it, so that the settings stay as they are.</param>
        /// <param name="chip">An input, from 0, or <see cref="Dac"/>.</param>
        /// <exception cref="RefusedException">It is not allowed, and nothing was touched.</exception>
        public static void Prepare(Device device, int chip)
        {
            if (device.Protection.Caller != Caller.Console)
            {
                throw new RefusedException("raw works only on the console's own cable");
            }

            device.Protection.Demand();
            if (chip >= device.Inputs.All.Length)
            {
                throw new RefusedException("there is no adc2 unless inputs=2");
            }

            if (chip == Dac && !device.Loop.CanLendDac)
            {
                throw new RefusedException("this board's DAC driver gives no raw access");
            }

            device.Inputs.Suspend();
        }

        /// <summary>Call it after each frame, so that <see cref="End"/> knows how the converter was left.</summary>
        public void NoteSent(byte[] send)
        {
            if (send.Length > 1 && send[0] == WriteConfiguration)
            {
                _configuration = (Max31865Configuration)send[1];
            }
        }

        /// <summary>The chip may be in any state, so it is set up as at a start.</summary>
        public void End()
        {
            if (Converter == null)
            {
                _device.Loop.TakeDacBack(_clock.Milliseconds);
            }
            else if ((_configuration & Max31865Configuration.Continuous) != 0)
            {
                // The write that ends continuous conversion must leave the notch as it is (datasheet p. 14).
                Spi.Transfer(new[] { WriteConfiguration, (byte)(_configuration & Max31865Configuration.Notch50Hz) }, new byte[2]);
            }

            _device.Inputs.StartAfresh(_device.Settings, isSuspended: false);
        }
    }
}

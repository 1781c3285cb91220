using System.Device.Gpio;
using OpenRtd.Drivers;

namespace OpenRtd.Esp32
{
    /// <summary>A GPIO. As an output it starts low.</summary>
    internal sealed class PinAdapter : IInputPin, IOutputPin
    {
        private readonly GpioController _gpio;
        private readonly int _number;
        private readonly GpioPin _pin;
        private bool _drivenHigh;

        public PinAdapter(GpioController gpio, int number, PinMode mode)
        {
            _gpio = gpio;
            _number = number;
            _pin = gpio.OpenPin(number, mode);
        }

        // GpioPin.Read takes over twice as long, as it searches all loaded types by name for PinValue.
        public bool IsHigh => (bool)_gpio.Read(_number);

        // Toggle is one native call, where Write takes a lock and allocates its argument twice.
        public void Write(bool high)
        {
            if (high != _drivenHigh)
            {
                _drivenHigh = high;
                _pin.Toggle();
            }
        }
    }
}

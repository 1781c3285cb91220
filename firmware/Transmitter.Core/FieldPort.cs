using OpenRtd.Drivers;
using OpenRtd.Ports;
using OpenRtd.Ports.Hart;
using OpenRtd.Ports.Modbus;
using OpenRtd.Settings;

namespace OpenRtd
{
    /// <summary>Runs the configured protocol. A change of protocol or line settings waits until the reply to it has left, also through the tunnel.</summary>
    internal sealed class FieldPort
    {
        public readonly HartSlave Hart;

        private readonly Board _board;
        private readonly Device _device;
        private Configuration? _openedFor;
        private ILink? _link;

        public FieldPort(Board board, Device device)
        {
            _board = board;
            _device = device;
            Hart = new HartSlave(device);
        }

        public LinkNeed Need(int nowMs) => _link == null ? LinkNeed.None : _link.Need(nowMs);

        /// <summary>Does one slice of work, and returns whether there was any.</summary>
        public bool Poll(int nowMs)
        {
            if (_openedFor != _device.Settings && Need(nowMs) == LinkNeed.None && Hart.Tunnel.Current == null)
            {
                Follow(_device.Settings);
                return true;
            }

            return _link != null && _link.Poll(nowMs);
        }

        private void Follow(Configuration settings)
        {
            bool changed = _openedFor == null || settings.Differs(_openedFor, Key.Protocol) || (settings.Protocol == Protocol.Modbus && settings.Differs(_openedFor, Key.Baud, Key.Parity, Key.StopBits));
            _openedFor = settings;
            if (!changed)
            {
                return;
            }

            IFieldPort port = _board.FieldPort;
            _link = null;
            if (settings.Protocol == Protocol.Hart)
            {
                port.OpenHart();
                _link = new HartLink(port, _board.Hardware.Clock, Hart, _device);
            }
            else if (settings.Protocol == Protocol.Modbus)
            {
                int baud = int.Parse(SettingText.Format(Key.Baud, settings));
                var parity = (FieldParity)(int)settings[Key.Parity];
                int bits = 11;
                if (settings[Key.StopBits] == 2 && port is ITwoStopBitPort twoStopBits)
                {
                    twoStopBits.OpenRs485WithTwoStopBits(baud, parity);
                    bits = parity == FieldParity.None ? 11 : 12;
                }
                else
                {
                    port.OpenRs485(baud, parity);
                }

                _link = new ModbusLink(new PacedSerialPort(port, _board.Hardware.Clock, baud, bits), _board.Hardware.Clock, baud * 11 / bits, new ModbusServer(_device));
            }
        }
    }
}

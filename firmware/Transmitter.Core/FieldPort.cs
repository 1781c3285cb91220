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

        private static bool NeedsReopening(Configuration settings, Configuration openedFor) =>
            settings.Protocol != openedFor.Protocol || (settings.Protocol == Protocol.Modbus && settings.Differs(openedFor, Key.Baud, Key.Parity, Key.StopBits));

        private void Follow(Configuration settings)
        {
            if (_openedFor == null || NeedsReopening(settings, _openedFor))
            {
                // The old link's buffers are garbage before the new one's are made.
                _link = null;
                _link = settings.Protocol switch
                {
                    Protocol.Hart => OpenHart(),
                    Protocol.Modbus => OpenModbus(settings),
                    _ => null,
                };
            }

            _openedFor = settings;
        }

        private HartLink OpenHart()
        {
            _board.FieldPort.OpenHart();
            return new HartLink(_board.FieldPort, _board.Hardware.Clock, Hart, _device);
        }

        private ModbusLink OpenModbus(Configuration settings)
        {
            IFieldPort port = _board.FieldPort;
            int baud = int.Parse(SettingText.Format(Key.Baud, settings));
            var parity = (FieldParity)(int)settings[Key.Parity];
            int characterBits = 11;
            if (settings[Key.StopBits] == 2 && port is ITwoStopBitPort twoStopBits)
            {
                twoStopBits.OpenRs485WithTwoStopBits(baud, parity);
                characterBits = parity == FieldParity.None ? 11 : 12;
            }
            else
            {
                port.OpenRs485(baud, parity);
            }

            IClock clock = _board.Hardware.Clock;
            return new ModbusLink(new PacedSerialPort(port, clock, baud, characterBits), clock, baud * 11 / characterBits, new ModbusServer(_device));
        }
    }
}

using System.IO.Ports;
using OpenRtd.Drivers;
using OpenRtd.Simulator;
using Rtdx.Links;

namespace Rtdx.Simulation;

/// <summary>The field port on a serial device, which follows the firmware's framing and carrier.</summary>
internal sealed class FieldBridge(Bench bench, string path) : IBridge
{
    private readonly SerialLine _line = new(path, 1200);
    private (int Baud, FieldParity Parity, int StopBits, bool Carrier) _state;

    public void Pump()
    {
        BenchFieldPort port = bench.Field;
        _line.Write(port.Line.Receive());
        if (port.Baud > 0 && _state != (port.Baud, port.Parity, port.StopBits, port.HasCarrier))
        {
            _state = (port.Baud, port.Parity, port.StopBits, port.HasCarrier);
            _line.Adjust(port.Baud, port.Parity switch { FieldParity.Even => Parity.Even, FieldParity.Odd => Parity.Odd, _ => Parity.None }, port.HasCarrier, (StopBits)port.StopBits);
        }

        // Like a UART, it drops what the firmware has no room for.
        byte[] received = _line.Read();
        if (port.Line.Unread < 4096)
        {
            port.Line.Send(received);
        }
    }

    public void Dispose() => _line.Dispose();
}

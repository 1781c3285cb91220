using System.Diagnostics;
using OpenRtd.Ports.Hart;

namespace Rtdx.Links;

/// <summary>A slave, as its reply to command 0 describes it.</summary>
internal sealed record HartDevice(int PollingAddress, int DeviceType, int DeviceId)
{
    public bool IsOurs => DeviceType == HartIdentity.ExpandedDeviceType;
}

/// <summary>Asks until it is answered: again after a lost or damaged reply, and again while the slave says busy or delayed.</summary>
internal sealed class HartMaster(IHartMedium medium, bool isPrimary) : IDisposable
{
    private const int Tries = 5;
    private const int BusyPauseMs = 50;
    private static readonly TimeSpan BusyPatience = TimeSpan.FromSeconds(20);

    public string Name => medium.Name;

    /// <summary>Null if nothing answers at that polling address.</summary>
    public HartDevice? Identify(int pollingAddress, int tries = 3) => Ask([(byte)pollingAddress], 0, [], tries) is (Response.Success, [254, _, _, _, _, _, _, _, _, _, _, _, ..] data)
        ? new HartDevice(pollingAddress, (data[1] << 8) | data[2], (data[9] << 16) | (data[10] << 8) | data[11])
        : null;

    /// <summary>The response code and the data.</summary>
    /// <exception cref="RtdxException">The slave stays silent or busy.</exception>
    public (Response Code, byte[] Data) Ask(HartDevice device, int command, byte[] data) =>
        Ask([(byte)((device.DeviceType >> 8) & 0x3F), (byte)device.DeviceType, (byte)(device.DeviceId >> 16), (byte)(device.DeviceId >> 8), (byte)device.DeviceId], command, data, Tries)
        ?? throw new RtdxException(ExitCode.Port, $"the transmitter on {Name} has stopped answering, after {Tries} tries. Check the loop, and that it has at least 230 ohms.");

    public void Dispose() => (medium as IDisposable)?.Dispose();

    private (Response Code, byte[] Data)? Ask(byte[] address, int command, byte[] data, int tries)
    {
        address[0] |= (byte)(isPrimary ? HartFrame.PrimaryMaster : 0);
        var request = new HartPacket(HartPacket.Request, address, command, data);
        var waited = Stopwatch.StartNew();
        for (int lost = 0; lost < tries;)
        {
            // A first status byte with its top bit set says that the request arrived damaged.
            if (medium.Exchange(request) is not { Data: [< 0x80 and var code, _, .. var reply] })
            {
                lost++;
            }
            else if ((Response)code is not (Response.Busy or Response.DelayedResponseInitiated or Response.DelayedResponseRunning))
            {
                return ((Response)code, reply);
            }
            else if (waited.Elapsed > BusyPatience)
            {
                throw new RtdxException(ExitCode.Port, $"the transmitter on {Name} has been busy for {BusyPatience.TotalSeconds} s. Another host may be using it.");
            }
            else
            {
                lost = 0;
                Thread.Sleep(BusyPauseMs);
            }
        }

        return null;
    }
}

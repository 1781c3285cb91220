using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;
using OpenRtd.Tests;
using Rtdx.Links;

namespace Desktop.Tests;

/// <summary>rtdx simulate with every combination of its ports, all of which one thread serves.</summary>
[TestClass]
public class PortsTogetherTests
{
    // Every setting from register 100 on. The reply is longer than the UART's FIFO, so its end has to wait for time to pass.
    private const string LongRead = "01 03 0064 0046";
    private const int LongReplyBytes = 3 + (2 * 0x46) + 2;

    // 150.0 as a float, in registers 116 and 117.
    private const string Urv = "43 16 00 00";
    private const int UrvAt = 3 + (2 * 16);

    public static IEnumerable<(bool Console, string Field, bool HartIp, bool ModbusTcp)> Combinations =>
        from console in (bool[])[false, true]
        from protocol in (string[])["none", "hart", "modbus"]
        from hartIp in (bool[])[false, true]
        from modbusTcp in (bool[])[false, true]
        where console || protocol != "none" || hartIp || modbusTcp
        select (console, protocol, hartIp, modbusTcp);

    [TestMethod]
    [DynamicData(nameof(Combinations))]
    public void EveryPortAnswersWithWhatTheConsoleSet(bool console, string field, bool hartIp, bool modbusTcp)
    {
        using SerialPair consoleCable = console ? new() : null, fieldCable = field != "none" ? new() : null;
        using var simulator = new RunningSimulator(
        [
            .. Option("--console-port", consoleCable?.Device),
            .. Option("--field-port", fieldCable?.Device),
            .. Option("--hart-ip", hartIp ? "0" : null),
            .. Option("--modbus-tcp", modbusTcp ? "0" : null),
        ]);
        using ConsoleLink link = console ? new ConsoleLink(consoleCable.Host) : null;
        string Type(string line) => link == null ? simulator.Type(line) : string.Join('\n', link.Exchange(line).Where(reply => reply != "OK"));

        void AskTheOtherPorts()
        {
            Assert.AreEqual("urv=150", Type("get urv"));
            if (hartIp)
            {
                Assert.AreEqual(150, UrvOverHart(LinkKind.HartIp, simulator.AddressOf("HART-IP")));
            }

            if (modbusTcp)
            {
                Assert.AreEqual(Urv, UrvOverModbusTcp(simulator.AddressOf("Modbus TCP")));
            }
        }

        Assert.AreEqual("", Type("set urv=150 baud=2400 protocol=" + (field == "modbus" ? "modbus" : "hart")));
        if (field == "modbus")
        {
            simulator.Type("bench wait=0.1");
            Assert.AreEqual(Urv, UrvOverModbusRtu(fieldCable.Host, meanwhile: AskTheOtherPorts));
        }
        else if (field == "hart")
        {
            Assert.AreEqual(150, UrvOverHart(LinkKind.Hart, fieldCable.Host));
        }

        AskTheOtherPorts();
    }

    private static string[] Option(string name, string value) => value == null ? [] : [name, value];

    // Command 15 has the upper range value behind three bytes of codes.
    private static float UrvOverHart(LinkKind kind, string target)
    {
        using Rtdx.Links.HartMaster master = new LinkAddress(kind, target).OpenMaster();
        return BinaryPrimitives.ReadSingleBigEndian(master.Ask(master.Identify(0), 15, []).Data.AsSpan(3));
    }

    private static string UrvOverModbusTcp(string address)
    {
        const int HeaderBytes = 6;
        using var client = new TcpClient { ReceiveTimeout = (int)Programs.Patience.TotalMilliseconds };
        client.Connect(IPEndPoint.Parse(address));
        client.GetStream().Write(Rig.Bytes("0001 0000 0006" + LongRead));
        byte[] reply = new byte[HeaderBytes + LongReplyBytes - 2];
        client.GetStream().ReadExactly(reply);
        return Rig.Hex(reply[(HeaderBytes + UrvAt)..][..4]);
    }

    private static string UrvOverModbusRtu(string path, Action meanwhile)
    {
        using var line = new SerialLine(path, 2400);
        List<byte> reply = [];
        void Await(int bytes) => Assert.IsTrue(
            SpinWait.SpinUntil(
                () =>
                {
                    reply.AddRange(line.Read());
                    return reply.Count >= bytes;
                },
                Programs.Patience),
            $"The reply stopped after {reply.Count} bytes.");

        line.Write(Rig.Bytes(ModbusMaster.WithCrc(LongRead)));
        Await(1);
        meanwhile();
        Await(LongReplyBytes);
        Assert.AreEqual(ModbusMaster.WithCrc(Rig.Hex([.. reply[..^2]])), Rig.Hex([.. reply]));
        return Rig.Hex([.. reply.Slice(UrvAt, 4)]);
    }
}

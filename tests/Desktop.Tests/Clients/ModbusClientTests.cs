using System.Net;
using System.Net.Sockets;
using OpenRtd;
using OpenRtd.Tests;

namespace Desktop.Tests;

[TestClass]
public class ModbusClientTests
{
    [TestMethod]
    public void MbpollReadsWritesAndGetsExceptions()
    {
        Programs.Require("mbpoll", "mbpoll", "-V");
        using var cable = new SerialPair();
        using var simulator = new RunningSimulator("--field-port", cable.Device);
        simulator.Type("set protocol=modbus modbus-address=17");
        RtdxRun Mbpoll(string options, string values = "") =>
            Programs.Run("mbpoll", $"-m rtu -P none -1 -o 5 -a 17 {options} {cable.Host} {values}".Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.MatchesRegex(@"\[1\]:\s+500\n\[2\]:\s+1200\n\[3\]:\s+0\n", Mbpoll("-r 1 -c 3").Succeeded());
        Assert.MatchesRegex(@"\[7\]:\s+(49\.99|50\.00)\d*\n\[9\]:\s+119\.39", Mbpoll("-t 3:float -B -r 7 -c 2").Succeeded());
        Mbpoll("-t 4:float -B -r 115", "-- -50 350").Succeeded();
        Mbpoll("-r 5", "455").Succeeded();
        Assert.AreEqual("lrv=-50\nurv=350\nlimit-high=45.5", simulator.Type("get lrv urv limit-high"));
        Assert.Contains("Illegal data address", Mbpoll("-r 50").Error);
        Assert.Contains("Illegal data value", Mbpoll("-r 102", "5").Error);
        Assert.Contains("Illegal function", Mbpoll("-t 0 -r 1").Error);
        Assert.Contains("timed out", Mbpoll("-a 18 -o 0.3 -r 1").Error);

        simulator.Type("bench fault=open wait=0.2");
        Assert.MatchesRegex(@"\[1\]:\s+32768 \(-32768\)\n\[2\]:\s+2200\n\[3\]:\s+4\n", Mbpoll("-r 1 -c 3").Succeeded());
    }

    [TestMethod]
    public void PymodbusReadsWritesAndGetsExceptions()
    {
        Programs.Require("python3-pymodbus", "/usr/bin/python3", "-c", "from pymodbus.client import ModbusSerialClient; import serial");
        using var cable = new SerialPair();
        using var simulator = new RunningSimulator("--field-port", cable.Device);
        simulator.Type("set protocol=modbus");
        Assert.AreEqual(
            $"""
            holding [500, 1200, 0]
            input [50.0, 119.4, 12.0, 50.0]
            write 4 455
            range [-50.0, 350.0]
            address 2
            value 3
            function 1
            echo [42295]
            identity ['Open RTD', 'RTD transmitter', '{Transmitter.Version}']

            """,
            Programs.Run("/usr/bin/python3", Repository.PathOf("tests/Desktop.Tests/Clients/pymodbus_client.py"), cable.Host).Succeeded());
        Assert.AreEqual("lrv=-50\nlimit-high=45.5", simulator.Type("get lrv limit-high"));
    }

    // Without -B, mbpoll sends the low word first.
    [TestMethod]
    [DataRow("rtu")]
    [DataRow("tcp")]
    public void MbpollDrivesBothWordOrders(string mode)
    {
        Programs.Require("mbpoll", "mbpoll", "-V");
        using var cable = new SerialPair();
        using var simulator = new RunningSimulator("--modbus-tcp", "0", "--field-port", cable.Device);
        simulator.Type("set lrv=-50" + (mode == "rtu" ? " protocol=modbus" : ""));
        string target = mode == "rtu" ? $"-P none {cable.Host}" : $"-p {simulator.Address.Split(':')[1]} 127.0.0.1";
        RtdxRun Mbpoll(string options, string values = "") => Programs.Run("mbpoll", $"-m {mode} -1 -o 5 {options} {target} {values}".Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Contains("Illegal data value", Mbpoll("-t 4:float -r 117", "150").Error);
        Mbpoll("-t 4:float -B -r 117", "160").Succeeded();
        Mbpoll("-r 201", "1").Succeeded();
        Assert.Contains("Illegal data value", Mbpoll("-t 4:float -B -r 117", "150").Error);
        Mbpoll("-t 4:float -r 115", "10").Succeeded();
        Assert.MatchesRegex(@"\[7\]:\s+(49\.99|50\.00)", Mbpoll("-t 3:float -r 7").Succeeded());
        Assert.AreEqual("lrv=10\nurv=160", simulator.Type("get lrv urv"));
    }

    [TestMethod]
    public void PymodbusDrivesBothWordOrdersOverTcp()
    {
        Programs.Require("python3-pymodbus", "/usr/bin/python3", "-c", "from pymodbus.client import ModbusTcpClient");
        using var simulator = new RunningSimulator("--modbus-tcp", "0");
        Assert.StartsWith("Modbus TCP is on 127.0.0.1:", simulator.Greeting);
        Assert.AreEqual(
            "exception 3 written 50.0\nexception 3 written 50.0\nunit 11\n",
            Programs.Run("/usr/bin/python3", Repository.PathOf("tests/Desktop.Tests/Clients/pymodbus_orders.py"), simulator.Address).Succeeded());
        Assert.AreEqual("urv=151.5", simulator.Type("get urv"));
    }

    [TestMethod]
    public void ATcpClientWithABadHeaderIsDroppedAndSoIsANinth()
    {
        const string Read = "1234 0000 0006 01 03 0000 0001";
        using var simulator = new RunningSimulator("--modbus-tcp", "0");
        Socket Connect()
        {
            var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { ReceiveTimeout = 30_000 };
            socket.Connect(IPEndPoint.Parse(simulator.Address));
            return socket;
        }

        static string Exchange(Socket socket, string message)
        {
            socket.Send(Rig.Bytes(message), SocketFlags.None, out _);
            byte[] buffer = new byte[300];
            return Rig.Hex(buffer[..socket.Receive(buffer, SocketFlags.None, out _)]);
        }

        foreach (string message in new[] { "0001 0001 0002 01 03", "0001 0000 00FF 01 03", "0001 0000 0001 01 03" })
        {
            using Socket bad = Connect();
            Assert.AreEqual("", Exchange(bad, message));
        }

        Socket[] clients = [.. Enumerable.Range(0, 9).Select(_ => Connect())];
        Assert.AreEqual("", Exchange(clients[8], Read));
        Assert.AreEqual("12 34 00 00 00 05 01 03 02 01 F4", Exchange(clients[7], Read));
        Assert.AreEqual("00 01 00 00 00 03 01 83 03", Exchange(clients[0], "0001 0000 0002 01 03"));
        Array.ForEach(clients, client => client.Dispose());
    }
}

using System.Text;
using CsCheck;
using OpenRtd.Settings;
using OpenRtd.Simulator;
using OpenRtd.Tests;
using Rtdx.Development.Timing;

namespace Desktop.Tests;

/// <summary>Whatever a request holds, it allocates no more than docs/design/performance.md says. The bytes are the desktop's.</summary>
[TestClass]
public class RequestMemoryTests
{
    private const int KB = 1024;
    private const int MostInASlice = 12 * KB;
    private const int MostForALine = 160 * KB;
    private const int MostForAFrame = 32 * KB;

    private const int LongestLine = 2560;
    private const int TunnelBytes = 88;

    private static readonly string[] Names = [.. SettingTable.Keys.Select(key => key.Entry().Name).Distinct()];

    private static readonly string[] CommandStarts =
    [
        "", "set ", "get ", "help ", "set points=[", "set points=[0:", "set tag=\"", "convert ohms=", "test current=", "test current=4 seconds=", "trim point1=", "lock pin=", "unlock pin=",
    ];

    private static readonly string[] Starts = [.. CommandStarts, .. Names.Select(name => $"set {name}=")];

    // Every separator that a parser knows, alone and between values. # stands for a count, so that words differ.
    private static readonly string[] Fillers = [";", "1;", ":", "1:", "#:#;", ".", "1.", "-", "1-", "e", "1E", ",", "1,", "|", " ", "=", "k# ", "k#=# ", "\\\\", "\\x41", "\"", "[", "0", "9", "X", "\u0015" + new string('x', 90)];

    private static readonly string[] HeavyLines = [.. Workload.Queries, .. Workload.Sensors, "reset factory", $"set rref=430 {Workload.Table} {Workload.LongValues}"];

    private static Gen<string> Line => Gen.Frequency(
        (9, Gen.Select(Gen.OneOf(Pick(CommandStarts), Pick(Starts)), Pick(Fillers).Array[1, 2], Pick(100, 1400, LongestLine - 1, 3000), Pick("", "]", "\""),
            (start, fillers, length, end) => Fill(start, string.Concat(fillers), length) + end)),
        (1, Pick(HeavyLines)));

    [TestMethod]
    public void NoConsoleLineAllocatesMoreThanTheBound()
    {
        var meter = new Meter("hart", MostForALine);
        void Check(string line) => meter.Check(line, () =>
        {
            meter.Bench.Console.Send(line + "\r");
            meter.RunUntilQuiet();
            Assert.IsTrue(HasEnded(meter.Bench.Console.ReceiveText()), line);
        });

        Array.ForEach([.. Starts.SelectMany(start => Fillers.Select(filler => Fill(start, filler, LongestLine - 1) + (start.Contains('[', StringComparison.Ordinal) ? "]" : "")))], Check);
        Line.ForSeeded(1500, Check);
        meter.AssertCameNearTheBound();
    }

    [TestMethod]
    public void NoLineThroughTheTunnelAllocatesMoreThanTheBound()
    {
        var meter = new Meter("hart", MostForALine);
        int sequence = 0;
        Line.ForSeeded(150, line => meter.Check(line, () =>
        {
            var waiting = new Queue<byte[]>(Encoding.ASCII.GetBytes(line + "\r").Chunk(TunnelBytes));
            string said = "";
            for (int requests = 0; !HasEnded(said); requests++)
            {
                Assert.IsLessThan(200, requests, line);
                byte[] reply = meter.AskHart(133, [0, 1, (byte)sequence++, .. waiting.TryDequeue(out byte[] typed) ? typed : []]);
                said += Encoding.ASCII.GetString(reply[5..]).Replace("\r", "", StringComparison.Ordinal);
            }
        }));
        meter.AssertCameNearTheBound();
    }

    [TestMethod]
    public void NoHartRequestAllocatesMoreThanTheBound()
    {
        var meter = new Meter("hart", MostForAFrame);
        void Check((int Command, byte[] Data) request) => meter.Check($"{request.Command} {Convert.ToHexString(request.Data)}", () =>
        {
            Assert.IsTrue(meter.AskHart(request.Command, request.Data).Length >= 2 || request.Command is 11 or 21);
        });

        Array.ForEach([.. Workload.HartReads, .. Workload.HartWrites(1), .. Workload.HartProcedures(0)], Check);

        // Command 42 restarts the transmitter, 109 would mix bursts into the replies, and 133 has its own test.
        int[] commands = [.. Enumerable.Range(0, 133).Except([42, 109])];
        Gen.Select(Pick(commands), Data(255)).ForSeeded(3000, Check);
        meter.AssertCameNearTheBound();
    }

    [TestMethod]
    public void NoModbusRequestAllocatesMoreThanTheBound()
    {
        var meter = new Meter("modbus", MostForAFrame);
        byte[] Check(byte[] request)
        {
            byte[] response = [];
            meter.Check(Convert.ToHexString(request), () => response = meter.AskModbus(request));
            Assert.AreEqual(request[0], response[0] & 0x7F);
            return response;
        }

        Array.ForEach([.. Workload.ModbusReads], request => Check(request));
        Assert.AreEqual(16, Check(Workload.ModbusBlockWrite(Check([3, 0, 100, 0, 70]), 0))[0]);

        // The registers from 106 to 109 would move the server to another address or speed.
        Gen<byte[]> write = Gen.Select(Gen.Int[110, 215], Gen.Int[1, 60], Data(120), (first, count, data) =>
            (byte[])[16, 0, (byte)first, 0, (byte)count, (byte)(2 * count), .. data.Concat(new byte[120]).Take(2 * count)]);
        Gen<byte[]> other = Gen.Select(Pick<byte>(3, 4, 8, 17, 43), Data(250), (function, data) => (byte[])[function, .. data]);
        Gen.OneOf(write, other).ForSeeded(3000, request => Check(request));
        meter.AssertCameNearTheBound();
    }

    private static Gen<T> Pick<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    private static bool HasEnded(string reply) => reply.EndsWith('\n') && reply.Split('\n')[^2] is "OK" or ['E', 'R', 'R', ..];

    private static string Fill(string start, string filler, int length)
    {
        var line = new StringBuilder(start);
        for (int count = 1; line.Length < length; count++)
        {
            line.Append(filler.Replace("#", $"{count}", StringComparison.Ordinal));
        }

        // A blank line would get no reply.
        string text = line.ToString(0, length);
        return string.IsNullOrWhiteSpace(text.Split('\u0015')[^1]) ? "read" : text;
    }

    // Mostly bytes that make small counts, unit codes and plausible floats.
    private static Gen<byte[]> Data(int most) => Gen.Frequency((3, Pick<byte>(0, 0, 1, 0x20, 0x41, 0x42, 0xF6)), (1, Gen.Byte)).Array[0, most];

    /// <summary>A transmitter with the heaviest settings. It counts what each poll allocates, and leaves out the test's own garbage.</summary>
    private sealed class Meter
    {
        private const int PollsPerMs = 16;

        // Longer than any pause inside an exchange.
        private const int QuietMs = 130;

        private readonly int _mostForARequest;
        private long _ofRequest;
        private long _ofLargestSlice;
        private long _ofLargestRequest;

        public Meter(string protocol, int mostForARequest)
        {
            _mostForARequest = mostForARequest;
            Bench = Rig.Quiet($"protocol={protocol} {Workload.Table} {Workload.LongValues}");

            // The bench's own queue grows now, to hold any one reply.
            Bench.Type("help\rhelp");
            Bench.Wait(6000);
        }

        public Bench Bench { get; }

        public void Check(string request, Action exchange)
        {
            (_ofRequest, _ofLargestSlice) = (0, 0);
            exchange();
            Assert.IsLessThanOrEqualTo(MostInASlice, _ofLargestSlice, request);
            Assert.IsLessThanOrEqualTo(_mostForARequest, _ofRequest, request);
            _ofLargestRequest = Math.Max(_ofLargestRequest, _ofRequest);
        }

        /// <summary>Otherwise the requests did not reach the work that they are meant to.</summary>
        public void AssertCameNearTheBound() => Assert.IsGreaterThan(_mostForARequest / 8, _ofLargestRequest);

        /// <summary>Returns the response code, the device status and the data.</summary>
        public byte[] AskHart(int command, byte[] data) =>
            [.. Exchange(HartMaster.Preambles + HartMaster.Frame(command, Convert.ToHexString(data))).SkipWhile(value => value == 0xFF).Skip(8).SkipLast(1)];

        /// <summary>Takes and returns a function code with its data.</summary>
        public byte[] AskModbus(byte[] request) => Exchange(ModbusMaster.WithCrc("01" + Convert.ToHexString(request)))[1..^2];

        public void RunUntilQuiet()
        {
            for (int quietMs = 0; quietMs < QuietMs; quietMs++)
            {
                Bench.Step();
                int polls = 0;
                do
                {
                    Poll();
                    polls++;
                }
                while (polls < PollsPerMs && Bench.Firmware.IsBusy);

                if (polls == PollsPerMs || Bench.Firmware.IsWorking || Bench.Firmware.IsTestingItself || Bench.Field.HasCarrier)
                {
                    quietMs = 0;
                }
            }
        }

        private byte[] Exchange(string frame)
        {
            Bench.Field.Line.Send(Convert.FromHexString(frame.Replace(" ", "", StringComparison.Ordinal)));
            RunUntilQuiet();
            return Bench.Field.Line.Receive();
        }

        private void Poll()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            Bench.Firmware.Poll();
            long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
            _ofRequest += bytes;
            _ofLargestSlice = Math.Max(_ofLargestSlice, bytes);
        }
    }
}

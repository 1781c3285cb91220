using OpenRtd.Simulator;
using OpenRtd.Tests;
using Rtdx;
using Rtdx.Links;
using Rtdx.Transmitters;

namespace Desktop.Tests;

/// <summary>rtdx over a HART modem and over HART-IP.</summary>
[TestClass]
public class RtdxOverHartTests
{
    [TestMethod]
    public void EveryCommandPrintsOverHartIpWhatItDoesOnTheCable()
    {
        using var cable = new SerialPair();
        using var folder = new TemporaryFolder();
        using var simulator = new RunningSimulator("--hart-ip", "0", "--console-port", cable.Device);
        RtdxRun OverHart(params string[] args) => RtdxRun.Of([.. args, "--hart-ip", simulator.Address]);
        RtdxRun OnTheCable(params string[] args) => RtdxRun.Of([.. args, "--port", cable.Host]);

        OverHart("set", "damping=0", "burst=on", "tag=Kühler \"1\"", "unit=F").Succeeded();
        string[][] commands = [["read"], ["get"], ["get", "trims", "--json"], ["set", "urv=300"], ["set", "wires=5"], ["set", "lrv=9999"], ["get", "colour"], ["selftest"]];
        foreach (string[] args in commands)
        {
            Assert.AreEqual(OnTheCable(args), OverHart(args));
        }

        Assert.AreEqual(OnTheCable("status").Out.Split('\n').Length, OverHart("status").Succeeded().Split('\n').Length);
        Assert.HasCount(3, OverHart("monitor", "--interval", "0.05", "--count", "2").Succeeded().Split('\n'));

        string fit = folder.PathOf("fit.json"), backup = folder.PathOf("backup.json");
        RtdxRun.Of("fit", Repository.PathOf("examples/probe.csv"), "--model", "poly", "--save", fit).Succeeded();
        Assert.Contains("Uploaded and read back", OverHart("upload", fit, "unit=C", "lrv=0", "urv=100").Succeeded());
        string before = OnTheCable("get").Succeeded();
        OverHart("backup", backup).Succeeded();
        OverHart("send", "reset", "factory").Succeeded();
        OverHart("set", "device-id=77", "hart-address=5").Succeeded();
        OverHart("read").AssertFailed(4, "no answer at polling address 0");
        Assert.AreEqual($"hart-ip={simulator.Address} address=5 device=open-rtd device-id=77 tag=\"\"\n", OverHart("scan", "--addresses", "5").Succeeded());
        Assert.Contains("Restored and read back", OverHart("restore", backup, "--trims", "--address", "5").Succeeded());
        Assert.AreEqual(before, OnTheCable("get").Succeeded());
    }

    [TestMethod]
    [DataRow("off")]
    [DataRow("on")]
    public void AModemSetsAndReadsWithOrWithoutBursts(string burst)
    {
        using var cable = new SerialPair();
        using var simulator = new RunningSimulator("--field-port", cable.Device);
        simulator.Type("set burst=" + burst);
        Assert.AreEqual("protocol=modbus\n", RtdxRun.Of("set", "protocol=modbus", "--hart", cable.Host).Succeeded());
    }

    [TestMethod]
    public void AScanTriesEachNamedPortAndSaysWhereNothingIs()
    {
        using SerialPair console = new(), loop = new();
        using var simulator = new RunningSimulator("--console-port", console.Device, "--field-port", loop.Device);
        RtdxRun.Of("set", "tag=TT 7", "hart-address=1", "--port", console.Host).Succeeded();
        RtdxRun scan = RtdxRun.Of("scan", console.Host, console.Host + "-gone", "--hart", loop.Host, "--addresses", "0-1");
        Assert.AreEqual($"port={console.Host} device=open-rtd device-id=1 tag=\"TT 7\"\nhart={loop.Host} address=1 device=open-rtd device-id=1 tag=\"TT 7\"\n", scan.Succeeded());
        Assert.Contains("there is no such device", scan.Error);
    }

    [TestMethod]
    [DataRow("read", "one of --port")]
    [DataRow("read --port a --hart b", "only one of")]
    [DataRow("read --port a --address 3", "need --hart")]
    [DataRow("read --hart-ip a/b", "not HOST:PORT")]
    [DataRow("scan", "name a port")]
    [DataRow("scan a --addresses 9-70", "0 to 63")]
    public void AWrongCommandLineIsNamed(string line, string words) => RtdxRun.Of(line.Split(' ')).AssertFailed(2, words);

    [TestMethod]
    public void LostRequestsAndRepliesNeverRepeatOrDropACommand()
    {
        Bench bench = Rig.Quiet("", "dac-offset=0.05");
        using var transmitter = new TransmitterClient(HartLink.Open(new Rtdx.Links.HartMaster(new BadLoop(bench, losesOneIn: 4), isPrimary: true), 0));
        transmitter.Ask("test current=4");
        for (int trim = 1; trim <= 10; trim++)
        {
            Assert.AreEqual($"loop-4={-trim / 100.0}", transmitter.Ask("trim loop4=4.01")[0]);
            Assert.AreEqual(Rig.Ok(bench, "get"), string.Join('\n', transmitter.Ask("get")));

            // Long enough for the transmitter to forget the conversation.
            bench.Wait(trim == 5 ? 40_000 : 0);
        }
    }

    [TestMethod]
    public void ALoopThatStaysSilentIsOneClearError()
    {
        var loop = new BadLoop(Rig.Quiet(), losesOneIn: 1000);
        using var transmitter = new TransmitterClient(HartLink.Open(new Rtdx.Links.HartMaster(loop, isPrimary: true), 0));
        loop.IsCut = true;
        Assert.Contains("stopped answering", Assert.ThrowsExactly<RtdxException>(() => transmitter.Ask("read")).Message);
    }

    [TestMethod]
    [DataRow("set urv={0}")]
    [DataRow("reset minmax")]
    [DataRow("reset factory")]
    public void TheTunnelKeepsToTheFlashWearLimit(string line)
    {
        Bench bench = Rig.Quiet();
        using var transmitter = new TransmitterClient(HartLink.Open(new Rtdx.Links.HartMaster(new BadLoop(bench, losesOneIn: 1000), isPrimary: true), 0));
        int done = 0;
        RtdxException refusal = Assert.ThrowsExactly<RtdxException>(() =>
        {
            for (; done < 1100; done++)
            {
                transmitter.Ask(string.Format(null, line, 50 + (done % 2)));
            }
        });
        Assert.Contains("too many changes", refusal.Message);
        Assert.IsInRange(1000, 1002, done);
        Rig.Ok(bench, string.Format(null, line, 60));
    }

    // Of the exchanges that it spoils, half lose the request and half the reply. It never spoils two in a row.
    private sealed class BadLoop(Bench bench, int losesOneIn) : IHartMedium
    {
        private readonly Dice _dice = new(9);
        private bool _lostLast;

        public bool IsCut { get; set; }

        public string Name => "the bench";

        public HartPacket Exchange(HartPacket request)
        {
            _lostLast = !_lostLast && _dice.Below(losesOneIn) == 0;
            if (IsCut || (_lostLast && _dice.Below(2) == 0))
            {
                return null;
            }

            string reply = OpenRtd.Tests.HartMaster.Exchange(bench, OpenRtd.Tests.HartMaster.Preambles + Convert.ToHexString(request.ToBytes()));
            return _lostLast ? null : HartPacket.Parse([.. Rig.Bytes(reply).SkipWhile(value => value == 0xFF)]);
        }
    }
}

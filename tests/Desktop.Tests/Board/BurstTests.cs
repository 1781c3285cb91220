using OpenRtd.Simulator;
using OpenRtd.Tests;
using Rtdx.Development.Timing;
using HartPacket = Rtdx.Links.HartPacket;

namespace Desktop.Tests;

/// <summary>Burst mode on a loop with a primary and a secondary master, which follow the token as FieldComm describes it.</summary>
[TestClass]
public class BurstTests
{
    [TestMethod]
    [DataRow(false, "burst-command=3")]
    [DataRow(true, "burst-command=9 burst-variables=0,1,244,245,246,247,248,249")]
    [DataRow(true, "burst-command=1 inputs=2 output=average burst2=on burst2-command=9 burst2-trigger=change burst3=on burst3-command=48 burst3-period=4")]
    public void BothMastersGetTheirTurnsAndNothingCollides(bool slow, string settings) => Woven.Run(
        (bool isSlow, string line) =>
        {
            var loop = new Loop(isSlow ? new SlowProcessor(ProcessorSpeed.Expected).Bench : new Bench(), line) { MastersPoll = true };
            loop.Run(120_000);
            Assert.AreEqual(0, loop.Collisions);
            HartPacket[] frames = [.. loop.Heard];
            HartPacket[] bursts = [.. frames.Where(frame => frame.Type == HartPacket.Burst)];
            Assert.IsTrue(frames.All(frame => frame.IsInBurstMode));
            Assert.IsTrue(bursts.Zip(bursts.Skip(1)).All(pair => pair.First.NamesPrimary != pair.Second.NamesPrimary));
            Assert.IsTrue(frames.Zip(frames.Skip(1)).All(pair => pair.First.Type == HartPacket.Burst || pair.Second.Type == HartPacket.Burst), "A burst follows every reply.");
            Assert.IsInRange(loop.Requests - 1, loop.Requests, frames.Length - bursts.Length);
            Assert.IsGreaterThan(15, frames.Count(frame => frame is { Type: HartPacket.Reply, NamesPrimary: true }));
            Assert.IsGreaterThan(15, frames.Count(frame => frame is { Type: HartPacket.Reply, NamesPrimary: false }));

            // Neither master ever has to fall back on the link quiet time.
            Assert.IsLessThan(302, loop.LongestSilenceMs);
        },
        slow,
        settings);

    [TestMethod]
    public void ABurstHoldsWhatTheCommandWouldAnswerAndLeavesTheLinkGrantTime()
    {
        var loop = new Loop(Rig.Quiet("", "temp=50"), "");
        loop.Run(5000);
        Assert.IsInRange(16, 19, loop.Heard.Count);
        Assert.IsInRange(74, 100, loop.LongestSilenceMs);
        Assert.MatchesRegex("^81 [7F]A 01 00 00 01 01 07 00 60 20", Rig.Hex(loop.Heard[^1].ToBytes()));
        Assert.AreEqual(50, Rig.FloatAt(Rig.Hex(loop.Heard[^1].Data), 3), 0.04);
    }

    [TestMethod]
    [DataRow("burst-period=2", "", 5)]
    [DataRow("burst-period=1 burst-max-period=4 burst-trigger=window burst-window=3", "", 3)]
    [DataRow("burst-period=1 burst-trigger=window burst-window=3", "ramp=1", 4)]
    [DataRow("burst-period=1 burst-trigger=rising burst-level=30", "ramp=1", 6)]
    [DataRow("burst-period=1 burst-trigger=falling burst-level=20", "ramp=1", 1)]
    [DataRow("burst-period=1 burst-trigger=change", "", 1)]
    public void InTenSecondsThePeriodsAndTheTriggerGiveThisMany(string settings, string world, int bursts)
    {
        var loop = new Loop(Rig.Quiet("", world), settings);
        loop.Run(9900);
        Assert.HasCount(bursts, loop.Heard);
    }

    // The first sensor stays at 25 degrees, unless the ramp is its own. The second starts there.
    [TestMethod]
    [DataRow("burst-command=9 burst-variables=3,0 burst-trigger=rising burst-level=30", "probe=2 ramp=1", 6)]
    [DataRow("burst-command=9 burst-variables=0,3 burst-trigger=rising burst-level=30", "probe=2 ramp=1", 1)]
    [DataRow("burst-command=33 burst-variables=247 hart-sv=sensor2 burst-trigger=rising burst-level=30", "probe=2 ramp=1", 6)]
    [DataRow("burst-command=9 burst-variables=0,3 burst-trigger=change", "probe=2 ramp=1", 10)]
    [DataRow("burst-command=9 burst-variables=0,2 burst-trigger=change", "probe=2 ramp=1", 1)]
    [DataRow("burst-command=2 urv=50 burst-trigger=rising burst-level=60", "probe=1 ramp=1", 6)]
    public void ATriggerWatchesWhatItsMessageHolds(string settings, string world, int bursts)
    {
        Bench bench = Rig.Quiet("inputs=2", "probe=2 noise=0");
        bench.Wait(1000);
        Rig.World(bench, world);
        var loop = new Loop(bench, "burst-period=1 " + settings);
        loop.Run(9900);
        Assert.HasCount(bursts, loop.Heard);
    }

    [TestMethod]
    [DataRow("on", 3)]
    [DataRow("hart-ip", 0)]
    public void EachMessageKeepsItsOwnCommandAndPeriod(string third, int thirdBursts)
    {
        var loop = new Loop(Rig.Quiet(), $"burst-period=2 burst2=on burst2-command=2 burst2-period=8 burst3={third} burst3-command=48 burst3-period=4");
        loop.Run(9900);
        Assert.AreEqual($"5 2 {thirdBursts}", string.Join(' ', ((int[])[1, 2, 48]).Select(command => loop.Heard.Count(frame => frame.Command == command))));
    }

    [TestMethod]
    public void AFailureIsBurstAtOnceWhateverTheTrigger()
    {
        Bench bench = Rig.Quiet();
        var loop = new Loop(bench, "burst-trigger=rising burst-level=90");
        loop.Run(2000);
        Rig.World(bench, "fault=open");
        loop.Run(500);
        Assert.EndsWith("7F A0 00 00", Rig.Hex(loop.Heard[^1].Data));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void ARequestToAnotherSlaveIsLeftItsTimeToBeAnswered(bool slow) => Woven.Run(
        (bool isSlow) =>
        {
            var loop = new Loop(isSlow ? new SlowProcessor(ProcessorSpeed.Expected).Bench : new Bench(), "") { MastersPoll = true, Address = "26 4E 00 00 D2", MastersWrite = false };
            loop.Run(30_000);
            Assert.AreEqual(0, loop.Collisions);
            Assert.IsInRange(257, 335, loop.LongestSilenceMs, "The other slave has 256 ms, and docs/reference/hart.md states the upper limit.");
            Assert.IsGreaterThan(20, loop.Heard.Count);
        },
        slow);

    [TestMethod]
    public void AMasterTurnsItOnAndOffAndItOutlastsARestart()
    {
        Bench bench = Rig.Quiet();
        Assert.Contains("86 FA 01 00 00 01 6D 04 00", HartMaster.Exchange(bench, HartMaster.Preambles + HartMaster.Frame(109, "01 00")));
        bench.PowerCycle();
        bench.Wait(1000);
        Assert.Contains("FF 81", Rig.Hex(bench.Field.Line.Receive()));
        bench.Field.Line.Send(Rig.Bytes(HartMaster.Preambles + HartMaster.Frame(109, "00")));
        bench.Wait(1000);
        Assert.Contains("86 BA 01 00 00 01 6D 03 00", Rig.Hex(bench.Field.Line.Receive()));
        bench.Wait(1000);
        Assert.IsEmpty(bench.Field.Line.Receive());
    }

    private sealed class Loop
    {
        private const double CharacterMs = 11 / 1.2;

        private readonly Bench _bench;
        private readonly Dice _dice = new(3);
        private readonly List<byte> _frame = [];
        private readonly Queue<byte> _sending = new();
        private double _nextByteMs;
        private double _busyUntilMs;
        private int _silentMs;
        private int _nowMs;

        public Loop(Bench bench, string settings)
        {
            _bench = bench;
            bench.Wait(bench.Clock.Milliseconds < 300 ? 1000 : 0);
            Rig.Ok(bench, "set burst=on " + settings);
        }

        public bool MastersPoll { get; init; }

        public bool MastersWrite { get; init; } = true;

        public string Address { get; init; } = HartMaster.Secondary;

        public List<HartPacket> Heard { get; } = [];

        public int Requests { get; private set; }

        public int Collisions { get; private set; }

        public int LongestSilenceMs { get; private set; }

        public void Run(int durationMs)
        {
            for (int end = _nowMs + durationMs; _nowMs < end; _nowMs++)
            {
                _bench.Wait(1);
                if (_sending.Count > 0 && _nowMs >= _nextByteMs)
                {
                    _bench.Field.Line.Send([_sending.Dequeue()]);
                    _busyUntilMs = _nextByteMs += CharacterMs;
                }

                // The ideal bench hands a character over as it starts, so there the last one does not count.
                bool masterSends = _nowMs < _busyUntilMs;
                Collisions += masterSends && _sending.Count > 0 && _bench.Field.HasCarrier ? 1 : 0;
                _silentMs = masterSends || _bench.Field.HasCarrier || Heard.Count == 0 ? 0 : _silentMs + 1;
                LongestSilenceMs = Math.Max(LongestSilenceMs, _silentMs);
                Array.ForEach(_bench.Field.Line.Receive(), Hear);
            }
        }

        private void Hear(byte value)
        {
            _frame.AddRange(_frame.Count > 0 || value != 0xFF ? [value] : []);
            if (_frame.Count == 0 || _frame.Count != HartPacket.LengthOf([.. _frame]))
            {
                return;
            }

            HartPacket frame = HartPacket.Parse([.. _frame]) ?? throw new AssertFailedException("A frame is damaged.");
            _frame.Clear();
            Heard.Add(frame);
            if (MastersPoll && frame.Type == HartPacket.Burst && _dice.Below(3) > 0)
            {
                // The master that the burst does not name begins within the hold time of two characters, and after its carrier's lead.
                string address = $"{Rig.Bytes(Address)[0] | (frame.NamesPrimary ? 0 : 0x80):X2}{Address[2..]}";
                string request = MastersWrite && _dice.Below(4) == 0 ? HartMaster.Frame(34, Convert.ToHexString(Workload.Float(_dice.Below(9))), address) : HartMaster.Frame(3, "", address);
                Array.ForEach(Rig.Bytes(HartMaster.Preambles + request), _sending.Enqueue);
                _nextByteMs = _nowMs + 24;
                Requests++;
            }
        }
    }
}

using OpenRtd.Drivers;
using OpenRtd.Simulator;
using OpenRtd.Tests;

namespace Desktop.Tests;

/// <summary>The firmware and the driver on every combination of what the AD5421's datasheet leaves open.</summary>
[TestClass]
public class DacGuessTests
{
    private const double Tolerance = 0.006;
    private const int TwoWritesMs = 101;

    private static readonly string[] Guesses =
        ["dac-alarm-end 0 1", "dac-watchdog-end 0 1 2", "dac-read-dummy 0 1", "dac-read-feeds 0 1", "dac-auto-hides 0 1", "dac-auto-clears 0 1", "dac-bad-crc 0 30 100"];

    [TestMethod]
    public void ItStartsAndThenLeavesALiveLoopAlone() => OnEveryChip(bench =>
    {
        Rig.World(bench, "fault=dac-hasty");
        Rig.AssertHolds(bench, 8, Tolerance, 2500);
        Assert.AreEqual(1, bench.Dac.Resets);
        Assert.IsFalse(Rig.Ok(bench, "log").Contains("dac-", StringComparison.Ordinal));
    });

    [TestMethod]
    public void ItRestartsAfterAForcedAlarm() => OnEveryChip(bench =>
    {
        bench.DacLink.Transfer(new byte[4], new byte[4]);
        new Ad5421(bench.DacLink).ForceAlarm();
        Rig.Near(3.2, bench.LoopMilliamps, 0);
        bench.RestartProcessor();
        AssertRecovers(bench, Rig.SettleMs);
    });

    [TestMethod]
    [DataRow("hang", 500)]
    [DataRow("dac-deaf", 500)]
    [DataRow("dac-miso-high", 150)]
    [DataRow("dac-miso-low", 150)]
    [DataRow("dac-miso-random", 150)]
    [DataRow("loop-open", 1)]
    public void ALastingFaultGivesAnAlarmThatEndsWithIt(string fault, int alarmMs) => OnEveryChip(bench =>
    {
        Rig.World(bench, "fault=" + fault);
        Rig.AssertHolds(bench, 8, Tolerance, alarmMs, orAlarm: true);
        Rig.AssertHolds(bench, 2, 2, 1200);
        Rig.World(bench, "fault=none");
        AssertRecovers(bench, 400);
    });

    [TestMethod]
    public void AChipThatResetsIsProgrammedAgain() => OnEveryChip(bench =>
    {
        Rig.World(bench, "fault=dac-reset");
        AssertRecovers(bench, TwoWritesMs);
        Assert.IsTrue(Rig.Ok(bench, "log").EndsWith("began=dac-upset", StringComparison.Ordinal));
    });

    [TestMethod]
    public void LostFramesLeaveNoAlarmBehind() => OnEveryChip(bench =>
    {
        for (int burst = 0; burst < 4; burst++)
        {
            Rig.World(bench, "fault=dac-crc");
            Rig.AssertHolds(bench, 8, Tolerance, 700, orAlarm: true);
            Rig.World(bench, "fault=none");
            AssertRecovers(bench, 200);
        }
    });

    // One of them may be the frame that turns the automatic fault readback on again.
    [TestMethod]
    public void LostFramesDoNotHideAStarvedLoop() => OnEveryChip(bench =>
    {
        for (int burst = 0; burst < 4; burst++)
        {
            Rig.World(bench, "fault=dac-crc wait=0.4 fault=loop-sag wait=0.3");
            Assert.IsTrue(Rig.InAlarm(bench));
            Rig.World(bench, "fault=none wait=0.4");
        }
    });

    [TestMethod]
    [DataRow("continuous")]
    [DataRow("pulsed")]
    public void AFlippedBitIsOnTheLoopForOneWriteAtMost(string excitation) => OnEveryChip(bench =>
    {
        Rig.Ok(bench, "set excitation=" + excitation);
        bench.Wait(1500);
        for (int flip = 0; flip < 8; flip++)
        {
            bench.Wait(bench.Dice.Below(100));
            Rig.World(bench, "fault=dac-bitflip");
            Assert.IsLessThanOrEqualTo(50, WrongMs(bench, 8, 1100));
            Assert.IsTrue(bench.Dac.Registers is [_, _, 0x4080, 0x8000, 0xFFFF]);
        }

        AssertRecovers(bench, TwoWritesMs);
    });

    [TestMethod]
    public void AnUpsetThatShortensTheWatchdogLeavesNoAlarmBehind() => OnEveryChipButForChanceCrcs(bench =>
    {
        bench.Dac.Registers[Ad5421Model.Control] ^= 0x4000;
        Rig.World(bench, "fault=hang wait=0.05");
        Rig.Near(3.2, bench.LoopMilliamps, 0);
        Rig.World(bench, "fault=none");
        AssertRecovers(bench, TwoWritesMs);
    });

    [TestMethod]
    public void AWrongBitInAReplyResetsTheChipOnlyIfNothingTellsItFromATimeout() => OnEveryChipButForChanceCrcs(bench =>
    {
        bench.Hung = true;
        var driver = new Ad5421(bench.DacLink);
        int nowMs = 0;
        driver.Refresh(0x6C4F, nowMs);
        int resets = bench.Dac.Resets;
        foreach (int gapMs in new[] { 49, bench.Dac.BadReplyCrcPercent == 0 ? 50 : 20 })
        {
            for (int bit = 0; bit < 24; bit++)
            {
                bench.DacLink.CorruptNextReply(1 + (bit / 8), 1 << (bit % 8));
                Assert.IsTrue(driver.Refresh(0x6C4F, nowMs += gapMs) && driver.Refresh(0x6C4F, nowMs += gapMs));
                Rig.Near(12, bench.LoopMilliamps, Tolerance);
            }
        }

        Assert.AreEqual(resets, bench.Dac.Resets);
    });

    // A flag in a reply whose CRC fits only without it. That is a bit error, or a time-out with a wrong CRC that fits by chance.
    [TestMethod]
    [DataRow(499, 0)]
    [DataRow(500, 1)]
    public void AFlagThatLooksLikeABitErrorCountsAfterASilenceAsLongAsTheWatchdogs(int silentMs, int resets)
    {
        var bench = new Bench { Hung = true };
        var driver = new Ad5421(bench.DacLink);
        driver.Refresh(0x6C4F, 0);
        int before = bench.Dac.Resets;
        bench.DacLink.CorruptNextReply(1, 0x80);
        Assert.IsTrue(driver.Refresh(0x6C4F, silentMs) && driver.Refresh(0x6C4F, silentMs + 20));
        Assert.AreEqual(resets, bench.Dac.Resets - before);
        Rig.Near(12, bench.LoopMilliamps, Tolerance);
    }

    [TestMethod]
    [DataRow("dropout=5.5")]
    [DataRow("dropout=8.5 dac-slew=3.5")]
    [DataRow("dropout=8.5 dac-slew=3.5 supply=22 load=700")]
    public void AStarvedLoopStaysInAlarmUntilItsSupplyIsBack(string board) => OnEveryChip(bench =>
    {
        Rig.World(bench, board + " wait=0.1 fault=loop-sag");
        Rig.Near(5, bench.LoopMilliamps, 1e-6);
        bench.Wait(200);
        Rig.AssertHolds(bench, 3.5, Tolerance, 1500);
        Rig.AssertFailure(bench, "loop-current");
        Rig.World(bench, "fault=none wait=0.25");
        Rig.AssertHolds(bench, 8, Tolerance, 200);
    });

    [TestMethod]
    public void WriteAloneEndsEveryAlarm() => OnEveryChipButForChanceCrcs(bench =>
    {
        bench.Hung = true;
        var driver = new Ad5421(bench.DacLink);
        foreach (Action alarm in new[] { driver.ForceAlarm, bench.Dac.Reset, () => bench.Wait(600), driver.ForceAlarm })
        {
            alarm();
            Rig.Near(3.2, bench.LoopMilliamps, 0);
            Assert.IsTrue(driver.Write(0x6C4F));
            Rig.Near(12, bench.LoopMilliamps, Tolerance);
        }

        Assert.AreEqual(2, driver.Recoveries);
    });

    [TestMethod]
    [DataRow("temp=0 ramp=200")]
    [DataRow("temp=100 ramp=-200")]
    [DataRow("temp=50 ripple=5 ripple-hz=3")]
    [DataRow("temp=50 noise=60")]
    [DataRow("temp=0 wait=1 temp=100 wait=1 temp=0 wait=1 fault=open wait=1 fault=none")]
    public void ASlewingCurrentIsNoFailure(string world)
    {
        foreach (string range in new[] { "lrv=0 urv=100", "lrv=40 urv=60" })
        {
            Bench bench = Rig.Quiet(range, "dac-slew=3.5 dropout=8.5");
            Rig.World(bench, world + " wait=0.6 ramp=0 wait=20");
            Assert.IsFalse(Rig.Ok(bench, "log").Contains("loop-current", StringComparison.Ordinal), range);
        }
    }

    [TestMethod]
    public void ALoopThatStarvesOnARampIsCaught()
    {
        Bench bench = Rig.Quiet("", "dac-slew=3.5 dropout=8.5 supply=11");
        Rig.World(bench, "ramp=20 wait=1.2");
        Rig.AssertFailure(bench, "loop-current");
    }

    [TestMethod]
    [DataRow(7.9, 8)]
    [DataRow(8.1, 22)]
    public void ABoardThatDrawsMoreThanTheSignalGivesTheHighAlarm(double drawMilliamps, double milliamps)
    {
        Bench bench = Rig.Quiet("alarm=low", "dac-slew=3.5");
        bench.Dac.DrawMilliamps = drawMilliamps;
        bench.Wait(200);
        Rig.AssertHolds(bench, milliamps, Tolerance, 2000);
    }

    [TestMethod]
    [DataRow(Ad5421Model.Control)]
    [DataRow(Ad5421Model.Offset)]
    [DataRow(Ad5421Model.Gain)]
    [DataRow(Ad5421Model.Dac)]
    public void AStuckBitIsFoundByTheNextVerify(int register)
    {
        var bench = new Bench { Hung = true };
        var chip = new StuckBit(bench.Dac, register);
        var driver = new Ad5421(chip);
        Assert.IsTrue(driver.Refresh(0x6C4F, 0));
        driver.Verify();
        Assert.IsTrue(driver.Refresh(0x6C4F, 20));
        chip.IsStuck = true;
        driver.Verify();
        Assert.IsFalse(driver.Refresh(0x6C4F, 40));
    }

    // A wrong CRC fits by chance once in 255, as docs/design/dacs.md says. Of the 192 chips that send wrong ones, that misleads less than one on average.
    private static void OnEveryChipButForChanceCrcs(Action<Bench> check) => OnEveryChip(check, mostMisled: 8);

    private static void OnEveryChip(Action<Bench> check, int mostMisled = 0)
    {
        int misled = 0;
        foreach ((string chip, int seed) in DacGuesses.Combine(Guesses).Select((chip, index) => (chip, index)))
        {
            try
            {
                Bench bench = Rig.Quiet("", $"watchdog=0 seed={seed}{chip}");
                bench.Wait(bench.Dice.Below(1000));
                check(bench);
            }
            catch (AssertFailedException failure)
            {
                misled++;
                if (misled > mostMisled || chip.EndsWith("dac-bad-crc=0", StringComparison.Ordinal))
                {
                    throw new AssertFailedException($"seed={seed}{chip}: {failure.Message}", failure);
                }
            }
        }
    }

    private static void AssertRecovers(Bench bench, int withinMs)
    {
        Rig.AssertHolds(bench, 8, Tolerance, withinMs, orAlarm: true);
        Rig.AssertHolds(bench, 8, Tolerance, 1100);
    }

    private static int WrongMs(Bench bench, double milliamps, int durationMs) => Enumerable.Range(0, durationMs).Count(_ =>
    {
        bench.Wait(1);
        return !Rig.InAlarm(bench) && Math.Abs(bench.LoopMilliamps - milliamps) > Tolerance;
    });

    private sealed class StuckBit(Ad5421Model chip, int register) : ISpiDevice
    {
        public bool IsStuck { get; set; }

        public void Transfer(byte[] send, byte[] receive)
        {
            chip.Transfer(send, receive);
            if (IsStuck)
            {
                int[] registers = chip.Registers;
                registers[register] = register == Ad5421Model.Gain ? registers[register] & ~0x1000 : registers[register] | 0x1000;
            }
        }
    }
}

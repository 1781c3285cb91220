#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    [TestClass]
    public class PowerCutTests
    {
#if NANOFRAMEWORK_1_0
        // The interpreter tries a sample of the cuts, to keep the run short.
        private const int Stride = 5;
#else
        private const int Stride = 1;
#endif
        private const string Query = "get lrv urv tag";
        private const string New = "lrv=-20\nurv=80\ntag=NEW";

        [TestMethod]
        public void SettingsSurviveAPowerCycle()
        {
            Bench bench = Rig.Quiet("sensor=pt1000 rref=4300 wires=4 lrv=-50 urv=150 tag=TT-101", "r0=1000 rref=4300 wires=4 temp=50");
            string before = Rig.Ok(bench, "get");
            Rig.World(bench, "power-cycle wait=0.3");
            Assert.AreEqual(before, Rig.Ok(bench, "get"));
            Rig.Near(12, bench.LoopMilliamps, 0.003);
        }

        [TestMethod]
        [DataRow(0)]
        [DataRow(1)]
        [DataRow(2)]
        public void ACutAtAnyByteOfASaveLeavesTheOldSettingsOrTheNew(int earlierSaves)
        {
            int olds = 0;
            int news = 0;
            for (int cut = 0; ; cut += Stride)
            {
                var bench = new Bench();
                for (int save = 0; save < earlierSaves; save++)
                {
                    Rig.Ok(bench, "set lrv=5 urv=55 tag=OLD" + save.ToString());
                }

                string old = Rig.Ok(bench, Query);
                bench.Flash.BytesUntilCut = cut;
                bench.Type("set lrv=-20 urv=80 tag=NEW");
                if (!bench.Flash.WasCut)
                {
                    break;
                }

                bench.PowerCycle();
                string found = Rig.Ok(bench, Query);
                Assert.IsTrue(found == old || found == New, found);
                Assert.AreEqual("starting", Rig.Cause(bench));
                olds += found == old ? 1 : 0;
                news += found == New ? 1 : 0;
            }

            Assert.IsTrue(olds > 10 && news > 10);
        }

        [TestMethod]
        public void ASecondCutDuringTheRepairAtStartUpLosesNothing()
        {
            Bench bench = Rig.Quiet("lrv=-20 urv=80 tag=NEW");
            bench.Flash.Damage(0, 200);
            bench.Flash.BytesUntilCut = 20;
            bench.RestartProcessor();
            Assert.IsTrue(bench.Flash.WasCut);
            bench.PowerCycle();
            Assert.AreEqual(New, Rig.Ok(bench, Query));
        }

        [TestMethod]
        public void ACutDuringTheVeryFirstSaveIsNotPassedOverInSilence()
        {
            var bench = new Bench();
            bench.Flash.BytesUntilCut = 30;
            bench.Type("set urv=80");
            Rig.World(bench, "noise=0 power-cycle wait=0.5");
            Assert.AreEqual("flash-fault", Rig.Cause(bench));
            Assert.AreEqual("factory", Rig.Field(bench, "status", "settings"));
            Rig.Ok(bench, "set urv=100");
            Assert.AreEqual("good", Rig.Status(bench));
        }

        [TestMethod]
        [DataRow(0)]
        [DataRow(1)]
        public void DamageToEitherSlotNeverBringsBackOlderSettingsAndIsMended(int slot)
        {
            Bench bench = Rig.Quiet("urv=50");
            Rig.Ok(bench, "set lrv=-20 urv=80 tag=NEW");
            bench.Flash.Damage(slot, 333);
            bench.PowerCycle();
            Assert.AreEqual(New, Rig.Ok(bench, Query));
            bench.Flash.Damage(1 - slot, 333);
            bench.PowerCycle();
            Assert.AreEqual(New, Rig.Ok(bench, Query));
        }

        [TestMethod]
        public void WithBothSlotsDamagedItAlarmsUntilAFactoryReset()
        {
            Bench bench = Rig.Quiet("urv=50");
            Rig.World(bench, "fault=flash-damage power-cycle");
            Rig.AssertHolds(bench, 22, 0.001, 600, orAlarm: true);
            Rig.AssertFailure(bench, "settings-damaged");
            Rig.Refused(bench, "set tag=x", "reset factory");
            Rig.World(bench, "power-cycle wait=0.3");
            Rig.AssertFailure(bench, "settings-damaged");
            Rig.Ok(bench, "reset factory");
            Rig.World(bench, "power-cycle wait=0.3");
            Assert.AreEqual("good", Rig.Status(bench));
        }

        [TestMethod]
        [DataRow((int)FlashHealth.Refusing)]
        [DataRow((int)FlashHealth.Corrupting)]
        [DataRow((int)FlashHealth.Misreporting)]
        public void AFailedWriteIsAnErrorAndChangesNothingEvenAfterARestart(int health)
        {
            Bench bench = Rig.Quiet("lrv=-20 urv=80 tag=NEW");
            bench.Flash.Health = (FlashHealth)health;
            Assert.AreEqual("ERR the flash write failed: nothing was changed", bench.Type("set urv=60"));
            Assert.AreEqual(New, Rig.Ok(bench, Query));
            Assert.AreEqual("maintenance", Rig.Status(bench));
            Rig.World(bench, "fault=none power-cycle");
            Assert.AreEqual(New, Rig.Ok(bench, Query));
        }

        [TestMethod]
        public void SettingWhatIsAlreadySetWritesNothing()
        {
            Bench bench = Rig.Quiet("urv=80");
            int writes = bench.Flash.Writes;
            Rig.Ok(bench, "set urv=80 damping=0");
            Assert.AreEqual(writes, bench.Flash.Writes);
        }
    }
}

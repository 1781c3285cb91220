#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    /// <summary>What the loop does on its way into an alarm, and on its way out.</summary>
    [TestClass]
    public class HoldOffTests
    {
        [TestMethod]
        [DataRow("open", "sensor-open")]
        [DataRow("short", "sensor-short")]
        [DataRow("no-converter", "no-converter")]
        public void TheLoopKeepsItsLastGoodValueForTheHoldOffWhileTheStatusNamesTheFault(string fault, string cause)
        {
            Bench bench = Rig.Quiet("hold-off=1.5");
            Rig.World(bench, "fault=" + fault);
            Rig.AssertHolds(bench, 8, 0.08, 1500);
            Assert.AreEqual(cause, Rig.Cause(bench));
            Assert.AreEqual("none", Rig.Field(bench, "read", "temperature"));
            Rig.Near(bench.LoopMilliamps, Rig.Number(bench, "read", "current"), 0.001);
            bench.Wait(150);
            Rig.AssertFailure(bench, cause);
        }

        [TestMethod]
        public void ADropoutIsRiddenThroughOnlyWithAHoldOffAndIsLoggedEitherWay()
        {
            Bench patient = Rig.Quiet("hold-off=0.5");
            for (int dropout = 0; dropout < 6; dropout++)
            {
                Rig.World(patient, "fault=open");
                Rig.AssertHolds(patient, 8, 0.08, 90);
                Rig.World(patient, "fault=none");
                Rig.AssertHolds(patient, 8, 0.08, 1200);
            }

            Assert.IsTrue(Rig.Ok(patient, "log").IndexOf("began=sensor-open") > 0);
            Assert.AreEqual("intermittent", Rig.Cause(patient));
            Bench prompt = Rig.Quiet();
            Rig.World(prompt, "fault=open wait=0.09");
            Rig.AssertFailure(prompt, "sensor-open");
        }

        [TestMethod]
        public void AnotherCauseOrAnotherSettingDoesNotProlongTheHoldOff()
        {
            Bench bench = Rig.Quiet("hold-off=1");
            Rig.World(bench, "fault=open wait=0.5 fault=no-converter");
            Rig.Ok(bench, "set wires=4 urv=50");
            Rig.AssertHolds(bench, 12, 0.16, 450);
            bench.Wait(200);
            Rig.AssertFailure(bench, "no-converter");
            Rig.Ok(bench, "set hold-off=10");
            Rig.AssertHolds(bench, 22, 0.001, 100);
        }

        [TestMethod]
        public void ThereIsNoHoldOffWithoutAGoodValueNorForTheOutputsOwnFaults()
        {
            Bench bench = Rig.Quiet("hold-off=10");
            Rig.World(bench, "fault=open power-cycle");
            Rig.AssertHolds(bench, 22, 0.001, 300, orAlarm: true);
            Rig.World(bench, "fault=none wait=0.4 fault=dac-miso-low wait=0.2");
            Rig.AssertFailure(bench, "dac-fault");
            Rig.World(bench, "fault=none wait=1.5");
            Rig.Refused(bench, "set hold-off=10.1", "use 0 to 10");
        }

        [TestMethod]
        public void HartSaysThatTheCurrentIsFixedDuringTheHoldOff()
        {
            Bench bench = Rig.Quiet("hold-off=3");
            Assert.AreEqual(0, HartMaster.DeviceStatus(bench) & 0x88);
            Rig.World(bench, "fault=open wait=0.2");
            Assert.AreEqual(0x88, HartMaster.DeviceStatus(bench) & 0x88);
            bench.Wait(3000);
            Assert.AreEqual(0x80, HartMaster.DeviceStatus(bench) & 0x88);
        }

        [TestMethod]
        public void ModbusHasTheHoldOffAsAFloatAfterTheTag()
        {
            Bench bench = ModbusMaster.Start("tag=x");
            Assert.AreEqual("10 00 A8 00 02", ModbusMaster.Ask(bench, "10 00A8 0002 04 40200000"));
            Assert.AreEqual("hold-off=2.5\ntag=x", Rig.Ok(bench, "get hold-off tag"));
            Assert.AreEqual("03 06 00 00 40 20 00 00", ModbusMaster.Ask(bench, "03 00A7 0003"));
            Assert.AreEqual("86 02", ModbusMaster.Ask(bench, "06 00A8 4000"));
        }

        // A touched connector: open, then 10 ohms too high, then sound. 26 K for 0.4 s, and for the outage before that, moves a 30 s lag by 0.45 K, and the
        // 0.2 s until the next value by 0.15 K more.
        [TestMethod]
        public void AfterAShortAlarmTheDampingResumesFromTheLastGoodValue()
        {
            Bench bench = Rig.Quiet("damping=30");
            Rig.World(bench, "fault=open wait=0.1 ohms=119.73 fault=none");
            Rig.AssertHolds(bench, 8, 0.1, 400, orAlarm: true);
            Rig.World(bench, "temp=25");
            Rig.AssertHolds(bench, 8, 0.1, 1000);
        }

        [TestMethod]
        public void AfterALongAlarmTheDampingStartsAtTheNewValue()
        {
            Bench bench = Rig.Quiet("damping=1");
            Rig.World(bench, "fault=open wait=3.1 temp=75 fault=none");
            Rig.AssertHolds(bench, 16, 0.006, 500, orAlarm: true);
            Assert.AreEqual("good", Rig.Status(bench));
        }
    }
}

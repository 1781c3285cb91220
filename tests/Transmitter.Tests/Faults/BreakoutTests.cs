#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    /// <summary>A MAX31865 with soldered jumpers, or without the pull-ups.</summary>
    [TestClass]
    public class BreakoutTests
    {
        private const string Fitted = "links=fixed pullups=none ";
        private const string World = "links=0 pullups=0 ";

        [TestMethod]
        [DataRow("wires=2", "wires=2")]
        [DataRow("wires=3", "wires=3 lead=2")]
        [DataRow("wires=4", "wires=4 lead=2")]
        public void ItMeasuresOnEveryHookupAndCatchesAnOpenElement(string settings, string world)
        {
            Bench bench = Rig.Quiet(Fitted + settings, World + world + " temp=50");
            bench.Wait(200);
            Rig.AssertHolds(bench, 12, 0.01, 1200);
            Rig.World(bench, "fault=open wait=0.3");
            Rig.AssertFailure(bench, "sensor-open");
        }

        // The Pt1000 breakout has 100 nF too, which makes 430 microseconds.
        [TestMethod]
        [DataRow("sensor=pt1000 rref=4300", false)]
        [DataRow("sensor=pt100 rref=430", true)]
        public void TheWaitsSuitTheReferenceThatIsSet(string settings, bool isHasty)
        {
            Bench bench = Rig.Quiet(Fitted + settings, World + "r0=1000 rref=4300");
            int before = bench.Converter.HastyStarts;
            bench.Wait(1200);
            Assert.AreEqual(isHasty, bench.Converter.HastyStarts > before);
        }

        [TestMethod]
        public void UntilItIsToldOfTheJumpersItSaysWhatToSet()
        {
            Bench bench = Rig.Quiet("", World);
            Rig.AssertFailure(bench, "extra-wire");
            Assert.IsTrue(Rig.Ok(bench, "status").IndexOf("set links=fixed") > 0);
        }

        // A 10 Mohm resistor beside a 10 kohm reference takes 0.1 % of the current.
        [TestMethod]
        [DataRow("pullups=none", "pullups=0", 5000)]
        [DataRow("pullups=fitted", "pullups=1", 5000)]
        [DataRow("pullups=fitted", "pullups=0", 4995)]
        public void ThePullUpsCurrentIsAllowedForOnlyIfTheyAreFitted(string settings, string world, int ohms) =>
            Rig.Near(ohms, Rig.Number(Rig.Quiet("sensor=ohms rref=10000 lrv=100 urv=9000 " + settings, "rref=10000 ohms=5000 " + world), "read", "ohms"), 0.4);

        // Without the check the chip would double the resistance, which reads as 320 degrees.
        [TestMethod]
        [DataRow("wires=2 temp=25")]
        [DataRow("wires=4 temp=25")]
        [DataRow("wires=4 temp=500")]
        public void JumpersThatAreNotSetForThreeWiresNeverGiveASignal(string world)
        {
            Bench bench = Rig.Quiet(Fitted + "urv=800", World + world);
            bench.PowerCycle();
            Rig.AssertHolds(bench, 22, 0.1, 1500, orAlarm: true);
            Rig.AssertFailure(bench, "jumpers");
            Rig.World(bench, "wires=3 wait=1");
            Assert.AreEqual("good", Rig.Status(bench));
        }

        [TestMethod]
        [DataRow("pullups=none wires=4", "pullups=0 wires=4", "rtdin+open", 3)]
        [DataRow("pullups=none wires=4", "pullups=0 wires=4", "rtdin-open", 3)]
        [DataRow(Fitted, World, "rtdin+open", 10)]
        public void ABrokenSenseLeadIsCaughtWithoutPullUpsWhereThereIsAWay(string settings, string world, string fault, int seconds)
        {
            Bench bench = Rig.Quiet(settings, world);
            Rig.World(bench, "wait=0.3 fault=" + fault + " wait=" + seconds.ToString());
            Rig.AssertFailure(bench, "sensor-open");
            Assert.IsTrue(Rig.Ok(bench, "status").IndexOf("cause=sense-lead") > 0);
            Rig.World(bench, "fault=none wait=1");
            Rig.Near(8, bench.LoopMilliamps, 0.01);
        }

        [TestMethod]
        [DataRow(Fitted + "wires=4", true)]
        [DataRow(Fitted + "wires=3", true)]
        [DataRow(Fitted + "wires=2", false)]
        [DataRow("links=fixed wires=4", false)]
        [DataRow("pullups=none wires=4", false)]
        public void StatusStatesTheBlindSpotOfABuildThatHasOne(string settings, bool isBlind) =>
            Assert.AreEqual(isBlind, Rig.Field(Rig.Quiet(settings), "status", "blind-spot") == "sense-lead");

        [TestMethod]
        public void WhatIsFittedIsTheBoardsOwnAndOutlastsAFactoryReset()
        {
            Bench bench = Rig.Quiet(Fitted + "dac=dac161s997");
            Rig.Ok(bench, "reset factory");
            bench.PowerCycle();
            Assert.IsTrue(Rig.Ok(bench, "get trims").EndsWith("links=fixed\npullups=none\ndac=dac161s997"));
            Assert.IsTrue(Rig.Ok(bench, "get").IndexOf("links=") < 0);
        }
    }
}

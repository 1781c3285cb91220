#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    /// <summary>The campaign has the rough signals and the other sensors.</summary>
    [TestClass]
    public class LeadTests
    {
        [TestMethod]
        public void OnFourWiresBothForceLeadsAreListedAndOnlyTheOneOverTheLimitIsNamed()
        {
            Bench bench = Rig.Quiet("wires=4", "noise=3 wires=4 lead1=48 lead2=300 lead4=53");
            Assert.AreEqual("none", Rig.Field(bench, "status", "lead1"));
            Rig.AssertHolds(bench, 8, 0.08, 32_000);
            Rig.Near(48, Rig.Number(bench, "status", "lead1"), 0.3);
            Rig.Near(53, Rig.Number(bench, "status", "lead4"), 0.3);
            Assert.AreEqual("maintenance", Rig.Status(bench));
            Assert.IsTrue(Rig.Ok(bench, "status").IndexOf("over lead-limit is lead4 (F-)\n") > 0);
            Rig.Ok(bench, "set lead-limit=off");
            bench.Wait(1000);
            Assert.AreEqual("good", Rig.Status(bench));
        }

        [TestMethod]
        [DataRow("", "")]
        [DataRow("links=fixed", "links=0")]
        public void OnThreeWiresTheForceLeadIsWatchedAndTheConditionEndsWhenItIsMended(string settings, string world)
        {
            Bench bench = Rig.Quiet(settings + " lead-limit=10", world + " lead=12");
            bench.Wait(17_000);
            Assert.AreEqual("lead-resistance", Rig.Cause(bench));
            Rig.Near(12, Rig.Number(bench, "status", "lead1"), 0.1);
            Rig.World(bench, "lead=2 wait=19");
            Assert.AreEqual("good", Rig.Status(bench));
        }

        // 2 V over 430 ohms reads no more than 430, of which the element has 110.
        [TestMethod]
        public void ALeadBeyondTheConvertersScaleIsGivenAsABound()
        {
            Bench bench = Rig.Quiet("", "lead=1000");
            bench.Wait(17_000);
            Rig.Near(320, Rig.Number(bench, "status", "lead1-at-least"), 1);
            Assert.AreEqual("maintenance", Rig.Status(bench));
        }

        [TestMethod]
        public void TheConvertersOwnSwitchIsTakenOffLead4()
        {
            Bench bench = Rig.Quiet("wires=4 links=fixed lead4-zero=20", "wires=4 links=0 lead4=5 return-switch=20");
            bench.Wait(11_000);
            Rig.Near(5, Rig.Number(bench, "status", "lead4"), 0.1);
            Assert.IsTrue(Rig.Ok(bench, "status").IndexOf("lead1") < 0);
        }

        [TestMethod]
        public void TwoWiresShowNoLead() => Assert.IsTrue(Rig.Ok(Rig.Quiet("wires=2", "wires=2"), "status").IndexOf("lead") < 0);
    }
}

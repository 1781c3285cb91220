#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    /// <summary>Healthy sensors in a plant, one of each kind. The desktop's campaign has the statistics.</summary>
    [TestClass]
    public class RoughSignalTests
    {
        [TestMethod]
        [DataRow("noise=3", "good")]
        [DataRow("noise=5", "good")]
        [DataRow("noise=20", "noisy")]
        [DataRow("noise=60", "noisy")]
        [DataRow("ripple=5 ripple-hz=7", "noisy")]
        [DataRow("spikes=5 spikes-hz=3", "intermittent")]
        public void NoiseIsAConditionBesideAValidDampedValue(string world, string cause)
        {
            Bench bench = Rig.Quiet("damping=3");
            Rig.World(bench, world);
            Rig.AssertHolds(bench, 8, 0.16, 10_000);
            Rig.Near(25, Rig.Temperature(bench), 0.5);
            Assert.AreEqual(cause, cause == "good" ? Rig.Status(bench) : Rig.Cause(bench));
        }

        [TestMethod]
        public void TheNoisyConditionEndsAfterTheNoise()
        {
            Bench bench = Rig.Quiet();
            Rig.World(bench, "noise=40 wait=5");
            Assert.AreEqual("out-of-spec", Rig.Status(bench));
            Rig.World(bench, "noise=3 wait=12");
            Assert.AreEqual("good", Rig.Status(bench));
        }

        // After 2 s, and 0.5 s less, a first-order lag has left exp(-t / tau) of the step.
        [TestMethod]
        [DataRow("response=2 plunge=100", 72.4, 64.6)]
        [DataRow("response=3 plunge=-196", -82.5, -62.0)]
        [DataRow("ramp=40", 105.0, 85.0)]
        [DataRow("ramp=200", 425.0, 325.0)]
        public void APlungeOrARunawayIsFollowedAndRaisesNothing(string world, double now, double earlier)
        {
            Bench bench = Rig.Quiet("lrv=-200 urv=850 alarm=low");
            Rig.World(bench, "noise=3 " + world);
            Rig.AssertHolds(bench, 12, 8, 2000);
            Rig.Near((now + earlier) / 2, Rig.Temperature(bench), (now > earlier ? now - earlier : earlier - now) / 2);
            bench.Wait(2000);
            Assert.AreEqual("", Rig.Ok(bench, "log"));
        }

        [TestMethod]
        [DataRow(300, "maintenance")]
        [DataRow(1500, "good")]
        public void JumpsThatSoonReturnAskForMaintenanceAndADecadeBoxDoesNot(int jumpMs, string status)
        {
            Bench bench = Rig.Quiet();
            for (int jump = 0; jump < 2; jump++)
            {
                bench.Probe.Celsius = 55;
                bench.Wait(jumpMs);
                Rig.World(bench, "temp=25 wait=2");
            }

            Assert.AreEqual(status, Rig.Status(bench));
        }

        [TestMethod]
        public void NoiseAtTheEndOfTheCurveIsNoFailureAndAValuePastItIs()
        {
            Bench bench = Rig.Quiet("lrv=-200", "temp=-199");
            Rig.World(bench, "noise=60");
            Rig.AssertHolds(bench, 4.2, 0.5, 4000);
            Rig.World(bench, "temp=-210 wait=1");
            Rig.AssertHolds(bench, 22, 0.001, 2000);
            Assert.AreEqual("below-range", Rig.Cause(bench));
        }

        [TestMethod]
        public void AReadingThatKeepsJumpingAsNoTemperatureCanIsAFailure()
        {
            Bench bench = Rig.Quiet();
            Rig.World(bench, "fault=short chatter=13 chatter-ms=12");
            Rig.AssertHolds(bench, 8, 0.16, 1000, orAlarm: true);
            Rig.AssertFailure(bench, "unsteady");
        }
    }
}

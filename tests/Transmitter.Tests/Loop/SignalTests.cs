#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Diagnostics;
using OpenRtd.Measuring;
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    /// <summary>NE43 levels, start-up, damping and the loop test.</summary>
    [TestClass]
    public class SignalTests
    {
        [TestMethod]
        [DataRow(-50, 3800)]
        [DataRow(150, 20500)]
        public void OutsideTheRangeTheCurrentIsClampedAndTheReadingGoesOn(int celsius, int microamps)
        {
            Bench bench = Rig.Quiet("", "temp=" + celsius.ToString());
            Rig.Near(microamps / 1000.0, bench.LoopMilliamps, Rig.DacStepMilliamps);
            Rig.Near(celsius, Rig.Temperature(bench), 0.036);
            Assert.AreEqual("out-of-spec", Rig.Status(bench));
            Rig.World(bench, "temp=50 wait=0.3");
            Assert.AreEqual("good", Rig.Status(bench));
        }

        [TestMethod]
        [DataRow("open", "sensor-open")]
        [DataRow("short", "sensor-short")]
        [DataRow("no-converter", "no-converter")]
        public void AFailureDrivesTheChosenAlarmAndTheLoopRecoversByItself(string fault, string cause)
        {
            Bench bench = Rig.Quiet("damping=60");
            Rig.World(bench, "fault=" + fault + " wait=0.2");
            Rig.AssertFailure(bench, cause);
            Rig.Near(22, bench.LoopMilliamps, Rig.DacStepMilliamps);
            Rig.Ok(bench, "set alarm=low");
            Rig.Near(3.5, bench.LoopMilliamps, Rig.DacStepMilliamps);

            Rig.World(bench, "fault=none");
            Rig.AssertHolds(bench, 8, 0.006, 500, orAlarm: true);
            Assert.AreEqual("good", Rig.Status(bench));
        }

        [TestMethod]
        public void AlarmCurrentsAreAdjustableButStayInTheirBands()
        {
            Bench bench = Rig.Quiet("alarm-high=21 alarm-low=3.6");
            Rig.World(bench, "fault=open wait=0.2");
            Rig.Near(21.0002, bench.LoopMilliamps, 0.0002);
            Rig.Ok(bench, "set alarm=low");
            Rig.Near(3.5998, bench.LoopMilliamps, 0.0002);
            Rig.Refused(bench, "set alarm-high=20.9", "use 21 to 23.5");
            Rig.Refused(bench, "set alarm-low=3.7", "use 3.3 to 3.6");
        }

        [TestMethod]
        [DataRow("alarm=high")]
        [DataRow("sensor=cvd a=0.00391 damping=120")]
        [DataRow("excitation=pulsed")]
        public void FromPowerUpTheLoopIsLowUntilItIsRightWithinHalfASecond(string settings)
        {
            Bench bench = Rig.Quiet(settings);
            bench.PowerCycle();
            int elapsedMs = 0;
            for (; bench.LoopMilliamps <= 3.6 && elapsedMs < 1000; elapsedMs++)
            {
                bench.Wait(1);
            }

            Rig.Near(8, bench.LoopMilliamps, 0.01, "the first current above 3.6 mA");
            Assert.IsTrue(elapsedMs <= 500, elapsedMs.ToString());
        }

        [TestMethod]
        [DataRow("851.5", "853", "above-range")]
        [DataRow("-201.5", "-203", "below-range")]
        public void TwoKelvinPastTheCurveIsAFailureNotAnExtrapolation(string inside, string outside, string cause)
        {
            Bench bench = Rig.Quiet("lrv=-200 urv=850", "temp=" + inside);
            Rig.Near(double.Parse(inside), Rig.Temperature(bench), 0.045);
            Rig.World(bench, "temp=" + outside + " wait=0.3");
            Rig.AssertFailure(bench, cause);

            // It does not flap at the edge: the way back is further in.
            Rig.World(bench, "temp=" + inside + " wait=0.5");
            Rig.AssertFailure(bench, cause);
            Rig.World(bench, "temp=25 wait=0.3");
            Assert.AreEqual("good", Rig.Status(bench));
        }

        [TestMethod]
        public void AStepReaches63PercentInOneTimeConstant()
        {
            Bench bench = Rig.Quiet("damping=2", "temp=0");
            Rig.World(bench, "temp=100 wait=2");
            Rig.Near(63.2, (bench.LoopMilliamps - 4) * 100 / 16, 0.6);
        }

        [TestMethod]
        [DataRow(20, 20)]
        [DataRow(500, 20)]
        [DataRow(1000, 1000)]
        [DataRow(120000, 20)]
        public void TheTimeConstantIsTrueAtAnyUpdateRate(int dampingMs, int periodMs) =>
            Rig.Near(63.212, Damp(dampingMs / 1000f, 0, 100, dampingMs, periodMs), 0.14);

        [TestMethod]
        public void TheLongestDampingDoesNotStallAtTheTopOfTheRange() => Rig.Near(850, Damp(120, 849, 850, 1_200_000, 20), 0.0002);

        [TestMethod]
        public void ALoopTestShowsAsFunctionCheckAndEndsByItself()
        {
            Bench bench = Rig.Quiet();
            Rig.Ok(bench, "test current=17.5 seconds=2");
            Assert.AreEqual("check", Rig.Status(bench));
            Rig.AssertHolds(bench, 17.5, Rig.DacStepMilliamps, 1990);
            bench.Wait(100);
            Rig.Near(8, bench.LoopMilliamps, 0.006);
            Assert.AreEqual("good", Rig.Status(bench));
            Rig.Refused(bench, "test current=25", "use 3.3 to 23.5");
            Rig.Refused(bench, "test current=12 seconds=0", "use 1 to 3600");
        }

        [TestMethod]
        public void ALoopTestWorksWithNoSensorButANewFailureEndsIt()
        {
            Bench bench = Rig.Quiet("", "fault=open");
            Rig.Ok(bench, "test current=12");
            Rig.AssertHolds(bench, 12, Rig.DacStepMilliamps, 300);
            Rig.World(bench, "fault=none wait=0.4 fault=open wait=0.2");
            Rig.AssertFailure(bench, "sensor-open");
            Rig.Ok(bench, "test current=12");
            Rig.Ok(bench, "test off");
            Rig.AssertFailure(bench, "sensor-open");
            Rig.Ok(bench, "test current=12");
            Rig.World(bench, "fault=no-converter wait=0.3");
            Rig.AssertFailure(bench, "no-converter");
        }

        private static float Damp(float seconds, float from, float to, int durationMs, int periodMs)
        {
            var damper = new Damper();
            damper.Configure(seconds, 0);
            damper.Update(from, 0, 0);
            for (int nowMs = periodMs; nowMs <= durationMs; nowMs += periodMs)
            {
                damper.Update(to, 0, nowMs);
            }

            return damper.Value;
        }
    }
}

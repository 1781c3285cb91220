#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    /// <summary>The procedures of docs/reference/trims.md, on a bench with errors and the datasheet's noise.</summary>
    [TestClass]
    public class TrimTests
    {
        private const double CountOhms = 430.0 / 32768;
        private const string Average = " wait=5";

        // Enough for the mean to resolve less than a count. The datasheet's 3 counts would leave 0.2 counts of chance in each trim.
        private const string Dither = "noise=1 ";

        [TestMethod]
        public void ATwoPointTrimRemovesReferenceAndOffsetErrorsToWithinACount()
        {
            Bench bench = Rig.Quiet("", Dither + "rref-error=0.5 offset=20 temp=0" + Average);
            Rig.Near(-0.6, Rig.Temperature(bench), 0.2, "before the trim");
            Rig.Ok(bench, "trim point1=0");
            Rig.World(bench, "temp=200" + Average);
            Rig.Ok(bench, "trim point2=200");
            bench.PowerCycle();
            AssertWithinACount(bench, 0, 50, 125, 200);
        }

        [TestMethod]
        public void AOnePointTrimRemovesAnOffsetInTheUsersUnitAndCanBeUndone()
        {
            Bench bench = Rig.Quiet("unit=F", Dither + "offset=30 temp=100" + Average);
            Rig.Ok(bench, "trim point1=212");
            AssertWithinACount(bench, -100, 300);
            Assert.AreEqual("sensor-gain=1\nsensor-offset=0", Rig.Ok(bench, "undo sensor"));
            Rig.World(bench, "temp=0 wait=0.3");
            Rig.Near(100 + (30 * CountOhms), Rig.Number(bench, "read", "ohms"), CountOhms);
        }

        [TestMethod]
        public void AStandardResistorRemovesTheReferencesErrorEvenIfItIsOffTheCurve()
        {
            Bench bench = Rig.Quiet("", Dither + "rref-error=-0.8 ohms=400" + Average);
            Rig.Near(0.992, Rig.Number(bench, "trim rref=400", "rref-gain"), 0.00003);
            AssertWithinACount(bench, -200, 0, 800);
            Rig.Refused(bench, "set rref=400", "undo rref");
            Assert.AreEqual("rref-gain=1", Rig.Ok(bench, "undo rref"));
        }

        [TestMethod]
        public void TwoWireLeadsAreMeasuredWithTheSensorShorted()
        {
            Bench bench = Rig.Quiet("wires=2", Dither + "wires=2 lead=3.21");
            Rig.World(bench, Average);
            Rig.Refused(bench, "trim lead", "short the sensor");
            Rig.World(bench, "fault=short" + Average);
            Rig.Near(6.42, Rig.Number(bench, "trim lead", "lead"), CountOhms);
            Rig.World(bench, "fault=none");
            AssertWithinACount(bench, 25);
            Assert.AreEqual("lead=0", Rig.Ok(bench, "undo lead"));
            Rig.Ok(bench, "set wires=3");
            Rig.Refused(bench, "trim lead", "is for wires=2");
        }

        [TestMethod]
        public void TheLoopTrimRemovesDacErrorsToWithinAStep()
        {
            Bench bench = Rig.Quiet("", "dac-offset=0.04 dac-gain=-0.7");
            Rig.Refused(bench, "trim loop4=4.01", "test current=4");

            // As with any meter, a second pass takes out what the first left.
            foreach (string nominal in "4 20 4 20".Split(' '))
            {
                Rig.Ok(bench, "test current=" + nominal);
                Rig.Ok(bench, "trim loop" + nominal + "=" + bench.LoopMilliamps.ToString("F5"));
            }

            Rig.Refused(bench, "trim loop20=19", "implausible");
            foreach (int milliamps in new[] { 4, 8, 12, 16, 20 })
            {
                Rig.Ok(bench, "test current=" + milliamps.ToString());
                Rig.Near(milliamps, bench.LoopMilliamps, Rig.DacStepMilliamps);
            }

            Rig.Ok(bench, "undo loop");
            Rig.Near(19.9, bench.LoopMilliamps, Rig.DacStepMilliamps);
        }

        [TestMethod]
        [DataRow("wait=1", "too few good readings")]
        [DataRow("ramp=0.05" + Average, "unsteady")]
        [DataRow("wait=5 temp=26 wait=2", "unsteady")]
        [DataRow("noise=12 wait=12", "unsteady")]
        [DataRow("wait=5 fault=rtdin-low wait=2", "too few good readings")]
        [DataRow("temp=40" + Average, "implausible")]
        [DataRow("fault=short" + Average, "implausible")]
        public void ATrimOnADoubtfulReadingIsRefused(string world, string words) => Rig.Refused(Rig.Quiet("", world), "trim point1=25", words);

        [TestMethod]
        public void TheSecondPointNeedsAFirstThatIsFarEnoughAwayAndStillValid()
        {
            Bench bench = Rig.Quiet("", Average);
            Rig.Refused(bench, "trim point2=25", "no first point");
            Rig.Ok(bench, "trim point1=25.1");
            Rig.Refused(bench, "trim point2=25", "too close");
            foreach (string line in "set sensor=ni100|set wires=4|set rref-gain=1.001".Split('|'))
            {
                Rig.Refused(bench, line, "undo sensor");
            }

            Rig.Ok(bench, "undo sensor");
            Rig.Refused(bench, "trim point2=25", "no first point");
        }

        private static void AssertWithinACount(Bench bench, params int[] temperatures)
        {
            foreach (int celsius in temperatures)
            {
                Rig.World(bench, "noise=0 temp=" + celsius.ToString() + " wait=0.4");
                Rig.Near(100 * Probe.Ratio(celsius), Rig.Number(bench, "read", "ohms"), CountOhms, "at " + celsius.ToString());
            }
        }
    }
}

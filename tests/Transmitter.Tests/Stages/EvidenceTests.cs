#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Diagnostics;
using OpenRtd.Drivers;
using OpenRtd.Measuring;
using OpenRtd.Sensors;

namespace OpenRtd.Tests
{
    /// <summary>Findings in; a named failure out.</summary>
    [TestClass]
    public class EvidenceTests
    {
        // IEC 60751 gives 18.52 ohms at -200 degrees, which is code 1411. The curve has a margin of a few kelvins.
        private const int FarBelowTheCurve = 850;

        [TestMethod]
        [DataRow(Stage.Rail, "sensor-open")]
        [DataRow(Stage.Code25, "lead-open")]
        public void NoCurrentIsAFailureAtOnceAndTheCodeSaysWhatIsOpen(int code, string cause)
        {
            FaultEvidence evidence = Fresh();
            Assert.IsTrue(evidence.TakeTest(WiringResult.NoCurrent, 0, code, 0) == Ruling.Fail);
            Assert.AreEqual(cause, evidence.Failure.Name());
        }

        [TestMethod]
        public void AFailureGetsAnotherNameOnlyWhenThatHasLasted()
        {
            FaultEvidence evidence = Fresh();
            evidence.TakeTest(WiringResult.NoCurrent, 0, Stage.Rail, 0);
            evidence.TakeTest(WiringResult.NoCurrent, 0, Stage.Code25, 100);
            Assert.AreEqual("sensor-open", evidence.Failure.Name());
            evidence.TakeTest(WiringResult.NoCurrent, 0, Stage.Code25, 200);
            Assert.AreEqual("lead-open", evidence.Failure.Name());
        }

        [TestMethod]
        [DataRow(false)]
        [DataRow(true)]
        public void ABadReadbackIsAFailureOnlyIfItLasts(bool hasPassedBetween)
        {
            FaultEvidence evidence = Fresh();
            Assert.IsTrue(evidence.TakeConverterFault(ConverterEvent.BadReadback, 0) == Ruling.Undecided);
            if (hasPassedBetween)
            {
                evidence.TakeTest(WiringResult.Sound, 0, Stage.Code25, 50);
            }

            Assert.AreEqual(!hasPassedBetween, evidence.TakeConverterFault(ConverterEvent.BadReadback, 100) == Ruling.Fail);
        }

        [TestMethod]
        [DataRow(250, true)]
        [DataRow(2000, false)]
        public void ThreeOpeningsAreABadContactOnlyInQuickSuccession(int apartMs, bool isBad)
        {
            FaultEvidence evidence = Fresh();
            Assert.IsTrue(evidence.TakeTest(WiringResult.Sound, 2, Stage.Code25, 0) == Ruling.Pass);
            Assert.IsTrue(evidence.TakeTest(WiringResult.Sound, 2, Stage.Code25, apartMs) == Ruling.Pass);
            Assert.AreEqual(isBad, evidence.TakeTest(WiringResult.Sound, 2, Stage.Code25, 2 * apartMs) == Ruling.Fail);
        }

        [TestMethod]
        [DataRow(1000, false)]
        [DataRow(5000, true)]
        public void OnlyTimeClearsABadContact(int laterMs, bool isCleared)
        {
            FaultEvidence evidence = Fresh();
            evidence.TakeTest(WiringResult.Sound, 8, Stage.Code25, 0);
            evidence.TakeTest(WiringResult.Sound, 0, Stage.Code25, laterMs);
            Assert.AreEqual(isCleared, evidence.TakeValue(Stage.Code25, isNoisy: false) == Ruling.Pass);
        }

        [TestMethod]
        [DataRow(600, false)]
        [DataRow(1300, true)]
        public void AnUnsteadySignalStaysAFailureWhileTestsLookForTheContact(int laterMs, bool isCleared)
        {
            FaultEvidence evidence = Fresh();
            evidence.Fail(evidence.TakeUnsteadySignal(0));
            evidence.TakeTest(WiringResult.Sound, 0, Stage.Code25, laterMs);
            Assert.AreEqual(isCleared, evidence.TakeValue(Stage.Code25, isNoisy: false) == Ruling.Pass);
        }

        [TestMethod]
        public void OneValueJustOffTheCurveWaitsAndOneFarOffFails()
        {
            FaultEvidence evidence = Fresh();
            Assert.IsTrue(evidence.TakeValue(Stage.Prepared().Scales[0].LowCode - 5, isNoisy: false) == Ruling.Undecided);
            Assert.IsTrue(evidence.TakeValue(1411, isNoisy: false) == Ruling.Pass);
            Assert.IsTrue(evidence.TakeValue(FarBelowTheCurve, isNoisy: false) == Ruling.Fail);
            Assert.AreEqual("below-range", evidence.Failure.Name());
        }

        // A Cu10 has 1.06 ohms at -200 degrees, which is 81 counts. Code 110 is on its curve, and within the noise of a short.
        [TestMethod]
        [DataRow(110, 4)]
        [DataRow(1000, 1)]
        public void AfterAShortAValueWithinTheNoiseOfOneHasToLast(int code, int values)
        {
            FaultEvidence evidence = Fresh(SensorType.Cu10);
            evidence.Fail(Condition.SensorShort);
            for (int value = 1; value <= values; value++)
            {
                Assert.AreEqual(value == values, evidence.TakeValue(code, isNoisy: false) == Ruling.Pass);
            }
        }

        private static FaultEvidence Fresh(SensorType sensor = SensorType.Pt100)
        {
            var evidence = new FaultEvidence();
            evidence.Configure(Stage.Prepared(sensor).Scales[0]);
            return evidence;
        }
    }
}

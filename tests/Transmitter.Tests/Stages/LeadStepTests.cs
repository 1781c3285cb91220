#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Measuring;

namespace OpenRtd.Tests
{
    /// <summary>Readings of the F+ lead on 3 wires, 6 s apart. The element reads its own resistance, plus the return lead, less this one.</summary>
    [TestClass]
    public class LeadStepTests
    {
        private const float Element = 120;
        private const float QuietVariance = 0.0025f;

        [TestMethod]
        [DataRow(1.0, 3, true)]
        [DataRow(-1.0, 3, true)]
        [DataRow(12.0, 2, false)]
        [DataRow(0.4, 20, false)]
        public void AStepIsFoundIfItIsOverHalfAnOhmAndLasts(double step, int readings, bool isFound)
        {
            LeadStepCheck check = At(2);
            Feed(check, 2 + (float)step, Element - (float)step, readings);
            Assert.AreEqual(isFound, check.IsFound);
            Feed(check, 2, Element, 3);
            Assert.IsFalse(check.IsFound, "it ends when the lead is mended");
        }

        [TestMethod]
        public void AStepOfBothLeadsLeavesTheReadingRightAndIsAccepted()
        {
            LeadStepCheck check = At(2);
            Feed(check, 14, Element, 5);
            Assert.IsFalse(check.IsFound);
            Rig.Near(14, check.UsualOhms, 0.01);
        }

        // 40 ohms of copper that warm by 10 K a minute, for ten minutes, while the process moves.
        [TestMethod]
        public void ACableThatWarmsIsFollowed()
        {
            LeadStepCheck check = At(40);
            for (int reading = 1; reading <= 100; reading++)
            {
                Feed(check, 40 * (1 + (0.00393f * reading)), Element + reading, 1);
                Assert.IsFalse(check.IsFound);
            }
        }

        [TestMethod]
        public void VagueReadingsProveNothing()
        {
            LeadStepCheck check = At(2);
            for (int reading = 0; reading < 10; reading++)
            {
                check.Add(8, variance: 9, Element - 6);
            }

            Assert.IsFalse(check.IsFound);
        }

        private static LeadStepCheck At(float ohms)
        {
            var check = new LeadStepCheck();
            Feed(check, ohms, Element, 3);
            return check;
        }

        private static void Feed(LeadStepCheck check, float ohms, float elementOhms, int readings)
        {
            for (; readings > 0; readings--)
            {
                check.Add(ohms, QuietVariance, elementOhms);
            }
        }
    }
}

#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Loop;

namespace OpenRtd.Tests
{
    [TestClass]
    public class HoldOffTimeTests
    {
        [TestMethod]
        [DataRow(300, 800)]
        [DataRow(1500, 2000)]
        [DataRow(int.MaxValue, 2000)]
        public void GoodRunningEarnsTheTimeBackSecondForSecond(int goodMs, int heldMs)
        {
            HoldOff holdOff = HoldingSince0();
            Assert.IsTrue(holdOff.Holds(1500));
            holdOff.NoteSignal(1500);
            int failedAtMs = 1500 + goodMs;
            Assert.IsTrue(holdOff.Holds(failedAtMs));
            Assert.IsTrue(holdOff.Holds(failedAtMs + heldMs - 1));
            Assert.IsFalse(holdOff.Holds(failedAtMs + heldMs));
        }

        [TestMethod]
        public void AShorterSettingEndsAHoldAndALongerOneDoesNotBringItBack()
        {
            HoldOff holdOff = HoldingSince0();
            holdOff.Configure(0);
            Assert.IsFalse(holdOff.Holds(10));
            holdOff.Configure(10);
            Assert.IsFalse(holdOff.Holds(20));
        }

        private static HoldOff HoldingSince0()
        {
            var holdOff = new HoldOff();
            holdOff.Configure(2);
            Assert.IsFalse(holdOff.Holds(0), "there is nothing to hold yet");
            holdOff.NoteSignal(0);
            Assert.IsTrue(holdOff.Holds(0));
            return holdOff;
        }
    }
}

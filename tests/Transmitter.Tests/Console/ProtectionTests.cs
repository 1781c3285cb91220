#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    [TestClass]
    public class ProtectionTests
    {
        [TestMethod]
        [DataRow("set urv=50")]
        [DataRow("reset factory")]
        [DataRow("reset minmax")]
        [DataRow("reset drift")]
        [DataRow("reset leads")]
        [DataRow("test current=12")]
        [DataRow("trim point1=25")]
        [DataRow("undo loop")]
        [DataRow("lock pin=off")]
        public void TheJumperAndThePinEachStopEveryChange(string line)
        {
            Bench bench = new();
            Rig.World(bench, "jumper=1");
            Rig.Refused(bench, line, "by the jumper");
            Rig.World(bench, "jumper=0");
            Rig.Ok(bench, "lock pin=0042");
            bench.PowerCycle();
            Rig.Refused(bench, line, "by a PIN");
            Assert.AreEqual("urv=100", Rig.Ok(bench, "get urv"));
        }

        [TestMethod]
        public void ThePinOpensForTenMinutesAndNeverPastTheJumper()
        {
            var bench = new Bench();
            Rig.Refused(bench, "lock pin=12a4", "4 to 8 digits");
            Rig.Ok(bench, "lock pin=1234");
            Rig.Ok(bench, "unlock pin=1234");
            Rig.World(bench, "jumper=1");
            Rig.Refused(bench, "set urv=50", "by the jumper");
            Rig.World(bench, "jumper=0");
            PassSeconds(bench, 599);
            Rig.Ok(bench, "set urv=50");
            PassSeconds(bench, 1);
            Rig.Refused(bench, "set urv=60", "by a PIN");
            Rig.Ok(bench, "unlock pin=1234");
            Rig.Ok(bench, "lock pin=off");
            bench.PowerCycle();
            Rig.Ok(bench, "set urv=60");
        }

        [TestMethod]
        public void WrongPinsCostAWaitThatDoublesAndSurvivesAPowerCut()
        {
            var bench = new Bench();
            Rig.Ok(bench, "lock pin=1234");
            for (int attempt = 0; attempt < 3; attempt++)
            {
                Assert.AreEqual("ERR wrong PIN", bench.Type("unlock pin=01234"));
            }

            bench.PowerCycle();
            Rig.Refused(bench, "unlock pin=1234", "try again in 30 s");
            PassSeconds(bench, 30);
            Assert.AreEqual("ERR wrong PIN", bench.Type("unlock pin=9999"));
            Rig.Refused(bench, "unlock pin=1234", "try again in 60 s");
            PassSeconds(bench, 60);
            Rig.Ok(bench, "unlock pin=1234");
        }

        // Moving only the clock is far quicker than simulating every millisecond.
        private static void PassSeconds(Bench bench, int seconds)
        {
            for (; seconds > 0; seconds--)
            {
                bench.Clock.Milliseconds += 1000;
                bench.Serve();
            }
        }
    }
}

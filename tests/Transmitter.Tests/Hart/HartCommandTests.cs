#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;
using static OpenRtd.Tests.HartMaster;

namespace OpenRtd.Tests
{
    /// <summary>Expected replies are a response code and data, with floats and packed text encoded separately.</summary>
    [TestClass]
    public class HartCommandTests
    {
        private const string NoValue = "7F A0 00 00";
        private const string TagDescriptorDate = "51 4B 71 C3 18 20 48 50 43 50 F4 A0 24 E3 05 52 08 20 1D 02 7C";
        private const string Message = "0C 13 09 09 20 54 14 48 00 83 08 01 38 48 31 C3 08 03 82 08 20 82 08 20";

        [TestMethod]
        public void TheDynamicVariablesAreTemperatureResistancePercentAndCurrent()
        {
            Bench bench = Rig.Quiet("unit=F", "temp=50");
            string reply = Ask(bench, 3);
            byte[] bytes = Rig.Bytes(reply);
            Assert.AreEqual("21 25 39 27", Rig.Hex(new[] { bytes[5], bytes[10], bytes[15], bytes[20] }));
            Rig.Near(12, Rig.FloatAt(reply, 1), 0.006);
            Rig.Near(122, Rig.FloatAt(reply, 6), 0.06);
            Rig.Near(119.397, Rig.FloatAt(reply, 11), 0.013);
            Rig.Near(50, Rig.FloatAt(reply, 16), 0.035);
            Assert.AreEqual("00 " + reply.Substring(15, 14), Ask(bench, 1));
            Assert.AreEqual(reply.Substring(0, 15) + reply.Substring(48, 11), Ask(bench, 2));
            Assert.AreEqual("00 F6 " + reply.Substring(15, 15) + "07 FA " + NoValue, Ask(bench, 33, "F6 07"));
            Assert.IsTrue(Ask(bench, 9, "00 07").StartsWith("00 00 00 40 " + reply.Substring(15, 15) + "C0 07 00 FA " + NoValue + " 30"));
        }

        [TestMethod]
        public void OnFailureEveryValueButTheCurrentIsNotANumber()
        {
            Bench bench = Rig.Quiet("", "temp=900");
            Assert.AreEqual("00 F1 41 B0 00 00 20 " + NoValue + " 25 " + NoValue + " 39 " + NoValue + " 27 41 B0 00 00", AskWithStatus(bench, 3));
            Assert.IsTrue(Ask(bench, 9, "00").StartsWith("00 0A 00 40 20 " + NoValue + " 20"));
            Assert.AreEqual("06", Ask(bench, 36));
        }

        [TestMethod]
        [DataRow("", 8, "", "00 40 55 00 54")]
        [DataRow("sensor=ohms", 8, "", "00 55 55 00 54")]
        [DataRow("", 14, "", "00 00 00 00 20 44 54 80 00 C3 48 00 00 3F 80 00 00")]
        [DataRow("unit=F alarm=low damping=2.5", 15, "", "00 01 00 21 43 54 00 00 42 00 00 00 40 20 00 00 00 FA 00")]
        [DataRow("tag=TT-101 descriptor=\"reactor inlet\" date=2024-02-29", 13, "", "00 " + TagDescriptorDate)]
        [DataRow("assembly=66051", 16, "", "00 01 02 03")]
        [DataRow("", 41, "", "00")]
        [DataRow("", 9, "", "05")]
        [DataRow("", 9, "00 FB", "02")]
        [DataRow("", 4, "", "40")]
        [DataRow("", 31, "04 01 00", "40 04 01")]
        [DataRow("", 31, "00 07", "00 00 07 00 01")]
        [DataRow("", 31, "00 09", "05 00 09")]
        [DataRow("", 31, "00 1F 00 07", "40 00 1F")]
        [DataRow("", 31, "00", "05")]
        [DataRow("", 50, "", "00 00 01 F4 F5")]
        [DataRow("sensor=ohms", 50, "", "00 01 01 F4 F5")]
        [DataRow("unit=F damping=2", 54, "F6", "00 00 00 00 00 21 44 C3 40 00 C3 A4 00 00 40 00 00 00 3F E6 66 66 40 04 00 00 02 80 00")]
        [DataRow("", 54, "F5", "00 F5 00 00 00 27 41 A4 00 00 40 73 33 33 00 00 00 00 7F A0 00 00 54 FA 00 00 02 80 00")]
        [DataRow("", 54, "02", "02")]
        [DataRow("", 54, "", "05")]
        public void AReadGivesThisReply(string settings, int command, string data, string reply) => Assert.AreEqual(reply, Ask(Rig.Quiet(settings), command, data));

        [TestMethod]
        [DataRow(17, Message, "message=\"CALIBRATED @ 0 AND 100 C\"", 12)]
        [DataRow(18, TagDescriptorDate, "descriptor=\"REACTOR INLET\"", 13)]
        [DataRow(18, "82 08 20 82 08 20 82 08 20 82 08 20 82 08 20 82 08 20 01 01 00", "hart-tag=\" \"", 13)]
        [DataRow(19, "FF FF FF", "assembly=16777215", 16)]
        [DataRow(22, "4B FC 68 6C 0D 4F 4B 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00", "tag=\"K\\xfchl\\x0dOK\"", 20)]
        [DataRow(34, "40 20 00 00", "damping=2.5", -1)]
        [DataRow(35, "21 43 97 00 00 42 00 00 00", "urv=150", -1)]
        [DataRow(35, "20 C2 48 00 00 43 16 00 00", "lrv=150", -1)]
        [DataRow(44, "23", "unit=K", -1)]
        [DataRow(100, "01", "alarm=low", -1)]
        [DataRow(59, "14", "preambles=20", -1)]
        public void AWriteIsEchoedStoredOnceAndRefusedWhenShortOrProtected(int command, string data, string setting, int readCommand)
        {
            Bench bench = Rig.Quiet("tag=OLD");
            Rig.World(bench, "jumper=1");
            Assert.AreEqual("07", Ask(bench, command, data));
            Rig.World(bench, "jumper=0");
            Assert.AreEqual("05", Ask(bench, command, data.Substring(2)));
            Assert.AreEqual("00 " + data, Ask(bench, command, data + " 55"));
            Assert.AreEqual(setting, Rig.Ok(bench, "get " + setting.Split('=')[0]));
            Assert.IsTrue(readCommand < 0 || Ask(bench, readCommand) == "00 " + data);

            int writes = bench.Flash.Writes;
            Assert.AreEqual("00 " + data, Ask(bench, command, data));
            Assert.AreEqual(writes, bench.Flash.Writes);
        }

        [TestMethod]
        [DataRow(18, "82 08 20 82 08 20 82 08 20 82 08 20 82 08 20 82 08 20 1E 02 7C", "09")]
        [DataRow(34, "42 F2 00 00", "03")]
        [DataRow(34, "BF 00 00 00", "04")]
        [DataRow(34, NoValue, "03")]
        [DataRow(35, "20 42 C8 00 00 44 61 00 00", "09")]
        [DataRow(35, "20 42 C8 00 00 C3 49 00 00", "0A")]
        [DataRow(35, "20 44 61 00 00 00 00 00 00", "0B")]
        [DataRow(35, "20 7F 80 00 00 00 00 00 00", "0B")]
        [DataRow(35, "20 C3 49 00 00 00 00 00 00", "0C")]
        [DataRow(35, "20 44 61 00 00 C3 49 00 00", "0D")]
        [DataRow(35, "20 " + NoValue + NoValue, "0D")]
        [DataRow(35, "25 42 C8 00 00 00 00 00 00", "12")]
        [DataRow(35, "20 3F 00 00 00 00 00 00 00", "1D")]
        [DataRow(40, "41 C8 00 00", "03")]
        [DataRow(40, "40 20 00 00", "04")]
        [DataRow(40, NoValue, "03")]
        [DataRow(44, "25", "02")]
        [DataRow(45, "40 80 00 00", "09")]
        [DataRow(100, "EF", "02")]
        [DataRow(71, "04", "0A")]
        [DataRow(59, "15", "03")]
        [DataRow(59, "04", "04")]
        public void ABadValueGetsItsResponseCodeAndChangesNothing(int command, string data, string code)
        {
            Bench bench = Rig.Quiet();
            int writes = bench.Flash.Writes;
            Assert.AreEqual(code, Ask(bench, command, data));
            Assert.AreEqual(writes, bench.Flash.Writes);
            Rig.Near(8, bench.LoopMilliamps, 0.006);
        }

        [TestMethod]
        public void TheUpperSensorLimitIsWhatTheReferenceCanMeasureAndIsAcceptedAsARange()
        {
            // 99 % of 350 ohms is 346.5, which IEC 60751 puts at 704.0 degrees.
            Bench bench = Rig.Quiet("rref=350", "rref=350");
            string limits = Ask(bench, 14);
            Rig.Near(703.9, Rig.FloatAt(limits, 5), 0.1);
            Assert.IsTrue(Ask(bench, 35, limits.Substring(12, 26)).StartsWith("00"));
        }

        [TestMethod]
        public void TheProcessValueCanBecomeTheSpanOrTheZero()
        {
            Bench bench = Rig.Quiet("", "temp=60");
            Assert.AreEqual("00", Ask(bench, 36));
            Rig.Near(20, bench.LoopMilliamps, 0.001);
            Rig.World(bench, "temp=0 wait=0.3");
            Assert.AreEqual("1D", Ask(bench, 36));
            Rig.World(bench, "temp=100 wait=0.3");
            Assert.AreEqual("00", Ask(bench, 37));
            Rig.Near(160, Rig.Number(bench, "get urv", "urv"), 0.07);
            Rig.World(bench, "temp=820 wait=0.3");
            Assert.AreEqual("0E", Ask(bench, 37));
            Assert.AreEqual("urv=850", Rig.Ok(bench, "get urv"));
        }

        [TestMethod]
        public void TheLoopIsFixedAndTrimmed()
        {
            Bench bench = Rig.Quiet("", "dac-offset=0.0175 dac-gain=-0.1875");
            Assert.AreEqual("00 78 40 80 00 00", AskWithStatus(bench, 40, "40 80 00 00"));
            Assert.AreEqual(0x20, (int)Rig.Bytes(Ask(bench, 48))[7]);
            Assert.AreEqual("03", Ask(bench, 45, "41 40 00 00"));
            Assert.AreEqual("00 40 80 51 EC", Ask(bench, 45, "40 80 51 EC"));
            Assert.AreEqual("00 40 80 51 EC", Ask(bench, 45, "40 80 51 EC"));
            Rig.Near(4, bench.LoopMilliamps, Rig.DacStepMilliamps, "after a repeated trim");
            Ask(bench, 40, "41 A0 00 00");
            Assert.AreEqual("00 41 9F D7 0A", Ask(bench, 46, "41 9F D7 0A"));
            Rig.Near(20, bench.LoopMilliamps, Rig.DacStepMilliamps);
            Assert.AreEqual("00 40 00 00 00 00", AskWithStatus(bench, 40, "00 00 00 00"));
            Rig.Near(8, bench.LoopMilliamps, 0.006);
        }

        [TestMethod]
        public void AShortTagThatIsWrittenBackGoesOnFollowingTheLongOne()
        {
            Bench bench = Rig.Quiet("tag=tt-101");
            Assert.IsTrue(Ask(bench, 18, Ask(bench, 13).Substring(3)).StartsWith("00"));
            Assert.AreEqual("hart-tag=\"\"", Rig.Ok(bench, "get hart-tag"));
        }

        [TestMethod]
        public void AResetIsAnsweredInFullAndThenDone()
        {
            Bench bench = Rig.Quiet();
            Ask(bench, 40, "41 40 00 00");
            Assert.AreEqual("00", Ask(bench, 42));
            bench.Wait(Rig.SettleMs);
            Assert.AreEqual(0x60, DeviceStatus(bench));
            Rig.Near(8, bench.LoopMilliamps, 0.006);
        }

        [TestMethod]
        [DataRow("set date=2023-02-29", "YYYY-MM-DD")]
        [DataRow("set date=31.12.2024", "YYYY-MM-DD")]
        [DataRow("set date=2200-01-01", "YYYY-MM-DD")]
        [DataRow("set descriptor=a|b", "cannot pack")]
        [DataRow("set hart-tag=123456789", "up to 8")]
        public void TheConsoleKeepsToWhatHartCanCarry(string line, string words) => Rig.Refused(new Bench(), line, words);
    }
}

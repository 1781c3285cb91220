#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;
using static OpenRtd.Tests.HartMaster;

namespace OpenRtd.Tests
{
    /// <summary>Framing, addressing and timing.</summary>
    [TestClass]
    public class HartLinkTests
    {
        private const string Identity = "FE FA 01 05 07 01 02 08 00 00 00 01 05 01 00 01 00 00 FA 00 FA 01";
        private const string Broadcast = "80 00 00 00 00";

        // TT-101, packed.
        private const string ShortTag = "51 4B 71 C3 18 20";

        [TestMethod]
        public void APollAtAddressZeroGetsTheIdentityWithColdStartAndChangedSet() =>
            Assert.AreEqual(Preambles + WithCheckByte("06 80 00 18 00 60" + Identity), Exchange(Rig.Quiet(), "FF FF 02 80 00 00 82"));

        [TestMethod]
        [DataRow(0, "81")]
        [DataRow(1, "80")]
        [DataRow(0, "BA 01 00 00 02")]
        [DataRow(0, "BA 02 00 00 01")]
        [DataRow(0, Broadcast)]
        [DataRow(42, Broadcast)]
        public void OtherAddressesGetNoReply(int command, string address) => Assert.AreEqual("", Ask(Rig.Quiet(), command, "", address));

        [TestMethod]
        public void ABroadcastFindsTheDeviceByEitherTagAndOnlyByItsOwn()
        {
            Bench bench = Rig.Quiet("tag=tt-101");
            string longTag = "74 74 2D 31 30 31".PadRight(17 + 52, '0');
            Assert.IsTrue(Ask(bench, 11, ShortTag, Broadcast).StartsWith("00 FE FA 01"));
            Assert.IsTrue(Ask(bench, 21, longTag, Broadcast).StartsWith("00 FE FA 01"));
            Assert.AreEqual("", Ask(bench, 11, "51 4B 71 C3 28 20", Broadcast));
            Assert.AreEqual("", Ask(bench, 11, "51 4B 71"));
            Assert.AreEqual("", Ask(bench, 21, "54" + longTag.Substring(2), Broadcast));
        }

        [TestMethod]
        public void ABadCheckByteIsReportedAndNothingIsDone()
        {
            Bench bench = Rig.Quiet();
            Assert.AreEqual(Preambles + WithCheckByte("86" + Primary + "2C 02 88 00"), Exchange(bench, Preambles + "82" + Primary + "2C 01 21 00"));
            Assert.AreEqual("unit=C", Rig.Ok(bench, "get unit"));
        }

        [TestMethod]
        public void OnePreambleIsNotEnough() => Assert.AreEqual("", Exchange(Rig.Quiet(), "00 FF 02 80 00 00 82"));

        [TestMethod]
        [DataRow(18, true)]
        [DataRow(30, false)]
        public void AGapOfMoreThanACharacterDropsTheFrame(int pauseMs, bool answered)
        {
            Bench bench = Rig.Quiet();
            bench.Field.Line.Send(Rig.Bytes(Preambles + "02 80"));
            bench.Wait(pauseMs);
            Assert.AreEqual(answered, Exchange(bench, "00 00 82").Length > 0);
            Assert.AreEqual("00 00 01", Ask(bench, 7));
        }

        [TestMethod]
        public void ARequestInsideAnotherDevicesReplyIsNotObeyed()
        {
            Bench bench = Rig.Quiet();
            string inner = "00 00 FF FF " + Frame(44, "21");
            Assert.AreEqual("", Exchange(bench, Preambles + WithCheckByte("86 A6 4E 00 00 D2 0C" + Rig.Bytes(inner).Length.ToString("X2") + inner)));
            Assert.AreEqual("unit=C", Rig.Ok(bench, "get unit"));
        }

        [TestMethod]
        [DataRow(2)]
        [DataRow(9)]
        [DataRow(26)]
        [DataRow(50)]
        public void ARequestIsAnsweredThatComesInOneBatchWithAnotherDevicesExchange(int replyBytes)
        {
            const string Other = "A6 4E 00 00 D2";
            string reply = WithCheckByte("86" + Other + "03" + replyBytes.ToString("X2") + new string('0', 2 * replyBytes));
            string batch = Preambles + Frame(3, "", Other) + Preambles + reply + Preambles + Frame(7);
            Assert.AreEqual(Preambles + WithCheckByte("86" + Primary + "07 04 00 60 00 01"), Exchange(Rig.Quiet(), batch));
        }

        [TestMethod]
        public void TheReplyStartsInTimeAndTheCarrierCoversItAndNoMore()
        {
            Bench bench = Rig.Quiet("preambles=20");
            bench.Field.Line.Send(Rig.Bytes(Preambles + Frame(9, "00 01 F4 F5 F6 F7 F8 F9")));
            int received = 0;
            int firstByteMs = 0;
            int lastByteMs = 0;
            int lastCarrierMs = 0;
            for (int elapsedMs = 1; elapsedMs < 1100; elapsedMs++)
            {
                bench.Wait(1);
                int count = bench.Field.Line.Receive().Length;
                firstByteMs = received == 0 ? elapsedMs : firstByteMs;
                lastByteMs = count > 0 ? elapsedMs : lastByteMs;
                lastCarrierMs = bench.Field.HasCarrier ? elapsedMs : lastCarrierMs;
                received += count;
            }

            // The slave has 256 ms, of which the ESP32's UART may use 92 to hand the request over.
            Assert.AreEqual(20 + 8 + 2 + 69 + 1, received);
            Assert.IsTrue(firstByteMs < 40, firstByteMs.ToString());
            Rig.Near(4, lastCarrierMs - lastByteMs, 4, "carrier after the last stop bit");
        }

        [TestMethod]
        public void EachMasterHasItsOwnColdStartChangedAndMoreStatusBits()
        {
            Bench bench = Rig.Quiet();
            Assert.AreEqual(0x60, DeviceStatus(bench));
            Assert.AreEqual("09", Ask(bench, 38, "00 02"));
            Assert.AreEqual("05", Ask(bench, 38, "00"));
            Assert.AreEqual("00 00 00 01", AskWithStatus(bench, 38, "00 01"));
            Assert.AreEqual(0x60, DeviceStatus(bench, Secondary));
            Assert.AreEqual(0x40, DeviceStatus(bench, Secondary));

            Rig.World(bench, "fault=open wait=0.2");
            const string MoreStatus = "00 00 00 80 00 00 0A 00 00";
            Assert.AreEqual("0E 90 " + MoreStatus, AskWithStatus(bench, 48, "00 00 00 00 00 00 00 00 00"));
            Assert.AreEqual("00 90 " + MoreStatus, AskWithStatus(bench, 48));
            Assert.AreEqual("00 80 " + MoreStatus, AskWithStatus(bench, 48, MoreStatus));
            Assert.AreEqual(0xD0, DeviceStatus(bench, Secondary));
            Assert.AreEqual("05", Ask(bench, 48, "00 00"));

            // Only the master that acknowledged the failure has to be told of its end.
            Rig.World(bench, "fault=none wait=0.4");
            Assert.AreEqual(0x10, DeviceStatus(bench));
            Assert.AreEqual(0x40, DeviceStatus(bench, Secondary));
        }

        [TestMethod]
        public void TheChangeCounterAndFlagsCountConsoleChangesAndSurviveAPowerCycle()
        {
            Bench bench = Rig.Quiet("urv=90");
            Assert.AreEqual("00 00 02", Ask(bench, 38));
            Rig.World(bench, "power-cycle wait=0.3");
            Assert.AreEqual(0x20, DeviceStatus(bench));
            Assert.AreEqual(0x20, DeviceStatus(bench, Secondary));
            Rig.Ok(bench, "reset factory");
            Assert.AreEqual(3, (int)Rig.Bytes(Ask(bench, 0))[16]);
            Assert.AreEqual(0x40, DeviceStatus(bench));
        }

        [TestMethod]
        public void InMultidropTheLoopHoldsFourMilliampsAndTheAddressMoves()
        {
            Bench bench = Rig.Quiet();
            Assert.AreEqual("02", Ask(bench, 6, "40 01"));
            Assert.AreEqual("0C", Ask(bench, 6, "05 02"));
            Assert.AreEqual("00 05 00", Ask(bench, 6, "05"));
            Rig.AssertHolds(bench, 4, Rig.DacStepMilliamps, 100);
            Assert.AreEqual("", Ask(bench, 0, "", "80"));
            Assert.IsTrue(AskWithStatus(bench, 0, "", "85").StartsWith("00 48 FE"));
            Rig.Near(25, Rig.FloatAt(Ask(bench, 1), 2), 0.034);
            Assert.AreEqual("0B", Ask(bench, 40, "41 40 00 00"));
            Rig.Refused(bench, "set protocol=modbus", "needs protocol=hart");
            Assert.AreEqual("00 05 01", Ask(bench, 6, "05 01"));
            Rig.Near(8, bench.LoopMilliamps, 0.006);
        }

        [TestMethod]
        [DataRow("protocol=off")]
        [DataRow("protocol=modbus")]
        public void AnotherProtocolSettingSilencesHart(string settings) => Assert.AreEqual("", Ask(Rig.Quiet(settings), 0));
    }
}

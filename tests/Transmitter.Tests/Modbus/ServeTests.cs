#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;
using static OpenRtd.Tests.ModbusMaster;

namespace OpenRtd.Tests
{
    /// <summary>A caller may repeat <see cref="Transmitter.Serve()"/> until it returns false, while its clock stands still.</summary>
    [TestClass]
    public class ServeTests
    {
        private const int FarMoreSlicesThanAReplyTakes = 2000;

        // The UART takes 116 bytes at once, which is a reply of 55 registers.
        [TestMethod]
        [DataRow(55, false)]
        [DataRow(56, true)]
        [DataRow(70, true)]
        public void ServeEndsWhileAReplyWaitsForTheUart(int registers, bool waits)
        {
            int replyBytes = 5 + (2 * registers);
            Bench bench = Start();
            bench.Field.Line.Send(Rig.Bytes(WithCrc("01 03 0064" + registers.ToString("X4"))));

            byte[] first = new byte[0];
            for (int elapsedMs = 0; first.Length == 0 && elapsedMs < 100; elapsedMs++)
            {
                bench.Wait(1);
                AssertServeEnds(bench);
                first = bench.Field.Line.Receive();
            }

            Assert.IsTrue(first.Length > 0, "no reply began");
            Assert.AreEqual(waits, first.Length < replyBytes);
            Assert.AreEqual("protocol=modbus", Rig.Ok(bench, "get protocol"));

            bench.Wait(100);
            string reply = (Rig.Hex(first) + " " + Rig.Hex(bench.Field.Line.Receive())).Trim();
            Assert.AreEqual(replyBytes, Rig.Bytes(reply).Length);
            Assert.AreEqual(WithCrc(reply.Substring(0, reply.Length - 6)), reply);
        }

        private static void AssertServeEnds(Bench bench)
        {
            int slices = 0;
            while (slices < FarMoreSlicesThanAReplyTakes && bench.Firmware.Serve())
            {
                slices++;
            }

            Assert.IsTrue(slices < FarMoreSlicesThanAReplyTakes, "Serve never ends");
        }
    }
}

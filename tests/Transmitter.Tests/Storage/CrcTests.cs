#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Basics;

namespace OpenRtd.Tests
{
    [TestClass]
    public class CrcTests
    {
        // The check values of CRC-32/ISO-HDLC and CRC-16/MODBUS in the CRC RevEng catalogue, which are those of "123456789".
        [TestMethod]
        public void BothGiveTheirPublishedCheckValue()
        {
            byte[] digits = Rig.Bytes("31 32 33 34 35 36 37 38 39");
            Assert.AreEqual("CBF43926", (~Sum(Crc.Record, Crc.RecordSeed, digits)).ToString("X8"));
            Assert.AreEqual("4B37", Sum(Crc.Modbus, Crc.ModbusSeed, digits).ToString("X4"));
        }

        [TestMethod]
        [DataRow(0)]
        [DataRow(128)]
        [DataRow(129)]
        [DataRow(600)]
        public void SlicesGiveWhatOneBitAtATimeDoes(int length)
        {
            var bytes = new byte[length];
            uint expected = 0xFFFFFFFF;
            for (int at = 0; at < length; at++)
            {
                expected ^= bytes[at] = (byte)(at * 7);
                for (int bit = 0; bit < 8; bit++)
                {
                    expected = (expected & 1) == 0 ? expected >> 1 : (expected >> 1) ^ 0xEDB88320;
                }
            }

            Assert.AreEqual(expected, Sum(Crc.Record, Crc.RecordSeed, bytes));
        }

        private static uint Sum(uint[] table, uint crc, byte[] bytes)
        {
            int at = 0;
            for (int slice = 1; !Crc.Add(table, ref crc, bytes, ref at, bytes.Length); slice++)
            {
                Assert.AreEqual(slice * Crc.BytesPerSlice, at);
            }

            return crc;
        }
    }
}

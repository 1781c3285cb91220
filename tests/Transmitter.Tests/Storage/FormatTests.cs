#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    /// <summary>Records put together from docs/design/storage.md, with checksums from zlib.</summary>
    [TestClass]
    public class FormatTests
    {
        // r0=1000.5 sensor=pt1000 rref=4300 urv=150 tag=TT-7, and then an unknown field 200.
        private const string FewFields = "5254445801070000000C040000207A440104000000004003040000608645080400000016430B040054542D37C803000102039E598FF6";

        // urv=150 under format version 2.
        private const string Version2 = "5254445802070000000804000000164365990832";

        // sensor=99, which no firmware so far has.
        private const string UnknownSensor = "5254445801070000000104000000C642CFFB3126";

        // urv=NaN.
        private const string NotANumber = "5254445801070000000804000000C07F8B559BBD";

        [TestMethod]
        public void MissingFieldsTakeTheirDefaultsAndUnknownOnesAreSkipped() => Assert.AreEqual(
            "sensor=pt1000\nr0=1000.5\nrref=4300\nurv=150\ntag=TT-7\nwires=3\ndamping=0.5",
            Rig.Ok(Holding(FewFields), "get sensor r0 rref urv tag wires damping"));

        [TestMethod]
        [DataRow(Version2)]
        [DataRow(UnknownSensor)]
        [DataRow(NotANumber)]
        public void ARecordFromNewerFirmwareRaisesAnAlarmAndIsLeftUntouched(string record)
        {
            Bench bench = Holding(record);
            Rig.AssertFailure(bench, "settings-newer");
            Rig.Refused(bench, "set urv=50", "newer firmware");
            Assert.AreEqual(0, bench.Flash.Writes);
        }

        private static Bench Holding(string record)
        {
            var flash = new MemoryStorage();
            flash.Write(0, Rig.Bytes(record));
            flash.Write(1, Rig.Bytes(record));
            var bench = new Bench(flash);
            bench.Wait(Rig.SettleMs);
            return bench;
        }
    }
}

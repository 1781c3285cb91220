#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif
using OpenRtd.Basics;
using OpenRtd.Sensors;
using OpenRtd.Simulator;

namespace OpenRtd.Tests
{
    /// <summary>The float arithmetic on this runtime. The desktop tests sweep every ADC code.</summary>
    [TestClass]
    public class ConversionTests
    {
        private const double HalfMillikelvin = 0.0005;

        // The IEC 60751 table, to five decimals.
        [TestMethod]
        [DataRow(-200, "18.52008")]
        [DataRow(-100, "60.25584")]
        [DataRow(0, "100")]
        [DataRow(100, "138.50550")]
        [DataRow(250, "194.09813")]
        [DataRow(850, "390.48112")]
        public void CallendarVanDusenMatchesTheStandardBothWays(int celsius, string ohms)
        {
            Rig.Near(double.Parse(ohms), Iec(100).Ohms(celsius), 0.00007);
            Rig.Near(celsius, Iec(100).Celsius((float)double.Parse(ohms)), HalfMillikelvin);
        }

        [TestMethod]
        [DataRow(100)]
        [DataRow(500)]
        [DataRow(1000)]
        public void TheFlashTableAndABuiltTableAreWithinHalfAMillikelvin(int r0)
        {
            LookupTable flash = Iec60751Table.For(r0);
            LookupTable built = Build(Iec(r0));
            for (double celsius = -200; celsius <= 850; celsius += 0.75)
            {
                float ohms = (float)(r0 * Probe.Ratio(celsius));
                Rig.Near(celsius, flash.Celsius(ohms), HalfMillikelvin, "flash table");
                Rig.Near(celsius, built.Celsius(ohms), HalfMillikelvin, "built table");
            }
        }

        // The last two intervals are so narrow that many segments share a bin. With its margins, the table ends at 98.7 and 202.065 ohms.
        [TestMethod]
        [DataRow("98.699", "-1.301")]
        [DataRow("150", "50")]
        [DataRow("199.9", "99.9")]
        [DataRow("200", "100")]
        [DataRow("200.5", "105")]
        [DataRow("201.5", "120")]
        [DataRow("202.066", "131.32")]
        public void AReadingFindsItsSegmentWhereverTheOneBeforeItWas(string ohms, string celsius)
        {
            LookupTable table = Build(new TableCurve(new float[] { 0, 100, 100, 200, 110, 201, 130, 202 }, cubic: false));
            foreach (float before in new[] { 100, 200.2f, 202 })
            {
                table.Celsius(before);
                Rig.Near(double.Parse(celsius), table.Celsius((float)double.Parse(ohms)), HalfMillikelvin);
            }
        }

        // A Pt100 gains 0.379 ohms a kelvin at 100 degrees, and 0.432 at -200. A segment is up to 24 K long.
        [TestMethod]
        [DataRow("138.5", "0.379")]
        [DataRow("18.52", "0.432")]
        public void TheSlopeIsThatOfTheSegmentThere(string ohms, string ohmsPerKelvin) =>
            Rig.Near(double.Parse(ohmsPerKelvin), 1 / Iec60751Table.For(100).KelvinPerOhm((float)double.Parse(ohms)), 0.002);

        // Fluke's worked example: a probe measured at 0, 100 and 200 degrees.
        [TestMethod]
        public void AProbesOwnCoefficientsAreUsed()
        {
            Bench bench = Rig.Quiet();
            Rig.Near(49.956, Rig.Number(bench, "convert ohms=119.380", "temperature"), 0.0006);
            Rig.Ok(bench, "set sensor=cvd r0=100.012 a=3.903882E-3 b=-5.64432e-7");
            Rig.Near(49.967, Rig.Number(bench, "convert ohms=119.380", "temperature"), 0.0006);
            Rig.Near(175.841, Rig.Number(bench, "convert temperature=200", "ohms"), 0.0002);
        }

        [TestMethod]
        public void ConvertRefusesToExtrapolate()
        {
            Bench bench = Rig.Quiet();
            Assert.AreEqual("temperature=100.0000", Rig.Ok(bench, "convert ohms=138.5055"));
            Rig.Refused(bench, "convert ohms=17", "outside the sensor's curve: use 17.65 to 391.07");
            Rig.Refused(bench, "convert ohms=430", "outside the sensor's curve");
            Rig.Refused(bench, "convert temperature=851", "outside the sensor's curve");
        }

        [TestMethod]
        public void LogarithmAndExponentialAreGoodToFloatPrecision()
        {
            Rig.Near(9.210340372, FloatMath.Ln(10000), 2e-6);
            Rig.Near(-2.302585093, FloatMath.Ln(0.1f), 4e-7);
            Rig.Near(2.718281828, FloatMath.Exp(1), 5e-7);
            Rig.Near(0.006737947, FloatMath.Exp(-5), 3e-9);
        }

        private static LookupTable Build(Curve curve)
        {
            while (!curve.Prepare())
            {
            }

            var builder = new LookupTableBuilder(curve);
            LookupTable table = null;
            while (table == null)
            {
                table = builder.Continue();
            }

            return table;
        }

        private static CallendarVanDusen Iec(float r0) => new(r0, 3.9083e-3f, -5.775e-7f, -4.183e-12f, -200, 850);
    }
}

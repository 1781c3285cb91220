using OpenRtd.Basics;
using Rtdx;
using Rtdx.Procedures.Configuring;

namespace Desktop.Tests;

[TestClass]
public class CurveTableTests
{
    [TestMethod]
    [DataRow("0\t100\r\n100\t138.51\r\n")]
    [DataRow("Temperatur\tWiderstand\n0\t100,00\n100\t138,51")]
    [DataRow("100\t0\n138.51\t100")]
    [DataRow("Probe 7\n\nR (kΩ);T (°F)\n0,1;32\n0,13851;212")]
    [DataRow("Temp\tRes\nK\tohm\n273.15\t100\n373.15\t138.51")]
    [DataRow("a\t32 °F\t100 Ω\nb\t212 °F\t138.51 Ω")]
    [DataRow("0,100\n100,138.51")]
    [DataRow("0 100\n100 138.51")]
    [DataRow("[0:100; 100:138.51]")]
    public void APasteBecomesCelsiusAndOhms(string paste) => Assert.AreEqual("[0:100;100:138.51]", Check(paste).Value);

    [TestMethod]
    public void TheUsersWordSettlesWhatAPasteLeavesOpen()
    {
        Assert.AreEqual(new TableRow("100", "138.51"), PastedColumns.Read("32\t100\n212\t138.51", Unit.Fahrenheit).Rows[1]);
        Assert.AreEqual(new TableRow("21", "108.2"), PastedColumns.Read("108.2\t21\n112.1\t31", Unit.Celsius, isSwapped: true).Rows[0]);
        Assert.AreEqual(("1.385", "1385"), (PastedColumns.Read("0\t1,000\n100\t1,385", Unit.Celsius, ',').Rows[1].Ohms, PastedColumns.Read("0\t1,000\n100\t1,385", Unit.Celsius, '.').Rows[1].Ohms));
    }

    [TestMethod]
    [DataRow("0\t1,000\n100\t1,385", "Choose the decimal mark")]
    [DataRow("1\t0\t100\n2\t100\t138.5", "This has 3")]
    [DataRow("no numbers", "This has 0")]
    [DataRow("0 °C\t100\n212 °F\t138.5", "different units")]
    public void APasteThatIsNoTableSaysWhy(string paste, string words)
    {
        string message = Assert.ThrowsExactly<RtdxException>(() => Check(paste)).Message;
        Assert.Contains(words, message);
        Virtual.AssertIsPlain(message);
    }

    [TestMethod]
    [DataRow("0\t100\n50\tn/a\n100\t138.5", "Row 2: The resistance is not a number.")]
    [DataRow("0\t100\n\t119.4\n100\t138.5", "Row 2: The temperature is missing.")]
    [DataRow("0\t100\n50\t119.4\n100\t118.5\n150\t157.3", "Row 3: The resistance must keep rising from the row above.")]
    [DataRow("0\t100\n0\t119.4\n100\t138.5", "Row 2: The temperature must keep rising from the row above.")]
    [DataRow("-300\t10\n0\t100", "Row 1: A point must lie within -273.15 to 2000 °C, and 0.1 to 1000000 Ω.")]
    [DataRow("0\t100", "A table needs at least 2 rows.")]
    public void AnErrorNamesItsRow(string paste, string problem) => Assert.AreEqual((problem, null), (Check(paste).Problem, Check(paste).Value));

    [TestMethod]
    public void TheLimitsAreThoseStatedAndAFullTableIsTaken()
    {
        static string Rows(int count) => string.Join('\n', Enumerable.Range(0, count).Select(row => $"{5 * row}\t{100 + (1.9 * row):F2}"));
        Assert.IsNull(Virtual.Form("", $"sensor=table points={Check(Rows(64)).Value}").Refusal);
        Assert.Contains("65 rows, and the limit is 64", Check(Rows(65)).Problem);
        Assert.IsNotNull(Check(Rows(2).PadRight(PastedColumns.MostCharacters)).Value);
        Assert.Contains("limit of 50000", Assert.ThrowsExactly<RtdxException>(() => Check(Rows(2).PadRight(PastedColumns.MostCharacters + 1))).Message);
    }

    [TestMethod]
    public void TheCurveOfAFallingTableRunsStraightThroughItsPoints()
    {
        double[][] line = Check("0\t3000\n60\t1200").Line;
        Assert.IsGreaterThan(2, line.Length);
        Array.ForEach(line, point => Assert.AreEqual(3000 - (30 * point[0]), point[1], 0.01));
    }

    private static CurveTable Check(string paste) => CurveTable.Check(PastedColumns.Read(paste, Unit.Celsius).Rows, isCubic: false);
}

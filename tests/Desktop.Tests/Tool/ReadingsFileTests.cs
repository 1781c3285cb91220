using System.Text;
using Rtdx;
using static Desktop.Tests.Xlsx;

namespace Desktop.Tests;

/// <summary>Files as people save them: each gives the clean file's points, or an error that names the line and the cause.</summary>
[TestClass]
public sealed class ReadingsFileTests : IDisposable
{
    private const string Points = "-40:842.707 0:1000 100:1385.055 200:1758.56";
    private const string Body = "-40,842.707\n0,1000\n100,1385.055\n200,1758.56\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("Temperature (°C),Resistance (Ω)\n" + Body)]
    [DataRow(Body)]
    [DataRow("x,y\n" + Body)]
    [DataRow("842.707,-40\n1000,0\n1385.055,100\n1758.56,200")]
    [DataRow("1,-40,842.707\n2,0,1000\n3,100,1385.055\n4,200,1758.56")]
    [DataRow("R_ohm\tt_c\r\n842.707\t-40\r\n1000\t0\r\n1385.055\t100\r\n1758.56\t200\r\n")]
    [DataRow("  -40   842.707\r   0  1000\r 100  1385.055\r 200  1758.56")]
    [DataRow("sep=;\nTemperatur;Widerstand\n−40;842,707\n0;1.000,0\n100;1 385,055\n200;1758,56")]
    [DataRow("t,R\n\"-40\",\"842.707\"\n0,\"1,000.0\"\n100,\"1,385.055\"\n2E2,+1758.56")]
    [DataRow("Calibration of PT-7,,\nAmbient,23.1,45\n\n# as found\nTemp,Resistance,\n°C,Ω,\n,,\n" + Body + "\n\nEnd of report\n")]
    [DataRow("Run,Set point (°C),Ref. temp (°C),Ambient temp (°C),Note,Resistance (ohm),Uncertainty (ohm)\n#1,-41,-40,23,\"a, b\",842.707,0.1\n#2,1,0,23,,1000,0.1\n#3,99,100,23,\"two\nlines\",1385.055,0.1\n#4,199,200,23,,1758.56,0.1")]
    [DataRow("Temp (°F),R (kΩ)\n-40,0.842707\n32,1\n212,1.385055\n392,1.75856")]
    [DataRow("tempF;kOhm\n-40;0,842707\n32;1\n212;1,385055\n392;1,75856")]
    [DataRow("T/K,R/Ω\n233.15,842.707\n273.15,1000\n373.15,1385.055\n473.15,1758.56")]
    [DataRow("Temp (°C),Table (Ω),Actual (Ω)\n-40,842,842.707\n0,999,1000\n100,1385,1385.055\n200,1758,1758.56")]
    [DataRow("Temperature (deg R),Pt1k resistance (ohm)\n419.67,842.707\n491.67,1000\n671.67,1385.055\n851.67,1758.56")]
    [DataRow("t,R\n-40,842.707\n0,1000\nt,R\n100,1385.055\n200,1758.56")]
    [DataRow("t,R,note\n" + Body + "65,1246,Mean")]
    [DataRow("t,R\n" + Body + "Max deviation,0.03\nR0,1000")]
    [DataRow("t,R\n" + Body + "\nSteigung,3.85")]
    [DataRow("-40 °F,842.707 Ω\n273.15 K,1 kΩ\n100°C,1385.055ohm\n392 °F,1.75856k")]
    [DataRow("Bath;Probe\n-40 °C;842,707 Ω\n0 °C;1000 Ω\n100 °C;1385,055 Ω\n200 °C;1758,56 Ω")]
    [DataRow("Probe 7\nR\tkΩ\t0.842707\t1\t1.385055\t1.75856\nTemp\t°F\t-40\t32\t212\t392")]
    [DataRow("Temperature,-40,0\nResistance,842.707,1000\n\nTemperature,100,200\nResistance,1385.055,1758.56")]
    [DataRow("-40,0,100,200\n842.707,1000,1385.055,1758.56")]
    [DataRow("Temperatur Kühlbad,Widerstand Fühler\n" + Body)]
    [DataRow("Data Format: 3\rNumber of Breakpoints: 4\r1 842.707 233.15\r2 1000 273.15\r3 1385.055 373.15\r4 1758.56 473.15")]
    [DataRow("Temp (°C),R at 1 mA\n" + Body)]
    [DataRow("Temp (°C),Resistance (Ω),Current (mA)\n-40,842.707,1\n0,1000,1\n100,1385.055,1\n200,1758.56,1")]
    [DataRow("Time,Reference temp,Resistance,Serial\n1,-40,842.707,A7\n2,0,1000,A7\n3,100,1385.055,\n4,200,1758.56,A7")]
    public void ThisFormGivesTheCleanFilesPoints(string text) => Assert.AreEqual(Points, PointsOf(Read(Encoding.UTF8.GetBytes(text))));

    [TestMethod]
    [DataRow("utf-8", true)]
    [DataRow("utf-16", true)]
    [DataRow("utf-16", false)]
    [DataRow("utf-16BE", true)]
    [DataRow("windows-1252", false)]
    public void ThisEncodingKeepsTheUnits(string name, bool withMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] text = encoding.GetBytes("Température (°F);Résistance (kΩ)\r\n–40;0,842707\r\n32;1\r\n212;1,385055\r\n392;1,75856\r\n");
        Assert.AreEqual(Points, PointsOf(Read([.. withMark ? encoding.GetPreamble() : [], .. text])));
    }

    [TestMethod]
    [DataRow("", "no rows with two numbers")]
    [DataRow("t,R\n-40,842.707\n0,1OOO\n100,1385.055", "line 3: the resistance, '1OOO', is not a number")]
    [DataRow("t,R\n#DIV/0!,842.707\n" + Body, "line 2: the reference, '#DIV/0!'")]
    [DataRow("t,R\n" + Body + "\n300,", "line 7: the resistance is missing")]
    [DataRow("t,R\n" + Body + "NaN,5", "line 6: the reference, 'NaN'")]
    [DataRow("t,R\n" + Body + "300,1e999", "line 6: the resistance, '1e999'")]
    [DataRow("t,R\n" + Body + "300,-5", "line 6: the resistance, -5 ohms")]
    [DataRow("t,R\n" + Body + "-300,5", "line 6: -300 C is not between")]
    [DataRow("t,R\n" + Body + "300,2120,5", "line 6: it has more numbers than there are columns")]
    [DataRow("t,R,note\n" + Body + "65,1246,Mean\n300,2120.515", "line 6: it looks like a summary")]
    [DataRow("t,R,note\n-80,683,\"open\n" + Body, "line 2: a quote is not closed")]
    [DataRow("t,R\n" + Body + "Temp (°F),R\n32,1000", "line 6: a second table")]
    [DataRow("-8O,683.25\n" + Body, "line 1 is neither a title nor two numbers")]
    [DataRow("t,R\n0 deg,1000 units\n100 deg,1385 units", "line 2: the rows under the heading")]
    [DataRow("t,R\n0 °C,1000 Ω\n100 °C,1385 mV", "is in mV")]
    [DataRow("t,R\n0 °C,1000 Ω\n1385 Ω,100 °C", "line 3: '°C' is not the unit of a resistance")]
    [DataRow("T (C),Signal (mV)\n" + Body, "is in mV")]
    [DataRow("T (C),Volts\n" + Body, "is in V")]
    [DataRow("T (C),Resistance (V)\n" + Body, "is in V")]
    [DataRow("T (C),log10 R\n0,3\n100,3.14\n200,3.245", "is in log Ω")]
    [DataRow("Input (°C),Reading (°C),Loop current\n0,0.1,4.01\n100,100.1,20", "rtdx calibrate --readings")]
    [DataRow("time,temp,ohms\n1,20.137,107.847\n2,21.402,108.338\n3,22.954,108.941", "so it is no reference")]
    [DataRow("Data Format: 2 (Volts/Kelvin)\nNumber of Breakpoints: 2\n1 0.5 300\n2 1.0 77", "not a resistance")]
    [DataRow("Data Format: 3\nNumber of Breakpoints: 5\n1 100 273.15\n2 138.5 373.15\n3 175.86 473.15", "says 5 breakpoints, and it has 3")]
    [DataRow("t,R\n" + Body + "3OO,2120", "line 6: the reference, '3OO'")]
    [DataRow("Temperature,-40,0,100\nResistance,842.707,1OOO,1385.055", "line 2: the resistance, '1OOO'")]
    [DataRow("C 0 1 2 3 4\n0 100 100.39 100.78 101.17 101.56\n5 101.95 1O2.34 102.73 103.12 103.51\n10 103.9 104.29 104.68 105.07 105.46", "line 3: '1O2.34' is not a number")]
    [DataRow("t\tR\n0\t1,000\n100\t1,385\n200\t1,759", "line 2: in '1,000' the ',' may mark decimals or thousands")]
    [DataRow("t;R\n0,5;1.002\n100;1.385\n200;1.759", "line 2: in '1.002' the '.' may mark")]
    [DataRow("Temp 1,Temp 2,R\n0,0,100\n100,100,138.5", "line 1: it is not clear which columns")]
    [DataRow("Reference,UUT temp (°C),UUT resistance (Ω)\n0,2,100.78\n100,102,139.26", "not clear which columns")]
    [DataRow("Temp (°C),Nominal (Ω),Measured\n0,100,100.78\n100,138.51,139.26", "not clear which columns")]
    [DataRow("Setpoint (°C),Reference,Resistance (Ω)\n0,0.2,100.08\n100,99,138.1", "not clear which columns")]
    [DataRow("Unit: K\nTemp,R\n" + Body, "may not be in °C")]
    [DataRow("t,R\n\n0,100\n#REF!,#REF!\n" + Body, "line 4: the reference, '#REF!'")]
    [DataRow("25,10000\n50,3563\n85,1070", "it is not clear which columns")]
    [DataRow("Reference (Ω),Probe (Ω)\n25.5,100\n35.5,138.5", "--reference")]
    [DataRow("t,R (mΩ)\n" + Body, "is not Ω or kΩ")]
    [DataRow("273.15,100\n373.15,138.5\n473.15,175.86", "may not be in °C")]
    [DataRow("All temperatures in °F\nt,R\n" + Body, "may not be in °C")]
    [DataRow("PK\u0003\u0004 and no more", "not an xlsx workbook")]
    [DataRow("\u0089PNG\0\0\0\rIHDR and so on, and so forth, for a while", "neither text nor")]
    public void ThisFormIsRefusedWithItsCause(string text, string words) => Read(Encoding.UTF8.GetBytes(text)).AssertFailed(3, words);

    [TestMethod]
    [DataRow("t\tR\n-40\t842.707\n0\t1,000\n100\t1,385.055\n200\t1758.56", "--decimal point")]
    [DataRow("233.15,842.707\n273.15,1000\n373.15,1385.055\n473.15,1758.56", "--unit K")]
    [DataRow("Temp 1,Temp 2,R\n1,-40,842.707\n1,0,1000\n1,100,1385.055\n1,200,1758.56", "--columns 2,R")]
    public void AnOptionSettlesWhatTheFileLeavesOpen(string text, string options) => Assert.AreEqual(Points, PointsOf(Read(Encoding.UTF8.GetBytes(text), options.Split(' '))));

    [TestMethod]
    public void AWorkbookIsReadFromTheSheetThatHasNumbers()
    {
        const string Data = "Probe 7\n\n,Resistance (Ω),Temperature (°C)\n,842.707,-40\n,1000,0\n,1385.055,'100\n,1758.56,200";
        Assert.AreEqual(Points, PointsOf(Read(Workbook("Notes only", Data))));
        Read(Workbook(Body, Data)).AssertFailed(3, "--sheet: 'S1', 'S2'");
        Assert.AreEqual(Points, PointsOf(Read(Workbook("1,2", Data), "--sheet", "s2")));
        Read(Workbook(Data + "\n,oops,300")).AssertFailed(3, "line 8: the resistance, 'oops'");
        Read(Workbook(Data + "\n,#REF!,#REF!")).AssertFailed(3, "line 8: the reference, '#REF!'");
    }

    // Below zero, one table counts down from -10 and the other up.
    [TestMethod]
    [DataRow(-1)]
    [DataRow(1)]
    public void ADecadeGridIsReadWhicheverWayItsColdRowsRun(int direction)
    {
        string Row(int start, int way) => $"{start}\t" + string.Join('\t', Enumerable.Range(0, 10).Select(column => $"{100 * OpenRtd.Simulator.Probe.Ratio((start + (way * column) - 32) / 1.8):F4}"));
        const string Heading = "°F\t0\t1\t2\t3\t4\t5\t6\t7\t8\t9\n";
        string grid = "Pt100\n" + Heading + string.Join('\n', Row(-30, direction), Row(-20, direction), Row(-10, direction)) + "\n" + Heading + string.Join('\n', Row(0, 1), Row(10, 1), Row(20, 1));
        System.Text.Json.JsonElement fit = Read(Encoding.UTF8.GetBytes(grid)).Json();
        Assert.AreEqual(60, fit.GetProperty("points").GetArrayLength());
        Assert.AreEqual(((direction < 0 ? -39 : -30) - 32) / 1.8, fit.GetProperty("range").GetProperty("min").GetDouble(), 1e-9);
        Assert.IsLessThan(0.3, fit.GetProperty("max_residual_mk").GetDouble());
    }

    [TestMethod]
    public void FilesPastTheLimitsAreRefused()
    {
        Read(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("0,100\n", 1_000_200)))).AssertFailed(3, "1,000,000 rows");
        Read(Workbook(Body + new string('x', (int)Files.MaxBytes))).AssertFailed(3, "unpacked, it is larger than the limit of 100 MB");
        using (FileStream file = File.Create(_folder.PathOf("huge.csv")))
        {
            file.SetLength(Files.MaxBytes + 1);
        }

        RtdxRun.Of("fit", _folder.PathOf("huge.csv")).AssertFailed(3, "larger than the limit of 100 MB");
        RtdxRun.Of("fit", _folder.PathOf("absent.csv")).AssertFailed(3, "no such file");
    }

    private static string PointsOf(RtdxRun run) => string.Join(' ', run.Json().GetProperty("points").EnumerateArray()
        .Select(point => $"{Math.Round(point.GetProperty("temperature").GetDouble(), 6) + 0.0}:{Math.Round(point.GetProperty("resistance").GetDouble(), 6)}"));

    private RtdxRun Read(byte[] bytes, params string[] options)
    {
        File.WriteAllBytes(_folder.PathOf("readings"), bytes);
        return RtdxRun.Of(["fit", _folder.PathOf("readings"), "--json", .. options]);
    }
}

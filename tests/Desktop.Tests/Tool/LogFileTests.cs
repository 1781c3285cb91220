using System.Text;
using Rtdx;
using Rtdx.Logs;

namespace Desktop.Tests;

[TestClass]
public sealed class LogFileTests : IDisposable
{
    // Seconds and degrees Celsius.
    private const string Rows = "0:20 90:25 180:35";
    private const string Monitor = "time,tag,temperature,unit,ohms,current_ma,status\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("seconds,celsius\n0,20\n90,25\n180,35")]
    [DataRow("0,20\n90,25\n180,35")]
    [DataRow("Temperature log,time in UTC\ntime,value\n0,20\n90,25\n180,35")]
    [DataRow("t,T\n10,20\n100,25\n190,35")]
    [DataRow("Temp (°F)\tt (ms)\n68\t0\n77\t90000\n95\t180000")]
    [DataRow("Zeit [min];Temperatur [K]\n0;293,15\n1,5;298,15\n3;308,15")]
    [DataRow("Temps (h);Température\n0;20\n0,025;25\n0,05;35")]
    [DataRow("time (µs),Temp (R)\n0,527.67\n9e7,536.67\n18e7,554.67")]
    [DataRow("Oven 3\nStarted,2024-01-02,7\n\nTime,CH1\nmin,°F\n0,68\n# door shut\n1.5,77\n3,95")]
    [DataRow("Time,Temperature\n,°F\n0,68\n90,77\nTime,Temperature\n180,95")]
    [DataRow("# minutes degF\n0 68\n1.5 77\n3 95")]
    [DataRow("No,Time,Setpoint (C),Temp (C),Ambient temp,Ohms\n1,0,50,20,9,107.8\n2,90,50,25,9,109.7\n3,180,50,35,9,113.6")]
    [DataRow("time,value,unit\n0,20,°C\n90,77,F\n180,554.67,R")]
    [DataRow("time,temp\n1700000000,20\n1700000090,25\n1700000180,35")]
    [DataRow("time,temp\n1700000000000,20\n1700000090000,25\n1700000180000,35")]
    [DataRow("time,temp\n2023-12-31 23:59:00,20\n2024-01-01 00:00:30,25\n2024-01-01 00:02,35")]
    [DataRow("time,temp\n2024-10-27T02:59:00.250+02:00,20\n2024-10-27T02:00:30.250+01:00,25\n2024-10-27T01:02:00.250Z,35")]
    [DataRow("time;temp\n23:59:00;20,0\n00:00:30;25,0\n0:02:00;35,0")]
    [DataRow("time,temp\n11:59:00 AM,20\n12:00:30 PM,25\n12:02 pm,35")]
    [DataRow("time,temp\n58:00.0,20\n59:30.0,25\n01:00.0,35")]
    [DataRow("Time (mm:ss),temp\n0:00,20\n1:30,25\n3:00,35")]
    [DataRow("Date;Time;Temp\n01.02.2024;23:59:00;20\n02.02.2024;00:00:30;25\n02.02.2024;00:02:00;35")]
    [DataRow("2024-02-01 23:59:00 20\n2024-02-02 00:00:30 25\n2024-02-02 00:02:00 35")]
    [DataRow("time,temp\n12/02/2024 23:59:00,20\n13/02/2024 00:00:30,25\n13/02/2024 00:02:00,35")]
    [DataRow("time,temp\n2/12/2024 11:59:00 PM,20\n2/13/2024 12:00:30 AM,25\n2/13/2024 12:02:00 AM,35")]
    [DataRow("time,temp\n01/02/2024 10:00:00,20\n01/02/2024 10:01:30,25\n01/02/2024 10:03:00,35")]
    [DataRow("Date (dd/mm/yyyy),time,temp\n01/02/2024,23:59:00,20\n02/02/2024,00:00:30,25\n02/02/2024,00:02:00,35")]
    [DataRow("time,temp\n29-Feb-2024 23:59:00,20\n1-Mar-2024 00:00:30,25\n1-Mar-2024 00:02:00,35")]
    public void ALogIsReadAsPeopleWriteIt(string text) => Assert.AreEqual(Rows, RowsOf(Read(text)));

    [TestMethod]
    [DataRow("time,temp\n01/02/2024 23:59:00,20\n02/02/2024 00:00:30,25\n02/02/2024 00:02:00,35", "line 2: '01/02/2024 23:59:00' can be read as more", "--date-order dmy")]
    [DataRow("time,temp\n24-02-01 23:59:00,20\n24-02-02 00:00:30,25\n24-02-02 00:02:00,35", "line 2: '24-02-01 23:59:00' can be read as more", "--date-order ymd")]
    [DataRow("time,temp\n0:00,20\n1:30,25\n3:00,35", "line 2: '0:00' may be hours and minutes", "--time-unit min")]
    [DataRow("time,temp\n45000.5,20\n45000.5010416667,25\n45000.5020833333,35", "line 2: '45000.5' has no unit", "--time-unit d")]
    [DataRow("sample,temp\n0,20\n90,25\n180,35", "line 1: it is not clear which column holds the time", "--time-unit s")]
    [DataRow("time,temp 1,temp 2\n0,1,20\n90,1,25\n180,1,35", "line 1: it is not clear which column holds the temperature", "--columns time,3")]
    [DataRow("Units: Fahrenheit\ntime,temp\n0,68\n90,77\n180,95", "a title names one", "--unit F")]
    [DataRow("ms\ttemp\n0\t20\n90,000\t25\n180,000\t35", "line 3: in '90,000'", "--decimal point")]
    public void WhatIsAmbiguousIsRefusedUntilAnOptionSettlesIt(string text, string words, string option)
    {
        string path = _folder.Write("log.csv", text), csv = _folder.PathOf("loop.csv");
        RtdxRun.Of("simulate", "--replay", path).AssertFailed(3, words);
        RtdxRun.Of(["simulate", "--replay", path, "--csv", csv, .. option.Split(' ')]).Succeeded();
        Assert.Contains("\n90.000,", File.ReadAllText(csv));
        Assert.MatchesRegex(@"^180\.000,(35|95)\.000,9\.[56]", File.ReadLines(csv).Last());
    }

    [TestMethod]
    [DataRow("", "no rows with a time")]
    [DataRow("time,temp\n0,20", "needs two rows with a value")]
    [DataRow("time,temp\n0,20 C\n1,21 C", "line 2: the rows under the heading")]
    [DataRow("time,temp\n0,2O\n1,21\n2,22", "line 2: the value, '2O', is not a number")]
    [DataRow("0,2O\n1,21\n2,22", "line 1: the value, '2O', is not a number")]
    [DataRow("time,temp\n0,20\n,21\n2,22", "line 3: the time is missing")]
    [DataRow("time,temp\n0,20\n1,21\nMean,20.5", "line 4: 'Mean' is not a time")]
    [DataRow("time,temp\n0,20\n2,21\n1,22", "line 4: '1' goes back from '2'. Sort")]
    [DataRow("time,temp\n02:59:00,20\n02:00:00,21", "line 3: '02:00:00' goes back")]
    [DataRow("time,temp\n5,20\n5,21", "every row has the same time")]
    [DataRow("seconds,temp\n0,20\n1e308,21", "line 3: '1e308' is too large")]
    [DataRow("time,temp\n2024-01-02T10:00:00Z,20\n2024-01-02T10:00:01,21", "line 3: '2024-01-02T10:00:01' is not written like")]
    [DataRow("time,temp\n2023-02-28 10:00,20\n2023-02-29 10:00,21", "line 3: '2023-02-29 10:00' has a day that does not exist")]
    [DataRow("time,temp\n0,20\n1,-999", "line 3: -999 C is not between")]
    [DataRow("time,ohms\n0,100\n1,9.9e37", "is not between 0 and 1e9 ohms")]
    [DataRow("time,temp\n0,20,5\n1,21,5", "line 2: it has more numbers than there are columns")]
    [DataRow("time,temp C\n0,20\n1,21\ntime,temp F\n2,70", "line 4: a second table")]
    [DataRow("time,value,unit\n0,20,C\n1,21,bar", "line 3: the unit, 'bar'")]
    [DataRow("time,current (mA)\n0,12\n1,13", "which column holds the temperature")]
    [DataRow("temp,ohms\n0,100\n100,138.5", "which column holds the time")]
    public void WhatCannotBeReadIsAnErrorThatSaysWhere(string text, string words) =>
        RtdxRun.Of("simulate", "--replay", _folder.Write("log.csv", text)).AssertFailed(3, words);

    [TestMethod]
    public void AnOptionCannotContradictTheFile()
    {
        const string Log = "minutes,degF\n0,68\n1.5,77\n3,95";
        Assert.AreEqual(Rows, RowsOf(Read(Log, new LogOptions(Unit: "F", TimeUnit: "min"))));
        Assert.Contains("says F and --unit says K", Assert.Throws<RtdxException>(() => Read(Log, new LogOptions(Unit: "K"))).Message);
        Assert.Contains("says min and --time-unit says s", Assert.Throws<RtdxException>(() => Read(Log, new LogOptions(TimeUnit: "s"))).Message);
    }

    [TestMethod]
    [DataRow("s,Resistance\n0,1000\n1,1100", null)]
    [DataRow("s,R (kΩ)\n0,1\n1,1.1", null)]
    [DataRow("0,1\n1,1.1", "kohm")]
    [DataRow("s,temp,ohms\n0,0,1000\n1,26,1100", "ohm")]
    public void ResistancesAreReadInOhms(string text, string unit) => Assert.AreEqual("0:1000Ω 1:1100Ω", RowsOf(Read(text, new LogOptions(unit))));

    // 45292 is 1 January 2024, and 0.0625 of a day is 5400 s.
    [TestMethod]
    [DataRow("Time,Temp\n@45292.9375,20\n@45293,25\n@45293.0625,35")]
    [DataRow("Time,Temp\n@0.9375,20\n@0,25\n@0.0625,35")]
    [DataRow("Date,Time,Temp\n@45292,@0.9375,20\n@45293,@0,25\n@45293,@0.0625,35")]
    public void AWorkbooksDateCellsAreTimes(string sheet) => Assert.AreEqual("0:20 5400:25 10800:35", RowsOf(Read(Xlsx.Workbook("Notes only", sheet))));

    [TestMethod]
    [DataRow("10:00:00,1\n10:00:00,2\n10:00:01,3\n10:00:01,4\n10:00:01,5\n10:00:01,6\n10:00:09,7", "0:1 0.5:2 1:3 1.25:4 1.5:5 1.75:6 9:7")]
    [DataRow("2024-01-02 10:00,1\n2024-01-02 10:00,2\n2024-01-02 10:01,3\n2024-01-02 10:01,4", "0:1 30:2 60:3 90:4")]
    [DataRow("0,1\n10,2\n10,3\n20,4", "0:1 10:2 10.5:3 20:4")]
    public void RowsThatShareATimeAreSpreadOverATick(string text, string rows)
    {
        ProcessLog log = Read(text);
        Assert.AreEqual(rows, RowsOf(log));
        Assert.Contains("share their time", string.Join('\n', log.Notes));
    }

    [TestMethod]
    public void AMonitorLogIsReadInEachRowsUnitAndItsEmptyRowsAreCounted()
    {
        const string Text = Monitor + """
            2024-01-02T10:00:00.000+01:00,"TT 1",,"C",,3.500,"failure"
            2024-01-02T10:00:01.000+01:00,"TT 1",20.000,"C",107.794,7.200,"good"
            2024-01-02T10:00:02.000+01:00,"TT 1",,"C",0.013,22.000,"failure"
            2024-01-02T10:00:03.000+01:00,"TT 1",77.000,"F",109.735,8.000,"good"
            2024-01-02T10:00:04.000+01:00,"TT 1",,"ohm",110.000,8.000,"good"
            """;
        ProcessLog log = Read(Text);
        Assert.AreEqual("1:20 3:25 4:110Ω", RowsOf(log));
        Assert.AreEqual(2, log.EmptyRows);
        Assert.Contains("2 rows, the first on line 2, have no value", string.Join('\n', log.Notes));
        Assert.AreEqual("1:107.794Ω 2:0.013Ω 3:109.735Ω 4:110Ω", RowsOf(Read(Text, new LogOptions(Columns: "time,ohms"))));
    }

    [TestMethod]
    public void WhatIsAssumedOrLeftOutIsNotedAndNothingElse()
    {
        Assert.IsEmpty(Read("seconds,celsius\n0,20\n1,21").Notes);
        string notes = string.Join('\n', Read("time,temp\n0,20\n1,NaN\nlogger was restarted\n2,21").Notes);
        foreach (string words in new[] { "taken as C", "taken as seconds", "line 3 has no value", "line 4 has only words" })
        {
            Assert.Contains(words, notes);
        }
    }

    private static string RowsOf(ProcessLog log) =>
        string.Join(' ', log.Rows.Select(row => $"{Math.Round(row.Ms / 1000, 4)}:{Math.Round(row.Value, 6)}{(row.IsOhms ? "Ω" : "")}"));

    private ProcessLog Read(string text, LogOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    private ProcessLog Read(byte[] bytes, LogOptions options = null)
    {
        File.WriteAllBytes(_folder.PathOf("log"), bytes);
        return LogFile.Read(UserFile.Open(_folder.PathOf("log")), options ?? new LogOptions());
    }
}

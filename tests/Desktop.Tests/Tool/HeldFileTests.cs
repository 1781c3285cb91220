using System.Text;
using Rtdx;
using Rtdx.Transmitters;

namespace Desktop.Tests;

/// <summary>Files that another program holds. .NET keeps to <see cref="FileShare.None"/> on every system, so that stands in for a spreadsheet.</summary>
[TestClass]
public sealed class HeldFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly List<string> _notes = [];

    private string Log => _folder.PathOf("oven.csv");

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void RowsWaitWhileTheLogIsHeldAndAreThenAddedInOrder()
    {
        var log = new MonitorLog(Log, _notes.Add);
        Add(log, "1");
        Assert.IsEmpty(_notes);
        using (Hold(Log))
        {
            Add(log, "2", "3");
            Assert.Contains("is open in another program", _notes.Single());
        }

        Add(log, "4");
        log.Finish();
        AssertLogHas("time 1 2 3 4");
        Assert.HasCount(2, _notes);
    }

    [TestMethod]
    public void RowsThatWaitAreAddedAtTheEndIfTheLogIsFreeByThen()
    {
        var log = new MonitorLog(Log, _notes.Add);
        using (Hold(Log))
        {
            Add(log, "1");
        }

        log.Finish();
        AssertLogHas("time 1");
    }

    [TestMethod]
    public void ALogThatIsHeldForAWholeRunGetsItsRowsFromTheNext()
    {
        Add(new MonitorLog(Log, _notes.Add), "1");
        using (Hold(Log))
        {
            var log = new MonitorLog(Log, _notes.Add);
            Add(log, "2");
            log.Finish();
            Assert.Contains($"The rows that it lacks are in {Log}.waiting", _notes[^1]);
        }

        Add(new MonitorLog(Log, _notes.Add), "3");
        AssertLogHas("time 1 2 3");
    }

    [TestMethod]
    public void ALogThatAnEditorSavedIsContinuedUnlessItsEncodingWouldBeMixed()
    {
        Add(new MonitorLog(Log, _notes.Add), "1");
        File.WriteAllText(Log, File.ReadAllText(Log).TrimEnd(), Encoding.UTF8);
        Add(new MonitorLog(Log, _notes.Add), "2");
        AssertLogHas("time 1 2");

        File.WriteAllText(Log, File.ReadAllText(Log), Encoding.Unicode);
        Assert.Contains("not a monitor log", Assert.Throws<RtdxException>(() => new MonitorLog(Log, _notes.Add)).Message);
    }

    [TestMethod]
    public void AHeldFileThatTurnsOutToBeNoLogIsLeftAlone()
    {
        MonitorLog log;
        using (Hold(_folder.Write("oven.csv", "precious")))
        {
            log = new MonitorLog(Log, _notes.Add);
            Add(log, "1");
        }

        Assert.Contains("not a monitor log", Assert.Throws<RtdxException>(() => Add(log, "2")).Message);
        Assert.AreEqual("precious", File.ReadAllText(Log));
    }

    [TestMethod]
    public void SomebodyElsesFileIsNotTakenForRowsThatWait()
    {
        string other = _folder.Write("oven.csv.waiting", "precious");
        Assert.Throws<RtdxException>(() => new MonitorLog(Log, _notes.Add));
        Assert.AreEqual("precious", File.ReadAllText(other));
    }

    [TestMethod]
    public void ALogInAMissingFolderIsAnErrorAndNoReasonToWait() =>
        Assert.Contains("cannot write", Assert.Throws<RtdxException>(() => new MonitorLog(_folder.PathOf("none/oven.csv"), _notes.Add)).Message);

    [TestMethod]
    public void AShortHoldIsOutlastedAndALongOneIsGivenUpOnAfterTwoSeconds()
    {
        string path = _folder.Write("record.json", "whole");
        using FileStream holder = Hold(path);
        int sleptMs = 0;
        Assert.Throws<IOException>(() => HeldFile.Retry(() => File.ReadAllText(path), ms => sleptMs += ms));
        Assert.IsFalse(HeldFile.Outlast(() => false, ms => sleptMs += ms));
        Assert.AreEqual(2 * 2000, sleptMs);

        Assert.AreEqual("whole", HeldFile.Retry(() => File.ReadAllText(path), _ => holder.Dispose()));
        Assert.IsTrue(HeldFile.Outlast(() => sleptMs > 4200, ms => sleptMs += ms));
        Assert.Throws<FileNotFoundException>(() => HeldFile.Retry(() => File.ReadAllText(Log), _ => Assert.Fail("It waited for a file that is not there.")));
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Windows)]
    public void AHeldOutputIsFoundFirstAndALateOneLosesNothing()
    {
        string path = _folder.Write("page.html", "old");
        using (Hold(path))
        {
            Assert.Contains("another program has it open", Assert.Throws<RtdxException>(() => Files.CheckOutput(path)).Message);
            Assert.Contains("What it was to hold is in", Assert.Throws<RtdxException>(() => Files.Write(path, "new")).Message);
        }

        Assert.AreEqual("new old", string.Join(' ', Directory.GetFiles(_folder.Root).Select(File.ReadAllText).Order()));
    }

    private static FileStream Hold(string path) => File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);

    private static void Add(MonitorLog log, params string[] times) => Array.ForEach(times, time => log.Add(time, "TT-1", new LiveReading(20, "C", 107.8, 7.2, "good")));

    private void AssertLogHas(string firstColumn)
    {
        Assert.AreEqual(firstColumn, string.Join(' ', File.ReadAllLines(Log).Select(line => line.Split(',')[0])));
        Assert.AreEqual(Log, Directory.GetFiles(_folder.Root).Single());
    }
}

using Rtdx;
using Rtdx.CommandLine;

namespace Desktop.Tests;

/// <summary>The decision, and what follows it. .ci/single-file starts the real program in each way that Linux has.</summary>
[TestClass]
public sealed class DoubleClickTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly StringWriter _screen = new();
    private readonly StringReader _keys = new("\n");

    private bool HasWaitedForEnter => _keys.Peek() < 0;

    public void Dispose()
    {
        _folder.Dispose();
        _screen.Dispose();
        _keys.Dispose();
    }

    [TestMethod]
    public void OnWindowsItIsAProcessAloneOnItsConsole()
    {
        var explorer = new WindowsLaunch(ProcessesOnConsole: 1, IsRedirected: false);
        Assert.IsTrue(explorer.IsDoubleClick);
        Assert.IsFalse((explorer with { ProcessesOnConsole = 2 }).IsDoubleClick, "a command prompt");
        Assert.IsFalse((explorer with { ProcessesOnConsole = 0 }).IsDoubleClick, "a service");
        Assert.IsFalse((explorer with { IsRedirected = true }).IsDoubleClick, "a program that reads the output");
    }

    [TestMethod]
    public void OnLinuxItIsADesktopWithNoTerminalAndNoPipe()
    {
        var fileManager = new LinuxLaunch(HasDesktop: true, HasTerminal: false, HasInput: false, IsPiped: false);
        Assert.IsTrue(fileManager.IsDoubleClick);
        Assert.IsFalse((fileManager with { HasDesktop = false }).IsDoubleClick, "cron");
        Assert.IsFalse((fileManager with { HasTerminal = true }).IsDoubleClick, "rtdx </dev/null >help.txt");
        Assert.IsFalse((fileManager with { HasInput = true }).IsDoubleClick, "echo | rtdx");
        Assert.IsFalse((fileManager with { IsPiped = true }).IsDoubleClick, "rtdx | less");
    }

    [TestMethod]
    public void OnMacOsItIsTheFirstThingThatANewTerminalWindowRuns()
    {
        var finder = new MacLaunch(IsFromTerminalsShell: true, IsInHomeFolder: true, ShellAgeSeconds: 0.4, IsRedirected: false);
        Assert.IsTrue(finder.IsDoubleClick);
        Assert.IsFalse((finder with { ShellAgeSeconds = 4 }).IsDoubleClick, "typed");
        Assert.IsFalse((finder with { IsInHomeFolder = false }).IsDoubleClick, "a terminal that was opened at a folder");
        Assert.IsFalse((finder with { IsFromTerminalsShell = false }).IsDoubleClick, "a script");
        Assert.IsFalse((finder with { IsRedirected = true }).IsDoubleClick, "a pipe");
    }

    [TestMethod]
    public void RecordsGoToTheFirstFolderThatCanBeWrittenAndTheWindowSaysWhere()
    {
        string records = Path.Combine(_folder.Root, "home", "rtdx-records");
        string[] ran = [];
        int code = RunInWindow(["", _folder.Write("no-folder", ""), _folder.PathOf("home"), _folder.PathOf("last")], (args, _) =>
        {
            ran = args;
            return 0;
        });

        Assert.AreEqual((0, $"web --choose --records {records}", false), (code, string.Join(' ', ran), HasWaitedForEnter));
        Assert.IsEmpty(Directory.GetFileSystemEntries(records));
        Assert.IsFalse(Directory.Exists(_folder.PathOf("last")));
        Assert.Contains($"Calibration records go to {records}", _screen.ToString());
    }

    [TestMethod]
    public void WithNowhereForRecordsItSaysSoAndWaits()
    {
        Assert.AreEqual(3, RunInWindow([_folder.Write("no-folder", "")], (_, _) => throw new AssertFailedException("It ran.")));
        Assert.Contains("records cannot be written", _screen.ToString());
        Assert.IsTrue(HasWaitedForEnter);
    }

    [TestMethod]
    [DataRow(4, false, true)]
    [DataRow(0, true, true)]
    [DataRow(0, false, false)]
    public void TheWindowStaysAfterAnErrorOrAWarning(int code, bool warns, bool stays)
    {
        int returned = RunInWindow([_folder.Root], (_, terminal) =>
        {
            terminal.Note("no browser could be opened.");
            terminal.Error.WriteWarnings(warns ? ["a trim is unchecked."] : []);
            return code;
        });

        Assert.AreEqual((code, stays), (returned, HasWaitedForEnter));
    }

    [TestMethod]
    public void WithNoWindowOnlyAnErrorOpensAFile()
    {
        List<string> shown = [];
        Assert.AreEqual(0, new DoubleClick([_folder.Root], (_, _) => 0).RunWithoutWindow(shown.Add));
        Assert.AreEqual(2, new DoubleClick([_folder.Root], (_, terminal) => Program.Run(["web", "--wrong"], terminal)).RunWithoutWindow(shown.Add));
        Assert.Contains("'--wrong' is not understood", File.ReadAllText(shown.Single()));
        Directory.Delete(Path.GetDirectoryName(shown[0]), recursive: true);
    }

    private int RunInWindow(string[] homes, Func<string[], Terminal, int> run) => new DoubleClick(homes, run).RunIn(new Terminal(_keys, _screen, _screen));
}

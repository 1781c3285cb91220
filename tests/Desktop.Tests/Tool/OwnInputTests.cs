namespace Desktop.Tests;

/// <summary>No command writes over a file that it reads or has just written, by whatever name, even with --force.</summary>
[TestClass]
public sealed class OwnInputTests : IDisposable
{
    private const string Refusal = "is also read or written by this command";

    private readonly TemporaryFolder _folder = new();
    private readonly string _readings = Repository.Read("examples/probe.csv");

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void ANameInAnotherCaseIsRefusedOnlyWhereItIsTheSameFile()
    {
        string input = _folder.Write("probe.csv", _readings), output = _folder.PathOf("PROBE.CSV");
        bool isSameFile = File.Exists(output);
        Assert.AreEqual(isSameFile ? 2 : 0, RtdxRun.Of("fit", input, "--save", output, "--force").ExitCode);
        Assert.AreEqual(_readings, File.ReadAllText(input));
        Assert.HasCount(isSameFile ? 1 : 2, Directory.GetFiles(_folder.Root));
    }

    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public void ALinkedFolderHidesNeitherAnInputNorAnotherOutput()
    {
        string input = _folder.Write("probe.csv", _readings);
        Directory.CreateSymbolicLink(_folder.PathOf("link"), _folder.Root);
        RtdxRun.Of("fit", input, "--save", _folder.PathOf("link/probe.csv"), "--force").AssertFailed(2, Refusal);
        RtdxRun.Of("fit", input, "--save", _folder.PathOf("new"), "--certificate", _folder.PathOf("link/new"), "--force").AssertFailed(2, Refusal);
        Assert.AreEqual(_readings, File.ReadAllText(Directory.GetFiles(_folder.Root).Single()));
        RtdxRun.Of("fit", input, "--save", _folder.PathOf("link/probe.json")).Succeeded();
    }

    [TestMethod]
    public void TheLaboratorysFileIsAnInputToo()
    {
        string lab = _folder.Write("lab.json", Repository.Read("examples/laboratory.json"));
        RtdxRun.Of("fit", _folder.Write("probe.csv", _readings), "--lab", lab, "--certificate", lab, "--force").AssertFailed(2, Refusal);
        RtdxRun.Of("calibrate", "--virtual", "--lab", lab, "--record", lab, "--force").AssertFailed(2, Refusal);
        RtdxRun.Of("calibrate", "--virtual", "--lab", lab, "--record", _folder.Root, "--certificate", lab, "--force").AssertFailed(2, Refusal);
    }
}

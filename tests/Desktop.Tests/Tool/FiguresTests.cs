namespace Desktop.Tests;

[TestClass]
public sealed class FiguresTests : IDisposable
{
    private const string Sample = "dev campaign --part chatter --one-in 100";
    private const string StaleTable = $"<!-- rtdx {Sample}: Chatter -->\n| Old |\n<!-- end -->\n";
    private const string StaleSession = "```text\n> set urv=150\n> get urv wires\nurv=7\nOK\n> frobnicate\n```\n";

    private readonly TemporaryFolder _folder = new();

    public FiguresTests() => Directory.CreateDirectory(_folder.PathOf("docs/design"));

    private string Page => File.ReadAllText(_folder.PathOf("docs/design/page.md"));

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void AMarkedTableBecomesTheCommandsAndTheRestOfThePageStays()
    {
        string table = RtdxRun.Of(Sample.Split(' ')).Succeeded().Split("\n\n")[0];
        Assert.StartsWith("| Chatter |", table);
        Assert.StartsWith("Renewed docs", Renew($"Before\n\n{StaleTable}\n| Mine |\n").Succeeded());
        Assert.AreEqual($"Before\n\n<!-- rtdx {Sample}: Chatter -->\n\n{table}\n\n<!-- end -->\n\n| Mine |\n", Page);
        Assert.AreEqual("", Renew(Page).Succeeded());
    }

    [TestMethod]
    public void ASessionGetsEachReplyAfterItsLine()
    {
        Renew(StaleTable + StaleSession, "--only", "transcripts").Succeeded();
        Assert.StartsWith($"{StaleTable}```text\n> set urv=150\nOK\n> get urv wires\nurv=150\nwires=3\nOK\n> frobnicate\nERR ", Page);
        Assert.EndsWith("\n```\n", Page);
    }

    [TestMethod]
    public void AReplayGetsItsOutput()
    {
        _folder.Write("log.csv", "seconds,celsius\n0,20\n1,20\n2,20\n");
        const string Command = "```sh\ndotnet run --project tools/Rtdx -- simulate --replay log.csv\n```\n\n```text\n";
        Renew($"{Command}rows=9\n```\n").Succeeded();
        Assert.StartsWith($"{Command}rows=3 duration=2.000\ntrips=0\n", Page);
    }

    [TestMethod]
    public void AFailingCampaignIsWrittenDownAndFailsTheRenewal()
    {
        Assert.AreEqual(1, Renew("<!-- rtdx dev campaign --part quiet --one-in 100 --without pullups: Finding -->\n<!-- end -->\n").ExitCode);
        Assert.Contains("| FAIL |", Page);
    }

    [TestMethod]
    [DataRow("<!-- rtdx dev builds -->\n| Old |\n", "be followed by")]
    [DataRow("<!-- rtdx dev builds -->\nText\n" + StaleTable, "be followed by")]
    [DataRow("<!-- rtdx dev figures -->\n<!-- end -->\n", "must name dev campaign")]
    [DataRow($"<!-- rtdx {Sample}: Leads -->\n<!-- end -->\n", "prints no table")]
    [DataRow("```text\n> # only a comment\n```\n", "got 0 replies")]
    public void AWrongMarkerOrSessionChangesNothing(string page, string words)
    {
        RtdxRun run = Renew(page);
        Assert.AreEqual(3, run.ExitCode);
        Assert.Contains(words, run.Error);
        Assert.AreEqual(page, Page);
    }

    [TestMethod]
    public void AFolderWithoutDocsIsRefused() => RtdxRun.Of("dev", "figures", "--root", _folder.PathOf("docs")).AssertFailed(3, "has no docs folder");

    private RtdxRun Renew(string page, params string[] options)
    {
        _folder.Write("docs/design/page.md", page);
        return RtdxRun.Of(["dev", "figures", "--root", _folder.Root, .. options]);
    }
}

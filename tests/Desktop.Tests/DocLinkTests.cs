using System.Text.RegularExpressions;
using Rtdx.Development;

namespace Desktop.Tests;

/// <summary>Whatever points at a page, from another page or from the code, must find it.</summary>
[TestClass]
public partial class DocLinkTests
{
    private static readonly string[] SourceFolders = ["drivers", "examples", "firmware", "simulator", "tests", "tools"];
    private static readonly string[] SourceExtensions = [".cs", ".js", ".html", ".json", ".yaml"];
    private static readonly string[] BuildFolders = ["bin", "obj", "node_modules"];

    public static IEnumerable<string> Pages => Manual.Pages(Repository.Root);

    [TestMethod]
    [DynamicData(nameof(Pages))]
    public void EveryLinkLeadsToAFileAndItsHeading(string page) => Assert.AreEqual("", BrokenLinks(page, Repository.Read(page)));

    [TestMethod]
    [DataRow("[a](architecture.md) [b](../README.md) [c](architecture.md#one-set) [d](#layers) [e](https://example.org/x#y)", "")]
    [DataRow("[a](architectures.md)", "architectures.md")]
    [DataRow("[a](architecture.md#two-sets)", "architecture.md#two-sets")]
    [DataRow("[a](#no-layers)", "#no-layers")]
    [DataRow("<img src=\"none.png\">", "none.png")]
    public void ALinkToNoFileOrNoHeadingIsFound(string text, string broken) => Assert.AreEqual(broken, BrokenLinks("docs/architecture.md", text));

    [TestMethod]
    public void EveryPageCanBeReachedFromTheReadme()
    {
        List<string> reached = ["README.md"];
        for (int next = 0; next < reached.Count; next++)
        {
            string page = reached[next];
            string[] found = [.. LinksIn(Repository.Read(page)).Select(link => FileOf(page, link)).Intersect(Pages).Except(reached)];
            reached.AddRange(found);
        }

        Assert.AreEqual("", string.Join(' ', Pages.Where(page => page.StartsWith("docs/", StringComparison.Ordinal)).Except(reached)));
    }

    // FiguresTests makes up a checkout of its own.
    [TestMethod]
    public void EveryPageThatTheCodeNamesExists()
    {
        string[] named = [.. SourceFolders.SelectMany(folder => SourcesIn(Repository.PathOf(folder)))
            .Where(path => Path.GetFileName(path) != "FiguresTests.cs")
            .SelectMany(path => PagePath().Matches(File.ReadAllText(path)).Select(match => match.Value))
            .Distinct()];
        Assert.Contains("docs/architecture.md", named);
        Assert.AreEqual("", string.Join(' ', named.Except(Pages)));
    }

    private static IEnumerable<string> SourcesIn(string folder) => Directory.GetFiles(folder)
        .Where(path => SourceExtensions.Contains(Path.GetExtension(path)))
        .Concat(Directory.GetDirectories(folder).Where(path => !BuildFolders.Contains(Path.GetFileName(path))).SelectMany(SourcesIn));

    private static string BrokenLinks(string page, string text) => string.Join(' ', LinksIn(text).Where(link => !Leads(page, link)));

    private static IEnumerable<string> LinksIn(string text) => Link().Matches(text).Select(match => match.Groups["target"].Value);

    private static bool Leads(string page, string link)
    {
        string file = FileOf(page, link);
        string anchor = link.Split('#').ElementAtOrDefault(1);
        return Path.Exists(Repository.PathOf(file)) && (anchor == null || AnchorsOf(file).Contains(anchor));
    }

    private static string FileOf(string page, string link)
    {
        string target = link.Split('#')[0];
        string path = target == "" ? page : Path.Combine(Path.GetDirectoryName(page), target);
        return Path.GetRelativePath(Repository.Root, Repository.PathOf(path)).Replace('\\', '/');
    }

    // As GitHub makes them: in lower case, without punctuation, and with hyphens for spaces.
    private static IEnumerable<string> AnchorsOf(string page) => Heading().Matches(CodeBlock().Replace(Repository.Read(page), ""))
        .Select(heading => Punctuation().Replace(heading.Groups[1].Value.ToLowerInvariant(), "").Replace(' ', '-'));

    [GeneratedRegex(@"\]\((?!https?:)(?<target>[^)]+)\)|src=""(?!https?:)(?<target>[^""]+)""")]
    private static partial Regex Link();

    [GeneratedRegex(@"\b(docs|hardware)/[\w/-]+\.md")]
    private static partial Regex PagePath();

    [GeneratedRegex("^#+ (.*)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex("```.*?```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}

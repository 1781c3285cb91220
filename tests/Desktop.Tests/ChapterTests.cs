using System.Text.RegularExpressions;
using Rtdx.Development;

namespace Desktop.Tests;

/// <summary>What the manual tells its reader to click or to type must exist.</summary>
[TestClass]
public partial class ChapterTests
{
    // In these chapters, bold is kept for what the page shows.
    [TestMethod]
    [DataRow("docs/set-up.md")]
    [DataRow("docs/find-a-fault.md")]
    [DataRow("docs/calibrate.md")]
    [DataRow("docs/control-system.md")]
    public void EveryNameInBoldIsOnThePage(string chapter)
    {
        string[] names = [.. Bold().Matches(Repository.Read(chapter)).Select(match => match.Groups[1].Value)];
        Assert.IsNotEmpty(names);
        Assert.AreEqual("", string.Join(", ", NotOnThePage(names)));
    }

    [TestMethod]
    public void APartOfANameIsNotTakenForIt() => Assert.AreEqual("Print the", string.Join(", ", NotOnThePage(["Print the", "Print the certificate"])));

    [TestMethod]
    public void EveryOptionInAnExampleIsOneOfItsCommand()
    {
        string[] examples = [.. Manual.Pages(Repository.Root).SelectMany(page => Example().Matches(Repository.Read(page)).Select(match => match.Groups[1].Value))];
        Assert.IsNotEmpty(examples);
        Assert.AreEqual("", string.Join('\n', examples.Where(example => UnknownOptions(example).Any())));
    }

    [TestMethod]
    public void AnOptionOfAnotherCommandIsFound() => Assert.AreEqual("--tolerance", string.Join(' ', UnknownOptions("read --port COM3 --tolerance 1K")));

    // A name is the whole of an element's text or of a string.
    private static IEnumerable<string> NotOnThePage(string[] names)
    {
        string[] files = [.. Directory.GetFiles(Repository.PathOf("tools/Rtdx/Web/Page")), .. Directory.GetFiles(Repository.PathOf("tools/Rtdx/Transmitters"), "*Labels.cs")];
        string page = string.Concat(files.Select(File.ReadAllText));
        return names.Where(name => !Regex.IsMatch(page, $"[>'\"`] ?{Regex.Escape(name)} ?[<'\"`]"));
    }

    private static IEnumerable<string> UnknownOptions(string example)
    {
        string[] command = [.. example.Split(' ').Take(example.StartsWith("dev ", StringComparison.Ordinal) ? 2 : 1)];
        return OptionsIn(example).Except(OptionsIn(RtdxRun.Of([.. command, "--help"]).Succeeded()));
    }

    private static IEnumerable<string> OptionsIn(string text) => Option().Matches(text).Select(match => match.Value);

    [GeneratedRegex(@"\*\*(.+?)\*\*")]
    private static partial Regex Bold();

    [GeneratedRegex("^rtdx ([a-z][^#\n]*)", RegexOptions.Multiline)]
    private static partial Regex Example();

    [GeneratedRegex("--[a-z][a-z-]*")]
    private static partial Regex Option();
}

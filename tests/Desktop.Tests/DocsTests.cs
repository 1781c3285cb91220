using System.Text.RegularExpressions;
using OpenRtd.Diagnostics;
using OpenRtd.Sensors;
using OpenRtd.Settings;

namespace Desktop.Tests;

/// <summary>Keeps the manual true.</summary>
[TestClass]
public partial class DocsTests
{
    public static IEnumerable<string> Pages =>
        Directory.GetFiles(Repository.Root, "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Where(page => !page.Split('/').Any(folder => folder is "bin" or "obj" or "packages" or "artifacts" or "node_modules"));

    /// <summary>A code block that starts with "> " is a console transcript, which runs on a new virtual transmitter.</summary>
    public static IEnumerable<(string Page, string Transcript)> Transcripts =>
        Pages.SelectMany(page => TranscriptPattern().Matches(Repository.Read(page)).Select(match => (page, match.Groups[1].Value)));

    [TestMethod]
    [DynamicData(nameof(Transcripts))]
    public void ATranscriptIsWhatTheTransmitterSays(string page, string transcript)
    {
        ILookup<bool, string> lines = transcript.TrimEnd().Split('\n').ToLookup(line => line.StartsWith("> ", StringComparison.Ordinal));
        string typed = string.Join('\n', lines[true].Select(line => line[2..]));
        Assert.AreEqual(string.Join('\n', lines[false]), RtdxRun.WithInput(typed, "simulate").Succeeded().TrimEnd(), page);
    }

    [TestMethod]
    [DynamicData(nameof(Pages))]
    public void EveryLinkLeadsToAFile(string page)
    {
        IEnumerable<string> broken = LinkPattern().Matches(Repository.Read(page))
            .Select(link => link.Groups[1].Value)
            .Where(target => !Path.Exists(Path.Combine(Path.GetDirectoryName(Repository.PathOf(page)), target)));
        Assert.AreEqual("", string.Join(' ', broken));
    }

    [TestMethod]
    public void EverySettingSensorAndCauseIsDocumented()
    {
        AssertMentioned("docs/console.md", SettingTable.All.Where(setting => setting.Scope != SettingScope.Hidden).Select(setting => $"`{setting.Name}`"));
        AssertMentioned("docs/storage.md", SettingTable.All.Select(setting => $"{(int)setting.Id} `{setting.Name}`"));
        AssertMentioned("docs/sensors.md", SensorCatalog.Names.Split('|').Select(name => $"`{name}`"));
        AssertMentioned("docs/diagnostics.md", Enum.GetValues<Condition>().Where(bit => uint.IsPow2((uint)bit)).Select(bit => $"| {uint.Log2((uint)bit)} | `{bit.Name()}` |"));
    }

    private static void AssertMentioned(string page, IEnumerable<string> phrases)
    {
        string text = Repository.Read(page);
        Assert.AreEqual("", string.Join(' ', phrases.Where(phrase => !text.Contains(phrase, StringComparison.Ordinal))), $"missing from {page}");
    }

    [GeneratedRegex(@"^```text\n(> .*?)^```", RegexOptions.Singleline | RegexOptions.Multiline)]
    private static partial Regex TranscriptPattern();

    [GeneratedRegex(@"\]\((?!https?:|#)([^)#]+)[^)]*\)")]
    private static partial Regex LinkPattern();
}

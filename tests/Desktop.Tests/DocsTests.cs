using OpenRtd.Ports.Console;
using OpenRtd.Sensors;
using OpenRtd.Settings;
using Rtdx.Development;

namespace Desktop.Tests;

/// <summary>Keeps the manual true.</summary>
[TestClass]
public class DocsTests
{
    private const string NoisyRead = "> bench temp=50 wait=5\nOK\n> read\n";

    public static IEnumerable<string> Pages => Manual.Pages(Repository.Root);

    public static IEnumerable<(string Page, string Session)> Sessions => Pages.SelectMany(page => Transcripts.SessionsIn(Repository.Read(page)).Select(session => (page, session)));

    [TestMethod]
    [DynamicData(nameof(Sessions))]
    public void ATranscriptIsWhatTheTransmitterSays(string page, string session)
    {
        string mistake = NoisySession.Mistake(session);
        Assert.IsNull(mistake, $"{page}: {mistake}\nIf the change is meant, run rtdx dev figures --only transcripts.");
    }

    [TestMethod]
    [DynamicData(nameof(Sessions))]
    public void ATranscriptWithOtherNoisePassesToo(string page, string session) =>
        Assert.IsNull(NoisySession.Mistake(Transcripts.Rerun(session, lines => NoisySession.Simulate(lines, 777))), page);

    // By IEC 60751 a Pt100 has 119.397 ohms at 50 degrees, and that is 12 mA of 0 to 100.
    [TestMethod]
    [DataRow("temperature=50.000 unit=C ohms=119.397 current=12.000 status=good", null)]
    [DataRow("temperature=50.500 unit=C ohms=119.397 current=12.000 status=good", "50.500 is shown")]
    [DataRow("temperature=-50.000 unit=C ohms=119.397 current=12.000 status=good", "-50.000 is shown")]
    [DataRow("temperature=50.000 unit=C ohms=119.397 current=12.100 status=good", "12.100 is shown")]
    [DataRow("temperature=50.000 unit=F ohms=119.397 current=12.000 status=good", "The transmitter says")]
    [DataRow("temperature=50.000 unit=C ohms=119.397 status=good", "The transmitter says")]
    public void ATranscriptWithAWrongWordOrValueFails(string reply, string mistake) =>
        Assert.AreEqual(mistake, NoisySession.Mistake($"{NoisyRead}{reply}\nOK\n")?.Split(',', ':')[0]);

    [TestMethod]
    [DataRow("100.0000", true)]
    [DataRow("100.0003", false)]
    public void AValueThatNoiseDoesNotMoveMustBeRightToItsLastPlace(string shown, bool passes) =>
        Assert.AreEqual(passes, NoisySession.Mistake($"> convert ohms=138.5055\ntemperature={shown}\nOK\n") == null);

    // Their figures are free to drift until the next renewal, but the renewal has to find its way.
    [TestMethod]
    public void TheCampaignPrintsEachTableThatThePagesMark()
    {
        string output = RtdxRun.Of("dev", "campaign", "--one-in", "70", "--hours", "0.1").Out;
        TableMarker[] markers = [.. Pages.SelectMany(page => GeneratedTables.In(Repository.Read(page)))];
        CollectionAssert.AreEquivalent(GeneratedTables.CommandNames, markers.Select(marker => marker.CommandName).Distinct().ToArray());
        foreach (TableMarker marker in markers.Where(marker => marker.CommandName == "campaign"))
        {
            Assert.StartsWith($"| {marker.Heading} |", marker.PickFrom(output));
        }
    }

    [TestMethod]
    public void EveryCommandSettingAndSensorIsDocumented()
    {
        AssertMentioned("docs/reference/settings.md", SettingTable.All.Where(setting => setting.Scope != SettingScope.Hidden).Select(setting => $"`{setting.Name}`"));
        AssertMentioned("docs/reference/console.md", CommandTable.All().Select(command => $"`{command.Name}"));
        AssertMentioned("docs/design/storage.md", SettingTable.All.Select(setting => $"{(int)setting.Id} `{setting.Name}`"));
        AssertMentioned("docs/reference/sensors.md", SensorCatalog.Names.Split('|').Select(name => $"`{name}`"));
    }

    // A row is | `name` | meaning | values | factory |, and a line of help is "  name  meaning: values; factory value".
    [TestMethod]
    public void TheSettingsPageHasTheLimitsAndFactoryValuesThatHelpGives()
    {
        string[] help = RtdxRun.WithInput("help\n", "simulate").Succeeded().Split('\n');
        string[][] rows = [.. Repository.Read("docs/reference/settings.md").Split('\n')
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))];
        Assert.IsNotEmpty(rows);
        foreach (string[] cells in rows)
        {
            string line = help.Single(line => line.StartsWith($"  {cells[1].Trim('`')} ", StringComparison.Ordinal));
            string[] given = line[(line.LastIndexOf(": ", StringComparison.Ordinal) + 2)..].Replace("|", ", ", StringComparison.Ordinal).Split("; factory ");
            bool refersOn = cells[3].StartsWith("See [", StringComparison.Ordinal);
            Assert.AreEqual(given[0], refersOn ? given[0] : cells[3], cells[1]);
            Assert.AreEqual(given.ElementAtOrDefault(1) ?? "", cells[4], cells[1]);
        }
    }

    private static void AssertMentioned(string page, IEnumerable<string> phrases)
    {
        string text = Repository.Read(page);
        Assert.AreEqual("", string.Join(' ', phrases.Where(phrase => !text.Contains(phrase, StringComparison.Ordinal))), $"missing from {page}");
    }
}

using OpenRtd.Ports.Console;
using OpenRtd.Settings;
using Rtdx.Links;

namespace Rtdx.Transmitters;

internal sealed record Difference(string Name, string From, string To);

/// <summary>Plain values that go to a transmitter in one set command, and are then read back.</summary>
internal sealed class SettingsChange
{
    private readonly (string Name, string Value)[] _values;

    public SettingsChange(IEnumerable<(string Name, string Value)> values)
    {
        _values = [.. values.Select(value => (value.Name.Trim().ToLowerInvariant(), value.Value))];
        Line = $"set {string.Join(' ', _values.Select(value => ConsoleValue.Assignment(value.Name, value.Value)))}";
    }

    public string Line { get; }

    /// <summary>Of a name that is given twice, which the transmitter refuses, this has the first value.</summary>
    public Dictionary<string, string> Values => _values.DistinctBy(value => value.Name).ToDictionary();

    /// <summary>The command that reads these settings back.</summary>
    public string Query => $"get {string.Join(' ', _values.Select(value => value.Name))}";

    /// <summary>The same values, for fewer settings.</summary>
    public SettingsChange Only(IEnumerable<string> names) => new(_values.Where(value => names.Contains(value.Name)));

    public bool IsCoveredBy(IReadOnlyDictionary<string, string> held) => _values.All(value => held.ContainsKey(value.Name));

    /// <summary>Where the transmitter differs from these values now.</summary>
    public Difference[] Compare(TransmitterClient transmitter) => Compare(transmitter.AskForPairs(Query).ToDictionary(pair => pair.Key, pair => ConsoleValue.Plain(pair.Key, pair.Value)));

    /// <summary>Where these plain values differ from them.</summary>
    public Difference[] Compare(IReadOnlyDictionary<string, string> held) =>
    [
        .. _values.Select(value => new Difference(value.Name, held.GetValueOrDefault(value.Name, ""), value.Value))
            .Where(difference => !ConsoleValue.AreSame(difference.Name, difference.From, difference.To)),
    ];

    /// <summary>Sends the settings and reads them back.</summary>
    public void Apply(TransmitterClient transmitter)
    {
        string line = Line.Length <= LineEditor.MaxLength ? Line : WithoutWhatIsHeld(transmitter).Line;
        ConsoleLine.AtRisk(() => transmitter.Ask(line));
        ReadBack(transmitter);
    }

    /// <exception cref="RtdxException">The transmitter does not hold what it has been sent.</exception>
    public void ReadBack(TransmitterClient transmitter)
    {
        if (ConsoleLine.AtRisk(() => Compare(transmitter)) is [var wrong, ..])
        {
            throw new RtdxException(ExitCode.Refused, $"the transmitter took the settings, but {wrong.Name} reads back as {Text.Quote(wrong.From)}, not {Text.Quote(wrong.To)}.");
        }
    }

    /// <summary>Sends the settings. Returns the transmitter's notes on them, and the values as it has stored them.</summary>
    public (IEnumerable<string> Notes, OrderedDictionary<string, string> Stored) Send(TransmitterClient transmitter) =>
        ConsoleLine.AtRisk(() => (transmitter.AskForPairs(Line).Values, transmitter.AskForPairs(Query)));

    // A full table and long texts can outgrow the console's line. What another setting could move has to be sent even if it is the same.
    private SettingsChange WithoutWhatIsHeld(TransmitterClient transmitter)
    {
        HashSet<string> differing = [.. Compare(transmitter).Select(difference => difference.Name)];
        return new SettingsChange(_values.Where(value => differing.Contains(value.Name) || value.Name == Key.R0.Entry().Name || SettingTable.Named(value.Name) is not { IsInUnits: false }));
    }
}

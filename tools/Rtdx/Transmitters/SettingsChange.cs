using OpenRtd.Ports.Console;
using OpenRtd.Settings;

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

    /// <summary>The command that reads these settings back.</summary>
    public string Query => $"get {string.Join(' ', _values.Select(value => value.Name))}";

    /// <summary>Where the transmitter differs from these values now.</summary>
    public Difference[] Compare(TransmitterClient transmitter)
    {
        OrderedDictionary<string, string> held = transmitter.AskForPairs(Query);
        return
        [
            .. _values.Select(value => new Difference(value.Name, ConsoleValue.Plain(value.Name, held.GetValueOrDefault(value.Name, "")), value.Value))
                .Where(difference => !ConsoleValue.AreSame(difference.Name, difference.From, difference.To)),
        ];
    }

    /// <summary>Sends the settings and reads them back.</summary>
    public void Apply(TransmitterClient transmitter) => Cuttable(() =>
    {
        transmitter.Ask(Line.Length <= LineEditor.MaxLength ? Line : WithoutWhatIsHeld(transmitter).Line);
        return Compare(transmitter) is [var wrong, ..]
            ? throw new RtdxException(ExitCode.Refused, $"the transmitter took the settings, but {wrong.Name} reads back as {Text.Quote(wrong.From)}, not {Text.Quote(wrong.To)}.")
            : true;
    });

    /// <summary>Sends the settings, and returns the transmitter's notes on them.</summary>
    public IEnumerable<string> Send(TransmitterClient transmitter) => Cuttable(() => transmitter.AskForPairs(Line).Values);

    private static T Cuttable<T>(Func<T> send)
    {
        try
        {
            return send();
        }
        catch (RtdxException cut) when (cut.Code == ExitCode.Port)
        {
            throw new RtdxException(ExitCode.Port, $"{cut.Message} The change may have been applied, though only as a whole: check with rtdx get.");
        }
    }

    // A full table and long texts can outgrow the console's line. What another setting could move has to be sent even if it is the same.
    private SettingsChange WithoutWhatIsHeld(TransmitterClient transmitter)
    {
        HashSet<string> differing = [.. Compare(transmitter).Select(difference => difference.Name)];
        return new SettingsChange(_values.Where(value => differing.Contains(value.Name) || value.Name == Key.R0.Entry().Name || SettingTable.Named(value.Name) is not { IsInUnits: false }));
    }
}

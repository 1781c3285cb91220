using System.Text.Json;
using System.Text.Json.Serialization;

namespace Rtdx.Transmitters;

/// <summary>A backup file (docs/reference/rtdx.md): every setting's plain value, with the board's own kept apart.</summary>
internal sealed record Backup(OrderedDictionary<string, JsonElement> Configuration)
{
    private const string FormatName = "rtdx-backup";
    private const int NewestVersion = 1;

    [JsonPropertyOrder(-1)]
    public string Format { get; init; } = FormatName;

    [JsonPropertyOrder(-1)]
    public int Version { get; init; } = NewestVersion;

    [JsonPropertyOrder(-1)]
    public string? Saved { get; init; }

    [JsonPropertyOrder(-1)]
    public string? Firmware { get; init; }

    public OrderedDictionary<string, JsonElement> Trims { get; init; } = [];

    public static Backup Load(UserFile file) => Json.Load<Backup>(file, FormatName, NewestVersion);

    public static Backup Take(TransmitterClient transmitter)
    {
        OrderedDictionary<string, string> status = transmitter.AskForPairs("status");
        if (status.GetValueOrDefault("cause", "").StartsWith("settings-", StringComparison.Ordinal))
        {
            // It would list factory values, and they might replace the one good backup.
            throw new RtdxException(ExitCode.Refused, $"the transmitter has no settings to back up: {status["cause"]}.");
        }

        OrderedDictionary<string, JsonElement> Section(string command) =>
            new(transmitter.AskForPairs(command).Select(pair => KeyValuePair.Create(pair.Key, JsonSerializer.SerializeToElement(ConsoleValue.Typed(pair.Key, pair.Value)))));
        return new Backup(Section("get")) { Trims = Section("get trims"), Firmware = status.GetValueOrDefault("firmware"), Saved = $"{DateTimeOffset.Now:yyyy-MM-ddTHH:mm:sszzz}" };
    }

    /// <summary>Whether it came from the board that has this device-id. Every board once started with 1, so that proves nothing.</summary>
    public bool IsOf(string? deviceId) => deviceId is not (null or "1") && Value("device-id") == deviceId;

    /// <summary>Whether saving this over an older one loses nothing but that board's older settings.</summary>
    public bool Supersedes(Backup older) => older.IsOf(Value("device-id")) || (older.Value("device-id") == Value("device-id") && (older.Value("tag") is "" || older.Value("tag") == Value("tag")));

    public string? Value(string name) => Values(withTrims: true).FirstOrDefault(value => value.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>The plain values to restore.</summary>
    public IEnumerable<(string Name, string Value)> Values(bool withTrims) => Configuration.Concat(withTrims ? Trims : []).Select(pair => (pair.Key, pair.Value.ValueKind switch
    {
        JsonValueKind.String => pair.Value.GetString()!,
        JsonValueKind.Number => pair.Value.GetRawText(),
        _ => throw RtdxException.BadInput($"the backup's {Text.Quote(pair.Key)} is neither a number nor a text."),
    }));
}

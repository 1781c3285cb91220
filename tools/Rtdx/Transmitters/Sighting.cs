using System.Text.Json.Serialization;

namespace Rtdx.Transmitters;

/// <summary>All that tells one transmitter from another, as it was at one moment. What its firmware did not say is null.</summary>
/// <param name="Time">By this computer's clock.</param>
internal sealed record Sighting(DateTimeOffset Time)
{
    /// <summary>How far the moment of its answer can lie from that time.</summary>
    public double SlackSeconds { get; init; }

    public double? Hours { get; init; }

    public double? UptimeSeconds { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public string? Restart { get; init; }

    public string? Firmware { get; init; }

    /// <summary>That of the link, where it has one.</summary>
    public string? Session { get; init; }

    /// <summary>Whether its uptime may run ahead of the clock.</summary>
    [JsonIgnore]
    public bool SkipsTime { get; init; }

    /// <summary>Plain values. A calibration record keeps them apart.</summary>
    [JsonIgnore]
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>Without some settings and the extremes, to know the board again after a change that may have moved them.</summary>
    public Sighting Ignoring(IEnumerable<string> names) => this with { Settings = Settings.ExceptBy(names, pair => pair.Key).ToDictionary(), Minimum = null, Maximum = null };

    /// <param name="status">The reply to status.</param>
    /// <param name="asked">When that was sent.</param>
    /// <param name="answered">When it was whole.</param>
    public static Sighting Of(IReadOnlyDictionary<string, string> status, DateTimeOffset asked, DateTimeOffset answered)
    {
        double? Number(string name) => ConsoleValue.Number(status.GetValueOrDefault(name, ""));
        TimeSpan half = (answered - asked) / 2;
        return new Sighting(asked + half)
        {
            SlackSeconds = Math.Round(Math.Abs(half.TotalSeconds), 1),
            Hours = Number("hours"),
            UptimeSeconds = Number("uptime"),
            Minimum = Number("minimum"),
            Maximum = Number("maximum"),
            Restart = status.GetValueOrDefault("restart"),
            Firmware = status.GetValueOrDefault("firmware"),
        };
    }
}

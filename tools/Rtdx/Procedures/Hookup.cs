namespace Rtdx.Procedures;

internal enum PartState
{
    Sound,

    /// <summary>Nothing can be measured, so nothing is known of it.</summary>
    Unknown,

    /// <summary>The fault is in this part or in another that is marked so.</summary>
    Suspect,

    /// <summary>Over lead-limit.</summary>
    High,
}

/// <summary>A lead, by its terminal, or the element. The note is its resistance, where that is known.</summary>
internal sealed record HookupPart(string Name, PartState State, string? Note = null);

/// <summary>What a transmitter's status says of each part of one input's circuit.</summary>
internal sealed record Hookup(int Input, HookupPart Element, HookupPart[] Leads)
{
    private const string ElementName = "element";

    // Where each cause can lie, as its advice has it.
    private static readonly Dictionary<string, string> Suspects = new()
    {
        ["sensor-open"] = "element F+ S+ S- F-",
        ["sensor-short"] = "element S+ S-",
        ["lead-open"] = "F+ F-",
        ["lead-grounded"] = "F+ S+ S- F-",
        ["over-voltage"] = "F+ S+ S- F-",
        ["unsteady"] = "element F+ S+ S- F-",
        ["intermittent"] = "element F+ S+ S- F-",
    };

    /// <param name="status">The lines of status.</param>
    /// <param name="wires">The setting.</param>
    public static Hookup[] Of(List<string> status, int wires) => status.Exists(line => line.StartsWith("sensor2-", StringComparison.Ordinal))
        ? [.. Enumerable.Range(1, 2).Select(input => Of(input, [.. status.Where(line => line.StartsWith($"sensor{input}-", StringComparison.Ordinal)).Select(line => line["sensorN-".Length..])], wires))]
        : [Of(1, status, wires)];

    private static Hookup Of(int input, List<string> lines, int wires)
    {
        ILookup<string, string> values = lines.Select(line => line.Split('=', 2)).ToLookup(pair => pair[0], pair => pair[^1]);
        string[] causes = [.. values["cause"].Select(cause => cause.Split(':')[0])];
        string[] suspects = causes.Contains("sense-lead") ? ["S+", "S-"] : [.. causes.SelectMany(cause => Suspects.GetValueOrDefault(cause, "").Split(' '))];
        string high = values["cause"].FirstOrDefault(cause => cause.StartsWith("lead-resistance", StringComparison.Ordinal))?.Split("over lead-limit")[^1] ?? "";
        PartState StateOf(string name) => suspects.Contains(name) ? PartState.Suspect : high.Contains(name, StringComparison.Ordinal) ? PartState.High
            : values["status"].Contains("failure") ? PartState.Unknown : PartState.Sound;
        string? Ohms(string key, string words) => values[key].FirstOrDefault(value => value != "none") is { } ohms ? $"{ohms} Ω{words}"
            : values[key + "-at-least"].FirstOrDefault() is { } least ? $"over {least} Ω{words}" : null;
        HookupPart Lead(string job) => new(TerminalOf(job, wires), StateOf(job), job switch
        {
            "F+" => Ohms("lead1", ""),
            "F-" => Ohms("lead4", ""),
            "S+" => Ohms("lead1-2-parallel", " with F+"),
            _ => Ohms("lead3-4-parallel", " with F-"),
        });
        return new Hookup(input, new HookupPart(ElementName, StateOf(ElementName)), [.. (wires switch { 2 => "F+ F-", 3 => "F+ S+ F-", _ => "F+ S+ S- F-" }).Split(' ').Select(Lead)]);
    }

    // The status names a lead by its job. One that is alone at its end of the element carries the current, but is wired to the sense terminal.
    private static string TerminalOf(string job, int wires) => (job, wires) switch
    {
        ("F+", 2) => "S+",
        ("F-", 2 or 3) => "S-",
        _ => job,
    };
}

using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>One line of the transmitter's event log.</summary>
/// <param name="When">In words. The transmitter has no clock, so it is counted back from now, or given in operating hours.</param>
/// <param name="Text">What happened.</param>
/// <param name="Key">The console's word for it.</param>
internal sealed record LoggedEvent(string When, string Text, string Key);

/// <summary>The event log, newest first.</summary>
internal static class EventList
{
    public static LoggedEvent[] Read(TransmitterClient transmitter)
    {
        transmitter.Bind(holdsSettings: false);
        List<string> lines = transmitter.Ask("log");
        transmitter.Binding!.Check();
        return Of(lines, transmitter.Binding.Seen!.UptimeSeconds ?? 0);
    }

    public static LoggedEvent[] Of(IEnumerable<string> lines, double uptimeSeconds) => [.. lines.Select(line => Describe(line, uptimeSeconds)).Reverse()];

    private static LoggedEvent Describe(string line, double uptimeSeconds)
    {
        Dictionary<string, string> facts = line.Split(' ').Select(word => word.Split('=', 2)).Where(pair => pair.Length == 2).DistinctBy(pair => pair[0]).ToDictionary(pair => pair[0], pair => pair[1]);
        string when = facts.TryGetValue("hours", out string? hours) ? $"At {hours} operating hours"
            : ConsoleValue.Number(facts.GetValueOrDefault("uptime", "")) is { } at ? $"{Duration(Math.Max(0, uptimeSeconds - at))} ago" : "";
        string input = facts.TryGetValue("input", out string? number) ? $", input {number}" : "";
        return facts.FirstOrDefault(fact => fact.Key is "began" or "ended" or "failed" or "restart") switch
        {
            ("began", var name) => new LoggedEvent(when, $"Began: {PlainWords.Condition(name)}{input}", name),
            ("ended", var name) => new LoggedEvent(when, $"Ended: {PlainWords.Condition(name)}{input}", name),
            ("failed", var name) => new LoggedEvent(when, $"In an earlier run: {PlainWords.Condition(name)}", name),
            ("restart", var cause) => new LoggedEvent(when, RestartBy(cause), cause),
            _ => new LoggedEvent(when, line, ""),
        };
    }

    private static string RestartBy(string cause) => cause switch
    {
        "watchdog" => "Restarted by the watchdog or the reset button",
        "command" => "Restarted by a HART host",
        "crash" => "Restarted after a firmware error",
        _ => "Restarted",
    };

    private static string Duration(double seconds) => TimeSpan.FromSeconds(seconds) switch
    {
        { TotalDays: >= 1 } time => $"{time.Days} d {time.Hours} h",
        { TotalHours: >= 1 } time => $"{time.Hours} h {time.Minutes} min",
        { TotalMinutes: >= 1 } time => $"{time.Minutes} min {time.Seconds} s",
        var time => $"{time.Seconds} s",
    };
}

using OpenRtd.Settings;

namespace Rtdx.Transmitters;

internal enum Likeness
{
    Same,

    /// <summary>The same board, which has restarted.</summary>
    Restarted,

    /// <summary>Only somebody who can see the cable knows.</summary>
    Doubtful,
    Other,
}

/// <summary>Whether two sightings are of one board, and if not, why. docs/design/same-transmitter.md has the rules as a table.</summary>
internal sealed record Recognition(Likeness Likeness, string Reason = "")
{
    /// <summary>What a board has of its own. No two that were set up or trimmed apart have the same.</summary>
    public static readonly string[] Marks = ["device-id", "rref-gain", "sensor-gain", "sensor-offset", "rref2-gain", "sensor2-gain", "sensor2-offset", "loop-4", "loop-20"];

    // Uptime is in whole seconds, and is counted a little late on a busy board.
    private const double CountingSlackSeconds = 2;

    // Between the board's crystal and the computer's clock, with room to spare.
    private const double RateSlack = 0.0005;
    private const double SecondsPerHour = 3600;

    public bool IsSure => Likeness is Likeness.Same or Likeness.Restarted;

    public static string Question(string doubt) => $"This may be another transmitter: {doubt}. Look at the cable. Is it the one that the work began on?";

    /// <summary>How far a board's time may stray from this computer's in so long.</summary>
    public static double SlackSeconds(double elapsedSeconds) => CountingSlackSeconds + (RateSlack * Math.Abs(elapsedSeconds));

    public static Recognition Of(Sighting before, Sighting now)
    {
        if (before.Session != null && before.Session == now.Session)
        {
            return new(Likeness.Same);
        }

        if (FirstChange(before, now, ["device-id"]) is { } otherId)
        {
            return new(Likeness.Other, otherId);
        }

        // A record of the first version has only the settings to go by.
        if (before.UptimeSeconds is not { } uptimeBefore || now.UptimeSeconds is not { } uptime)
        {
            return new(Likeness.Same);
        }

        double elapsedSeconds = (now.Time - before.Time).TotalSeconds, aheadSeconds = uptime - uptimeBefore - elapsedSeconds;
        double slackSeconds = SlackSeconds(elapsedSeconds) + before.SlackSeconds + now.SlackSeconds;
        double mostHoursRun = Math.Ceiling((Math.Max(elapsedSeconds, uptime - uptimeBefore) + slackSeconds) / SecondsPerHour);
        if (now.Hours < before.Hours || now.Hours > before.Hours + mostHoursRun)
        {
            return new(Likeness.Other, $"it had {before.Hours} operating hours, and has {now.Hours}");
        }

        if (aheadSeconds >= -slackSeconds && (aheadSeconds <= slackSeconds || now.SkipsTime))
        {
            return BreakInRun(before, now) is { } oddity ? new(Likeness.Doubtful, oddity) : new(Likeness.Same);
        }

        if (aheadSeconds < 0 && uptime <= elapsedSeconds + slackSeconds)
        {
            return AfterRestart(before, now);
        }

        // If nothing else is odd, the computer's clock may have been set.
        bool isOnlyOddity = BreakInRun(before, now) == null && FirstChange(before, now, Marks) == null;
        return new(isOnlyOddity ? Likeness.Doubtful : Likeness.Other, $"its uptime is {uptime} s, where the clock says {uptimeBefore + elapsedSeconds:F0} s");
    }

    /// <summary>The first of these settings that both sightings have, and that differs, in words.</summary>
    public static string? FirstChange(Sighting before, Sighting now, IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            if (before.Settings.TryGetValue(name, out string? was) && now.Settings.TryGetValue(name, out string? value) && !ConsoleValue.AreSame(name, was, value))
            {
                return $"{name} was {Text.Quote(was)}, and is {Text.Quote(value)}";
            }
        }

        return null;
    }

    // Boards on one supply start together, so an uptime that fits does not settle it.
    private static string? BreakInRun(Sighting before, Sighting now)
    {
        bool hasLostExtremes = before.Minimum != null && !(now.Minimum <= before.Minimum && now.Maximum >= before.Maximum);
        if (hasLostExtremes && FirstChange(before, now, ["unit"]) == null)
        {
            return $"it had recorded readings from {before.Minimum} to {before.Maximum}, and no longer has";
        }

        return (before.Restart, before.Firmware) != (now.Restart, now.Firmware) ? "its firmware or the cause of its last start is another" : FirstChange(before, now, ["tag"]);
    }

    // A copy made with restore --trims has the same marks, but not the same operating hours, unless both are new.
    private static Recognition AfterRestart(Sighting before, Sighting now)
    {
        if (FirstChange(before, now, [.. Marks, "tag"]) is { } change)
        {
            return new(Likeness.Other, $"it has just started, and {change}");
        }

        bool hasMark = Marks.Any(name => ConsoleValue.Number(now.Settings.GetValueOrDefault(name, "")) is { } value && value != SettingTable.Named(name)!.Default);
        return hasMark && before.Hours > 0 && before.Firmware == now.Firmware ? new(Likeness.Restarted)
            : new(Likeness.Doubtful, "it has restarted, or it is another with the same settings");
    }
}

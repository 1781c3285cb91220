using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>A transmitter's write protection, with the buttons that make sense for it.</summary>
/// <param name="Headline">Its state in a few words.</param>
/// <param name="Text">What that means.</param>
/// <param name="Advice">How to get past it, or null if changes are allowed.</param>
/// <param name="HasPin">Null if that is not known.</param>
internal sealed record ProtectionView(string Headline, string Text, Advice? Advice, bool? HasPin);

/// <summary>The PIN. A transmitter that is unlocked does not say whether it has one, so this remembers what it has seen.</summary>
/// <remarks>It is used only by whoever has the transmitter.</remarks>
internal sealed class Protection
{
    private const int ShortestPin = 4, LongestPin = 8;

    // By then a transmitter with a PIN has locked again, unless somebody else has seen to it.
    private const int UnlockedSeconds = 600;

    private (Sighting Seen, bool HasPin, bool IsOurDoing)? _known;

    public static string CommandFor(string action, string digits) => action switch
    {
        "lock" => "lock",
        "remove" => "lock pin=off",
        "unlock-hart" => "unlock hart",
        _ when digits.Length is < ShortestPin or > LongestPin || !digits.All(char.IsAsciiDigit) => throw RtdxException.Usage("a PIN is 4 to 8 digits."),
        "set" => $"lock pin={digits}",
        _ => $"unlock pin={digits}",
    };

    public ProtectionView Look(TransmitterClient transmitter)
    {
        Sighting seen = transmitter.Bind(holdsSettings: false).Seen!;
        OrderedDictionary<string, string> status = transmitter.AskForPairs("status");
        string? state = status.GetValueOrDefault("protection");
        if (state != "jumper" && Obstacles.LostSettings(status) is { } loss)
        {
            return new ProtectionView("The stored settings are lost", "", Refusals.Explain(loss, new SettingValues([])), null);
        }

        if (state == "pin" || status.GetValueOrDefault("settings") == "factory")
        {
            _known = (seen, state == "pin", false);
        }
        else if (_known is { } known && !StillHolds(known.Seen, seen))
        {
            _known = null;
        }

        if ((state == "hart" ? "locked by a HART master" : Obstacles.Protection(status)) is { } obstacle)
        {
            Advice advice = Refusals.Explain(obstacle, new SettingValues([]));
            return new ProtectionView(state switch { "pin" => "Locked by a PIN", "jumper" => "Locked by the jumper", _ => "Locked by a HART host" }, "", advice, _known?.HasPin);
        }

        bool? hasPin = _known?.HasPin;
        (string headline, string text) = hasPin switch
        {
            true when _known!.Value.IsOurDoing => ("PIN set, unlocked for now", "It locks again 10 minutes after it was unlocked, or at a restart."),
            true => ("Unlocked from somewhere else", "It locks again within 10 minutes, unless its PIN was removed there."),
            false => ("No PIN is set", "Anyone can change the settings."),
            null => ("Not locked", "It has no PIN, or was unlocked in the last 10 minutes and will lock again. “Lock now” tells you which."),
        };
        return new ProtectionView(headline, text, null, hasPin);
    }

    /// <param name="transmitter">A bound one.</param>
    /// <param name="action">One that <see cref="CommandFor"/> knows.</param>
    /// <param name="digits">The PIN, if the action needs one.</param>
    /// <param name="attempt">Is told what to look for if the link is lost.</param>
    public List<string> Change(TransmitterClient transmitter, string action, string digits, Attempt attempt)
    {
        string command = CommandFor(action, digits);
        attempt.Expect(transmitter, again => Judge(action, again.AskForPairs("status").GetValueOrDefault("protection")));
        try
        {
            _known = action == "remove" ? null : _known;
            List<string> reply = transmitter.Ask(command);
            _known = action == "unlock-hart" ? _known : (transmitter.Binding!.Seen!, action != "remove", true);
            return reply;
        }
        catch (RtdxException refusal) when (refusal.Message.Contains("no PIN is set", StringComparison.Ordinal))
        {
            NoteNoPin(transmitter);
            throw;
        }
    }

    public void NoteNoPin(TransmitterClient transmitter) => _known = (transmitter.Binding!.Seen!, false, true);

    private static bool StillHolds(Sighting then, Sighting now) =>
        Recognition.Of(then.Ignoring(["tag"]), now).Likeness == Likeness.Same && now.UptimeSeconds - then.UptimeSeconds is >= 0 and <= UnlockedSeconds;

    private static Outcome Judge(string action, string? state) => (action, state) switch
    {
        (_, "jumper") => new Outcome(Fate.Unclear, "The link is back, but the write-protect jumper hides what became of the PIN."),
        ("set", "pin") => new Outcome(Fate.WentIn, "The link is back, and the transmitter is locked. Your new PIN went in, unless it had an earlier one and has locked again with that."),
        ("remove", not "pin") => new Outcome(Fate.Unclear, "The link is back, and the transmitter is not locked. Press “Lock now” to see whether it still has a PIN."),
        ("set" or "lock", _) => Outcome.Of(state == "pin"),
        ("unlock-hart", _) => Outcome.Of(state != "hart"),
        _ => Outcome.Of(state != "pin"),
    };
}

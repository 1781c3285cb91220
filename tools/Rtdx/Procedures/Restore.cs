using OpenRtd.Settings;
using Rtdx.Curves;
using Rtdx.Links;
using Rtdx.Transmitters;

namespace Rtdx.Procedures;

/// <summary>What putting a backup into a transmitter would do.</summary>
/// <param name="Change">What to send.</param>
/// <param name="Differences">What that changes.</param>
/// <param name="Warnings">What the user should know first.</param>
/// <param name="Refusal">Why the transmitter would not take it, or null.</param>
internal sealed record Restore(SettingsChange Change, Difference[] Differences, List<string> Warnings, string? Refusal)
{
    /// <summary>The transmitter's settings that it was planned on.</summary>
    public required IReadOnlyDictionary<string, string> Held { get; init; }

    /// <summary>Fewer settings that come to the same, as long as nobody else changes anything. Null if none are known.</summary>
    private SettingsChange? Shortcut { get; init; }

    /// <summary>Reads a backup, and refuses one that no transmitter should be sent.</summary>
    public static Backup Open(UserFile file)
    {
        // Levels mean nothing without their unit and sensor, and a trim among the configuration would reach another board.
        Backup backup = Backup.Load(file);
        string[] names = [.. backup.Configuration.Keys.Select(name => name.Trim().ToLowerInvariant())];
        if (Array.Find(["sensor", "unit", "r0", "lrv", "urv"], name => !names.Contains(name)) is { } missing)
        {
            throw RtdxException.BadInput($"the backup's configuration lacks {missing}.");
        }

        return Array.Find(names, name => SettingTable.Named(name)?.Scope == SettingScope.Board) is { } trim
            ? throw RtdxException.BadInput($"the backup has {trim} under configuration, and it belongs under trims.")
            : backup;
    }

    /// <param name="backup">What to put in.</param>
    /// <param name="transmitter">Where.</param>
    /// <param name="withTrims">Whether the backup's trims go in too.</param>
    /// <param name="also">Values that go in with the backup's, or in their place.</param>
    public static Restore Plan(Backup backup, TransmitterClient transmitter, bool withTrims, IReadOnlyDictionary<string, string>? also = null)
    {
        also ??= new Dictionary<string, string>();
        (string Name, string Value)[] values = [.. backup.Values(withTrims).Where(value => !also.ContainsKey(value.Name.Trim().ToLowerInvariant())), .. also.Select(pair => (pair.Key, pair.Value))];
        IReadOnlyDictionary<string, string> held = transmitter.Binding is { ReadsAll: true, Seen: { } seen } ? seen.Settings : transmitter.AskForSettings();
        var change = new SettingsChange(values);
        List<string> warnings = [.. DoubtsAboutR0(backup)];

        // rref describes a part on the board, and a wrong one gives a wrong temperature that nothing can detect.
        bool mayBeAnothers = !withTrims && !also.ContainsKey("rref") && !backup.IsOf(held.GetValueOrDefault("device-id"));
        if (mayBeAnothers && backup.Value("rref") is { } rref && held.GetValueOrDefault("rref") is { } fitted && !ConsoleValue.AreSame("rref", rref, fitted))
        {
            var keeping = new SettingsChange(values.Where(value => !value.Name.Trim().Equals("rref", StringComparison.OrdinalIgnoreCase)));
            bool wasNeverSet = ConsoleValue.Number(fitted) == Key.Rref.Entry().Default && Rehearsal.Of(held, keeping).Refusal != null && Rehearsal.Of(held, change).Refusal == null;
            change = wasNeverSet ? change : keeping;
            warnings.Add(wasNeverSet
                ? $"the factory's rref={fitted} cannot measure this sensor, so the backup's rref={rref} is used. Check that this board has that reference resistor."
                : $"the board keeps its rref={fitted}, as the backup's rref={rref} may be another board's. If this one has that resistor too, set it.");
        }

        // The transmitter itself says which of the backup's settings it does not know.
        Difference[] differences = change.IsCoveredBy(held) ? change.Compare(held) : change.Compare(transmitter);
        Rehearsal whole = Rehearsal.Of(held, change);
        bool mayBeShort = transmitter.Binding is { ReadsAll: true, Revision: not null } && whole.After != null;
        return new Restore(change, differences, warnings, whole.Refusal) { Held = held, Shortcut = mayBeShort ? Shortest(change, held) : null };
    }

    /// <summary>Sends it and reads it back, as the last step on this transmitter.</summary>
    public void Apply(TransmitterClient transmitter)
    {
        if (Shortcut == null || transmitter.Binding is not { Revision: { } planned } binding || !binding.TryConclude(same => TakeShortcut(Shortcut, same, planned)))
        {
            Change.Apply(transmitter);
        }
    }

    // What differs, and what that would move, as a new sensor does r0. With no differences the unit is sent, so that lost settings are still refused.
    private static SettingsChange? Shortest(SettingsChange change, IReadOnlyDictionary<string, string> held)
    {
        HashSet<string> names = [.. change.Compare(held).Select(difference => difference.Name).DefaultIfEmpty("unit")];
        while (Rehearsal.Of(held, change.Only(names)).After is { } after)
        {
            string[] moved = [.. change.Compare(after).Select(difference => difference.Name)];
            if (names.IsSupersetOf(moved))
            {
                return moved.Length == 0 ? change.Only(names) : null;
            }

            names.UnionWith(moved);
        }

        return null;
    }

    // The settings that were not sent are still as they were read, unless the counter shows a change besides this one.
    private void TakeShortcut(SettingsChange shortcut, TransmitterClient transmitter, Revision planned)
    {
        shortcut.Apply(transmitter);
        if (ConsoleLine.AtRisk(transmitter.AskForRevision) != (Differences.Length == 0 ? planned : planned.Next()))
        {
            Change.ReadBack(transmitter);
        }
    }

    // At the console a new sensor type brings its own R0. In an edited backup it does not.
    private static IEnumerable<string> DoubtsAboutR0(Backup backup)
    {
        string sensor = backup.Value("sensor")!.Trim().ToLowerInvariant();
        if (CurveSource.BuiltInNames.Contains(sensor) && CurveSource.Open(sensor).R0 is var nominal && ConsoleValue.Number(backup.Value("r0")!) is double r0 && Math.Abs((r0 / nominal) - 1) > 0.1)
        {
            yield return $"the backup has r0={r0}, and a {sensor} usually has {nominal}. If you changed the sensor in it, change r0 too.";
        }
    }
}

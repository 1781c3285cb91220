using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>Where a transmitter differs from a backup. A temperature that is only stated in another unit does not count.</summary>
/// <param name="Saved">When the backup was made, if it says.</param>
/// <param name="Settings">From the transmitter's values to the file's.</param>
/// <param name="Board">The same for the trims, and what else belongs to one board.</param>
/// <param name="Same">How many settings agree.</param>
internal sealed record Comparison(string? Saved, ReviewRow[] Settings, ReviewRow[] Board, int Same)
{
    public static Comparison Of(IReadOnlyDictionary<string, string> held, Backup backup)
    {
        SettingValues ours = new(held), saved = new(backup.Values(withTrims: true).Select(value => KeyValuePair.Create(value.Name, value.Value)));
        string[] names = [.. ours.Names.Union(saved.Names)];
        ReviewRow[] rows = [.. names.Select(name => RowOf(name, ours, saved)).OfType<ReviewRow>()];
        bool IsOfTheBoard(ReviewRow row) => SettingLabels.Find(row.Name)?.Group is SettingLabels.Board or SettingLabels.Trims;
        return new Comparison(backup.Saved, [.. rows.Where(row => !IsOfTheBoard(row))], [.. rows.Where(IsOfTheBoard)], names.Length - rows.Length);
    }

    private static ReviewRow? RowOf(string name, SettingValues ours, SettingValues saved)
    {
        var row = ReviewRow.Of(name, ours, saved);
        return !ours.Plain.ContainsKey(name) ? row with { From = "(not in this firmware)" }
            : !saved.Plain.ContainsKey(name) ? row with { To = "(not in the file)" }
            : ours.Agrees(name, saved) ? null : row;
    }
}

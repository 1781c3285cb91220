using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>A setting that differs, for a person to read.</summary>
internal sealed record ReviewRow(string Name, string Label, string From, string To)
{
    public static ReviewRow Of(string name, SettingValues from, SettingValues to)
    {
        var row = new ReviewRow(name, SettingLabels.Label(name), from.Show(name), to.Show(name));
        (float[] before, float[] after) = (from.Configuration.Points, to.Configuration.Points);
        int point = before.AsSpan().CommonPrefixLength(after) / 2;

        // Two tables can differ and have the same summary.
        bool needsItsPoint = name == "points" && 2 * point < Math.Min(before.Length, after.Length);
        string With(string summary, float[] points) => $"{summary}. Point {point + 1}: {points[2 * point]} °C, {points[(2 * point) + 1]} Ω";
        return needsItsPoint ? row with { From = With(row.From, before), To = With(row.To, after) } : row;
    }
}

/// <summary>All that the user sees of a change before it is made.</summary>
/// <param name="Differences">As plain values.</param>
/// <param name="Warnings">What the user should know first.</param>
/// <param name="Refusal">Why the transmitter would not take these values, in its own words, or null.</param>
/// <param name="Rows">The differences with their labels and units.</param>
/// <param name="Advice">What stands in the way, write protection included, or null.</param>
internal sealed record ChangeReview(Difference[] Differences, string[] Warnings, string? Refusal, ReviewRow[] Rows, Advice? Advice)
{
    /// <summary>The settings that it rests on. They come back with the change, so that one from elsewhere is noticed.</summary>
    public IReadOnlyDictionary<string, string>? Held { get; init; }

    /// <summary>What is to be sent, in the unit that will be in force.</summary>
    public IReadOnlyDictionary<string, string>? Edits { get; init; }

    /// <param name="transmitter">Is asked whether it takes changes at all.</param>
    /// <param name="draft">The change.</param>
    /// <param name="warnings">Besides those that any change may have.</param>
    public static ChangeReview Of(TransmitterClient transmitter, Draft draft, params IEnumerable<string> warnings)
    {
        (SettingValues before, SettingValues after) = (draft.Before, draft.After);
        string? obstacle = Obstacles.ToAChange(transmitter) ?? draft.Refusal;
        return Of(before, after, obstacle, [.. warnings.Select(PlainWords.Of), .. WarningsFor(before, after)]) with { Refusal = draft.Refusal };
    }

    public static ChangeReview Of(SettingValues before, SettingValues after, string? refusal, string[] warnings)
    {
        Difference[] differences = Between(before, after);

        // The same number may come to mean something else, as 100 °C does 100 Ω. What has no effect is only in the way.
        bool IsListed(string name) => differences.Any(difference => difference.Name == name)
            ? after.Applies(name) || !before.Agrees(name, after)
            : after.Applies(name) && before.Show(name) != after.Show(name);
        return new ChangeReview(
            differences,
            warnings,
            refusal,
            [.. after.Names.Where(IsListed).Select(name => ReviewRow.Of(name, before, after))],
            refusal == null ? null : Refusals.Explain(refusal, after));
    }

    /// <summary>For a change that is of no setting.</summary>
    public static ChangeReview OfAnAction(string? refusal) => Of(new SettingValues([]), new SettingValues([]), refusal, []);

    public static Difference[] Between(SettingValues before, SettingValues after) =>
        [.. after.Plain.Select(pair => new Difference(pair.Key, before[pair.Key], pair.Value)).Where(change => !ConsoleValue.AreSame(change.Name, change.From, change.To))];

    private static IEnumerable<string> WarningsFor(SettingValues before, SettingValues after)
    {
        if (!before.Agrees("rref", after))
        {
            yield return ReferenceResistor.IsAPart;
        }
        else if (!before.Agrees("sensor", after) && ReferenceResistor.Suggest(after) is { } suggestion)
        {
            yield return suggestion.Text;
        }

        if ((before["sensor"] == "ohms") != (after["sensor"] == "ohms") || (before["output"] == "difference") != (after["output"] == "difference"))
        {
            yield return "The loop will carry another quantity. Check the range and the limits.";
        }

        if (before["protocol"] == "hart" && after["protocol"] != "hart")
        {
            yield return "HART will stop. A HART modem or HART-IP can then no longer reach this transmitter, and the console cable still can.";
        }

        if (Trim.InForce(before).ExceptBy(Trim.InForce(after).Select(trim => trim.Label), trim => trim.Label).Any())
        {
            yield return "Undoing a trim moves the reading or the current, so the last calibration no longer holds.";
        }
    }
}

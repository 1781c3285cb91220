using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>The settings that apply once some edits are made.</summary>
/// <param name="Fields">In the order of their groups.</param>
/// <param name="Differences">All that would change, with what the edits bring with them.</param>
/// <param name="Refusal">Why the transmitter would take none of it, in its own words, or null.</param>
/// <param name="Advice">The same for the page, with the ways out.</param>
/// <param name="Suggestion">What would be taken, but is probably not meant.</param>
/// <param name="IsFactory">Whether the transmitter has yet to be set up.</param>
internal sealed record SettingsForm(FormField[] Fields, Difference[] Differences, string? Refusal, Advice? Advice, Advice? Suggestion, bool IsFactory)
{
    public static SettingsForm Of(Draft draft)
    {
        SettingValues after = draft.After;
        Advice? advice = draft.Refusal == null ? null : Refusals.Explain(draft.Refusal, after).Blaming(draft.Edits.Keys);
        bool hasNewCurve = draft.Edits.Keys.Any(Refusals.CurveSettings.Contains);
        bool IsAdvised(string name) => advice != null && advice.Fields.Any(field => field.Name == name);
        Advice? suggestion = hasNewCurve && !IsAdvised("rref") ? ReferenceResistor.Suggest(after) : null;

        // Whatever a refusal names stays in sight, even if it no longer applies.
        bool IsShown(string name) => draft.Edits.ContainsKey(name) || after.Applies(name) || IsAdvised(name);
        IEnumerable<FormField> fields = after.Names.Where(IsShown).Select(name => FormField.Of(name, after)).OfType<FormField>();
        return new SettingsForm(
            [.. fields.Select(field => field with { Refusal = field.Name == advice?.Beside ? draft.Refusal : null })],
            ChangeReview.Between(draft.Before, after),
            draft.Refusal,
            advice,
            suggestion,
            draft.Before.IsFactory);
    }
}

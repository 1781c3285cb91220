using OpenRtd.Settings;
using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>One setting, as a form shows it.</summary>
/// <param name="Name">As at the console.</param>
/// <param name="Label">In the trade's words.</param>
/// <param name="Group">The heading that it stands under.</param>
/// <param name="Help">What it means.</param>
/// <param name="Allowed">Its limits in words, in the unit that will be in force.</param>
/// <param name="Unit">Its unit, if it has one.</param>
/// <param name="Choices">Null unless it is one of a few words.</param>
/// <param name="ChoiceLabels">One for each of those.</param>
/// <param name="Value">As it will be.</param>
/// <param name="Shown">The same for a person to read.</param>
internal sealed record FormField(string Name, string Label, string Group, string Help, string Allowed, string? Unit, string[]? Choices, string[]? ChoiceLabels, string Value, string Shown)
{
    /// <summary>Why the transmitter will not take it, in its own words.</summary>
    public string? Refusal { get; init; }

    /// <summary>Null for a setting that the transmitter or this release does not know.</summary>
    public static FormField? Of(string name, SettingValues values)
    {
        if (SettingTable.Named(name) is not { } setting || SettingLabels.Find(name) is not { } words || !values.Plain.ContainsKey(name))
        {
            return null;
        }

        OrderedDictionary<string, string> choices = Transmitters.ChoiceLabels.Of(name);
        string allowed = SettingText.Allowed(setting, values.Configuration);
        return choices.Count == 0
            ? new FormField(name, words.Label, words.Group, words.Help, allowed, values.UnitOf(name), null, null, values[name], values.Show(name))
            : new FormField(name, words.Label, words.Group, words.Help, allowed, null, [.. choices.Keys], [.. choices.Values], values[name], values.Show(name));
    }
}

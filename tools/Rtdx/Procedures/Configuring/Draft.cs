using Rtdx.Transmitters;

namespace Rtdx.Procedures.Configuring;

/// <summary>Edits to a transmitter's settings that have not been applied, and what would come of them.</summary>
internal sealed class Draft
{
    private const string UnitName = "unit";

    /// <param name="held">Every setting and trim that the transmitter has now.</param>
    /// <param name="edits">Plain values, as they were typed.</param>
    /// <param name="typedIn">For an edit, the unit of temperature that was chosen when it was typed. One that is not listed is in the unit that will be in force.</param>
    public Draft(IReadOnlyDictionary<string, string> held, IReadOnlyDictionary<string, string> edits, IReadOnlyDictionary<string, string>? typedIn = null)
    {
        Before = new SettingValues(held);
        SettingValues typed = Before.With(edits);
        Edits = edits.ToDictionary(edit => edit.Key, edit => typedIn?.GetValueOrDefault(edit.Key) is { } unit ? typed.Convert(edit.Key, edit.Value, unit) : edit.Value);
        (Refusal, OrderedDictionary<string, string>? after) = Rehearse(held, Edits);
        After = after == null ? AsIfTaken(Before, Edits) : new SettingValues(after);
    }

    public SettingValues Before { get; }

    /// <summary>In the unit that will be in force.</summary>
    public Dictionary<string, string> Edits { get; }

    /// <summary>Why the transmitter would take none of it, or null.</summary>
    public string? Refusal { get; }

    /// <summary>With all that the edits bring with them. What would be refused is in it too.</summary>
    public SettingValues After { get; }

    public static SettingsChange ChangeOf(IEnumerable<KeyValuePair<string, string>> values) => new(values.Select(value => (value.Key, value.Value)));

    /// <summary>What was refused still shapes the form: a new sensor type brings its R0, and a new unit its numbers.</summary>
    public static SettingValues AsIfTaken(SettingValues before, IReadOnlyDictionary<string, string> edits)
    {
        SettingValues edited = before.With(edits);
        Dictionary<string, string> brought = before.Names.ToDictionary(name => name, name => edited[UnitName] == before[UnitName] ? before[name] : edited.Convert(name, before[name], before[UnitName]));
        float nominalOhms = OpenRtd.Sensors.SensorCatalog.NominalR0(edited.Configuration.Sensor);
        if (edited.Configuration.Sensor != before.Configuration.Sensor && nominalOhms > 0)
        {
            brought["r0"] = $"{nominalOhms}";
        }

        return new SettingValues(brought.Concat(edits));
    }

    private static Rehearsal Rehearse(IReadOnlyDictionary<string, string> held, Dictionary<string, string> edits)
    {
        try
        {
            return edits.Count == 0 ? new Rehearsal(null, new(held)) : Rehearsal.Of(held, ChangeOf(edits));
        }
        catch (RtdxException malformed)
        {
            return new Rehearsal(malformed.Message, null);
        }
    }
}

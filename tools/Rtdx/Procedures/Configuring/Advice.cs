namespace Rtdx.Procedures.Configuring;

/// <summary>What has to be done to the transmitter before it takes any change.</summary>
internal enum FirstStep
{
    None,
    UnlockPin,
    UnlockHart,
    FactoryReset,

    /// <summary>Something that only a person or time can do. Then the change can be tried again.</summary>
    Retry,
}

/// <summary>A button that adds edits to a change.</summary>
internal sealed record Remedy(string Label, Dictionary<string, string> Edits);

/// <summary>A refusal in plain words, with all that it takes to follow its advice on the spot.</summary>
/// <param name="Text">Whole sentences, with no console command in them.</param>
internal sealed record Advice(string Text)
{
    /// <summary>The settings that it asks the user to look at.</summary>
    public FormField[] Fields { get; init; } = [];

    public Remedy[] Remedies { get; init; } = [];

    public FirstStep FirstStep { get; init; }

    /// <summary>The field of a form that it is shown beside.</summary>
    public string? Beside { get; init; }

    /// <summary>Puts it beside the edit that has most likely brought it about, as that is where the user is looking.</summary>
    public Advice Blaming(IReadOnlyCollection<string> edited)
    {
        string[] named = [.. Fields.Select(field => field.Name)];
        bool isOfTheCurve = named.Length == 0 || named.Contains("rref");
        IEnumerable<string> suspects = isOfTheCurve ? named.Concat(Refusals.CurveSettings) : named;
        return this with { Beside = suspects.FirstOrDefault(edited.Contains) ?? named.FirstOrDefault() };
    }
}

namespace Rtdx.Development.Timing;

/// <summary>What the <see cref="Weaver"/> adds to the board's code beside the counting.</summary>
internal sealed record Weaving
{
    public static readonly Weaving Plain = new();

    /// <summary>
    /// Idle IL instructions at the start of methods, each named as in <c>Transmitter.Poll</c> or <c>Ad5421.get_Faults</c>.
    /// They stand for an edit that changes nothing but the timing.
    /// </summary>
    public IReadOnlyDictionary<string, int> Padding { get; init; } = new Dictionary<string, int>();

    /// <summary>Whether the code tells the <see cref="Profiler"/> where it is, which makes it several times slower.</summary>
    public bool IsProfiled { get; init; }

    /// <summary>A fault to plant or a guard to take away, or null.</summary>
    public Patch? Patch { get; init; }

    /// <summary>The same for any two that weave the same code.</summary>
    public string Key => $"{IsProfiled} {string.Join(' ', Padding.OrderBy(pair => pair.Key, StringComparer.Ordinal))} {Patch}";
}

namespace Rtdx.Curves;

/// <summary>A fit's coefficients, under the names that certificates print: in any case, with Greek letters, subscripts and brackets.</summary>
internal sealed class CoefficientSet
{
    private static readonly Dictionary<string, string> Synonyms = new (string Name, string Others)[]
    {
        ("r0", "ro r0c rzero"), ("rtpw", "r0.01 r0.01c r001 r273.16 r273.16k rtp rwtp rh2o"), ("r25", "r25c"), ("alpha", "α"), ("delta", "δ"), ("beta", "β"),
        ("a", "sha"), ("b", "shb"), ("c", "shc"),
    }.SelectMany(entry => entry.Others.Split(' ').Select(other => (other, entry.Name))).ToDictionary();

    private readonly Dictionary<string, (string Written, double Value)> _untaken = [];

    public CoefficientSet(Dictionary<string, double> written)
    {
        foreach ((string name, double value) in written)
        {
            if (!double.IsFinite(value) || !_untaken.TryAdd(Plain(name), (name, value)))
            {
                throw RtdxException.BadInput($"its coefficient {Text.Quote(name)} is {(double.IsFinite(value) ? "given twice" : "not a number")}.");
            }
        }
    }

    public int Count => _untaken.Count;

    public bool Has(string name) => _untaken.ContainsKey(name);

    /// <summary>Takes the coefficient that has one of these names, if there is one.</summary>
    public double? Find(params string[] names) => names.Select(Plain).FirstOrDefault(Has) is { } found && _untaken.Remove(found, out (string, double Value) entry) ? entry.Value : null;

    public double Take(params string[] names) => Find(names) ?? throw RtdxException.BadInput(
        $"its coefficients lack {names[0]}{(Count == 0 ? "" : $", and have {string.Join(", ", _untaken.Values.Take(8).Select(entry => Text.Quote(entry.Written)))}")}.");

    /// <summary>One that is left over probably means another model or sub-range. Certificates do print the unused ones as zero.</summary>
    public void DemandAllTaken(string model)
    {
        if (_untaken.Values.FirstOrDefault(entry => entry.Value != 0).Written is { } extra)
        {
            throw RtdxException.BadInput($"it has a coefficient {Text.Quote(extra)}, and {model} has none of that name. Check the model.");
        }
    }

    private static string Plain(string name)
    {
        string plain = string.Concat(name.ToLowerInvariant().Replace('−', '-').Replace("sh-", "sh", StringComparison.Ordinal).Replace(',', '.')
            .Select(character => character is >= '₀' and <= '₉' ? (char)(character - '₀' + '0') : character)
            .Where(character => character is not (' ' or '_' or '(' or ')' or '°' or 'º')));
        return Synonyms.GetValueOrDefault(plain, plain);
    }
}

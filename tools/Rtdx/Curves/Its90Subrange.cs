namespace Rtdx.Curves;

/// <summary>One coefficient of a deviation function, and what it multiplies. That is a function of the measured W and of the probe's W at the aluminium point.</summary>
internal sealed record Its90Term(string Name, Func<double, double, double> Basis)
{
    /// <summary>What else certificates call it.</summary>
    public string[] Synonyms { get; init; } = [];
}

/// <summary>One of the ITS-90's eleven sub-ranges, in NIST's numbering.</summary>
internal sealed record Its90Subrange(int Number, double MinCelsius, double MaxCelsius, params Its90Term[] Terms)
{
    // Boiling nitrogen often stands in for argon, 6.5 K below sub-range 4, and sub-range 2 is defined with a point 10.8 K below it.
    private const double ReachKelvin = 15;
    private const double PastTriplePointKelvin = 0.1;

    private static readonly Its90Term A = new("a", (w, _) => w - 1);
    private static readonly Its90Term B = new("b", (w, _) => Math.Pow(w - 1, 2));
    private static readonly Its90Term C = new("c", (w, _) => Math.Pow(w - 1, 3));

    private static readonly Its90Subrange[] All =
    [
        new(1, -259.3467, 0.01, [A, B, .. Logarithms(5, firstPower: 3)]),
        new(2, -248.5939, 0.01, [A, B, .. Logarithms(3, firstPower: 1)]),
        new(3, -218.7916, 0.01, [A, B, .. Logarithms(1, firstPower: 2)]),
        new(4, -189.3442, 0.01, A, new("b", (w, _) => (w - 1) * Math.Log(w))),
        new(5, -38.8344, 29.7646, A, B),
        new(6, 0, 961.78, A, B, C, new("d", (w, aluminium) => w > aluminium ? Math.Pow(w - aluminium, 2) : 0)),
        new(7, 0, Its90Reference.AluminiumCelsius, A, B, C),
        new(8, 0, 419.527, A, B),
        new(9, 0, 231.928, A, B),
        new(10, 0, 156.5985, A),
        new(11, 0, 29.7646, A),
    ];

    /// <summary>The coldest point that may be fitted with it.</summary>
    public double LeastCelsius => MinCelsius == 0 ? -PastTriplePointKelvin : Math.Max(MinCelsius - ReachKelvin, -259.4);

    /// <summary>The hottest.</summary>
    public double MostCelsius => MaxCelsius < 1 ? PastTriplePointKelvin : MaxCelsius + ReachKelvin;

    /// <summary>One sub-range, or two that together reach both sides of the triple point.</summary>
    public static Its90Subrange[] Select(IEnumerable<int> numbers) => numbers.Order().ToArray() is ([>= 1 and <= 11] or [>= 1 and <= 4, >= 5 and <= 11] or [5, >= 6 and <= 11]) and var valid
        ? [.. valid.Select(number => All[number - 1])]
        : throw RtdxException.Usage("ITS-90 needs one sub-range from 1 to 11, or one of 1 to 5 with a higher one of 5 to 11, as in 4,8.");

    /// <summary>Which of a selection applies at this W. Where two overlap, the narrower does.</summary>
    public static Its90Subrange At(Its90Subrange[] subranges, double w) => subranges switch
    {
        [var lower, { Number: 5 } upper] => w < Its90Reference.Ratio(upper.MinCelsius) ? lower : upper,
        [{ Number: 5 } lower, { Number: < 11 } upper] => w <= Its90Reference.Ratio(lower.MaxCelsius) ? lower : upper,
        _ => w < 1 ? subranges[0] : subranges[^1],
    };

    /// <summary>The terms of a selection. In a pair each acts only where its sub-range applies, and has that in its name.</summary>
    public static Its90Term[] TermsOf(Its90Subrange[] subranges) =>
    [
        .. from subrange in subranges
           from term in subrange.Terms
           let numbered = $"{term.Name}{(term.Name.Length > 1 ? "_" : "")}{subrange.Number}"
           let signed = term.Name + (subrange == subranges[0] && (subranges.Length > 1 || subrange.Number < 5) ? "-" : "+")
           let isUnique = subranges.Sum(other => other.Terms.Count(rival => rival.Name == term.Name)) == 1
           select subranges.Length == 1 ? term with { Synonyms = [numbered, signed] }
               : new Its90Term(numbered, (w, aluminium) => At(subranges, w).Number == subrange.Number ? term.Basis(w, aluminium) : 0) { Synonyms = isUnique ? [signed, term.Name] : [signed] },
    ];

    private static IEnumerable<Its90Term> Logarithms(int count, int firstPower) =>
        Enumerable.Range(0, count).Select(index => new Its90Term($"c{index + 1}", (w, _) => Math.Pow(Math.Log(w), firstPower + index)));
}

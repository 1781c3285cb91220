using OpenRtd.Basics;
using Rtdx.Curves;

namespace Rtdx.Measurements;

/// <summary>Where a sheet's data begins, and which columns hold the reference and the probes. It is worked out from the first rows.</summary>
internal sealed class SheetLayout
{
    private readonly List<Row> _rows;
    private readonly Heading[] _headings;

    /// <param name="rows">The first rows that are not blank.</param>
    /// <param name="referenceInOhms">Whether the reference column is a reference probe's resistance rather than a temperature.</param>
    /// <param name="columns">The user's choice, as REFERENCE,PROBE, or null.</param>
    public SheetLayout(List<Row> rows, bool referenceInOhms, string? columns)
    {
        _rows = rows;

        // Titles may have numbers in them too, so the data is what follows a heading, if there is one.
        int headingAt = rows.FindIndex(row => row.NumberCount == 0 && row.HasHeading);
        DataAt = rows.FindIndex(headingAt + 1, row => row.NumberCount >= (headingAt < 0 ? 2 : 1));
        if (DataAt < 0 || !rows.Skip(DataAt).Any(row => row.NumberCount >= 2))
        {
            throw RtdxException.BadInput(headingAt >= 0 && headingAt + 1 < rows.Count
                ? $"line {rows[headingAt + 1].Line}: the rows under the heading do not have two plain numbers."
                : "it has no rows with two numbers, a temperature and a resistance.");
        }

        _headings = WithCellUnits(ReadHeadings(headingAt < 0 ? DataAt - 1 : rows.FindLastIndex(DataAt - 1, row => row.HasHeading)));
        if (columns == null && _headings.All(heading => heading.Quantity != Quantity.Resistance))
        {
            DemandKnownUnits(NumericColumns.Where(column => !HeadingOf(column).IsAside && HeadingOf(column).ForeignUnit is "mA" or "mV" or "V"));
        }

        (Reference, Probes) = columns != null ? Named(columns) : headingAt >= 0 ? ByHeading(referenceInOhms) : ByContent(referenceInOhms);
        DemandKnownUnits([Reference, .. Probes]);
        DemandNoDataAbove(headingAt);
    }

    /// <summary>The index of the first data row.</summary>
    public int DataAt { get; }

    public int Reference { get; }

    /// <summary>Several, if probes stand side by side.</summary>
    public int[] Probes { get; }

    /// <summary>The column that says which probe each row is of, if there is one.</summary>
    public int? Names => Enumerable.Range(0, _headings.Length).Where(column => column != Reference && !Probes.Contains(column) && _headings[column].NamesProbes
        && (!NumberReader.LooksNumeric(_rows[DataAt][column]) || _rows.Skip(DataAt).All(row => row.TextAt(column).IndexOfAny(['.', ',']) < 0))).Cast<int?>().FirstOrDefault();

    public IEnumerable<Heading> Headings => _headings;

    /// <summary>How many columns the heading has, or else the first data row.</summary>
    public int Width => _headings.Length >= 2 ? _headings.Length : _rows[DataAt].Cells.Length;

    public int[] NumericColumns => [.. Enumerable.Range(0, _rows[DataAt].Cells.Length).Where(column => NumberReader.LooksNumeric(_rows[DataAt][column]))];

    /// <summary>The text of each row above the data.</summary>
    public IEnumerable<Heading> Titles => _rows.Take(DataAt).Select(row => Heading.Parse(string.Join(' ', row.Cells)));

    /// <summary>How far a set of points is from lying on one platinum curve: the spread of the R0 that each implies.</summary>
    public static double PlatinumMisfit(IEnumerable<(double Celsius, double Ohms)> points)
    {
        double[] r0 = [.. points.Select(point => point.Celsius is > -230 and < 1000 && point.Ohms > 0 ? point.Ohms / CvdCurve.Iec.Ohms(point.Celsius) : double.NaN)];
        return r0.Any(double.IsNaN) ? double.PositiveInfinity : (r0.Max() / r0.Min()) - 1;
    }

    public Heading HeadingOf(int column) => column < _headings.Length ? _headings[column] : Heading.Parse("");

    private Heading[] WithCellUnits(Heading[] headings) => _rows[DataAt].Units.Length == 0 ? headings :
    [
        .. Enumerable.Range(0, Math.Max(headings.Length, _rows[DataAt].Cells.Length))
            .Select(column => (Text: headings.ElementAtOrDefault(column)?.Text ?? "", Unit: _rows[DataAt].UnitAt(column)))
            .Select(column => Heading.Parse($"{column.Text} {column.Unit}".Trim()) with { Text = column.Text }),
    ];

    private void DemandKnownUnits(IEnumerable<int> columns)
    {
        foreach (int column in columns)
        {
            HeadingOf(column).DemandKnownUnit();
        }
    }

    // Names and units may stand in two rows, one above the other.
    private Heading[] ReadHeadings(int lastAt)
    {
        if (lastAt < 0)
        {
            return [];
        }

        int firstAt = lastAt > 0 && _rows[lastAt - 1].HasHeading && _rows[lastAt - 1].Cells.Length == _rows[lastAt].Cells.Length ? lastAt - 1 : lastAt;
        Row[] stack = [.. _rows[firstAt..DataAt].Where((row, index) => index == 0 || row.HasHeading || row.Cells.All(cell => $"{cell}".Length <= 8))];
        return [.. Enumerable.Range(0, stack[0].Cells.Length).Select(column => Heading.Parse(string.Join(' ', stack.Select(row => row.TextAt(column))).Trim()))];
    }

    // A first row of data with a typing error in it must not pass for a title.
    private void DemandNoDataAbove(int headingAt)
    {
        foreach (Row row in _rows[(headingAt + 1)..DataAt])
        {
            if (new[] { Reference, Probes[0] }.All(column => row.TextAt(column).Any(char.IsAsciiDigit) && row.TextAt(column).Count(char.IsLetter) < 3 && !char.IsLetter(row.TextAt(column)[0]))
                || (headingAt < 0 && row.Cells.Length == _rows[DataAt].Cells.Length && (NumberReader.LooksNumeric(row[Reference]) || NumberReader.LooksNumeric(row[Probes[0]]))))
            {
                throw RtdxException.BadInput($"line {row.Line} is neither a title nor two numbers: {Text.Quote(row.TextAt(Reference))}, {Text.Quote(row.TextAt(Probes[0]))}.");
            }
        }
    }

    private (int, int[]) Named(string columns)
    {
        int Find(string name) => int.TryParse(name, out int number) ? number - 1 : Array.FindIndex(_headings, heading => heading.Text.Equals(name, StringComparison.OrdinalIgnoreCase));
        return columns.Split(',', StringSplitOptions.TrimEntries).Select(Find).ToArray() is [>= 0 and var reference, >= 0 and var probe] && reference != probe
            ? (reference, [probe])
            : throw RtdxException.Usage("--columns needs two different columns, the reference's and then the probe's, by heading or by number from 1.");
    }

    private (int, int[]) ByHeading(bool referenceInOhms)
    {
        int[] resistances = Candidates(Quantity.Resistance);
        if (referenceInOhms && resistances.Length < 2)
        {
            throw RtdxException.BadInput("with --reference it needs two resistance columns, the reference probe's and the probe's.");
        }

        int[] references = Prefer(Prefer(referenceInOhms ? resistances : Candidates(Quantity.Temperature), heading => heading.IsReference), heading => !heading.IsProbes);
        int[] probes = Prefer(resistances, heading => !heading.IsReference);
        return references is [var reference] && probes.Length > 0 && !probes.Contains(reference) && (probes.Length == 1 ? !HasBetterColumn(reference, probes[0]) : AreProbes(probes))
            ? (reference, probes)
            : references.Length == 0 && resistances.Length == 2 ? throw RtdxException.BadInput("it has two resistances and no temperature: name the reference probe's curve with --reference.")
            : throw Ambiguous();
    }

    private bool AreProbes(int[] columns) => columns.All(column => HeadingOf(column) is { IsReference: false, IsNominal: false, Text.Length: > 0 })
        && columns.DistinctBy(column => HeadingOf(column).Text).Count() == columns.Length;

    // A set point, a table value or the probe's own indication is used only if no other column could be the real thing.
    private bool HasBetterColumn(int reference, int probe) =>
        (_headings[reference].IsNominal || _headings[reference].IsProbes || _headings[probe].IsNominal || _headings[probe].IsReference)
        && NumericColumns.Any(column => column != reference && column != probe
            && HeadingOf(column) is { IsAside: false } other && (other.Quantity == Quantity.Unknown || (other.Quantity == Quantity.Temperature && _headings[reference].IsProbes)));

    private int[] Candidates(Quantity quantity) =>
        Prefer([.. Enumerable.Range(0, _headings.Length).Where(column => _headings[column].Quantity == quantity && !_headings[column].IsAside)], heading => !heading.IsNominal);

    private int[] Prefer(int[] columns, Func<Heading, bool> preferred) => columns.Any(column => preferred(_headings[column])) ? [.. columns.Where(column => preferred(_headings[column]))] : columns;

    private (int, int[]) ByContent(bool referenceInOhms)
    {
        var reader = new NumberReader(null, null);
        Row[] data = [.. _rows.Skip(DataAt).Where(row => row.NumberCount >= 2)];
        double[] Values(int column) => [.. data.Select(row => reader.Read(row[column], 0) ?? double.NaN)];
        int[] numeric = NumericColumns;
        if (numeric.Length == 3 && data.Length >= 3 && Values(numeric[0]).Select((value, index) => value - index).Distinct().SequenceEqual([1.0]) && _headings.Length is 0 or >= 3)
        {
            // The first only numbers the rows.
            numeric = numeric[1..];
        }

        // Probes side by side may be headed by nothing but their serial numbers.
        bool IsPlatinum(int column) => PlatinumMisfit(Values(numeric[0]).Zip(Values(column)).Where(pair => !double.IsNaN(pair.First + pair.Second)).DefaultIfEmpty()
            .Select(pair => (TemperatureUnit.ToCelsius(pair.First, HeadingOf(numeric[0]).TemperatureUnit ?? Unit.Celsius), pair.Second))) < 0.02;
        if (!referenceInOhms && numeric.Length > 2 && data.Length >= 2 && HeadingOf(numeric[0]).Quantity == Quantity.Temperature && AreProbes(numeric[1..]) && numeric[1..].All(IsPlatinum))
        {
            return (numeric[0], numeric[1..]);
        }

        if (numeric is not [var left, var right])
        {
            throw Ambiguous();
        }

        if (referenceInOhms || (_headings.Length >= 2 && (HeadingOf(left).Quantity, HeadingOf(right).Quantity) != default))
        {
            bool swapped = referenceInOhms ? HeadingOf(right).IsReference : HeadingOf(left).Quantity == Quantity.Resistance || HeadingOf(right).Quantity == Quantity.Temperature;
            return !referenceInOhms && HeadingOf(left).Quantity == HeadingOf(right).Quantity ? throw Ambiguous() : swapped ? (right, [left]) : (left, [right]);
        }

        // Only a temperature can be zero or less. Failing that, platinum looks like platinum only one way round, in whatever unit.
        (double Left, double Right)[] pairs = [.. Values(left).Zip(Values(right)).Where(pair => !double.IsNaN(pair.First + pair.Second))];
        double Misfit(IEnumerable<(double, double)> points) => points.Any(point => point.Item2 <= 0) ? double.PositiveInfinity
            : Math.Min(1e9, TemperatureUnit.Symbols.Min(unit => PlatinumMisfit(points.Select(point => (TemperatureUnit.ToCelsius(point.Item1, TemperatureUnit.Parse(unit)), point.Item2)))));
        double asGiven = Misfit(pairs), reversed = Misfit(pairs.Select(pair => (pair.Right, pair.Left)));
        bool Wins(double one, double other) => double.IsInfinity(other) ? double.IsFinite(one) : one < 0.1 && 3 * one < other;
        return Wins(asGiven, reversed) ? (left, [right]) : Wins(reversed, asGiven) ? (right, [left]) : throw Ambiguous();
    }

    private RtdxException Ambiguous() => RtdxException.BadInput(
        $"line {_rows[Math.Max(DataAt - 1, 0)].Line}: it is not clear which columns hold the reference and the probe's resistance. Name them in a heading, or with --columns, as in --columns 1,2.");
}

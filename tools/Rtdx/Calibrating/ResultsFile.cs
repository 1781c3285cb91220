using OpenRtd.Basics;
using Rtdx.Measurements;

namespace Rtdx.Calibrating;

/// <summary>A test that was written down: what was applied, and the mA or the digital value or both, as found and perhaps as left.</summary>
internal sealed class ResultsFile
{
    private readonly Heading[] _headings;
    private readonly Instrument _instrument;
    private readonly int _applied;

    private ResultsFile(Sheet sheet, Instrument instrument, char? decimalMark)
    {
        _instrument = instrument;
        var numbers = new NumberReader(decimalMark, sheet.Separator);
        List<Row> rows = [.. sheet.RowsRunningDown(numbers).Take((2 * CalibrationRecord.MaxPoints) + Row.MaxTitleRows + 1)];
        int headingAt = rows.FindIndex(row => row.NumberCount == 0 && row.Cells.Count(cell => cell is not "") >= 2 && row.Cells.Any(cell => IsApplied(Heading.Parse($"{cell}"))));
        int dataAt = headingAt < 0 ? -1 : rows.FindIndex(headingAt, row => row.NumberCount > 0);
        if (dataAt < 0)
        {
            throw RtdxException.BadInput("it needs headings, such as Applied (°C), Reading (°C) and Output (mA), with the points under them.");
        }

        _headings = [.. rows[headingAt].Cells.Select((_, column) => Heading.Parse($"{string.Join(' ', rows[headingAt..dataAt].Select(row => row.TextAt(column)))} {rows[dataAt].UnitAt(column)}".Trim()))];
        _applied = Only("the applied value", IsApplied, heading => !heading.IsNominal) ?? 0;
        _headings[_applied].DemandKnownUnit();
        var summaries = new SummaryRows([_applied]);
        Row[] data = [.. rows[dataAt..].Where(row => row.NumberCount > 0 && !summaries.IsSummary(row))];
        Array.ForEach(sheet.Separator == null ? [] : data, row => row.DemandNoNumbersPast(_headings.Length));

        // As left is either columns of its own, or rows that say so. A row that does not say is like the one above it.
        bool isLeft = false;
        ILookup<bool, Row> phases = data.ToLookup(row => isLeft = row.Cells.OfType<string>().Select(Heading.Parse).LastOrDefault(cell => cell.Words is ["found" or "left"] or ["as", "found" or "left"])?.Has("left") ?? isLeft);
        bool hasLeftColumns = _headings.Any(heading => heading.Has("left"));
        AsFound = Read(phases[false], numbers, left: false);
        AsLeft = hasLeftColumns ? Read(data, numbers, left: true) : Read(phases[true], numbers, left: false);
        numbers.DemandNoDoubt();
        if (AsFound.Length is 0 or > CalibrationRecord.MaxPoints || AsLeft.Length > CalibrationRecord.MaxPoints || rows.Count > (2 * CalibrationRecord.MaxPoints) + Row.MaxTitleRows)
        {
            throw RtdxException.BadInput($"it needs 1 to {CalibrationRecord.MaxPoints} points as found, and no more than that as left.");
        }
    }

    public TestPoint[] AsFound { get; }

    public TestPoint[] AsLeft { get; }

    public static ResultsFile Read(UserFile file, Instrument instrument, string? sheet = null, char? decimalMark = null) =>
        Sheet.Read(file, sheet, Row.IsNumber, opened => new ResultsFile(opened, instrument, decimalMark));

    private static bool IsCurrent(Heading heading) => heading.ForeignUnit == "mA" && !heading.IsAside && !heading.IsNominal;

    private static bool IsReading(Heading heading) => heading.ForeignUnit == null && !heading.IsAside && !heading.IsReference && heading.Has("reading digital pv indicated display read found left");

    private static bool IsApplied(Heading heading) => !heading.IsAside && !IsReading(heading) && heading.ForeignUnit == null
        && (heading.Has("applied input source simulated") || heading.IsReference || heading.Quantity == Quantity.Temperature);

    private int? Only(string what, Func<Heading, bool> isIt, Func<Heading, bool>? preferred = null)
    {
        int[] columns = [.. Enumerable.Range(0, _headings.Length).Where(column => isIt(_headings[column]))];
        int[] best = [.. columns.Where(column => preferred?.Invoke(_headings[column]) ?? true)];
        return (best.Length > 0 ? best : columns) switch
        {
            [] => null,
            [var only] => only,
            var several => throw RtdxException.BadInput($"both {Text.Quote(_headings[several[0]].Text)} and {Text.Quote(_headings[several[1]].Text)} could be {what}. Rename or remove one."),
        };
    }

    private TestPoint[] Read(IEnumerable<Row> rows, NumberReader numbers, bool left)
    {
        int? current = Only("the meter's mA", heading => IsCurrent(heading) && heading.Has("left") == left);
        int? reading = Only("the digital value", heading => IsReading(heading) && heading.Has("left") == left);
        if (current == null && reading == null)
        {
            throw RtdxException.BadInput("no column is headed mA or Reading. To test a probe by its ohms, use rtdx verify.");
        }

        List<TestPoint> points = [];
        foreach (Row row in rows)
        {
            double? Number(int? column) => column == null || row[column.Value] is "" ? null
                : numbers.Read(row[column.Value], row.Line) ?? throw row.Error($"{Text.Quote(row.TextAt(column.Value))} is not a number.");
            double applied = Level(Number(_applied) ?? throw row.Error("the applied value is missing."), row, _applied);
            var point = new TestPoint(Nominal(applied, points), applied, Number(reading) is { } value ? Level(value, row, reading!.Value) : null, Number(current));
            if (point.Milliamps is < 0 or > 30 || (point is { Reading: null, Milliamps: null } && !left))
            {
                throw row.Error(point.Milliamps == null ? "the result is missing." : $"{point.Milliamps} is not a loop current in mA.");
            }

            points.AddRange(point is { Reading: null, Milliamps: null } ? [] : [point]);
        }

        return points.Count > 0 && points.TrueForAll(point => Math.Abs(point.Reading - _instrument.MilliampsAt(point.Applied) ?? 1) < 0.5) && points.Exists(point => Math.Abs(point.Reading!.Value - point.Applied) > 2)
            ? throw RtdxException.BadInput($"the column {Text.Quote(_headings[reading!.Value].Text)} looks like a loop current. If it is, put mA in its heading.")
            : [.. points];
    }

    // A bath does not come back to quite the same temperature, but for hysteresis it is the same point.
    private double Nominal(double applied, List<TestPoint> earlier) => earlier.Find(point => Math.Abs(point.Applied - applied) < 0.01 * Math.Abs(_instrument.Span))?.Nominal ?? applied;

    private double Level(double value, Row row, int column)
    {
        Heading heading = row.UnitAt(column) is { } written ? Heading.Parse(written) : _headings[column];
        if (heading.Quantity == Quantity.Resistance != (_instrument.Unit == "ohm") && heading.Quantity != Quantity.Unknown)
        {
            throw row.Error($"{Text.Quote(_headings[column].Text)} is not in the transmitter's unit, {_instrument.Symbol}.");
        }

        return _instrument.Unit == "ohm" ? value * heading.OhmsPerUnit
            : heading.TemperatureUnit is Unit stated && TemperatureUnit.Parse(_instrument.Unit) is var own && stated != own ? TemperatureUnit.FromCelsius(TemperatureUnit.ToCelsius(value, stated), own) : value;
    }
}

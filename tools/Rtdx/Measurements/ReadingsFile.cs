using OpenRtd.Basics;
using Rtdx.Curves;

namespace Rtdx.Measurements;

/// <summary>One row of a calibration: the reference temperature, and the probe's resistance at it.</summary>
internal readonly record struct Reading(int Line, double Celsius, double Ohms);

/// <summary>The readings of one probe. It has a name only if the file has several.</summary>
internal sealed record ProbeReadings(string? Name, List<Reading> Readings);

/// <summary>What the user said about a file, beyond what it says itself.</summary>
/// <param name="Unit">The temperatures' unit.</param>
/// <param name="Columns">REFERENCE,PROBE, by heading or number.</param>
/// <param name="Sheet">A workbook's sheet.</param>
/// <param name="DecimalMark">A point or a comma.</param>
/// <param name="Reference">The reference probe's curve, if its readings are resistances.</param>
internal sealed record ReadingOptions(Unit? Unit = null, string? Columns = null, string? Sheet = null, char? DecimalMark = null, SensorCurve? Reference = null);

/// <summary>Reads a calibration's readings from a file as people save it. What could mean two things is an error that names the line.</summary>
internal sealed class ReadingsFile
{
    public const int MaxProbes = 200;

    private const int MaxNotes = 5;

    private readonly ReadingOptions _options;
    private readonly SheetLayout _layout;
    private readonly NumberReader _numbers;
    private readonly SummaryRows _summaries;
    private readonly bool _isText;
    private readonly int? _namesColumn;
    private readonly OrderedDictionary<string, List<Reading>> _probes = [];
    private readonly Dictionary<(int Column, string? Unit), (double OhmsPerUnit, Unit Unit)> _units = [];
    private string _name = "";
    private int _count;

    private ReadingsFile(Sheet sheet, ReadingOptions options)
    {
        _options = options;
        _isText = sheet.Separator != null;
        _numbers = new NumberReader(options.DecimalMark, sheet.Separator);
        using IEnumerator<Row> rows = sheet.RowsRunningDown(_numbers).GetEnumerator();
        List<Row> first = Sheet.FirstOf(rows);
        _layout = new SheetLayout(first, options.Reference != null, options.Columns);
        _namesColumn = _layout.Probes.Length == 1 ? _layout.Names : null;
        _summaries = new SummaryRows([_layout.Reference, .. _layout.Probes]);
        Unit? stated = options.Reference == null ? _layout.HeadingOf(_layout.Reference).TemperatureUnit : null;
        Unit = stated != null && options.Unit != null && stated != options.Unit
            ? throw RtdxException.BadInput($"its heading says {stated.Value.Symbol()} and --unit says {options.Unit.Value.Symbol()}.")
            : stated ?? options.Unit ?? Unit.Celsius;

        first[_layout.DataAt..].ForEach(Take);
        while (rows.MoveNext())
        {
            Take(rows.Current);
        }

        _numbers.DemandNoDoubt();
        Probes = [.. _probes.Select(probe => new ProbeReadings(_probes.Count == 1 ? null : probe.Key, probe.Value))];
        Check(isUnitAssumed: options is { Reference: null, Unit: null } && stated == null);
    }

    public List<ProbeReadings> Probes { get; }

    /// <summary>What the file's temperatures are in.</summary>
    public Unit Unit { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>Which columns were used, if there were others to choose from.</summary>
    public string? Choice => _layout.NumericColumns.Length > 2 && _options.Columns == null && _layout.Probes is [var probe] && _layout.HeadingOf(probe).Text.Length > 0
        ? $"the reference is the column {Text.Quote(_layout.HeadingOf(_layout.Reference).Text)}, and the probe is {Text.Quote(_layout.HeadingOf(probe).Text)}."
        : null;

    public static ReadingsFile Read(UserFile file, ReadingOptions options) => Sheet.Read(file, options.Sheet, Row.IsNumber, sheet => new ReadingsFile(sheet, options));

    private static bool IsProse(string cell) => !cell.StartsWith('#') && (!cell.Any(char.IsAsciiDigit) || cell.Take(3).All(char.IsLetter));

    private void Take(Row row)
    {
        if (IsProse(row.TextAt(_layout.Reference)) && _layout.Probes.All(column => IsProse(row.TextAt(column))) && row.NumberCount < 2)
        {
            Skip(row);
            return;
        }

        if (_summaries.IsSummary(row))
        {
            Note($"line {row.Line} looks like a summary, and was left out");
            return;
        }

        double reference = NumberAt(row, _layout.Reference, "the reference");

        // A name stands for the rows under it too, as in merged cells. Side by side, a probe may have missed a point.
        _name = _namesColumn is { } names && row.TextAt(names).Length > 0 ? row.TextAt(names) : _name;
        foreach (int column in _layout.Probes.Length == 1 || _layout.Probes.All(column => row[column] is "") ? _layout.Probes : _layout.Probes.Where(column => row[column] is not ""))
        {
            double ohms = NumberAt(row, column, "the resistance") * UnitsOf(row, column).OhmsPerUnit;
            if (_isText)
            {
                row.DemandNoNumbersPast(_layout.Width);
            }

            Add(_layout.Probes.Length == 1 ? _name : _layout.HeadingOf(column).Name, Convert(row, reference, ohms));
        }
    }

    private double NumberAt(Row row, int column, string name) =>
        _numbers.Read(row[column], row.Line) ?? throw row.Error(row.TextAt(column).Length == 0 ? $"{name} is missing." : $"{name}, {Text.Quote(row.TextAt(column))}, is not a number.");

    // A cell's own unit comes before its heading's.
    private (double OhmsPerUnit, Unit Unit) UnitsOf(Row row, int column)
    {
        string? written = row.UnitAt(column);
        if (!_units.TryGetValue((column, written), out (double, Unit) units))
        {
            Heading heading = written == null ? _layout.HeadingOf(column) : Heading.Parse(written);
            bool isTemperature = column == _layout.Reference && _options.Reference == null;
            heading.DemandKnownUnit();
            _units[(column, written)] = units = written != null && !heading.Has("k") && isTemperature != (heading.Quantity == Quantity.Temperature)
                ? throw row.Error($"{Text.Quote(written)} is not the unit of a {(isTemperature ? "temperature" : "resistance")}.")
                : isTemperature ? (1, heading.TemperatureUnit ?? Unit) : (heading.OhmsPerUnit, Unit);
        }

        return units;
    }

    private void Add(string name, Reading reading)
    {
        if (!_probes.TryGetValue(name, out List<Reading>? readings))
        {
            _probes[name] = readings = _probes.Count < MaxProbes ? [] : throw RtdxException.BadInput($"it has more than the limit of {MaxProbes} probes.");
        }

        readings.Add(_count++ < Row.MaxDataRows ? reading : throw Row.TooMany());
    }

    // A heading that comes again, as where two exports were joined, is harmless only if it still says the same.
    private void Skip(Row row)
    {
        if (!row.HasHeading)
        {
            Note($"line {row.Line} has no numbers and was skipped");
        }
        else if (_layout.Probes.Append(_layout.Reference).Any(column => !_layout.HeadingOf(column).Text.Equals(row.TextAt(column), StringComparison.OrdinalIgnoreCase)))
        {
            throw row.Error("a second table begins here, with another heading. Give each its own file.");
        }
    }

    private void Note(string text)
    {
        if (Warnings.Count < MaxNotes)
        {
            Warnings.Add($"{text}{(Warnings.Count == MaxNotes - 1 ? ", as are any more like it" : "")}.");
        }
    }

    private Reading Convert(Row row, double reference, double ohms)
    {
        (double ohmsPerUnit, Unit unit) = UnitsOf(row, _layout.Reference);
        double referenceOhms = reference * ohmsPerUnit;
        double celsius = _options.Reference is not { } curve ? TemperatureUnit.ToCelsius(reference, unit)
            : curve.CoversOhms(referenceOhms) ? curve.Celsius(referenceOhms) : throw row.Error($"{referenceOhms} ohms is outside the reference probe's curve.");
        return celsius is <= -273.15 or > 2000 ? throw row.Error($"{reference} {unit.Symbol()} is not between absolute zero and 2000 °C.")
            : ohms is < 1e-6 or > 1e9 ? throw row.Error($"the resistance, {ohms} ohms, must be positive and below 1e9.")
            : new Reading(row.Line, celsius, ohms);
    }

    private void Check(bool isUnitAssumed)
    {
        if (Probes.Count == 0)
        {
            throw RtdxException.BadInput("it has no rows with two numbers, a temperature and a resistance.");
        }

        if (_units.Values.All(units => units.OhmsPerUnit == 1) && _layout.Titles.Any(title => !title.IsAside && title.Has("kohm")) && !_layout.HeadingOf(_layout.Probes[0]).Words.Contains("ohm"))
        {
            throw RtdxException.BadInput("a title mentions kΩ: put the resistance's unit in its heading.");
        }

        if (isUnitAssumed)
        {
            ReadingChecks.DemandCelsiusIsPlausible(_layout, Probes[0].Readings);
        }

        if (_options.Reference == null)
        {
            ReadingChecks.DemandAReference(_layout, Probes[0].Readings, Unit);
        }
    }
}

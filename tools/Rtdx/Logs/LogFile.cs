using OpenRtd.Basics;
using Rtdx.Measurements;

namespace Rtdx.Logs;

/// <summary>Reads a log of temperature or resistance against time. What could mean two things is an error that names the line.</summary>
internal sealed class LogFile
{
    private static readonly HashSet<string> NoValue = new(["", "-", "--", "---", "nan", "na", "n/a", "#n/a", "none", "null"], StringComparer.OrdinalIgnoreCase);

    private readonly List<string> _notes = [];
    private readonly List<LogRow> _rows = [];
    private readonly List<int> _wordLines = [];
    private readonly Dictionary<string, ValueUnit?> _unitsByCell = [];
    private readonly LogOptions _options;
    private readonly LogLayout _layout;
    private readonly NumberReader _numbers;
    private readonly LogClock _clock;
    private readonly bool _isText;

    // Null where each row gives its own.
    private readonly ValueUnit? _unit;
    private ValueUnit? _firstUnit;

    private LogFile(List<Row> first, string? separator, LogOptions options)
    {
        _options = options;
        _isText = separator != null;
        _layout = new LogLayout(first, options);
        _numbers = new NumberReader(options.DecimalMark, separator);
        _clock = new LogClock(_layout, options, _numbers, _notes);
        if (options.Columns == null && _layout.HadChoice)
        {
            _notes.Add($"the time is from {NameOf(_layout.Time)} and the value from {NameOf(_layout.Value)}; --columns changes that");
        }

        _unit = SettleUnit();
    }

    public static ProcessLog Read(UserFile file, LogOptions options) => Sheet.Read(file, options.Sheet, LogLayout.IsValue, sheet =>
    {
        using IEnumerator<Row> rows = sheet.Rows.Where(row => row.Cells.Any(cell => cell is not "")).GetEnumerator();
        List<Row> first = Sheet.FirstOf(rows);
        var file = new LogFile(first, sheet.Separator, options);
        first[file._layout.DataAt..].ForEach(file.Take);
        while (rows.MoveNext())
        {
            file.Take(rows.Current);
        }

        return file.Finish();
    });

    private static string Count(List<int> lines) => lines.Count == 1 ? $"line {lines[0]} has" : $"{lines.Count} rows, the first on line {lines[0]}, have";

    private string NameOf(int column) => _layout.HeadingOf(column).Text is { Length: > 0 } text ? Text.Quote(text) : $"column {column + 1}";

    private ValueUnit? SettleUnit()
    {
        Heading heading = _layout.HeadingOf(_layout.Value);
        ValueUnit? stated = ValueUnit.StatedBy(heading), given = _options.Unit == null ? null : ValueUnit.Parse(_options.Unit);
        bool isResistance = heading.Quantity == Quantity.Resistance;
        if (given != null && (stated != null ? stated != given : isResistance && !given.IsOhms))
        {
            throw RtdxException.BadInput($"its heading says {stated?.Symbol ?? "resistance"} and --unit says {given.Symbol}.");
        }

        // Beside a resistance, the unit column is the temperature's if the log has one.
        bool hasTemperature = Enumerable.Range(0, _layout.Width).Any(column => column != _layout.Time && _layout.HeadingOf(column).Quantity == Quantity.Temperature);
        if (stated == null && _layout.UnitColumn != null && !(isResistance && hasTemperature))
        {
            return null;
        }

        return stated ?? given ?? AssumeUnit(isResistance);
    }

    private ValueUnit AssumeUnit(bool isResistance)
    {
        if (_layout.Titles.Any(title => !title.IsAside && (title.Has("kohm") || (!isResistance && (title.NamesOtherUnit || title.Has("ohm ohms"))))))
        {
            throw RtdxException.BadInput("the values have no unit in their heading, and a title names one. Give it with --unit.");
        }

        var unit = new ValueUnit(isResistance ? Unit.Ohm : Unit.Celsius);
        _notes.Add($"the values have no unit and are taken as {unit.Symbol}; --unit changes that");
        return unit;
    }

    private void Take(Row row)
    {
        if (row.IsBlankOrComment || _layout.RepeatsHeading(row))
        {
            return;
        }

        if (!row.TextAt(_layout.Time).Any(char.IsAsciiDigit) && !row.Cells.Any(LogLayout.IsValue))
        {
            _wordLines.Add(LogLayout.IsHeading(row) ? throw row.Error("a second table begins here, with another heading. Give each its own file.") : row.Line);
            return;
        }

        if (_isText)
        {
            row.DemandNoNumbersPast(_layout.Width);
        }

        string time = _rows.Count < Row.MaxDataRows ? _clock.Add(row) : throw Row.TooMany();
        (double value, bool isOhms) = ReadValue(row);
        _rows.Add(new LogRow(row.Line, time, 0, value, isOhms));
    }

    // NaN where the row has none.
    private (double Value, bool IsOhms) ReadValue(Row row)
    {
        ValueUnit? unit = _unit ?? UnitOf(row);
        object cell = row[_layout.Value];
        if (_unit == null && unit is { IsOhms: true } && cell is "" && _layout.OhmsColumn is { } ohmsColumn)
        {
            cell = row[ohmsColumn];
        }

        if (_numbers.Read(cell, row.Line) is not { } number)
        {
            return NoValue.Contains($"{cell}") ? (double.NaN, false) : throw row.Error($"the value, {Text.Quote($"{cell}")}, is not a number. If there was no reading, empty the cell.");
        }

        if (unit == null)
        {
            throw row.Error($"the unit, {Text.Quote(row.TextAt(_layout.UnitColumn!.Value))}, is not one of {string.Join(", ", ValueUnit.Symbols)}.");
        }

        double value = unit.ToCelsiusOrOhms(number);
        if (unit.IsOhms ? value is < 0 or > 1e9 : value is < -273.15 or > 2000)
        {
            throw row.Error($"{number} {unit.Symbol} is not between {(unit.IsOhms ? "0 and 1e9 ohms" : "absolute zero and 2000 °C")}. If it stands for no reading, empty the cell.");
        }

        _firstUnit ??= unit;
        return (value, unit.IsOhms);
    }

    private ValueUnit? UnitOf(Row row)
    {
        string cell = row.TextAt(_layout.UnitColumn!.Value);
        if (_unitsByCell.TryGetValue(cell, out ValueUnit? unit))
        {
            return unit;
        }

        unit = ValueUnit.Parse(cell.Length > 0 ? cell : _options.Unit ?? "");
        return unit != null && _options.Unit != null && unit.Symbol != _options.Unit
            ? throw row.Error($"its unit is {unit.Symbol} and --unit says {_options.Unit}.")
            : _unitsByCell[cell] = unit;
    }

    private ProcessLog Finish()
    {
        _numbers.DemandNoDoubt();
        List<int> emptyLines = [.. _rows.Where(row => double.IsNaN(row.Value)).Select(row => row.Line)];
        if (_rows.Count - emptyLines.Count < 2)
        {
            throw RtdxException.BadInput($"a replay needs two rows with a value, and {NameOf(_layout.Value)} has {_rows.Count - emptyLines.Count}.");
        }

        double[] ms = _clock.ElapsedMs();
        RepeatedTimes.Spread(ms, _notes);
        if (_unitsByCell.Values.OfType<ValueUnit>().Distinct().ToArray() is { Length: > 1 } units)
        {
            _notes.Add($"each row is read in its own unit: {string.Join(", ", units.Select(unit => unit.Symbol))}");
        }

        if (emptyLines.Count > 0)
        {
            _notes.Add($"{Count(emptyLines)} no value: the input goes straight from the value before to the one after, and the replay runs from the first value to the last");
        }

        if (_wordLines.Count > 0)
        {
            _notes.Add($"{Count(_wordLines)} only words, and no part in the replay");
        }

        LogRow[] rows = [.. _rows.Select((row, index) => row with { Ms = ms[index] }).Where(row => !double.IsNaN(row.Value))];
        return new ProcessLog(rows, emptyLines.Count, _firstUnit!.Unit, _notes);
    }
}

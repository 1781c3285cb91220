using System.Text;
using OpenRtd.Basics;
using Rtdx.Measurements;

namespace Rtdx.Procedures.Configuring;

/// <summary>One row of a curve's table, in °C and Ω. A cell that is no number stays as it was written.</summary>
internal sealed record TableRow(string Celsius, string Ohms);

/// <summary>Two columns that were copied from a spreadsheet, as rows of a curve's table.</summary>
/// <param name="Rows">Without the heading.</param>
/// <param name="Notes">How they were read.</param>
internal sealed record PastedColumns(TableRow[] Rows, string[] Notes)
{
    public const int MostCharacters = 50_000;

    /// <param name="text">The paste. The console's form of a table is understood too.</param>
    /// <param name="unit">Of the temperatures, unless a heading or a cell names one.</param>
    /// <param name="decimalMark">Null if the numbers are to tell.</param>
    /// <param name="isSwapped">Whether the columns are the other way round than they seem.</param>
    public static PastedColumns Read(string text, Unit unit, char? decimalMark = null, bool isSwapped = false)
    {
        if (text.Length > MostCharacters)
        {
            throw RtdxException.BadInput($"the paste is longer than the limit of {MostCharacters} characters.");
        }

        if (text.Trim() is ['[', .. var points, ']'])
        {
            (text, unit, decimalMark) = ("°C\tohm\n" + points.Replace(':', '\t').Replace(';', '\n'), Unit.Celsius, '.');
        }

        Sheet sheet = TextSheet.Open(Encoding.UTF8.GetBytes(text), Row.IsNumber, isPartWanted: false);
        Row[] rows = [.. sheet.Rows.Where(row => !row.IsBlankOrComment).Select(row => row.WithoutUnits())];
        Row[] titles = [.. rows.TakeWhile(row => row.NumberCount == 0)], data = rows[titles.Length..];
        Column[] columns = Columns(titles, data, new NumberReader(decimalMark, sheet.Separator));
        int temperatureAt = TemperatureColumn(columns) ^ (isSwapped ? 1 : 0);
        (Column temperatures, Column resistances) = (columns[temperatureAt], columns[1 - temperatureAt]);

        Unit pasted = temperatures.Heading.TemperatureUnit ?? unit;
        double ohmsPerUnit = resistances.Heading.OhmsPerUnit;
        string note = $"The {(temperatureAt == 0 ? "first" : "second")} column was read as temperatures in {TemperatureUnit.Degrees(pasted)}, and the other as resistances in {(ohmsPerUnit == 1 ? "Ω" : "kΩ")}.";
        return new PastedColumns(
            [.. temperatures.Cells(value => Math.Round(TemperatureUnit.ToCelsius(value, pasted), 4)).Zip(resistances.Cells(value => Math.Round(value * ohmsPerUnit, 6)), (celsius, ohms) => new TableRow(celsius, ohms))],
            pasted == Unit.Celsius ? [note] : [note, "The table holds °C, so the temperatures were converted."]);
    }

    private static Column[] Columns(Row[] titles, Row[] data, NumberReader numbers)
    {
        int[] places = [.. Enumerable.Range(0, data.Select(row => row.Cells.Length).DefaultIfEmpty().Max()).Where(place => data.Any(row => NumberReader.LooksNumeric(row[place])))];
        if (places.Length != 2)
        {
            throw RtdxException.BadInput($"paste two columns of numbers: temperature and resistance. This has {places.Length}.");
        }

        // Where spaces part the cells, a heading's words do not line up with them.
        string TitleOf(int place) => string.Join(' ', titles.Where(row => !row.IsSpaced || row.Cells.Length == 2).TakeLast(2).Select(row => row.TextAt(place)));
        Column[] columns =
        [
            .. places.Select(place => new Column(
                Heading.Parse($"{TitleOf(place)} {string.Join(' ', data.Select(row => row.UnitAt(place)).Distinct())}".Trim()),
                [.. data.Select(row => row.TextAt(place))],
                [.. data.Select(row => numbers.Read(row[place], row.Line))])),
        ];
        if (places.Any(place => data.Select(row => row.UnitAt(place)).OfType<string>().Distinct().Count() > 1))
        {
            throw RtdxException.BadInput("a column has cells in different units. Give each column one.");
        }

        try
        {
            numbers.DemandNoDoubt();
        }
        catch (RtdxException doubt)
        {
            throw RtdxException.BadInput($"{doubt.Message.Split(" Say which")[0]} Choose the decimal mark.");
        }

        return columns;
    }

    // No resistance is zero or less, and tables are printed at round temperatures.
    private static int TemperatureColumn(Column[] columns)
    {
        int Evidence(Column column) => (column.Heading.Quantity switch { Quantity.Temperature => 4, Quantity.Resistance => -4, _ => 0 })
            + (column.Values.Any(value => value <= 0) ? 2 : 0)
            + (column.Values.All(value => value is null || value % 5 == 0) ? 1 : 0);
        return Evidence(columns[1]) > Evidence(columns[0]) ? 1 : 0;
    }

    private sealed record Column(Heading Heading, string[] Texts, double?[] Values)
    {
        public IEnumerable<string> Cells(Func<double, double> convert) => Values.Select((value, row) => value is { } number ? $"{convert(number) + 0.0}" : Texts[row]);
    }
}

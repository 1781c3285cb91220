using System.CommandLine;
using OpenRtd.Basics;
using Rtdx.Curves;

namespace Rtdx.CommandLine;

internal sealed class TableCommand : CurveCommand
{
    private readonly Option<double?> _from;
    private readonly Option<double?> _to;
    private readonly Option<double?> _step;
    private readonly Option<bool> _csv;
    private readonly Option<bool> _json;

    public TableCommand()
        : base("table", "Print a table of temperature, resistance and slope.", "table pt1000 --from -50 --to 150 --step 5", "table probe.json --step 1 --csv > probe-table.csv")
    {
        _from = Number("--from", "The first temperature. The default is the bottom of the curve.", -1000, 10000);
        _to = Number("--to", "The last temperature. The default is the top of the curve.", -1000, 10000);
        _step = Number("--step", "From one row to the next.", 1e-4, 1000, 10);
        _csv = Flag("--csv", "Print CSV.");
        _json = JsonFlag();
    }

    protected override void Run(ParseResult parsed, TextWriter output, CurveSource source, Unit unit)
    {
        double step = parsed.GetValue(_step)!.Value;
        (double from, double to) = ResistanceRow.RoundRange(source.Curve, unit, step);
        (from, to) = (parsed.GetValue(_from) ?? from, parsed.GetValue(_to) ?? to);
        if (!source.Curve.Covers(TemperatureUnit.ToCelsius(from, unit)) || !source.Curve.Covers(TemperatureUnit.ToCelsius(to, unit)))
        {
            throw OffCurve($"{from} to {to} {unit.Symbol()}", source.Curve, unit);
        }

        ResistanceRow[] rows = ResistanceRow.Between(source.Curve, unit, from, to, step);
        if (parsed.GetValue(_json))
        {
            output.WriteLine(Json.Format(new { curve = source.Name, unit = unit.Symbol(), rows }));
        }
        else if (parsed.GetValue(_csv))
        {
            string name = Text.CsvCell(source.Name);
            output.WriteLine($"temperature_{unit.Symbol()},resistance_ohm,slope,probe");
            output.Write(string.Concat(ResistanceRow.Format(rows, unit).Rows.Select(row => $"{string.Join(',', row)},{name}{output.NewLine}")));
        }
        else
        {
            output.WriteTable(ResistanceRow.Format(rows, unit));
        }
    }
}

namespace Rtdx.Measurements;

/// <summary>Finds the means and totals that people put under their readings.</summary>
/// <param name="columns">The columns that hold readings.</param>
internal sealed class SummaryRows(int[] columns)
{
    private const string Words = "mean average avg total sum max maximum min minimum median range span std stdev sd deviation error worst rms slope offset alpha count result uncertainty mittelwert summe";

    private Row? _first;
    private int? _lastReadingLine;

    /// <summary>Takes each row that has a number. A summary is harmless only at the end, so a reading after one is an error.</summary>
    public bool IsSummary(Row row)
    {
        if (_lastReadingLine != null && LooksLikeOne(row))
        {
            _first ??= row;
            return true;
        }

        _lastReadingLine = _first == null ? row.Line : throw _first.Error("it looks like a summary, but more readings follow: remove it.");
        return false;
    }

    private bool LooksLikeOne(Row row)
    {
        if (row.Cells.Length > 2 && row.Cells.Any(cell => cell is string text && text.TrimEnd(':').ToLowerInvariant() is "total" or "sum" or "mean" or "average"))
        {
            return true;
        }

        int first = Array.FindIndex(row.Cells, cell => cell is not "");
        return row.Cells[first] is string label && char.IsLetter(label[0]) && label.ToLowerInvariant() is not ("nan" or "n/a" or "inf" or "ol")
            && columns.Any(column => !NumberReader.LooksNumeric(row[column]))
            && (Heading.Parse(label).Has(Words) || (columns.Contains(first) && (_first != null || row.Line > _lastReadingLine + 1)));
    }
}

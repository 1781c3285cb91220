namespace Rtdx.Measurements;

/// <summary>A table that runs across, with a heading at the start of each row.</summary>
internal static class AcrossTable
{
    /// <summary>Whether these first rows are one. With no headings, only two long rows of numbers are.</summary>
    public static bool Begins(List<Row> rows)
    {
        if (rows.Exists(row => row.NumberCount == 0 && row.HasHeading))
        {
            return false;
        }

        Heading[] labels = [.. rows.Where(IsLabelled).Select(row => Heading.Parse(LabelOf(row))).Where(label => !label.IsAside)];
        int temperatures = labels.Count(label => label.Quantity == Quantity.Temperature);
        bool namesBoth = temperatures > 0 && labels.Any(label => label.Quantity == Quantity.Resistance || label.ForeignUnit != null);
        bool namesProbes = temperatures == 1 && labels is [{ Quantity: Quantity.Temperature }, _, ..] && rows.Where(IsLabelled).All(row => row.NumberCount > 2);
        bool isComparison = labels is [{ Quantity: Quantity.Resistance }, { Quantity: Quantity.Resistance }] && labels.Count(label => label.IsReference) == 1;
        bool isBare = rows is [{ NumberCount: > 3 }, _] && rows.TrueForAll(row => row.NumberCount == row.Cells.Length);
        return (namesBoth && labels.Length >= 2) || namesProbes || isComparison || isBare;
    }

    /// <summary>The same table running down. Each of its rows has the line of the last row that it came from.</summary>
    public static IEnumerable<Row> Turn(IEnumerable<Row> rows)
    {
        List<Row> block = [];
        foreach (Row row in rows.Append(new Row(0, [])))
        {
            // A table that is too long for the page starts again underneath.
            if (block.Count > 0 && (row.NumberCount == 0 || (LabelOf(row).Length > 0 && LabelOf(row) == LabelOf(block[0]))))
            {
                foreach (Row turned in block.Count == 1 ? block : Transpose(block))
                {
                    yield return turned;
                }

                block = [];
            }

            if (row.NumberCount > (block.Count == 0 ? 1 : 0))
            {
                block.Add(block.Count < Row.MaxTitleRows ? row : throw row.Error("a table that runs across may have 100 rows."));
            }
            else if (row.Cells.Length > 0)
            {
                yield return row;
            }
        }
    }

    private static bool IsLabelled(Row row) => row.NumberCount >= 2 && LabelOf(row).Length > 0;

    private static string LabelOf(Row row) => string.Join(' ', row.Cells.TakeWhile(cell => !Row.IsNumber(cell))).Trim();

    private static IEnumerable<Row> Transpose(List<Row> block)
    {
        int first = block.Min(row => Array.FindIndex(row.Cells, Row.IsNumber)), line = block[^1].Line;
        IEnumerable<Row> points = Enumerable.Range(first, block.Max(row => row.Cells.Length) - first).Select(column => new Row(line, [.. block.Select(row => row[column])]));
        return points.Prepend(new Row(block[0].Line, [.. block.Select(row => string.Join(' ', row.Cells.Take(first)).Trim())])).Where(row => !row.IsBlankOrComment);
    }
}

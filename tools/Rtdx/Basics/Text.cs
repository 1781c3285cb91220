using System.Globalization;

namespace Rtdx;

/// <summary>Plain text for terminals and spreadsheets.</summary>
internal static class Text
{
    public const string WarningOpening = "rtdx: warning: ";

    /// <summary>Users' text with nothing in it that a terminal would obey.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));

    /// <summary>Users' text for an error message, cut to a length that fits.</summary>
    public static string Quote(string text) => $"'{(text.Length > 40 ? text[..40] + "..." : text)}'";

    /// <summary>Users' text as a CSV cell that a spreadsheet will not take for a formula, whichever separator it splits at.</summary>
    public static string CsvCell(string text)
    {
        string safe = string.Join(';', OneLine(text).Split(';').Select(part => part.TrimStart(' ', '"') is ['=' or '+' or '-' or '@', ..] ? "'" + part : part));
        return safe.Length == 0 ? "" : $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>With a fixed number of decimals, and never a negative zero.</summary>
    public static string Fixed(double value, int decimals) => (Math.Round(value, decimals) + 0.0).ToString("F" + decimals, CultureInfo.InvariantCulture);

    /// <summary>The same with its sign, for an error.</summary>
    public static string Signed(double value, int decimals) => (Math.Round(value, decimals) > 0 ? "+" : "") + Fixed(value, decimals);

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Users' text as part of a file's name.</summary>
    public static string ForFileName(string text) =>
        string.Concat(text.Trim().Take(60).Select(character => char.IsLetterOrDigit(character) || character is '-' or '_' ? character : '-')).Trim('-');

    /// <summary>Writes rows with their columns aligned to the right.</summary>
    public static void WriteTable(this TextWriter output, Table table)
    {
        int[] widths = [.. table.Headings.Select((heading, column) => table.Rows.Select(row => row[column].Length).Append(heading.Length).Max())];
        foreach (string[] row in table.Rows.Prepend(table.Headings))
        {
            output.WriteLine(string.Join("  ", row.Select((cell, column) => cell.PadLeft(widths[column]))).TrimEnd());
        }
    }

    public static void WriteWarnings(this TextWriter error, IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            error.WriteLine(WarningOpening + OneLine(warning));
        }
    }
}

/// <summary>Formatted cells, for a terminal or a page.</summary>
internal sealed record Table(string[] Headings, IReadOnlyList<string[]> Rows)
{
    /// <summary>For a page: headings above the headings, each over an equal share of the columns.</summary>
    public string[] Groups { get; init; } = [];
}

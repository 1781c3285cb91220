namespace Rtdx.Development;

internal static class MarkdownTable
{
    public static string Of(string[] headings, IEnumerable<string[]> rows) =>
        $"{Row(headings)}|{string.Concat(headings.Select(_ => "---|"))}\n{string.Concat(rows.Select(Row))}";

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells)} |\n";
}

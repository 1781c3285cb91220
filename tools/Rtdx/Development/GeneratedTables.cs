using System.Text.RegularExpressions;

namespace Rtdx.Development;

/// <summary>A place in a page that holds what a dev command prints.</summary>
/// <param name="Command">Its words after "rtdx dev".</param>
/// <param name="Heading">The first heading of the one table that is wanted, or empty for all its tables.</param>
internal sealed record TableMarker(string Command, string Heading)
{
    public string CommandName => Command.Split(' ')[0];

    /// <exception cref="RtdxException">The output has no such table.</exception>
    public string PickFrom(string output)
    {
        string start = Heading.Length == 0 ? "| " : $"| {Heading} |";
        string[] tables = [.. output.ReplaceLineEndings("\n").Split("\n\n").Where(block => block.StartsWith(start, StringComparison.Ordinal))];
        return tables.Length > 0
            ? string.Join("\n\n", tables.Select(table => table.TrimEnd()))
            : throw RtdxException.BadInput($"rtdx dev {Command} prints no table that starts with {Text.Quote(start)}.");
    }
}

/// <summary>The tables of a page that stand between "rtdx dev COMMAND: HEADING" and "end", each in an HTML comment on a line of its own.</summary>
internal static partial class GeneratedTables
{
    public static readonly string[] CommandNames = ["campaign", "builds", "timing"];

    private const string Opening = "<!-- rtdx ";

    /// <exception cref="RtdxException">A marker is not closed, or names another command.</exception>
    public static TableMarker[] In(string page)
    {
        TableMarker[] markers = [.. Block().Matches(page).Select(MarkerOf)];
        int openings = page.Split('\n').Count(line => line.StartsWith(Opening, StringComparison.Ordinal));
        return markers.Length == openings && markers.All(marker => CommandNames.Contains(marker.CommandName))
            ? markers
            : throw RtdxException.BadInput($"a line that starts with '{Opening}' must name dev {string.Join(" or dev ", CommandNames)}, and be followed by '<!-- end -->'.");
    }

    /// <param name="page">The text of a Markdown file.</param>
    /// <param name="outputFor">What the marker's command prints, or null to leave its tables alone.</param>
    public static string Renew(string page, Func<TableMarker, string?> outputFor) => Block().Replace(page, block =>
    {
        TableMarker marker = MarkerOf(block);
        return outputFor(marker) is { } output ? $"{block.Groups["opening"]}\n\n{marker.PickFrom(output)}\n\n<!-- end -->" : block.Value;
    });

    private static TableMarker MarkerOf(Match block) => new(block.Groups["command"].Value, block.Groups["heading"].Value);

    [GeneratedRegex(@"^(?<opening><!-- rtdx dev (?<command>[^:\n]+?)(: (?<heading>.+?))? -->)\n(?:(?!<!--).*\n)*<!-- end -->", RegexOptions.Multiline)]
    private static partial Regex Block();
}

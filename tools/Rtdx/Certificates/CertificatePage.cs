using System.Net;

namespace Rtdx.Certificates;

/// <summary>A certificate as one printable HTML page that needs no other file and runs no script. All text is escaped here.</summary>
internal static class CertificatePage
{
    private const string Maker = "Calculated by rtdx";
    private const string SerialLabel = "Serial number";

    private const string Style = """
        @page { size: A4; margin: 14mm; }
        body { font: 13px/1.35 system-ui, sans-serif; color: #1b2430; background: #fff; max-width: 760px; margin: 24px auto; padding: 0 16px; }
        h1 { font-size: 22px; margin: 0 0 10px; padding-bottom: 6px; border-bottom: 2px solid #1b2430; }
        h2 { font-size: 14px; margin: 16px 0 4px; break-after: avoid; }
        p { margin: 4px 0; }
        dl { display: grid; grid-template-columns: max-content 1fr; gap: 1px 12px; margin: 0; align-content: start; }
        dt { color: #566170; }
        dd { margin: 0; overflow-wrap: anywhere; }
        .pair { display: grid; grid-template-columns: 1fr 1fr; gap: 24px; }
        .coefficients { grid-template-columns: repeat(3, max-content 1fr); font-variant-numeric: tabular-nums; }
        .columns { display: flex; gap: 18px; align-items: start; font-size: 11.5px; }
        table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
        th, td { text-align: right; padding: 1px 6px; border-bottom: 1px solid #dfe3e8; }
        th { border-bottom-color: #1b2430; white-space: nowrap; }
        .grouped { font-size: .86em; }
        .grouped th, .grouped td { padding-inline: 3px; }
        .grouped [colspan] { text-align: center; }
        .grouped tr > :nth-child(8), .grouped [colspan] + th { border-left: 1px solid #1b2430; }
        tr, svg, footer { break-inside: avoid; }
        .warning { border-left: 3px solid #b26a00; padding-left: 8px; }
        svg { width: 100%; font-size: 12px; }
        .axis { fill: none; stroke: #566170; }
        .grid { stroke: #1b2430; stroke-opacity: .12; }
        .band { fill: #dff0e3; stroke: #4c9a62; }
        .guard { fill: #fdeecd; stroke: #b26a00; }
        .pass { fill: #1d5fa8; }
        .indeterminate { fill: #fff; stroke: #b26a00; stroke-width: 2; }
        .fail { fill: #c62828; stroke: #000; }
        .found { fill: #fff; stroke: #1b2430; stroke-width: 1.5; }
        .left { fill: #1d5fa8; stroke: #1d5fa8; stroke-width: 1.5; }
        polyline.found, polyline.left { fill: none; }
        polyline.found { stroke-dasharray: 4 3; stroke-width: 1; }
        footer { margin-top: 36px; padding-top: 4px; border-top: 1px solid #566170; color: #566170; display: flex; justify-content: space-between; }
        @media print { body { margin: 0; padding: 0; font-size: 11px; } .columns { font-size: 9.5px; } th, td { padding-block: 0; } svg { max-height: 55mm; } }
        """;

    /// <summary>Whether a file is an earlier certificate of the same kind, for the same thing.</summary>
    public static bool IsOfSameSubject(UserFile file, string title, Paperwork paperwork)
    {
        string page = file.ReadText();
        string Between(string start, string end) => page.Split(start, 2) is [_, var rest] ? rest.Split(end, 2)[0] : "";
        return page.Contains(Maker, StringComparison.Ordinal) && Between("<title>", "</title>") == TitleOf(title, paperwork) && Between($"<dt>{SerialLabel}</dt><dd>", "</dd>") == Escape(paperwork.Serial ?? "");
    }

    /// <param name="certificate">The results.</param>
    /// <param name="paperwork">Who and what.</param>
    /// <param name="sources">The files that it was made from, by label. Entries with no text are left out.</param>
    public static string Render(Certificate certificate, Paperwork paperwork, params (string Label, string? Text)[] sources)
    {
        string body = string.Concat(certificate.Sections.Select(Html));
        (string, string?)[] identification =
        [
            ("Certificate number", paperwork.NumberFor(body)), (certificate.SubjectLabel, paperwork.Subject), (SerialLabel, paperwork.Serial), ("Date", paperwork.Date),
            ("Technician", paperwork.Technician), ("Ambient", paperwork.Ambient), .. sources,
        ];
        string standards = paperwork.Standards.Length == 0 ? "" : Html(new Section(
            "Standards used", Values: [.. paperwork.Standards.Select(standard => ($"Due {standard.Due:yyyy-MM-dd}", standard.Name))]), "");
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{TitleOf(certificate.Title, paperwork)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>{Escape(certificate.Title)}</h1>
            <div class="pair">
            <dl>{Entries(identification)}</dl>
            <dl>{Entries(certificate.Summary)}</dl>
            </div>
            {string.Concat(certificate.Warnings.Concat(paperwork.Warnings()).Select(warning => $"<p class=\"warning\">{Escape(Text.Capital(warning))}</p>\n"))}
            {standards}{body}
            <footer><span>Signature</span><span>{Maker} {OpenRtd.Transmitter.Version} from the readings given. {(standards.Length == 0 ? "It states no traceability." : "Traceability rests on the standards listed.")}</span></footer>
            </body>
            </html>

            """;
    }

    public static string Escape(string text) => WebUtility.HtmlEncode(Text.OneLine(text));

    private static string TitleOf(string title, Paperwork paperwork) => Escape($"{title} {paperwork.Subject}".Trim());

    private static string Entries(IEnumerable<(string Label, string? Text)> entries) =>
        string.Concat(entries.Where(entry => !string.IsNullOrEmpty(entry.Text)).Select(entry => $"\n<dt>{Escape(entry.Label)}</dt><dd>{Escape(entry.Text!)}</dd>"));

    private static string Html(Table table)
    {
        static string Row(string tag, string[] cells) => $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Escape(cell)}</{tag}>"))}</tr>\n";
        string groups = string.Concat(table.Groups.Select(group => $"<th colspan=\"{table.Headings.Length / table.Groups.Length}\">{Escape(group)}</th>"));
        return $"<table{(groups.Length == 0 ? "" : " class=\"grouped\"")}>\n<thead>{(groups.Length == 0 ? "" : $"<tr>{groups}</tr>")}{Row("th", table.Headings)}</thead>\n<tbody>\n{string.Concat(table.Rows.Select(row => Row("td", row)))}</tbody>\n</table>\n";
    }

    private static string Html(Section section) => Html(section, "coefficients");

    private static string Html(Section section, string valuesStyle) => $"<h2>{Escape(section.Heading)}</h2>\n"
        + (section.Text == null ? "" : $"<p>{Escape(section.Text)}</p>\n")
        + (section.Values == null ? "" : $"<dl class=\"{valuesStyle}\">{Entries(section.Values!)}</dl>\n")
        + section.Tables switch { null => "", [var only] => Html(only), var several => $"<div class=\"columns\">{string.Concat(several.Select(Html))}</div>\n" }
        + section.Plot?.ToSvg();
}

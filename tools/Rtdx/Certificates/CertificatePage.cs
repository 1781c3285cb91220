using System.Net;

namespace Rtdx.Certificates;

/// <summary>A certificate as one printable HTML file that needs no other and runs no script. All text is escaped here.</summary>
/// <remarks>It is signed above its tables, so that the signatures never have a page to themselves.</remarks>
internal static class CertificatePage
{
    private const string Maker = "Calculated by rtdx";
    private const string SerialLabel = "Serial number";
    private const int MostMarginCharacters = 50;

    public const string Style = """
        @page { size: A4; margin: 14mm 14mm 16mm; }
        body { font: 13px/1.35 system-ui, sans-serif; color: #1b2430; background: #fff; max-width: 760px; margin: 24px auto; padding: 0 16px; }
        header { display: flex; gap: 24px; justify-content: space-between; align-items: end; margin-bottom: 10px; padding-bottom: 6px; border-bottom: 2px solid #1b2430; }
        h1 { font-size: 22px; margin: 0; }
        address { font-style: normal; text-align: right; max-width: 45%; overflow-wrap: anywhere; }
        h2 { font-size: 14px; margin: 16px 0 4px; break-after: avoid; }
        p { margin: 4px 0; overflow-wrap: anywhere; }
        h2 + p:has(+ svg, + table, + .columns) { break-after: avoid; break-inside: avoid; }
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
        tr, svg, .columns, .signing { break-inside: avoid; }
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
        .signing { break-after: avoid; margin-top: 12px; color: #566170; }
        .signing .pair p { margin-top: 34px; padding-top: 2px; border-top: 1px solid #566170; }
        @media print { body { margin: 0; padding: 0; font-size: 11px; } .columns { font-size: 9.5px; } th, td { padding-block: 0; } svg { max-height: 55mm; } }
        """;

    /// <summary>Whether a file is an earlier certificate of the same kind, for the same thing.</summary>
    public static bool IsOfSameSubject(UserFile file, string title, Paperwork paperwork)
    {
        string page = file.ReadText();
        return page.Contains(Maker, StringComparison.Ordinal) && Between(page, "<title>", "</title>") == TitleOf(title, paperwork) && EntryOf(file, SerialLabel) == Escape(paperwork.Serial ?? "");
    }

    /// <summary>What an earlier certificate says under a label, still escaped. It is empty if there is no such entry.</summary>
    public static string EntryOf(UserFile file, string label) => Between(file.ReadText(), $"<dt>{label}</dt><dd>", "</dd>");

    /// <param name="certificate">The results.</param>
    /// <param name="paperwork">Who and what.</param>
    /// <param name="sources">The files that it was made from, by label. Entries with no text are left out.</param>
    public static string Render(Certificate certificate, Paperwork paperwork, params (string Label, string? Text)[] sources)
    {
        string body = string.Concat(certificate.Sections.Select(Html));
        string number = paperwork.NumberFor(body);
        Laboratory laboratory = paperwork.Laboratory ?? new();
        (string, string?)[] identification =
        [
            ("Certificate number", number), ("Customer", laboratory.Customer), (certificate.SubjectLabel, paperwork.Subject), (SerialLabel, paperwork.Serial), .. sources,
            ("Date", paperwork.Date), ("Date of issue", paperwork.Issued is { } issued ? $"{issued:yyyy-MM-dd}" : Paperwork.Today), ("Place", laboratory.Place),
            ("Technician", paperwork.Technician), ("Ambient", paperwork.Ambient),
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
            {PageMargins(number, paperwork.Subject)}
            </style>
            </head>
            <body>
            <header><h1>{Escape(certificate.Title)}</h1>{Letterhead(laboratory)}</header>
            <div class="pair">
            <dl>{Entries(identification)}</dl>
            <dl>{Entries(certificate.Summary)}</dl>
            </div>
            {string.Concat(certificate.Warnings.Concat(paperwork.Warnings()).Select(warning => $"<p class=\"warning\">{Escape(Text.Capital(warning))}</p>\n"))}
            {Prose("Method", laboratory.Method ?? certificate.Method)}{standards}{Prose("Remarks", laboratory.Remarks)}
            <div class="signing">
            <p>The results apply only to this item, as it was on the date of the work. {(standards.Length == 0 ? "No traceability is stated." : "Traceability rests on the standards listed.")}
            {Maker} {OpenRtd.Transmitter.Version} from the readings given. Reproduce this certificate only in full.</p>
            <div class="pair"><p>Signature{Named(", ", paperwork.Technician)}</p><p>Authorised by{Named(" ", laboratory.Authoriser)}</p></div>
            </div>
            {body}
            </body>
            </html>

            """;
    }

    public static string Escape(string text) => WebUtility.HtmlEncode(Text.OneLine(text));

    /// <summary>The style rule that puts a name and a page number on every printed page.</summary>
    public static string Footer(string name)
    {
        const string Font = "font: 9px system-ui, sans-serif; color: #566170;";
        return $$"""@page { @bottom-left { content: "{{CssText(name)}}"; {{Font}} } @bottom-right { content: "Page " counter(page) " of " counter(pages); white-space: nowrap; {{Font}} } }""";
    }

    public static string Entries(IEnumerable<(string Label, string? Text)> entries) =>
        string.Concat(entries.Where(entry => !string.IsNullOrEmpty(entry.Text)).Select(entry => $"\n<dt>{Escape(entry.Label)}</dt><dd>{Escape(entry.Text!)}</dd>"));

    private static string Between(string page, string start, string end) => page.Split(start, 2) is [_, var rest] ? rest.Split(end, 2)[0] : "";

    // Long texts are cut, so that the page's number keeps its room.
    private static string PageMargins(string number, string? subject)
    {
        static string Cut(string text) => text.Length > MostMarginCharacters ? text[..MostMarginCharacters] + "…" : text;
        return Footer(string.IsNullOrEmpty(subject) ? $"Certificate {Cut(number)}" : $"Certificate {Cut(number)}, {Cut(subject)}");
    }

    // Anything but a plain letter or digit goes by its number, so that nothing can end the string or the style sheet.
    private static string CssText(string text) =>
        string.Concat(Text.OneLine(text).EnumerateRunes().Select(rune => rune.IsAscii && System.Text.Rune.IsLetterOrDigit(rune) ? $"{rune}" : $"\\{rune.Value:x} "));

    private static string Letterhead(Laboratory laboratory) =>
        laboratory.Name == null && laboratory.Address == null ? "" : $"<address><strong>{Escape(laboratory.Name ?? "")}</strong>{Named("<br>", laboratory.Address)}</address>";

    private static string Named(string before, string? text) => string.IsNullOrWhiteSpace(text) ? "" : before + Lines(text);

    private static string Lines(string text) => string.Join("<br>", text.ReplaceLineEndings("\n").Split('\n').Select(Escape));

    private static string Prose(string heading, string? text) => string.IsNullOrWhiteSpace(text) ? "" : $"<h2>{heading}</h2>\n<p>{Lines(text)}</p>\n";

    private static string TitleOf(string title, Paperwork paperwork) => Escape($"{title} {paperwork.Subject}".Trim());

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

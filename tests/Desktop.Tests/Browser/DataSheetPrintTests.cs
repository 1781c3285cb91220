using System.Text.RegularExpressions;
using Markdig;

namespace Desktop.Tests;

/// <summary>Prints docs/data-sheet.md, which is how docs/data-sheet.pdf is made.</summary>
[TestClass]
public partial class DataSheetPrintTests : BrowserTest
{
    // DejaVu Sans is wider than the other usual fonts, so what fits in it fits in them.
    private const string Style = """
        @page { size: A4; margin: 12mm 14mm }
        body { font: 8.3pt/1.25 'DejaVu Sans', sans-serif; margin: 0 }
        h1 { font-size: 15pt; margin: 0 }
        p { margin: 2mm 0 }
        table { width: 100%; table-layout: fixed; border-collapse: collapse; margin-top: 2.2mm }
        th, td { text-align: left; vertical-align: top; padding: 0.6mm 1.5mm; border-bottom: 0.2mm solid #ccc }
        th { background: #dfe8f2 }
        th:first-child { width: 33mm }
        th:nth-child(2) { font-weight: normal }
        th:last-child { width: 18mm }
        """;

    [TestMethod]
    public async Task ItFitsOneA4PageAndThePdfSaysTheSame()
    {
        Programs.Require("chromium", Chromium, "--version");
        Programs.Require("poppler-utils", "pdftotext", "-v");
        string printed = Path.Combine(AppContext.BaseDirectory, "data-sheet.pdf");

        // The links lead into a checkout, so they are left out of the print.
        string markdown = Link().Replace(Repository.Read("docs/data-sheet.md"), "$1");
        string body = Markdown.ToHtml(SpaceBeforeUnit().Replace(markdown, "&nbsp;"), new MarkdownPipelineBuilder().UsePipeTables().Build());
        Page = await (await (await Launched.Value).Browser.NewContextAsync()).NewPageAsync();
        await Page.SetContentAsync($"<!DOCTYPE html><html lang=\"en\"><title>Open RTD Transmitter</title><style>{Style}</style>{body}");
        await Page.PdfAsync(new() { Path = printed, PreferCSSPageSize = true, PrintBackground = true });

        string text = TextOf(printed);
        Assert.AreEqual(1, text.Count(character => character == '\f'), "pages");
        Assert.Contains("Nothing has run on a physical board", text);
        Assert.AreEqual(Unspaced(text), Unspaced(TextOf(Repository.PathOf("docs/data-sheet.pdf"))), $"Copy {printed} to docs.");
    }

    private static string TextOf(string pdf) => Programs.Run("pdftotext", "-raw", pdf, "-").Succeeded();

    // Lines break elsewhere with another font.
    private static string Unspaced(string text) => string.Concat(text.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex(@"\[([^\]]*)\]\([^)]*\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"(?<=\d) (?=(°C|Ω|m?[AKVWsm])\b)")]
    private static partial Regex SpaceBeforeUnit();
}

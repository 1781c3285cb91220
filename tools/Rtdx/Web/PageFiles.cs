using System.Text.RegularExpressions;

namespace Rtdx.Web;

/// <summary>The page's embedded files. Each part of the page has an HTML file of its own, which a comment in another includes.</summary>
internal static partial class PageFiles
{
    public static Reply? Find(string name) => Read(name) is not { } text ? null : Path.GetExtension(name) switch
    {
        ".html" => new Reply(WithIncludes(text), "text/html"),
        ".css" => new Reply(text, "text/css"),
        ".svg" => new Reply(text, "image/svg+xml"),
        _ => new Reply(text, "text/javascript"),
    };

    private static string WithIncludes(string html) => Include().Replace(html, include =>
        WithIncludes(Read(include.Groups[1].Value) ?? throw new FileNotFoundException($"the page lacks {include.Groups[1].Value}.")));

    private static string? Read(string name)
    {
        using Stream? stream = typeof(PageFiles).Assembly.GetManifestResourceStream("page/" + name);
        using StreamReader? reader = stream == null ? null : new StreamReader(stream);
        return reader?.ReadToEnd();
    }

    [GeneratedRegex(@"<!-- include (\S+) -->")]
    private static partial Regex Include();
}

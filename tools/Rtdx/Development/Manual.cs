namespace Rtdx.Development;

/// <summary>The Markdown pages of a checkout.</summary>
internal static class Manual
{
    private static readonly string[] NotOurs = ["bin", "obj", "packages", "artifacts", "node_modules"];

    /// <summary>Their paths from <paramref name="root"/>, with forward slashes.</summary>
    public static IEnumerable<string> Pages(string root) => Directory.GetFiles(root, "*.md", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
        .Where(page => !page.Split('/').Any(NotOurs.Contains))
        .Order(StringComparer.Ordinal);
}

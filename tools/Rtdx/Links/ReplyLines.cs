using System.Text;

namespace Rtdx.Links;

/// <summary>Cuts what a console sends into lines, with nothing in them that a terminal would obey.</summary>
internal sealed class ReplyLines
{
    private const int MaxCharacters = 1 << 16;

    private string _text = "";

    public static bool IsLast(string line) => line == "OK" || line.StartsWith("ERR ", StringComparison.Ordinal);

    public void Add(ReadOnlySpan<byte> bytes) => _text = (_text.Length > MaxCharacters ? "" : _text) + Encoding.Latin1.GetString(bytes);

    /// <summary>Null until a whole line is there.</summary>
    public string? Next()
    {
        string[] parts = _text.Split('\n', 2);
        _text = parts[^1];
        return parts.Length == 1 ? null : Text.OneLine(parts[0].TrimEnd('\r'));
    }
}

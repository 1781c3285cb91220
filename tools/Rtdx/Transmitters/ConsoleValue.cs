using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using OpenRtd.Basics;
using OpenRtd.Settings;

namespace Rtdx.Transmitters;

/// <summary>Between a setting's plain value and its form on the console. Whatever a user or a file gives stays one value of one setting.</summary>
internal static partial class ConsoleValue
{
    /// <summary>NAME=VALUE for a set command.</summary>
    public static string Assignment(string name, string plain)
    {
        if (IsText(name))
        {
            plain = Composed(plain);
            return plain.Any(character => character > 0xFF)
                ? throw RtdxException.BadInput($"{name} can hold only Latin-1 characters.")
                : $"{CheckedName(name)}={QuotedText.Format(Encoding.Latin1.GetBytes(plain))}";
        }

        string value = plain.Trim().Replace('−', '-');
        return OneValue().IsMatch(value) ? $"{CheckedName(name)}={value}" : throw RtdxException.BadInput($"{Text.Quote(plain)} is not one value for {Text.Quote(name)}.");
    }

    /// <summary>The name and the plain value in a command-line word.</summary>
    public static (string Name, string Value) Split(string word) =>
        word.Split('=', 2) is [var name, var plain] ? (name.Trim(), plain) : throw RtdxException.Usage($"{Text.Quote(word)} is not NAME=VALUE.");

    public static string CheckedName(string name) => Name().IsMatch(name) ? name : throw RtdxException.Usage($"{Text.Quote(name)} is not a setting's name.");

    /// <summary>A console value without its quotes and escapes.</summary>
    public static string Plain(string name, string value) => IsText(name) ? Encoding.Latin1.GetString(QuotedText.Parse(value)) : value;

    /// <summary>A console value for a person to read: its letters as they are, and only what a terminal would obey still escaped.</summary>
    public static string Readable(string value) => Escape().Replace(value, match => match.Groups[1].Success ? $"{(char)Convert.ToByte(match.Groups[1].Value, 16)}" : match.Value);

    /// <summary>A setting's value for JSON: a number where it is one.</summary>
    public static object Typed(string name, string value) => IsText(name) ? Plain(name, value) : (object?)Number(value) ?? value;

    /// <summary>A value from read or status for JSON: a number where it is one, and null for none.</summary>
    public static object? Reading(string value) => value == "none" ? null : (object?)Number(value) ?? value;

    public static double? Number(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;

    /// <summary>Whether two plain values are the same to the transmitter, which keeps floats, and temperatures to 0.0001 K.</summary>
    public static bool AreSame(string name, string one, string other)
    {
        Setting? setting = SettingTable.Named(name);
        if (setting is { IsText: true })
        {
            return Composed(one).Equals(Composed(other), setting.Kind == SettingKind.Text ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
        }

        double slack = setting is { IsInUnits: true } or { Kind: SettingKind.Points } ? 0.000095 : 0;
        string[] Parts(string value) => value.Split(['[', ']', ':', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        string[] ones = Parts(one), others = Parts(other);
        return ones.Length == others.Length && ones.Zip(others).All(pair => (Number(pair.First), Number(pair.Second)) is (double first, double second)
            ? (float)first == (float)second || Math.Abs(first - second) <= slack
            : pair.First.Equals(pair.Second, StringComparison.OrdinalIgnoreCase));
    }

    // macOS writes an accent as a mark after its letter. String.Normalize needs ICU, which rtdx does without.
    private static string Composed(string text) => Accented().Replace(text, match =>
    {
        string[] pairs = ["\u0300AÀEÈIÌOÒUÙ", "\u0301AÁEÉIÍOÓUÚYÝ", "\u0302AÂEÊIÎOÔUÛ", "\u0303AÃNÑOÕ", "\u0308AÄEËIÏOÖUÜ", "\u030AAÅ", "\u0327CÇ"];
        char letter = match.Value[0];
        string row = Array.Find(pairs, marked => marked[0] == match.Value[1]) ?? "";
        return match.Value == "y\u0308" ? "ÿ" : row.IndexOf(char.ToUpperInvariant(letter), StringComparison.Ordinal) is > 0 and var at ? $"{(char)(row[at + 1] + (char.IsLower(letter) ? 0x20 : 0))}" : match.Value;
    });

    private static bool IsText(string name) => SettingTable.Named(name.ToLowerInvariant()) is { IsText: true };

    [GeneratedRegex(@"[A-Za-z]\p{Mn}")]
    private static partial Regex Accented();

    [GeneratedRegex(@"\\x([a-fA-F][0-9a-fA-F])|\\.")]
    private static partial Regex Escape();

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9-]*\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"\A(?:[!#-<>-Z^-~]+|\[[ -Z^-~]*\])\z")]
    private static partial Regex OneValue();
}

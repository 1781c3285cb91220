using System.Collections;

namespace Rtdx.Development.Timing;

/// <summary>
/// The library's methods whose cost on nanoCLR grows with a length. The <see cref="Weaver"/> calls these in place of those with the same
/// name and parameters. Strings are UTF-8 there, so nearly every method first counts the characters, and then walks to its place.
/// </summary>
#pragma warning disable CA1304, CA1310, CA1311 // Each must do just what the method that it stands for does.
internal static class CostedLibrary
{
    // Host instructions for each character.
    private const int Counting = 14;
    private const int Skipping = 26;
    private const int Searching = 106;
    private const int SearchingForText = 290;
    private const int Decoding = 48;
    private const int Encoding = 38;
    private const int Joining = 7;
    private const int ChangingCase = 98;
    private const int Splitting = 132;

    private const int EachPiece = 290;
    private const int EachObjectCopied = 97;
    private const int EachObjectCompared = 7000;
    private const int BuildingThePadding = 4600;

    public static int Length(string text) => Charge(text.Length, Counting * text.Length);

    public static char Chars(string text, int index) => Charge(text[index], Reaching(text, index));

    public static int IndexOf(string text, char value) => IndexOf(text, value, 0);

    public static int IndexOf(string text, char value, int start) => Found(text.IndexOf(value, start), text, start, text.Length, Searching);

    public static int IndexOf(string text, char value, int start, int count) => Found(text.IndexOf(value, start, count), text, start, start + count, Searching);

    public static int IndexOf(string text, string value) => IndexOf(text, value, 0);

    public static int IndexOf(string text, string value, int start) => Found(text.IndexOf(value, start), text, start, text.Length, SearchingForText);

    public static int IndexOfAny(string text, char[] values) => IndexOfAny(text, values, 0);

    public static int IndexOfAny(string text, char[] values, int start) => Found(text.IndexOfAny(values, start), text, start, text.Length, Searching + (4 * values.Length));

    public static int LastIndexOf(string text, char value)
    {
        int at = text.LastIndexOf(value);
        return Charge(at, Reaching(text, text.Length) + (Searching * (text.Length - 1 - at)));
    }

    public static bool Contains(string text, string value) => IndexOf(text, value) >= 0;

    public static bool StartsWith(string text, string value) => Charge(text.StartsWith(value), (Counting + Decoding) * text.Length);

    public static bool EndsWith(string text, string value) => Charge(text.EndsWith(value), ((2 * Counting) + Decoding) * text.Length);

    public static string Substring(string text, int start) => Cut(text, text[start..]);

    public static string Substring(string text, int start, int length) => Cut(text, text.Substring(start, length));

    public static string Trim(string text) => Cut(text, text.Trim());

    public static string Trim(string text, char value) => Cut(text, text.Trim(value));

    public static string Trim(string text, char[] values) => Cut(text, text.Trim(values));

    public static string TrimStart(string text, char value) => Cut(text, text.TrimStart(value));

    public static string TrimStart(string text, char[] values) => Cut(text, text.TrimStart(values));

    public static string TrimEnd(string text) => Cut(text, text.TrimEnd());

    public static string TrimEnd(string text, char value) => Cut(text, text.TrimEnd(value));

    public static string TrimEnd(string text, char[] values) => Cut(text, text.TrimEnd(values));

    public static string ToLower(string text) => Charge(text.ToLower(), ChangingCase * text.Length);

    public static string ToUpper(string text) => Charge(text.ToUpper(), ChangingCase * text.Length);

    public static char[] ToCharArray(string text) => Charge(text.ToCharArray(), Decoding * text.Length);

    public static char[] ToCharArray(string text, int start, int length) => Charge(text.ToCharArray(start, length), Decoding * text.Length);

    public static string[] Split(string text, char separator, StringSplitOptions options) => Pieces(text, text.Split(separator, options));

    public static string[] Split(string text, char[] separators) => Pieces(text, text.Split(separators));

    public static string[] Split(string text, char[] separators, int count) => Pieces(text, text.Split(separators, count));

    public static string PadLeft(string text, int width) => Padded(text, text.PadLeft(width));

    public static string PadLeft(string text, int width, char padding) => Padded(text, text.PadLeft(width, padding));

    public static string PadRight(string text, int width) => Padded(text, text.PadRight(width));

    public static string PadRight(string text, int width, char padding) => Padded(text, text.PadRight(width, padding));

    public static string Concat(string first, string second) => Joined(first + second);

    public static string Concat(string first, string second, string third) => Joined(first + second + third);

    public static string Concat(string first, string second, string third, string fourth) => Joined(first + second + third + fourth);

    public static string Concat(string[] parts) => Joined(string.Concat(parts));

    // The desktop's compiler chooses these where the board's passes an array, or makes a string of a character.
    public static string[] Split(string text, ReadOnlySpan<char> separators) => Pieces(text, text.Split(separators));

    public static string Concat(ReadOnlySpan<char> first, ReadOnlySpan<char> second) => Joined(string.Concat(first, second));

    public static string Concat(ReadOnlySpan<char> first, ReadOnlySpan<char> second, ReadOnlySpan<char> third) => Joined(string.Concat(first, second, third));

    public static string Concat(ReadOnlySpan<char> first, ReadOnlySpan<char> second, ReadOnlySpan<char> third, ReadOnlySpan<char> fourth) =>
        Joined(string.Concat(first, second, third, fourth));

    public static string NewString(char[] characters) => NewString(characters, 0, characters.Length);

    public static string NewString(char[] characters, int start, int length) => Charge(new string(characters, start, length), Encoding * length);

    public static string NewString(char character, int count) => Charge(new string(character, count), Encoding * count);

    public static void Copy(Array from, Array to, int length) => Copy(from, 0, to, 0, length);

    public static void Copy(Array from, int fromIndex, Array to, int toIndex, int length)
    {
        InstructionCounter.Add(Copying(from, length));
        Array.Copy(from, fromIndex, to, toIndex, length);
    }

    public static void CopyTo(Array from, Array to, int index) => Copy(from, 0, to, index, from.Length);

    public static void Clear(Array array, int index, int length)
    {
        InstructionCounter.Add(4 * Copying(array, length));
        Array.Clear(array, index, length);
    }

    public static int IndexOf(ArrayList list, object value)
    {
        int at = list.IndexOf(value);
        return Charge(at, EachObjectCompared * (at < 0 ? list.Count : at + 1));
    }

    public static bool Contains(ArrayList list, object value) => IndexOf(list, value) >= 0;

    /// <summary>Called with the length of each new array, which it hands back.</summary>
    public static int NewArray(int length, int eachElement) => Charge(length, length * eachElement);

    private static int Reaching(string text, int index) => (Counting * text.Length) + (Skipping * index);

    private static int Found(int at, string text, int start, int end, int each) => Charge(at, Reaching(text, start) + (each * ((at < 0 ? end : at) - start)));

    private static string Cut(string text, string part) => Charge(part, (Decoding * text.Length) + (Encoding * part.Length));

    private static string[] Pieces(string text, string[] pieces) => Charge(pieces, (Splitting * text.Length) + (EachPiece * pieces.Length));

    private static string Padded(string text, string padded) =>
        Charge(padded, (Counting * text.Length) + (padded.Length > text.Length ? BuildingThePadding + (Encoding * padded.Length) : 0));

    private static string Joined(string text) => Charge(text, Joining * text.Length);

    // Numbers are moved four bytes an instruction.
    private static int Copying(Array array, int length) => array switch
    {
        object[] => EachObjectCopied * length,
        byte[] => length / 4,
        _ => length,
    };

    private static T Charge<T>(T result, int instructions)
    {
        InstructionCounter.Add(instructions);
        return result;
    }
}

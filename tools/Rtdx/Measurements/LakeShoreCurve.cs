using System.Globalization;
using System.Text.RegularExpressions;

namespace Rtdx.Measurements;

/// <summary>A Lake Shore .340 curve: a header that gives the units by a number, and then numbered breakpoints in kelvins.</summary>
internal static partial class LakeShoreCurve
{
    private const int HeaderCharacters = 2000;
    private const string Ohms = "3", LogOhms = "4";

    /// <summary>Null if it is some other file.</summary>
    public static Sheet? Open(UserFile file)
    {
        using StreamReader reader = Files.Decode(file.Bytes);
        char[] start = new char[HeaderCharacters];
        string header = new string(start, 0, reader.ReadBlock(start)).Replace('\r', '\n');
        if (DataFormat().Match(header) is not { Success: true } format || Breakpoints().Match(header) is not { Success: true } count)
        {
            return null;
        }

        return format.Groups[1].Value is Ohms or LogOhms
            ? new Sheet(Rows(file, format.Groups[1].Value == LogOhms, int.Parse(count.Groups[1].Value, CultureInfo.InvariantCulture)), " ")
            : throw RtdxException.BadInput($"its data format is {format.Groups[1].Value}, which is not a resistance: 1 is mV and 2 is V. Only 3 (ohms) and 4 (log ohms) can be read.");
    }

    private static IEnumerable<Row> Rows(UserFile file, bool isLogarithm, int announced)
    {
        yield return new Row(0, ["Resistance (ohm)", "Temperature (K)"]);
        using StreamReader reader = Files.Decode(file.Bytes);
        var numbers = new NumberReader(null, null);
        int found = 0;
        for (int line = 1; reader.ReadLine() is { } text; line++)
        {
            string[] cells = text.Split([' ', '\t', '\u001A'], StringSplitOptions.RemoveEmptyEntries);
            if (cells.Length > 0 && (found > 0 || cells[0].All(char.IsAsciiDigit)))
            {
                found++;
                yield return cells.Select(cell => numbers.Read(cell, line)).ToArray() is [not null, { } units, { } kelvin]
                    ? new Row(line, [isLogarithm ? Math.Pow(10, units) : units, kelvin])
                    : throw RtdxException.BadInput($"line {line}: a breakpoint is three numbers: its own, the units and the temperature.");
            }
        }

        if (found != announced)
        {
            throw RtdxException.BadInput($"its header says {announced} breakpoints, and it has {found}. Was it cut short?");
        }
    }

    [GeneratedRegex(@"^\s*Data Format:\s*([0-9]+)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex DataFormat();

    [GeneratedRegex(@"^\s*Number of Breakpoints:\s*([0-9]{1,7})", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Breakpoints();
}

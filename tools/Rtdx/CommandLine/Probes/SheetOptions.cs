using System.CommandLine;

namespace Rtdx.CommandLine;

/// <summary>The options of every command that reads a spreadsheet.</summary>
internal sealed class SheetOptions(RtdxCommand command)
{
    private readonly Option<string> _sheet = command.Word("--sheet", "NAME", "The workbook's sheet, where several have numbers.");
    private readonly Option<string> _decimal = command.Choice("--decimal", "The decimal mark, where the file leaves it open.", ["point", "comma"]);

    public string? Name(ParseResult parsed) => parsed.GetValue(_sheet);

    public char? DecimalMark(ParseResult parsed) => parsed.GetValue(_decimal) switch
    {
        "point" => '.',
        "comma" => ',',
        _ => null,
    };
}

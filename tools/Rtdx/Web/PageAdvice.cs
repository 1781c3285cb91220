using System.Text.RegularExpressions;

namespace Rtdx.Web;

/// <summary>Puts advice that was written for the command line into the names of the page's own controls.</summary>
internal static partial class PageAdvice
{
    private const string Roles = "the roles of the columns";

    // Whole pieces of advice, of which the page does something else than to fill in one field.
    private static readonly (Regex Advice, string OnThePage)[] Sentences =
    [
        Rule(@"Name (them|the time's and the value's) in a heading, or with --columns, as in --columns 1,2\.", "Choose each column's role."),
        Rule(@"Name the column of times with --columns\.", "Give another column the role Time."),
        Rule(@"--columns changes (that|them)", "choose other roles to change $1"),
        Rule(@"sensor=ohms has no curve for them\. Set another sensor, or choose a column of ohms with --columns\.",
            "the transmitter is set to measure resistance. Choose another sensor type in Settings, or give a column of ohms the role Value."),
        Rule(@" for --tag to choose from\. A column of values is chosen with --columns\.", ". Give the column to replay the role Value."),
        Rule(@"--columns needs probes that are", "the probes must be"),
        Rule(@"--columns needs", Roles + " need"),
        Rule(@"as with --from 0d --to 7d", "as with From 0d and To 7d"),
        Rule(@"left out by --rows", "left out, as you said"),
        Rule(@"Say which marks decimals with --decimal point or --decimal comma\.", "Choose the “Decimal mark”."),
        Rule(@"choose one of its sheets with --sheet", "type one of its sheets under “Sheet”"),
        Rule(@"name the reference probe's curve with --reference\.", "add a column with the reference's temperatures."),
        Rule(@"--model its90 needs --subrange\.", "ITS-90 needs its “Sub-ranges”."),
        Rule(@"--subrange and --rtpw go with --model its90, and --order with --model poly\.", "choose the model again: one of its fields does not suit it."),
        Rule(@"there with --rtpw", "under “Ω at 0.01 °C”"),
        Rule(@"Give an lrv and a urv within that, or ask for extrapolation with --extrapolate\.", "Give a lower and an upper range value within that, or tick “Extrapolate”."),
        Rule(@"To (judge a transmitter's output|test it against a class), use rtdx (calibrate --readings|verify)\.", "Choose a column of ohms, or another file."),
        Rule(@"and needs --basic", "so tick “Electronic RTD simulator” and resume"),
        Rule(@"Finish the as-left test, or undo it with set .*\.$", "Resume the calibration, and finish its as-left test or press “Undo the trims”."),
        Rule(@"with output=\S+ a reading is not that of one input\. Set output=sensor1 and then sensor2, and calibrate each\.",
            "the output is made from both sensors. In Settings, set “Output follows” to sensor 1 and then to sensor 2, and calibrate each."),
        Rule(@"by a PIN: unlock it, which", "by a PIN: unlock it under Service, which"),
        Rule(@"No trim would mend that", "No trim would correct that"),
        Rule(@"check with rtdx get or rtdx status before", "look at the settings and the status before"),
        Rule(@"Check the loop and that protocol=hart, or look for it with rtdx scan\.", "Check the wiring, the polling address, and that the transmitter's “Field protocol” is set to HART."),
        Rule(@"over HART: use --port\.", "over HART: connect by the cable."),
    ];

    private static readonly Dictionary<string, string> Fields = new()
    {
        ["from"] = "“From”",
        ["to"] = "“To”",
        ["unit"] = "“Unit of the values”",
        ["time-unit"] = "“Unit of the times”",
        ["date-order"] = "“Order of dates”",
        ["decimal"] = "“Decimal mark”",
        ["resistance-unit"] = "“Unit of the resistances”",
        ["model cvd"] = "the model Callendar-Van Dusen",
        ["model spline"] = "the model Spline",
        ["model steinhart-hart"] = "the model Steinhart-Hart",
        ["model beta"] = "the model Beta",
    };

    public static string Of(string text)
    {
        string reworded = Sentences.Aggregate(text, (sofar, rule) => rule.Advice.Replace(sofar, rule.OnThePage));
        return Flag().Replace(reworded, flag => Fields.GetValueOrDefault(flag.Groups[1].Value, flag.Value));
    }

    private static (Regex, string) Rule(string advice, string onThePage) => (new Regex(advice), onThePage);

    [GeneratedRegex(@"(?<![\w'-])--((model )?[a-z]+(-[a-z]+)*)")]
    private static partial Regex Flag();
}

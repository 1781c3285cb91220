using System.Text.RegularExpressions;
using Rtdx.Procedures;
using Rtdx.Transmitters;

namespace Rtdx.Web;

/// <summary>What the firmware says of its state, as Live, Calibrate and Bench show it. Programs get the firmware's own words beside these.</summary>
internal static partial class PageWords
{
    private const string BlindSpot = "blind-spot";

    public static object Of(Snapshot live) => new
    {
        Causes = live.Causes.Select(cause => new { Title = Conditions(cause.Name), Key = cause.Name.Split(' ')[^1], Advice = Advice(cause.Advice) }),
        Sensor = SettingLabels.Choice("sensor", live.Facts.GetValueOrDefault("sensor", "")),
        LastFailure = Conditions(live.Facts.GetValueOrDefault("last-failure", "none")),
    };

    /// <summary>Names the conditions in a cause, an event or a list, such as "sensor1 lead-open ended".</summary>
    public static string Conditions(string text)
    {
        string Named(string word) => word switch
        {
            "sensor1" or "sensor2" => $"Sensor {word[^1]}:",
            _ => PlainWords.Condition(word),
        };

        // A blind spot can have a condition's name, and is not that condition.
        return text.StartsWith(BlindSpot, StringComparison.Ordinal)
            ? "Blind spot" + (text.EndsWith(" ended", StringComparison.Ordinal) ? " ended" : "")
            : Text.Capital(string.Join(", ", text.Split(',').Select(one => string.Join(' ', one.Split(' ').Select(Named)))));
    }

    /// <summary>A calibration's question, news or problem. It can quote the firmware.</summary>
    public static string OfCalibration(string text)
    {
        string advised = PageAdvice.Of(text)
            .Replace("use unlock pin=...", "unlock it under Service, and resume.", StringComparison.Ordinal)
            .Replace("use unlock hart at the console", "end its lock under Service, and resume.", StringComparison.Ordinal);
        return Advice(QuotedCause().Replace(advised, cause => PlainWords.Condition(cause.Value)));
    }

    private static string Advice(string text) => Input().Replace(PlainWords.Of(text), "sensor $1").Replace("the hookup", "the wiring", StringComparison.Ordinal);

    [GeneratedRegex(@"\bsensor([12])(?![\w-])")]
    private static partial Regex Input();

    [GeneratedRegex("(?<=no valid reading: )[a-z-]+")]
    private static partial Regex QuotedCause();
}

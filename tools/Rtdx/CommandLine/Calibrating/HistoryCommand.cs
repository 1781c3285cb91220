using System.CommandLine;
using Rtdx.Calibrating;
using Rtdx.Procedures;

namespace Rtdx.CommandLine;

internal sealed class HistoryCommand : RtdxCommand
{
    private readonly Argument<string[]> _words;
    private readonly Option<string> _tag;
    private readonly Option<bool> _summary;
    private readonly Option<bool> _csv;
    private readonly Option<bool> _json;

    public HistoryCommand()
        : base(
            "history", "Show how each tag has drifted over its calibrations, and when it would leave tolerance.", "history TT-101", "history records --tag TT-101 --json", "history records --summary --csv")
    {
        _words = Operands("PATH|TAG", "Records or folders of them, and a tag. The default is every tag in this folder.");
        _tag = Word("--tag", "TAG", "Only this tag.");
        _summary = Flag("--summary", "One row for each tag and input, with its last result, drift and due date. The overdue come first.");
        _csv = Flag("--csv", "Print the summary as CSV.");
        _json = JsonFlag();
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(_csv) && parsed.GetValue(_json))
        {
            throw RtdxException.Usage("give only one of --csv and --json.");
        }

        ILookup<bool, string> words = (parsed.GetValue(_words) ?? []).ToLookup(word => Path.Exists(word) || word.EndsWith(".json", StringComparison.OrdinalIgnoreCase));
        string[] tags = [.. words[false], .. parsed.GetValue(_tag) is { } tag ? [tag] : Array.Empty<string>()];
        List<string> warnings = [];

        // Names that differ only in case are one file on Windows. Where they are two, the records tell them apart.
        var found = words[true].DefaultIfEmpty(".").SelectMany(path => RecordFolder.Read(path, warnings.Add))
            .DistinctBy(entry => (Path.GetFullPath(entry.Path).ToUpperInvariant(), Json.Format(entry.Record)))
            .Where(entry => tags.Length == 0 || tags.Contains(entry.Record.Instrument.Tag, StringComparer.OrdinalIgnoreCase)).ToLookup(entry => entry.Record.Stage == Stage.Finished);
        terminal.Error.WriteWarnings(warnings.Concat(found[false].Select(entry => $"{entry.Path} is not finished, and is left out. {entry.Record.UncheckedTrims}".TrimEnd())));
        DriftHistory[] histories = DriftHistory.OfEach(found[true].Select(entry => entry.Record));
        if (histories.Length == 0)
        {
            throw RtdxException.BadInput($"there is no finished calibration record{(tags.Length == 0 ? "" : $" of {Text.Quote(tags[0])}")} in {string.Join(", ", words[true].DefaultIfEmpty("this folder"))}.");
        }

        DueRow[]? rows = parsed.GetValue(_summary) || parsed.GetValue(_csv) ? DueRow.Of(histories, DateOnly.FromDateTime(DateTime.Now)) : null;
        if (parsed.GetValue(_json))
        {
            terminal.Out.WriteLine(Json.Format((object?)rows ?? histories));
        }
        else if (parsed.GetValue(_csv))
        {
            Array.ForEach([DueRow.CsvHeading, .. rows!.Select(row => row.ToCsv())], terminal.Out.WriteLine);
        }
        else if (rows != null)
        {
            terminal.Out.WriteTable(DueRow.TableOf(rows));
        }
        else
        {
            Write(terminal.Out, histories);
        }

        return ExitCode.Success;
    }

    private static void Write(TextWriter output, DriftHistory[] histories)
    {
        foreach ((int index, DriftHistory history) in histories.Index())
        {
            bool hasSecondInput = histories.Any(other => other.Input == 2 && other.Tag.Equals(history.Tag, StringComparison.OrdinalIgnoreCase));
            string name = (history.Tag.Length == 0 ? "No tag" : Text.OneLine(history.Tag)) + (hasSecondInput ? $", sensor{history.Input}" : "");
            output.WriteLine($"{(index == 0 ? "" : "\n")}{name}: worst errors in % of span");
            output.WriteTable(new Table(["Date", "As found", "", "As left", "", "Drift"], [.. history.Entries.Select(Cells)]));
            output.WriteLine(history.Outlook + (history.Due is { } due ? $" It is due on {due:yyyy-MM-dd}." : ""));
        }
    }

    private static string[] Cells(HistoryEntry entry) =>
    [
        $"{entry.Date:yyyy-MM-dd}", Text.Signed(entry.AsFound, 3), CalibrationReport.Word(entry.FoundVerdict), Text.Signed(entry.AsLeft, 3), CalibrationReport.Word(entry.LeftVerdict),
        entry.Drift is { } drift ? Text.Signed(drift, 3) : "-",
    ];
}

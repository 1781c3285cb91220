using System.CommandLine;
using Rtdx.Calibrating;
using Rtdx.Procedures;

namespace Rtdx.CommandLine;

internal sealed class HistoryCommand : RtdxCommand
{
    private readonly Argument<string[]> _words;
    private readonly Option<string> _tag;
    private readonly Option<bool> _json;

    public HistoryCommand()
        : base("history", "Show how each tag has drifted over its calibrations, and when it would leave tolerance.", "history TT-101", "history records --tag TT-101 --json")
    {
        _words = Operands("PATH|TAG", "Records or folders of them, and a tag. The default is every tag in this folder.");
        _tag = Word("--tag", "TAG", "Only this tag.");
        _json = JsonFlag();
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        ILookup<bool, string> words = (parsed.GetValue(_words) ?? []).ToLookup(word => Path.Exists(word) || word.EndsWith(".json", StringComparison.OrdinalIgnoreCase));
        string[] tags = [.. words[false], .. parsed.GetValue(_tag) is { } tag ? [tag] : Array.Empty<string>()];
        List<string> warnings = [];
        var found = words[true].DefaultIfEmpty(".").SelectMany(path => RecordFolder.Read(path, warnings.Add)).DistinctBy(entry => Path.GetFullPath(entry.Path))
            .Where(entry => tags.Length == 0 || tags.Contains(entry.Record.Instrument.Tag, StringComparer.OrdinalIgnoreCase)).ToLookup(entry => entry.Record.Stage == Stage.Finished);
        terminal.Error.WriteWarnings(warnings.Concat(found[false].Select(entry => $"{entry.Path} is not finished, and is left out.")));
        DriftHistory[] histories = [.. found[true].Select(entry => entry.Record).GroupBy(record => record.Instrument.Tag, StringComparer.OrdinalIgnoreCase).Select(DriftHistory.Of)];
        if (histories.Length == 0)
        {
            throw RtdxException.BadInput($"there is no finished calibration record{(tags.Length == 0 ? "" : $" of {Text.Quote(tags[0])}")} in {string.Join(", ", words[true].DefaultIfEmpty("this folder"))}.");
        }

        if (parsed.GetValue(_json))
        {
            terminal.Out.WriteLine(Json.Format(histories));
            return ExitCode.Success;
        }

        foreach ((int index, DriftHistory history) in histories.Index())
        {
            terminal.Out.WriteLine($"{(index == 0 ? "" : "\n")}{(history.Tag.Length == 0 ? "No tag" : Text.OneLine(history.Tag))}: worst errors in % of span");
            terminal.Out.WriteTable(new Table(["Date", "As found", "", "As left", "", "Drift"], [.. history.Entries.Select(Cells)]));
            terminal.Out.WriteLine(history.Outlook);
        }

        return ExitCode.Success;
    }

    private static string[] Cells(HistoryEntry entry) =>
    [
        $"{entry.Date:yyyy-MM-dd}", Text.Signed(entry.AsFound, 3), CalibrationReport.Word(entry.FoundPasses), Text.Signed(entry.AsLeft, 3), CalibrationReport.Word(entry.LeftPasses),
        entry.Drift is { } drift ? Text.Signed(drift, 3) : "-",
    ];
}

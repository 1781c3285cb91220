using System.Globalization;

namespace Rtdx.Development;

/// <summary>A campaign's results as Markdown tables.</summary>
internal static class CampaignTable
{
    public static string Quiet(CampaignRow[] rows) => Markdown(
        ["Fault", "Required", "To alarm, median / worst, ms", "Worst excursion, K", "Pulsed: worst, ms", "Result"],
        rows.GroupBy(row => row.Fault).Select(fault => new[]
        {
            fault.Key, fault.First().Requirement.Text, MedianAndWorst(fault), Excursion(fault), Worst(fault.Where(row => row.Pulsed)), Result(fault),
        }));

    public static string Rough(CampaignRow[] rows) => Markdown(
        ["Faults on this signal", "Open or short: median / worst, ms", "Others: worst, ms", "Beyond the signal's own, K", "Pulsed: worst, ms", "Result"],
        rows.GroupBy(row => row.Signal).Select(signal => new[]
        {
            Name(signal.Key),
            MedianAndWorst(signal.Where(row => row.Fault is "open" or "short")),
            Worst(signal.Where(row => !row.Pulsed && row.Requirement.AlarmWithinMs != null)),
            Excursion(signal),
            Worst(signal.Where(row => row.Pulsed && row.Requirement.AlarmWithinMs != null)),
            Result(signal),
        }));

    public static string TwoSensors(CampaignRow[] rows) => Markdown(
        ["A fault in one of two sensors", "Trials", "Alarm currents", "To its being named: worst, ms", "Beyond their difference, K", "Result"],
        rows.GroupBy(row => row.Signal).Select(signal => new[]
        {
            Name(signal.Key), $"{Outcomes(signal).Count()}", $"{Outcomes(signal).Count(outcome => outcome.Tripped)}", Worst(signal), Excursion(signal), Result(signal),
        }));

    public static string Leads(LeadOutcome[] outcomes) => Markdown(
        ["Leads on this signal", "Named in 2 minutes", "After, worst, s", "Listed by then", "Worst error, share of the tolerance", "Result"],
        outcomes.GroupBy(outcome => outcome.Trial.Signal).Select(signal => new[]
        {
            Name(signal.Key),
            $"{signal.Count(outcome => outcome.NamedSeconds != null)} of {signal.Count()}",
            $"{signal.Max(outcome => outcome.NamedSeconds)}",
            $"{signal.Count(outcome => outcome.WasListed)}",
            signal.Max(outcome => outcome.WorstError).ToString("F1", CultureInfo.InvariantCulture),
            Result(signal.Count(outcome => outcome.Breach != null)),
        }));

    public static string Chatter(CampaignRow[] rows) => Markdown(
        ["Chatter", "Signal", "To alarm, median / worst, ms", "Pulsed: worst, ms", "Trials with a wrong value first", "Longest recovery, ms", "Result"],
        rows.GroupBy(row => (row.Fault, row.Signal)).Select(kind => new[]
        {
            kind.Key.Fault,
            Name(kind.Key.Signal),
            MedianAndWorst(kind),
            Worst(kind.Where(row => row.Pulsed)),
            $"{Outcomes(kind).Count(outcome => outcome.WrongMs > 0)} of {Outcomes(kind).Count()}",
            $"{Outcomes(kind).Max(outcome => outcome.RecoveryMs)}",
            Result(kind),
        }));

    public static string Healthy(HealthyOutcome[] outcomes) => Markdown(
        ["Healthy signal", "Hours", "Trips", "Worst lag, ms", "New values a second", "Result"],
        outcomes.GroupBy(outcome => Name(outcome.Trial.Signal) + (outcome.Trial.Duplex is { } two ? $", {two.Output} of two" : "")).Select(signal =>
        {
            HealthyOutcome[] continuous = [.. signal.Where(outcome => !outcome.Trial.Pulsed)];
            return new[]
            {
                signal.Key,
                $"{Math.Round(signal.Sum(outcome => outcome.Trial.Seconds / 3600.0))}",
                $"{signal.Sum(outcome => outcome.Trips)}",
                $"{continuous.Max(outcome => outcome.WorstLagMs)}",
                $"{continuous.Sum(outcome => (long)outcome.Updates) / continuous.Sum(outcome => outcome.Trial.Seconds)}",
                Result(signal.Count(outcome => outcome.Breach != null)),
            };
        }));

    /// <summary>Takes the quiet rows of each build, and shows continuous excitation. Faults that every build catches at once share one row.</summary>
    public static string Builds(Build[] builds, CampaignRow[][] rows)
    {
        var cases = rows.SelectMany(ofBuild => ofBuild.Where(row => !row.Pulsed).SelectMany(row => row.Outcomes.Select(outcome => (row.Requirement, Outcome: outcome, outcome.Trial)))).ToArray();
        var special = cases.Where(one => one.Requirement.Judge(one.Outcome) != null).Select(one => (one.Trial.Fault, one.Trial.Wires)).ToHashSet();
        return Markdown(
            ["Fault", .. builds.Select(build => build.Name)],
            cases.GroupBy(one => special.Contains((one.Trial.Fault, one.Trial.Wires)) ? $"{one.Trial.Fault}, {one.Trial.Wires} wires" : "every other")
                .OrderBy(fault => fault.Key, StringComparer.Ordinal)
                .Select(fault => builds.Select(build => Sight([.. fault.Where(one => one.Trial.Build == build).Select(one => (one.Requirement, one.Outcome))])).Prepend(fault.Key).ToArray()));
    }

    private static string Sight((Requirement Requirement, TrialOutcome Outcome)[] cases) =>
        cases.All(one => one.Requirement.Judge(one.Outcome) == null) ? "caught"
        : cases.Any(one => one.Outcome.AlarmMs == null || one.Outcome.LeftAlarm) ? "**missed**"
        : FormattableString.Invariant($"late: {cases.Max(one => one.Outcome.AlarmMs) / 1000.0:F1} s, {cases.Max(one => one.Outcome.ExcursionKelvin):F0} K wrong");

    private static string Markdown(string[] headings, IEnumerable<string[]> rows) =>
        $"| {string.Join(" | ", headings)} |\n|{string.Concat(headings.Select(_ => "---|"))}\n{string.Concat(rows.Select(row => $"| {string.Join(" | ", row)} |\n"))}";

    private static string Name(Roughness signal) => signal.ToString().ToLowerInvariant();

    private static IEnumerable<TrialOutcome> Outcomes(IEnumerable<CampaignRow> rows) => rows.SelectMany(row => row.Outcomes);

    private static string MedianAndWorst(IEnumerable<CampaignRow> rows) =>
        rows.Where(row => !row.Pulsed).SelectMany(row => row.AlarmTimesMs).Order().ToArray() is [.., int worst] times ? $"{times[times.Length / 2]} / {worst}" : "-";

    private static string Worst(IEnumerable<CampaignRow> rows) => Outcomes(rows).Max(outcome => outcome.AlarmMs) is { } worst ? $"{worst}" : "-";

    private static string Excursion(IEnumerable<CampaignRow> rows) => Outcomes(rows).Max(outcome => outcome.WrongMs) is > 0 and var wrongMs
        ? $"over 1 for {wrongMs} ms"
        : Outcomes(rows).Max(outcome => outcome.ExcursionKelvin).ToString("F2", CultureInfo.InvariantCulture);

    private static string Result(IEnumerable<CampaignRow> rows) => Result(rows.Sum(row => row.Breaches.Count()));

    private static string Result(int breaches) => breaches == 0 ? "pass" : $"FAIL in {breaches}";
}

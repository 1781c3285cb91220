using System.CommandLine;
using Rtdx.Development;
using Rtdx.Development.Timing;

namespace Rtdx.CommandLine;

internal sealed class CampaignCommand : RtdxCommand
{
    private readonly Option<double?> _seed;
    private readonly Option<double?> _hours;
    private readonly Option<string> _without;
    private readonly Option<string> _build;
    private readonly Option<bool> _slow;

    public CampaignCommand()
        : base("campaign", "Inject every fault many times, play rough but healthy signals, judge by the ammeter alone, and print the tables of the docs.", "dev campaign", "dev campaign --without gate")
    {
        _seed = Number("--seed", "Another seed gives other moments, leads and noise.", 0, int.MaxValue, 1, whole: true);
        _hours = Number("--hours", "Simulated hours of the mixed healthy signal, shared among 30 sensors, hookups and excitations.", 0.1, 10_000, 24);
        _without = Choice("--without", "Turn one guard off, to see the campaign fail.", ["gate", "wiringtest", "pullups"]);
        _build = Choice("--build", Build.Help, Build.Names);
        _slow = Flag("--slow", "Run it on the slow processor of dev timing, which takes some minutes.");
    }

    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        (int seed, string without, double hours) = ((int)parsed.GetValue(_seed)!, parsed.GetValue(_without) ?? "none", parsed.GetValue(_hours)!.Value);
        string build = parsed.GetValue(_build) ?? Build.Reference.Name;
        (string tables, string[] breaches) = parsed.GetValue(_slow)
            ? Woven.Run<(string, string[])>(RunCampaign, seed, without, hours, build, true)
            : RunCampaign(seed, without, hours, build, false);
        terminal.Out.Write(tables);
        terminal.Error.WriteWarnings(breaches);
        return breaches.Length > 0 ? ExitCode.Failed : ExitCode.Success;
    }

    private static (string Tables, string[] Breaches) RunCampaign(int seed, string without, double hours, string build, bool slow)
    {
        var campaign = new FaultCampaign(seed, Enum.Parse<Guard>(without, ignoreCase: true), slow ? ProcessorSpeed.Expected : null) { Build = Build.Named(build) };
        CampaignRow[] quiet = campaign.OnQuietSignal(), rough = campaign.OnRoughSignals(), chatter = campaign.WithChatter(), two = campaign.WithTwoSensors();
        CampaignRow[] all = [.. quiet, .. rough, .. chatter, .. two];
        LeadOutcome[] leads = campaign.OnLeads();
        HealthyOutcome[] healthy = campaign.Healthy(hours);
        string[] tripped = [.. healthy.Select(outcome => outcome.Breach).Concat(leads.Select(outcome => outcome.Breach)).OfType<string>()];
        int failed = all.Sum(row => row.Breaches.Count()) + tripped.Length;
        string tables = string.Join(
            '\n',
            CampaignTable.Quiet(quiet),
            CampaignTable.Rough(rough),
            CampaignTable.Chatter(chatter),
            CampaignTable.TwoSensors(two),
            CampaignTable.Leads(leads),
            CampaignTable.Healthy(healthy),
            $"{all.Sum(row => row.Outcomes.Length) + leads.Length + healthy.Length} trials, {failed} failed.\n");
        return (tables, [.. all.SelectMany(row => row.Breaches.Take(1)), .. tripped]);
    }
}

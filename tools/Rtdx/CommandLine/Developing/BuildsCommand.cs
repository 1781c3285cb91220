using System.CommandLine;
using Rtdx.Development;

namespace Rtdx.CommandLine;

internal sealed class BuildsCommand() : RtdxCommand("builds", "Inject every fault into each build, and print the table of docs/faults.md that compares them.", "dev builds")
{
    public override ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        CampaignRow[][] rows = [.. Build.All.Select(build => new FaultCampaign(1) { Build = build }.OnQuietSignal())];
        string[] breaches = [.. rows.SelectMany(ofBuild => ofBuild.SelectMany(row => row.Breaches.Take(1).Select(breach => $"{row.Outcomes[0].Trial.Build.Name}: {breach}")))];
        terminal.Out.Write(CampaignTable.Builds(Build.All, rows));
        terminal.Error.WriteWarnings(breaches);
        return breaches.Length > 0 ? ExitCode.Failed : ExitCode.Success;
    }
}

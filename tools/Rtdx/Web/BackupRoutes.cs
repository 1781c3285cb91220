using Rtdx.Certificates;
using Rtdx.Links;
using Rtdx.Procedures;
using Rtdx.Procedures.Configuring;
using Rtdx.Transmitters;

namespace Rtdx.Web;

/// <summary>The settings as a whole: a backup, a restore, a comparison and the report.</summary>
internal static class BackupRoutes
{
    public static void AddTo(Routes routes, Station station)
    {
        routes.Get("backup", _ =>
        {
            Backup backup = station.Read(TakeBackup);
            return Reply.Download($"{backup.Value("tag")} backup", "json", Json.Format(backup) + "\n");
        });
        routes.Post("restore/review", request => station.Review(request.Review("restore"), holdsSettings: true, transmitter => Plan(request, transmitter).Review));
        routes.Post("restore/apply", request => Attempts.Run(request, attempt => station.Change(request.Review("restore"), transmitter =>
        {
            (Restore restore, Draft draft, ChangeReview review) = Plan(request, transmitter);
            attempt.Expect(transmitter, draft.Before, draft.After);
            restore.Change.Apply(transmitter);
            return review;
        })));
        routes.Post("compare", request =>
        {
            Backup backup = Backup.Load(request.File);
            return station.Read(transmitter => Compare(transmitter, backup));
        });
        routes.Get("report", _ => Report(station));
    }

    // A transmitter that has lost its settings lists the factory's, which must not pass for its own.
    private static OrderedDictionary<string, string> DemandSettings(TransmitterClient transmitter, string job)
    {
        OrderedDictionary<string, string> status = transmitter.AskForPairs("status");
        return Obstacles.LostSettings(status) is { } loss
            ? throw new RtdxException(ExitCode.Refused, $"the transmitter has no settings to {job}. {Refusals.Explain(loss, new SettingValues([])).Text}")
            : status;
    }

    private static Backup TakeBackup(TransmitterClient transmitter)
    {
        DemandSettings(transmitter, "back up");
        return Backup.Take(transmitter);
    }

    private static Comparison Compare(TransmitterClient transmitter, Backup backup)
    {
        DemandSettings(transmitter, "compare");
        return Comparison.Of(transmitter.AskForSettings(), backup);
    }

    private static (Restore Restore, Draft Draft, ChangeReview Review) Plan(Request request, TransmitterClient transmitter)
    {
        var restore = Restore.Plan(Restore.Open(request.File), transmitter, request["trims"] != null, SettingsRoutes.Also(request));
        var draft = new Draft(restore.Held, restore.Change.Values);
        return (restore, draft, ChangeReview.Of(transmitter, draft, restore.Warnings) with { Differences = restore.Differences });
    }

    // It opens in a tab of its own, where only a page can say what went wrong.
    private static Reply Report(Station station)
    {
        try
        {
            return Reply.Document(station.Read(transmitter => ReadReport(station, transmitter)).Render());
        }
        catch (RtdxException failure)
        {
            string page = $"<!DOCTYPE html><html lang=\"en\"><title>No report</title><p>There is no report: {CertificatePage.Escape(PageAdvice.Of(failure.Message))}</p></html>";
            return Reply.Document(page) with { Status = Microsoft.AspNetCore.Http.StatusCodes.Status503ServiceUnavailable };
        }
    }

    private static ConfigurationReport ReadReport(Station station, TransmitterClient transmitter)
    {
        Binding binding = transmitter.Bind();
        OrderedDictionary<string, string> status = DemandSettings(transmitter, "report");
        var values = new SettingValues(transmitter.AskForSettings());
        binding.Check();
        return new ConfigurationReport(values, status, station.Name, station.Address?.Kind == LinkKind.Hart ? null : station.SaysItIsVirtual(), DateTimeOffset.Now);
    }
}

using OpenRtd.Basics;
using Rtdx.Certificates;
using Rtdx.Curves;
using Rtdx.Fitting;
using Rtdx.Measurements;
using Rtdx.Procedures;
using Rtdx.Procedures.Configuring;
using Rtdx.Transmitters;

namespace Rtdx.Web;

/// <summary>From a spreadsheet to a fit, its certificate and the transmitter.</summary>
internal sealed class FitRoutes
{
    // A sheet's fits are kept for their certificates and uploads, until this many more sheets have come.
    private const int MostSheets = 3;

    private readonly OrderedDictionary<string, Sheet> _sheets = [];

    public static void AddTo(Routes routes, Station station)
    {
        var fits = new FitRoutes();
        routes.Post("fit", fits.Fit);
        routes.Post("fit/sheet", request => ReadingsFile.View(request.File, ReadingOptions.From(request.Said)));
        routes.Get("fit/file", request => Reply.Download($"{fits.Find(request).Fit.Probe} fit", "json", Json.Format(fits.Find(request).Fit) + "\n"));
        routes.Get("fit/certificate", request =>
        {
            (Sheet sheet, SavedFit fit) = fits.Find(request);
            return Reply.Document(CertificatePage.Render(new FitReport(fit, sheet.Unit).ToCertificate(), sheet.Paperwork with { Subject = fit.Probe }, ("Readings", sheet.Name)));
        });
        routes.Post("fit/review", request => station.Review(request.Review("fit"), holdsSettings: true, transmitter => Upload(fits.Find(request).Fit, request, transmitter, null)));
        routes.Post("fit/upload", request => Attempts.Run(request, attempt => station.Change(request.Review("fit"), transmitter => Upload(fits.Find(request).Fit, request, transmitter, attempt))));
    }

    // With no attempt it is only reviewed.
    private static ChangeReview Upload(SavedFit fit, Request request, TransmitterClient transmitter, Attempt? attempt)
    {
        OrderedDictionary<string, string> held = transmitter.AskForSettings();
        Dictionary<string, string> also = SettingsRoutes.Also(request);
        foreach (string end in ((string[])["lrv", "urv"]).Where(name => request[name] != null))
        {
            also.TryAdd(end, request[end]!);
        }

        Upload upload = Procedures.Upload.Plan(fit, [.. also.Select(edit => (edit.Key, edit.Value))], held, request["extrapolate"] != null);
        var draft = new Draft(held, also.Concat(upload.Change.Values).DistinctBy(edit => edit.Key).ToDictionary());
        ChangeReview review = ChangeReview.Of(transmitter, draft, upload.Warnings.Append(upload.Summary));
        if (attempt != null)
        {
            attempt.Expect(transmitter, draft.Before, draft.After);
            Draft.ChangeOf(draft.Edits).Apply(transmitter);
        }

        return review;
    }

    private object Fit(Request request)
    {
        var fitting = new ProbeFitting(request["model"] is { } model ? FitCurves.ModelNamed(model) : null, request["subrange"], request.Number("rtpw"), (int?)request.Number("order"))
        {
            Components = [.. (request["uncertainty"] ?? "").Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(UncertaintyBudget.Parse)],
        };
        ReadingsFile file = ReadingsFile.Read(request.File, ReadingOptions.From(request.Said));
        List<string> notes = [];
        var sheet = new Sheet(
            request.File.Name, file.Unit, request.Paperwork(), [.. file.Probes.Select(probe => fitting.Fit(file, probe, notes.Add) with { Probe = probe.Name ?? request["probe"] })]);
        string id = Guid.NewGuid().ToString("N");
        lock (_sheets)
        {
            _sheets.Add(id, sheet);
            if (_sheets.Count > MostSheets)
            {
                _sheets.RemoveAt(0);
            }
        }

        return sheet.Fits.Select((fit, index) => (Fit: fit, Id: $"{id}-{index}", Report: new FitReport(fit, file.Unit))).Select(one => new
        {
            one.Id,
            one.Fit.Probe,
            Summary = one.Report.Overview.Select(entry => new[] { entry.Label, entry.Text }).Concat(one.Report.Coefficients.Select(pair => new[] { pair.Name, pair.Value })),
            Warnings = notes.Distinct().Concat(one.Fit.Warnings).Select(PageAdvice.Of),
            Plot = one.Report.Plot.ToSvg(),
        }).ToList();
    }

    private (Sheet Sheet, SavedFit Fit) Find(Request request)
    {
        lock (_sheets)
        {
            return request["id"]?.Split('-') is [var id, var number] && _sheets.TryGetValue(id, out Sheet? sheet) && int.TryParse(number, out int index) && sheet.Fits.ElementAtOrDefault(index) is { } fit
                ? (sheet, fit)
                : throw RtdxException.BadInput("that fit is no longer kept. Drop its file in again.");
        }
    }

    private sealed record Sheet(string Name, Unit Unit, Paperwork Paperwork, SavedFit[] Fits);
}

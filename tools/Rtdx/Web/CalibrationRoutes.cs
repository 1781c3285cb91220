using Rtdx.Calibrating;
using Rtdx.Procedures;

namespace Rtdx.Web;

/// <summary>The guided calibration, and the records of earlier ones.</summary>
internal static class CalibrationRoutes
{
    private const int MostListed = 20;

    public static void AddTo(Routes routes, Station station, PaperworkForm paperwork)
    {
        PaperworkForm Typed()
        {
            paperwork.IsNowFor($"{station.Id} {station.Watch.Moves}", isKnownToBeTheSame: station.Calibration is { IsRunning: true });
            return paperwork;
        }

        object Overview() => Describe(station.Calibration, Typed());

        // A record is named by its file in the folder, and by nothing that could lead out of it.
        (CalibrationRecord Record, string Path) Named(Request request)
        {
            string path = Path.Combine(station.RecordFolder, Path.GetFileName(request["record"] ?? ""));
            return (CalibrationRecord.Load(UserFile.Open(path)), path);
        }

        (CalibrationRecord, string) WithNewPath(CalibrationRecord record) => (record, RecordFolder.NewPath(station.RecordFolder, record));
        routes.Get("calibration", _ => Overview());
        routes.Post("calibration/start", request =>
        {
            string[] uncertainties = (request["standards-uncertainty"] ?? "").Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            Tolerances tolerances = Tolerances.Parse(request["tolerance"]).Deciding(uncertainties, request.Number("guard-band"));
            var plan = new CalibrationPlan(tolerances, request.Paperwork(), request["points"], request["one-way"] != null) { Interval = DueInterval.Parse(request["interval"]) };
            PaperworkForm typed = Typed();
            station.Calibrate(transmitter => WithNewPath(plan.For(transmitter)), AttendanceOf(request), request["basic"] != null);

            // Over a modem the start takes many seconds, in which a person goes on typing.
            bool isPerson = request["person"] != null;
            typed.Show(plan.Paperwork, keepsTyped: isPerson);
            AmendIfRunning(isPerson ? station.Calibration : null, typed);
            return Overview();
        });
        routes.Post("calibration/resume", request =>
        {
            (PaperworkForm typed, string? latest) = (Typed(), station.Calibration?.Path);
            station.Calibrate(_ => Named(request), AttendanceOf(request), request["basic"] != null);
            GuidedCalibration run = station.Calibration!;
            typed.Show(run.Record.Paperwork, keepsTyped: run.Path == latest);
            AmendIfRunning(run, typed);
            return Overview();
        });
        routes.Post("calibration/answer", request => station.Calibration?.Take(request.Read<Answer>()) == true
            ? Overview()
            : throw new RtdxException(ExitCode.Refused, "that question has already been answered."));
        routes.Post("calibration/stop", _ =>
        {
            station.Calibration?.Stop();
            return Overview();
        });
        routes.Post("paperwork", request =>
        {
            Typed().Type(request.Read<Dictionary<string, string>>());
            AmendIfRunning(station.Calibration, paperwork);
            return Overview();
        });
        routes.Post("calibration/amend", request =>
        {
            GuidedCalibration run = station.Calibration is { } latest && Path.GetFileName(latest.Path) == request["record"]
                ? latest
                : throw new RtdxException(ExitCode.Refused, "only the latest calibration's paperwork can be changed.");
            run.Amend(Typed().Amend);
            return Overview();
        });
        routes.Get("calibration/certificate", request =>
            Named(request).Record is { Stage: Stage.Finished } record ? Reply.Document(new CalibrationReport(record).Render()) : throw RtdxException.BadInput("that calibration is not finished."));
        routes.Get("calibration/records", _ => Records(station));
    }

    private static Attendance AttendanceOf(Request request) => request["unattended"] != null ? Attendance.Bench : request["person"] != null ? Attendance.Person : Attendance.Program;

    // What is typed after the end may be meant for the next job, so a finished record is changed only when the user says so.
    private static void AmendIfRunning(GuidedCalibration? run, PaperworkForm typed)
    {
        if (run is { IsRunning: true, Record.Stage: not Stage.Finished } && typed.Problem() == null)
        {
            run.Amend(typed.Amend);
        }
    }

    private static string? OnThePage(string? text) => text == null ? null : PageWords.OfCalibration(text);

    private static object Describe(GuidedCalibration? run, PaperworkForm typed)
    {
        var paperwork = new { typed.Fields, Problem = typed.Problem(), IsInRecord = run != null && typed.IsAllIn(run.Record.Paperwork) };
        if (run == null)
        {
            return new { Stage = "none", paperwork };
        }

        (bool isRunning, CalibrationRecord record) = (run.IsRunning, run.Record);
        var report = new CalibrationReport(record);
        Table? TableOf(TestPoint[] points) => points.Length == 0 ? null : report.TableOf(TestResult.Of(points, record.Instrument, record.Tolerances));
        return new
        {
            record.Stage,
            isRunning,
            paperwork,
            Question = run.Question is { } asked ? asked with { Text = PageWords.OfCalibration(asked.Text) } : null,
            Problem = OnThePage(run.Problem),
            News = run.News.Select(PageWords.OfCalibration),
            UncheckedTrims = OnThePage(record.UncheckedTrims),
            Retakes = record.Stage == Stage.AsLeft ? record.AsLeft.Length : record.Adjustments.Length == 0 ? record.AsFound.Length : 0,
            Record = Path.GetFileName(run.Path),
            AsFound = TableOf(record.AsFound),
            AsLeft = TableOf(record.AsLeft),
            Plot = record.AsFound.Length == 0 ? null : report.Plot.ToSvg(),
            Caption = record.AsFound.Length == 0 ? null : report.PlotCaption,
            Summary = record.Stage == Stage.Finished ? report.Summary.Select(entry => new[] { entry.Label, entry.Text }) : null,
        };
    }

    private static object Records(Station station)
    {
        string tag = station.Watch.Look().Tag;
        var records = RecordFolder.Read(station.RecordFolder, _ => { }).Where(entry => entry.Record.Instrument.Tag.Equals(tag, StringComparison.OrdinalIgnoreCase)).ToList();
        DriftHistory[] histories = DriftHistory.OfEach(records.Select(entry => entry.Record).Where(record => record.Stage == Stage.Finished));
        return new
        {
            Folder = Path.GetFullPath(station.RecordFolder),
            Outlook = histories.Length == 0 ? null : string.Join(' ', histories.Select(history => histories.Length == 1 ? history.Outlook : $"Sensor {history.Input}: {history.Outlook}")),
            Records = records.OrderByDescending(entry => entry.Record.Started).Take(MostListed).Select(entry => new
            {
                Name = Path.GetFileName(entry.Path),
                entry.Record.Paperwork.Date,
                Found = entry.Record.Stage == Stage.AsFound ? null : entry.Record.AsFoundResult?.Passes,
                Left = entry.Record.AsLeftResult?.Passes,
                FoundWords = entry.Record.Stage == Stage.AsFound ? "-" : CalibrationReport.Word(entry.Record.AsFoundResult!.Verdict),
                LeftWords = entry.Record.AsLeftResult is { } left ? CalibrationReport.Headline(left).ToLowerInvariant() : null,
                UncheckedTrims = OnThePage(entry.Record.UncheckedTrims),
                entry.Record.Instrument.IsVirtual,
                entry.Record.Input,
            }),
        };
    }
}

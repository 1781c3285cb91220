using OpenRtd.Simulator;
using Rtdx.Logs;
using Rtdx.Procedures;
using Rtdx.Replaying;

namespace Rtdx.Web;

/// <summary>The live value, its trend, and the bench.</summary>
internal static class LiveRoutes
{
    private const int MostTrips = 20;

    public static void AddTo(Routes routes, Station station)
    {
        LiveBench Bench() => station.Bench ?? throw RtdxException.Usage("only the virtual transmitter has a bench.");
        routes.Get("trend", request =>
        {
            long now = LiveWatch.NowMs, from = now - (long)Math.Clamp(1000 * (request.Number("seconds") ?? 0), 10_000, Trend.LongestMs);
            (Sample[] samples, TrendEvent[] events) = station.Watch.Trend.Since(from, now);
            return new { from, now, samples, Events = events.Select(happened => new { happened.Time, happened.Text, Words = PageWords.Conditions(happened.Text) }) };
        });
        routes.Get("trend.csv", _ => Reply.Download($"{station.Watch.Look().Tag} trend", "csv", station.Watch.Trend.ToCsv()));
        routes.Get("bench/faults", _ => LiveBench.Faults);
        routes.Post("bench", request =>
        {
            Bench().Set(request["control"] ?? "", request["value"] ?? "", (int?)request.Number("probe"));
            return Bench().View();
        });
        routes.Post("bench/wire", _ =>
        {
            Bench().Refit();
            return Bench().View();
        });
        routes.Post("bench/sheet", request => LogFile.View(request.File, LogOptions.Of(request.Said)));
        routes.Post("bench/replay", request => Replay(station, Bench(), request));
    }

    /// <summary>All that a page asks for several times a second.</summary>
    public static object Look(Station station)
    {
        (Snapshot? live, string? problem, string tag) = station.Watch.Look();
        return new
        {
            station.Name,
            tag,
            live,
            Words = live == null ? null : PageWords.Of(live),
            Problem = problem == null ? null : PageAdvice.Of(problem),
            IsBusy = problem == LiveWatch.Busy,
            Bench = station.Bench?.View(),
            Connection = ConnectionRoutes.Describe(station),
        };
    }

    // The figures come from a bench of its own, which plays every millisecond. The live one then shows it.
    private static object Replay(Station station, LiveBench bench, Request request)
    {
        ProcessLog log = LogFile.Read(request.File, LogOptions.Of(request.Said));
        var flash = new MemoryStorage();
        Rehearsal.CopyOf(station.Read(transmitter => transmitter.AskForSettings()), flash)?.Dispose();
        ReplayResult result = new Replay(log, new ReplayBench(flash, null)).Run();
        bench.Play(log);
        return new
        {
            result.Trips,
            result.WorstLag,
            result.Duration,
            Lines = ReplayReport.Lines(result),
            result.Rows,
            result.Saturated,
            result.Columns,
            FirstTrips = result.FirstTrips.Take(MostTrips).Select(trip => trip with { Cause = PageWords.Conditions(trip.Cause) }),
            Conditions = result.Conditions.Select(raised => raised with { Name = PageWords.Conditions(raised.Name) }),
            Notes = result.Notes.Select(PageAdvice.Of),
        };
    }
}

using System.Text.Json;
using Rtdx.Procedures;
using Rtdx.Procedures.Configuring;
using Rtdx.Transmitters;

namespace Rtdx.Web;

/// <summary>The settings form, with the set-up and the table editor.</summary>
internal static class SettingsRoutes
{
    private const int MostEdits = 200;
    private const int MostTableRows = 300;

    public static void AddTo(Routes routes, Station station)
    {
        // The page keeps what it read, so a look at the form costs no time on a slow link, and a change by someone else is noticed.
        routes.Get("settings", request => station.Review(request.Review("settings"), holdsSettings: false, transmitter => transmitter.AskForSettings()));
        routes.Post("settings/review", request => SettingsForm.Of(Sent.In(request).ToDraft()));
        routes.Post("settings/apply", request => Apply(station, request, "settings"));

        // The last review before a change reads the transmitter again, and holds the change to it whatever the form reads meanwhile.
        routes.Post("edits/review", request => station.Review(request.Review("edits"), holdsSettings: false, transmitter =>
        {
            Sent sent = Sent.In(request, transmitter.AskForSettings());
            Draft draft = sent.ToDraft();
            return ChangeReview.Of(transmitter, draft) with { Held = sent.Held, Edits = draft.Edits };
        }));
        routes.Post("edits/apply", request => Apply(station, request, "edits"));
        routes.Get("outcome/known", request => new { Outcome = Attempts.Find(request)?.Known });
        routes.Get("outcome", request => new { Outcome = Attempts.Find(request)?.Learn(station) });

        routes.Post("points/paste", request => Paste(request.Read<Pasted>()));
        routes.Post("points/check", request => CurveTable.Check(RowsIn(request), isCubic: request["interpolation"] == "cubic"));
        BackupRoutes.AddTo(routes, station);
        ServiceRoutes.AddTo(routes, station);
    }

    /// <summary>The edits that the user added to a change at its refusal.</summary>
    public static Dictionary<string, string> Also(Request request) => Whole(Json.Parse<Dictionary<string, string>>(request["also"] ?? "{}"));

    /// <summary>Returns the settings of the review, if the transmitter still has them.</summary>
    public static IReadOnlyDictionary<string, string> DemandAsReviewed(Request request, TransmitterClient transmitter)
    {
        OrderedDictionary<string, string> held = Sent.In(request).Held, now = transmitter.AskForSettings();
        return now.Keys.FirstOrDefault(name => !ConsoleValue.AreSame(name, now[name], held.GetValueOrDefault(name, ""))) is { } changed
            ? throw new RtdxException(ExitCode.Refused, $"{changed} was changed from somewhere else meanwhile, so nothing was applied. Review again.")
            : now;
    }

    private static OrderedDictionary<string, string> Apply(Station station, Request request, string review) => Attempts.Run(request, attempt => station.Change(request.Review(review), transmitter =>
    {
        Sent sent = Sent.In(request);
        var draft = new Draft(DemandAsReviewed(request, transmitter), sent.Edits, sent.TypedIn);
        attempt.Expect(transmitter, draft.Before, draft.After);
        Draft.ChangeOf(draft.Edits).Apply(transmitter);
        return transmitter.AskForSettings();
    }));

    private static PastedColumns Paste(Pasted pasted)
    {
        char? decimalMark = pasted.Decimal switch { "point" => '.', "comma" => ',', _ => null };
        PastedColumns columns = TemperatureUnit.Symbols.Contains(pasted.Unit) ? PastedColumns.Read(pasted.Text, TemperatureUnit.Parse(pasted.Unit), decimalMark, pasted.IsSwapped) : throw new JsonException();
        return columns.Rows.Length <= MostTableRows ? columns : throw TooManyRows(columns.Rows.Length);
    }

    private static TableRow[] RowsIn(Request request)
    {
        TableRow[] rows = request.Read<TableRow[]>();
        return rows.Length > MostTableRows ? throw TooManyRows(rows.Length) : rows.Any(row => row == null) ? throw new JsonException() : rows;
    }

    private static RtdxException TooManyRows(int count) => RtdxException.BadInput($"that is {count} rows, and a table holds at most {OpenRtd.Sensors.TableCurve.MaxPoints}.");

    private static T Whole<T>(T values)
        where T : IReadOnlyDictionary<string, string> => values.Count <= MostEdits && values.All(pair => pair.Value != null) ? values : throw new JsonException();

    private sealed record Pasted(string Text, string Unit = "C", string? Decimal = null, bool IsSwapped = false);

    private sealed record Sent(OrderedDictionary<string, string> Held, Dictionary<string, string> Edits, Dictionary<string, string>? TypedIn = null)
    {
        /// <param name="request">Its body is one of these.</param>
        /// <param name="held">Takes the place of what the page holds.</param>
        public static Sent In(Request request, OrderedDictionary<string, string>? held = null)
        {
            Sent sent = request.Read<Sent>();
            return new Sent(held ?? Whole(sent.Held), Whole(sent.Edits), Whole(sent.TypedIn ?? []));
        }

        public Draft ToDraft() => new(Held, Edits, TypedIn);
    }
}

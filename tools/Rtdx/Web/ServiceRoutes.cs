using Rtdx.Procedures;
using Rtdx.Procedures.Configuring;
using Rtdx.Transmitters;

namespace Rtdx.Web;

/// <summary>The tests, the event log, the trims, the PIN and the factory reset.</summary>
internal static class ServiceRoutes
{
    public static void AddTo(Routes routes, Station station)
    {
        var protection = new Protection();
        routes.Get("protection", _ => station.Read(protection.Look));
        routes.Post("pin/review", request => station.Review(request.Review("pin"), holdsSettings: false, ReviewAnAction));
        routes.Post("pin", request => Attempts.Run(request, attempt =>
        {
            Pin pin = request.Read<Pin>();
            List<string> Change(TransmitterClient transmitter) => protection.Change(transmitter, pin.Action, pin.Digits, attempt);

            // A calibration may need the transmitter unlocked, and that needs no review.
            return pin.IsReviewed ? station.Change(request.Review("pin"), Change) : station.Watch.Change(null, Change);
        }));

        routes.Get("log", _ => station.Read(EventList.Read));
        routes.Get("trims", _ => station.Read(transmitter => Trim.InForce(new SettingValues(transmitter.AskForPairs("get trims")))));
        routes.Post("selftest", _ => station.Change(null, SelfTestPart.Run).Select(Describe).ToList());
        routes.Post("loop-test/review", request => station.Review(request.Review("loop-test"), holdsSettings: false, _ => true));
        routes.Post("loop-test/plan", request => station.Review(request.Review("loop-test"), holdsSettings: false, ReviewLoopTest));
        routes.Post("loop-test", request => Attempts.Run(request, attempt => TestLoop(station, request, attempt)));

        routes.Post("finding/review", request => station.Review(request.Review("finding"), holdsSettings: false, ReviewAnAction));
        routes.Post("finding/end", request => Attempts.Run(request, attempt => station.Change(request.Review("finding"), transmitter => EndFinding(request, transmitter, attempt))));
        routes.Post("reset/review", request => station.Review(request.Review("reset"), holdsSettings: false, FactoryReset.Review));
        routes.Post("reset/apply", request => Attempts.Run(request, attempt => station.Change(request.Review("reset"), transmitter =>
        {
            FactoryReset.Make(transmitter, SettingsRoutes.DemandAsReviewed(request, transmitter), attempt);
            protection.NoteNoPin(transmitter);
            return true;
        })));
    }

    private static ChangeReview ReviewAnAction(TransmitterClient transmitter) => ChangeReview.OfAnAction(Obstacles.Protection(transmitter.AskForPairs("status")));

    private static ChangeReview ReviewLoopTest(TransmitterClient transmitter) =>
        transmitter.AskForPairs("get loop-mode")["loop-mode"] == "multidrop" ? ChangeReview.OfAnAction("there is no loop test in multidrop") : ReviewAnAction(transmitter);

    private static List<string> EndFinding(Request request, TransmitterClient transmitter, Attempt attempt)
    {
        (string command, string[] causes) = request["finding"] switch
        {
            "leads" => ("reset leads", (string[])["cause=lead-changed"]),
            "drift" => ("reset drift", ["cause=drift", "cause=sensors-disagree"]),
            _ => throw RtdxException.Usage("the finding must be leads or drift."),
        };
        attempt.Expect(transmitter, again => Outcome.Of(!again.Ask("status").Exists(line => causes.Contains(line.Split(':')[0]))));
        return transmitter.Ask(command);
    }

    private static bool TestLoop(Station station, Request request, Attempt attempt)
    {
        double? milliamps = request.Number("milliamps");
        return station.Change(milliamps == null ? null : request.Review("loop-test"), transmitter =>
        {
            attempt.Expect(transmitter, again => (again.IsTestingLoop(), milliamps) switch
            {
                (true, null) => new Outcome(Fate.DidNotGoIn, "The link is back, and the loop test is still running."),
                (true, _) => new Outcome(Fate.WentIn, "The link is back, and a loop test is running. It ends by itself within a minute."),
                (false, _) => new Outcome(milliamps == null ? Fate.WentIn : Fate.DidNotGoIn, "The link is back, and no loop test is running."),
            });
            station.Watch.TestLoop(transmitter, milliamps);
            return true;
        });
    }

    private static object Describe(SelfTestPart part)
    {
        const string SecondInput = "sensor2-";
        string label = part.Name.Replace(SecondInput, "", StringComparison.Ordinal) switch
        {
            "converter" => "Input converter",
            "drdy" => "Converter's ready line",
            "hookup" => "Sensor wiring",
            "dac" => "Loop DAC",
            "loop" => "Current loop",
            "flash" => "Settings memory",
            var other => other,
        };
        string input = part.Name.StartsWith(SecondInput, StringComparison.Ordinal) ? ", input 2" : "";
        return new { part.Name, part.Result, part.Advice, Label = label + input, PlainAdvice = part.Advice == null ? null : PlainWords.Of(part.Advice) };
    }

    private sealed record Pin(string Action, string Digits = "", bool IsReviewed = false);
}

using System.Text.Json;
using OpenRtd.Tests;
using Rtdx.Procedures.Configuring;
using Rtdx.Transmitters;

namespace Desktop.Tests;

/// <summary>The requests behind Settings and Service, with no browser. The second board differs from the first only in its uptime.</summary>
[TestClass]
public sealed class ServiceRouteTests : IDisposable
{
    private readonly MovableCable _cable;
    private readonly CuttableCable _link;
    private readonly ServedStation _served;

    public ServiceRouteTests()
    {
        _cable = new MovableCable(MovableCable.Board(2), MovableCable.Board(9));
        _link = new CuttableCable(_cable);
        _served = new ServedStation(open: () => _link);
    }

    public void Dispose()
    {
        _served.Dispose();
        _link.Dispose();
        _cable.Dispose();
    }

    [TestMethod]
    [DataRow("edits", "set", true)]
    [DataRow("edits", "set", false)]
    [DataRow("restore", "set", true)]
    [DataRow("reset", "reset", true)]
    [DataRow("reset", "reset", false)]
    [DataRow("pin", "lock", true)]
    [DataRow("pin", "lock", false)]
    [DataRow("loop-test", "test", true)]
    public void AfterALostLinkTheOutcomeIsUnknownUntilTheSameTransmitterAnswers(string kind, string verb, bool arrives)
    {
        (string path, object body) = Reviewed(kind);
        string attempt = $"attempt={Guid.NewGuid()}";
        string Fate() => _served.Ok($"api/outcome?{attempt}").GetProperty("outcome").GetProperty("fate").GetString();
        _link.CutAt(verb, arrives);
        Assert.AreEqual(503, _served.Send($"{path}&{attempt}", body).Status);
        Assert.AreEqual("unknown", Fate());
        _cable.At = 1;
        Assert.AreEqual("unknown", Fate());
        _cable.At = 0;
        Assert.AreEqual(arrives ? "went_in" : "did_not_go_in", Fate());
    }

    [TestMethod]
    public void AChangeIsFoundOnABoardThatRestartedWhileItsCableWasOut()
    {
        _cable.Pass(60);
        (string path, object body) = Reviewed("edits");
        _link.CutAt("set", arrives: true);
        _served.Send($"{path}&attempt=restart", body);
        _served.Station.Read(_ =>
        {
            _cable.At = 0;
            _cable.Pass(5);
            return _cable.Exchange("bench power-cycle");
        });
        _cable.Pass(2);
        Assert.MatchesRegex("the change went in.*restarted", _served.Send("api/outcome?attempt=restart").Body);
    }

    [TestMethod]
    public void AChangeThatFindsNoLinkIsKnownNotToHaveGoneIn()
    {
        (string path, object body) = Reviewed("edits");
        _cable.At = -1;
        _served.Send($"{path}&attempt=no-link", body);
        Assert.Contains("before the change was sent", _served.Send("api/outcome/known?attempt=no-link").Body);
    }

    [TestMethod]
    public void NoChangeIsMadeByAGetOrOnAnotherTransmitterThanThatOfItsReview()
    {
        (string Path, object Body)[] changes = [.. ((string[])["edits", "restore", "reset", "pin", "loop-test", "finding"]).Select(Reviewed)];
        Array.ForEach(changes, change => Assert.AreEqual(404, _served.Send(change.Path).Status, change.Path));
        _cable.At = 1;
        _served.Ok("api/settings");
        Array.ForEach(changes, change => Assert.Contains("Nothing was written", _served.Send(change.Path, change.Body).Body, change.Path));
        Assert.IsEmpty(_cable.Writes);
        Assert.AreEqual("tag=TT-1", _served.Ask("get tag"));
    }

    [TestMethod]
    public void AUnitThatAnotherPortChangedIsAllowedForAtTheReviewAndRefusesAnOlderOne()
    {
        var typed = new { held = new { }, edits = new { lrv = "-50" }, typed_in = new { lrv = "C" } };
        JsonElement older = _served.Ok("api/edits/review", typed);
        _served.Ask("set unit=F");
        Assert.AreEqual(409, _served.Send("api/edits/apply", older).Status);
        _served.Ok("api/edits/apply", _served.Ok("api/edits/review", typed));
        Assert.AreEqual("lrv=-58", _served.Ask("get lrv"));
    }

    [TestMethod]
    public void ARestoreUndoesTheTrimThatStandsInItsWayInTheSameStep()
    {
        string backup = _served.Send("api/backup").Body;
        _served.Ask("set sensor=ni100 sensor-offset=0.2");
        JsonElement remedy = _served.Ok("api/restore/review", backup).GetProperty("advice").GetProperty("remedies")[0];
        _cable.Writes.Clear();
        _served.Ok($"api/restore/apply?also={Uri.EscapeDataString(remedy.GetProperty("edits").GetRawText())}", backup);
        Assert.AreEqual(("sensor=pt100\nsensor-offset=0", 1), (_served.Ask("get sensor sensor-offset"), _cable.Writes.Count));
    }

    [TestMethod]
    public void AFactoryResetListsWhatGoesKeepsWhatItSaysAndNeedsItsReview()
    {
        Assert.AreEqual(409, _served.Send("api/reset/apply", new { held = new { }, edits = new { } }).Status);
        _served.Ask("set sensor=pt1000 rref=4300 loop-4=0.01 sensor-offset=0.2 links=fixed");
        JsonElement review = _served.Ok("api/reset/review", "");
        Assert.AreEqual("tag sensor rref r0 sensor-offset", string.Join(' ', review.GetProperty("rows").EnumerateArray().Select(row => row.GetProperty("name"))));
        Assert.Contains("If the board has one of 4300 Ω", review.GetProperty("warnings").GetRawText());
        _served.Ok("api/reset/apply", new { held = review.GetProperty("held"), edits = new { } });
        Assert.AreEqual("rref=430\nloop-4=0.01\nsensor-offset=0\nlinks=fixed", _served.Ask("get rref loop-4 sensor-offset links"));
    }

    [TestMethod]
    public void AnUnlockedTransmitterIsNeverSaidToHaveNoPin()
    {
        string Headline() => _served.Ok("api/protection").GetProperty("headline").GetString();
        _served.Ask("lock pin=4711");
        _served.Ask("unlock pin=4711");
        Assert.AreEqual("Not locked", Headline());
        _served.Ok("api/pin", new { action = "lock" });
        Assert.AreEqual("Locked by a PIN", Headline());
        _served.Ok("api/pin", new { action = "unlock", digits = "4711" });
        Assert.AreEqual("PIN set, unlocked for now", Headline());
        _served.Ok("api/pin", new { action = "remove" });
        Assert.AreEqual("No PIN is set", Headline());
        _cable.At = 1;
        Assert.AreEqual("Not locked", Headline());
    }

    [TestMethod]
    public void AComparisonListsWhatDiffersButForItsUnitAndWritesNothing()
    {
        string backup = _served.Send("api/backup").Body;
        Assert.Contains("\"settings\":[],\"board\":[]", _served.Send("api/compare", backup).Body);
        _served.Ask("set unit=F urv=300 loop-4=0.01");
        _cable.Writes.Clear();
        JsonElement comparison = _served.Ok("api/compare", backup);
        string Rows(string part) => string.Join("; ", comparison.GetProperty(part).EnumerateArray().Select(row => $"{row.GetProperty("from")} > {row.GetProperty("to")}"));
        Assert.AreEqual(("°F > °C; 300 °F > 100 °C", "0.01 mA > 0 mA"), (Rows("settings"), Rows("board")));
        Assert.IsEmpty(_cable.Writes);
    }

    [TestMethod]
    public void TheReportHasLabelsKeysUnitsAndTrimsAndItsTextsStayText()
    {
        _served.Ask($"set sensor=table points=[0:100;100:138.51] loop-20=0.02 {ConsoleValue.Assignment("tag", "\"}</style><script>")}");
        string report = _served.Send("api/report").Body;
        Assert.Contains("<td>Upper range value</td><td>urv</td><td>100 &#176;C</td>", report);
        Assert.Contains("<td>loop-20</td><td>0.02 mA</td>", report);
        Assert.Contains("<td>2</td><td>100</td><td>138.51</td>", report);
        Assert.Contains($"<dt>Firmware</dt><dd>{Rig.Field(MovableCable.Board(0), "status", "firmware")}</dd>", report);
        Assert.Contains("counter(pages)", report);
        Assert.DoesNotMatchRegex("<script|<dd>Virtual</dd>|of a virtual", report);
        using var simulated = new ServedStation();
        Assert.Contains("This is of a virtual transmitter", simulated.Send("api/report").Body);
    }

    [TestMethod]
    public void LostSettingsDoNotPassForTheFactorysAndLeadToTheReset()
    {
        string backup = _served.Send("api/backup").Body;
        var board = MovableCable.Board(1);
        Rig.Ok(board, "set tag=TT-2");
        board.Flash.Damage(0, 100);
        board.Flash.Damage(1, 100);
        Rig.World(board, "power-cycle wait=1");
        using var damaged = new ServedStation(open: () => new Rtdx.Simulation.BenchLink(board));
        Array.ForEach([damaged.Send("api/backup"), damaged.Send("api/compare", backup), damaged.Send("api/report")], reply => Assert.Contains("has no settings to", reply.Body));
        Assert.Contains("factory_reset", damaged.Send("api/protection").Body);
        Assert.Contains("factory_reset", damaged.Send("api/restore/review", backup).Body);
        Assert.Contains("none is kept", damaged.Send("api/reset/review", "").Body);
    }

    [TestMethod]
    public void TheLogIsNewestFirstInPlainWords() => Assert.AreEqual(
        "5 s ago, Ended: Sensor open; 1 h 1 min ago, Began: Sensor open, input 2; At 12 operating hours, Restarted after a firmware error; At 11 operating hours, In an earlier run: Lead open",
        string.Join("; ", EventList.Of(["hours=11 uptime=340 failed=lead-open", "hours=12 uptime=0 restart=crash", "uptime=40 began=sensor-open input=2", "uptime=3695 ended=sensor-open"], 3700)
            .Select(logged => $"{logged.When}, {logged.Text}")));

    [TestMethod]
    public void ABadRequestGetsItsCause()
    {
        (string Path, string Body, string Words)[] requests =
        [
            ("api/edits/review", """{"held": {}, "edits": {"lrv": "1"}, "typed_in": {"lrv": null}}""", "malformed"),
            ("api/points/paste", """{"text": "0 1", "unit": "X"}""", "malformed"),
            ("api/points/check", "[null]", "malformed"),
            ("api/points/check", $"[{string.Join(',', Enumerable.Repeat("""{"celsius": "", "ohms": ""}""", 301))}]", "301 rows"),
            ("api/compare?name=a.json", "[]", "a.json"),
            ("api/finding/end?finding=factory", "", "leads or drift"),
            ("api/restore/review?also=%7B%22lrv%22:%221%20unit=F%22%7D", _served.Send("api/backup").Body, "not one value"),
        ];
        Array.ForEach(requests, request => Assert.MatchesRegex($"^\\(400, .*{request.Words}", $"{_served.Send(request.Path, request.Body)}", request.Path));
    }

    // Reviews a change of this kind, and returns the request that makes it.
    private (string Path, object Body) Reviewed(string kind)
    {
        string backup = _served.Send("api/backup").Body.Replace("\"urv\": 100", "\"urv\": 150", StringComparison.Ordinal);
        JsonElement review = _served.Ok(kind == "loop-test" ? "api/loop-test/plan" : $"api/{kind}/review", kind == "restore" ? backup : new { held = new { }, edits = new { tag = "TT-9", unit = "F" } });
        return kind switch
        {
            "edits" => ("api/edits/apply?", review),
            "restore" => ("api/restore/apply?", backup),
            "reset" => ("api/reset/apply?", new { held = review.GetProperty("held"), edits = new { } }),
            "pin" => ("api/pin?", new { action = "set", digits = "4711", is_reviewed = true }),
            "finding" => ("api/finding/end?finding=leads", ""),
            _ => ("api/loop-test?milliamps=7", ""),
        };
    }
}

using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Text.Json;
using Rtdx;
using Rtdx.Procedures;
using Rtdx.Simulation;
using Rtdx.Transmitters;
using Rtdx.Web;

namespace Desktop.Tests;

/// <summary>The guards of rtdx web, with no browser.</summary>
[TestClass]
public class WebServerTests
{
    private const string FixCurrent = "api/loop-test?milliamps=7";

    [TestMethod]
    public void OnlyThePageItselfWithItsSecretIsServedAndOnlyOnLoopback()
    {
        using var served = new ServedStation();
        var link = new Uri(served.Server.Link);
        Assert.AreEqual(IPAddress.Loopback, IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Single(listener => listener.Port == link.Port).Address);
        string[] noSecret = ["/", "/api/live", "/main.js", $"/{new string('0', 32)}/", link.AbsolutePath[..^2] + "/"];
        Assert.AreEqual("403", string.Join(' ', noSecret.Select(path => served.Send(path).Status).Distinct()));
        (string, string)[] foreign =
        [
            ("Host", "example.com"), ("Host", $"example.com:{link.Port}"), ("Host", $"127.0.0.1.example.com:{link.Port}"), ("Host", "127.0.0.1:1"),
            ("Origin", "http://example.com"), ("Origin", "null"), ("Origin", "http://127.0.0.1:1"),
        ];
        Assert.AreEqual("403", string.Join(' ', foreign.Select(header => served.Send(FixCurrent, "", header).Status).Distinct()));
        Assert.AreEqual(404, served.Send(FixCurrent).Status);
        Assert.DoesNotContain("loop-test", served.Ask("status"));

        Assert.AreEqual(200, served.Send("", null, ("Host", $"localhost:{link.Port}")).Status);
        Assert.AreEqual(200, served.Send(FixCurrent, "", ("Origin", $"http://{link.Authority}")).Status);
        Assert.Contains("current=7.000", served.Ask("read"));
    }

    [TestMethod]
    [DataRow("api/settings/review", "{", 400, "malformed")]
    [DataRow("api/settings/review", """{"held": {}, "edits": {"lrv": null}}""", 400, "malformed")]
    [DataRow("api/pin", """{"action": "set", "digits": "1234\rreset factory"}""", 400, "4 to 8 digits")]
    [DataRow("api/loop-test?milliamps=4%20seconds=3600", "", 400, "needs a number")]
    [DataRow("api/loop-test?milliamps=99", "", 409, "refused")]
    [DataRow("api/bench?control=wait&value=100000", "", 400, "no control")]
    [DataRow("api/bench?control=temp&value=1%20wait=100000", "", 400, "not one value")]
    [DataRow("api/calibration/resume?record=../../etc/passwd", "", 400, "no such file")]
    [DataRow("api/calibration/answer", """{"id": 1}""", 409, "already been answered")]
    [DataRow("api/fit?name=a.csv", "t,R\n0,100\n1,x", 400, "a.csv: line 3")]
    [DataRow("api/fit?columns=probe=9", "t,R\n0,100\n100,138.5", 400, "names none")]
    [DataRow("api/fit/sheet?name=a.csv", "no numbers", 400, "a.csv: it has no rows")]
    [DataRow("api/fit/sheet?resistance-unit=mega", "t,R\n0,100", 400, "must be one of ohm, kohm")]
    [DataRow("api/bench/sheet?name=a.csv", "", 400, "a.csv: it has no rows")]
    [DataRow("api/bench/replay?from=soon", "s,degC\n0,20\n1,20", 400, "as in 90min")]
    [DataRow("api/fit/upload?id=1-0", "", 400, "no longer kept")]
    [DataRow("api/restore/apply", "[]", 400, "rtdx-backup")]
    public void ABadRequestGetsItsCause(string path, string body, int status, string words)
    {
        using var served = new ServedStation();
        (int found, string text) = served.Send(path, body);
        Assert.AreEqual(status, found, text);
        Assert.Contains(words, text);
    }

    [TestMethod]
    public void AnUploadIsRefusedJustPastItsLimit()
    {
        using var served = new ServedStation();
        byte[] Sheet(int length) => System.Text.Encoding.ASCII.GetBytes((File.ReadAllText(Repository.Input("across.csv")) + string.Concat(Enumerable.Repeat($"# {new string('x', 997)}\n", 10_000)))[..length]);
        served.Ok("api/fit", Sheet(WebServer.MaxBodyBytes));
        (int status, string text) = served.Send("api/fit", Sheet(WebServer.MaxBodyBytes + 1), ("Expect", "100-continue"));
        Assert.AreEqual((413, true), (status, text.Contains("10 MB", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void OfTwoTabsThatReviewedTheSameSettingsOnlyOneChangesThem()
    {
        using var served = new ServedStation();
        JsonElement held = served.Ok("api/settings");
        int[] statuses = [.. Enumerable.Range(1, 8).AsParallel().Select(tab => served.Send("api/settings/apply", new { held, edits = new { lrv = $"{tab}", tag = $"{tab}" } }).Status).Order()];
        Assert.AreEqual("200 409 409 409 409 409 409 409", string.Join(' ', statuses));
        Assert.MatchesRegex(@"^lrv=(\d)\ntag=\1$", served.Ask("get lrv tag"));
    }

    [TestMethod]
    public void NothingElseChangesTheTransmitterDuringACalibrationAndAnAnswerCountsOnce()
    {
        using var served = new ServedStation();
        served.Ok("api/calibration/start", "");
        ServedStation.Await(() => served.Station.Calibration.Question != null);
        var answer = new { served.Station.Calibration.Question.Id, ByBench = true };
        Assert.Contains("calibration is under way", served.Send(FixCurrent, "").Body);
        Assert.AreEqual(409, served.Send("api/calibration/start", "").Status);
        Assert.AreEqual((200, 409), (served.Send("api/calibration/answer", answer).Status, served.Send("api/calibration/answer", answer).Status));
        served.Ok("api/calibration/stop", "");
        served.Ok(FixCurrent, "");
    }

    [TestMethod]
    public void ALoopTestEndsWhenNoPageIsLeftButNotOneThatSomebodyElseStarted()
    {
        using var served = new ServedStation(absenceSeconds: 2);
        served.Ok("api/live");
        served.Ok(FixCurrent, "");
        for (var watched = Stopwatch.StartNew(); watched.Elapsed.TotalSeconds < 3; Thread.Sleep(100))
        {
            served.Ok("api/live");
        }

        Assert.Contains("loop-test", served.Ask("status"));
        ServedStation.Await(() => !served.Ask("status").Contains("loop-test", StringComparison.Ordinal));

        served.Station.Bench.Exchange("test current=9");
        Thread.Sleep(1200);
        Assert.Contains("loop-test", served.Ask("status"));
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void TheCommandPrintsItsLinkFirstAndEndsItsLoopTestWhenItIsClosed()
    {
        using var simulator = new RunningSimulator("--hart-ip", "0");
        using Process web = Programs.Start("dotnet", typeof(RtdxException).Assembly.Location, "web", "--no-browser", "--hart-ip", simulator.Address);
        try
        {
            string link = web.StandardOutput.ReadLine();
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            client.PostAsync(link + FixCurrent, null).Result.EnsureSuccessStatusCode();
            Assert.Contains("loop-test", simulator.Type("status"));
            RtdxRun.Of("web", "--no-browser", "--listen", $"{new Uri(link).Port}").AssertFailed(4, "cannot listen on port");

            Programs.Run("kill", $"{web.Id}");
            Assert.IsTrue(web.WaitForExit(Programs.Patience));
            Assert.AreEqual(0, web.ExitCode);
            Assert.DoesNotContain("loop-test", simulator.Type("status"));
        }
        finally
        {
            web.Kill();
        }
    }

    [TestMethod]
    public void WhileTheLinkIsHeldUpTheValueAgesAndThenGoes()
    {
        using var served = new ServedStation();
        JsonElement Live() => served.Ok("api/live").GetProperty("live");
        ServedStation.Await(() => Live().ValueKind == JsonValueKind.Object);
        served.Station.Read(_ =>
        {
            ServedStation.Await(() => Live() is not { ValueKind: JsonValueKind.Object } live || live.GetProperty("age_seconds").GetDouble() > 2);
            ServedStation.Await(() => Live().ValueKind == JsonValueKind.Null);
            return true;
        });
        ServedStation.Await(() => Live().ValueKind == JsonValueKind.Object);
    }

    [TestMethod]
    public void ATrendOfManyDaysStaysBoundedAndKeepsItsSpikeAndItsFailure()
    {
        const long DayMs = 86_400_000, End = 9 * DayMs;
        var trend = new Trend();
        for (long time = 0; time < End; time += 1000)
        {
            trend.Add(new Sample(time, time == 4 * DayMs + 7000 ? null : time == 5 * DayMs + 9000 ? 99 : 20 + (time % 7), [], 8, "good", "C", "=tag"));
            Array.ForEach(time % 60_000 == 0 ? [new TrendEvent(time, "=noisy")] : Array.Empty<TrendEvent>(), trend.Mark);
        }

        (Sample[] samples, TrendEvent[] events) = trend.Since(0, End);
        Assert.IsLessThan(1210, samples.Length);
        Assert.AreEqual((99, 1, 500, 2), (samples.Max(sample => sample.Value), samples.Count(sample => sample.Value == null), events.Length, (int)Math.Round((double)samples[0].Time / DayMs)));
        string csv = trend.ToCsv();
        Assert.IsLessThan(40_000, csv.Count('\n'));
        Assert.MatchesRegex(",\"'=tag\",2.*,\"'=noisy\"\n", csv);
    }

    [TestMethod]
    [DataRow(10_000, "good good")]
    [DataRow(10_001, "good lost good")]
    public void ATrendDrawsNoLineOverATimeInWhichNobodyLooked(long pauseMs, string statuses)
    {
        var trend = new Trend();
        Array.ForEach([0, pauseMs], time => trend.Add(new Sample(time, 20, [], 8, "good", "C"), TimeSpan.FromSeconds(10)));
        Assert.AreEqual(statuses, string.Join(' ', trend.Since(0, pauseMs).Samples.Select(sample => sample.Status)));
    }

    // The terminals are those of the table in docs/wire.md.
    [TestMethod]
    [DataRow(2, "S+ S-")]
    [DataRow(3, "F+ S+ S-")]
    [DataRow(4, "F+ S+ S- F-")]
    public void TheHookupHasItsLeadsOnTheTerminalsThatTheyAreWiredTo(int wires, string terminals) =>
        Assert.AreEqual(terminals, string.Join(' ', Hookup.Of(["status=good"], wires).Single().Leads.Select(lead => lead.Name)));

    [TestMethod]
    [DataRow("fault=force-open", "F+ F-")]
    [DataRow("fault=short", "element S+ S-")]
    [DataRow("lead4=70 wait=100", "F-")]
    [DataRow("lead=5 wait=100", "")]
    public void TheHookupMarksWhereAFaultCanLie(string world, string marked)
    {
        using var transmitter = new TransmitterClient(new BenchLink(new OpenRtd.Simulator.Bench()));
        transmitter.Ask("set wires=4");
        transmitter.Ask($"bench wires=4 wait=1 {world} wait=5");
        Hookup hookup = Hookup.Of(transmitter.Ask("status"), 4).Single();
        Assert.AreEqual(marked, string.Join(' ', hookup.Leads.Prepend(hookup.Element).Where(part => part.State is PartState.Suspect or PartState.High).Select(part => part.Name)));
    }
}

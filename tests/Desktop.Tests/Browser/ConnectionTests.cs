using System.Text.Json;
using Rtdx;
using Rtdx.Links;
using Rtdx.Procedures;
using Rtdx.Transmitters;

namespace Desktop.Tests;

/// <summary>Connecting and changing over in rtdx web, with no browser.</summary>
[TestClass]
public class ConnectionTests
{
    private const string ToVirtual = "api/connect?kind=virtual", FixCurrent = "api/loop-test?milliamps=7";

    [TestMethod]
    public void NothingIsConnectedUntilThePageItselfPostsItsChoice()
    {
        using var served = new ServedStation(connects: false);
        Assert.AreEqual(JsonValueKind.Null, served.Ok("api/live").GetProperty("connection").ValueKind);
        Assert.AreEqual(served.Folder.Root, served.Ok("api/connection").GetProperty("folder").GetString());
        Assert.Contains("no transmitter is connected", served.Send(FixCurrent, "").Body);

        Assert.AreEqual(403, served.Send("/" + ToVirtual, "").Status);
        Assert.AreEqual(403, served.Send(ToVirtual, "", ("Origin", "null")).Status);
        Assert.AreEqual(403, served.Send(ToVirtual, "", ("Host", "127.0.0.1:1")).Status);
        Assert.AreNotEqual(200, served.Send(ToVirtual).Status);
        Assert.IsNull(served.Station);

        served.Ok(ToVirtual, "");
        Assert.AreEqual(404, served.Send("api/disconnect").Status);
        Assert.AreEqual(403, served.Send("api/disconnect", "", ("Origin", "null")).Status);
        served.Ok(FixCurrent, "");
    }

    [TestMethod]
    public void TheChoiceOnThePageDoesNotGoWithAPort()
    {
        using var folder = new TemporaryFolder();
        RtdxRun.Of("web", "--choose", "--no-browser", "--port", folder.PathOf("none")).AssertFailed(2, "--choose leaves the port to the page");
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void AFileIsNoPortWhateverItIsCalled()
    {
        using var served = new ServedStation();
        (Station first, string file) = (served.Station, served.Folder.Write("ttyUSB0", "mine"));
        string link = File.CreateSymbolicLink(served.Folder.PathOf("link"), file).FullName, circle = File.CreateSymbolicLink(served.Folder.PathOf("circle"), "circle").FullName;
        string[] names = [file, link, circle, served.Folder.Root, served.Folder.PathOf("missing"), Path.GetRelativePath(".", file), $"/dev/pts/../..{file}", file + "\0", file + new string('x', 300)];
        foreach (string query in names.SelectMany(name => (string[])["console", "hart"], (name, kind) => $"kind={kind}&target={Uri.EscapeDataString(name)}"))
        {
            Assert.Contains("is not a serial port", served.Send("api/connect?" + query, "").Body, query);
        }

        Assert.AreEqual("mine", File.ReadAllText(file));
        Assert.AreSame(first, served.Station);
    }

    // The check alone, which opens nothing.
    [TestMethod]
    [DataRow("hart-ip", "gateway-3", 0, null)]
    [DataRow("hart-ip", "[::1]:5094", 63, null)]
    [DataRow("hart-ip", "gateway-3", 64, "0 to 63")]
    [DataRow("hart-ip", "gateway-3", -1, "0 to 63")]
    [DataRow("hart-ip", "gateway-3", 1.5, "0 to 63")]
    [DataRow("hart-ip", "gateway-3/path", 0, "name or address")]
    [DataRow("hart-ip", "me@gateway-3", 0, "name or address")]
    [DataRow("hart-ip", "gateway-3:5094\n", 0, "name or address")]
    [DataRow("hart-ip", null, 0, "name or address")]
    [DataRow("console", null, 0, "choose a serial port")]
    [DataRow("file", "a", 0, "virtual, console, hart or hart-ip")]
    public void WhatIsPickedIsChecked(string kind, string target, double address, string refusal)
    {
        if (refusal == null)
        {
            Assert.AreEqual(new LinkAddress(LinkKind.HartIp, target, (int)address), PickedAddress.Of(kind, target, address, isPrimary: false));
        }
        else
        {
            Assert.Contains(refusal, Assert.ThrowsExactly<RtdxException>(() => PickedAddress.Of(kind, target, address, isPrimary: false)).Message);
        }
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void ChangingOverEndsTheLoopTestFreesThePortAndTakesNothingAlong()
    {
        using var cable = new SerialPair();
        using var simulator = new RunningSimulator("--hart-ip", "0", "--console-port", cable.Device);
        string AskFar(string command)
        {
            using var far = new TransmitterClient(new LinkAddress(LinkKind.HartIp, simulator.Address).Open());
            return string.Join('\n', far.Ask(command));
        }

        AskFar("set tag=FAR");
        using var served = new ServedStation(connects: false);
        served.Ok($"api/connect?kind=console&target={cable.Host}", "");
        string old = served.Station.Id;
        ServedStation.Await(() => served.Station.Watch.Look().Live != null);
        Assert.IsTrue(served.Ok("api/live").GetProperty("connection").GetProperty("is_virtual").GetBoolean());
        served.Ok("api/loop-test/review", "");
        served.Ok($"{FixCurrent}&connection={old}", "");
        Assert.Contains("loop-test", AskFar("status"));

        served.Ok(ToVirtual, "");
        Assert.DoesNotContain("loop-test", AskFar("status"));
        Assert.Contains("no longer connected", served.Send($"{FixCurrent}&tab=2&connection={old}", "").Body);
        Assert.AreEqual(409, served.Send($"api/disconnect?connection={old}", "").Status);
        Assert.Contains("reviewed on another connection", served.Send(FixCurrent, "").Body);
        Assert.DoesNotContain("loop-test", served.Ask("status"));
        Assert.DoesNotContain("FAR", served.Send("api/trend.csv").Body);
        served.Ok("api/loop-test/review", "");
        served.Ok(FixCurrent, "");
        using var free = new ConsoleLink(cable.Host);

        // One that does not answer leaves things as they are.
        Station kept = served.Station;
        string silence = JsonElement.Parse(served.Send($"api/connect?kind=hart-ip&target={simulator.Address}&address=9", "").Body).GetProperty("plain").GetString();
        Assert.MatchesRegex("^no answer at polling address 9.*set to HART.$", silence);
        Assert.AreSame(kept, served.Station);

        // The server has four sessions, so those that were left must have been closed.
        for (int visit = 0; visit < 5; visit++)
        {
            served.Ok($"api/connect?kind=hart-ip&target={simulator.Address}", "");
            served.Ok("api/disconnect", "");
        }
    }

    [TestMethod]
    public void ABoardIsReal()
    {
        using var cable = new MovableCable(MovableCable.Board(2));
        using var served = new ServedStation(open: () => cable);
        ServedStation.Await(() => served.Station.Watch.Look().Live != null);
        Assert.IsFalse(served.Ok("api/live").GetProperty("connection").GetProperty("is_virtual").GetBoolean());
    }

    [TestMethod]
    public void ALoopTestThatCouldNotBeEndedIsToldOfAndWhatWasLeftIsNotOpenedAgain()
    {
        using var cable = new MovableCable(MovableCable.Board(2));
        int openings = 0;
        using var served = new ServedStation(open: () => Interlocked.Increment(ref openings) > 0 ? cable : null);
        ServedStation.Await(() => served.Station.Watch.Look().Live != null);
        served.Ok(FixCurrent, "");
        Station left = served.Station;
        cable.At = -1;
        Assert.Contains("TT-1: The link was lost, so its loop test could not be ended", served.Ok("api/disconnect", "").GetProperty("warnings")[0].GetString());

        (cable.At, int before) = (0, openings);
        Assert.ThrowsExactly<RtdxException>(() => left.Read(transmitter => transmitter.Ask("read")));
        Assert.AreEqual(before, openings);
    }

    [TestMethod]
    public void ACalibrationBlocksTheChangeAndTheNextTransmitterGetsOnlyTheTechniciansPaperwork()
    {
        using var served = new ServedStation();
        served.Ask("set tag=KEPT");
        served.Ok("api/calibration/start", "");
        served.Ok("api/paperwork", new { technician = "T", serial = "S1" });
        Assert.Contains("calibration is under way", served.Send(ToVirtual, "").Body);
        Assert.Contains("calibration is under way", served.Send("api/disconnect", "").Body);
        Assert.AreEqual("S1", served.Station.Calibration.Record.Paperwork.Serial);

        served.Ok("api/calibration/stop", "");
        served.Ok(ToVirtual, "");
        JsonElement fields = served.Ok("api/calibration").GetProperty("paperwork").GetProperty("fields");
        Assert.AreEqual(("T", ""), (fields.GetProperty("technician").GetString(), fields.GetProperty("serial").GetString()));
        Assert.AreEqual("tag=KEPT", served.Ask("get tag"));

        served.Ok("api/paperwork", new { remarks = new string('x', 2000) });
        Assert.Contains("up to 2000 characters", served.Send("api/paperwork", new { remarks = new string('x', 2001) }).Body);
        Assert.AreEqual(400, served.Send("api/paperwork", new { colour = "red" }).Status);
    }
}

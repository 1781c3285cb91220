using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Rtdx.Links;
using Rtdx.Transmitters;
using Rtdx.Web;
using static Microsoft.Playwright.Assertions;

namespace Desktop.Tests;

[TestClass]
public sealed class BrowserTests : BrowserTest
{
    [AssemblyCleanup]
    public static Task CloseAfterAllTests() => CloseTheBrowser();

    [TestMethod]
    public async Task LiveShowsTheValueBothSensorsAFaultAndItsTrend()
    {
        await Open("live");
        Served.Ask($"set inputs=2 output=backup {ConsoleValue.Assignment("tag", HostileText)}");
        Served.Ask("bench noise=0 temp=50 probe=2 noise=0 temp=51 wait=9");
        await Sees("#value", "^(49.9|50.0)");
        await Sees("#scale", @"(11\.99|12\.00)\d mA");
        await Sees("#trend", "Sensor 1Sensor 2");
        await Expect(Page.Locator("#tag")).ToHaveTextAsync(HostileText);

        Served.Ask("bench fault=force+open wait=2");
        await Sees("#status", "Maintenance required.*check sensor 1.*Sensor 1: Lead open lead-openNo current flows; check F\\+ and F-");
        await Expect(Page.GetByRole(AriaRole.Img, new() { Name = "Input 1" })).ToHaveAccessibleNameAsync(new Regex(@"F\+ check this; S\+ unknown; S- check this"));
        await Sees("#events", "One sensor failed");
        await IsAccessible();
        IDownload csv = await Page.RunAndWaitForDownloadAsync(() => Page.GetByText("Export CSV").ClickAsync());
        Assert.MatchesRegex(@",5[01]\.\d+,""C"",12\.\d+,""maintenance"",,5[01]\.", await File.ReadAllTextAsync(await csv.PathAsync()));
    }

    [TestMethod]
    public async Task TheTrendKeepsAFailureAndItsValuesThroughAChangeOfUnit()
    {
        await Open("live");
        Served.Ask("set unit=F");
        await Sees("#trend", "°F");
        Served.Ask("bench fault=open wait=2");
        await Sees("#status", "Failure");
        Served.Ask("bench fault=none wait=9");
        await Sees("#status", "Good");
        Served.Ask("set unit=C");
        await Sees("#trend", "°C");
        await Expect(Page.Locator("#trend .gap:not(.lost)")).ToHaveAttributeAsync("d", new Regex("^M"));
        await Expect(Page.Locator("#trend .trace")).ToHaveAttributeAsync("d", new Regex("^M.*M"));

        // 77 °F is drawn as 25 °C, so the scale does not reach for it.
        await Sees("#trend", @"^(2[3-6](\.\d+)?)+\d\d:");
    }

    [TestMethod]
    public async Task AGuidedCalibrationSurvivesAStopAndAReloadAndEndsInACertificate()
    {
        await Open("calibrate");

        // Noise between a reading and the meter's could bring the offer of a loop trim.
        Served.Ask("bench offset=12 noise=0");
        await Page.FillAsync("[name=points]", "2");
        await Page.GetByLabel("Upwards only").CheckAsync();
        await Click("Begin");
        await Sees("#question", @"apply 0 °C \(100.0000 Ω\)");
        await Page.FillAsync("[name=technician]", HostileText);
        await Page.FillAsync("[name=standards]", "Box 17");
        await Sees("#paperwork-problem", "needs its name and then its due date");
        await Page.FillAsync("[name=standards]", "Box 17, due 2200-01-01");
        Served.Ask("bench temp=0.5");
        await Page.GetByLabel("Applied value").FillAsync("0.5");
        await Click("It is applied");
        await Page.GetByLabel("Meter reading").FillAsync("4.145");
        await Page.Keyboard.PressAsync("Enter");
        await Sees("#results", @"0\.5000\.\d+4\.1450");
        await IsAccessible();
        await Page.SetViewportSizeAsync(390, 800);
        Assert.IsLessThanOrEqualTo(390, await Page.Locator("#results td").Last.EvaluateAsync<double>("result => result.getBoundingClientRect().right"));
        await Click("Take it again");
        await Sees("#question", "As found, point 1");
        await Page.GetByLabel("Applied in").SelectOptionAsync("Ω");
        await Expect(Page.GetByLabel("Applied value")).ToHaveValueAsync("100");
        await Page.GetByLabel("Applied value").FillAsync("1");
        await Click("It is applied");
        await Sees("#news", "1 Ω is not near this point");

        // IEC 60751 has 100.39 Ω at 1 °C, to two decimals.
        await Page.GetByLabel("Applied value").FillAsync("100.39");
        await Click("It is applied");
        await Click("No meter");
        await Sees("#results", @"Result0\.99\d");
        await Click("Take it again");
        await Sees("#question", "As found, point 1");
        await Click("Let the bench do it");
        await Sees("#question", "meter");
        await Click("Let the bench do it");
        await Sees("#results", @"Result0\.0000\.\d+4\.0");
        await Click("Stop");
        await Page.ReloadAsync();
        await Expect(Page.Locator("[name=technician]")).ToHaveValueAsync(HostileText);
        await Expect(Page.Locator("[name=points]")).ToHaveValueAsync("2");
        await Page.Locator("#results").GetByText("Resume").ClickAsync();

        foreach (string asked in (string[])["As found, point 2", "meter", "sensor trim", "As left, point 1", "meter", "As left, point 2", "meter"])
        {
            await Sees("#question", asked);
            await Click(asked == "sensor trim" ? "Yes" : "Let the bench do it");
        }

        await Sees("#results", "As foundFAIL.*As leftPASS");
        await Sees("#records", "virtualfailpass");

        // A finished record changes only when the user says so.
        await Page.FillAsync("[name=ambient]", "21 °C, calm");
        await Sees("#results", "differ from those");
        Assert.DoesNotContain("calm", await File.ReadAllTextAsync(Served.Station.Calibration.Path));
        await Click("Update this certificate");
        await Expect(Page.Locator("#results")).Not.ToContainTextAsync("differ from those");
        IPage certificate = await Page.RunAndWaitForPopupAsync(() => Page.Locator("#results").GetByText("Print the certificate").ClickAsync());
        await Expect(certificate.Locator("body")).ToContainTextAsync(new Regex($"{Regex.Escape(HostileText)}.*virtual transmitter.*sensor-offset", RegexOptions.Singleline));
        await Expect(certificate.Locator("body")).ToContainTextAsync(new Regex("(?=.*Box 17)(?=.*21 °C, calm)", RegexOptions.Singleline));
    }

    [TestMethod]
    [DataRow("fit examples/probe.csv --uncertainty reference=0.008 --uncertainty bath=0.005 --probe TT-1", 1, 2)]
    [DataRow("calibrate --readings examples/loop-test.csv tag=TT-1 lrv=0 urv=200 --record FOLDER", 1, 1)]
    [DataRow("calibrate --readings LONG tag=TT-1 lrv=0 urv=200 --record FOLDER", 3, 5)]
    public async Task EveryPrintedPageIsIdentifiedAndTheSignaturesAreWithTheResult(string command, int leastPages, int mostPages)
    {
        Programs.Require("chromium", Chromium, "--version");
        Programs.Require("poppler-utils", "pdftotext", "-v");
        using var folder = new TemporaryFolder();
        string sheet = folder.Write("long.csv", "Applied (°C),Reading (°C)\n" + string.Concat(Enumerable.Range(0, 200).Select(level => $"{level},{level}.1\n")));
        RtdxRun.Of([
            .. command.Split(' ').Select(word => word switch { "FOLDER" => folder.Root, "LONG" => sheet, ['e', 'x', ..] => Repository.PathOf(word), _ => word }),
            "--lab", Repository.PathOf("examples/laboratory.json"), "--standard", "Bath 3, due 2200-01-01", "--number", "C\"7<", "--certificate", folder.PathOf("page.html")]);
        Page = await (await (await Launched.Value).Browser.NewContextAsync()).NewPageAsync();
        await Page.SetContentAsync(await File.ReadAllTextAsync(folder.PathOf("page.html")));
        await Page.PdfAsync(new() { Path = folder.PathOf("page.pdf"), PreferCSSPageSize = true });

        string[] pages = Programs.Run("pdftotext", "-layout", folder.PathOf("page.pdf"), "-").Succeeded().Split('\f')[..^1];
        Assert.IsInRange(leastPages, mostPages, pages.Length);
        foreach ((int index, string page) in pages.Index())
        {
            Assert.MatchesRegex($"Certificate C\"7<, TT-1 +Page {index + 1} of {pages.Length}", page);
            Assert.AreEqual(index == 0, page.Contains("Authorised by", StringComparison.Ordinal));
        }
    }

    [TestMethod]
    public async Task ADroppedSheetIsFittedCertifiedAndUploaded()
    {
        await Open("calibrate");
        await Page.SetInputFilesAsync("#sheet", new FilePayload { Name = HostileText, MimeType = "text/csv", Buffer = await File.ReadAllBytesAsync(Repository.Input("ma.csv")) });
        await Sees("#fit-message", $"{Regex.Escape(HostileText)}: the column .* is in mA");
        await Page.SetInputFilesAsync("#sheet", Served.Folder.Write("big.csv", new string('0', WebServer.MaxBodyBytes + 1)));
        await Sees("#fit-message", "larger than the limit of 10 MB");

        IJSHandle dropped = await Page.EvaluateHandleAsync(
            "text => { const data = new DataTransfer(); data.items.add(new File([text], 'narrow.csv')); return data; }", await File.ReadAllTextAsync(Repository.Input("narrow.csv")));
        await Page.DispatchEventAsync("#drop", "drop", new Dictionary<string, object> { ["dataTransfer"] = dropped });
        await Sees("#fits", "Callendar-Van Dusen.*R0(99.99|100.00)");
        await Expect(Page.Locator("#fits circle")).ToHaveCountAsync(5);
        await IsAccessible();
        IPage certificate = await Page.RunAndWaitForPopupAsync(() => Page.GetByText("Print the certificate").ClickAsync());
        await Expect(certificate.Locator("h1")).ToHaveTextAsync("Calibration certificate");

        await Click("Upload the curve");
        await Sees("#fits", "not to be trusted outside -20 to 60");
        await Page.FillAsync("#fits [name=urv]", "40");
        await Click("Upload the curve");
        await Click("Apply");
        await Sees("#fits", "Uploaded, and read back");
        Assert.AreEqual("sensor=cvd\nurv=40", Served.Ask("get sensor urv"));
    }

    [TestMethod]
    public async Task ASheetIsShownWithItsColumnsRolesAndWhatItLeavesOpenIsAsked()
    {
        await Open("calibrate");
        await Page.SetInputFilesAsync("#sheet", Served.Folder.Write("two.csv", $"Bad A (°C),{HostileText} (°C),R (Ω)\n0.01,1.03,100.03\n100.02,101.05,138.55\n200.01,200.98,175.9"));
        await Sees("#fit-sheet .question", $"not clear which columns.*Reference '{Regex.Escape(HostileText)}");
        await IsAccessible();
        await Click("Reference 'Bad A (°C)', probe 'R (Ω)'");
        await Sees("#fits", "reference: \"Bad A.*R0100\\.02");
        await Expect(Page.GetByLabel("Role of column 3")).ToHaveValueAsync("probe");

        await Page.GetByLabel("Role of column 1").SelectOptionAsync("");
        await Sees("#fit-message", "one column as the reference");
        await Page.GetByLabel("Role of column 2").SelectOptionAsync("reference");
        await Sees("#fits", $"reference: \"{Regex.Escape(HostileText)}.*R099\\.6");
        await Page.SetViewportSizeAsync(390, 800);
        Assert.IsLessThanOrEqualTo(390, await Page.EvaluateAsync<double>("Math.max(...[...document.querySelectorAll('.sheet select')].map(one => one.getBoundingClientRect().right))"));

        // What was said of one file is not held against the next.
        await Page.SetInputFilesAsync("#sheet", Repository.Sheet("calculated-ohms.csv"));
        await Sees("#fits", "probe: \"Actual\"");

        await Page.GetByRole(AriaRole.Link, new() { Name = "Bench" }).ClickAsync();
        await Page.SetInputFilesAsync("#log", Repository.Sheet("toa5.dat"));
        await Click("Replay 'PRT_Avg (Deg C)'");
        await Sees("#replay", "value: \"PRT_Avg");
        await Page.SetInputFilesAsync("#log", Repository.Sheet("two-tags-log.csv"));
        await Click("Replay 'TT2'");
        await Sees("#replay", "Played3 rows");
    }

    [TestMethod]
    public async Task TheAmmeterAnswersTheBenchAlsoByKeyboard()
    {
        await Open("bench");
        await Page.FillAsync("[name=temp]", "75");
        await Sees("#ammeter", @"^(15\.99|16\.00)");
        await Click("Cut F+");
        await Sees("#ammeter", "22.000");
        await IsAccessible();
        await Page.Keyboard.PressAsync("Enter");
        await Sees("#meaning", @"reads 7[45]\.\d °C");

        await Page.SelectOptionAsync("#fault", "force-open");
        await Expect(Page.Locator("#wiring svg")).ToHaveAccessibleNameAsync("Transmitter: element sound; F+ sound; S+ sound; S- cut");
        await Page.SelectOptionAsync("#fault", "loop-open");
        await Sees("#ammeter", "0.000");
        await Click("Clear the fault");
        await Page.FillAsync("[name=noise]", "60");
        await Sees("#bench-status", "Out of specification.*noisy");
        await Page.SetInputFilesAsync("#log", Served.Folder.Write("log.csv", "seconds,degC\n0,75\n1,10\n9,10"));
        await Sees("#replay-message", "No trip");
        await Sees("#ammeter", @"^5\.");
        await Page.SetViewportSizeAsync(390, 800);
        Assert.IsGreaterThan(300, (await Page.Locator("[name=temp]").BoundingBoxAsync()).Width);
    }

    [TestMethod]
    public async Task ALostLinkShowsNoValueAndComesBackByItself()
    {
        string address;
        using (var first = new RunningSimulator("--hart-ip", "0"))
        {
            address = first.Address;
            await Open("live", new LinkAddress(LinkKind.HartIp, address));
            await Sees("#value", "^(49.9|50.0)");
            await Expect(Page.GetByRole(AriaRole.Link, new() { Name = "Bench" })).ToHaveCountAsync(0);
        }

        await Sees("#lost:visible", "No link");
        await Expect(Page.Locator("#value, #glance, #scale text.strong")).ToHaveTextAsync(["No link", "--.--", "Not known"]);
        await IsAccessible();
        using var second = new RunningSimulator("--hart-ip", address);
        await Sees("#events", "Link lost.*Link back");
        await Sees("#glance", "Good");

        // The same when rtdx itself stops answering.
        await Page.RouteAsync("**/api/live*", _ => { });
        await Sees("#lost:visible", "rtdx does not answer");
        await Sees("#value", "--.--");
    }

    [TestMethod]
    public async Task WithoutItsSecretOrFromAnotherPageNothingIsChanged()
    {
        await Open("live");
        IPage other = await Page.Context.NewPageAsync();
        Assert.AreEqual(403, (await other.GotoAsync(new Uri(new Uri(Served.Server.Link), "/").AbsoluteUri)).Status);

        using var elsewhere = new ServedStation();
        await other.RouteAsync(elsewhere.Server.Link, route => route.FulfillAsync(new() { ContentType = "text/html", Body = "<p>Another site" }));
        await other.GotoAsync(elsewhere.Server.Link);
        IResponse response = await other.RunAndWaitForResponseAsync(
            () => other.EvaluateAsync("link => { document.body.innerHTML = `<form method=post action='${link}api/loop-test?milliamps=7'>`; document.forms[0].submit(); }", Served.Server.Link), "**/api/loop-test*");
        Assert.AreEqual(403, response.Status);
        Assert.DoesNotContain("loop-test", Served.Ask("status"));
    }
}

using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Rtdx.Transmitters;
using static Microsoft.Playwright.Assertions;

namespace Desktop.Tests;

[TestClass]
public sealed class ServicePageTests : BrowserTest
{
    [TestMethod]
    public async Task EveryServiceJobCanBeDone()
    {
        await Open("service");
        string backup = await (await Page.RunAndWaitForDownloadAsync(() => Click("Save a backup"))).PathAsync();
        Served.Ask($"set urv=150 loop-4=0.01 {ConsoleValue.Assignment("tag", HostileText)}");
        await Page.SetInputFilesAsync("#compare", backup);
        await Sees("#comparison", $"3 differ.*{Regex.Escape(HostileText)}.*urv150 °C100 °C");
        await Click("Start self-test");
        await Sees("#selftest-parts", "Input converter converterPassed.*flashPassed");
        await IsAccessible();
        IPage report = await Page.RunAndWaitForPopupAsync(() => Page.GetByRole(AriaRole.Link, new() { Name = "Configuration report" }).ClickAsync());
        await Expect(report.Locator("main")).ToContainTextAsync(HostileText);
        await report.CloseAsync();

        await Page.SetInputFilesAsync("#restore", backup);
        await Click("Apply");
        await Sees("#backup-message", "Restored");
        await Click("Undo the loop trim…");
        await Click("Apply");
        await Sees("#trims", "No trim is in force");
        Assert.AreEqual("urv=100\nloop-4=0", Served.Ask("get urv loop-4"));

        // Over a modem, each needless read would hold up the next test for many seconds.
        List<string> reads = [];
        Page.Request += (_, request) => reads.AddRange(Regex.IsMatch(request.Url, @"api/(settings|trims|protection)\b") ? [request.Url] : []);
        await Page.FillAsync("[name=milliamps]", "12,5");
        await Click("Start loop test");
        await Sees("#loop-message", "decimal point");
        await Page.FillAsync("[name=milliamps]", "12.5");
        await Click("Start loop test");
        await Click("Start");
        await Sees("#glance", "12.50 mA.*Function check");
        Assert.IsEmpty(reads);
        await Click("End loop test");
        await Sees("#glance", "Good");
        await Click("Read again");
        await Sees("#event-log", "Ended: Loop test.*Began: Loop test");

        foreach (string again in (string[])["4712", "4711"])
        {
            await Page.FillAsync("[name=digits]", "4711");
            await Page.FillAsync("[name=again]", again);
            await Click("Set PIN");
            await (again == "4711" ? Sees("#review-body", "cannot be recovered") : Sees("#pin-message", "entries differ"));
        }

        await Click("Set the PIN and lock");
        await Sees("#protection", "Locked by a PIN");
        await Page.FillAsync("#service-lock input", "4711");
        await Click("Unlock");
        await Sees("#protection", "PIN set, unlocked");

        await Click("Factory reset…");
        await Sees("#review-body", "It keeps");
        await Page.RunAndWaitForDownloadAsync(() => Click("Save a backup first"));
        await Click("Reset to factory settings");
        await Sees("#protection", "No PIN is set");
        await Expect(Page.Locator("#trims-message")).ToBeEmptyAsync();
    }

    [TestMethod]
    public async Task ALinkThatIsDoingOtherWorkIsNotCalledLost()
    {
        await Open("service");
        using var done = new ManualResetEventSlim();
        Task work = Task.Run(() => Served.Station.Read(_ => done.Wait(Programs.Patience)));
        try
        {
            await Sees("#lost:visible", "^Busy, so no value is shown");
            await Expect(Page.Locator("#glance")).ToHaveTextAsync("Busy");
        }
        finally
        {
            done.Set();
            await work;
        }

        await Sees("#glance", "Good");
    }
}

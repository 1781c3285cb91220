using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Rtdx.Links;
using Rtdx.Transmitters;
using Rtdx.Web;
using static Microsoft.Playwright.Assertions;

namespace Desktop.Tests;

[TestClass]
public sealed class SettingsPageTests : BrowserTest
{
    [TestMethod]
    public async Task SettingsShowWhatAppliesAndAreReviewedAndAppliedAllOrNothing()
    {
        await Open("settings");
        await Page.SelectOptionAsync("#setting-unit", "F");
        await Expect(Page.GetByLabel("urv, °F")).ToHaveValueAsync("212");
        await Expect(Page.Locator("#setting-lead, #setting-baud")).ToHaveCountAsync(0);
        await Page.SelectOptionAsync("#setting-protocol", "modbus");
        await Expect(Page.Locator("#setting-baud")).ToBeVisibleAsync();

        await Page.FillAsync("#setting-damping", "500");
        await Sees("#setting-damping-help", "damping is out of range: use 0 to 120");
        await Click("Review changes");
        await Expect(Page.Locator("#review-apply")).ToBeDisabledAsync();
        await IsAccessible();
        await Page.Keyboard.PressAsync("Escape");
        await IsAccessible();
        Assert.AreEqual("unit=C", Served.Ask("get unit"));

        await Page.FillAsync("#setting-damping", "2");
        await Page.Keyboard.PressAsync("Enter");
        await Sees("#review-body", "unitCF.*urv100212.*damping0.52");
        await Click("Apply");
        await Sees("#settings-message", "Applied, and read back");
        Assert.AreEqual("unit=F\ndamping=2\nprotocol=modbus", Served.Ask("get unit damping protocol"));
    }

    [TestMethod]
    public async Task BackupRestoreTheTestsAndThePinWork()
    {
        await Open("settings");
        string backup = await (await Page.RunAndWaitForDownloadAsync(() => Click("Save a backup"))).PathAsync();
        Served.Ask($"set urv=150 {ConsoleValue.Assignment("tag", HostileText)}");
        await Page.SetInputFilesAsync("#restore", backup);
        await Sees("#review-body", $"urv150100.*{Regex.Escape(HostileText)}");
        await Click("Apply");
        await Sees("#backup-message", "Restored");
        Assert.AreEqual("urv=100", Served.Ask("get urv"));

        await Click("Test the board");
        await Sees("#selftest-parts", "converter: pass.*flash: pass");
        await Click("Fix it");
        await Click("Apply");
        await Sees("#glance", "12.00 mA.*Function check");
        await Click("End");
        await Sees("#glance", "Good");

        await Page.FillAsync("[name=digits]", "4711");
        await Click("Set PIN");
        await Sees("#protection", "pin");
        await Click("Fix it");
        await Click("Apply");
        await Sees("#loop-message", "write-protected");
    }
}

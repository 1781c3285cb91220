using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Desktop.Tests;

[TestClass]
public sealed class SettingsPageTests : BrowserTest
{
    [TestMethod]
    public async Task EditsFollowTheUnitAndARefusalIsPutRightWhereItIsShown()
    {
        await Open("settings");
        await Page.GetByLabel("Lower range value lrv").FillAsync("-50");
        await Page.SelectOptionAsync("#setting-unit", "F");
        await Expect(Page.Locator("#setting-lrv")).ToHaveValueAsync("-58");
        await Page.SelectOptionAsync("#setting-unit", "C");
        Served.Ask("set unit=K sensor-offset=0.1");
        await Expect(Page.Locator("#setting-lrv")).ToHaveValueAsync("223.15");

        await Expect(Page.Locator("#setting-lead, #setting-baud")).ToHaveCountAsync(0);
        await Page.SelectOptionAsync("#setting-protocol", "modbus");
        await Expect(Page.Locator("#setting-baud")).ToBeVisibleAsync();
        await Page.SelectOptionAsync("#setting-sensor", "table");
        await Click("Undo the sensor trim too");
        await Click("Edit the table…");
        await Page.FillAsync("#points-paste", $"Ω\t°C\n80,31\t-50\n{HostileText}\t0\n138,51\t100");
        await Sees("#points-problem", "Row 2: The resistance is not a number");
        await Expect(Page.Locator("#points-use")).ToBeDisabledAsync();
        await IsAccessible();
        await Page.GetByLabel("Resistance of row 2").FillAsync("100");
        await Expect(Page.Locator("#points-curve circle")).ToHaveCountAsync(3);
        await Click("Use this table");

        await Page.FillAsync("#setting-damping", "500");
        await Sees("#groups", "Damping is out of range. Enter 0 to 120");
        Served.Ask("lock pin=4711");
        await Sees("#settings-lock", "locked by a PIN");
        await IsAccessible();
        await Click("Review changes");
        await Page.Locator("#review").GetByLabel("PIN").FillAsync("4711");
        await Page.Keyboard.PressAsync("Enter");
        await Page.FillAsync("#advised-damping", "2");
        await Expect(Page.Locator("#review-apply")).ToBeDisabledAsync();
        await IsAccessible();
        Assert.AreEqual("sensor=pt100", Served.Ask("get sensor"));
        await Click("Try these values");
        await Sees("#review-body", "lrv273.15 K223.15 K.*damping0.5 s2 s");
        await Click("Apply");
        await Sees("#settings-message", "Applied, and read back");
        Assert.AreEqual("lrv=223.15\ndamping=2\nprotocol=modbus\npoints=[-50:80.31;0:100;100:138.51]\nsensor-offset=0", Served.Ask("get lrv damping protocol points sensor-offset"));
    }

    [TestMethod]
    public async Task ANewTransmitterIsSetUpByFiveQuestions()
    {
        await Open("live");
        await Click("Set it up…");
        await Page.SelectOptionAsync("#setup-sensor", "pt1000");
        await Sees("#setup", "must really be fitted");
        await IsAccessible();
        await Click("Set the reference resistor to 4300 Ω");
        await Click("Next");
        await Page.SelectOptionAsync("#setup-wires", "4");
        await Click("Next");
        await Page.FillAsync("#setup-urv", "150");
        await Click("Next");
        await Page.SelectOptionAsync("#setup-alarm", "low");
        await Click("Next");
        await Page.FillAsync("#setup-tag", HostileText);
        await Click("Review");
        await Sees("#review-body", "<img src=x");
        await Click("Apply");
        await Sees("#setup-outcome", "is set up");
        await Expect(Page.Locator("#setup-offer")).ToBeHiddenAsync();
        Assert.AreEqual("sensor=pt1000\nrref=4300\nwires=4\nurv=150\nalarm=low", Served.Ask("get sensor rref wires urv alarm"));
    }

    [TestMethod]
    public async Task ALostLinkIsOwnedUpToAndAnotherTransmitterDoesNotInheritTheEdits()
    {
        using var cable = new MovableCable(MovableCable.Board(2), MovableCable.Board(2, "tag=TT-2 device-id=2"));
        using var link = new CuttableCable(cable);
        await Show(new ServedStation(open: () => link), "settings");
        await Page.FillAsync("#setting-urv", "150");
        await Click("Review changes");
        link.CutAt("set", arrives: true);
        await Click("Apply");
        await Sees("#outcomes", "not yet known whether the change went in");
        await Page.ReloadAsync();
        await Sees("#outcomes", "not yet known");
        cable.At = 0;
        await Sees("#outcomes", "The link is back, and the change went in");
        await Expect(Page.Locator("#setting-urv")).ToHaveValueAsync("150");

        await Page.FillAsync("#setting-urv", "175");
        await Click("Review changes");
        await Expect(Page.GetByRole(AriaRole.Dialog)).ToBeVisibleAsync();
        cable.At = 1;
        await Sees("#set-aside", "your edits were set aside");
        await Expect(Page.GetByRole(AriaRole.Dialog)).ToHaveCountAsync(0);
        await Expect(Page.Locator("#setting-urv")).ToHaveValueAsync("100");
        Assert.AreEqual((0, "set urv=150"), cable.Writes.Single());
    }
}

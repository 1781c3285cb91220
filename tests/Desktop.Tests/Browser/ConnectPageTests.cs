using Microsoft.Playwright;
using Rtdx.Transmitters;
using static Microsoft.Playwright.Assertions;

namespace Desktop.Tests;

[TestClass]
public sealed class ConnectPageTests : BrowserTest
{
    [TestMethod]
    public async Task TheUserPicksATransmitterAndChangesOverAndEveryTabFollows()
    {
        using var simulator = new RunningSimulator("--hart-ip", "0");
        simulator.Type($"set {ConsoleValue.Assignment("tag", HostileText)}");
        await Show(new ServedStation(connects: false), "live");
        await Sees("#connected:visible", "Nothing");
        await Expect(Page).ToHaveTitleAsync("Not connected · Open RTD Transmitter");
        await Page.SelectOptionAsync("#port", "other");
        await Page.GetByLabel("Name of the port").FillAsync(HostileText);
        await Click("Connect");
        await Sees("#connect-message", "<img src=x.* is not a serial port");
        await IsAccessible();

        await Page.GetByLabel("Virtual transmitter").CheckAsync();
        await Click("Connect");
        await Sees("#value:visible", @"^2[45]\.");
        await Sees("#nature", "Virtual");
        IPage other = await Page.Context.NewPageAsync();
        await other.GotoAsync($"{Served.Server.Link}#calibrate");
        await other.FillAsync("[name=serial]", "of the first");
        await Expect(other).ToHaveTitleAsync("Virtual · Open RTD Transmitter");

        await Page.GetByRole(AriaRole.Link, new() { Name = "Connect", Exact = true }).ClickAsync();
        await Page.GetByLabel("HART-IP").CheckAsync();
        await Page.GetByLabel("Host and port").FillAsync(simulator.Address);
        await Click("Connect");
        await Sees("#value:visible", "^(49.9|50.0)");
        await Expect(Page.Locator("#tag, #nature, #station")).ToHaveTextAsync([HostileText, "Virtual", $"HART-IP at {simulator.Address}, address 0"]);
        await Expect(other).ToHaveTitleAsync($"Virtual · {HostileText} · {simulator.Address}");
        await Expect(other.Locator("[name=serial]")).ToHaveValueAsync("");

        await Page.GetByRole(AriaRole.Link, new() { Name = "Connect", Exact = true }).ClickAsync();
        await Click("Disconnect");
        await Expect(other.Locator("#part-calibrate")).ToBeHiddenAsync();
        await Expect(other.Locator("#nature")).ToHaveTextAsync("Not connected");
    }

    [TestMethod]
    public async Task ATabThatHasNotHeardOfTheChangeCannotTouchTheNextTransmitter()
    {
        await Open("calibrate");
        string before = Served.Send("api/live").Body;
        await Page.RouteAsync("**/api/live*", route => route.FulfillAsync(new() { ContentType = "application/json", Body = before }));
        await Page.WaitForResponseAsync("**/api/live*");
        await Page.WaitForResponseAsync("**/api/live*");
        Served.Ok("api/connect?kind=virtual", "");
        await Click("Begin");
        await Sees("#run-message", "no longer connected");
        Assert.IsNull(Served.Station.Calibration);
    }
}

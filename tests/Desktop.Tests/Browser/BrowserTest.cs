using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Rtdx.Links;
using static Microsoft.Playwright.Assertions;

namespace Desktop.Tests;

/// <summary>The page in a real Chromium: the one that RTD_CHROMIUM names, or else chromium on the PATH.</summary>
public abstract class BrowserTest : IAsyncDisposable
{
    protected const string HostileText = "<img src=x onerror=alert(1)>";

    protected static readonly string Chromium = Environment.GetEnvironmentVariable("RTD_CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "chromium")).FirstOrDefault(File.Exists) ?? "chromium";

    protected static readonly Lazy<Task<(IPlaywright Driver, IBrowser Browser)>> Launched = new(async () =>
    {
        IPlaywright driver = await Playwright.CreateAsync();
        SetDefaultExpectTimeout(30_000);
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = Chromium, Args = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-gpu"] }));
    });

    private readonly List<string> _mishaps = [];

    private protected ServedStation Served { get; private set; }

    protected IPage Page { get; set; }

    protected static async Task CloseTheBrowser()
    {
        if (Launched.IsValueCreated)
        {
            await (await Launched.Value).Browser.CloseAsync();
            (await Launched.Value).Driver.Dispose();
        }
    }

    [TestCleanup]
    public void NoScriptFailedAndNothingElseWasFetched() => Assert.AreEqual("", string.Join('\n', _mishaps));

    public async ValueTask DisposeAsync()
    {
        await (Page?.Context.CloseAsync() ?? Task.CompletedTask);
        Served?.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected async Task Open(string part, LinkAddress address = null)
    {
        await Show(new ServedStation(address), part);
        await Sees("#glance", "Good");
    }

    private protected async Task Show(ServedStation served, string part)
    {
        Served = served;
        Programs.Require("chromium", Chromium, "--version");
        Page = await (await (await Launched.Value).Browser.NewContextAsync()).NewPageAsync();
        Page.PageError += (_, error) => _mishaps.Add(error);
        Page.Request += (_, request) => _mishaps.AddRange(request.Url.StartsWith(Served.Server.Link, StringComparison.Ordinal) ? [] : [request.Url]);
        await Page.GotoAsync($"{Served.Server.Link}#{part}");
    }

    protected Task Sees(string selector, string pattern) => Expect(Page.Locator(selector)).ToContainTextAsync(new Regex(pattern));

    protected Task Click(string button) => Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    // By all of axe's rules on a laptop in light. On a phone in dark only the colours differ, and it must still fit, as on a tablet.
    protected async Task IsAccessible()
    {
        await Page.SetViewportSizeAsync(768, 1000);
        await Fits(768);
        foreach ((ColorScheme scheme, int width) in new[] { (ColorScheme.Dark, 390), (ColorScheme.Light, 1280) })
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
            await Page.SetViewportSizeAsync(width, 1000);
            var options = new AxeRunOptions { ResultTypes = [ResultType.Violations], Iframes = false, RunOnly = scheme == ColorScheme.Dark ? RunOnlyOptions.Rules(["color-contrast"]) : null };
            Assert.AreEqual("", string.Join('\n', (await Page.RunAxe(options)).Violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}")));
            await Fits(width);
        }
    }

    private async Task Fits(int width) => Assert.IsLessThanOrEqualTo(width, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
}

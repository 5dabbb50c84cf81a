using Microsoft.Playwright;

namespace Epq.Tests;

/// <summary>A page in Chromium that can reach only files and this machine.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    /// <summary>
    /// A script that asks pages to save data, so that they leave the engine alone until it is needed.
    /// </summary>
    public const string SaveData = "Object.defineProperty(navigator.connection, 'saveData', { value: true });";

    public IPage Page => page;

    public List<string> Refused { get; } = [];

    public List<string> Errors { get; } = [];

    public static async Task<Browser> Open(
        int width = 1280,
        bool javaScript = true,
        string script = "",
        bool hasTouch = false
    )
    {
        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = BrowserPlaces.Installed().FirstOrDefault()
                    ?? throw new FileNotFoundException("Chromium is missing."),
            }
        );
        var context = await chromium.NewContextAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 900 },
                JavaScriptEnabled = javaScript,
                HasTouch = hasTouch,
            }
        );
        await context.AddInitScriptAsync(script + ";");
        var page = await context.NewPageAsync();
        var browser = new Browser(playwright, chromium, page);
        page.SetDefaultTimeout(300_000);
        page.PageError += (_, error) => browser.Errors.Add(error);
        await page.RouteAsync(
            url => url.StartsWith("http", StringComparison.Ordinal) && !new Uri(url).IsLoopback,
            route =>
            {
                browser.Refused.Add(route.Request.Url);
                return route.AbortAsync();
            }
        );
        return browser;
    }

    public Task<int> Count(string selector) => page.Locator(selector).CountAsync();

    /// <summary>Brings each chart into view in turn, out of its fold if it has one, and waits for them all.</summary>
    public async Task ChartsDrawn(int count)
    {
        await page.EvaluateAsync(
            """
            async () => {
              for (const chart of document.querySelectorAll('.epq-chart')) {
                for (let fold = chart.closest('details'); fold; fold = fold.parentElement.closest('details')) {
                  fold.open = true;
                }
                while (!('drawn' in chart.dataset)) {
                  chart.scrollIntoView();
                  await new Promise(requestAnimationFrame);
                }
              }
            }
            """
        );
        await page.WaitForFunctionAsync(
            $"document.querySelectorAll('.epq-chart .svg-container .gtitle').length == {count}"
        );
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}

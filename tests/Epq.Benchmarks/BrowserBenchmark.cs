using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Epq.Benchmarks;

/// <summary>
/// "Start here" and each paper's page in Chromium from disk, beside the same cells in Jupyter's kernel.
/// </summary>
internal static partial class BrowserBenchmark
{
    private const int Starts = 3;
    private const int Repeats = 9;
    private const int MillisecondsOfReading = 10_000;

    /// <summary>Presses a cell's Run, and gives the seconds until the page is idle again.</summary>
    private const string TimeRun = """
        cell => new Promise((resolve, reject) => {
          const main = document.querySelector('main'), start = performance.now();
          cell.querySelector('.controls button').click();
          new MutationObserver(() => document.querySelector('[data-part=status]').textContent === 'Done.'
            ? resolve((performance.now() - start) / 1000)
            : reject(new Error('The run failed.'))).observe(main, { attributeFilter: ['aria-busy'] });
        })
        """;

    public static IEnumerable<string> Measure(Bench bench)
    {
        string[] numbers = ["00", "01", "02", "03", "04", "05"];
        bench.Once([.. Bench.Epq, "jupyter"]);
        bench.Once([.. Bench.Epq, "build", .. numbers, "--out", bench["pages"]]);
        foreach (var path in Directory.GetFiles(bench["pages"], "0*.html").Order(StringComparer.Ordinal))
        {
            var name = Path.GetFileNameWithoutExtension(path);
            var kernel = Medians(() => InKernel(bench, name));
            var tweak = Medians(() => InBrowser(path, Tweak).Result);
            var edit = Medians(() => InBrowser(path, Edit).Result);
            yield return $"{name}, first tweak: {Ratio(tweak[0], "a later one", tweak[1])}";
            yield return $"{name}, later tweak: {Ratio(tweak[1], "a warm kernel", kernel[1])}";
            yield return $"{name}, first edited cell: {Ratio(edit[0], "a later one", edit[1])}";
            if (name.StartsWith("00", StringComparison.Ordinal))
            {
                var cold = Medians(() => InBrowser(path, RunAtOnce).Result);
                yield return $"{name}, first answer with no reading: {Ratio(cold[0], "a cold kernel", kernel[0])}";
            }
        }

        var files = new DirectoryInfo(bench["pages/assets/engine"]).GetFiles();
        var workbooks = files.Single(file => file.Name == "workbooks.js").Length;
        long engineBytes = files.Sum(file => file.Length);
        yield return $"engine: {engineBytes / 1e6:F1} MB, of which {workbooks / 1e6:F1} MB for workbooks";
    }

    /// <summary>Bringing each paper's page up to date after a change to its plant, in the two ways.</summary>
    public static IEnumerable<string> Updating(Bench bench)
    {
        bench.Once([.. Bench.Epq, "build", "01", "02", "03", "04", "05", "--out", bench["updating"]]);
        var (allUpdates, allRuns) = (0.0, 0.0);
        foreach (var path in Directory.GetFiles(bench["updating"], "0*.html").Order(StringComparer.Ordinal))
        {
            var update = InBrowser(path, page => ChangePlant(page, "update")).Result[0];
            var run = InBrowser(path, page => ChangePlant(page, "run-all")).Result[0];
            (allUpdates, allRuns) = (allUpdates + update, allRuns + run);
            yield return $"{Path.GetFileNameWithoutExtension(path)}, Update: {Ratio(update, "Run all", run)}";
        }

        yield return $"the five papers, Update: {Ratio(allUpdates, "Run all", allRuns)}";
    }

    /// <summary>The longest page beside the shortest.</summary>
    public static IEnumerable<string> Opening(Bench bench)
    {
        bench.Once([.. Bench.Epq, "build", "01", "17", "--out", bench["opening"]]);
        double Seconds(string name) => InBrowser(bench[$"opening/{name}.html"], TimeOpening).Result[0];
        var pairs = Enumerable
            .Range(0, Repeats)
            .Select(_ => (Seconds("01-joudi-2012"), Seconds("17-projects")))
            .ToList();
        var (longest, shortest) = (Median(pairs.Select(pair => pair.Item1)), Median(pairs.Select(pair => pair.Item2)));
        yield return $"opening Joudi's page: {Ratio(longest, "the shortest page", shortest)}";
    }

    /// <summary>The seconds from the navigation until the page has loaded and its next frame is painted.</summary>
    private static async Task<double[]> TimeOpening(IPage page) =>
        [
            await page.EvaluateAsync<double>(
                "new Promise(done => requestAnimationFrame(() => setTimeout(() => done(performance.now() / 1000))))"
            ),
        ];

    private static string Ratio(double seconds, string peer, double peerSeconds) =>
        $"{1000 * seconds:F0} ms against {1000 * peerSeconds:F0} ms for {peer} = {seconds / peerSeconds:F2} times";

    private static double Median(IEnumerable<double> times) => MathNet.Numerics.Statistics.Statistics.Median(times);

    /// <summary>The median of each figure over several starts.</summary>
    private static double[] Medians(Func<double[]> measure)
    {
        var runs = Enumerable.Range(0, Starts).Select(_ => measure()).ToList();
        return [.. runs[0].Select((_, figure) => Median(runs.Select(run => run[figure])))];
    }

    private static double[] InKernel(Bench bench, string name)
    {
        var notebook = Path.Combine(Bench.Root, "notebooks", name + ".ipynb");
        var printed = bench.Once(Bench.Python, Bench.Script("tweak.py"), notebook, $"{Repeats}").Output;
        var seconds = printed.Split("seconds ")[^1].Split('\n')[0].Split(' ');
        return Array.ConvertAll(seconds, text => double.Parse(text, CultureInfo.InvariantCulture));
    }

    private static async Task<double[]> InBrowser(string path, Func<IPage, Task<double[]>> reader)
    {
        using var playwright = await Playwright.CreateAsync();
        var chromium = Environment.GetEnvironmentVariable("EPQ_CHROMIUM") ?? "/usr/bin/chromium";
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1366, Height = 800 },
            }
        );
        await page.GotoAsync(new Uri(path).AbsoluteUri);
        return await reader(page);
    }

    private static async Task<double[]> RunAtOnce(IPage page) =>
        [await page.Locator(".cell").Nth(1).EvaluateAsync<double>(TimeRun)];

    private static async Task<double[]> Tweak(IPage page)
    {
        var field = page.GetByLabel("setupCost");
        var costs = (await field.InputValueAsync()).Split(',');
        var first = int.Parse(costs[0], CultureInfo.InvariantCulture);
        return await FirstAndLater(page.Locator(".parameters"), turn =>
            field.FillAsync(string.Join(',', [$"{first + turn}", .. costs[1..]]))
        );
    }

    /// <summary>The first cell that makes a plant.</summary>
    private static ILocator PlantCell(IPage page) =>
        page.Locator(".cell").Filter(new() { HasTextRegex = SetupCost() }).First;

    [GeneratedRegex(@"(?<=[Ss]etupCost(?: =|:) \[?)\d+")]
    private static partial Regex SetupCost();

    private static async Task<double[]> ChangePlant(IPage page, string button)
    {
        var editor = PlantCell(page).Locator("textarea");
        await editor.ScrollIntoViewIfNeededAsync();
        await Task.Delay(MillisecondsOfReading);
        await editor.FillAsync(SetupCost().Replace(await editor.InputValueAsync(), "220", count: 1));
        var watch = Stopwatch.StartNew();
        await page.Locator($"[data-part={button}]").ClickAsync();
        await page.WaitForFunctionAsync(
            "!document.querySelector('main[aria-busy], .stale')",
            null,
            new() { Timeout = 0 }
        );
        return [watch.Elapsed.TotalSeconds];
    }

    private static async Task<double[]> Edit(IPage page)
    {
        var cell = PlantCell(page);
        var code = await cell.Locator("textarea").InputValueAsync();
        return await FirstAndLater(cell, turn => cell.Locator("textarea").FillAsync($"var edit = {turn};\n{code}"));
    }

    /// <summary>
    /// The seconds of the first run after reading with the cell in view, and the median of the later ones.
    /// </summary>
    private static async Task<double[]> FirstAndLater(ILocator cell, Func<int, Task> change)
    {
        await cell.EvaluateAsync("cell => cell.scrollIntoView()");
        await Task.Delay(MillisecondsOfReading);
        List<double> seconds = [];
        for (var turn = 0; turn <= Repeats; turn++)
        {
            await change(turn + 1);
            seconds.Add(await cell.EvaluateAsync<double>(TimeRun));
        }

        return [seconds[0], Median(seconds.Skip(1))];
    }
}

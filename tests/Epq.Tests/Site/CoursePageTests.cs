using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Epq.Tests;

/// <summary>The course's own pages, as a reader finds them before anything has run.</summary>
[Collection(nameof(BuiltSite))]
[Trait(Suite.Trait, Suite.Browser)]
public class CoursePageTests(BuiltSite site)
{
    [Needs("chromium")]
    public async Task Each_form_is_in_view_with_its_Run_and_its_result_on_a_laptop()
    {
        await using var browser = await Browser.Open(script: Browser.SaveData);
        var page = browser.Page;
        await page.SetViewportSizeAsync(1366, 800);
        foreach (var notebook in BuiltSite.Notebooks.Where(each => each.Name != "06-your-own-plant"))
        {
            await page.GotoAsync(site.Url(notebook.Name));
            foreach (var form in await page.Locator(".parameters").AllAsync())
            {
                await form.EvaluateAsync("cell => cell.scrollIntoView()");
                await Expect(form.Locator(".bench")).ToBeInViewportAsync(new() { Ratio = 0.99f });
                await Expect(form.Locator(".headline"))
                    .ToContainTextAsync(new System.Text.RegularExpressions.Regex(@"\d"));
            }
        }
    }

    [Needs("chromium")]
    public async Task The_arrow_keys_move_a_slider_and_its_curves()
    {
        const string Visible = "keys => keys.parentElement.data.map(trace => trace.visible).join()";
        await using var browser = await Browser.Open(script: Browser.SaveData);
        await browser.Page.GotoAsync(site.Url("00-start-here"));
        await browser.ChartsDrawn(await browser.Count(".epq-chart"));
        var slider = browser.Page.GetByRole(AriaRole.Slider, new() { Name = "Production rate" });
        var before = await slider.EvaluateAsync<string>(Visible);
        await slider.PressAsync("ArrowRight");
        Assert.NotEqual(before, await slider.EvaluateAsync<string>(Visible));
        await Expect(browser.Page.Locator(".slider-group > .slider-label"))
            .ToContainTextAsync(": " + await slider.GetAttributeAsync("aria-valuetext"));
        await slider.PressAsync("ArrowLeft");
        Assert.Equal(before, await slider.EvaluateAsync<string>(Visible));
    }

    [Needs("chromium")]
    public async Task On_one_page_every_table_can_be_saved_and_the_engine_waits_until_a_cell_is_near()
    {
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.SetViewportSizeAsync(1366, 200);
        await page.GotoAsync(site.Url("02-teng-2013"), new() { WaitUntil = WaitUntilState.NetworkIdle });
        Assert.Equal(await browser.Count("main table"), await browser.Count("button.csv"));
        Assert.False(await page.EvaluateAsync<bool>("'epqEngine' in window"));

        var notation = page.Cell(4).GetByRole(AriaRole.Button, new() { Name = "Save as CSV" });
        var lines = (await page.Saved(notation)).Split("\r\n");
        Assert.Equal(["Symbol,Meaning,Value,Unit,In C#", "a,demand,50000,units/year,Demand"], lines[..2]);
        var table1 = await page.Saved(page.Locator(".epq-table:has(b:has-text('Table 1. ')) .csv"));
        Assert.Matches(@"^β1,r computed,r printed,r verdict,.*\r\n0\.003,2146\.4478\d+,2147,rounding,", table1);
        await page.Locator(".parameters").ScrollIntoViewIfNeededAsync();
        await page.WaitForFunctionAsync("'epqEngine' in window");
    }

    [Needs("chromium")]
    public async Task The_second_releases_saved_edits_and_notebooks_come_back_whole()
    {
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(site.Url("02-teng-2013"));
        await page.EvaluateAsync(
            "edits => localStorage.setItem('epq-edits:' + location.pathname.replace('.html', ''), edits)",
            File.ReadAllText(Shell.Fixture("release-2-8f06045/teng-edits.json"))
        );
        await page.ReloadAsync();
        await Expect(page.Field("setupCost")).ToHaveValueAsync("600");
        await Expect(page.Field("holdingCost")).ToHaveValueAsync("6");
        await Expect(page.Locator("main")).ToContainTextAsync("// my note on the plant");
        await Expect(page.Locator("main")).ToContainTextAsync("4711; // my answer");
        await page.Locator(".parameters").Run();
        var lot = (Examples.Teng1 with { SetupCost = 600, HoldingCost = 6 }).Optimize().Best.LotSize;
        await Expect(page.Locator(".headline")).ToContainTextAsync(FormattableString.Invariant($"{lot:N2}"));

        await browser.ChartsDrawn(await browser.Count(".epq-chart"));

        var old = Shell.Fixture("release-2-8f06045/notebooks/02-teng-2013.ipynb");
        await page.GetByLabel("Open a notebook").SetInputFilesAsync(old);
        await Expect(page.Locator(".toolbar")).ToContainTextAsync("is open");
        var held = string.Join('\n', [.. await page.Sources(), await page.Locator(".strays").TextContentAsync()]);
        Assert.All(NotebookFile.Read(old).Runnable, cell =>
            Assert.Contains(cell.Source, held, StringComparison.Ordinal)
        );
    }

    [Needs("chromium")]
    public async Task The_third_releases_saved_edits_link_and_notebook_come_back_whole()
    {
        await using var browser = await Browser.Open(script: Browser.SaveData);
        var page = browser.Page;
        var address = site.Url("11-quality-and-the-process");
        async Task ExpectTheEdits()
        {
            await Expect(page.Field("failureRate")).ToHaveValueAsync("40");
            await Expect(page.Field("defectMax")).ToHaveValueAsync("0.6");
            await Expect(page.Locator(".answer").First).ToContainTextAsync("Right. 59,710 is within");
            await Expect(page.Locator(".own").Editor()).ToHaveValueAsync("// my own cell");
            Assert.Equal(0, await browser.Count(".strays pre"));
        }

        await page.GotoAsync(address);
        await page.EvaluateAsync(
            """
            stored => Object.entries(JSON.parse(stored))
              .forEach(([key, value]) => localStorage.setItem(key + location.pathname.replace('.html', ''), value))
            """,
            File.ReadAllText(Shell.Fixture("release-3-862919e/quality-storage.json"))
        );
        await page.ReloadAsync();
        await ExpectTheEdits();
        await Expect(page.Field("setupScale")).ToHaveValueAsync("2500");

        await page.Click("Reset");
        await page.GotoAsync(address + File.ReadAllText(Shell.Fixture("release-3-862919e/quality-link.txt")).Trim());
        await page.Click("Put these edits in the page");
        await page.ReloadAsync();
        await ExpectTheEdits();

        var old = Shell.Fixture("release-3-862919e/notebooks/11-quality-and-the-process.ipynb");
        await page.GetByLabel("Open a notebook").SetInputFilesAsync(old);
        await Expect(page.Locator(".toolbar")).ToContainTextAsync("is open");
        var held = string.Join('\n', [.. await page.Sources(), await page.Locator(".strays").TextContentAsync()]);
        Assert.All(NotebookFile.Read(old).Runnable, cell =>
            Assert.Contains(cell.Source, held, StringComparison.Ordinal)
        );
        Assert.Empty(browser.Errors);
    }
}

using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Epq.Tests;

/// <summary>Finding a lesson, presenting it and printing it.</summary>
[Collection(nameof(BuiltSite))]
[Trait(Suite.Trait, Suite.Browser)]
public class ClassroomTests(BuiltSite site)
{
    [Needs("chromium")]
    public async Task The_search_works_from_disk_and_leads_to_the_section()
    {
        await using var browser = await Browser.Open(script: Browser.SaveData);
        var page = browser.Page;
        await page.GotoAsync(site.Url("index"));
        var results = page.Locator(".search li");
        await page.GetByRole(AriaRole.Searchbox).FillAsync("fill rate");
        await Expect(results.First).ToContainTextAsync("Fill rate Glossary");
        await page.GetByRole(AriaRole.Searchbox).FillAsync("preventive maintenance");
        await Expect(page.Locator(".search")).ToContainTextAsync("Nothing was found");

        await page.GetByRole(AriaRole.Searchbox).FillAsync("unreliable machine");
        await results.First.GetByRole(AriaRole.Link).ClickAsync();
        await Expect(page.GetByText("The chart shows the best planned lot")).ToBeInViewportAsync();
    }

    [Needs("chromium", "npm")]
    public async Task A_lesson_is_presented_slide_by_slide_and_its_form_still_runs()
    {
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.SetViewportSizeAsync(1280, 720);
        await page.GotoAsync(site.Url("12-shortage"));
        await page.Click("Present");
        await Expect(page.Locator("main h2").First).ToBeHiddenAsync();
        await page.Keyboard.PressAsync("ArrowRight");
        await Expect(page.Locator("main h2").First).ToBeInViewportAsync();
        for (var press = 0; press < 40 && !await page.Field("waitingShare").IsVisibleAsync(); press++)
        {
            await page.Keyboard.PressAsync("PageDown");
        }

        await page.Field("waitingShare").FillAsync("0.7");
        await page.Keyboard.PressAsync("ArrowLeft");
        await page.Keyboard.PressAsync("Enter");
        await page.Idle();
        await Expect(page.Locator(".headline").First).ToContainTextAsync("1,032.15");
        await page.Keyboard.PressAsync("Escape");
        await Expect(page.Locator("main h1")).ToBeVisibleAsync();
        Assert.Empty(browser.Errors);
    }

    [Needs("chromium", "npm")]
    public async Task Every_slide_of_every_page_fits_a_projector_also_in_a_wide_font()
    {
        const string Faults = """
            () => {
              const main = document.querySelector('main'), bar = document.querySelector('.slide-bar');
              const shown = selector => [...main.querySelectorAll(selector)].filter(each => each.checkVisibility());
              const box = each => each.getBoundingClientRect();
              const unseen = new Set(main.querySelectorAll('tbody tr:not(details tr, .headline tr)'));
              const faults = [], count = Number(bar.querySelector('[role=status]').textContent.split(' ').pop());
              for (let slide = 1; slide <= count; slide++) {
                const last = shown(':scope > *').findLast(each => each.offsetHeight > 0);
                const covers = tools => shown('.output').some(output =>
                  box(output).top < box(tools).bottom - 1 && box(output).bottom > box(tools).top + 1);
                const found = {
                  tall: box(main).bottom > box(bar).top,
                  small: box(main).width < 0.65 * main.offsetWidth,
                  wide: shown('.scroll, .output, .katex-display').some(each => each.scrollWidth > each.clientWidth + 2),
                  covered: shown('.controls').some(covers),
                  headless: shown('table:has(thead)').some(table => !table.tHead.checkVisibility()),
                  parted: last.matches('h1, h2, h3, h4, p:has(+ .cell .output, + .scroll)'),
                };
                faults.push(...Object.keys(found).filter(fault => found[fault]).map(fault => `${slide} ${fault}`));
                shown('tbody tr').forEach(row => unseen.delete(row));
                bar.querySelectorAll('button')[1].click();
              }
              return [...faults, ...[...unseen].map(row => `unseen ${row.textContent}`)];
            }
            """;
        await using var browser = await Browser.Open(script: Browser.SaveData);
        var page = browser.Page;
        await page.SetViewportSizeAsync(1280, 720);
        List<string> faults = [];
        foreach (var notebook in BuiltSite.All)
        {
            foreach (var style in (string[])["body {}", "body { font-family: 'DejaVu Sans' !important }"])
            {
                await page.GotoAsync(site.Url(notebook.Name));
                await page.AddStyleTagAsync(new() { Content = style });
                await page.Click("Present");
                faults.AddRange((await page.EvaluateAsync<string[]>(Faults)).Select(each => $"{notebook.Name} {each}"));
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Needs("chromium", "npm")]
    public async Task A_search_knows_synonyms_and_is_still_there_after_Back()
    {
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(site.Url("index"));
        var first = page.Locator(".search li a").First;
        foreach (
            var (query, term) in new[] { ("carrying costs", "Holding"), ("perishables", "Deter"), ("NPV", "Present") }
        )
        {
            await page.GetByLabel("Search the course").FillAsync(query);
            await Expect(page.Locator(".search ol")).ToContainTextAsync(term);
        }

        await first.ClickAsync();
        await page.GoBackAsync();
        await Expect(page.GetByLabel("Search the course")).ToHaveValueAsync("NPV");
        await Expect(first).ToBeVisibleAsync();
    }

    [Needs("chromium", "npm", "pdftotext")]
    public async Task One_lesson_is_printed_up_to_date_without_keys_or_buttons()
    {
        await using var browser = await Browser.Open(script: "window.print = () => { window.isPrinting = true; }");
        var page = browser.Page;
        await page.GotoAsync(site.Url("12-shortage"));
        await page.Field("shortageCost").FillAsync("15");
        await page.GetByRole(AriaRole.Button, new() { Name = "Print this section" }).Last.ClickAsync();
        await page.WaitForFunctionAsync("window.isPrinting");

        using var shell = new Shell();
        await page.PdfAsync(new() { Path = shell["lesson.pdf"] });
        var text = shell.Run("pdftotext", "lesson.pdf", "-").Output;
        Assert.Contains("2. Reorder point and safety stock", text, StringComparison.Ordinal);
        Assert.Equal(2, text.Split("A usual lead time, and one with high demand").Length - 1);
        Assert.DoesNotMatch(@"Partial backordering|%:|Stale|Add cell|Save as|Print this|Hint|\bRun\b", text);
        Assert.Equal(0, await browser.Count(".off-paper"));
    }

    [Needs("chromium")]
    public async Task A_chart_is_drawn_when_it_comes_near_or_the_page_is_printed()
    {
        await using var browser = await Browser.Open(script: Browser.SaveData);
        await browser.Page.GotoAsync(site.Url("01-joudi-2012"));
        await browser.Page.Locator(".epq-chart").First.ScrollIntoViewIfNeededAsync();
        await browser.Page.Locator(".epq-chart .gtitle").First.WaitForAsync();
        Assert.InRange(await browser.Count(".epq-chart[data-drawn]"), 1, 4);
        await browser.Page.PdfAsync();
        Assert.Equal(await browser.Count(".epq-chart"), await browser.Count(".epq-chart .gtitle"));
    }

    [Needs("chromium")]
    public async Task A_notebooks_own_slide_types_are_followed()
    {
        using var shell = Shell.InProject();
        shell.WriteNotebook("talk", "111", "222", "333", "444");
        var notebook = System.Text.Json.Nodes.JsonNode.Parse(shell.Read("notebooks/talk.ipynb"))!;
        string[] types = ["slide", "fragment", "skip", "slide"];
        foreach (var (cell, type) in notebook["cells"]!.AsArray().Zip(types))
        {
            cell!["metadata"]!["slideshow"] = new System.Text.Json.Nodes.JsonObject { ["slide_type"] = type };
        }

        shell.Write("notebooks/talk.ipynb", notebook.ToJsonString());
        shell.Epq("build", "talk").Expect(0);
        await using var browser = await Browser.Open(script: Browser.SaveData);
        await browser.Page.GotoAsync(new Uri(shell["out/site/talk.html"]).AbsoluteUri);
        await browser.Page.Click("Present");
        foreach (var slide in (string[])["111", "111 222", "444"])
        {
            await Expect(browser.Page.Locator(".output:visible")).ToHaveTextAsync(slide.Split(' '));
            await browser.Page.Keyboard.PressAsync("PageDown");
        }
    }
}

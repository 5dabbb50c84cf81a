using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Epq.Tests;

/// <summary>The course's own pages, run in the browser.</summary>
[Collection(nameof(BuiltSite))]
[Trait(Suite.Trait, Suite.Browser)]
public partial class LiveCourseTests(BuiltSite site)
{
    [Needs("chromium", "npm")]
    public Task Start_here_gives_the_desktops_tables_and_charts() => RunAll([site.Url("00-start-here")]);

    [Needs("chromium", "npm")]
    public Task From_disk_every_cell_gives_the_desktops_tables_and_charts() =>
        RunAll(BuiltSite.Notebooks.Select(notebook => site.Url(notebook.Name)));

    [Needs("chromium", "npm")]
    public async Task From_a_host_the_papers_and_two_other_pages_give_the_desktops_tables_and_charts()
    {
        using var host = new StaticHost(site.Shell["out/site"]);
        var names = BuiltSite.StartAndPapers.Select(notebook => notebook.Name).Append("06-your-own-plant");
        await RunAll(names.Select(name => $"{host.Address}{name}.html"));
    }

    [Needs("chromium", "npm")]
    public async Task On_the_first_page_every_cell_gives_the_same_when_only_the_cells_that_it_needs_have_run()
    {
        await using var browser = await Browser.Open();
        await browser.Page.GotoAsync(site.Url("00-start-here"));
        await browser
            .Page.Locator("main details:not(.output details)")
            .EvaluateAllAsync<bool>("folds => folds.every(fold => fold.open = true)");
        var stored = await browser.Page.Outputs();
        for (var cell = stored.Length - 1; cell >= 0; cell--)
        {
            await browser.Page.Cell(cell).Run();
            Assert.All(stored.Zip(await browser.Page.Outputs()), each => AssertSame(each.First, each.Second));
        }
    }

    [Needs("chromium", "npm")]
    public async Task A_planner_picks_a_file_sees_how_it_was_read_and_takes_the_workbook()
    {
        const string Name = "<img src=x onerror=alert(1)><a href='https://example.invalid'>x</a>";
        using var shell = new Shell();
        var list = shell.Write(
            "my list.csv",
            $"Product,Annual demand,Cost per order,Carrying cost,Lot size\n{Name},1000,50,4,400\n"
        );
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(site.Url("06-your-own-plant"));
        await page.GetByLabel("Choose a file").First.SetInputFilesAsync(list);
        await page.Cell(1).Run();

        Assert.Equal("Done.", await page.Status());
        await Expect(page.Cell(5)).ToContainTextAsync("'Carrying cost' as holding_cost");
        await Expect(page.Cell(6)).ToContainTextAsync(Name);
        Assert.Equal(0, await browser.Count(".outputs img, .outputs a:not([download], .modebar-btn)"));
        await page.Save("Download your-own-plant.xlsx", shell["advice.xlsx"]);
        using var workbook = new ClosedXML.Excel.XLWorkbook(shell["advice.xlsx"]);
        var advice = workbook.Worksheet("Advice").Row(2);
        Assert.Equal(Name, advice.Cell(1).GetString());
        Assert.Equal(Math.Sqrt(2 * 1000 * 50 / 4.0), advice.Cell(4).GetDouble(), 6);

        shell.Edit("my list.csv", ",1000,", ",4000,");
        await page.GetByLabel("Choose a file").First.SetInputFilesAsync(list);
        Assert.Contains("316.23", await page.Cell(6).Run(), StringComparison.Ordinal);

        await page.ReloadAsync();
        await Expect(page.Cell(1)).ToContainTextAsync("Choose my list.csv again");
        Assert.Empty(browser.Refused.Concat(browser.Errors));
    }

    [Needs("chromium")]
    public async Task A_heading_that_was_not_understood_is_chosen_from_a_menu()
    {
        using var shell = new Shell();
        var list = shell.Write(
            "list.csv",
            "Item,\"Bedarf, netto\",Cost per order,Holding cost per year\nBolt,100,50,2\n"
        );
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(site.Url("06-your-own-plant"));
        await page.GetByLabel("Choose a file").First.SetInputFilesAsync(list);
        await page.Cell(1).Run();
        await Expect(page.Cell(3)).ToContainTextAsync("For eoq, the list lacks demand.");

        await page.GetByLabel("Read Bedarf, netto as").SelectOptionAsync("demand");
        Assert.Contains("70.71", await page.Cell(6).Run(), StringComparison.Ordinal);
        await page.GetByLabel("Unit of Bedarf, netto").FocusAsync();
        await page.GetByLabel("Unit of Bedarf, netto").SelectOptionAsync("per month");
        await Expect(page.Cell(6)).ToContainTextAsync("244.95", new() { Timeout = 60_000 });
        await Expect(page.GetByLabel("Unit of Bedarf, netto")).ToBeFocusedAsync();
        await Expect(page.Field("map")).ToHaveValueAsync("\"Bedarf, netto=demand (per month)\"");

        // The correction stays in the form, and must not block the next file.
        var next = shell.Write("next.csv", "item,annual demand,order cost,unit price,Zins\nA,12000,45,0.80,25%\n");
        await page.GetByLabel("Choose a file").First.SetInputFilesAsync(next);
        await page.Cell(1).Run();
        await page.GetByLabel("Read Zins as").SelectOptionAsync("price");
        await page.Idle();
        await page.GetByLabel("Read Zins as").SelectOptionAsync("holding_rate");
        await Expect(page.Cell(6)).ToContainTextAsync("2,323.79", new() { Timeout = 60_000 });
    }

    [Needs("chromium")]
    public async Task The_keyboard_turns_the_pages_and_the_switches_which_are_remembered()
    {
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(site.Url("02-teng-2013"));
        await page.GetByRole(AriaRole.Switch, new() { Name = "Hide code" }).PressAsync("Space");
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Space");
        await page.GetByRole(AriaRole.Link, new() { Name = "Next: " }).PressAsync("Enter");
        var order = BuiltSite.Weeks.SelectMany(week => week.Names);
        await page.WaitForURLAsync(site.Url(order.SkipWhile(name => name != "02-teng-2013").ElementAt(1)));

        await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(20, 20, 20)");
        await Expect(page.Cell(1).Editor()).ToBeHiddenAsync();
        await Expect(page.Field("setupCost")).ToBeVisibleAsync();
        await Expect(page.Locator(".answer textarea").First).ToBeVisibleAsync();
        await Expect(page.Locator("[rel=prev]")).ToHaveAttributeAsync("href", "02-teng-2013.html");
    }

    private static async Task RunAll(IEnumerable<string> addresses)
    {
        await using var browser = await Browser.Open();
        List<(string Address, string Stored, string Shown)> cells = [];
        foreach (var address in addresses)
        {
            await browser.Page.GotoAsync(address);
            var stored = await browser.Page.Outputs();
            await browser.Page.EvaluateAsync("document.querySelectorAll('.output').forEach(each => each.remove())");
            await browser.Page.Click("Run all");
            await browser.Page.Idle();
            var shown = await browser.Page.Outputs();
            Assert.Equal(stored.Length, shown.Length);
            cells.AddRange(stored.Zip(shown, (one, other) => (Path.GetFileName(address), one, other)));
        }

        Assert.All(cells, cell => AssertSame(cell.Stored, cell.Shown));
        Assert.Empty(browser.Refused.Concat(browser.Errors));
    }

    /// <summary>
    /// A chart holds seven digits. The browser's exp and log round otherwise than the desktop's, which can move the
    /// last of them at a flat optimum that was found by search. All else must be the same to the letter.
    /// </summary>
    internal static void AssertSame(string stored, string shown)
    {
        AssertSameData(stored, shown);
        (stored, shown) = (TableNumber().Replace(stored, "#"), TableNumber().Replace(shown, "#"));
        Assert.Equal(ChartNumber().Replace(stored, "#"), ChartNumber().Replace(shown, "#"));
        foreach (var (one, other) in ChartNumber().Matches(stored).Zip(ChartNumber().Matches(shown)))
        {
            var (desktop, browser) = (
                double.Parse(one.Value, CultureInfo.InvariantCulture),
                double.Parse(other.Value, CultureInfo.InvariantCulture)
            );
            Assert.Equal(desktop, browser, tolerance: 1.01e-6 * Math.Abs(desktop));
        }
    }

    /// <summary>A table's data has every digit, and must agree to well within those that the table shows.</summary>
    internal static void AssertSameData(string stored, string shown)
    {
        foreach (var (one, other) in TableNumber().Matches(stored).Zip(TableNumber().Matches(shown)))
        {
            var desktop = double.Parse(one.Value, CultureInfo.InvariantCulture);
            var browser = double.Parse(other.Value, CultureInfo.InvariantCulture);
            Assert.Equal(desktop, browser, tolerance: (1e-5 * Math.Abs(desktop)) + 1e-6);
        }
    }

    [GeneratedRegex(@"(?<=&quot;number&quot;:)[^,}]+")]
    private static partial Regex TableNumber();

    [GeneratedRegex(@"(?<=[\[,]|""[xy][01]?"":)-?\d+\.\d+(?=[,\]}])")]
    private static partial Regex ChartNumber();
}

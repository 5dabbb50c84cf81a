using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Epq.Tests;

/// <summary>What is typed is what runs, and the whole page follows.</summary>
[Collection(nameof(BuiltSite))]
[Trait(Suite.Trait, Suite.Browser)]
public class TypingTests(BuiltSite site)
{
    [Needs("chromium", "npm")]
    public async Task A_run_neither_reads_nor_rewrites_the_field_that_is_being_typed_in()
    {
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(site.Url("04-pearn-2010"));

        foreach (var (turn, typed) in ((string[])["1.5", "0.02", "1.06"]).Index())
        {
            await Begin(page.Field("setupCost"), $"{220 + turn}\n");
            await page.Field("backorderCost").SelectTextAsync();
            foreach (var key in typed)
            {
                await page.Keyboard.TypeAsync($"{key}");
                await page.Idle();
            }

            await Expect(page.Field("backorderCost")).ToHaveValueAsync(typed);
            await Expect(page.Locator(".headline")).ToContainTextAsync("Stale");
            Assert.DoesNotContain($"backorderCost = {typed}", await FormCode(page));
            await page.Keyboard.PressAsync("Enter");
            await page.Idle();
            Assert.Contains($"backorderCost = {typed};", await FormCode(page));
            await Expect(page.Locator(".headline")).Not.ToContainTextAsync("Stale");
        }

        Assert.Empty(browser.Errors);
    }

    [Needs("chromium", "npm")]
    public async Task Two_tabs_change_different_fields_of_one_form()
    {
        await using var browser = await Browser.Open();
        var (one, other) = (browser.Page, await browser.Page.Context.NewPageAsync());
        await one.GotoAsync(site.Url("04-pearn-2010"));
        await other.GotoAsync(site.Url("04-pearn-2010"));

        await one.Field("backorderCost").SelectTextAsync();
        foreach (var (turn, key) in "0.004".Index())
        {
            await one.Keyboard.TypeAsync($"{key}");
            await Expect(other.Field("backorderCost")).ToHaveValueAsync("0.004"[..(turn + 1)]);
            await Begin(other.Field("setupCost"), $"{220 + turn}\n");
            await other.Idle();
            Assert.Contains("backorderCost = 0.5;", await FormCode(other));
        }

        await Expect(one.Field("setupCost")).ToHaveValueAsync("224");
        await one.Keyboard.PressAsync("Enter");
        await one.Idle();
        Assert.Matches(@"(?s)setupCost = 224.*backorderCost = 0\.004;", await FormCode(one));
    }

    [Needs("chromium", "npm")]
    public async Task A_forms_messages_use_its_labels()
    {
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(site.Url("12-shortage"));
        foreach (var typed in (string[])["abc", "1.2"])
        {
            await Begin(page.Field("waitingShare"), typed + "\n");
            await page.Idle();
            var message = page.Locator(".problem:not(:empty), .headline .error").First;
            await Expect(message).ToContainTextAsync(new System.Text.RegularExpressions.Regex($"” is '?{typed}"));
            await Expect(message).Not.ToContainTextAsync("waitingShare");
        }
    }

    [Needs("chromium", "npm")]
    public async Task Update_begins_in_view_and_gives_what_Run_all_gives()
    {
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(site.Url("04-pearn-2010"));
        var update = page.Locator("[data-part=update]");
        await Expect(update).ToBeHiddenAsync();
        var editor = page.Locator(".cell", new() { HasText = "var paper = " }).Editor();
        await editor.FillAsync((await editor.InputValueAsync()).Replace("SetupCost = 100", "SetupCost = 150"));

        var number = await page.Locator(".stale").Last.GetAttributeAsync("data-cell");
        var last = page.Locator($"[data-cell='{number}']");
        await last.ScrollIntoViewIfNeededAsync();
        var stale = await page.Saved(page.Locator(".stale .csv").Nth(3));
        Assert.Contains("Stale: this table is from before your change", stale);
        await last.ScrollIntoViewIfNeededAsync();
        await update.ClickAsync();
        await page.WaitForFunctionAsync("cell => !cell.matches('.stale')", await last.ElementHandleAsync());
        Assert.True(await browser.Count(".stale") > 3);
        await page.Idle();
        await Expect(update).ToBeHiddenAsync();

        var updated = await page.Outputs();
        await page.Click("Run all");
        await page.Idle();
        Assert.All(updated.Zip(await page.Outputs()), each => LiveCourseTests.AssertSame(each.First, each.Second));
        Assert.Empty(browser.Errors);
    }

    [Needs("chromium", "npm")]
    public async Task A_choice_in_a_menu_keeps_the_reader_there_and_ends_with_its_file()
    {
        using var shell = new Shell();
        const string List = "Product,Demand,Cost per order,Holding cost\nA,1000,50,4\n";
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(site.Url("06-your-own-plant"));
        await page.GetByLabel("Choose a file").First.SetInputFilesAsync(shell.Write("one.csv", List));
        await page.Cell(1).Run();

        var menu = page.GetByLabel("Read Holding cost as");
        await menu.ScrollIntoViewIfNeededAsync();
        await menu.SelectOptionAsync("not read");
        await page.Idle();
        await Expect(menu).ToBeInViewportAsync();
        await Expect(page.Locator(".outputs:has(select) .error")).ToContainTextAsync("Go on with the menus");

        await page.GetByLabel("Choose a file").First.SetInputFilesAsync(shell.Write("two.csv", List));
        await page.Cell(1).Run();
        Assert.Equal("Done.", await page.Status());
        await Expect(page.Cell(1)).ToContainTextAsync("Your choices for the last file are removed: Holding cost=");
    }

    [Needs("chromium", "npm")]
    public async Task A_link_goes_when_the_edits_change_and_a_notebook_that_lost_a_cell_keeps_its_new_one()
    {
        using var shell = new Shell();
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(site.Url("00-start-here"));
        await page.Field("setupCost").FillAsync("77");
        await page.Click("Share");
        await Expect(page.Locator(".sharing")).ToBeVisibleAsync();
        await page.Click("Reset");
        await Expect(page.Locator(".sharing")).ToBeHiddenAsync();

        var notebook = System.Text.Json.Nodes.JsonNode.Parse(await page.Saved(page.Locator("[data-part=download]")))!;
        var cells = notebook["cells"]!.AsArray();
        var code = cells.Last(cell => (string?)cell!["cell_type"] == "code")!;
        (code["id"], code["source"], code["metadata"]) = ("new", "6 * 7", new System.Text.Json.Nodes.JsonObject());
        await page.Locator("[data-part=notebook]").SetInputFilesAsync(shell.Write("x.ipynb", notebook.ToJsonString()));
        await Expect(page.Locator(".own textarea")).ToHaveValueAsync("6 * 7");
        Assert.Contains("It lacks 1 of the page's code cells", await page.Status());
    }

    private static async Task Begin(ILocator field, string keys)
    {
        await field.SelectTextAsync();
        await field.Page.Keyboard.TypeAsync(keys);
    }

    private static Task<string> FormCode(IPage page) => page.Locator(".parameters").Editor().InputValueAsync();
}

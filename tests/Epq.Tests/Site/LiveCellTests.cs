using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Epq.Tests;

/// <summary>A small notebook of a lecturer's own, changed and run on its page.</summary>
[Trait(Suite.Trait, Suite.Browser)]
public sealed class LiveCellTests : IDisposable
{
    private const string Parameters = "[parameters]double setupCost = 150; // dollars an order\nstring note = \"\";";
    private const string Shop =
        "var shop = new ClassicEoq { Demand = 100, SetupCost = setupCost, HoldingCost = 0.02 };";
    private const string Lot = "Console.Write(note + Math.Round(shop.Optimize().Best.LotSize));";

    private readonly Shell shell = Shell.InProject();

    public void Dispose() => shell.Dispose();

    [Needs("chromium")]
    public Task From_disk_a_reader_edits_errs_stops_reloads_and_downloads() =>
        Work(Build(Shell.Setup, Parameters, Shop, Lot, "1"));

    [Needs("chromium")]
    public async Task From_a_host_a_reader_edits_errs_stops_reloads_and_downloads()
    {
        Build(Shell.Setup, Parameters, Shop, Lot, "1");
        using var host = new StaticHost(shell["out/site"]);
        await Work(host.Address + "mine.html");
    }

    [Needs("chromium")]
    public async Task A_cell_shows_what_a_run_from_the_top_would_whatever_the_order()
    {
        shell.Write("notebooks/more.csx", "int Twice(int n) => 2 * n;");
        shell.Write("data/mine.txt", "from a file");
        var address = Build(
            "[remove-cell]#load \"more.csx\"\nvar stock = new List<int> { 1 }; var level = 10;",
            "stock.Add(Twice(level))",
            "level += 1;",
            "Console.Write($\"{stock.Sum()} {level}\");",
            "[raises-exception]var kept = 5; throw new Exception(\"expected\");",
            "var level = \"hidden\"; await Task.Delay(1); Console.Write(level + kept);",
            "System.IO.File.ReadAllText(\"../data/mine.txt\")",
            "display(System.Numerics.BigInteger.Pow(2, 70).ToString()); new { Size = 3 }"
        );
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(address);
        var stored = await page.Outputs();

        Assert.Equal("21 11", await page.Cell(3).Run());
        Assert.Equal("hidden5", await page.Cell(5).Run());
        await page.Cell(2).Run();
        await page.Cell(2).Run();
        Assert.Equal("21 11", await page.Cell(3).Run());
        await page.Click("Run all");
        await page.Idle();
        Assert.Equal("Done.", await page.Status());
        Assert.Equal(stored, await page.Outputs());

        await page.Cell(7).Run("int Deep(int n) => 1 + Deep(n + 1); Deep(0)");
        Assert.Matches("recursion", await page.Status());
        Assert.Equal("21 11", await page.Cell(3).Run());
    }

    [Needs("chromium")]
    public async Task After_a_rebuild_an_edit_keeps_its_cell_or_is_shown_apart()
    {
        const string Blank = "// Your answer goes here.";
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(
            Build("var a = 1;", "var b = 2;", "// first question", Blank, "// second question", Blank)
        );
        await page.Cell(0).Editor().FillAsync("var a = 100;");
        await page.Cell(1).Editor().FillAsync("var b = 200;");
        await page.Cell(5).Editor().FillAsync("// to the second");

        await page.GotoAsync(Build("var c = 0;", "var a = 1;", "var b = 3;", "// another question", Blank));
        await page.ReloadAsync();
        var sources = await page.Sources();
        Assert.Equal(["var c = 0;", "var a = 100;", "var b = 3;", "// another question", Blank], sources);
        await page.Cell(0).Editor().FillAsync("var c = 7;");
        await page.ReloadAsync();
        Assert.Equal(["var b = 200;", "// to the second"], await page.Locator(".strays pre").AllInnerTextsAsync());
    }

    [Needs("chromium")]
    public async Task An_edit_to_the_parameters_outlives_a_new_layout_of_their_cell()
    {
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(Build("[parameters]double a = 1, b = 2;   // both", "a + b"));
        await page.Field("b").FillAsync("40");
        Assert.Equal("41", await page.Cell(1).Run());

        await page.GotoAsync(Build("[parameters]double a = 1; // one\ndouble b = 2; // other", "a + b"));
        await page.ReloadAsync();
        await Expect(page.Field("b")).ToHaveValueAsync("40");
        Assert.Equal(0, await browser.Count(".strays pre"));
    }

    private static async Task Tweak(IPage page)
    {
        await Expect(page.Field("setupCost")).ToHaveAccessibleDescriptionAsync("dollars an order");
        await page.Field("setupCost").FillAsync("400");
        await Expect(page.Cell(3)).ToContainTextAsync("Stale");
        await page.Cell(1).Run();
        Assert.Equal("2000", await page.Cell(3).Shown());
        await Expect(page.Cell(3)).Not.ToContainTextAsync("Stale");

        await page.Field("setupCost").FillAsync("1; while (true) { }");
        await page.Cell(1).Run();
        await Expect(page.Cell(1))
            .ToContainTextAsync("“Setup cost” is '1; while (true) { }'; it must be a finite number");
        await page.Field("setupCost").FillAsync("-5");
        await page.Cell(1).Run();
        Assert.StartsWith("“Setup cost” is -5; it must be", await page.Cell(3).Shown(), StringComparison.Ordinal);

        await page.Field("setupCost").FillAsync("900");
        await page.Field("note").FillAsync("\"<b>");
        await page.Field("note").PressAsync("Enter");
        await page.Idle();
        Assert.Equal("\"<b>3000", await page.Cell(3).Shown());
    }

    private static async Task ErrAndStop(IPage page)
    {
        await page.Cell(2).Editor().FillAsync(Shop + "\nshop.Nothing();");
        await page.Cell(3).Editor().PressAsync("Shift+Enter");
        await page.Idle();
        Assert.StartsWith("Line 2: error CS1061", await page.Cell(2).Shown(), StringComparison.Ordinal);
        await Expect(page.Cell(2).Locator(".faulty")).ToHaveTextAsync("shop.Nothing();");
        Assert.StartsWith("Not run", await page.Cell(3).Shown(), StringComparison.Ordinal);

        await page.Cell(2).Editor().FillAsync(Shop.Replace("100", "400", StringComparison.Ordinal));
        await page.Cell(4).Editor().FillAsync("while (true) { Console.WriteLine(\"again\"); }");
        await page.Click("Run all");
        await Expect(page.Cell(4).Locator(".state")).ToHaveTextAsync("Running… again", new() { Timeout = 120_000 });
        await page.Click("Stop");
        await page.Idle();
        await Expect(page.Cell(4).Editor()).ToHaveValueAsync("while (true) { Console.WriteLine(\"again\"); }");
        Assert.Equal("2", await page.Cell(4).Run("Console.Write(2);"));
    }

    private static async Task Work(string address)
    {
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(address);
        await Tweak(page);
        await ErrAndStop(page);

        await page.Field("note").FillAsync("lot ");
        await page.ReloadAsync();
        await Expect(page.Field("setupCost")).ToHaveValueAsync("900");
        await Expect(page.Cell(3)).ToContainTextAsync("Stale");
        using var student = Shell.InProject();
        await page.Save("Download", student["notebooks/mine.ipynb"]);
        student.Epq("run", "notebooks/mine.ipynb").Expect(0);
        Assert.Contains("<pre>lot 6000</pre>", student.Read("out/run/mine.html"), StringComparison.Ordinal);

        await page.Cell(3).Run();
        await page.Click("Reset");
        Assert.Equal(("1225", 0), (await page.Cell(3).Shown(), await browser.Count(".stale")));
        await page.Click("Undo");
        await Expect(page.Field("setupCost")).ToHaveValueAsync("900");
        await page.Click("Reset");
        await page.ReloadAsync();
        await Expect(page.Field("setupCost")).ToHaveValueAsync("150");
        Assert.Empty(
            browser.Refused.Where(url => !url.Contains("katex", StringComparison.Ordinal)).Concat(browser.Errors)
        );
    }

    private string Build(params string[] cells)
    {
        shell.WriteNotebook("mine", cells);
        shell.Epq("build", "mine").Expect(0);
        return new Uri(shell["out/site/mine.html"]).AbsoluteUri;
    }
}

using System.Globalization;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Epq.Tests;

/// <summary>A student does a homework on a handout's page, and the lecturer marks the file.</summary>
[Trait(Suite.Trait, Suite.Browser)]
public class HandInTests
{
    [Needs("chromium")]
    public async Task The_file_that_a_student_hands_in_is_marked_by_the_numbers_that_the_page_showed()
    {
        using var shell = Shell.InProject();
        shell.Epq("build", "homework-1", "--student").Expect(0);
        Assert.NotEmpty(shell.FilesWith("freeOrders", "notebooks"));
        Assert.Empty(shell.FilesWith("freeOrders", "out/site"));
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(new Uri(shell["out/site/homework-1.html"]).AbsoluteUri);

        await page.Click("Hand in");
        Assert.Contains("Type your student id", await page.Status(), StringComparison.Ordinal);
        await page.Field("student").FillAsync("007");
        await page.Cell(1).Run();
        await Expect(page.Cell(2)).ToContainTextAsync("For 007:");
        await Expect(page.Cell(2).Locator(".outputs")).ToContainTextAsync("0.0118");

        var order = HomeworkTests.OrderOf("007").ToString("F1", CultureInfo.InvariantCulture);
        await page.GetByLabel("Your answer").First.FillAsync(order);
        await page.GetByLabel("Your reason").Last.PressSequentiallyAsync("Revenue is S·D, \"always\".");
        await page.ReloadAsync();
        await Expect(page.Locator(".answer").Last).Not.ToContainTextAsync("not a number");
        shell.Write("class/renamed", await page.Saved(page.Locator("[data-part=hand-in]")));
        Assert.Contains("no answer to question 2, 3", await page.Status(), StringComparison.Ordinal);

        var row = Assert.Single(MarkTests.Rows(shell.Epq("mark", "homework-1", "class").Expect(0)));
        Assert.Equal(("007", "2", "Revenue is S·D, \"always\"."), (row["student"], row["total"], row["4_answer"]));
        Assert.Empty(browser.Errors);
    }

    [Needs("chromium")]
    public async Task The_page_belongs_to_the_id_that_is_typed()
    {
        using var shell = Shell.InProject();
        shell.Epq("build", "homework-1", "--student", "--solutions", "homework-1").Expect(0);
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(new Uri(shell["out/site/homework-1.html"]).AbsoluteUri);
        var (plant, answer) = (page.Cell(2).Locator(".outputs"), page.GetByLabel("Your answer").First);
        var solution = page.Locator(".solution .outputs").First;

        // The published plant goes with the first key, and two presses of Hand in do not get past the refusal.
        await page.Field("student").FillAsync("007");
        Assert.DoesNotContain("4.76", await plant.TextContentAsync());
        await page.Locator("[data-part=hand-in]").EvaluateAsync("button => { button.click(); button.click(); }");
        Assert.Contains("have not been shown yet", await page.Status());
        await answer.FillAsync("603.3");
        await Shows(page, plant, "For 007:");
        await Shows(page, solution, "603.32");

        await page.Field("student").FillAsync("AB12");
        await Expect(answer).ToHaveValueAsync("");
        Assert.DoesNotContain("007", await plant.TextContentAsync());
        Assert.DoesNotContain("603.32", await solution.TextContentAsync());
        await answer.FillAsync("1");
        await Shows(page, plant, "For AB12:");

        await page.Field("student").FillAsync("007");
        await page.ReloadAsync();
        Assert.DoesNotContain("4.76", await plant.TextContentAsync());
        await Shows(page, plant, "For 007:");
        await Expect(answer).ToHaveValueAsync("603.3");

        page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await page.Click("Clear this computer");
        await Expect(page.Locator("[data-part=undo]")).ToBeHiddenAsync();
        await Shows(page, plant, "Not yours yet");
        Assert.DoesNotMatch("007|AB12", await page.EvaluateAsync<string>("JSON.stringify({ ...localStorage })"));
        Assert.Empty(browser.Errors);
    }

    [Needs("chromium")]
    public async Task An_answer_in_code_is_shown_and_handed_in_and_a_reason_is_kept_whole()
    {
        using var shell = Shell.InProject();
        shell.Epq("build", "homework-1", "--student").Expect(0);
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(new Uri(shell["out/site/homework-1.html"]).AbsoluteUri);
        await page.Field("student").FillAsync("007");
        await page.Cell(1).Run();

        await page.Cell(3).Editor().FillAsync("double? answer = plant.Optimize().Best.LotSize;");
        await page.Cell(4).Editor().FillAsync("double answer = 75.8;");
        await page.Cell(5).Editor().FillAsync("double? answer = null; // 3.67");
        await page.GetByLabel("Your reason").Last.PressSequentiallyAsync("One.\nTwo.");
        await page.Click("Hand in");
        await Shows(page, page.Locator("[data-part=status]"), "Question 3: Its cell was changed");
        Assert.Contains("Your code gives 603.319", await page.Cell(3).Shown());
        await page.Cell(5).Click("Reset cell");
        shell.Write("class/mine", await page.Saved(page.Locator("[data-part=hand-in]")));

        var row = Assert.Single(MarkTests.Rows(shell.Epq("mark", "homework-1", "class").Expect(0)));
        Assert.Equal(("3", "One. Two."), (row["total"], row["4_answer"]));
        Assert.Empty(browser.Errors);
    }

    [Needs("chromium")]
    [Trait(Suite.Trait, Suite.Releases)]
    public async Task The_fourth_releases_answers_go_to_the_id_that_was_saved_with_them()
    {
        using var shell = Shell.InProject();
        shell.Epq("build", "homework-1", "--student").Expect(0);
        await using var browser = await Browser.Open();
        var page = browser.Page;
        await page.GotoAsync(new Uri(shell["out/site/homework-1.html"]).AbsoluteUri);
        await page.EvaluateAsync(
            """
            stored => Object.entries(JSON.parse(stored)).forEach(([key, value]) =>
              localStorage.setItem(key.replace('/homework-1', location.pathname.replace('.html', '')), value))
            """,
            File.ReadAllText(Shell.Fixture("release-4-3e8dac8/homework-storage.json"))
        );
        await page.ReloadAsync();

        var answer = page.GetByLabel("Your answer").First;
        await Expect(answer).ToHaveValueAsync("603.3");
        await page.Field("student").FillAsync("008");
        await Expect(answer).ToHaveValueAsync("");
        await page.Field("student").FillAsync("007");
        await Expect(answer).ToHaveValueAsync("603.3");
        await Expect(page.GetByLabel("Your reason").Last).ToHaveTextAsync("Revenue does not depend on y.");
        Assert.Empty(browser.Errors);
    }

    private static async Task Shows(IPage page, ILocator place, string text)
    {
        await Expect(place).ToContainTextAsync(text, new() { Timeout = 120_000 });
        await page.Idle();
    }
}

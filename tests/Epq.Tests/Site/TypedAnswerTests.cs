using System.Globalization;
using Epq.Display;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Epq.Tests;

/// <summary>A student answers the course's exercises on the site.</summary>
[Collection(nameof(BuiltSite))]
[Trait(Suite.Trait, Suite.Browser)]
public class TypedAnswerTests(BuiltSite site)
{
    [Needs("chromium")]
    public async Task A_typed_number_is_judged_without_the_engine_and_is_kept_with_its_reason()
    {
        await using var browser = await Browser.Open(script: Browser.SaveData);
        var page = browser.Page;
        await page.GotoAsync(site.Url("11-quality-and-the-process"));
        var (first, second) = (page.Locator(".answer").Nth(0), page.Locator(".answer").Nth(1));

        await Answer(first, "59,113.32", "exactly half of what the errors cost");
        await Answer(first, "597,1", "Do you mean 597.1?");
        await Answer(first, "59,710.72", "Right.");
        await first.GetByLabel("Your reason").PressSequentiallyAsync("More, since D / E[g] isn't \"linear\".");
        await Answer(second, "0.085", "100 times too small");
        await Answer(second, "8.5%", "Right.");
        Assert.Equal(0, await browser.Count(".stale"));

        await page.ReloadAsync();
        await Expect(first.Locator(".outputs")).ToContainTextAsync("Right. 59,710.72");
        await Expect(first.GetByLabel("Your reason")).ToHaveTextAsync("More, since D / E[g] isn't \"linear\".");
        Assert.False(await page.EvaluateAsync<bool>("'epqEngine' in window"));

        using var student = Shell.InProject();
        await page.Save("Download", student["notebooks/mine.ipynb"]);
        student.Epq("run", "mine").Expect(0);
        Assert.Contains("<b>Right.</b> 59,710.72", student.Read("out/run/mine.html"), StringComparison.Ordinal);
        Assert.Empty(browser.Errors);
    }

    [Needs("chromium")]
    public async Task Code_can_still_give_the_answer_and_a_printed_number_is_read_there_too()
    {
        await using var browser = await Browser.Open();
        await browser.Page.GotoAsync(site.Url("16-primer-mathematics"));
        var cell = browser.Page.Locator(".answer").Last;
        var code = await cell.Editor().InputValueAsync();
        string With(string answer) => code.Replace("null", answer, StringComparison.Ordinal);

        Assert.StartsWith("Right.", await cell.Run(With("100 * ((1.5 + 1 / 1.5) / 2 - 1)")), StringComparison.Ordinal);
        await Expect(cell.GetByLabel("Your answer")).ToBeDisabledAsync();
        await cell.Run(With("8.33%"));
        await Expect(cell.Locator(".outputs")).ToContainTextAsync("Right.");
        await Expect(cell.Editor()).ToHaveValueAsync(With("8.33"));
    }

    [Needs("chromium")]
    public async Task The_page_gives_each_number_the_verdict_that_the_library_gives()
    {
        await using var browser = await Browser.Open(script: Browser.SaveData);
        await browser.Page.GotoAsync(site.Url("16-primer-mathematics"));
        var cell = browser.Page.Locator(".answer").Last;
        var exercise = CourseExercise
            .In(BuiltSite.Notebooks.Single(each => each.Name == "16-primer-mathematics"))
            .Last();
        double[] answers = [8.29, 8.292, 8.375, 8.377, 7.93, 7.94, 8.75, 8.76, -8.33, 833, 0.0833, 0, 1234];
        foreach (var answer in answers)
        {
            var html = Exercise.Check(answer, exercise.Keys[0]).ToHtml();
            var expected = System.Text.RegularExpressions.Regex.Replace(html, "<[^>]*>", "");
            await Answer(cell, answer.ToString(CultureInfo.InvariantCulture), expected);
        }
    }

    private static async Task Answer(ILocator cell, string typed, string said)
    {
        await cell.GetByLabel("Your answer").FillAsync(typed);
        await cell.GetByLabel("Your answer").PressAsync("Enter");
        await Expect(cell.Locator(".outputs")).ToContainTextAsync(said);
    }
}

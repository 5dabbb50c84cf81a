using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Epq.Replication;

namespace Epq.Tests;

[Collection(nameof(BuiltSite))]
public class SiteTests(BuiltSite site)
{
    [Fact]
    public void The_stored_outputs_are_those_of_a_fresh_run()
    {
        foreach (var stored in BuiltSite.Notebooks)
        {
            foreach (
                var (old, fresh) in stored
                    .Cells.Zip(NotebookFile.Read(site.Shell[$"out/site/{stored.Name}.ipynb"]).Cells)
                    .Where(pair => pair.First.IsCode)
            )
            {
                var outputs = fresh.Json["outputs"]!.AsArray();
                foreach (var chart in outputs.Where(output => output!["metadata"]?["epq_chart"] is not null))
                {
                    chart!["data"]!.AsObject().Remove("text/html");
                    Assert.True(chart["data"]!.AsObject().Remove("application/vnd.plotly.v1+json"));
                }

                Assert.True(
                    JsonNode.DeepEquals(old.Json["outputs"], outputs),
                    $"{stored.Name}, cell {old.Number} is stale. Type: epq refresh {stored.Name}"
                );
            }
        }
    }

    [Fact]
    public void The_notebooks_keep_their_shape()
    {
        foreach (var notebook in BuiltSite.Notebooks)
        {
            Assert.InRange(new FileInfo(notebook.Path).Length, 1, 2_000_000);
            Assert.Contains(notebook.Cells, cell => cell.Tags.Contains("parameters"));
            Assert.All(BuiltSite.ChartKeys(notebook), key => Assert.Contains(key, notebook.Pictures));
            Assert.DoesNotMatch(
                "class=\"dni-treeview|NaN\\b(?![+/])",
                site.Shell.Read($"out/site/{notebook.Name}.html")
                    .Split("<noscript>")
                    .Select(part => part.Split("</noscript>")[^1])
                    .Aggregate(string.Concat)
            );
            if (BuiltSite.Papers.Contains(notebook))
            {
                Assert.True(notebook.Cells.Count(cell => cell.IsCode && cell.Tags.Contains("solution")) >= 3);
            }
        }
    }

    [Fact]
    public void The_index_links_every_page_and_gives_each_papers_verdict()
    {
        var index = site.Shell.Read("out/site/index.html");
        Assert.All(BuiltSite.Notebooks, notebook =>
            Assert.Contains($"href=\"{notebook.Name}.html\"", index, StringComparison.Ordinal)
        );
        var groups = index.Split("<h2 id=\"")[1..];
        Assert.StartsWith("the-papers", groups[0], StringComparison.Ordinal);
        Assert.Equal(Paper.All.Count, groups[0].Split("<b>Right as printed: ").Length - 1);
        Assert.Equal(Paper.All.Count, groups[0].Split("<img ").Length - 1);
        Assert.Equal(1 + BuiltSite.Weeks.Length, groups[1].Split("<tr>").Length - 1);
        Assert.All(BuiltSite.Notebooks, notebook =>
            Assert.Contains($"href=\"{notebook.Name}.html\"", groups[1], StringComparison.Ordinal)
        );
        Assert.StartsWith("reading-list", groups[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void Next_leads_through_the_syllabus_and_each_page_names_its_week()
    {
        List<string> visited = [];
        var name = "00-start-here";
        while (name != "" && visited.Count <= BuiltSite.All.Length)
        {
            var html = site.Shell.Read($"out/site/{name}.html");
            visited.Add($"{name}:{Regex.Match(html, "class=\"week\">Week (\\d+)").Groups[1]}");
            name = Regex.Match(html, "rel=\"next\" href=\"([^\"]+).html").Groups[1].Value;
        }

        // A notebook that two weeks name belongs to the later one.
        var taught = BuiltSite.Weeks.SelectMany(week => week.Names, (week, page) => (week.Week, Page: page));
        var once = taught.Reverse().DistinctBy(each => each.Page).Reverse().ToList();
        Assert.Equal(BuiltSite.Notebooks.Length, once.Count);
        Assert.Equal(once.Select(each => $"{each.Page}:{each.Week}"), visited.Take(once.Count));
        Assert.Equal(BuiltSite.Homework.Select(set => $"{set.Name}:").Order(), visited.Skip(once.Count).Order());
    }

    [Fact]
    public void Each_page_and_the_citation_state_the_librarys_version()
    {
        var pages = Directory.GetFiles(site.Shell["out/site"], "*.html");
        Assert.Equal(BuiltSite.All.Length + 1, pages.Length);
        Assert.All(pages, page => Assert.Contains(Release.Credit, File.ReadAllText(page), StringComparison.Ordinal));
        Assert.Contains($"version: {Release.Version}", File.ReadAllLines(Path.Combine(Shell.Root, "CITATION.cff")));
        Assert.Equal(Release.Version, site.Shell.Epq("--version").Output.Trim());
    }

    [Fact]
    public void A_new_folder_can_be_published_on_GitHub_Pages()
    {
        Assert.True(File.Exists(site.Shell["out/site/.nojekyll"]));
        Assert.Contains("build --student", site.Shell.Read(".github/workflows/handout.yml"), StringComparison.Ordinal);
    }

    [Fact]
    public void No_page_has_a_dead_link_or_a_formula_that_fails() =>
        Assert.DoesNotMatch("Warning:|links to", site.Messages);

    [Fact]
    public void Each_work_that_a_notebook_cites_is_in_the_reading_list()
    {
        var list = File.ReadAllText(Path.Combine(Shell.Root, "notebooks", "references.md"));
        var prose = BuiltSite.Notebooks.SelectMany(notebook => notebook.Cells).Where(cell => !cell.IsCode);
        var cited = prose.SelectMany(cell => Regex.Matches(cell.Source, @"(\p{Lu}[\w-]+) \(((?:19|20)\d\d)")).ToArray();
        Assert.True(cited.Length >= 30);
        Assert.All(cited, work => Assert.Matches($@"{work.Groups[1]},[^(\n]*\({work.Groups[2]}", list));
    }

    [Needs("npm")]
    public void The_hashes_for_the_CDN_are_those_of_the_pinned_KaTeX()
    {
        string Hash(string file) =>
            "sha384-"
            + Convert.ToBase64String(SHA384.HashData(File.ReadAllBytes(site.Shell["out/site/assets/katex/" + file])));
        Assert.Equal((MathAssets.ScriptHash, MathAssets.StyleHash), (Hash("katex.min.js"), Hash("katex.min.css")));
    }

    [Needs("chromium", "npm")]
    [Trait(Suite.Trait, Suite.Browser)]
    public async Task Offline_and_on_a_phone_every_chart_draws_and_all_maths_is_set()
    {
        await using var browser = await Browser.Open(width: 375, script: Browser.SaveData);
        foreach (var notebook in BuiltSite.Notebooks)
        {
            await browser.Page.GotoAsync(site.Url(notebook.Name));
            await browser.ChartsDrawn(BuiltSite.ChartKeys(notebook).Length);
            Assert.Equal(
                (await browser.Count(".math"), 0),
                (await browser.Count(".math .katex-html"), await browser.Count(".katex-error"))
            );
            Assert.True(
                await browser.Page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= 375,
                $"{notebook.Name} is wider than a phone."
            );
        }

        await browser.Page.GotoAsync(site.Url("index"));
        Assert.Equal(await browser.Count(".math"), await browser.Count(".math .katex-html"));
        Assert.True(await browser.Page.EvaluateAsync<int>("document.documentElement.scrollWidth") <= 375);
        Assert.Empty(browser.Refused.Concat(browser.Errors));
    }

    [Needs("chromium")]
    [Trait(Suite.Trait, Suite.Browser)]
    public async Task On_the_first_page_and_each_papers_the_slider_moves_the_stock_diagram_and_the_curve()
    {
        await using var browser = await Browser.Open(script: Browser.SaveData);
        foreach (var notebook in BuiltSite.StartAndPapers)
        {
            await browser.Page.GotoAsync(site.Url(notebook.Name));
            await browser.ChartsDrawn(BuiltSite.ChartKeys(notebook).Length);
            var chart = browser.Page.Locator(".epq-chart:has(.slider-group)");
            async Task<string?> Line(string subplot) =>
                await chart.Locator($".subplot.{subplot} .js-line").First.GetAttributeAsync("d");
            var (stock, curve) = (await Line("xy"), await Line("x2y2"));
            var rail = chart.Locator(".slider-rail-touch-rect");
            await rail.ClickAsync(
                new()
                {
                    Position = new() { X = (await rail.BoundingBoxAsync())!.Width - 3, Y = 8 },
                    Force = true,
                }
            );
            await Microsoft
                .Playwright.Assertions.Expect(chart.Locator(".subplot.xy .js-line").First)
                .Not.ToHaveAttributeAsync("d", stock!, new() { Timeout = 60_000 });
            Assert.NotEqual(curve, await Line("x2y2"));
        }
    }

    [Needs("chromium")]
    [Trait(Suite.Trait, Suite.Browser)]
    public async Task With_JavaScript_off_every_chart_is_a_picture()
    {
        await using var browser = await Browser.Open(javaScript: false);
        foreach (var notebook in BuiltSite.Notebooks)
        {
            await browser.Page.GotoAsync(site.Url(notebook.Name));
            Assert.Equal(BuiltSite.ChartKeys(notebook).Length, await browser.Count("noscript img"));
        }
    }
}

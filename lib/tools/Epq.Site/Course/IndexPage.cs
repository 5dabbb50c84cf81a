using System.Net;
using System.Text.RegularExpressions;
using Epq.Display;
using Epq.Replication;

namespace Epq.Site;

/// <summary>The site's front page: the papers, the course, the other notebooks and the reading list.</summary>
internal static partial class IndexPage
{
    public const string Name = "index";

    /// <summary>The syllabus, glossary and reading list, which lie beside the notebooks. Each may be missing.</summary>
    public static readonly string[] Sources = ["course.md", "glossary.md", "references.md"];

    /// <summary>For a project whose syllabus has no title.</summary>
    private const string UsualOpening = """
        <h1>Economic production quantity with imperfect quality</h1>
        <p>Every cell of these notebooks can be changed and run here, offline, with nothing installed.</p>
        """;

    private const string Scoring = """
        <p><small>A number is <b>reproduced</b> if we get it, either from the stated inputs or by making a named
        slip. It is <b>right as printed</b> if no slip is needed. The <b>conclusions</b> are our choice of each
        paper's main ones. A replication is <b>full</b> if at least 98% of the numbers are right and none is
        unexplained, <b>failed</b> if more than half are unexplained, and otherwise <b>partial</b>.</small></p>
        """;

    public static Draft Of(
        Project project,
        IEnumerable<Listing> pages,
        SitePlan site,
        MathAssets maths,
        string searchVersion
    )
    {
        var data = new DataFolder(Path.Combine(project.Root, "data"));
        var cards = pages.AsParallel().AsOrdered().Select(page => (Group: GroupOf(page), Html: Card(page, data)));
        var groups = cards.ToArray().ToLookup(card => card.Group, card => card.Html);
        string Cards(string group) => groups.Contains(group) ? $"<h2>{group}</h2>\n{string.Concat(groups[group])}" : "";

        var folder = Path.Combine(project.Root, "notebooks");
        var links = new Links(Name, folder, site);
        var guides = Array.ConvertAll(Sources, source => Guide(Path.Combine(folder, source), links));
        var opening = Opening().Match(guides[0].Html);
        var title = WebUtility.HtmlDecode(Tag().Replace(opening.Groups["title"].Value, ""));
        string[] others = ["Start", "Lessons", "Open questions", "Your own", "Homework", "More notebooks"];
        string[] parts =
        [
            Cards("The papers"),
            groups.Contains("The papers") ? Scoring : "",
            guides[0].Html.Remove(opening.Index, opening.Length),
            .. others.Select(Cards),
            guides[1].Html,
            guides[2].Html,
        ];
        var contents = new Contents();
        var main = contents.Anchor(string.Concat(parts));
        var body = $"""
            <header class="toolbar"><span class="status"></span>{Frame.DarkSwitch}</header>
            <div class="layout">
            <nav aria-label="Contents"><details open><summary>Contents</summary><ul>{contents}</ul></details></nav>
            <main class="index">
            {(opening.Success ? opening.Value : UsualOpening)}
            <div class="search scripted" role="search" data-source="{SearchIndex.Name}?v={searchVersion}">
            <label>Search the course <input type="search" autocomplete="off" spellcheck="false"></label>
            </div>
            {main}
            </main>
            </div>
            """;
        return new Draft(
            Name,
            Frame.Around(opening.Success ? title : "EPQ notebooks", maths.Head, body),
            links,
            [.. guides]
        );
    }

    private static Passage Guide(string path, Links links)
    {
        var place = Path.GetFileName(path);
        var html = File.Exists(path)
            ? links.Resolve(ForeignHtml.Contained(Prose.AsLinked(File.ReadAllText(path))), place)
            : "";
        return new Passage(place, $"<div class=\"guide\" id=\"{Path.GetFileNameWithoutExtension(path)}\">{html}</div>");
    }

    /// <summary>The syllabus's first title, and the introduction between it and the next heading.</summary>
    [GeneratedRegex(@"<h1>(?<title>.*?)</h1>.*?(?=<h[1-6]>|<table|</div>\z)", RegexOptions.Singleline)]
    private static partial Regex Opening();

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    private static Paper? PaperOf(Listing page) =>
        Paper.All.FirstOrDefault(paper => page.Name.EndsWith(paper.Name, StringComparison.Ordinal));

    private static string GroupOf(Listing page) =>
        page.Name switch
        {
            "00-start-here" => "Start",
            _ when page.Notebook?.StudentId is not null => "Homework",
            _ when page.Name.Contains("-primer-", StringComparison.Ordinal) => "Start",
            _ when PaperOf(page) is not null => "The papers",
            "11-quality-and-the-process" or "12-shortage" or "13-rates-that-change" or "14-prices-and-partners" =>
                "Lessons",
            "17-projects" => "Your own",
            _ when page.Name.Contains("-your-own-", StringComparison.Ordinal) => "Your own",
            _ when page.Name.Contains("-open-", StringComparison.Ordinal) => "Open questions",
            _ => "More notebooks",
        };

    private static string Card(Listing page, DataFolder data)
    {
        var heading = $"<h3 class=\"card\"><a href=\"{page.Link}\">{Text.Escape(page.Title)}</a></h3>";
        var summary = page.Notebook is null ? "" : new Page(page.Notebook).Summary;
        var verdict = PaperOf(page) is { } paper ? Verdict(paper, data) : "";
        return $"<section><div>{heading}{summary}{verdict}</div>{Picture(page.Notebook)}</section>\n";
    }

    /// <summary>
    /// The first chart that has a stored picture. A page of this build takes it from its fresh outputs, since a stored
    /// one may have been drawn from a solution.
    /// </summary>
    private static string Picture(NotebookFile? notebook)
    {
        var cells = notebook?.Cells.TakeWhile(cell => !cell.HasGap && !Solutions.AreIn(cell)) ?? [];
        var shown = cells.Where(cell => !cell.Tags.Any(tag => tag is "remove-cell" or "remove-output")).ToList();
        var outputs =
            notebook?.HasRun == true
                ? shown
                    .SelectMany(cell => cell.Outputs)
                    .Select(output => StoredOutputs.Static(output, notebook.Pictures))
                : shown.SelectMany(cell => cell.Json["outputs"]?.AsArray() ?? []);
        var chart = outputs.FirstOrDefault(output => output?["data"]?["image/png"] is not null)?["data"];
        return chart is null
            ? ""
            : OutputHtml.Image(
                NotebookFile.Join(chart["text/plain"]),
                "image/png",
                NotebookFile.Join(chart["image/png"])
            );
    }

    /// <summary>A fault in data that this build did not use must not spoil the index.</summary>
    private static string Verdict(Paper paper, DataFolder data)
    {
        try
        {
            return Verdict(new Ledger(paper, data));
        }
        catch (IOException error)
        {
            Messages.Say("Warning: " + error.Message);
            return "";
        }
    }

    private static string Verdict(Ledger ledger) =>
        $"<p class=\"verdict\"><b>Reproduced: {ledger.Reproduced} of {ledger.Entries.Count}</b> <b>Right as "
        + $"printed: {ledger.RightAsPrinted}</b> "
        + $"<b>Conclusions that hold: {ledger.Conclusions.Count(each => each.Holds)} of "
        + $"{ledger.Conclusions.Count}</b> Replication: {ledger.Standing}</p>";
}

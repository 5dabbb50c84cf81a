using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Epq.Site;

/// <summary>The text that the front page searches: each section's heading and prose, without the solutions.</summary>
internal static partial class SearchIndex
{
    public const string Name = "assets/search.js";

    public static byte[] Script(IEnumerable<Listing> pages) =>
        Encoding.UTF8.GetBytes(
            $"window.epqSearch = {new JsonArray([.. pages.SelectMany(Sections)]).ToJsonString()};\n"
        );

    private static IEnumerable<JsonObject> Sections(Listing page)
    {
        // The headings get their ids just as they do on the page, where those of solutions are counted too.
        var contents = new Contents();
        var html = new StringBuilder();
        foreach (var cell in page.Notebook?.Cells.Where(IsShownProse) ?? [])
        {
            var anchored = contents.Anchor(Prose.AsLinked(cell.Source));
            html.Append(Solutions.AreIn(cell) ? "" : anchored);
        }

        var title = page.Title;
        return Section()
            .Matches(html.ToString())
            .Select(section => new JsonObject
            {
                ["page"] = title,
                ["heading"] = Words(section.Groups["heading"].Value),
                ["link"] = $"{page.Link}#{section.Groups["id"].Value}",
                ["text"] = Words(section.Groups["text"].Value),
            });
    }

    private static bool IsShownProse(NotebookCell cell) =>
        cell.Kind == "markdown" && !cell.Tags.Any(tag => tag is "remove-cell" or "remove-input");

    private static string Words(string html)
    {
        var text = WebUtility.HtmlDecode(Markup().Replace(Formula().Replace(html, "…"), ""));
        return Space().Replace(text, " ").Trim();
    }

    [GeneratedRegex(
        "<h[1-6] id=\"(?<id>[^\"]*)\">(?<heading>.*?)</h[1-6]>(?<text>.*?)(?=<h[1-6] id=|\\z)",
        RegexOptions.Singleline
    )]
    private static partial Regex Section();

    /// <summary>A formula with a command in it, which would be unreadable as text.</summary>
    [GeneratedRegex(@"<span class=""math[^>]*>\\[(\[][^<]*?\\[a-zA-Z][^<]*</span>")]
    private static partial Regex Formula();

    [GeneratedRegex(@"<[^>]*>|\\[()\[\],]|[{}]")]
    private static partial Regex Markup();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Space();
}

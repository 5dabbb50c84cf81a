using System.Text.RegularExpressions;
using Epq.Display;

namespace Epq.Site;

/// <summary>A page's place in the course: its week, and the links at its foot to the previous and the next.</summary>
internal sealed partial class PageTurns(IEnumerable<Listing> listed, Syllabus syllabus)
{
    private readonly List<Listing> pages = syllabus.InOrder(listed);

    public string Week(string name) =>
        $"<p class=\"week\">{(syllabus.WeekOf(name) is { } week ? $"Week {week}" : "")}</p>";

    public string ToHtml(string name)
    {
        var place = pages.FindIndex(page => page.Name == name);
        var links = place < 0 ? "" : Link(place - 1, "prev", "Previous") + Link(place + 1, "next", "Next");
        return $"<footer class=\"turn\">{links}</footer>";
    }

    /// <summary>A page of an earlier build, with the week and the neighbours that it has now.</summary>
    public string Renew(string name, string html) =>
        FirstWeek().Replace(LastFooter().Replace(html, _ => ToHtml(name), count: 1), _ => Week(name), count: 1);

    [GeneratedRegex("<p class=\"week\">.*?</p>")]
    private static partial Regex FirstWeek();

    [GeneratedRegex("<footer class=\"turn\">.*?</footer>", RegexOptions.RightToLeft)]
    private static partial Regex LastFooter();

    private string Link(int place, string relation, string word) =>
        pages.ElementAtOrDefault(place) is { } page
            ? $"<a rel=\"{relation}\" href=\"{page.Link}\">{word}: {Text.Escape(page.Title)}</a>"
            : "";
}

using System.Text.RegularExpressions;

namespace Epq.Site;

/// <summary>
/// The order of a course's notebooks, and the week of each. They come from the rows of the table in course.md that
/// begin with a week's number. A notebook that several weeks name belongs to the last of them. Any other notebook that
/// course.md links to follows, in the order of its links.
/// </summary>
internal sealed partial class Syllabus
{
    private readonly List<(string Name, string? Week)> entries = [];

    private Syllabus(string markdown, string folder)
    {
        IEnumerable<string> PagesIn(string text) =>
            NotebookLink()
                .Matches(text)
                .Select(link =>
                    Project.PageName(Path.GetFullPath(Uri.UnescapeDataString(link.Groups["file"].Value), folder))
                );
        foreach (Match row in WeekRow().Matches(markdown))
        {
            foreach (var name in PagesIn(row.Groups["notebooks"].Value))
            {
                entries.RemoveAll(entry => entry.Name == name);
                entries.Add((name, row.Groups["week"].Value));
            }
        }

        entries.AddRange([
            .. PagesIn(markdown).Except(entries.Select(entry => entry.Name)).Select(name => (name, (string?)null)),
        ]);
    }

    public static Syllabus Of(Project? project)
    {
        var folder = Path.Combine(project?.Root ?? "", "notebooks");
        var path = Path.Combine(folder, "course.md");
        return new Syllabus(project is not null && File.Exists(path) ? File.ReadAllText(path) : "", folder);
    }

    public string? WeekOf(string notebook) => entries.Find(entry => entry.Name == notebook).Week;

    /// <summary>The pages that the syllabus does not name come last, in the order that they had.</summary>
    public List<Listing> InOrder(IEnumerable<Listing> pages)
    {
        int Place(Listing page) =>
            entries.FindIndex(entry => entry.Name == page.Name) is >= 0 and var place ? place : entries.Count;
        return [.. pages.OrderBy(Place)];
    }

    [GeneratedRegex(@"^\|\s*(?:[Ww]eek\s+)?(?<week>\d+)\s*\|(?<notebooks>[^|\n]*)", RegexOptions.Multiline)]
    private static partial Regex WeekRow();

    [GeneratedRegex(@"\]\(<?(?<file>[^)#<>:\0]+\.ipynb)")]
    private static partial Regex NotebookLink();
}

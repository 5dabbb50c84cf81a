using System.Text;

namespace Epq.Site;

/// <summary>A site's folder is a handout or a full edition, and a file in it says which.</summary>
internal static class SiteKind
{
    private const string Name = "assets/edition.txt";
    private const string Handout = "handout";
    private const string Full = "full edition";

    public static (string Name, byte[] Bytes) Record(bool isHandout) =>
        (Name, Encoding.UTF8.GetBytes((isHandout ? Handout : Full) + "\n"));

    /// <summary>Null for a folder that is new, or that an earlier release wrote.</summary>
    public static bool? IsHandout(SiteFolder folder) =>
        File.Exists(folder[Name]) ? File.ReadAllText(folder[Name]).Trim() == Handout : null;

    /// <summary>The closing line of a build. For a handout, it first names the places that may be answers.</summary>
    public static string Describe(HandoutCopy? handout, List<Listing> pages)
    {
        if (handout is null)
        {
            return "Wrote the full edition, with its solutions. Add --student for a handout.";
        }

        var notebooks = pages.Select(page => page.Notebook).OfType<NotebookFile>().ToList();
        var open = notebooks.FindAll(each => handout.Released.Contains(each.Name) || each.Cells.Any(Solutions.AreIn));
        var released = $"It has the solutions of {string.Join(", ", open.Select(notebook => notebook.Name))}";
        return (open.Count, handout.Check(notebooks.Except(open), IndexPage.Sources)) switch
        {
            (0, null) => "Wrote a handout, with no solutions.",
            (_, null) => $"Wrote a handout. {released}, and no others.",
            (0, var places) => $"Wrote a handout. {places}",
            (_, var places) => $"Wrote a handout. {released}. {places}",
        };
    }
}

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

    public static string Describe(bool isHandout, IEnumerable<Listing> pages)
    {
        var open = pages.Where(page => page.Notebook?.Cells.Any(Solutions.AreIn) == true).Select(page => page.Name);
        return !isHandout ? "Wrote the full edition, with its solutions. Add --student for a handout."
            : open.Any() ? $"Wrote a handout. It has the solutions of {string.Join(", ", open)}, and no others."
            : "Wrote a handout, with no solutions.";
    }
}

using System.Text;

namespace Epq.Site;

/// <summary>A page that is ready to be checked and written.</summary>
internal sealed record Draft(string Name, string Html, Links Links, List<Passage> Passages)
{
    /// <summary>The page, and the files that it links to.</summary>
    public IEnumerable<(string Name, byte[] Bytes)> Files =>
        Links.Copies.Append((Name + ".html", Encoding.UTF8.GetBytes(Html)));

    public static Draft Of(NotebookFile notebook, SitePlan site, MathAssets maths, PageTurns turns)
    {
        var page = new Page(notebook);
        var links = new Links(notebook.Name, Path.GetDirectoryName(notebook.Path)!, site);
        return new Draft(notebook.Name, page.ToHtml(maths, site.HasIndex, turns, links), links, page.Passages);
    }
}

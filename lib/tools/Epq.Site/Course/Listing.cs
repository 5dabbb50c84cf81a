namespace Epq.Site;

/// <summary>A page of a site, as the index and its neighbours show it.</summary>
/// <param name="Name">Its notebook's name.</param>
/// <param name="Notebook">Its notebook; null if the copy that an earlier build left cannot be read.</param>
internal sealed record Listing(string Name, NotebookFile? Notebook)
{
    public string Link => Uri.EscapeDataString(Name) + ".html";

    public string Title => Notebook is null ? Name : new Page(Notebook).Title;

    /// <summary>A fault in a notebook that this build did not run must not spoil the index.</summary>
    public static Listing Published(string name, string copy)
    {
        try
        {
            return new Listing(name, NotebookFile.Read(copy));
        }
        catch (IOException error)
        {
            Messages.Say("Warning: " + error.Message);
            return new Listing(name, null);
        }
    }
}

using System.Text;
using Epq.Data;

namespace Epq.Site;

/// <summary>Writes the pages of notebooks that have run.</summary>
/// <param name="folder">Where they go.</param>
/// <param name="notebooks">The notebooks.</param>
/// <param name="project">The project whose pages the index lists; null for no index.</param>
internal sealed class SiteWriter(SiteFolder folder, IReadOnlyList<NotebookFile> notebooks, Project? project)
{
    private const string Index = IndexPage.Name + ".html";

    /// <summary>For a handout, the copy of the course that it is made from.</summary>
    public HandoutCopy? Handout { get; init; }

    /// <summary>Whether these are all of the project's notebooks, so that the build replaces the whole site.</summary>
    public bool IsWhole { get; init; }

    private string[] Names =>
        [
            .. notebooks.SelectMany(notebook => new[] { notebook.Name + ".html", notebook.Name + ".ipynb" }),
            .. notebooks.Select(PageScript.NameOf),
            .. project is null ? [] : new[] { Index },
        ];

    private IEnumerable<string> Sources =>
        notebooks.Select(notebook => notebook.Path).Concat(project?.Notebooks() ?? []);

    /// <summary>Refuses, before any notebook is run, what <see cref="Write"/> would refuse after it.</summary>
    public void Check()
    {
        if (File.Exists(folder.Root) || Sources.Any(path => OutputFile.SameFile(path, folder[Path.GetFileName(path)])))
        {
            throw new ArgumentException(
                $"--out is '{folder.Root}'; it must be a folder, and not the one that the notebooks are read from."
            );
        }

        folder.RequireFree(Names);
        _ = Going();
    }

    /// <summary>Returns the path of the page to open first.</summary>
    public string Write(MathAssets maths, CancellationToken cancellation)
    {
        using var alone = new FolderLock(folder.Root, cancellation);
        var going = Going();
        var pages = project is null ? [] : Listed(project, going).ToList();
        var source = Handout?.Project ?? project;
        var syllabus = Syllabus.Of(source);
        var turns = new PageTurns(pages, syllabus);
        var names = pages.Select(page => page.Name).Concat(notebooks.Select(notebook => notebook.Name));
        var site = new SitePlan(names.ToHashSet(), HasIndex: project is not null);
        List<Draft> drafts = [.. notebooks.Select(notebook => Draft.Of(notebook, site, maths, turns))];
        List<(string Name, byte[] Bytes)> files = [.. SiteAssets.Files(), .. maths.Files];
        files.AddRange(notebooks.SelectMany(FilesBesidePage));
        if (source is not null)
        {
            var search = SearchIndex.Script(pages);
            files.AddRange([(SearchIndex.Name, search), SiteKind.Record(isHandout: Handout is not null)]);
            drafts.Add(IndexPage.Of(source, syllabus.InOrder(pages), site, maths, WrittenFiles.Hash(search)[..12]));
            files.AddRange(Relinked(turns, going));

            // Without this file, GitHub Pages drops every file whose name begins with an underscore.
            files.AddRange(File.Exists(folder[".nojekyll"]) ? [] : [(".nojekyll", [])]);
        }

        files.AddRange(drafts.SelectMany(draft => draft.Files));
        Proofread(drafts, maths, cancellation);

        // A copy must not outlive its link, which may have been in a solution.
        var renewed = drafts
            .Select(draft => draft.Name)
            .Concat(going.Select(name => Path.GetFileNameWithoutExtension(name)));
        var copies = folder.UntouchedUnder(renewed.Select(Links.FolderOfCopies));
        folder.Update(files, [.. going.Union(copies).Except(files.Select(file => file.Name))]);
        if (project is not null)
        {
            Announce(going, pages);
        }

        return folder[project is null ? notebooks[0].Name + ".html" : Index];
    }

    private static string[] FilesOfPage(string name) =>
        [name + ".html", name + ".ipynb", $"{PageScript.Folder}/{name}.js"];

    private void Announce(string[] removed, List<Listing> pages)
    {
        if (removed.Length > 0)
        {
            var list = string.Join(", ", removed);
            Messages.Say(
                Handout is null || IsWhole
                    ? $"Removed, since the course no longer has them: {list}."
                    : $"Removed from the handout, since they may hold solutions: {list}. "
                        + "Build them again with --student."
            );
        }

        Messages.Say(SiteKind.Describe(Handout, pages));
    }

    private (string Name, byte[] Bytes)[] FilesBesidePage(NotebookFile notebook) =>
        [
            (notebook.Name + ".ipynb", notebook.Serialize(output => StoredOutputs.Live(output, notebook.Pictures))),
            PageScript.Of(notebook),
        ];

    /// <summary>Names the dead links and the formulas that fail. Neither stops a build.</summary>
    private void Proofread(List<Draft> drafts, MathAssets maths, CancellationToken cancellation)
    {
        string HtmlOf(string name) =>
            drafts.Find(draft => draft.Name == name)?.Html ?? File.ReadAllText(folder[name + ".html"]);
        drafts.ForEach(draft => draft.Links.Check(HtmlOf));
        MathCheck.Run(drafts.Select(draft => draft.Passages), maths, cancellation);
    }

    /// <summary>The pages of earlier builds whose neighbours have changed.</summary>
    private IEnumerable<(string Name, byte[] Bytes)> Relinked(PageTurns turns, string[] removed)
    {
        foreach (var file in folder.UntouchedPagesBeside([.. Names, .. removed]))
        {
            var html = File.ReadAllText(folder[file]);
            var renewed = turns.Renew(Path.GetFileNameWithoutExtension(file), html);
            if (renewed != html)
            {
                yield return (file, Encoding.UTF8.GetBytes(renewed));
            }
        }
    }

    /// <summary>The files of earlier builds' pages that must not stay beside this build's.</summary>
    /// <exception cref="IOException">The build would put solutions into a handout.</exception>
    private string[] Going()
    {
        var wasHandout = SiteKind.IsHandout(folder) ?? LooksLikeHandout();
        if (wasHandout && Handout is null && !IsWhole)
        {
            throw new IOException(
                $"{folder.Root} is a handout, and this would put solutions into it. Nothing was written. "
                    + "Build with --student, release a notebook with --student --solutions NAME, "
                    + "or choose another --out."
            );
        }

        var earlier = folder
            .FilesIn("")
            .Where(name => name.EndsWith(".ipynb", StringComparison.Ordinal))
            .Select(name => name[..^6]);
        var unwanted = earlier
            .Except(notebooks.Select(notebook => notebook.Name))
            .Where(page => IsWhole || (Handout is not null && !wasHandout && MayTell(page)));
        var leaks = Handout is null
            ? []
            : folder.SolutionsBeside(wasHandout && !IsWhole ? [.. Names, .. folder.AllUntouched()] : Names);
        return [.. folder.Untouched(unwanted.SelectMany(FilesOfPage)).Union(leaks).Order(StringComparer.Ordinal)];
    }

    /// <summary>Whether a page of a full edition may show a solution. It may if its notebook is gone.</summary>
    private bool MayTell(string page) =>
        SourceOf(page) is null
        || Listing.Published(page, folder[page + ".ipynb"]).Notebook is not { } published
        || Handout!.Tells(published);

    /// <summary>
    /// An earlier release left no record. Its handout has a page that lacks its notebook's solutions.
    /// </summary>
    private bool LooksLikeHandout()
    {
        static bool HasSolutions(string name, string path) =>
            Listing.Published(name, path).Notebook?.Cells.Any(Solutions.AreIn) == true;
        var pages = folder
            .FilesIn("")
            .Where(name => name.EndsWith(".ipynb", StringComparison.Ordinal))
            .Select(name => name[..^6])
            .ToList();
        return !pages.Exists(page => HasSolutions(page, folder[page + ".ipynb"]))
            && pages.Exists(page => SourceOf(page) is { } source && HasSolutions(page, source));
    }

    private string? SourceOf(string page) =>
        project?.Notebooks().FirstOrDefault(path => Project.PageName(path) == page);

    /// <summary>
    /// The pages of this build and of earlier ones. An earlier one is described from its copy in the folder, as it was
    /// published.
    /// </summary>
    private IEnumerable<Listing> Listed(Project listed, string[] removed)
    {
        foreach (
            var name in listed.Notebooks().Select(Project.PageName).Union(notebooks.Select(notebook => notebook.Name))
        )
        {
            if (notebooks.FirstOrDefault(notebook => notebook.Name == name) is { } fresh)
            {
                yield return new Listing(name, fresh);
            }
            else if (File.Exists(folder[name + ".html"]) && !removed.Contains(name + ".html"))
            {
                yield return Listing.Published(name, folder[name + ".ipynb"]);
            }
        }
    }
}

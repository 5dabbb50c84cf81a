namespace Epq.Notebooks;

/// <summary>
/// A temporary copy of a course with no solution in it. A handout is made from this copy alone, so whatever its cells
/// load, and whatever its pages link to, has had its solutions taken out too.
/// </summary>
internal sealed class HandoutCopy : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly string root;

    /// <summary>The names of the files that have lost a solution, and of the scripts that load one of those.</summary>
    private readonly HashSet<string> changed = [];

    /// <summary>The files that hold a solution which could not be taken out, with the reason.</summary>
    private readonly Dictionary<string, string> withheld = [];

    /// <param name="root">The course's folder.</param>
    /// <param name="notebooks">The notebooks to hand out. They lose their solutions, and move into the copy.</param>
    /// <param name="released">The paths of those that keep their solutions.</param>
    /// <exception cref="FailureException">One of them has a solution that cannot be taken out.</exception>
    public HandoutCopy(string root, IReadOnlyList<NotebookFile> notebooks, IReadOnlyCollection<string> released)
    {
        this.root = root;
        try
        {
            foreach (var path in CourseFiles.Under(root).Except(notebooks.Select(notebook => notebook.Path)))
            {
                Copy(path, released.Contains(path));
            }

            FollowLoads();
            foreach (var notebook in notebooks)
            {
                Move(notebook, released.Contains(notebook.Path));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Project Project => new(scratch.Path);

    /// <summary>The names of the notebooks that keep their solutions.</summary>
    public HashSet<string> Released { get; } = [];

    /// <summary>
    /// Names what may still be an answer, and returns a sentence that counts those places; null if there is none.
    /// </summary>
    /// <param name="notebooks">The notebooks as they are handed out, here or in a site.</param>
    /// <param name="guides">The names of the files in the notebooks' folder that go with them.</param>
    public string? Check(IEnumerable<NotebookFile> notebooks, IEnumerable<string> guides)
    {
        var places = new PlacesToCheck(scratch.Path);
        var copies = CourseFiles.Under(scratch.Path).Where(path => Path.GetExtension(path) == ".ipynb").ToList();
        foreach (var notebook in notebooks)
        {
            var copy = copies.Contains(notebook.Path)
                ? notebook.Path
                : copies.Find(path => Project.PageName(path) == notebook.Name);
            places.Read(notebook, Path.GetDirectoryName(copy) ?? scratch["notebooks"]);
        }

        foreach (var guide in guides.Select(name => scratch[Path.Combine("notebooks", name)]).Where(File.Exists))
        {
            places.ReadGuide(guide);
        }

        return places.Report();
    }

    /// <summary>Whether a notebook, as it is in the course, shows or loads what is not for students.</summary>
    public bool Tells(NotebookFile notebook) =>
        notebook.Cells.Exists(cell => Solutions.AreIn(cell) || cell.IsSpeakersNote || NamedIn(cell).Any());

    public void Dispose() => scratch.Dispose();

    private IEnumerable<string> NamedIn(NotebookCell cell) =>
        changed.Concat(withheld.Keys).Where(name => CourseFiles.IsNamedIn(cell.Source, name));

    private string CopyOf(string path)
    {
        var copy = scratch[Path.GetRelativePath(root, path)];
        Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
        return copy;
    }

    private void Copy(string path, bool isReleased)
    {
        var name = Path.GetFileName(path);
        var isScript = CourseFiles.IsScript(path);
        bool HasSolution(string text) => Markers.AreIn(text, isScript) || Solutions.AreInPage(text);
        if (path.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase) && !isReleased)
        {
            CopyOtherNotebook(path);
        }
        else if (isReleased || CourseFiles.TextOf(path) is not { } text || !HasSolution(text))
        {
            File.Copy(path, CopyOf(path));
        }
        else if (Markers.Remove(text, isScript) is var rest && HasSolution(rest))
        {
            withheld[name] = Markers.First(rest) is { } marker
                ? $"'{marker}' has no partner"
                : "it is a page with solutions";
        }
        else
        {
            File.WriteAllText(CopyOf(path), rest);
            changed.Add(name);
        }
    }

    /// <summary>
    /// A notebook that is not being handed out stops nothing. If it cannot be cleared, it stays behind.
    /// </summary>
    private void CopyOtherNotebook(string path)
    {
        try
        {
            var notebook = NotebookFile.Read(path);
            Solutions.Remove(notebook);
            File.WriteAllBytes(CopyOf(path), notebook.SerializeWithoutOutputs());
        }
        catch (Exception error) when (error is FailureException or IOException)
        {
            File.Delete(CopyOf(path));
        }
    }

    private void FollowLoads()
    {
        var scripts = CourseFiles.Under(scratch.Path).Where(CourseFiles.IsScript).ToList();
        bool LoadsChanged(string script) =>
            changed.Concat(withheld.Keys).Any(name => CourseFiles.IsNamedIn(File.ReadAllText(script), name));
        while (scripts.Find(script => !changed.Contains(Path.GetFileName(script)) && LoadsChanged(script)) is { } found)
        {
            changed.Add(Path.GetFileName(found));
        }
    }

    private void Move(NotebookFile notebook, bool isReleased)
    {
        // An output that its author stored may show a solution, even above it. Those of our own notebooks are tested.
        var keepsOutputs = isReleased || !Tells(notebook) || Project.IsBundled(notebook.Path, root);
        if (isReleased)
        {
            Solutions.LeaveOut(notebook, [.. notebook.Cells.Where(cell => cell.IsSpeakersNote)]);
            Released.Add(notebook.Name);
        }
        else
        {
            Solutions.Remove(notebook);
            AnswerChecks.Warn(notebook);
        }

        foreach (var cell in notebook.Cells)
        {
            foreach (var name in NamedIn(cell))
            {
                Announce(notebook, cell, name);
                cell.FollowsSolution = true;
            }
        }

        notebook.Path = CopyOf(notebook.Path);
        File.WriteAllBytes(
            notebook.Path,
            keepsOutputs ? notebook.SerializeAsStored() : notebook.SerializeWithoutOutputs()
        );
    }

    private void Announce(NotebookFile notebook, NotebookCell cell, string file)
    {
        if (withheld.TryGetValue(file, out var why))
        {
            throw new FailureException(
                $"{notebook.Name}, cell {cell.Number} names {file}, whose solution cannot be taken out: {why}. "
                    + "Nothing was written."
            );
        }

        Messages.Say($"Note: {file} holds a solution, which is left out of the copy that goes with {notebook.Name}.");
    }
}

namespace Epq.Cli;

/// <summary>
/// The files that <c>epq new</c> copies from a course, by their paths in it. The library is not among them.
/// </summary>
internal static class CourseCopy
{
    public static List<(string Name, byte[] Bytes)> OfBundled(bool isForStudents)
    {
        var course = Project.Bundled;
        byte[] BytesOf(string path)
        {
            if (!isForStudents || !path.EndsWith(".ipynb", StringComparison.Ordinal))
            {
                return File.ReadAllBytes(path);
            }

            var notebook = NotebookFile.Read(path);
            Solutions.Remove(notebook);
            return notebook.SerializeAsStored();
        }

        return [.. BundledFiles().Select(name => (name, BytesOf(Path.Combine(course.Root, name))))];
    }

    /// <exception cref="ArgumentException">The folder is no course.</exception>
    /// <exception cref="FailureException">A notebook has a solution that cannot be taken out.</exception>
    public static List<(string Name, byte[] Bytes)> Of(string folder, bool isForStudents)
    {
        var course = (Directory.Exists(folder) ? Project.Around(folder) : null)
            ?? throw new ArgumentException($"--from is '{folder}'; it must be a checkout, or a folder from 'epq new'.");
        if (!isForStudents)
        {
            return Read(course.Root, NamesIn(course.Root));
        }

        var notebooks = course.Read([]);
        using var handout = new HandoutCopy(course.Root, notebooks, released: []);
        var root = handout.Project.Root;
        var present = NamesIn(root).ToList();
        var needed = Needed(root, present, notebooks);
        if (
            NamesIn(course.Root)
                .Except(needed)
                .Where(name => name.Split('/', '\\')[0] is "notebooks" or "data")
                .ToList()
            is [_, ..] left
        )
        {
            Messages.Say(
                $"Note: no notebook gives a path to these files, so they are left out: {string.Join(", ", left)}."
            );
        }

        if (handout.Check(notebooks, IndexPage.Sources) is { } places)
        {
            Messages.Say($"The new folder is a handout. {places}");
        }

        return Read(root, needed);
    }

    /// <summary>The course around the working folder, if it has notebooks of its own or edits.</summary>
    public static string? OwnCourseAround()
    {
        var course = Project.Around(Environment.CurrentDirectory);
        var isOwn =
            course is not null
            && Directory
                .EnumerateFiles(Path.Combine(course.Root, "notebooks"), "*.ipynb", SearchOption.AllDirectories)
                .Any()
            && course.Notebooks().Any(path => !Project.IsBundled(path, course.Root));
        return isOwn ? course!.Root : null;
    }

    private static IEnumerable<string> BundledFiles()
    {
        var course = Project.Bundled;
        string Own(params string[] names) => Path.Combine([course.Root, .. names]);
        var data = Directory.GetFiles(Own("data"), "*", SearchOption.AllDirectories);
        var guides = IndexPage.Sources.Select(name => Own("notebooks", name)).Where(File.Exists);
        string[] paths =
        [
            .. course.Course(),
            .. course.Homework(),
            .. data,
            .. guides,
            Own("notebooks", "setup.csx"),
            Own("environment.yml"),
            Own("LICENSE"),
        ];
        return paths.Select(path => Path.GetRelativePath(course.Root, path));
    }

    private static IEnumerable<string> NamesIn(string root) =>
        CourseFiles
            .Under(root)
            .Select(path => Path.GetRelativePath(root, path))
            .Where(name => Path.GetDirectoryName(name) != Path.Combine("lib", "bin"));

    /// <summary>
    /// A lecturer's folder may hold marks and exam papers. So students get only the notebooks, the files that came with
    /// the course, and whatever those give a path to.
    /// </summary>
    private static List<string> Needed(string root, List<string> present, List<NotebookFile> notebooks)
    {
        List<string> needed =
        [
            .. notebooks
                .Select(notebook => Path.GetRelativePath(root, notebook.Path))
                .Union(BundledFiles().Intersect(present)),
        ];
        var files = new NamedFiles(root);
        var guides = IndexPage.Sources.Select(name => Path.Combine(root, "notebooks", name)).Where(File.Exists);
        var named = notebooks
            .Select(notebook => (notebook.Path, Text: string.Join('\n', notebook.Cells.Select(cell => cell.Source))))
            .Concat(guides.Select(path => (Path: path, Text: File.ReadAllText(path))))
            .SelectMany(source => files.Reached(source.Text, Path.GetDirectoryName(source.Path)!))
            .Select(path => Path.GetRelativePath(root, path));
        foreach (var name in named.Intersect(present).Except(needed).ToList())
        {
            Messages.Say($"Note: the folder holds a copy of {name}, since a notebook names it.");
            needed.Add(name);
        }

        return needed;
    }

    private static List<(string Name, byte[] Bytes)> Read(string root, IEnumerable<string> names) =>
        [.. names.Select(name => (name, File.ReadAllBytes(Path.Combine(root, name))))];
}

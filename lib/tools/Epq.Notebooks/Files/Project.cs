using System.Text.RegularExpressions;

namespace Epq.Notebooks;

/// <summary>A checkout, or a folder made by <c>epq new</c>.</summary>
internal sealed partial record Project(string Root)
{
    /// <summary>The project around the working folder or, for a build inside a checkout, around this program.</summary>
    public static Project? Nearest => Around(Environment.CurrentDirectory) ?? Around(AppContext.BaseDirectory);

    /// <summary>The folder from which setup.csx loads the library.</summary>
    public string Library => Path.Combine(Root, "lib", "bin");

    /// <summary>The notebooks and data that came with this program.</summary>
    public static Project Bundled =>
        Above(AppContext.BaseDirectory, HasNotebooks)
        ?? throw new IOException("This copy of epq came without its notebooks.");

    public static Project? Around(string path) =>
        Above(Path.GetFullPath(path), folder => HasNotebooks(folder) && Directory.Exists(Path.Combine(folder, "lib")));

    public static Project Find() =>
        Nearest
        ?? throw new IOException(
            "There is no notebooks folder here or above. Make one with 'epq new DIR', and work in DIR."
        );

    /// <summary>
    /// The notebooks whose file name contains any of the names; with no names, all that are not untitled.
    /// </summary>
    public string[] Notebooks(params string[] names)
    {
        var folder = Path.Combine(Root, "notebooks");
        var all = NotebooksIn(folder).OrderBy(InNaturalOrder, StringComparer.Ordinal).ToArray();
        if (all.Length == 0)
        {
            throw new IOException($"There is no notebook in {folder}.");
        }

        var chosen = names.SelectMany(name => Named(all, name)).ToHashSet();
        return Array.FindAll(all, path => names.Length == 0 ? !IsScratch(path) : chosen.Contains(path));
    }

    /// <summary>The numbered notebooks, which make up the course.</summary>
    public string[] Course() =>
        Array.FindAll(Notebooks(), path =>
            NameIn(path) is [>= '0' and <= '9', >= '0' and <= '9', '-', .. var rest] && !rest.Contains('/')
        );

    /// <summary>The sets of homework that come with the course.</summary>
    public string[] Homework() =>
        Array.FindAll(Notebooks(), path => NameIn(path).StartsWith("homework/homework-", StringComparison.Ordinal));

    /// <summary>Whether a course's notebook is still just the one that came with this program.</summary>
    public static bool IsBundled(string path, string root)
    {
        var ours = Path.Combine(Bundled.Root, Path.GetRelativePath(root, path));
        var isOurs = Bundled.Course().Concat(Bundled.Homework()).Contains(ours);
        return isOurs && File.ReadAllBytes(path).AsSpan().SequenceEqual(File.ReadAllBytes(ours));
    }

    /// <summary>
    /// The name of a notebook's page, which is that of its file. A site has all its pages in one folder, so a notebook
    /// in a subfolder takes the folder's name too if another has its name. And the front page keeps the name "index".
    /// </summary>
    public static string PageName(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        var project = Around(Path.GetDirectoryName(path)!);
        var inCourse = project?.NameIn(path) ?? "..";
        if (project is null || inCourse.StartsWith("..", StringComparison.Ordinal))
        {
            return name;
        }

        var isIndex = name.Equals("index", StringComparison.OrdinalIgnoreCase);
        bool IsNamesake(string other) =>
            Path.GetFileName(other).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase);
        if (
            inCourse.Contains('/')
            && (isIndex || NotebooksIn(Path.Combine(project.Root, "notebooks")).Count(IsNamesake) > 1)
        )
        {
            return Path.ChangeExtension(inCourse, null).Replace('/', '-');
        }

        return isIndex ? name + "-notebook" : name;
    }

    /// <summary>
    /// The notebooks to work on, read. With no names, one that is scratch or is not in C# is left out, with a note.
    /// </summary>
    public List<NotebookFile> Read(string[] names)
    {
        var notebooks = Notebooks(names).Select(NotebookFile.Read).ToList();
        if (names.Length == 0)
        {
            var scratch = NotebooksIn(Path.Combine(Root, "notebooks")).Where(IsScratch);
            foreach (
                var path in scratch.Concat(
                    notebooks.Where(notebook => !notebook.IsCSharp).Select(notebook => notebook.Path)
                )
            )
            {
                Messages.Say($"Note: {Path.GetFileName(path)} is left out, as it is untitled or not in C#.");
            }

            notebooks.RemoveAll(notebook => !notebook.IsCSharp);
        }

        return notebooks.Count > 0
            ? notebooks
            : throw new IOException("There is no C# notebook with a name of its own.");
    }

    /// <summary>
    /// A number that begins a notebook's name means that notebook, and not those with the same digits in a year.
    /// </summary>
    private static string[] Named(string[] all, string name)
    {
        var numbered = Array.FindAll(all, path =>
            name.All(char.IsAsciiDigit) && Path.GetFileName(path).StartsWith(name, StringComparison.Ordinal)
        );
        var found =
            numbered.Length > 0
                ? numbered
                : Array.FindAll(all, path => Path.GetFileName(path).Contains(name, StringComparison.OrdinalIgnoreCase));
        var known = string.Join(", ", all.Select(Path.GetFileNameWithoutExtension));
        return found.Length > 0
            ? found
            : throw new ArgumentException($"No notebook's name contains '{name}'. The notebooks are: {known}.");
    }

    /// <summary>
    /// Jupyter makes Untitled.ipynb, Untitled1.ipynb and so on at a click, and VS Code Untitled-1.ipynb.
    /// </summary>
    private static bool IsScratch(string path) =>
        Path.GetFileNameWithoutExtension(path).TrimEnd([.. "-0123456789"]) == "Untitled";

    /// <summary>
    /// macOS leaves ._name.ipynb beside a file, and Jupyter keeps old copies in a hidden folder. A folder whose name
    /// begins with an underscore is the author's own, and one with a site's script is a site.
    /// </summary>
    private static IEnumerable<string> NotebooksIn(string folder)
    {
        static bool IsPart(string inner) =>
            Path.GetFileName(inner)[0] is not ('.' or '_')
            && new DirectoryInfo(inner).LinkTarget is null
            && !File.Exists(Path.Combine(inner, "assets", "site.js"));
        var own = Directory.GetFiles(folder, "*.ipynb").Where(path => Path.GetFileName(path)[0] != '.');
        return own.Concat(Directory.GetDirectories(folder).Where(IsPart).SelectMany(NotebooksIn));
    }

    /// <summary>"Lecture 2" comes before "Lecture 10".</summary>
    private static string InNaturalOrder(string path) =>
        Digits().Replace(path, number => number.Value.PadLeft(12, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    private string NameIn(string path) =>
        Path.GetRelativePath(Path.Combine(Root, "notebooks"), path).Replace('\\', '/');

    private static bool HasNotebooks(string folder) => File.Exists(Path.Combine(folder, "notebooks", "setup.csx"));

    private static Project? Above(string? folder, Func<string, bool> isRoot) =>
        Replication.Folders.Above(folder, isRoot) is { } root ? new Project(root) : null;
}

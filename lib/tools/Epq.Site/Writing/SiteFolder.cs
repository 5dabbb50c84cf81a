using Epq.Data;

namespace Epq.Site;

/// <summary>
/// The folder that a site or an export goes into. Only what epq wrote there, and nobody has changed since, is
/// ever replaced or deleted.
/// </summary>
internal sealed class SiteFolder(string path)
{
    public string Root { get; } = Path.GetFullPath(path);

    public string this[string name] => Path.Combine(Root, name);

    /// <exception cref="IOException">One of the names is taken by a file of the user's.</exception>
    public void RequireFree(IEnumerable<string> names) =>
        Refuse(Foreign(names), "would be replaced, but epq did not write them, or they have been changed since");

    public IEnumerable<string> FilesIn(string folder) =>
        Directory.Exists(this[folder]) ? Directory.GetFiles(this[folder]).Select(file => Path.GetFileName(file)) : [];

    /// <summary>Those of the files that are just as epq wrote them.</summary>
    public IEnumerable<string> Untouched(IEnumerable<string> names) => names.Where(new WrittenFiles(Root).IsUntouched);

    /// <summary>The pages that are just as epq wrote them, other than those about to be replaced or deleted.</summary>
    public IEnumerable<string> UntouchedPagesBeside(IEnumerable<string> going) =>
        FilesIn("")
            .Except(going)
            .Where(name => name.EndsWith(".html", StringComparison.Ordinal))
            .Where(new WrittenFiles(Root).IsUntouched);

    /// <summary>The files in some folders that are just as epq wrote them.</summary>
    public IEnumerable<string> UntouchedUnder(IEnumerable<string> folders) =>
        folders
            .Distinct()
            .Where(folder => Directory.Exists(this[folder]))
            .SelectMany(folder => Directory.GetFiles(this[folder], "*", SearchOption.AllDirectories))
            .Select(file => Path.GetRelativePath(Root, file).Replace('\\', '/'))
            .Where(new WrittenFiles(Root).IsUntouched);

    /// <summary>Every file that is just as epq wrote it.</summary>
    public IEnumerable<string> AllUntouched() => Untouched(new WrittenFiles(Root).Names);

    /// <summary>The pages and notebooks that give solutions away, other than those about to be replaced.</summary>
    /// <exception cref="IOException">One of them is the user's.</exception>
    public string[] SolutionsBeside(IEnumerable<string> replaced)
    {
        var scripts = FilesIn(PageScript.Folder).Select(name => $"{PageScript.Folder}/{name}");
        var present = FilesIn("").Concat(scripts).Except(replaced).ToArray();
        var telling = present.Where(HoldsSolutions).ToArray();
        Refuse(
            Foreign(telling),
            "hold solutions and would be handed out, but epq did not write them, or they have been changed since"
        );

        var partners = telling
            .Select(name => Path.ChangeExtension(name, IsNotebook(name) ? ".html" : ".ipynb"))
            .Intersect(present)
            .ToArray();
        return [.. telling.Union(partners.Except(Foreign(partners))).Order(StringComparer.Ordinal)];
    }

    /// <summary>
    /// Writes and deletes all, or nothing if a file of the user's is in the way. One that already has the right bytes
    /// is not.
    /// </summary>
    public void Update(IReadOnlyList<(string Name, byte[] Bytes)> files, IEnumerable<string> obsolete)
    {
        bool IsThere((string Name, byte[] Bytes) file) =>
            !IsNotebook(file.Name)
            && File.Exists(this[file.Name])
            && File.ReadAllBytes(this[file.Name]).AsSpan().SequenceEqual(file.Bytes);
        RequireFree(files.Where(file => !IsThere(file)).Select(file => file.Name));

        var written = new WrittenFiles(Root);
        foreach (var name in obsolete)
        {
            written.Delete(name);
        }

        written.Write(files);
    }

    private static bool IsNotebook(string name) => name.EndsWith(".ipynb", StringComparison.Ordinal);

    private string[] Foreign(IEnumerable<string> names)
    {
        var written = new WrittenFiles(Root);
        bool IsOurs(string name) =>
            File.Exists(this[name])
            && (written.Knows(name) ? written.IsUntouched(name) : UnrecordedSite.Wrote(Root, name));
        return [.. names.Where(name => Path.Exists(this[name]) && !IsOurs(name))];
    }

    private void Refuse(string[] names, string why)
    {
        if (names.Length > 0)
        {
            throw new IOException(
                $"These files in {Root} {why}: {string.Join(", ", names)}. Nothing was written. Move them, "
                    + "or choose another --out."
            );
        }
    }

    private bool HoldsSolutions(string name)
    {
        if (name.StartsWith(PageScript.Folder, StringComparison.Ordinal))
        {
            return File.ReadLines(this[name]).FirstOrDefault() == PageScript.SolutionsMark;
        }

        if (name.EndsWith(".html", StringComparison.Ordinal))
        {
            var html = File.ReadAllText(this[name]);
            return Solutions.AreInPage(html) || html.Contains("BEGIN SOLUTION", StringComparison.Ordinal);
        }

        try
        {
            return IsNotebook(name) && NotebookFile.Read(this[name]).Cells.Any(Solutions.AreIn);
        }
        catch (UnusableFileException)
        {
            return false;
        }
    }
}

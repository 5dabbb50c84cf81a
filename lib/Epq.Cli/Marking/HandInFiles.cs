using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Epq.Data;

namespace Epq.Cli;

/// <summary>
/// Reads every file of a folder or a zip, or names it. A learning platform renames files and puts them in folders, so
/// each is known by its content.
/// </summary>
/// <param name="homework">The lecturer's notebook.</param>
/// <param name="ownFiles">The files that the command itself reads or writes, which may lie among the hand-ins.</param>
/// <param name="report">Is told of each file that is not marked.</param>
/// <param name="cancellation">Stops the reading.</param>
internal sealed class HandInFiles(
    NotebookFile homework,
    string[] ownFiles,
    Report report,
    CancellationToken cancellation
)
{
    private const long LargestFile = 20_000_000;

    /// <summary>A platform's zip may hold the students' own zips.</summary>
    private const int DeepestZip = 2;

    private readonly PageHandIn pages = new(homework);
    private readonly NotebookHandIn notebooks = new(homework);
    private readonly HandInTable tables = new(Question.In(homework), report, cancellation);
    private readonly List<HandIn> handIns = [];
    private readonly List<string> leftBySystems = [];

    /// <exception cref="UnusableFileException">
    /// The source is one file, and is no hand-in and no table of answers.
    /// </exception>
    public List<HandIn> Read(string source)
    {
        if (Directory.Exists(source))
        {
            ReadFolder(source);
        }
        else if (
            IsArchive(source)
            || (Path.GetExtension(source).ToLowerInvariant() is ".json" or ".ipynb" && File.Exists(source))
        )
        {
            ReadAny(source, Path.GetFileName(source), depth: 0);
        }
        else
        {
            handIns.AddRange(tables.Read(source, name: null));
        }

        if (leftBySystems.Count > 0)
        {
            Report.Note($"these files are a system's own, and are not read: {Report.Listed(leftBySystems)}.");
        }

        return handIns;
    }

    /// <summary>A workbook is a zip too.</summary>
    private static bool IsArchive(string path)
    {
        try
        {
            // A pipe has no length, and can be read only once.
            using var zip = new FileInfo(path) is { Exists: true, Length: > 0 } ? ZipFile.OpenRead(path) : null;
            return zip is not null && (zip.GetEntry("[Content_Types].xml") ?? zip.GetEntry("mimetype")) is null;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    /// <summary>
    /// What macOS and Windows leave in folders, and Jupyter's older copy of a notebook that is there too.
    /// </summary>
    private static bool IsLeftBySystem(string name, HashSet<string> all)
    {
        var original = name.Replace(".ipynb_checkpoints/", "", StringComparison.Ordinal)
            .Replace("-checkpoint.", ".", StringComparison.Ordinal);
        return name.Split('/')[^1] is ".DS_Store" or "Thumbs.db" or "desktop.ini" or ['.', '_', ..]
            || (name.Contains(".ipynb_checkpoints/", StringComparison.Ordinal) && all.Contains(original));
    }

    private void ReadFolder(string folder)
    {
        var paths = Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder, path).Replace('\\', '/'));
        if (paths.Count == 0)
        {
            throw new ArgumentException($"ANSWERS is '{folder}', which is an empty folder.");
        }

        HashSet<string> names = [.. paths.Keys];
        foreach (var (name, path) in paths.OrderBy(each => each.Key, StringComparer.Ordinal))
        {
            if (IsLeftBySystem(name, names))
            {
                leftBySystems.Add(name);
            }
            else if (ownFiles.Any(own => OutputFile.SameFile(own, path)))
            {
                Report.Note($"{name} is named by an option of this command, and is not read as a hand-in.");
            }
            else
            {
                ReadAny(path, name, depth: 0);
            }
        }
    }

    private void ReadArchive(string path, string name, int depth)
    {
        using var zip = ZipFile.OpenRead(path);
        using var scratch = new ScratchFolder();
        var entries = zip
            .Entries.Where(entry => entry.Name != "")
            .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
            .ToList();
        if (entries.Count == 0)
        {
            report.Doubt($"{name} is an empty zip.");
        }

        HashSet<string> names = [.. entries.Select(entry => entry.FullName)];
        foreach (var entry in entries)
        {
            var inner = $"{name}/{entry.FullName}";
            if (IsLeftBySystem(entry.FullName, names))
            {
                leftBySystems.Add(inner);
            }
            else if (entry.Length > LargestFile)
            {
                report.Doubt($"{inner} is larger than {LargestFile / 1_000_000} MB, and is not marked.");
            }
            else
            {
                Guarded(inner, () =>
                {
                    entry.ExtractToFile(scratch["entry"], overwrite: true);
                    ReadAny(scratch["entry"], inner, depth + 1);
                });
            }
        }
    }

    private void ReadAny(string path, string name, int depth) => Guarded(name, () =>
        {
            if (depth < DeepestZip && IsArchive(path))
            {
                ReadArchive(path, name, depth);
            }
            else if (new FileInfo(path).Length > LargestFile)
            {
                report.Doubt($"{name} is larger than {LargestFile / 1_000_000} MB, and is not marked.");
            }
            else if (Path.GetExtension(name).ToLowerInvariant() is ".csv" or ".tsv" or ".xlsx" or ".xls" or ".ods")
            {
                handIns.AddRange(tables.Read(path, name));
            }
            else
            {
                ReadJson(path, name);
            }
        });

    private void ReadJson(string path, string name)
    {
        var json = JsonNode.Parse(File.ReadAllText(path)) ?? throw new JsonException();
        var (handIn, other) = json["cells"] is null
            ? pages.Read(json, name)
            : notebooks.Read(NotebookFile.Read(path), name);
        if (handIn is null)
        {
            report.Doubt($"{name} is for another homework, '{other}', and is not marked.");
        }
        else if (handIn.Student == "")
        {
            report.Doubt($"{name} has no student id, and is not marked.");
        }
        else
        {
            handIns.Add(handIn with { FileTime = File.GetLastWriteTimeUtc(path), Numbering = name });
        }
    }

    private void Guarded(string name, Action read)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            read();
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or InvalidOperationException
                        or InvalidDataException
                        or ArgumentException
                        or FormatException
                        or OverflowException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            report.Doubt($"{name} is damaged or is no hand-in, and is not marked.");
        }
    }
}

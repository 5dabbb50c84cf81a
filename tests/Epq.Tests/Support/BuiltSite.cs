using System.Text.RegularExpressions;

namespace Epq.Tests;

/// <summary>The whole collection, built once in a copy of the project.</summary>
public sealed class BuiltSite : IDisposable
{
    public BuiltSite() => Messages = Shell.Epq("build").Expect(0, $"[{All.Length}/{All.Length}]").Errors;

    /// <summary>What the build said.</summary>
    internal string Messages { get; }

    internal Shell Shell { get; } = Shell.InProject();

    internal static NotebookFile[] Notebooks { get; } = [.. Project.Bundled.Course().Select(NotebookFile.Read)];

    internal static NotebookFile[] Homework { get; } = [.. Project.Bundled.Homework().Select(NotebookFile.Read)];

    /// <summary>The notebook of each paper that is replicated.</summary>
    internal static NotebookFile[] Papers { get; } =
        Array.FindAll(Notebooks, notebook => Replication.Paper.All.Any(paper => paper.Name == notebook.Name[3..]));

    /// <summary>The first notebook, and the papers' notebooks.</summary>
    internal static NotebookFile[] StartAndPapers => [Notebooks[0], .. Papers];

    /// <summary>The notebooks whose every section is a lesson.</summary>
    internal static NotebookFile[] Lessons { get; } =
        Array.FindAll(Notebooks, notebook => notebook.Cells[0].Source.Contains("the authors that its lesson names"));

    internal static string Syllabus { get; } = File.ReadAllText(Path.Combine(Shell.Root, "notebooks", "course.md"));

    /// <summary>Each week's notebooks, from the rows of the syllabus that begin with a number.</summary>
    internal static (string Week, string[] Names)[] Weeks { get; } =
    [
        .. Regex
            .Matches(Syllabus, @"^\| (\d+) \|([^|]*)\|", RegexOptions.Multiline)
            .Select(row =>
                (
                    row.Groups[1].Value,
                    Regex.Matches(row.Groups[2].Value, @"[\w-]+(?=\.ipynb)").Select(link => link.Value).ToArray()
                )
            ),
    ];

    internal static NotebookFile[] All => [.. Notebooks, .. Homework];

    public void Dispose() => Shell.Dispose();

    internal static string[] ChartKeys(NotebookFile notebook) =>
        [
            .. notebook
                .Cells.SelectMany(cell => cell.Json["outputs"]?.AsArray() ?? [])
                .Select(output => (string?)output!["metadata"]?["epq_chart"])
                .OfType<string>(),
        ];

    internal string Url(string name) => new Uri(Shell[$"out/site/{name}.html"]).AbsoluteUri;
}

[CollectionDefinition(nameof(BuiltSite))]
public sealed class SharingTheBuiltSite : ICollectionFixture<BuiltSite>;

using Epq.Replication;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Epq.Site;

/// <summary>
/// The files that go with a page for its cells to read: the papers' data, and those of the project that a cell names by
/// a relative path. Nothing else goes, since a project's folder may hold what is not for handing out.
/// </summary>
internal sealed class PageFiles
{
    private readonly NotebookFile notebook;
    private readonly string root;
    private readonly SortedSet<string> paths = new(StringComparer.Ordinal);

    public PageFiles(NotebookFile notebook)
    {
        this.notebook = notebook;
        var folder = Path.GetDirectoryName(notebook.Path)!;
        root = Notebooks.Project.Around(folder)?.Root ?? folder;
        Folder = NameOf(folder);
        paths.UnionWith(PapersData());
        foreach (var cell in notebook.Runnable)
        {
            AddNamedIn(cell.Source, folder);
        }
    }

    /// <summary>The notebook's own folder among them.</summary>
    public string Folder { get; }

    public byte[] Zip() => SiteAssets.Zip(paths.Select(path => (NameOf(path), File.ReadAllBytes(path))));

    private static IEnumerable<string> Texts(string code) =>
        SyntaxFactory
            .ParseCompilationUnit(code, options: CellScript.Syntax)
            .DescendantTokens(descendIntoTrivia: true)
            .Where(token => token.IsKind(SyntaxKind.StringLiteralToken))
            .Select(token => token.ValueText);

    private string NameOf(string path) => Path.GetRelativePath(root, path).Replace('\\', '/');

    private IEnumerable<string> PapersData()
    {
        string Data(string folder, string name) => Path.Combine(root, "data", folder, name);
        var printed = Paper.All.Select(paper => Data("published", paper.Name)).Where(Directory.Exists);
        var expected = Paper.All.Select(paper => Data("expected", paper.Name + ".csv"));
        var examples = ModelInfo.All.Select(model => Data("examples", model.Name + ".csv"));
        var tables = printed.SelectMany(folder => Directory.GetFiles(folder, "*.csv"));
        return tables.Concat(expected).Concat(examples).Where(File.Exists);
    }

    private void AddNamedIn(string code, string folder)
    {
        var named = Texts(code).Where(text => !Path.IsPathRooted(text) && File.Exists(Path.Combine(folder, text)));
        foreach (var path in named.Select(text => Path.GetFullPath(text, folder)).Where(MayGo))
        {
            var name = NameOf(path);
            var script = Path.GetExtension(path) is ".csx" or ".cs" ? File.ReadAllText(path) : "";
            if (paths.Add(path))
            {
                Announce(name);
                AddNamedIn(script, Path.GetDirectoryName(path)!);
            }
        }
    }

    /// <summary>Results and notebooks stay behind, and the engine has the library.</summary>
    private bool MayGo(string path) =>
        NameOf(path).Split('/') switch
        {
            [".." or "out", ..] => false,
            ["lib", "bin", var name] => name.EndsWith(".csx", StringComparison.Ordinal),
            var parts => !Path.IsPathRooted(parts[0] + "/") && !path.EndsWith(".ipynb", StringComparison.Ordinal),
        };

    private void Announce(string name)
    {
        if (name.Split('/') is not (["notebooks", "setup.csx"] or ["lib", "bin", _] or ["data", "made-up", _]))
        {
            Messages.Say($"Note: the site holds a copy of {name}, for the cells of {notebook.Name} to read.");
        }
    }
}

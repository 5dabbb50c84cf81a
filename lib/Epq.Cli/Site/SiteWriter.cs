using System.Text;
using Epq.Data;
using Epq.Display;
using Epq.Replication;

namespace Epq.Cli;

/// <summary>Writes the pages of notebooks that have run. Each file is replaced whole, and other files in the folder are left alone.</summary>
internal sealed class SiteWriter
{
    private readonly string folder;
    private readonly IReadOnlyList<NotebookFile> notebooks;

    /// <summary>Checks the folder at once, before any notebook is run.</summary>
    public SiteWriter(string folder, IReadOnlyList<NotebookFile> notebooks)
    {
        (this.folder, this.notebooks) = (Path.GetFullPath(folder), notebooks);
        if (File.Exists(this.folder) || notebooks.Any(notebook => OutputFile.SameFile(notebook.Path, Path.Combine(this.folder, notebook.Name + ".ipynb"))))
        {
            throw new ArgumentException($"--out is '{folder}'; it must be a folder, and not the one that the notebooks are read from.");
        }
    }

    public bool HasIndex { get; init; } = true;

    /// <summary>Returns the pages' paths.</summary>
    public string[] WritePages(MathAssets maths)
    {
        (string Name, byte[] Bytes)[] files =
        [
            ("assets/plotly.min.js", Tools.Bytes(ChartHtml.OpenPlotly())),
            ("assets/site.css", Tools.Resource("site.css")),
            ("assets/site.js", [.. Tools.Resource("site.js"), .. Encoding.UTF8.GetBytes(ChartHtml.Script)]),
            .. maths.Files,
            .. notebooks.Select(notebook => (notebook.Name + ".html", Encoding.UTF8.GetBytes(new Page(notebook).ToHtml(maths, HasIndex)))),
            .. notebooks.Select(notebook => (notebook.Name + ".ipynb", notebook.Serialize(output => StoredOutputs.Live(output, notebook.Pictures)))),
        ];
        Array.ForEach(files, file => Write(file.Name, file.Bytes));
        return [.. notebooks.Select(notebook => Path.Combine(folder, notebook.Name + ".html"))];
    }

    /// <summary>Lists the pages in the folder, those of earlier builds too, and returns the index's path.</summary>
    public string WriteIndex(Project project)
    {
        var data = new DataFolder(Path.Combine(project.Root, "data"));
        var cards = project.Notebooks().Where(path => File.Exists(Path.Combine(folder, Path.GetFileNameWithoutExtension(path) + ".html")))
            .AsParallel().AsOrdered().Select(path => Card(path, data));
        return Write("index.html", Encoding.UTF8.GetBytes(Page.Shell("EPQ notebooks", "", $"""
            <main class="index">
            <h1>Economic production quantity with imperfect quality</h1>
            <p>How large should a production lot be when some of it comes out defective? Each paper's notebook derives its model, recomputes
            every number that it prints, explains each difference by running the slip behind it, and checks the formulas against a simulated plant.</p>
            {string.Concat(cards)}
            <p><small>A replication is <b>full</b> if at least 98% of the printed numbers agree with ours and none is unexplained,
            <b>failed</b> if more than half are unexplained, and otherwise <b>partial</b>.</small></p>
            </main>
            """)));
    }

    /// <summary>A fault in a notebook or in data that this build did not run must not spoil the index.</summary>
    private string Card(string path, DataFolder data)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        string Section(string title, string body) => $"<section><h2><a href=\"{Uri.EscapeDataString(name)}.html\">{Text.Escape(title)}</a></h2>{body}</section>\n";
        try
        {
            var page = new Page(notebooks.FirstOrDefault(notebook => notebook.Name == name) ?? NotebookFile.Read(path));
            var paper = Paper.All.FirstOrDefault(each => name.EndsWith(each.Name, StringComparison.Ordinal));
            return Section(page.Title, page.Summary + (paper is null ? "" : Verdicts(new Ledger(paper, data))));
        }
        catch (IOException error)
        {
            Messages.Say("Warning: " + error.Message);
            return Section(name, "");
        }
    }

    private static string Verdicts(Ledger ledger) => $"<p class=\"verdict\"><b>Replication: {ledger.Standing}</b> Of {Text.Number(ledger.Entries.Count)} printed numbers: "
        + string.Join(", ", Enum.GetValues<Verdict>().Where(verdict => ledger.Count(verdict) > 0).Select(verdict => $"{ledger.Count(verdict)} {verdict.Name()}")) + ".</p>";

    private string Write(string name, byte[] bytes)
    {
        var path = Path.Combine(folder, name);
        OutputFile.Write(path, stream => stream.Write(bytes));
        return path;
    }
}

using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Epq.Display;

namespace Epq.Site;

/// <summary>One notebook as a web page.</summary>
internal sealed partial class Page(NotebookFile notebook)
{
    private const string HomeworkButtons = """
        <button type="button" data-part="hand-in">Hand in</button>
        <button type="button" data-part="clear">Clear this computer</button>
        """;

    private readonly CodeCell code = new(notebook);

    public string Title =>
        Opening().FirstOrDefault(block => block.StartsWith("# ", StringComparison.Ordinal))?[2..].Split('\n')[0].Trim()
        ?? notebook.Name;

    /// <summary>The paragraph under the title, without its links, which start from another page.</summary>
    public string Summary => LinkTag().Replace(Lead, "");

    private string Lead => Prose.ToHtml(Opening().FirstOrDefault(block => block is not ['#' or '!' or '<', ..]) ?? "");

    /// <summary>Each cell as <see cref="Cells"/> wrote it.</summary>
    public List<Passage> Passages { get; } = [];

    public string ToHtml(MathAssets maths, bool hasIndex, PageTurns turns, Links links)
    {
        var contents = new Contents();
        var main = Cells((prose, place) => contents.Anchor(links.Resolve(prose, place)));
        var home = hasIndex ? """<a href="index.html">The course</a>""" : "";
        var name = WebUtility.HtmlEncode(notebook.Name);
        var handIn = notebook.IsHomework ? HomeworkButtons : "";
        var draw =
            notebook.IsHomework && notebook.Draw is { } drawn ? $" data-draw=\"{WebUtility.HtmlEncode(drawn)}\"" : "";
        var body = $"""
            <a class="skip" href="#main">Skip to the notebook</a>
            <header class="toolbar">
            {home}
            <span class="scripted">
            <button type="button" data-part="run-all">Run all</button>
            <button type="button" data-part="update" hidden>Update</button>
            <button type="button" data-part="stop">Stop</button>
            <button type="button" data-part="reset">Reset</button>
            <button type="button" data-part="share">Share</button>
            <button type="button" data-part="open">Open</button>
            <button type="button" data-part="present">Present</button>
            {handIn}
            <input type="file" data-part="notebook" aria-label="Open a notebook" accept=".ipynb" hidden>
            </span>
            <a href="{Uri.EscapeDataString(notebook.Name)}.ipynb" download data-part="download">Download</a>
            <span class="status">
            <progress data-part="progress" aria-label="Loading the engine" hidden></progress>
            <span data-part="status" role="status"></span>
            <button type="button" data-part="undo" hidden>Undo</button>
            </span>
            {Frame.Switch("hide-code", "Hide code")}{Frame.DarkSwitch}
            <p data-part="unkept" role="alert" hidden>
            This browser is not keeping your edits. Download them before you leave.
            </p>
            </header>
            <div class="layout">
            <nav aria-label="Contents"><details open><summary>Contents</summary><ul>{contents}</ul></details></nav>
            <main id="main" data-notebook="{name}" data-version="{PageScript.Version(notebook)}"{draw}>
            {turns.Week(notebook.Name)}
            {main}
            {turns.ToHtml(notebook.Name)}
            </main>
            </div>
            """;
        return Frame.Around(Title, maths.Head + """<script defer src="assets/plotly.min.js"></script>""", body);
    }

    /// <summary>The cells, with each run of solutions, and each of hidden cells, folded away.</summary>
    /// <param name="linked">Gives prose its anchors and links, from its HTML and its place in the notebook.</param>
    public string Cells(Func<string, string, string> linked)
    {
        var (html, openFold) = (new StringBuilder(), "");
        var hasSlides = notebook.Cells.Exists(cell => SlideType(cell) is not null);
        foreach (var cell in notebook.Cells.Where(cell => !cell.Tags.Contains("remove-cell")))
        {
            var fold = FoldAround(cell);
            html.Append(fold != openFold && openFold != "" ? "</details>\n" : "");
            html.Append(
                hasSlides ? $"<span data-slide=\"{WebUtility.HtmlEncode(SlideType(cell) ?? "-")}\"></span>" : ""
            );
            html.Append(fold != openFold ? fold : "");
            openFold = fold;

            var place = $"{notebook.Name}, cell {cell.Number}";
            Passages.Add(new Passage(place, Cell(cell, prose => linked(prose, place))));
            html.Append(Passages[^1].Html).Append('\n');
        }

        return html.Append(openFold == "" ? "" : "</details>").ToString();
    }

    /// <summary>What Jupyter's slideshow makes of a cell, such as "slide" or "skip".</summary>
    private static string? SlideType(NotebookCell cell) =>
        (cell.Json["metadata"]?["slideshow"] as JsonObject)?["slide_type"]?.ToString() is { Length: > 0 } type
            ? type
            : null;

    /// <summary>The opening of the fold that a cell belongs in; empty if it is in view.</summary>
    private static string FoldAround(NotebookCell cell) =>
        Solutions.IsTagged(cell) ? Solutions.Fold + "<summary>Solution</summary>\n"
        : cell.Tags.Contains("hide-cell") ? "<details class=\"fold\"><summary>Show the details</summary>\n"
        : "";

    private string Cell(NotebookCell cell, Func<string, string> linked)
    {
        string Own(string html) => linked(Pictures.Embed(ForeignHtml.Contained(html), notebook, cell));
        if (!cell.IsCode && Mermaid().IsMatch(cell.Source))
        {
            Messages.Say(
                $"Warning: {notebook.Name}, cell {cell.Number} has a Mermaid diagram, "
                    + "which the site shows as its source."
            );
        }

        var isProse = cell.IsCode && cell.Script.Language is "markdown" or "html";
        return cell.Kind switch
        {
            "code" when isProse => Own(string.Concat(cell.Outputs.Select(Output))),
            "code" => code.ToHtml(cell, Own),
            _ when cell.Tags.Contains("remove-input") => "",
            "markdown" => Own(Prose.AsLinked(Unfolded(cell))),
            _ => $"<pre>{Text.Escape(cell.Source)}</pre>",
        };
    }

    [GeneratedRegex(@"^\s*(?:```|~~~)+\s*\{?mermaid", RegexOptions.Multiline)]
    private static partial Regex Mermaid();

    /// <summary>A solution's prose folds itself for Jupyter. Here it is inside a fold already.</summary>
    private static string Unfolded(NotebookCell cell) =>
        cell.Tags.Contains("solution") ? OwnFold().Replace(cell.Source, "$1") : cell.Source;

    private string[] Opening() =>
        (notebook.Cells.Find(cell => cell.Kind == "markdown")?.Source ?? "").ReplaceLineEndings("\n").Split("\n\n");

    private string Output(Output output) => OutputHtml.Of(output, notebook.Pictures);

    [GeneratedRegex(@"</?a\b[^>]*>")]
    private static partial Regex LinkTag();

    [GeneratedRegex(@"\A<details><summary[^>]*>Solution</summary>(.*)</details>\s*\z", RegexOptions.Singleline)]
    private static partial Regex OwnFold();
}

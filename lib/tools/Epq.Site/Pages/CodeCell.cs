using System.Net;
using System.Text.RegularExpressions;

namespace Epq.Site;

/// <summary>A code cell on a page, with what the page's script needs in order to edit and run it.</summary>
internal sealed partial class CodeCell(NotebookFile notebook)
{
    private readonly List<NotebookCell> runnable = notebook.Runnable;

    // A student's own plant has no published one to be compared with.
    private readonly bool isHomework = notebook.StudentId is not null;

    private readonly NotebookCell? idForm = notebook.IsHomework ? notebook.StudentCell : null;

    private string[] Needs => field ??= Dependencies.Lists([.. runnable.Select(cell => cell.Source)]);

    /// <param name="cell">The cell.</param>
    /// <param name="readyForSite">Makes the HTML of an author's own output fit for the page.</param>
    public string ToHtml(NotebookCell cell, Func<string, string> readyForSite)
    {
        var number = runnable.IndexOf(cell);
        var isShown = !cell.Tags.Contains("remove-input");
        var hasForm = cell.Tags.Contains("parameters") && isShown && number >= 0;
        var classes = string.Join(' ', cell.Tags.Where(tag => tag is "parameters" or "answer").Prepend("cell"));
        var place = number < 0 ? "" : $" data-cell=\"{number}\" data-lead=\"{PageScript.Mark(Lead(cell))}\"";
        var needs = number < 0 ? "" : $" data-needs=\"{Needs[number]}\"";
        var refreshes = hasForm ? $" data-refreshes=\"{string.Join(' ', Section(cell).Select(NumberOf))}\"" : "";
        var answers =
            hasForm && !isHomework && OwnSection(cell).Exists(each => each.Outputs.Count > 0) ? " data-answers" : "";
        var identity =
            cell == idForm ? " data-student"
            : idForm is not null && cell is { Id: { } id } && cell.Tags.Contains("answer")
                ? $" data-id=\"{WebUtility.HtmlEncode(id)}\""
            : "";
        var form = hasForm
            ? $"<form hidden autocomplete=\"off\">{ParameterForm.Fields(cell.Source, number)}</form>"
            : "";
        var source = isShown ? CodeHtml.Of(cell.Source) : "";
        if (isShown && cell.Tags.Contains("hide-input"))
        {
            source = $"<details class=\"fold\"><summary>Show the code</summary>{source}</details>";
        }

        string Shown(Output output) =>
            ForeignHtml.IsIn(output)
                ? $"<div class=\"output\">{readyForSite(OutputHtml.Of(output, notebook.Pictures))}</div>"
                : OutputHtml.All([output], notebook.Pictures);
        var outputs = cell.Tags.Contains("remove-output")
            ? ""
            : $"<div class=\"outputs\">{string.Concat(cell.Outputs.Select(Shown))}</div>";
        if (outputs != "" && cell.Tags.Contains("hide-output"))
        {
            outputs = $"<details class=\"fold-output\"><summary>Show the output</summary>{outputs}</details>";
        }

        return $"<div class=\"{classes}\"{place}{needs}{refreshes}{answers}{identity}>{form}{source}{outputs}</div>";
    }

    /// <summary>The level of the highest heading in a cell, from 1; if it has none, a level below all.</summary>
    private static int Level(NotebookCell cell) =>
        Heading().Matches(cell.Kind == "markdown" ? cell.Source : "").Select(each => each.Length).Append(7).Min();

    [GeneratedRegex("^#{1,6}(?= )", RegexOptions.Multiline)]
    private static partial Regex Heading();

    private int NumberOf(NotebookCell cell) => runnable.IndexOf(cell);

    /// <summary>The cells that lead up to this one, from the last of prose.</summary>
    private List<NotebookCell> Lead(NotebookCell cell)
    {
        var above = notebook.Cells[..notebook.Cells.IndexOf(cell)];
        return above[Math.Max(above.FindLastIndex(each => !each.IsCode), 0)..];
    }

    /// <summary>
    /// The parameters cell and the rest of its section. If those show nothing, the whole page below follows from them.
    /// A homework's id reaches every cell that needs it, but for the student's answers.
    /// </summary>
    private IEnumerable<NotebookCell> Section(NotebookCell cell)
    {
        if (cell == idForm)
        {
            bool NeedsTheId(NotebookCell other) => Needs[NumberOf(other)].Split(' ').Contains($"{NumberOf(cell)}");
            return runnable.Where(other => other == cell || (NeedsTheId(other) && !other.Tags.Contains("answer")));
        }

        var section = OwnSection(cell);
        var below = notebook.Cells[notebook.Cells.IndexOf(cell)..];
        return (section.Exists(each => each.Outputs.Count > 0) ? section : below).Intersect(runnable);
    }

    private List<NotebookCell> OwnSection(NotebookCell cell)
    {
        var position = notebook.Cells.IndexOf(cell);
        var (above, below) = (notebook.Cells[..position], notebook.Cells[position..]);
        var level = Math.Max(above.Select(Level).LastOrDefault(each => each < 7), 2);
        return [.. below.TakeWhile(each => Level(each) > level)];
    }
}

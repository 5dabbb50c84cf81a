using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Epq.Notebooks;

/// <summary>
/// Takes the solutions out of a notebook: the cells that are tagged as such, what lies between markers, and the whole
/// of a cell that nbgrader calls a solution and that has no markers. Speaker notes go with them.
/// </summary>
internal static partial class Solutions
{
    /// <summary>The tag by which an author says that a cell which looks like a solution may be handed out.</summary>
    public const string PublicTag = "hand-out";

    /// <summary>Opens the fold in which a page shows a solution. A page that has it gives a solution away.</summary>
    public const string Fold = "<details class=\"solution\">";

    /// <summary>The keys of a cell's metadata that Jupyter's extensions "Exercise" and "Exercise2" write.</summary>
    public static readonly string[] ExtensionKeys = ["solution", "solution_first", "solution2", "solution2_first"];

    public static bool AreInPage(string html) => html.Contains(Fold, StringComparison.Ordinal);

    public static bool AreIn(NotebookCell cell) =>
        IsTagged(cell) || Markers.AreIn(cell.Source, cell.IsCode) || IsWholeAnswer(cell);

    public static bool IsTagged(NotebookCell cell)
    {
        // Jupyter's extensions "Exercise" and "Exercise2" give the question the first mark, and its solution the
        // others.
        var metadata = cell.Json["metadata"];
        bool IsMarkedBy(string key) => metadata?[key] is not null && metadata[key + "_first"] is null;
        return cell.Tags.Any(IsSolutionTag) || IsMarkedBy("solution") || IsMarkedBy("solution2");
    }

    /// <exception cref="FailureException">Something looks like a solution, and cannot be taken out.</exception>
    public static void Remove(NotebookFile notebook)
    {
        LeaveOut(notebook, CellsToRemove(notebook));
        foreach (var cell in notebook.Cells.Where(AreIn))
        {
            cell.Source = IsWholeAnswer(cell) ? Markers.Gap(cell.IsCode) : Markers.Remove(cell.Source, cell.IsCode);
            if (Markers.First(cell.Source) is { } stray)
            {
                throw Unremovable(notebook, cell, $"'{stray}' has no partner, so the solution cannot be taken out.");
            }

            cell.HasGap = cell.IsCode;
            DropUnusedAttachments(cell);
        }

        foreach (var cell in notebook.Cells.Where(cell => !cell.Tags.Contains(PublicTag)))
        {
            if ((cell.IsCode ? CodeTitle() : ProseTitle()).Match(cell.Source) is { Success: true } title)
            {
                var advice = $"Tag the cell 'solution' to leave it out, or '{PublicTag}' to keep it.";
                throw Unremovable(notebook, cell, $"'{title.Value.Trim()}' looks like a solution. {advice}");
            }
        }
    }

    /// <summary>Removes whole cells. Those below may then be unable to run.</summary>
    public static void LeaveOut(NotebookFile notebook, HashSet<NotebookCell> cells)
    {
        foreach (var cell in notebook.Cells.SkipWhile(cell => !(cell.IsCode && cells.Contains(cell))))
        {
            cell.FollowsSolution = true;
        }

        notebook.Cells.RemoveAll(cells.Contains);
    }

    /// <summary>Tags are kept in lower case, so the words of "hideSolution" run together.</summary>
    private static bool IsSolutionTag(string tag) => SolutionWords.AreInName(TagPrefix().Replace(tag, ""));

    private static HashSet<NotebookCell> CellsToRemove(NotebookFile notebook)
    {
        var found = notebook.Cells.Where(cell => IsTagged(cell) || cell.IsSpeakersNote).ToHashSet();
        foreach (var (place, begin) in notebook.Cells.Index().Where(each => Markers.IsOnlyBegin(each.Item.Source)))
        {
            var end = notebook.Cells.FindIndex(place, cell => Markers.IsOnlyEnd(cell.Source));
            if (end < 0 && Markers.IsExactBegin(begin.Source))
            {
                var marker = begin.Source.Trim();
                throw Unremovable(notebook, begin, $"'{marker}' has no partner, so the solution cannot be taken out.");
            }

            found.UnionWith(end < 0 ? [] : notebook.Cells[place..(end + 1)]);
        }

        return found;
    }

    private static FailureException Unremovable(NotebookFile notebook, NotebookCell cell, string why) =>
        new($"{Path.GetFileName(notebook.Path)}, cell {cell.Number}: {why} Nothing was written.");

    private static bool IsWholeAnswer(NotebookCell cell) =>
        cell.Json["metadata"]?["nbgrader"]?["solution"]?.GetValueKind() == JsonValueKind.True
        && !Markers.AreIn(cell.Source, cell.IsCode)
        && !cell.Source.Contains(Markers.Invitation, StringComparison.Ordinal);

    private static void DropUnusedAttachments(NotebookCell cell)
    {
        var attachments = cell.Json["attachments"] as JsonObject ?? [];
        var source = Uri.UnescapeDataString(cell.Source);
        var unused = attachments.Where(each => !source.Contains("attachment:" + each.Key, StringComparison.Ordinal));
        foreach (var name in unused.Select(each => each.Key).ToArray())
        {
            attachments.Remove(name);
        }
    }

    [GeneratedRegex("^(?:hide|hidden|remove|is|model|worked|sample|exercise|full|teacher|instructor)(?=sol)")]
    private static partial Regex TagPrefix();

    /// <summary>A comment that says no more than "Solution", perhaps with a number.</summary>
    [GeneratedRegex(
        @"^[ \t]*(?://+|/\*+|#region)\W*?solutions?(?: (?:to |of )?(?:\w+ )?[\d.]+)?[^\w\n]*$",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex CodeTitle();

    /// <summary>The same as a heading, in bold at the start of a line, or on a fold.</summary>
    [GeneratedRegex(
        @"^(?:#+ |[> ]*\*\*)solutions?(?: (?:to |of )?(?:\w+ )?[\d.]+)?[.:]?(?:\*\*|\s*$)"
            + @"|<summary[^>]*>(?:<\w+>|\s)*(?:show (?:the )?)?solutions?\b",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex ProseTitle();
}

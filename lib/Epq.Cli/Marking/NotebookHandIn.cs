using System.Text;
using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Epq.Cli;

/// <summary>
/// Reads a homework that was filled in with Jupyter. Each of its cells is as it was handed out, or gives the id or an
/// answer, or is named.
/// </summary>
internal sealed class NotebookHandIn(NotebookFile homework)
{
    private static readonly char[] QuotationMarks = [.. "\"'“”„‘’"];

    private static readonly string[] Draws = ["Homework.Plant", "Homework.Numbers"];

    private readonly List<Question> questions = Question.In(homework);
    private readonly string? draw = homework.Draw;
    private readonly NotebookCell form = homework.StudentCell!;
    private readonly string publishedId = homework.StudentId!.Text;

    /// <summary>The text of each cell, with and without its marked solutions.</summary>
    private readonly HashSet<string> published =
    [
        "",
        .. homework.Cells.Select(cell => Bare(cell.Source)),
        .. homework.Cells.Select(cell => Bare(Markers.Remove(cell.Source, cell.IsCode))),
    ];

    /// <summary>
    /// The fingerprints of texts that its cells had in earlier releases. Such a text asks the same question of the
    /// same numbers.
    /// </summary>
    private readonly HashSet<string> earlier =
    [
        .. homework
            .Cells.SelectMany(cell => cell.Json["metadata"]?["epq_earlier"] as JsonArray ?? [])
            .Select(fingerprint => $"{fingerprint}"),
    ];

    /// <summary>The hand-in or, if it is for another homework, the name of that one.</summary>
    public (HandIn? HandIn, string Other) Read(NotebookFile notebook, string name)
    {
        var homes = Homes(notebook);
        var isOtherDraw = notebook.Draw is { } theirs && draw is not null && theirs != draw;
        if (isOtherDraw || !homes.Any(each => each.IsRecognised))
        {
            return (null, isOtherDraw ? notebook.Draw! : new Page(notebook).Title);
        }

        var changed = notebook.Cells.FindAll(cell => !IsAsHandedOut(cell));
        var idCells = changed.FindAll(cell => cell.IsCode && AnswerCell.Values(cell.Source, "student").Count > 0);
        var ids = idCells.SelectMany(cell => AnswerCell.Values(cell.Source, "student")).Select(TextOf);
        var typed = ids.Where(id => id != "" && id != publishedId).Distinct().ToArray();
        var handIn = new HandIn(typed.LastOrDefault(""), [], name);
        if (typed.Length > 1)
        {
            handIn.Doubts.Add($"it has the ids {Report.Listed(typed)}. The last one is taken.");
        }

        foreach (var question in questions)
        {
            handIn.Answers[question.Number] = Answer(
                question,
                homes.FindAll(each => each.Question == question),
                handIn
            );
        }

        var onlyIds = idCells.Where(cell => HasOnlyItsIdChanged(cell.Source));
        NameTheRest([.. changed.Except(onlyIds).Except(homes.Select(each => each.Cell))], handIn);
        return (handIn, "");
    }

    private static string Bare(string source) => string.Concat(source.Where(letter => !char.IsWhiteSpace(letter)));

    /// <summary>
    /// An id is taken as it stands if it lacks its quotation marks, or has those of a word processor.
    /// </summary>
    private static string TextOf(string code) =>
        (
            SyntaxFactory.ParseExpression(code) is LiteralExpressionSyntax { Token.Value: string text }
                ? text
                : code.Trim(QuotationMarks)
        ).Trim();

    private static Given GivenIn(NotebookCell cell, Question question)
    {
        var source = cell.Source.ReplaceLineEndings("\n");
        var words = AnswerCell.Reason(source, question.Cell.Source);
        return question.AsksForNumber
            ? new Given(AnswerCell.Number(source) ?? "", question.AsksForBoth ? words : "")
            : new Given(words);
    }

    private static Given Answer(Question question, List<Home> homes, HandIn handIn)
    {
        var about = $"question {question.Number}";
        if (homes.Count == 0)
        {
            handIn.Doubts.Add($"the answer cell of {about} is gone.");
            return Given.Nothing with { WhyEmpty = "Its answer cell is gone." };
        }

        var answers = homes.ConvertAll(home => (Home: home, Given: GivenIn(home.Cell, question)));
        var filled = answers.FindAll(each => each.Given.Text != "");
        var reason = string.Join(' ', answers.Select(each => each.Given.Reason).Where(words => words != "").Distinct());
        if (filled.Count == 0)
        {
            var isUntouched =
                reason != "" || homes.TrueForAll(home => Bare(home.Cell.Source) == Bare(question.Cell.Source));
            handIn.Doubts.AddRange(
                isUntouched ? [] : [$"the cell of {about} was changed, but no answer can be read in it."]
            );
            return new Given("", reason) { WhyEmpty = isUntouched ? null : "No answer can be read in its cell." };
        }

        var (taken, given) = filled.LastOrDefault(each => each.Home.Cell.Id == question.Cell.Id, filled[^1]);
        var cells = Report.Listed(filled.Select(each => each.Home.Cell.Number));
        if (filled.Exists(each => each.Given.Text != given.Text))
        {
            handIn.Doubts.Add(
                $"{about} has different answers in cells {cells}. That of cell {taken.Cell.Number} is taken."
            );
        }
        else if (filled.Count > 1)
        {
            handIn.Notes.Add($"{about} has the same answer in cells {cells}.");
        }
        else if (!taken.IsRecognised)
        {
            handIn.Doubts.Add($"{about} is read from cell {cells}, which the student added under it.");
        }

        if (
            AnswerCell.Asked(taken.Cell.Source) is { } asked
            && question.Asked is { } ours
            && !asked.StartsWith(ours, StringComparison.Ordinal)
        )
        {
            handIn.Doubts.Add($"the cell of {about} asks for '{asked}', and the homework asks for '{ours}'.");
        }

        return given with
        {
            Reason = reason,
        };
    }

    private bool IsAsHandedOut(NotebookCell cell)
    {
        var text = Bare(cell.Source);
        return published.Contains(text) || earlier.Contains(WrittenFiles.Hash(Encoding.UTF8.GetBytes(text))[..16]);
    }

    private bool HasOnlyItsIdChanged(string source)
    {
        static string WithoutId(string code) =>
            Bare(code).Replace("=" + Bare(AnswerCell.Values(code, "student")[0]), "=", StringComparison.Ordinal);
        return WithoutId(source) == WithoutId(form.Source);
    }

    /// <summary>
    /// The question that each answer cell belongs to. It is known by its id or, if a program has changed that, by what
    /// it asks for. Any other cell that gives an answer belongs to the question that it stands under.
    /// </summary>
    private List<Home> Homes(NotebookFile notebook)
    {
        List<Home> homes = [];
        Question? current = null;
        foreach (var cell in notebook.Cells)
        {
            var asked = AnswerCell.Asked(cell.Source);
            var givesNumber = cell.IsCode && !IsAsHandedOut(cell) && AnswerCell.Number(cell.Source) is not null;
            var isAnswerCell =
                cell.Tags.Contains("answer") || asked is not null || AnswerCell.AsksForReason(cell.Source);
            var byId = questions.Find(each => cell.Id is not null && each.Cell.Id == cell.Id);
            var byWords = questions.FindAll(each => asked is not null && each.Asked == asked) is [var only]
                ? only
                : null;
            if ((byId ?? byWords) is { } known)
            {
                homes.Add(new Home(cell, current = known, IsRecognised: true));
            }
            else if (questions.Find(each => IsProseOf(each, cell)) is { } introduced)
            {
                current = introduced;
            }
            else if (current is not null && (isAnswerCell || (givesNumber && current.AsksForNumber)))
            {
                var isItsOwn =
                    isAnswerCell && asked == current.Asked && !homes.Exists(home => home.Question == current);
                homes.Add(new Home(cell, current, IsRecognised: isItsOwn));
            }
        }

        return homes;
    }

    private static bool IsProseOf(Question question, NotebookCell cell) =>
        question.Prose is { } prose
        && ((cell.Id is not null && prose.Id == cell.Id) || Bare(prose.Source) == Bare(cell.Source));

    /// <summary>
    /// Other cells are taken for the student's working, unless an answer is missing or the plant may differ.
    /// </summary>
    private void NameTheRest(List<NotebookCell> rest, HandIn handIn)
    {
        foreach (
            var cell in rest.Where(cell =>
                cell.IsCode && Draws.Any(call => cell.Source.Contains(call, StringComparison.Ordinal))
            )
        )
        {
            handIn.Doubts.Add(
                $"cell {cell.Number} draws a plant, and is not as it was handed out. The student's numbers may differ."
            );
        }

        if (rest.Count == 0)
        {
            return;
        }

        var cells = $"{(rest.Count == 1 ? "cell" : "cells")} {Report.Listed(rest.Select(cell => cell.Number))}";
        var lacking = questions.FindAll(each =>
            handIn.Answers[each.Number] is var given && (given.Text == "" || (each.AsksForBoth && given.Reason == ""))
        );
        if (lacking.Count > 0)
        {
            var numbers = Report.Listed(lacking.Select(each => each.Number));
            handIn.Doubts.Add($"the student changed or added {cells}, which may answer question {numbers}.");
        }
        else
        {
            handIn.Notes.Add($"the student also changed or added {cells}.");
        }
    }

    /// <summary>A cell of the student's that belongs to a question.</summary>
    /// <param name="Cell">The cell.</param>
    /// <param name="Question">The question.</param>
    /// <param name="IsRecognised">Whether it is the question's own cell or a copy, and not one that was added.</param>
    private sealed record Home(NotebookCell Cell, Question Question, bool IsRecognised);
}

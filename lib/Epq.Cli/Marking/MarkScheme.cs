using System.Text.RegularExpressions;
using Epq.Display;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace Epq.Cli;

/// <summary>
/// A lecturer's homework, compiled once and run for each student's id. Only the solution cells run, with the cells
/// that they need. The id reaches them as a value, never as code.
/// </summary>
internal sealed partial class MarkScheme
{
    /// <summary>The name under which the cells find the id.</summary>
    private const string IdKey = "epq-student";

    private readonly NotebookFile notebook;
    private readonly List<Question> questions;
    private readonly List<NotebookCell> cells;
    private readonly Dictionary<NotebookCell, string> codeOf;
    private readonly ScriptSession session;
    private readonly int setupCells;

    /// <summary>The working folder must be the notebook's.</summary>
    /// <exception cref="ArgumentException">The notebook is no homework, or has lost its solutions.</exception>
    public MarkScheme(NotebookFile notebook)
    {
        this.notebook = notebook;
        if (!notebook.IsHomework)
        {
            throw new ArgumentException(
                $"{notebook.Name} is no homework. It needs a parameters cell with the variable 'string student', "
                    + "and a cell tagged 'answer' for each question."
            );
        }

        questions = Question.In(notebook);
        var runnable = notebook.Runnable.FindAll(cell => !cell.Tags.Contains("answer"));
        var dependencies = new Dependencies([.. runnable.Select(cell => CellNames.Of(cell.Source))]);
        var solutions = runnable
            .Index()
            .Where(each => Solutions.IsTagged(each.Item))
            .Select(each => each.Index)
            .ToList();
        cells = [.. solutions.SelectMany(dependencies.Of).Union(solutions).Order().Select(place => runnable[place])];
        codeOf = cells.ToDictionary(cell => cell, CodeOf);
        setupCells = cells.TakeWhile(OnlyLoadsTheLibrary).Count();

        var paths = $"{AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")}".Split(Path.PathSeparator);
        var assemblies = paths.Select(path => Path.GetFileNameWithoutExtension(path)).Where(IsOffered).Distinct();
        session = new ScriptSession(new CompiledCell(new Compiler(new References([.. assemblies]))));
    }

    /// <summary>
    /// The right answer to each question, in order. It is null for a question that is answered in words.
    /// </summary>
    /// <exception cref="FailureException">A cell of the lecturer's fails for this id.</exception>
    /// <exception cref="ArgumentException">A question that asks for a number has no right answer.</exception>
    public async Task<RightAnswer?[]> For(string student)
    {
        var answers = new RightAnswer?[questions.Count];
        AppContext.SetData(IdKey, student);
        session.UndoTo(Math.Min(session.Count, setupCells));
        foreach (var cell in cells.Skip(session.Count))
        {
            if (await Run(cell) is not RightAnswer right)
            {
                continue;
            }

            var place = questions.FindLastIndex(each => each.Cell.Number < cell.Number);
            if (place < 0 || answers[place] is not null)
            {
                throw new ArgumentException(
                    $"{notebook.Name}, cell {cell.Number} ends in Homework.Answer(…), but has no question of its own. "
                        + "Put each solution under its question's answer cell, and above the next question."
                );
            }

            answers[place] = right;
        }

        if (questions.Find(each => each.AsksForNumber && answers[each.Number - 1] is null) is { } unsolved)
        {
            throw new ArgumentException(
                $"Question {unsolved.Number} of {notebook.Name} (cell {unsolved.Cell.Number}) asks for a number, "
                    + "but no "
                    + "solution cell under it ends in Homework.Answer(…). Mark with your own notebook, "
                    + "and not with the handout."
            );
        }

        return answers;
    }

    /// <summary>Such a cell need run only once. Any other may hold something that one student's run changes.</summary>
    private static bool OnlyLoadsTheLibrary(NotebookCell cell) =>
        cell.Source.Split('\n').All(line => SetupLine().IsMatch(line));

    [GeneratedRegex(@"^\s*(?:#load "".*setup\.csx""|#r .*|using (?:static )?[\w.]+;)?\s*(?://.*)?$")]
    private static partial Regex SetupLine();

    [GeneratedRegex(@"\bconst\s+(?=string\s+student\b)")]
    private static partial Regex Constant();

    private static bool IsOffered(string assembly) =>
        !assembly.StartsWith("Microsoft.", StringComparison.Ordinal)
        || assembly
            is "Microsoft.DotNet.Interactive"
                or "Microsoft.DotNet.Interactive.Formatting"
                or "Microsoft.CSharp"
                or "Microsoft.Data.Analysis"
                or "Microsoft.ML.DataView";

    /// <summary>The form reads the id as it runs, so each cell is compiled once for the whole class.</summary>
    private string CodeOf(NotebookCell cell)
    {
        var code = cell.Script.WithoutPackages;
        if (cell == notebook.StudentCell)
        {
            var value = new ParameterCode(code).Find("student")!.Value.Span;
            var reading = $"(string)System.AppContext.GetData(\"{IdKey}\")";
            code = Constant().Replace(code[..value.Start] + reading + code[value.End..], "");
        }

        return RecursionGuard.Apply(code);
    }

    private async Task<object?> Run(NotebookCell cell)
    {
        var code = codeOf[cell];

        // display() needs a command to belong to. Nobody listens to it.
        using var context = KernelInvocationContext.GetOrCreateAmbientContext(new SubmitCode(code));
        try
        {
            return await session.Run(code);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            session.UndoTo(0);
            var why = RecursionGuard.Explain(
                $"{error.GetBaseException().GetType().Name}: {error.GetBaseException().Message}"
            );
            throw new FailureException($"{notebook.Name}.ipynb, cell {cell.Number} failed: {why}");
        }
    }
}

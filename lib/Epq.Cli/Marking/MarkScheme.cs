using Epq.Display;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace Epq.Cli;

/// <summary>
/// A lecturer's homework, compiled once and run for each student's id. Only the solution cells run, with the cells
/// that they need. The id reaches them as a value, never as code.
/// </summary>
internal sealed class MarkScheme
{
    private readonly NotebookFile notebook;
    private readonly List<NotebookCell> cells;
    private readonly Dictionary<NotebookCell, string> codeOf;
    private readonly ScriptSession session;
    private readonly int setupCells;

    /// <summary>The working folder must be the notebook's.</summary>
    /// <exception cref="ArgumentException">The notebook is no homework, or has lost its solutions.</exception>
    public MarkScheme(NotebookFile notebook)
    {
        this.notebook = notebook;
        if (notebook.StudentId is null || notebook.AnswerCells.Count == 0)
        {
            throw new ArgumentException(
                $"{notebook.Name} is no homework. It needs a parameters cell with the variable 'string student', "
                    + "and a cell tagged 'answer' for each question."
            );
        }

        var runnable = notebook.Runnable.FindAll(cell => !cell.Tags.Contains("answer"));
        var dependencies = new Dependencies([.. runnable.Select(cell => CellNames.Of(cell.Source))]);
        var solutions = runnable
            .Index()
            .Where(each => Solutions.IsTagged(each.Item))
            .Select(each => each.Index)
            .ToList();
        cells = [.. solutions.SelectMany(dependencies.Of).Union(solutions).Order().Select(place => runnable[place])];
        codeOf = cells.ToDictionary(cell => cell, cell => RecursionGuard.Apply(cell.Script.WithoutPackages));
        setupCells = cells.TakeWhile(cell => cell.Source.Contains("setup.csx", StringComparison.Ordinal)).Count();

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
        var questions = notebook.AnswerCells;
        var answers = new RightAnswer?[questions.Count];
        session.UndoTo(Math.Min(session.Count, setupCells));
        foreach (var cell in cells.Skip(session.Count))
        {
            var question = questions.FindLastIndex(each => each.Number < cell.Number);
            if (await Run(cell, student) is RightAnswer right && question >= 0)
            {
                answers[question] = right;
            }
        }

        foreach (var (place, cell) in questions.Index().Where(each => AnswerCell.Number(each.Item.Source) is not null))
        {
            _ = answers[place]
                ?? throw new ArgumentException(
                    $"Question {place + 1} of {notebook.Name} (cell {cell.Number}) asks for a number, but no solution "
                        + "cell under it ends in Homework.Answer(…). Mark with your own notebook, "
                        + "and not with the handout."
                );
        }

        return answers;
    }

    private static bool IsOffered(string assembly) =>
        !assembly.StartsWith("Microsoft.", StringComparison.Ordinal)
        || assembly
            is "Microsoft.DotNet.Interactive"
                or "Microsoft.DotNet.Interactive.Formatting"
                or "Microsoft.CSharp"
                or "Microsoft.Data.Analysis"
                or "Microsoft.ML.DataView";

    private async Task<object?> Run(NotebookCell cell, string student)
    {
        var code = codeOf[cell];
        if (cell.Tags.Contains("parameters") && new ParameterCode(code) is var form && form.Find("student") is not null)
        {
            code = form.With("student", student);
        }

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

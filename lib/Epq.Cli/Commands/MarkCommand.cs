using System.CommandLine;
using Epq.Data;
using Epq.Display;

namespace Epq.Cli;

/// <summary>
/// Marks a class's homework from the lecturer's own notebook, or checks the homework before it is set.
/// </summary>
internal static class MarkCommand
{
    public static Command Create(CancellationToken cancellation)
    {
        var name = NotebookOptions.One();
        var answers = new Argument<string?>("ANSWERS")
        {
            Description = "A folder or a zip of hand-ins, or a table with the columns student, 1, 2…",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var output = FileOption("--out", "A .csv or .xlsx file to write, in place of standard output.");
        var classList = FileOption(
            "--class",
            "A table with a column of the class's ids, to check the hand-ins against."
        );
        var gradebook = FileOption(
            "--gradebook",
            "A .csv or .xlsx file to write: the class list, with each student's total."
        );
        var check = new Option<bool>("--check")
        {
            Description = "Try the homework on made-up ids, and name each poor question.",
        };
        var timeout = NotebookOptions.Timeout();
        var command = new Command(
            "mark",
            "Marks a homework with each student's own numbers. It runs no student's code."
        )
        {
            name,
            answers,
            output,
            classList,
            gradebook,
            check,
            timeout,
        };
        command.SetAction(call =>
        {
            static string? Full(string? path) => path is null ? null : Path.GetFullPath(path);

            var files = new Files(
                Full(call.GetValue(answers)),
                Full(call.GetValue(output)),
                Full(call.GetValue(classList)),
                Full(call.GetValue(gradebook))
            );
            files.Check(isChecking: call.GetValue(check));
            var notebook = NotebookFile.Read(NotebookOptions.Locate(call.GetRequiredValue(name)));
            var rightAnswers = Scheme(notebook, TimeSpan.FromSeconds(call.GetValue(timeout)), cancellation);
            var report = new Report();
            if (call.GetValue(check))
            {
                HomeworkCheck.Run(rightAnswers, report);
                Messages.Say($"Ids tried: {HomeworkCheck.Students}. Faults found: {report.Doubts}.");
            }
            else
            {
                Mark(notebook, files, rightAnswers, report, cancellation);
            }

            return report.Doubts == 0 ? ExitStatus.Success : ExitStatus.Failed;
        });
        return command;
    }

    private static Option<string> FileOption(string name, string description) =>
        new(name) { HelpName = "FILE", Description = description };

    /// <summary>Gives the right answers for an id, within the time limit.</summary>
    private static Func<string, RightAnswer?[]> Scheme(
        NotebookFile notebook,
        TimeSpan limit,
        CancellationToken cancellation
    )
    {
        // The table goes to standard output, so whatever the lecturer's cells print must not.
        Exports.Discard();
        Console.SetOut(TextWriter.Null);
        Environment.CurrentDirectory = Path.GetDirectoryName(notebook.Path)!;
        var scheme = new MarkScheme(notebook);
        return student =>
        {
            var running = Task.Run(() => scheme.For(student), cancellation);
            return Task.WaitAny([running], (int)limit.TotalMilliseconds, cancellation) >= 0
                ? running.GetAwaiter().GetResult()
                : throw new ArgumentException(
                    $"{notebook.Name} did not finish within {limit.TotalSeconds} seconds for the id '{student}'. "
                        + "--timeout sets the limit."
                );
        };
    }

    private static void Mark(
        NotebookFile notebook,
        Files files,
        Func<string, RightAnswer?[]> rightAnswers,
        Report report,
        CancellationToken cancellation
    )
    {
        string[] ownFiles = [.. new[] { files.Marks, files.Class, files.Gradebook, notebook.Path }.OfType<string>()];
        var handIns = new HandInFiles(notebook, ownFiles, report, cancellation).Read(files.Answers!);
        var list = files.Class is null
            ? null
            : new ClassList(files.Class, handIns.Select(each => each.Student), report, cancellation);

        // A notebook that fails for its own id is at fault, and stops the marking.
        _ = rightAnswers(notebook.StudentId!.Text);
        var marks = new Marks(Question.In(notebook));
        var rows = new ClassMarker(marks, rightAnswers, list, report).MarkAll(handIns);

        string[] inputs = [.. new[] { files.Answers, files.Class, notebook.Path }.OfType<string>()];
        if (files.Gradebook is not null)
        {
            Write(
                list!.Gradebook(notebook.Name, rows.Select(row => (row.Student, row.Total))),
                files.Gradebook,
                inputs
            );
        }

        Write([marks.Headings, .. rows.Select(Cell[] (row) => [row.Student, .. row.Cells])], files.Marks, inputs);
        Messages.Say($"Students marked: {rows.Count}. Left for you to look at: {report.Doubts}.");
    }

    private static void Write(List<Cell[]> rows, string? target, string[] inputs)
    {
        if (target is null)
        {
            using var standard = Console.OpenStandardOutput();
            new CsvSink(standard).Prepare(rows)();
        }
        else
        {
            OutputFile.WriteTables(target, inputs, open => open("Marks").Prepare(rows)());
        }
    }

    /// <summary>The full paths that the command was given.</summary>
    private sealed record Files(string? Answers, string? Marks, string? Class, string? Gradebook)
    {
        /// <exception cref="ArgumentException">They do not go together.</exception>
        public void Check(bool isChecking)
        {
            var fault = this switch
            {
                _ when isChecking => (Answers ?? Marks ?? Class ?? Gradebook) is null
                    ? null
                    : "--check marks nothing, so it takes no ANSWERS, --out, --class or --gradebook.",
                { Answers: null } => "ANSWERS is missing. Give a folder, a zip or a table of answers, or add --check.",
                { Gradebook: not null, Class: null } => "--gradebook writes the class list back, so it needs --class.",
                { Gradebook: not null, Marks: not null } when OutputFile.SameFile(Gradebook, Marks) =>
                    $"--out and --gradebook are both '{Marks}'; they must differ.",
                _ => null,
            };
            if (fault is not null)
            {
                throw new ArgumentException(fault);
            }
        }
    }
}

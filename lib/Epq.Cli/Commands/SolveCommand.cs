using System.CommandLine;
using System.Diagnostics;
using Epq.Data;

namespace Epq.Cli;

internal static class SolveCommand
{
    public static Command Create(CancellationToken cancellation)
    {
        var model = new Argument<string>("MODEL") { Description = "One of the models that 'epq models' lists." };
        var file = new Argument<string>("FILE")
        {
            Description = "A CSV, TSV, xlsx, xls or ods file with one scenario a row.",
        };
        var output = new Option<string>("--out")
        {
            HelpName = "FILE",
            Description = "Write to this .csv or .xlsx file, not to standard output.",
        };
        var flags = new ReadFlags();
        var command = new Command("solve", "Solves each scenario in a file.") { model, file, output };
        flags.AddTo(command);
        command.SetAction(call =>
            Solve(
                ModelInfo.Named(call.GetRequiredValue(model)),
                call.GetRequiredValue(file),
                call.GetValue(output),
                flags.Of(call),
                cancellation
            )
        );
        return command;
    }

    private static int Solve(
        ModelInfo model,
        string input,
        string? output,
        ReadOptions options,
        CancellationToken cancellation
    )
    {
        // A pipe is copied once, since the file may have to be read again under other options.
        using var spools = new Spools();
        options = options with { Copy = File.Exists(input) ? spools.Seekable(input) : null };
        ScenarioReader Open(ReadOptions chosen) => new(input, model, chosen, cancellation: cancellation);
        using var reader = ScenarioReader.Asking(options, Open);
        var (clock, tally) = (Stopwatch.StartNew(), new SolveTally());
        void Report(long rows)
        {
            if (clock.Elapsed.TotalSeconds >= 1)
            {
                Messages.Say($"Solved {Limits.Text(rows)} rows…");
                clock.Restart();
            }
        }

        void Fill(IRowSink sink) => tally = new BatchSolver(reader, sink).Run(Report, cancellation);
        if (output is null)
        {
            // Standard output gets all or nothing too, so the rows wait in a file until the last is solved.
            var (path, writer) = spools.New();
            using (writer)
            {
                Fill(new CsvSink(writer));
            }

            using var console = Console.OpenStandardOutput();
            using var results = File.OpenRead(path);
            results.CopyTo(console);
        }
        else
        {
            OutputFile.WriteTables(output, [input], open => Fill(open("Results")));
        }

        if (HeaderFindings.Readings(reader.Table.Header).ToArray() is [_, ..] readings)
        {
            Messages.Say($"Read {string.Join("; ", readings)}.");
        }

        foreach (var message in reader.Warnings.Select(warning => "Warning: " + warning).Concat(tally.Messages))
        {
            Messages.Say(message);
        }

        if (tally.Failed > 0 || output is not null)
        {
            Messages.Say(
                $"Solved {Limits.Text(tally.Rows - tally.Failed)} of {Limits.Text(tally.Rows)} "
                    + $"rows{(output is null ? "" : $" into {output}")}."
                    + (tally.Failed > 0 ? " The message column gives the reason for each of the others." : "")
            );
        }

        foreach (var line in new OpenQuestions(tally.Questions.Values, options, Open).Lines(options.Words))
        {
            Messages.Say(line);
        }

        return tally.Failed > 0 ? ExitStatus.Failed : ExitStatus.Success;
    }
}

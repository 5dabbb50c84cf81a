using System.CommandLine;

namespace Epq.Cli;

/// <summary>The two commands that turn notebooks into pages.</summary>
internal static class BuildCommand
{
    public static Command Build(CancellationToken cancellation)
    {
        var (names, output, timeout) = (
            NotebookOptions.Names(),
            NotebookOptions.Output("out/site"),
            NotebookOptions.Timeout()
        );
        var student = NotebookOptions.Student();
        var solutions = new Option<string[]>("--solutions")
        {
            HelpName = "NAME",
            Description = "With --student, the notebooks that keep their solutions.",
            AllowMultipleArgumentsPerToken = true,
        };
        var command = new Command("build", "Runs the notebooks and writes a site that opens from disk.")
        {
            names,
            output,
            student,
            solutions,
            timeout,
        };
        command.SetAction(call =>
        {
            var project = Project.Find();
            var chosen = call.GetValue(names) ?? [];
            var notebooks = project.Read(chosen);
            var released = Released(project, call.GetValue(solutions) ?? [], call.GetValue(student), notebooks);
            using var handout = call.GetValue(student) ? new HandoutCopy(project.Root, notebooks, released) : null;
            var folder = new SiteFolder(call.GetValue(output) ?? Path.Combine(project.Root, "out", "site"));
            Exports.SpareOthersFiles();
            var site = new SiteWriter(folder, notebooks, project) { Handout = handout, IsWhole = chosen.Length == 0 };
            Publish(site, notebooks, call.GetValue(timeout), cancellation);
        });
        return command;
    }

    public static Command Run(CancellationToken cancellation)
    {
        var name = NotebookOptions.One();
        var values = new Option<string[]>("-p", "--parameter")
        {
            HelpName = "NAME=VALUE",
            Description = "A value for the parameters cell. May be repeated.",
        };
        var (output, timeout) = (NotebookOptions.Output("out/run"), NotebookOptions.Timeout());
        var command = new Command("run", "Runs one notebook with values from its parameters cell replaced.")
        {
            name,
            values,
            output,
            timeout,
        };
        command.SetAction(call =>
        {
            var notebook = NotebookFile.Read(NotebookOptions.Locate(call.GetRequiredValue(name)));
            ParameterCell.Replace(notebook, call.GetValue(values) ?? []);
            var folder = new SiteFolder(
                call.GetValue(output) ?? Path.Combine(Project.Nearest?.Root ?? ".", "out", "run")
            );
            Publish(
                new SiteWriter(folder, [notebook], project: null),
                [notebook],
                call.GetValue(timeout),
                cancellation
            );
        });
        return command;
    }

    /// <summary>The paths of the notebooks that keep their solutions in a handout.</summary>
    private static string[] Released(Project project, string[] names, bool isHandout, List<NotebookFile> built)
    {
        if (names.Length > 0 && !isHandout)
        {
            throw new ArgumentException("--solutions is for a handout, so it needs --student too.");
        }

        // A solution that is released by mistake cannot be taken back, so each name must mean one notebook.
        string PathOf(string name)
        {
            var path = NotebookOptions.Locate(name, project);
            return path != name && NotebookOptions.CutsANumber(name, path)
                ? throw new ArgumentException(
                    $"--solutions names {name}, and there is only {Path.GetFileName(path)}. Give its whole number."
                )
                : Path.GetFullPath(path);
        }

        var paths = Array.ConvertAll(names, PathOf);
        return paths.Except(built.Select(notebook => notebook.Path)).FirstOrDefault() is { } unbuilt
            ? throw new ArgumentException(
                $"--solutions names {Path.GetFileName(unbuilt)}, which is not among the notebooks to build."
            )
            : paths;
    }

    /// <summary>
    /// Nothing is written until every notebook has run, so a failure leaves the previous site as it was.
    /// </summary>
    private static void Publish(
        SiteWriter site,
        List<NotebookFile> notebooks,
        double timeout,
        CancellationToken cancellation
    )
    {
        site.Check();
        var maths = Task.Run(() => MathAssets.Restore(cancellation), cancellation);
        NotebookRunner.RunAll(notebooks, TimeSpan.FromSeconds(timeout), cancellation);
        Console.WriteLine(site.Write(maths.GetAwaiter().GetResult(), cancellation));
    }
}

using System.CommandLine;

namespace Epq.Cli;

/// <summary>Runs a notebook, and writes its results as files that can be sent on.</summary>
internal static class ExportCommand
{
    public static Command Create(CancellationToken cancellation)
    {
        var name = NotebookOptions.One();
        var output = NotebookOptions.Output("out/export");
        var student = NotebookOptions.Student();
        var results = new Option<bool>("--results")
        {
            Description = "Leave the code, forms, sliders and exercises out of the PDF.",
        };
        var timeout = NotebookOptions.Timeout();
        var command = new Command(
            "export",
            "Runs one notebook, and writes it as a PDF, its tables as CSV and LaTeX, and its charts as SVG and PDF."
        )
        {
            name,
            output,
            student,
            results,
            timeout,
        };
        command.SetAction(call =>
        {
            var notebook = NotebookFile.Read(NotebookOptions.Locate(call.GetRequiredValue(name)));
            var folder = Path.GetDirectoryName(notebook.Path)!;
            using var handout = call.GetValue(student)
                ? new HandoutCopy(Project.Around(folder)?.Root ?? folder, [notebook], [])
                : null;
            var path = call.GetValue(output) ?? Path.Combine(Project.Nearest?.Root ?? ".", "out", "export");
            var export = new NotebookExport(
                notebook,
                new SiteFolder(path),
                call.GetValue(student),
                call.GetValue(results)
            );
            export.Check();
            NotebookExport.ShowWholeLists();
            Exports.SpareOthersFiles();
            NotebookRunner.RunAll([notebook], TimeSpan.FromSeconds(call.GetValue(timeout)), cancellation);
            var status = export.Write(cancellation);
            if (handout?.Check([notebook], guides: []) is { } places)
            {
                Messages.Say($"The export is a handout. {places}");
            }

            return status;
        });
        return command;
    }
}

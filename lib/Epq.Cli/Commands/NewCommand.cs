using System.CommandLine;
using System.Text.RegularExpressions;

namespace Epq.Cli;

internal static partial class NewCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to fill. No file in it is overwritten." };
        var student = new Option<bool>("--student") { Description = "Leave the exercises' solutions out." };
        var from = new Option<string>("--from")
        {
            HelpName = "COURSE",
            Description =
                "A folder of your own to copy, with its notebooks and edits, "
                + "in place of the course that came with epq.",
        };
        var command = new Command(
            "new",
            "Copies the notebooks, data and library to a folder that works without a checkout."
        )
        {
            folder,
            student,
            from,
        };
        command.SetAction(call =>
        {
            var course = call.GetValue(from) is { } path
                ? CourseCopy.Of(path, call.GetValue(student))
                : CourseCopy.OfBundled(call.GetValue(student));
            course.Add(Workflow(call.GetValue(from)));
            Fill(Path.GetFullPath(call.GetRequiredValue(folder)), course);
            if (call.GetValue(from) is null && CourseCopy.OwnCourseAround() is { } own)
            {
                Messages.Say(
                    $"Note: this is the course that came with epq, without the notebooks and edits in {own}. "
                        + $"For those, add --from \"{own}\"."
                );
            }
        });
        return command;
    }

    private static void Fill(string target, List<(string Name, byte[] Bytes)> course)
    {
        var files = course
            .Concat(Library())
            .Select(file => (Path: Path.Combine(target, file.Name), file.Bytes))
            .ToList();
        if (files.Select(file => file.Path).FirstOrDefault(IsTaken) is { } taken)
        {
            throw new IOException(
                $"Something is already at {taken}, or in its way. Nothing was copied; choose another folder."
            );
        }

        foreach (var (path, bytes) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var file = new FileStream(path, FileMode.CreateNew);
            file.Write(bytes);
        }

        Console.WriteLine(target);
        Messages.Say("Go to that folder, then run 'epq build' for the site or 'epq jupyter' to work in the notebooks.");
    }

    /// <summary>The workflow that publishes the folder's handout. A course's own version of it is kept.</summary>
    private static (string Name, byte[] Bytes) Workflow(string? course)
    {
        var name = Path.Combine(".github", "workflows", "handout.yml");
        var own = course is null ? null : Path.Combine(Project.Around(course)!.Root, name);
        return (name, File.Exists(own) ? File.ReadAllBytes(own) : Tools.Resource(typeof(NewCommand), "handout.yml"));
    }

    /// <summary>Each file of the library, by its path in a new folder.</summary>
    private static IEnumerable<(string Name, byte[] Bytes)> Library()
    {
        var setup = Path.Combine(Project.Bundled.Root, "notebooks", "setup.csx");
        foreach (
            var file in new DirectoryInfo(AppContext.BaseDirectory)
                .GetFiles()
                .Where(file => LibraryFile().IsMatch(file.Name))
        )
        {
            yield return (Path.Combine("lib", "bin", file.Name), File.ReadAllBytes(file.FullName));
        }

        yield return (Marker().Match(File.ReadAllText(setup)).Groups[1].Value, []);
    }

    private static bool IsTaken(string path) => Path.Exists(path) || HasFileInTheWay(Path.GetDirectoryName(path));

    private static bool HasFileInTheWay(string? folder) =>
        folder is not null && (File.Exists(folder) || HasFileInTheWay(Path.GetDirectoryName(folder)));

    /// <summary>The same files as the build puts in lib/bin.</summary>
    [GeneratedRegex(
        @"^(?!Microsoft\.CodeAnalysis|AngleSharp|Epq\.(Cli|Site)\.|PdfSharp|.*\.Pkcs\.|"
            + @"Microsoft\.Extensions\..*\.Abstr)"
            + @"(.*\.dll|Epq.*\.xml)$"
    )]
    private static partial Regex LibraryFile();

    /// <summary>The empty file by which setup.csx knows that the library is there.</summary>
    [GeneratedRegex(@"#load ""\.\./(.*)""")]
    private static partial Regex Marker();
}

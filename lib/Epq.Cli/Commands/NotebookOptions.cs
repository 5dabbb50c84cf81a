using System.CommandLine;
using System.Text.RegularExpressions;

namespace Epq.Cli;

/// <summary>What the commands that run notebooks have in common.</summary>
internal static class NotebookOptions
{
    public static Argument<string[]> Names() =>
        new("NAME") { Description = "Take only the notebooks whose file name contains NAME." };

    public static Argument<string> One() =>
        new("NOTEBOOK") { Description = "A notebook's path, or a part of its name." };

    /// <summary>The path of the notebook that the argument of <see cref="One"/> means.</summary>
    public static string Locate(string name, Project? project = null)
    {
        if (File.Exists(name))
        {
            return name;
        }

        // Each test is tried in turn, so that homework-1 is preferred to homework-10.
        var paths = (project ?? Project.Find()).Notebooks(name);
        Predicate<string>[] tests =
        [
            path => true,
            path => Path.GetFileNameWithoutExtension(path).Equals(name, StringComparison.OrdinalIgnoreCase),
            path => Path.GetFileName(path).StartsWith(name, StringComparison.Ordinal),
            path => !CutsANumber(name, path),
        ];
        var known = string.Join(", ", paths.Select(Path.GetFileNameWithoutExtension));
        return tests.Select(test => Array.FindAll(paths, test)).FirstOrDefault(found => found.Length == 1)?[0]
            ?? throw new ArgumentException($"'{name}' fits several notebooks: {known}.");
    }

    /// <summary>Whether a name fits a notebook only by stopping within a number, as week-1 fits week-10.</summary>
    public static bool CutsANumber(string name, string path) =>
        name is [.., >= '0' and <= '9']
        && !Regex.IsMatch(Path.GetFileName(path), $"{Regex.Escape(name)}(?![0-9])", RegexOptions.IgnoreCase);

    public static Option<string> Output(string usual) =>
        new("--out") { HelpName = "DIR", Description = $"Where to write; by default {usual} in the project." };

    public static Option<bool> Student() => new("--student") { Description = "Leave the exercises' solutions out." };

    public static Option<double> Timeout() =>
        new("--timeout")
        {
            HelpName = "SECONDS",
            Description = "The time limit for one cell.",
            DefaultValueFactory = _ => 120,
            CustomParser = given =>
            {
                if (Data.NumberText.Plain(given.Tokens[0].Value) is > 0 and <= 86_400 and var seconds)
                {
                    return seconds;
                }

                given.AddError(
                    $"--timeout is '{given.Tokens[0].Value}'; it must be a number of seconds above 0 and up to 86400."
                );
                return 0;
            },
        };
}

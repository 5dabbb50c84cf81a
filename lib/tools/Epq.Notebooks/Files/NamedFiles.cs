using System.Text.RegularExpressions;

namespace Epq.Notebooks;

/// <summary>
/// The files of a course to which a text gives a path. A file that only has the same name is not among them.
/// </summary>
internal sealed partial class NamedFiles(string root)
{
    private const int LongestPath = 260;

    private readonly ILookup<string, string> byName = CourseFiles
        .Under(root)
        .ToLookup(path => Path.GetFileName(path), StringComparer.OrdinalIgnoreCase);

    /// <summary>The files that a text names, and those that the scripts and pages among them name in turn.</summary>
    /// <param name="text">A cell or a guide.</param>
    /// <param name="folder">The folder that its paths start from.</param>
    public List<string> Reached(string text, string folder)
    {
        var found = In(text, [folder]).Distinct().ToList();
        for (var next = 0; next < found.Count; next++)
        {
            var path = found[next];
            if (CourseFiles.IsScript(path) || Path.GetExtension(path) == ".html")
            {
                // A script loads another from its own folder, and opens a file from the notebook's.
                string[] folders = [Path.GetDirectoryName(path)!, folder];
                found.AddRange([.. In(File.ReadAllText(path), folders).Except(found)]);
            }
        }

        return found;
    }

    private IEnumerable<string> In(string text, string[] folders)
    {
        var plain = Backslashes().Replace(Uri.UnescapeDataString(text), "/");

        // Path.Combine takes a path in pieces.
        plain = Combination().Replace(plain, call => BetweenPieces().Replace(call.Value, "/"));
        return byName
            .Select(namesakes => namesakes.Key)
            .Where(name => plain.Contains(name, StringComparison.OrdinalIgnoreCase))
            .SelectMany(name => Regex.Matches(plain, $@"{Regex.Escape(name)}(?!\.?[\w-])", RegexOptions.IgnoreCase))
            .Select(mention => Meant(PathsEndingAt(plain, mention.Index + mention.Length), folders))
            .OfType<string>();
    }

    /// <summary>A path may have spaces, so it may begin at any word of its line. The longest comes first.</summary>
    private static IEnumerable<string> PathsEndingAt(string text, int end)
    {
        var earliest = Math.Max(text.LastIndexOfAny(['\n', '"', '\0'], end - 1) + 1, end - LongestPath);
        for (var start = earliest; start < end; start++)
        {
            if (start == 0 || !(char.IsLetterOrDigit(text[start - 1]) || "_./-".Contains(text[start - 1])))
            {
                yield return text[start..end];
            }
        }
    }

    /// <summary>A path with a folder in it may also start from the course's own, as a command in prose does.</summary>
    private string? Meant(IEnumerable<string> paths, string[] folders)
    {
        var candidates =
            from path in paths
            from start in path.Contains('/') ? folders.Append(root) : folders
            let full = Path.GetFullPath(path, start)
            from file in byName[Path.GetFileName(full)]
            where file.Equals(full, StringComparison.OrdinalIgnoreCase)
            select file;
        return candidates.FirstOrDefault();
    }

    [GeneratedRegex(@"\\+")]
    private static partial Regex Backslashes();

    [GeneratedRegex(@"Path\.(?:Combine|Join)\([^)]*\)")]
    private static partial Regex Combination();

    [GeneratedRegex(@"""\s*,\s*@?""")]
    private static partial Regex BetweenPieces();
}

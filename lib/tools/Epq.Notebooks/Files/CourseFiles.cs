using System.Text.RegularExpressions;

namespace Epq.Notebooks;

/// <summary>The files that make up a course, as against its results, its sites and the library's source.</summary>
internal static class CourseFiles
{
    private const long LargestText = 20_000_000;

    public static IEnumerable<string> Under(string root)
    {
        var isCheckout = File.Exists(Path.Combine(root, "lib", "Epq", "Epq.csproj"));
        string[] apart = isCheckout ? ["out", "lib", "tests"] : ["out"];
        var folders = Directory.GetDirectories(root).Where(folder => !apart.Contains(Path.GetFileName(folder)));
        var library = Path.Combine(root, "lib", "bin");
        var built = isCheckout && Directory.Exists(library) ? Directory.GetFiles(library) : [];
        return [.. FilesOf(root), .. folders.SelectMany(Within), .. built];
    }

    /// <summary>Whether a cell or a script names a file, as a whole word or as the end of a path.</summary>
    public static bool IsNamedIn(string text, string fileName)
    {
        var spellings = $"{Regex.Escape(fileName)}|{Regex.Escape(Uri.EscapeDataString(fileName))}";
        return Regex.IsMatch(text, $@"(?<![\w.-])(?:{spellings})(?![\w-])", RegexOptions.IgnoreCase);
    }

    public static bool IsScript(string path) => Path.GetExtension(path).ToLowerInvariant() is ".csx" or ".cs";

    /// <summary>What a file says; null if it is part of the library, is very large, or is no text.</summary>
    public static string? TextOf(string path)
    {
        var isLibrary =
            path.EndsWith(".dll", StringComparison.Ordinal)
            || Path.GetFileName(path) is ['E', 'p', 'q', .., '.', 'x', 'm', 'l'];
        var text = isLibrary || new FileInfo(path).Length > LargestText ? null : File.ReadAllText(path);
        return text is null || text.Contains('\0', StringComparison.Ordinal) ? null : text;
    }

    private static IEnumerable<string> Within(string folder)
    {
        var isSite =
            File.Exists(Path.Combine(folder, WrittenFiles.RecordName))
            && Directory.Exists(Path.Combine(folder, "assets"));
        var isOtherCourse = File.Exists(Path.Combine(folder, "notebooks", "setup.csx"));
        var leadsBack =
            new DirectoryInfo(folder).ResolveLinkTarget(returnFinalTarget: true) is { } target
            && folder.StartsWith(target.FullName, StringComparison.Ordinal);
        return IsHidden(folder) || Path.GetFileName(folder) == "node_modules" || isSite || isOtherCourse || leadsBack
            ? []
            : FilesOf(folder).Concat(Directory.GetDirectories(folder).SelectMany(Within));
    }

    private static IEnumerable<string> FilesOf(string folder) =>
        Directory.GetFiles(folder).Where(path => !IsHidden(path) && File.Exists(path));

    private static bool IsHidden(string path) => Path.GetFileName(path).StartsWith('.');
}

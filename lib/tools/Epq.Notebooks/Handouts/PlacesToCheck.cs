using System.Text.Json.Nodes;
using Epq.Data;

namespace Epq.Notebooks;

/// <summary>
/// Reads a finished handout for what is still called a solution. Such a place does not say where its solution ends, or
/// may be none at all, so it stays and its author is told.
/// </summary>
/// <param name="root">The folder of the copy that the handout is made from.</param>
internal sealed class PlacesToCheck(string root)
{
    private readonly NamedFiles files = new(root);
    private readonly List<string> places = [];
    private readonly HashSet<string> read = [];

    /// <summary>Adds a notebook's name and cells, and the files that it names.</summary>
    /// <param name="notebook">The notebook, as it is handed out.</param>
    /// <param name="folder">The folder that its paths start from.</param>
    public void Read(NotebookFile notebook, string folder)
    {
        var isNameAllowed = notebook.Cells is [var first, ..] && first.Tags.Contains(Solutions.PublicTag);
        var inCourse = Path.Combine(Path.GetRelativePath(root, folder), notebook.Name);
        if (SolutionWords.AreInName(inCourse) && !isNameAllowed)
        {
            places.Add($"{notebook.Name} has the word in its name, or in its folder's");
        }

        foreach (var cell in notebook.Cells.Where(cell => !cell.Tags.Contains(Solutions.PublicTag)))
        {
            var place = $"{notebook.Name}, cell {cell.Number}";
            var isCSharp = cell.IsCode && cell.Script.Language == "csharp";
            var labels = Labels(cell.Json["metadata"]).Where(SolutionWords.AreInName);
            Add(place, LinesIn(cell.Source, isCSharp).Concat(labels));
            ReadFilesNamedIn(cell.Source, folder);
        }
    }

    /// <summary>Adds a text of the course's front page, and the files that it names.</summary>
    public void ReadGuide(string path)
    {
        ReadFile(path);
        var lines = File.ReadLines(path).Where(line => !IsAllowed(line));
        ReadFilesNamedIn(string.Join('\n', lines), Path.GetDirectoryName(path)!);
    }

    /// <summary>Names each place, and returns a sentence that counts them; null if there is none.</summary>
    public string? Report()
    {
        if (places.Count == 0)
        {
            return null;
        }

        places.ForEach(place => Messages.Say($"Warning: this may give an answer away: {place}."));
        Messages.Say(
            $"Tag a cell 'solution' to leave it out, or '{Solutions.PublicTag}' if it and the files that it names may "
                + "be handed out. On a notebook's first cell, that tag also allows the notebook's name. "
                + $"In another file, write {Solutions.PublicTag} in a comment on the line."
        );
        return $"It has {places.Count} {(places.Count == 1 ? "place" : "places")} to check before you hand it out.";
    }

    private static bool IsAllowed(string line) => line.Contains(Solutions.PublicTag, StringComparison.Ordinal);

    private static IEnumerable<string> LinesIn(string text, bool isCSharp) =>
        isCSharp ? SolutionWords.InCode(text) : SolutionWords.InProse(text);

    /// <summary>
    /// The keys and the texts of a cell's metadata. Those of nbgrader and of Jupyter's Exercise extensions are
    /// understood, and stay on a question.
    /// </summary>
    private static IEnumerable<string> Labels(JsonNode? node) =>
        node switch
        {
            JsonObject entries => entries
                .Where(entry => entry.Key != "nbgrader" && !Solutions.ExtensionKeys.Contains(entry.Key))
                .SelectMany(entry => Labels(entry.Value).Prepend(entry.Key)),
            JsonArray items => items.SelectMany(Labels),
            _ => [$"{node}"],
        };

    private void Add(string place, IEnumerable<string> lines)
    {
        var quoted = lines.Select(line => $"'{CellText.Brief(line)}'").Distinct().ToList();
        if (quoted.Count > 0)
        {
            places.Add($"{place} has {string.Join(", ", quoted.Take(3))}{(quoted.Count > 3 ? " and more" : "")}");
        }
    }

    private void ReadFilesNamedIn(string text, string folder)
    {
        // A notebook is read as a page of its own.
        foreach (var path in files.Reached(text, folder).Where(path => Path.GetExtension(path) != ".ipynb"))
        {
            ReadFile(path);
        }
    }

    private void ReadFile(string path)
    {
        if (!read.Add(path))
        {
            return;
        }

        var name = Path.GetRelativePath(root, path).Replace('\\', '/');
        if (SolutionWords.AreInName(name))
        {
            places.Add($"the file {name} has the word in its name");
        }
        else if (CourseFiles.TextOf(path) is { } text)
        {
            var lines = text.Split('\n').Select(line => IsAllowed(line) ? "" : line);
            Add(name, LinesIn(string.Join('\n', lines), CourseFiles.IsScript(path)));
        }
    }
}

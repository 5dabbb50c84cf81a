using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Epq.Data;

namespace Epq.Notebooks;

/// <summary>One cell of a notebook, with what it showed in this run.</summary>
internal sealed class NotebookCell(JsonObject json, int number)
{
    public JsonObject Json => json;

    /// <summary>Its position in the file, from 1, counting every kind of cell.</summary>
    public int Number => number;

    /// <summary>What tells it from the notebook's other cells, wherever it is moved. Older formats have none.</summary>
    public string? Id => json["id"]?.ToString();

    public string Kind { get; } = (string)json["cell_type"]!.AsValue()!;

    public bool IsCode => Kind == "code";

    public string Source { get; set; } = NotebookFile.Join(json["source"]);

    /// <summary>In lower case, however they were typed. Several may have been typed as one, with commas.</summary>
    public string[] Tags { get; } =
        string.Join(',', json["metadata"]?["tags"]?.AsArray().Select(tag => (string?)tag) ?? [])
            .ToLowerInvariant()
            .Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    public bool IsSpeakersNote => (json["metadata"]?["slideshow"] as JsonObject)?["slide_type"]?.ToString() == "notes";

    public List<Output> Outputs { get; } = [];

    /// <summary>
    /// Whether a solution was cut out of its code, so that it shows nothing and may not even compile.
    /// </summary>
    public bool HasGap { get; set; }

    /// <summary>
    /// Whether a solution that it may need has been taken out above it, or out of a file that it names.
    /// </summary>
    public bool FollowsSolution { get; set; }

    public CellScript Script => CellScript.Of(Source, StatedLanguage?.ToString() ?? "csharp");

    private JsonNode? StatedLanguage =>
        json["metadata"]?["polyglot_notebook"]?["kernelName"] ?? json["metadata"]?["dotnet_interactive"]?["language"];
}

/// <summary>
/// An .ipynb file. It is kept as JSON, so that whatever this program does not know of is written back as it came.
/// </summary>
internal sealed partial class NotebookFile
{
    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };
    private readonly JsonNode json;
    private readonly string asRead;

    private NotebookFile(string path)
    {
        Path = System.IO.Path.GetFullPath(path);
        Name = Project.PageName(Path);
        asRead = File.ReadAllText(path);
        json = JsonNode.Parse(asRead) ?? throw new JsonException("It is null.");
        Cells =
        [
            .. (json["cells"] ?? throw new JsonException("It has no cells."))
                .AsArray()
                .Select((cell, index) => new NotebookCell(cell!.AsObject(), index + 1)),
        ];
        Pictures = StoredOutputs.Pictures(Cells);
    }

    public string Path { get; set; }

    /// <summary>The name of its page.</summary>
    public string Name { get; }

    /// <summary>Whether its cells hold the outputs of a run in this process.</summary>
    public bool HasRun { get; set; }

    /// <summary>The answer cell of each question.</summary>
    public List<NotebookCell> AnswerCells => Cells.FindAll(cell => cell.IsCode && cell.Tags.Contains("answer"));

    public bool IsHomework => StudentCell is not null && AnswerCells.Count > 0;

    /// <summary>The variable that makes it a homework; null in any other notebook.</summary>
    public Variable? StudentId => StudentCell is { } cell ? StudentIn(cell) : null;

    /// <summary>The form that asks for a student's id.</summary>
    public NotebookCell? StudentCell =>
        Runnable.Find(cell => cell.Tags.Contains("parameters") && StudentIn(cell) is not null);

    /// <summary>The name from which it draws its students' numbers, if it gives one as a plain text.</summary>
    public string? Draw =>
        Cells
            .Where(cell => cell.IsCode)
            .Select(cell => DrawName().Match(cell.Source))
            .FirstOrDefault(call => call.Success)
            ?.Groups[1]
            .Value;

    public List<NotebookCell> Cells { get; }

    /// <summary>The cells that a page can run.</summary>
    public List<NotebookCell> Runnable =>
        Cells.FindAll(cell => cell.IsCode && cell.Script.Language == "csharp" && !cell.Tags.Contains("skip-execution"));

    /// <summary>Whether it is for one of .NET Interactive's kernels, or names none.</summary>
    public bool IsCSharp =>
        json["metadata"]?["kernelspec"]?["name"]?.ToString() is not { } kernel
        || kernel.Contains("net", StringComparison.OrdinalIgnoreCase)
        || kernel.Contains("csharp", StringComparison.OrdinalIgnoreCase);

    /// <summary>The pictures stored in the file, as base-64 PNG, by their charts' keys.</summary>
    public Dictionary<string, string> Pictures { get; }

    public static NotebookFile Read(string path)
    {
        try
        {
            return new NotebookFile(path);
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or NullReferenceException or ArgumentException)
        {
            var detail = error is JsonException ? " " + error.Message : "";
            throw new UnusableFileException($"{path} is not a Jupyter notebook of format 4.{detail}", error);
        }
    }

    /// <summary>The format allows long text as one string or as a list of lines.</summary>
    public static string Join(JsonNode? text) =>
        text is JsonArray lines ? string.Concat(lines.Select(line => (string?)line)) : (string?)text ?? "";

    public static JsonArray Lines(string text) =>
        [
            .. text.Replace("\n", "\n\0", StringComparison.Ordinal)
                .Split('\0', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => (JsonNode)line),
        ];

    public static byte[] ToBytes(JsonNode node) => Encoding.UTF8.GetBytes(node.ToJsonString(Style) + "\n");

    /// <summary>Whether someone has saved, moved or deleted the file since it was read.</summary>
    public bool HasChangedOnDisk() => !File.Exists(Path) || File.ReadAllText(Path) != asRead;

    /// <summary>The notebook with this run's outputs.</summary>
    public byte[] Serialize(Func<Output, JsonObject> store)
    {
        var copies = CopyCells();
        foreach (var (index, (cell, copy)) in copies.Where(each => each.Cell.IsCode).Index())
        {
            (copy["execution_count"], copy["outputs"]) = (index + 1, new JsonArray([.. cell.Outputs.Select(store)]));
        }

        return WithCells(copies);
    }

    /// <summary>The notebook with the outputs that it came with.</summary>
    public byte[] SerializeAsStored() => WithCells(CopyCells());

    public byte[] SerializeWithoutOutputs()
    {
        var copies = CopyCells();
        foreach (var (_, copy) in copies.Where(each => each.Cell.IsCode))
        {
            (copy["execution_count"], copy["outputs"]) = (null, new JsonArray());
        }

        // Jupyter keeps the state of widgets here, and papermill a copy of the parameters.
        foreach (var key in (string[])["widgets", "papermill"])
        {
            (json["metadata"] as JsonObject)?.Remove(key);
        }

        return WithCells(copies);
    }

    private static Variable? StudentIn(NotebookCell cell) =>
        new ParameterCode(cell.Source).Variables.Find(variable => variable is { Name: "student", Type: "string" });

    [GeneratedRegex(@"Homework\s*\.(?:Plant|Numbers)\(\s*(?:homework:\s*)?""([^""]*)""")]
    private static partial Regex DrawName();

    /// <summary>Each cell with a copy of its JSON that holds its present source.</summary>
    private List<(NotebookCell Cell, JsonNode Copy)> CopyCells() =>
        Cells.ConvertAll(cell =>
        {
            var copy = cell.Json.DeepClone();
            copy["source"] = Lines(cell.Source);
            return (cell, copy);
        });

    private byte[] WithCells(List<(NotebookCell Cell, JsonNode Copy)> copies)
    {
        json["cells"] = new JsonArray([.. copies.Select(each => each.Copy)]);
        return ToBytes(json);
    }
}

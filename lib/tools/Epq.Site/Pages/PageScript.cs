using System.Text;
using System.Text.Json.Nodes;

namespace Epq.Site;

/// <summary>What a page loads only when it is first run or downloaded: its notebook, and its cells' files.</summary>
internal static class PageScript
{
    public const string Folder = "assets/pages";

    /// <summary>The first line of one that gives solutions away.</summary>
    public const string SolutionsMark = "// This notebook has its solutions.";

    public static string NameOf(NotebookFile notebook) => $"{Folder}/{notebook.Name}.js";

    public static (string Name, byte[] Bytes) Of(NotebookFile notebook)
    {
        var (files, cells) = (new PageFiles(notebook), notebook.Runnable);
        var tolerant = cells.Index().Where(each => each.Item.Tags.Any(tag => tag is "raises-exception" or "answer"));
        var content = new JsonObject
        {
            ["version"] = Version(notebook),
            ["folder"] = files.Folder,
            ["cells"] = new JsonArray([.. cells.Select(cell => (JsonNode)notebook.Cells.IndexOf(cell))]),
            ["mayFail"] = new JsonArray([.. tolerant.Select(each => (JsonNode)each.Index)]),
            ["files"] = Convert.ToBase64String(files.Zip()),
            ["notebook"] = JsonNode.Parse(
                notebook.Serialize(output => StoredOutputs.Static(output, notebook.Pictures))
            ),
        };
        var mark = notebook.Cells.Any(Solutions.AreIn) ? SolutionsMark + "\n" : "";
        var script = $"{mark}window.epqPage = {Encoding.UTF8.GetString(NotebookFile.ToBytes(content))}";
        return (NameOf(notebook), Encoding.UTF8.GetBytes(script));
    }

    /// <summary>Changes whenever a cell does.</summary>
    public static string Version(NotebookFile notebook) => Mark(notebook.Cells);

    public static string Mark(IEnumerable<NotebookCell> cells) =>
        WrittenFiles.Hash(Encoding.UTF8.GetBytes(string.Join('\0', cells.Select(cell => cell.Source))))[..12];
}

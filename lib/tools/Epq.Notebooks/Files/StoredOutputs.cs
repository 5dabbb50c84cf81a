using System.Text.Json.Nodes;
using Epq.Display;

namespace Epq.Notebooks;

/// <summary>Outputs as an .ipynb file holds them.</summary>
internal static class StoredOutputs
{
    /// <summary>
    /// For reading anywhere: a chart is only a PNG, the one kind of picture that every viewer shows, trusted or not.
    /// </summary>
    public static JsonObject Static(Output output, IReadOnlyDictionary<string, string> pictures) =>
        output switch
        {
            StreamOutput stream => new()
            {
                ["name"] = stream.Name,
                ["output_type"] = "stream",
                ["text"] = NotebookFile.Lines(stream.Text),
            },
            ErrorOutput error => new()
            {
                ["ename"] = "Error",
                ["evalue"] = error.Message,
                ["output_type"] = "error",
                ["traceback"] = new JsonArray(error.Message),
            },
            ChartOutput chart => Picture(chart, pictures.GetValueOrDefault(chart.Key)),
            DisplayOutput display => Display(
                new() { [display.MimeType] = NotebookFile.Lines(TableData.RemoveFrom(display.Text)) },
                []
            ),
            _ => throw new ArgumentException("Unknown output.", nameof(output)),
        };

    /// <summary>As a kernel would leave it: a chart is live, with its picture beside it if there is one.</summary>
    public static JsonObject Live(Output output, IReadOnlyDictionary<string, string> pictures)
    {
        var stored = Static(output, pictures);
        if (output is ChartOutput chart)
        {
            stored["data"]!["text/html"] = ChartHtml.Live(chart.Figure, pictures.GetValueOrDefault(chart.Key));
            stored["data"]![ChartHtml.MimeType] = JsonNode.Parse(chart.Figure);
        }

        return stored;
    }

    public static Dictionary<string, string> Pictures(IEnumerable<NotebookCell> cells) =>
        cells
            .SelectMany(cell => cell.Json["outputs"]?.AsArray() ?? [])
            .Select(output =>
                (
                    Key: (string?)output?["metadata"]?["epq_chart"],
                    Picture: NotebookFile.Join(output?["data"]?["image/png"]).Trim()
                )
            )
            .Where(each =>
                each.Key is not null && each.Picture.Length > 0 && System.Buffers.Text.Base64.IsValid(each.Picture)
            )
            .DistinctBy(each => each.Key)
            .ToDictionary(each => each.Key!, each => each.Picture);

    public static bool AreCurrent(NotebookCell cell, IReadOnlyDictionary<string, string> pictures) =>
        cell.Script.IsTimed
        || cell.Outputs.OfType<ChartOutput>().All(chart => pictures.ContainsKey(chart.Key))
            && JsonNode.DeepEquals(
                cell.Json["outputs"],
                new JsonArray([.. cell.Outputs.Select(output => Static(output, pictures))])
            );

    private static JsonObject Picture(ChartOutput chart, string? picture)
    {
        var data = picture is null ? [] : new JsonObject { ["image/png"] = picture };
        data["text/plain"] = NotebookFile.Lines(chart.Title);
        return Display(data, new() { ["epq_chart"] = chart.Key });
    }

    private static JsonObject Display(JsonObject data, JsonObject metadata) =>
        new()
        {
            ["data"] = data,
            ["metadata"] = metadata,
            ["output_type"] = "display_data",
        };
}

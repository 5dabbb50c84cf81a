using System.Net;
using Epq.Display;

namespace Epq.Notebooks;

/// <summary>A cell's outputs as a page shows them, whether they were stored or have just been run.</summary>
internal static class OutputHtml
{
    public static string All(IEnumerable<Output> outputs, Dictionary<string, string>? pictures = null) =>
        string.Concat(outputs.Select(output => $"<div class=\"output\">{Of(output, pictures)}</div>"));

    /// <summary>Given pictures by their charts' keys, a chart also has something to show without JavaScript.</summary>
    public static string Of(Output output, Dictionary<string, string>? pictures) =>
        output switch
        {
            ChartOutput chart when pictures is null => ChartHtml.Host(chart.Figure),
            ChartOutput chart => $"{ChartHtml.Host(chart.Figure)}<noscript>{Still(chart, pictures)}</noscript>",
            DisplayOutput { MimeType: "text/html" or "image/svg+xml" } display => display.Text,
            DisplayOutput { MimeType: "text/markdown" or "text/latex" } display => Prose.ToHtml(display.Text),
            DisplayOutput { MimeType: "image/png" or "image/jpeg" } image => Image("", image.MimeType, image.Text),
            DisplayOutput display => $"<pre>{Text.Escape(display.Text)}</pre>",
            StreamOutput stream => $"<pre>{Text.Escape(stream.Text)}</pre>",
            ErrorOutput error => $"<pre class=\"error\">{Text.Escape(error.Message)}</pre>",
            _ => "",
        };

    public static string Image(string description, string type, string base64) =>
        $"<img alt=\"{WebUtility.HtmlEncode(description)}\" "
        + $"src=\"data:{type};base64,{WebUtility.HtmlEncode(base64)}\">";

    private static string Still(ChartOutput chart, Dictionary<string, string> pictures) =>
        pictures.TryGetValue(chart.Key, out var picture)
            ? Image(chart.Title, "image/png", picture)
            : $"<p>The chart “{Text.Escape(chart.Title)}” needs JavaScript.</p>";
}

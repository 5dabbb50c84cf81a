using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using PdfSharp.Pdf;
using PdfSharp.Pdf.IO;

namespace Epq.Cli;

/// <summary>A chart as a figure for a paper.</summary>
internal static partial class ChartFigure
{
    /// <summary>The labels that are written as TeX. Plotly shows them as their source.</summary>
    public static IEnumerable<string> TexLabels(ChartOutput chart) =>
        Texts(JsonNode.Parse(chart.Figure)).Where(text => Tex().IsMatch(text)).Distinct();

    /// <summary>
    /// Makes a PDF of just its own size from each drawing. A browser is slow to start, so it prints them all as the
    /// pages of one document.
    /// </summary>
    /// <exception cref="FailureException">The browser did not print them.</exception>
    public static List<byte[]> ToPdfs(HeadlessBrowser browser, List<string> drawings, CancellationToken cancellation)
    {
        if (drawings.Count == 0)
        {
            return [];
        }

        using var scratch = browser.NewFolder();
        var opening = "<!doctype html><style>body { margin: 0; } img { display: block; position: absolute; }</style>";
        File.WriteAllText(scratch["figures.html"], opening + string.Concat(drawings.Select(OwnPage)));
        using var printed = new MemoryStream(browser.PrintToPdf(scratch["figures.html"], cancellation));
        using var all = PdfReader.Open(printed, PdfDocumentOpenMode.Import);
        return all.PageCount == drawings.Count
            ? [.. all.Pages.Cast<PdfPage>().Select(Alone)]
            : throw new FailureException(
                $"The browser printed {drawings.Count} charts on {all.PageCount} pages. Install a newer one."
            );
    }

    private static string OwnPage(string svg, int number)
    {
        var root = XDocument.Parse(svg).Root!;
        var size = $"{root.Attribute("width")!.Value}px {root.Attribute("height")!.Value}px";
        var picture = OutputHtml.Image("", "image/svg+xml", Convert.ToBase64String(Encoding.UTF8.GetBytes(svg)));
        return $"<style>@page figure{number} {{ size: {size}; margin: 0; }}</style>"
            + $"<div style=\"page: figure{number}; position: relative; height: 1px\">{picture}</div>";
    }

    private static byte[] Alone(PdfPage page)
    {
        using var figure = new PdfDocument { Version = 15 };
        figure.Info.Creator = Release.Credit;
        figure.AddPage(page);
        using var bytes = new MemoryStream();
        figure.Save(bytes);
        return bytes.ToArray();
    }

    private static IEnumerable<string> Texts(JsonNode? node) =>
        node switch
        {
            JsonObject properties => properties.SelectMany(property => Texts(property.Value)),
            JsonArray items => items.SelectMany(Texts),
            _ => node?.GetValueKind() == JsonValueKind.String ? [(string)node!] : [],
        };

    /// <summary>Two amounts of dollars in one label are no formula.</summary>
    [GeneratedRegex(@"^\$[^$]+\$$|\$[^$]*[\\^_][^$]*\$")]
    private static partial Regex Tex();
}

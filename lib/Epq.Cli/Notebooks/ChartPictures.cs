using System.Text;
using Epq.Display;

namespace Epq.Cli;

/// <summary>Has one headless browser draw charts as pictures.</summary>
internal static class ChartPictures
{
    /// <summary>Each chart as base-64 PNG, in order.</summary>
    public static List<string> DrawPng(IReadOnlyList<ChartOutput> charts, CancellationToken cancellation) =>
        charts.Count == 0
            ? []
            : Draw(
                HeadlessBrowser.Find(cancellation) ?? throw new IOException(HeadlessBrowser.Advice),
                charts,
                "png",
                cancellation
            );

    /// <summary>Each chart as the text of two SVG files, in order. The cropped one has no title.</summary>
    public static List<(string Titled, string Cropped)> DrawSvg(
        HeadlessBrowser headless,
        IReadOnlyList<ChartOutput> charts,
        CancellationToken cancellation
    )
    {
        static (string, string) Both(string pictures) =>
            (Uri.UnescapeDataString(pictures.Split(',')[0]), Uri.UnescapeDataString(pictures.Split(',')[1]));
        return charts.Count == 0 ? [] : Draw(headless, charts, "svg", cancellation).ConvertAll(Both);
    }

    /// <summary>Each picture as it stands after the comma of a data URL. In SVG, its figure follows.</summary>
    private static List<string> Draw(
        HeadlessBrowser headless,
        IReadOnlyList<ChartOutput> charts,
        string format,
        CancellationToken cancellation
    )
    {
        List<string> pictures = [];
        Messages.Say($"Drawing {charts.Count} charts…");
        using var scratch = headless.NewFolder();
        File.WriteAllBytes(scratch["plotly.js"], Tools.Bytes(ChartHtml.OpenPlotly()));
        var figures = string.Join(',', charts.Select(chart => chart.Figure));
        static string Script(string name) => Encoding.UTF8.GetString(Tools.Resource(typeof(ChartPictures), name));
        var drawer = Script("figures.js") + Script("pictures.js");
        var order = $"window.figures = [{figures}];\nwindow.format = '{format}';";
        File.WriteAllText(scratch["draw.js"], $"{order}\n{ChartHtml.Script}\n{drawer}");
        var page = """
            <!doctype html><meta charset="utf-8"><body>
            <script src="plotly.js"></script><script src="draw.js"></script>
            """;
        File.WriteAllText(scratch["draw.html"], page);

        using var browser = headless.Open(scratch["draw.html"]);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var stop = deadline.Token.Register(() => browser.Kill(entireProcessTree: true));
        deadline.CancelAfter(TimeSpan.FromSeconds(60 + (5 * charts.Count)));
        var last = "";
        while (
            pictures.Count < charts.Count
            && !last.Contains("epq-error:", StringComparison.Ordinal)
            && browser.StandardError.ReadLine() is { } line
        )
        {
            pictures.AddRange(line.Split("epq-picture:") is [_, var rest] ? [rest.Split(':')[0]] : []);
            last = line;
        }

        deadline.Cancel();
        browser.WaitForExit();
        cancellation.ThrowIfCancellationRequested();
        return pictures.Count == charts.Count
            ? pictures
            : throw new FailureException(
                $"The browser did not draw '{charts[pictures.Count].Title}'. It last said: "
                    + $"{last[..Math.Min(last.Length, 300)]}"
            );
    }
}

using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Epq.Cli;

/// <summary>A notebook that has run, as one document for paper, with its tables and its charts in order.</summary>
internal sealed partial class PrintedPage
{
    private readonly IHtmlDocument document;
    private readonly IElement[] chartHosts;

    public PrintedPage(NotebookFile notebook)
    {
        var page = new Page(notebook);
        Title = page.Title;
        document = new HtmlParser().ParseDocument("<!doctype html><body>" + page.Cells((prose, _) => prose));

        Remove("form, noscript");
        chartHosts = [.. document.QuerySelectorAll(".epq-chart[data-figure]")];
        Charts = [.. chartHosts.Select(host => new ChartOutput(host.GetAttribute("data-figure")!))];
        Tables = [.. TablesInOrder().Where(table => table.Headings.Length > 0)];
    }

    public string Title { get; }

    public IReadOnlyList<ChartOutput> Charts { get; }

    public IReadOnlyList<ExportedTable> Tables { get; }

    /// <summary>Whether the kernel has shown only the first items of a very long list.</summary>
    public bool HasCutList => document.QuerySelectorAll(".output").Any(output => More().IsMatch(output.TextContent));

    /// <summary>Prints the page with every fold open.</summary>
    /// <param name="browser">The browser that prints.</param>
    /// <param name="drawings">Each of <see cref="Charts"/> as SVG.</param>
    /// <param name="isResultsOnly">Whether to leave out the code, the sliders and the exercises.</param>
    /// <param name="cancellation">Stops the browser.</param>
    public byte[] ToPdf(
        HeadlessBrowser browser,
        IReadOnlyList<string> drawings,
        bool isResultsOnly,
        CancellationToken cancellation
    )
    {
        foreach (var (index, host) in chartHosts.Index())
        {
            var base64 = Convert.ToBase64String(Encoding.UTF8.GetBytes(drawings[index]));
            host.OuterHtml =
                $"<div class=\"drawing\">{OutputHtml.Image(Charts[index].Title, "image/svg+xml", base64)}</div>";
        }

        if (isResultsOnly)
        {
            ResultsOnly.Apply(document.Body!);
        }

        // An answer cell that asks for its answer holds only a key, and the feedback on wrong answers.
        Remove(".answer:has(.in-code)");
        foreach (var fold in document.QuerySelectorAll("details"))
        {
            fold.SetAttribute("open", "");
        }

        // A link to a file would lead to a folder of this machine, or to none.
        foreach (var link in document.QuerySelectorAll("a[href]:not([href^='#'], [href^='http'], [href^='mailto:'])"))
        {
            link.RemoveAttribute("href");
        }

        using var scratch = browser.NewFolder();
        var maths = MathAssets.Restore(cancellation);
        foreach (var (name, bytes) in SiteAssets.ForPaper().Concat(maths.Files))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(scratch[name])!);
            File.WriteAllBytes(scratch[name], bytes);
        }

        var main = $"<main class=\"printed\">{document.Body!.InnerHtml}</main>";
        File.WriteAllText(scratch["page.html"], Frame.Around(Title, maths.Head + RunningFooter(), main));
        return browser.PrintToPdf(scratch["page.html"], cancellation);
    }

    private static string RunningFooter() =>
        $$"""<style>@page { @bottom-left { content: "{{Release.Credit}}"; } }</style>""";

    [GeneratedRegex(@"\.\.\. ?\((?:\d+ )?more\)")]
    private static partial Regex More();

    private void Remove(string selector) =>
        Array.ForEach([.. document.QuerySelectorAll(selector)], each => each.Remove());

    /// <summary>A table without a title takes the heading that it stands under.</summary>
    private IEnumerable<ExportedTable> TablesInOrder()
    {
        var heading = Title;
        foreach (var element in document.QuerySelectorAll("h1, h2, h3, h4, table:not(table table)"))
        {
            if (element is IHtmlTableElement table)
            {
                yield return ExportedTable.Of(table, heading);
            }
            else
            {
                heading = ExportedCell.Of(element).Text;
            }
        }
    }
}

using System.Net;
using System.Text.RegularExpressions;
using Markdig;

namespace Epq.Site;

/// <summary>Version 1.0 kept no record of the files that it wrote. Its sites are known by what they hold.</summary>
internal static partial class UnrecordedSite
{
    private const string StyleHash = "7a47cfba9f6a0d2eae99275eef9a1f700858aa1ec6c6e67e31aa3bc6c635175b";
    private const string ScriptHash = "02579e349ed452d40f81a651b294d3ffb98dfdfebbd62c33ad24b15debe3d8af";
    private const string PageHead =
        "<link rel=\"icon\" href=\"data:,\">\n<link rel=\"stylesheet\" href=\"assets/site.css\">\n";

    private static readonly MarkdownPipeline Markdown = new MarkdownPipelineBuilder()
        .UseMathematics()
        .UsePipeTables()
        .Build();

    public static bool Wrote(string folder, string name)
    {
        var path = Path.Combine(folder, name);
        return name switch
        {
            "assets/site.css" => WrittenFiles.Hash(File.ReadAllBytes(path)) == StyleHash,
            "assets/site.js" => WrittenFiles.Hash(File.ReadAllBytes(path)) == ScriptHash,
            "index.html" => IsPage(path, "<h1>Economic production quantity with imperfect quality</h1>"),
            _ when name.EndsWith(".html", StringComparison.Ordinal) => IsNotebookPage(path),
            _ when name.EndsWith(".ipynb", StringComparison.Ordinal) => IsShownBy(
                path,
                Path.ChangeExtension(path, ".html")
            ),
            _ => false,
        };
    }

    private static bool IsNotebookPage(string path) =>
        IsPage(
            path,
            $"<a href=\"{Uri.EscapeDataString(Path.GetFileNameWithoutExtension(path))}.ipynb\" download>Download</a>"
        );

    private static bool IsPage(string path, string mark)
    {
        var html = File.Exists(path) ? File.ReadAllText(path) : "";
        return html.Contains(PageHead, StringComparison.Ordinal) && html.Contains(mark, StringComparison.Ordinal);
    }

    /// <summary>A notebook that was edited after the build has a cell that its page does not show.</summary>
    private static bool IsShownBy(string notebook, string page)
    {
        if (!IsNotebookPage(page))
        {
            return false;
        }

        var html = File.ReadAllText(page);
        var (text, code) = (TextOf(html), CodeBlock().Matches(html).Select(block => TextOf(block.Value)));
        bool IsShown(NotebookCell cell) =>
            text.Contains(
                cell.Kind == "markdown"
                    ? TextOf(Markdig.Markdown.ToHtml(cell.Source, Markdown))
                    : Space().Replace(cell.Source, ""),
                StringComparison.Ordinal
            );
        try
        {
            var cells = NotebookFile.Read(notebook).Cells;
            return cells.All(IsShown)
                && cells
                    .Where(cell => cell.IsCode)
                    .Select(cell => Space().Replace(cell.Source, ""))
                    .SequenceEqual(code);
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static string TextOf(string html) => Space().Replace(WebUtility.HtmlDecode(Tag().Replace(html, "")), "");

    [GeneratedRegex("<pre class=\"code\">.*?</pre>", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();

    [GeneratedRegex("<[^<>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Space();
}

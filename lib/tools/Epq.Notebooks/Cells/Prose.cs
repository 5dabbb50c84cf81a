using System.Text.RegularExpressions;
using Epq.Display;
using Markdig;

namespace Epq.Notebooks;

/// <summary>Markdown as HTML. As in Jupyter, the maths is set aside first, so that Markdown cannot touch it.</summary>
internal static partial class Prose
{
    private const string Code = @"^[ ]{0,3}(?<fence>```+|~~~+).*?^[ ]{0,3}\k<fence>|(?<ticks>`+).+?\k<ticks>";
    private const string Address = @"\]\([^)\s]*\)";
    private const string EscapedDollar = @"(?<dollar>\\{1,2}\$)";
    private const string Display =
        @"\$\$(?<display>.+?)\$\$|\\\\\[(?<display>.+?)\\\\\]"
        + @"|(?<display>\\begin\{(?<name>[a-zA-Z]+\*?)\}.*?\\end\{\k<name>\})";

    // Pandoc's rule tells maths from prices: no space inside either sign, and no digit after the second. "$/unit" opens
    // nothing.
    private const string Inline =
        @"\$(?![\s/)])(?<inline>(?:\\.|[^$\\\n]|\n(?!\n))+?)(?<!\s)\$(?!\d)|\\\\\((?<inline>.+?)\\\\\)";

    // With spaces inside the signs, it must be one letter or look like a formula.
    private const string Spaced = @"\$ +(?<inline>[A-Za-z]|[^$\n]*[\\^_=][^$\n]*?) +\$(?!\d)";

    // Jupyter takes any other pair of signs for maths too. We except only what may be a price or a unit: "$5", "5$ "
    // and "$/unit". Even after a digit, a command shows that it is maths.
    private const string AsInJupyter =
        @"(?:(?<!\d)\$(?![/)]| *\d)|\$(?![\s/)\d.,;:])|\$(?= *\d[^$\s]*\\[a-zA-Z]))(?<inline>(?:\\.|[^$\\\n])+?)\$";

    private const string Reference = @"(?<inline>\\(?:eq)?ref\{[^}\n]*\})";

    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoLinks()
        .UseTaskLists()
        .UseEmphasisExtras(Markdig.Extensions.EmphasisExtras.EmphasisExtraOptions.Strikethrough)
        .Build();

    /// <summary>With each link to a notebook beside it turned into one to that notebook's page.</summary>
    public static string ToHtml(string source) => NotebookLink().Replace(AsLinked(source), "$1.html");

    /// <summary>With the links as they were written.</summary>
    public static string AsLinked(string source)
    {
        List<string> formulas = [];
        string SetAside(Match found)
        {
            var (display, inline) = (found.Groups["display"], found.Groups["inline"]);
            if (!display.Success && !inline.Success)
            {
                return found.Groups["dollar"].Success ? "$" : found.Value;
            }

            var tex = Text.Escape(display.Success ? display.Value : inline.Value);
            formulas.Add(
                display.Success
                    ? $"<span class=\"math display\">\\[{tex}\\]</span>"
                    : $"<span class=\"math\">\\({tex}\\)</span>"
            );
            return $"\uE000{formulas.Count - 1}\uE001";
        }

        var html = Markdown.ToHtml(Protected().Replace(source.ReplaceLineEndings("\n"), SetAside), Pipeline);
        string PutBack(Match place) =>
            formulas.ElementAtOrDefault(
                int.Parse(place.Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture)
            ) ?? "";
        return Place().Replace(html, PutBack);
    }

    [GeneratedRegex(
        $"{Code}|{Address}|{EscapedDollar}|{Display}|{Inline}|{Spaced}|{AsInJupyter}|{Reference}",
        RegexOptions.Multiline | RegexOptions.Singleline
    )]
    private static partial Regex Protected();

    [GeneratedRegex("\uE000([0-9]{1,6})\uE001")]
    private static partial Regex Place();

    [GeneratedRegex("(href=\"[^\"/:]+)\\.ipynb")]
    private static partial Regex NotebookLink();
}

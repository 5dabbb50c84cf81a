using AngleSharp.Html.Parser;

namespace Epq.Site;

/// <summary>HTML that an author wrote, in a cell's prose or as its output.</summary>
internal static class ForeignHtml
{
    /// <summary>
    /// As in Jupyter, a tag that is left open ends with its cell, and a stray end tag closes nothing.
    /// </summary>
    public static string Contained(string html)
    {
        var box = new HtmlParser().ParseDocument("<!doctype html><div></div>").QuerySelector("div")!;
        box.InnerHtml = html;
        return box.InnerHtml;
    }

    /// <summary>The library's own tables are sound, and have no links or pictures.</summary>
    public static bool IsIn(Output output) =>
        output is DisplayOutput { MimeType: "text/html" or "text/markdown" or "image/svg+xml" } shown
        && !shown.Text.StartsWith("<div class=\"epq-", StringComparison.Ordinal)
        && !shown.Text.StartsWith("<p class=\"epq-", StringComparison.Ordinal);
}

using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace Epq.Site;

/// <summary>A page's table of contents, gathered from its headings as they are written.</summary>
internal sealed partial class Contents
{
    private readonly StringBuilder items = new();
    private readonly HashSet<string> ids = [];

    /// <summary>Gives each heading in the HTML an id of its own, and lists those of levels 2 and 3.</summary>
    public string Anchor(string html) => Heading().Replace(html, Anchor);

    public override string ToString() => items.ToString();

    private string Anchor(Match heading)
    {
        var (level, text) = (heading.Groups[1].Value, heading.Groups[2].Value);
        var slug = NotWord().Replace(text.ToLowerInvariant(), "-").Trim('-');
        var id = slug;
        for (var copy = 2; !ids.Add(id); copy++)
        {
            id = $"{slug}-{copy}";
        }

        if (level is "2" or "3")
        {
            items.Append("<li class=\"h" + level + $"\"><a href=\"#{id}\">{text}</a></li>");
        }

        return $"{AsInJupyter(text)}<h{level} id=\"{id}\">{text}</h{level}>";
    }

    /// <summary>A second anchor, for links that spell the heading as Jupyter does: with hyphens for spaces.</summary>
    private string AsInJupyter(string heading)
    {
        var words = WebUtility.HtmlDecode(Tag().Replace(InlineMaths().Replace(heading, "$$$1$$"), ""));
        var id = words.Replace(' ', '-');
        return ids.Add(id) ? $"<span id=\"{WebUtility.HtmlEncode(id)}\"></span>" : "";
    }

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\\\((.*?)\\\)")]
    private static partial Regex InlineMaths();

    [GeneratedRegex(@"<h([1-6])>(.*?)</h\1>")]
    private static partial Regex Heading();

    [GeneratedRegex(@"(?:<[^>]*>|&\w+;|\W)+")]
    private static partial Regex NotWord();
}

using System.Net;
using System.Text.RegularExpressions;

namespace Epq.Site;

/// <summary>
/// Points the links in a page's prose at the site. A notebook becomes its page, and any other file of the project goes
/// along as a copy. A link that would lead nowhere is named.
/// </summary>
/// <param name="page">The page's name.</param>
/// <param name="folder">The folder that its links start from.</param>
/// <param name="site">What else the site has.</param>
internal sealed partial class Links(string page, string folder, SitePlan site)
{
    private readonly HashSet<string> warnings = [];
    private readonly string root = Project.Around(folder)?.Root ?? folder;
    private readonly Dictionary<string, byte[]> copies = [];
    private readonly SortedSet<string> unbuilt = new(StringComparer.Ordinal);
    private readonly List<(string Place, string File)> deleted = [];
    private readonly List<(string Place, string Address, string Page, string Heading)> toHeadings = [];

    /// <summary>The linked files, by their paths in the site.</summary>
    public IEnumerable<(string Name, byte[] Bytes)> Copies => copies.Select(copy => (copy.Key, copy.Value));

    public static string FolderOfCopies(string page) => $"files/{page}/";

    public string Resolve(string html, string place) =>
        Link()
            .Replace(html, link =>
            {
                var address = WebUtility.HtmlDecode(link.Groups["address"].Value);
                if (address is "" or "#" || Remote().IsMatch(address))
                {
                    return link.Value;
                }

                // The syllabus names every notebook, and those that are not handed out yet stay as plain words.
                var target = Target(address, place);
                var opening = link.Groups["opening"].Value;
                return target is null
                    ? opening
                    : $"{opening}{link.Groups["attribute"]}=\"{WebUtility.HtmlEncode(target)}\"";
            });

    /// <summary>Names the links to headings that do not exist, and to pages that were deleted or not built.</summary>
    /// <param name="htmlOf">Gives a page of the site by its name.</param>
    public void Check(Func<string, string> htmlOf)
    {
        foreach (var (place, address, target, heading) in toHeadings)
        {
            if (!Anchor().Matches(htmlOf(target)).Any(id => WebUtility.HtmlDecode(id.Groups[1].Value) == heading))
            {
                Warn(place, address, "and that page has no such heading");
            }
        }

        foreach (var files in deleted.Distinct().GroupBy(link => link.Place, link => link.File))
        {
            var names = string.Join(", ", files.Order(StringComparer.Ordinal));
            Messages.Say($"Warning: {files.Key} names notebooks that do not exist, and they get no link: {names}.");
        }

        if (unbuilt.Count > 0 && site.HasIndex && page != IndexPage.Name)
        {
            Messages.Say(
                $"Note: {page} links to pages that this site does not have yet: {string.Join(", ", unbuilt)}."
            );
        }
    }

    private void Warn(string place, string address, string why)
    {
        var warning = $"Warning: {place} links to '{address}', {why}.";
        if (warnings.Add(warning))
        {
            Messages.Say(warning);
        }
    }

    private static string Escaped(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    [GeneratedRegex(
        """(?<opening><(?:a|iframe|video|audio|source|track|embed|object)\s(?:[^>]*?\s)?)(?<attribute>href|src|data)"""
            + """\s*=\s*(?:"(?<address>[^"]*)"|'(?<address>[^']*)'|(?<address>[^\s>]+))""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Link();

    [GeneratedRegex("""\s(?:id|name)\s*=\s*(?:"(?<1>[^"]*)"|'(?<1>[^']*)'|(?<1>[^\s>]+))""", RegexOptions.IgnoreCase)]
    private static partial Regex Anchor();

    [GeneratedRegex("^(?:[a-zA-Z][a-zA-Z0-9+.-]+:|//)")]
    private static partial Regex Remote();

    private string? Target(string address, string place)
    {
        var parts = address.Split('#', 2);
        var (file, fragment) = (Uri.UnescapeDataString(parts[0].Split('?')[0]), parts.ElementAtOrDefault(1) ?? "");
        var path = Path.GetFullPath(file.Replace('\0', ' '), folder);
        var target = file == "" ? page : PageAt(path);
        if (page == IndexPage.Name && Path.GetExtension(path) == ".ipynb" && !File.Exists(path))
        {
            deleted.Add((place, file));
            return null;
        }

        if (target is null)
        {
            return (Copy(path, place, address) ?? parts[0]) + address[parts[0].Length..];
        }

        if (target == IndexPage.Name && file.EndsWith(".md", StringComparison.Ordinal) && fragment == "")
        {
            fragment = Path.GetFileNameWithoutExtension(file);
        }

        if (target != IndexPage.Name && !site.Pages.Contains(target))
        {
            unbuilt.Add(target);
            if (page == IndexPage.Name)
            {
                return null;
            }
        }
        else if (fragment != "")
        {
            toHeadings.Add((place, address, target, Uri.UnescapeDataString(fragment)));
        }

        return (file == "" ? "" : Escaped(target) + ".html") + (fragment == "" ? "" : "#" + fragment);
    }

    /// <summary>The page that stands for a file; null if none does.</summary>
    private string? PageAt(string path)
    {
        var notebooks = Project.Around(folder) is { } project ? Path.Combine(project.Root, "notebooks") : folder;
        var file = Path.GetRelativePath(notebooks, path);
        if (site.HasIndex && (file == "index.html" || (IndexPage.Sources.Contains(file) && File.Exists(path))))
        {
            return IndexPage.Name;
        }

        var notebook = Path.ChangeExtension(path, ".ipynb");
        var isInCourse = Path.GetDirectoryName(path) == folder || !file.StartsWith("..", StringComparison.Ordinal);
        var isPage = Path.GetExtension(path) is ".ipynb" or ".html" && isInCourse && File.Exists(notebook);
        return isPage ? Project.PageName(notebook) : null;
    }

    /// <summary>The address of the file's copy in the site; null if it may not have one.</summary>
    private string? Copy(string path, string place, string address)
    {
        var name = Path.GetRelativePath(root, path).Replace('\\', '/');
        if (Refusal(path, name) is { } why)
        {
            Warn(place, address, why);
            return null;
        }

        var isMadeUp = name.StartsWith("data/made-up/", StringComparison.Ordinal);
        if (copies.TryAdd(FolderOfCopies(page) + name, File.ReadAllBytes(path)) && !isMadeUp)
        {
            Messages.Say($"Note: the site holds a copy of {name}, since {page} links to it.");
        }

        return Escaped(FolderOfCopies(page) + name);
    }

    private static string? Refusal(string path, string name)
    {
        var parts = name.Split('/');
        if (!File.Exists(path))
        {
            return Directory.Exists(path) ? "which is a folder; link to a file in it" : "which does not exist";
        }

        var staysBehind = Path.IsPathRooted(name) || parts[0] == "out" || parts.Any(part => part.StartsWith('.'));
        return staysBehind ? "which stays behind: it is outside the project, hidden, or in out" : null;
    }
}

/// <summary>What a site will have once it is written.</summary>
/// <param name="Pages">The names of its notebooks' pages.</param>
/// <param name="HasIndex">Whether it has a front page.</param>
internal sealed record SitePlan(IReadOnlySet<string> Pages, bool HasIndex);

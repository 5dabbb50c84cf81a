using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Epq.Site;

/// <summary>A part of a page.</summary>
/// <param name="Place">Where it was written, for a message: a notebook's cell, or a file.</param>
/// <param name="Html">What it became.</param>
internal sealed record Passage(string Place, string Html);

/// <summary>Names the formulas that a page could not typeset, by running the page's own script in Node.</summary>
internal static partial class MathCheck
{
    public static void Run(IEnumerable<List<Passage>> pages, MathAssets maths, CancellationToken cancellation)
    {
        var formulas = pages.Select(page => page.SelectMany(FormulasIn).ToArray()).ToArray();
        if (maths.Folder is null || formulas.All(page => page.Length == 0))
        {
            return;
        }

        using var scratch = new ScratchFolder();
        var sources = formulas.Select(page => page.Select(formula => formula.Source));
        File.WriteAllText(scratch["maths.json"], JsonSerializer.Serialize(sources));
        File.WriteAllBytes(scratch["check.cjs"], [.. SiteAssets.Own("maths.js"), .. SiteAssets.Own("check-maths.js")]);
        string[] arguments = ["check.cjs", maths.Folder, "maths.json"];
        var trouble = Tools.Find("node", "nodejs") is { } node
            ? Tools.Run(node, arguments, scratch.Path, TimeSpan.FromMinutes(1), cancellation)
            : "Node.js is not installed.";
        if (trouble is not null)
        {
            Messages.Say($"Note: the formulas were not checked. {trouble}");
            return;
        }

        var faults = JsonSerializer.Deserialize<string?[][]>(File.ReadAllText(scratch["maths.json"]))!;
        foreach (var (formula, fault) in formulas.SelectMany(page => page).Zip(faults.SelectMany(page => page)))
        {
            if (fault is not null)
            {
                var tex = formula.Source[2..^2].ReplaceLineEndings(" ").Trim();
                Messages.Say($"Warning: {formula.Place} has the formula '{tex}', which cannot be typeset. {fault}.");
            }
        }
    }

    private static IEnumerable<(string Place, string Source)> FormulasIn(Passage passage) =>
        Formula().Matches(passage.Html).Select(found => (passage.Place, WebUtility.HtmlDecode(found.Groups[1].Value)));

    [GeneratedRegex("""<span class="math(?: display)?">([^<]{4,})</span>""")]
    private static partial Regex Formula();
}

using System.Text.RegularExpressions;
using AngleSharp.Dom;

namespace Epq.Cli;

/// <summary>Takes out of a printed page what only serves a reader who runs it: code, sliders and exercises.</summary>
internal static partial class ResultsOnly
{
    /// <summary>An author gives this class to words that make no sense without the code.</summary>
    private const string AboutCode = ".about-code";

    public static void Apply(IElement body)
    {
        foreach (
            var heading in body
                .Children.Where(IsHeading)
                .Where(each => Interactive().IsMatch(each.TextContent))
                .ToArray()
        )
        {
            var section = Following(heading).TakeWhile(each => !IsHeading(each) || Level(each) > Level(heading));
            Remove([heading, .. section]);
        }

        // An exercise that stands outside such a section is the prose that leads up to its answer cell.
        foreach (var answer in body.QuerySelectorAll(".cell.answer").ToArray())
        {
            var question = Preceding(answer).TakeWhile(each => !IsHeading(each) && !each.Matches(".cell, .solution"));
            Remove([answer, .. question]);
        }

        Remove(body.QuerySelectorAll($"details.solution, .cell > pre.code, .cell > .fold, {AboutCode}"));
        Remove(body.QuerySelectorAll("p, .cell").Where(IsEmpty));
    }

    private static bool IsEmpty(IElement element) =>
        string.IsNullOrWhiteSpace(element.TextContent) && element.QuerySelector("img, svg, .epq-chart, [id]") is null;

    private static bool IsHeading(IElement element) => element.LocalName is ['h', >= '1' and <= '6'];

    private static char Level(IElement heading) => heading.LocalName[1];

    private static IEnumerable<IElement> Following(IElement element) =>
        element.ParentElement?.Children.SkipWhile(each => each != element).Skip(1) ?? [];

    private static IEnumerable<IElement> Preceding(IElement element) =>
        element.ParentElement?.Children.TakeWhile(each => each != element).Reverse() ?? [];

    private static void Remove(IEnumerable<IElement> elements) =>
        Array.ForEach([.. elements], element => element.Remove());

    [GeneratedRegex(@"^[\d. ]*(?:Try it|Exercises?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Interactive();
}

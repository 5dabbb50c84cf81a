using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Epq.Notebooks;

/// <summary>
/// Finds where a text calls something a solution. In a running sentence the word is ordinary, so it counts only in a
/// comment, a heading, a label or a name.
/// </summary>
internal static partial class SolutionWords
{
    /// <summary>"The solution procedure" and "no solution" announce no answer.</summary>
    private const string Word =
        @"(?<!\p{L})(?:(?<!\b(?:no|not|not a|without)[ _-])sol(?:ution|n)s?"
        + @"(?![ _-](?:procedure|method|approach|algorithm|technique|strateg|space|concept))"
        + @"|answer[ _-]?keys?|mark(?:ing)?[ _-]?schemes?|(?:model|worked|sample)[ _-]?answers?|hidden[ _-]?tests?)"
        + @"(?!\p{L})";

    /// <summary>What may open a line before its first word: markup, a bullet, or a number such as "1(a)".</summary>
    private const string Markup = @"^[\W_\d]*(?:[a-z]\)[\W_]*)?";

    /// <summary>"Answer" is too common a word to count anywhere but as the whole of a heading or a label.</summary>
    private const string AnswerLabel =
        $@"{Markup}answers?(?: (?:to|for) [^:\n]{{1,30}}| ?\d[\w.()]*)?[*_]*(?:[:.][*_]*\s*\S|[\W_]*$)";

    /// <summary>Whether a tag, a key or a file's name has the word, also as in "Week6Solutions".</summary>
    public static bool AreInName(string name) => Anywhere().IsMatch(Hump().Replace(name, " "));

    /// <summary>The headings, labels and comments of Markdown, HTML or plain text that have the word.</summary>
    public static IEnumerable<string> InProse(string text)
    {
        var comments = HtmlComment().Matches(text).SelectMany(comment => InComment(comment.Value));
        var underlined = Underlined().Matches(text).Select(heading => heading.Value).Where(AreInName);
        var lines = LinesOf(text).Where(line => Announcement().IsMatch(line) || (IsShort(line) && AreInName(line)));
        return lines.Concat(underlined).Concat(comments).Select(line => line.Trim()).Distinct();
    }

    /// <summary>The comments and the texts of some C# that have the word. A variable may be called anything.</summary>
    public static IEnumerable<string> InCode(string code)
    {
        var root = SyntaxFactory.ParseCompilationUnit(code, options: CellScript.Syntax);
        var comments = root.DescendantTrivia().SelectMany(trivia => InComment(trivia.ToFullString()));
        var texts = root.DescendantTokens()
            .Where(token =>
                token.Parent.IsKind(SyntaxKind.StringLiteralExpression)
                || token.IsKind(SyntaxKind.InterpolatedStringTextToken)
            );
        return comments.Concat(texts.SelectMany(token => InProse(token.ValueText))).Distinct();
    }

    private static IEnumerable<string> InComment(string comment) =>
        LinesOf(comment).Where(line => AreInName(line) || Answer().IsMatch(line));

    private static string[] LinesOf(string text) =>
        text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static bool IsShort(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length <= 4;

    [GeneratedRegex(Word, RegexOptions.IgnoreCase)]
    private static partial Regex Anywhere();

    [GeneratedRegex(AnswerLabel, RegexOptions.IgnoreCase)]
    private static partial Regex Answer();

    /// <summary>
    /// The alternatives are: a heading or a comment; a line that opens with the word, or with emphasis that has it;
    /// the word before a colon or an exercise; an HTML label or attribute; a link; and a short cell of a table.
    /// </summary>
    [GeneratedRegex(
        $@"(?:^[> ]*#|<h[1-6]|(?<!:)//|\(\*).*{Word}"
            + $@"|{Markup}(?-i:(?=\p{{Lu}})){Word}|^[\W\d]*[*_]+(?=\w)[^*_]*{Word}"
            + $@"|{Word}[^.:]{{0,24}}:|{Word} (?:to|of|for) (?:exercise|question|problem|part|task|q?\d)"
            + $@"|<(?:summary|b|strong|em|i|u|th|dt|caption|label|title)\b[^<]*{Word}|<\w[^>]*{Word}[^<>]*>"
            + $@"|\[[^\]]*{Word}[^\]]*\][(\[]|\|[^|]{{0,20}}{Word}[^|]{{0,20}}\||{AnswerLabel}",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Announcement();

    [GeneratedRegex("<!--.*?-->", RegexOptions.Singleline)]
    private static partial Regex HtmlComment();

    [GeneratedRegex(@"^.+(?=\n[=-]{2,}\s*$)", RegexOptions.Multiline)]
    private static partial Regex Underlined();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Hump();
}

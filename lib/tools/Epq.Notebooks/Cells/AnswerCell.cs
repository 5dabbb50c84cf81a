using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Epq.Notebooks;

/// <summary>
/// Reads an answer cell without running it. It reads C# tokens and not a syntax tree, since a student's cell may not
/// compile. answer-code.js reads by the same rules, and one file of cases tests both.
/// </summary>
internal static partial class AnswerCell
{
    private const string Check = "Exercise.Check(";

    /// <summary>What the question asks for, such as "the rise, in per cent"; null if the cell does not say.</summary>
    public static string? Asked(string source) =>
        AskedLine().Match(source) is { Success: true } found ? found.Groups[1].Value.Trim() : null;

    /// <summary>
    /// The last value other than null that the cell gives to the variable "answer", as it is written. It is empty if
    /// the cell gives only null, and null if the cell has no such assignment.
    /// </summary>
    public static string? Number(string source)
    {
        var values = Values(source, "answer");
        return values.Count == 0 ? null : Plain(values.LastOrDefault(value => value is not ("null" or ""), ""));
    }

    /// <summary>
    /// The code of each value that a cell gives to a variable. An assignment that is only part of a statement, or that
    /// changes the value before it, is given with the rest of its line, so that it does not pass for a plain value.
    /// </summary>
    public static List<string> Values(string source, string variable)
    {
        var tokens = SyntaxFactory
            .ParseTokens(source)
            .Where(token => !token.IsKind(SyntaxKind.EndOfFileToken))
            .ToArray();
        List<string> values = [];
        var depth = 0;
        for (var place = 0; place < tokens.Length - 1; place++)
        {
            depth += Nesting(tokens[place]);
            if (tokens[place].Text != variable || tokens[place + 1].Text is not ("=" or "+=" or "-=" or "*=" or "/="))
            {
                continue;
            }

            var start = tokens[place].SpanStart;
            var lineStart = source.LastIndexOf('\n', start) + 1;
            var isStatement =
                depth <= 0 && tokens[place + 1].Text == "=" && Opening().IsMatch(source[lineStart..start]);
            values.Add(isStatement ? ValueAfter(source, tokens, place + 1) : source[lineStart..].Split('\n')[0].Trim());
        }

        return values;
    }

    public static bool AsksForReason(string published) => ReasonLabel().IsMatch(published);

    /// <summary>
    /// The words that a student has added to a cell, on one line. In a cell that also asks for a number, they begin at
    /// "Your reason:", and lines of code are no part of them.
    /// </summary>
    /// <param name="source">The cell as it is now.</param>
    /// <param name="published">The cell as it was handed out.</param>
    public static string Reason(string source, string published)
    {
        var given = published.Split('\n').Select(line => line.Trim()).ToHashSet();
        var lines = source
            .Split('\n')
            .Select(line => line.Trim())
            .TakeWhile(line => !line.StartsWith(Check, StringComparison.Ordinal))
            .ToList();
        var hasNumber = Number(published) is not null;
        var first = hasNumber ? lines.FindIndex(ReasonLabel().IsMatch) : 0;
        var lastCode = hasNumber ? lines.FindLastIndex(IsCode) : -1;
        var added = lines.Where(
            (line, place) =>
                first >= 0 && place >= first && !given.Contains(line) && (place > lastCode || IsComment(line))
        );
        var words = added.Select(line => CommentSigns().Replace(ReasonLabel().Replace(line, ""), ""));
        return Spaces().Replace(string.Join(' ', words), " ").Trim();
    }

    private static bool IsComment(string line) => line is ['/', '/' or '*', ..];

    private static bool IsCode(string line) => !IsComment(line) && CodeLine().IsMatch(line);

    private static int Nesting(SyntaxToken token) =>
        token.Text switch
        {
            "(" or "[" or "{" => 1,
            ")" or "]" or "}" => -1,
            _ => 0,
        };

    /// <summary>A value ends at its semicolon or, without one, at the end of a line that does not run on.</summary>
    private static string ValueAfter(string source, SyntaxToken[] tokens, int equals)
    {
        var (last, depth) = (equals, 0);
        while (last + 1 < tokens.Length)
        {
            var (token, next) = (tokens[last], tokens[last + 1]);
            var isOnNewLine = source.AsSpan(token.Span.End..next.SpanStart).Contains('\n');
            var runsOn = Operator().IsMatch(token.Text) || Operator().IsMatch(next.Text);
            if (depth <= 0 && (next.Text == ";" || (isOnNewLine && !runsOn)))
            {
                break;
            }

            depth += Nesting(next);
            last++;
        }

        return last == equals ? "" : source[tokens[equals + 1].SpanStart..tokens[last].Span.End];
    }

    /// <summary>A literal such as 1_250.5d loses what only C# needs.</summary>
    private static string Plain(string value) =>
        Literal().Match(value) is { Success: true } literal
            ? literal.Groups[1].Value.Replace("_", "", StringComparison.Ordinal)
            : value;

    [GeneratedRegex(@"^[ \t]*// ?Your answer:(.*)", RegexOptions.Multiline)]
    private static partial Regex AskedLine();

    /// <summary>What may stand before a variable on its line, where a statement of its own assigns it.</summary>
    [GeneratedRegex(@"(?:^|[;,])\s*(?:const\s+)?(?:(?:[Dd]ouble|float|decimal|int|long|[Ss]tring|var)\s*\??\s*)?$")]
    private static partial Regex Opening();

    [GeneratedRegex(@"^[-+*/=.?:]$")]
    private static partial Regex Operator();

    [GeneratedRegex(@"^(-?[0-9_]*\.?[0-9_]+(?:e[+-]?[0-9]+)?)[dfml]?$", RegexOptions.IgnoreCase)]
    private static partial Regex Literal();

    [GeneratedRegex(@"^[ \t]*(?://+|/\*)?[ \t]*Your reason[ \t]*:", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex ReasonLabel();

    [GeneratedRegex(@"[;{}]\s*(?://.*)?$|^(?:\w+\??\s+)?answer\s*=")]
    private static partial Regex CodeLine();

    [GeneratedRegex(@"^\s*(?://+|/\*+)|\*+/$")]
    private static partial Regex CommentSigns();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}

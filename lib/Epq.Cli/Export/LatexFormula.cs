using System.Text.RegularExpressions;

namespace Epq.Cli;

/// <summary>
/// Recognises the formulas that are sure to compile with amsmath alone. A page may hold others, which use its own
/// macros or another package or are malformed, and those are exported as their source text.
/// </summary>
internal static partial class LatexFormula
{
    private const int LongestFormula = 400;

    private const string Symbol =
        @"[A-Za-z0-9+\-*/=<>()\[\].,;:!|]|\\[%{}$]|\\(?:"
        + "alpha|beta|gamma|delta|epsilon|varepsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|varphi"
        + "|chi|psi|omega|Gamma|Delta|Theta|Lambda|Pi|Sigma|Phi|Psi|Omega|infty|partial|times|cdot|pm|ast"
        + @")(?![A-Za-z])";

    // These may carry scripts, but may not be one unless they stand in braces.
    private const string Operator =
        @"\\[,;! ]|\\(?:le|leq|ge|geq|ne|neq|approx|sim|to|in|sum|prod|int|min|max|ln|log|exp|dots|quad)(?![A-Za-z])";

    // What is left of a group that has been checked.
    private const string Group = "\u0001";

    // What is left of a \text, which is sound, but cannot be another command's argument without braces.
    private const string Phrase = "\u0002";

    // What is left of \left and \right with what they hold, which cannot be an argument either.
    private const string Brackets = Phrase;
    private const string Delimiter = @" *(?:[()\[\]|.]|\\[{}])";
    private const string Argument = $" *(?:{Symbol}|{Group})";
    private const string Command =
        $@"\\[td]?frac(?![A-Za-z]){Argument}{Argument}"
        + $@"|\\(?:sqrt|bar|hat|tilde|overline|mathrm|mathbf|mathit)(?![A-Za-z])(?! *\[){Argument}";

    private const string Scripts =
        $@"(?:'+(?:_{Argument})?|_{Argument}(?:\^{Argument})?|\^{Argument}(?:_{Argument})?)?";

    public static bool IsPlain(string formula)
    {
        if (formula.Length > LongestFormula || formula.AsSpan().ContainsAny(Group + Phrase))
        {
            return false;
        }

        // Each pass replaces the innermost groups that are sound, until none is left.
        var rest = Words().Replace(formula, Phrase);
        string before;
        do
        {
            before = rest;
            rest = InnermostGroup().Replace(rest, group => Flat().IsMatch(group.Value[1..^1]) ? Group : group.Value);
            rest = InnermostBrackets()
                .Replace(rest, pair => Flat().IsMatch(pair.Groups[1].Value) ? Brackets : pair.Value);
        } while (rest != before);

        return Flat().IsMatch(rest);
    }

    [GeneratedRegex($@"\A(?> *(?:{Command}|{Symbol}|{Operator}|{Group}|{Phrase}){Scripts})* *\z")]
    private static partial Regex Flat();

    [GeneratedRegex(@"(?<!\\)\{(?:\\[{}]|[^{}])*(?<!\\)\}")]
    private static partial Regex InnermostGroup();

    [GeneratedRegex($@"(?<![\\_^] *)\\left{Delimiter}((?:(?!\\left|\\right).)*)(?<!\\)\\right{Delimiter}")]
    private static partial Regex InnermostBrackets();

    [GeneratedRegex(@"(?<![\\_^] *)\\text\{[A-Za-z0-9 .,-]*\}")]
    private static partial Regex Words();
}

using System.Text;
using System.Text.RegularExpressions;

namespace Epq.Cli;

/// <summary>Writes any text in ASCII that pdfLaTeX sets with its default fonts and no package but amsmath.</summary>
internal sealed partial class LatexText
{
    // TeX reads a line into a buffer of fixed size, so long text is broken at comment signs.
    private const int LongestLine = 1000;

    private const string Subscripts = "₀₁₂₃₄₅₆₇₈₉₊₋ₐₑᵢⱼₖₘₙₚᵣₛₜₓ";
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ";
    private const string SubscriptLetters = "0123456789+-aeijkmnprstx";
    private const string SuperscriptLetters = "0123456789+-n";

    // A bracket or a star that begins a row would be read as an argument of the line break before it.
    private static readonly Dictionary<char, string> InText = Table(
        """
        &\& %\% #\# _\_ [{[} ]{]} *{*} "'' `\`{} ^\^{} ~\~{} –-- —--- ‘{`} ’' “{``} ”'' …\dots{}
        ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ł\l{} Ł\L{} ı\i{} €EUR ¿?` ¡!`
        """
    );

    private static readonly Dictionary<char, string> InMaths = Table(
        """
        $\$ {\{ }\} \\backslash << >> || −- ±\pm ×\times ÷\div ·\cdot ≈\approx ≠\neq ≤\leq ≥\geq ∞\infty √\surd
        †\dagger ‡\ddagger §\mathsection £\mathsterling °{}^\circ ′{}' →\rightarrow ←\leftarrow ⇒\Rightarrow
        ∑\sum ∫\int ∂\partial ∈\in •\bullet ½\tfrac12 ¼\tfrac14 ¾\tfrac34 µ\mu
        α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo
        π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega
        Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
        """
    );

    private static readonly Dictionary<char, string> Accents = Table(
        "\u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0306\\u \u0307\\. \u0308\\\" \u030A\\r \u030B\\H "
            + "\u030C\\v \u0327\\c"
    );

    private readonly SortedSet<string> unknown = new(StringComparer.Ordinal);
    private readonly SortedSet<string> unset = new(StringComparer.Ordinal);

    /// <summary>The characters met so far that have no glyph, and were written as their Unicode numbers.</summary>
    public IReadOnlyCollection<string> Unknown => unknown;

    /// <summary>The formulas met so far that may not compile, and were written as their source.</summary>
    public IReadOnlyCollection<string> Unset => unset;

    public static bool CanSet(char letter) => (Single(letter) ?? Accented(letter.ToString())) is not null;

    public string Of(ExportedCell cell)
    {
        var runs = cell.IsNumeric ? [new Run(RunKind.Text, cell.Text.Replace('-', '−'))] : cell.Runs;
        return string.Concat(runs.Select(Of)).Trim(' ');
    }

    public string Escape(string text)
    {
        var latex = new StringBuilder();
        var lineStart = 0;
        var elements = System.Globalization.StringInfo.GetTextElementEnumerator(text);
        while (elements.MoveNext())
        {
            // Two hyphens would be joined into a dash.
            var element = elements.GetTextElement();
            latex.Append(element == "-" && latex.Length > 0 && latex[^1] == '-' ? "{}-" : Character(element));
            if (latex.Length - lineStart > LongestLine)
            {
                lineStart = latex.Append("%\n{}").Length;
            }
        }

        return latex.ToString();
    }

    /// <summary>Reads entries that are each a character followed by its LaTeX.</summary>
    private static Dictionary<char, string> Table(string entries) =>
        entries
            .Split([' ', '\n', '\r'], StringSplitOptions.RemoveEmptyEntries)
            .ToDictionary(each => each[0], each => each[1..]);

    private static string? Single(char letter) =>
        letter switch
        {
            _ when InText.TryGetValue(letter, out var text) => text,
            _ when InMaths.TryGetValue(letter, out var symbol) => $"\\({symbol}\\)",
            _ when Subscripts.IndexOf(letter) is >= 0 and var place => $"\\(_{SubscriptLetters[place]}\\)",
            _ when Superscripts.IndexOf(letter) is >= 0 and var place => $"\\(^{SuperscriptLetters[place]}\\)",
            '\u00A0' => "~",
            _ when char.IsWhiteSpace(letter) || char.IsControl(letter) => " ",
            _ => char.IsAscii(letter) ? letter.ToString() : null,
        };

    private static string? Accented(string element)
    {
        var isWellFormed = element.EnumerateRunes().All(rune => rune != Rune.ReplacementChar);
        return
            isWellFormed
            && element.Normalize(NormalizationForm.FormD) is [var letter, var mark]
            && char.IsAsciiLetter(letter)
            && Accents.TryGetValue(mark, out var accent)
            ? $"{accent}{{{(letter == 'i' ? "\\i" : letter)}}}"
            : null;
    }

    /// <summary>A letter that stands alone before subscripts, such as t₁.</summary>
    [GeneratedRegex($@"(?<!\p{{L}})([A-Za-z][{Subscripts}]+)")]
    private static partial Regex SubscriptedLetter();

    [GeneratedRegex(@"([_^](?:\w+|\*))")]
    private static partial Regex Script();

    private string Of(Run run)
    {
        switch (run.Kind)
        {
            case RunKind.Formula when LatexFormula.IsPlain(run.Text):
                return $"\\({run.Text}\\)";
            case RunKind.Formula:
                unset.Add(run.Text);
                return Escape(run.Text);
            case RunKind.Symbol:
                return run.Text == "" ? "" : $"\\({Symbol(run.Text)}\\)";
            case RunKind.Subscript:
                return $"\\(_\\text{{{Escape(run.Text)}}}\\)";
            case RunKind.Superscript:
                return $"\\(^\\text{{{Escape(run.Text)}}}\\)";
            case RunKind.Mark:
                return $"\\llap{{\\textsuperscript{{{Escape(run.Text)}}}}}";
            default:
                var pieces = SubscriptedLetter().Split(run.Text);
                return string.Concat(
                    pieces.Select((piece, place) => place % 2 == 0 ? Escape(piece) : Subscripted(piece))
                );
        }
    }

    private static string Subscripted(string symbol)
    {
        var subscript = string.Concat(symbol.Skip(1).Select(letter => SubscriptLetters[Subscripts.IndexOf(letter)]));
        return $"\\({symbol[0]}_{{{subscript}}}\\)";
    }

    /// <summary>Each script is attached to an empty group if it follows another, which TeX would refuse.</summary>
    private string Symbol(string symbol)
    {
        var pieces = Script().Split(symbol);
        string Piece(string piece, int place) =>
            place % 2 == 1 ? $"{piece[0]}{{{InSymbol(piece[1..])}}}"
            : piece == "" && place < pieces.Length - 1 ? "{}"
            : InSymbol(piece);
        return string.Concat(pieces.Select(Piece));
    }

    /// <summary>A word, such as "min", is upright.</summary>
    private string InSymbol(string text)
    {
        string Letter(char letter) =>
            char.IsAsciiLetterOrDigit(letter) || "+-*/=()[],. ".Contains(letter, StringComparison.Ordinal) ? $"{letter}"
            : InMaths.TryGetValue(letter, out var command) ? $"{{{command}}}"
            : $"\\text{{{Escape($"{letter}")}}}";

        var isWord = text.Length > 2 && text.All(char.IsAsciiLetter);
        return isWord ? $"\\mathrm{{{text}}}" : string.Concat(text.Select(Letter));
    }

    private string Character(string element)
    {
        var isOneLetter = element.Length == 1 || element == "\r\n";
        if (((isOneLetter ? Single(element[0]) : null) ?? Accented(element)) is { } known)
        {
            return known;
        }

        unknown.Add(element);
        return string.Concat(element.EnumerateRunes().Select(rune => $"{{[}}U+{rune.Value:X4}{{]}}"));
    }
}

using System.Text.RegularExpressions;

namespace Epq.Cli;

/// <summary>
/// Estimates, in points, how wide LaTeX sets a cell in 10-point Computer Modern. Each estimate errs on the wide side.
/// </summary>
internal static partial class TextWidths
{
    private const double Space = 3.4;

    /// <summary>The width of any character that is not listed, which allows for Greek letters and for signs.</summary>
    private const double Other = 8.4;

    /// <summary>A character that pdfLaTeX lacks is written as its Unicode number.</summary>
    private const double CodeNumber = 48;

    private static readonly (string Letters, double Width)[] Classes =
    [
        ("il.,;:'![]|", 2.8),
        ("fj- \u00A0", Space),
        ("()trsI", 4),
        ("cez†‡₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹ₚᵣ", 4.6),
        ("0123456789aog$/*?", 5),
        ("bdhknpquvxySJ", 5.6),
        ("MW…—", 10.3),
    ];

    /// <summary>The width of the cell on one line.</summary>
    public static double Whole(ExportedCell cell) => Words(cell).Sum();

    /// <summary>The width of its longest stretch that cannot be broken.</summary>
    public static double LongestWord(ExportedCell cell) => Words(cell).Max();

    /// <summary>How many lines it takes in a column of the given width. A fraction makes each line taller.</summary>
    public static double Lines(ExportedCell cell, double width)
    {
        var (lines, used) = (1, 0.0);
        foreach (var word in Words(cell))
        {
            var fits = used == 0 || used + word <= width + 0.01;
            (lines, used) = fits ? (lines, used + word) : (lines + 1, word);
        }

        var isTall = cell.Runs.Any(run =>
            run.Kind == RunKind.Formula && run.Text.Contains('\\', StringComparison.Ordinal)
        );
        return isTall ? 1.6 * lines : lines;
    }

    /// <summary>Each word's width includes the space or the hyphen at which a line may end after it.</summary>
    private static List<double> Words(ExportedCell cell)
    {
        List<double> words = [0];
        foreach (var run in cell.Runs)
        {
            if (run.Kind != RunKind.Text || cell.IsNumeric)
            {
                words[^1] += Unbroken(run);
                continue;
            }

            foreach (var letter in run.Text)
            {
                words[^1] += Of(letter);
                if (letter is ' ' or '-')
                {
                    words.Add(0);
                }
            }
        }

        return words;
    }

    private static double Unbroken(Run run) =>
        run.Kind switch
        {
            RunKind.Formula when LatexFormula.IsPlain(run.Text) => Maths(Command().Replace(run.Text, "M")),
            RunKind.Mark => 0,
            RunKind.Symbol => Maths(run.Text),
            _ => run.Text.Sum(letter => Of(letter == '-' ? '−' : letter)),
        };

    /// <summary>Italic letters are wider, and an operator has space on both sides.</summary>
    private static double Maths(string formula) =>
        formula.Sum(letter =>
            letter switch
            {
                '_' or '^' or '{' or '}' or ' ' => 0,
                '+' or '-' or '=' or '<' or '>' => 13.4,
                _ => Of(letter) + 1,
            }
        );

    private static double Of(char letter)
    {
        foreach (var (letters, width) in Classes)
        {
            if (letters.Contains(letter, StringComparison.Ordinal))
            {
                return width;
            }
        }

        return LatexText.CanSet(letter) ? Other : CodeNumber;
    }

    [GeneratedRegex(@"\\[A-Za-z]+")]
    private static partial Regex Command();
}

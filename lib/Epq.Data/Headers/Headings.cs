using System.Text;
using System.Text.RegularExpressions;

namespace Epq.Data;

/// <summary>Compares headings letter by letter.</summary>
internal static partial class Headings
{
    /// <summary>
    /// Unicode's form KC. In a browser .NET has no tables for it, so the engine puts the browser's here.
    /// </summary>
    public static Func<string, string> Normalize { get; set; } = text => text.Normalize(NormalizationForm.FormKC);

    /// <summary>Whether the heading is one slip of the finger from the field's name, or two from a long name.</summary>
    public static bool Resembles(string heading, Field field)
    {
        var (typed, name) = (Key(WithoutUnit(heading)).ToUpperInvariant(), Key(field.Name).ToUpperInvariant());
        var hasMoreWords = Wording.Tokens(WithoutUnit(heading)).Count() > Wording.Tokens(field.Name).Count();
        return Within(typed, name, name.Length >= 9 && !hasMoreWords ? 2 : 1);
    }

    /// <summary>Turns subscripts, wide digits and the like into their plain forms.</summary>
    public static string Fold(string text) =>
        Ascii.IsValid(text)
            ? text
            : Normalize(string.Concat(text.EnumerateRunes().Where(rune => (rune.Value & 0xFFFE) != 0xFFFE)));

    public static bool AreSame(string one, string other) =>
        one.Trim().Equals(other.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>What is in brackets at the heading's end.</summary>
    public static string InBrackets(string heading) => Unit().Match(Fold(heading)).Value;

    public static string WithoutUnit(string heading) => Unit().Replace(Fold(heading), "");

    /// <summary>Its letters and digits, with Greek letters spelled out.</summary>
    public static string Key(string heading) =>
        heading.Length > Limits.HeadingCharacters
            ? ""
            : string.Concat(Fold(heading).Where(char.IsLetterOrDigit).Select(Spelled));

    /// <summary>
    /// Whether that many insertions, deletions, changes or swaps of neighbours turn one text into the other.
    /// </summary>
    public static bool Within(ReadOnlySpan<char> one, ReadOnlySpan<char> other, int edits)
    {
        var shared = one.CommonPrefixLength(other);
        one = one[shared..];
        other = other[shared..];
        if (one.IsEmpty || other.IsEmpty || edits == 0)
        {
            return Math.Max(one.Length, other.Length) <= edits;
        }

        var areSwapped = one.Length > 1 && other.Length > 1 && one[0] == other[1] && one[1] == other[0];
        return Within(one[1..], other, edits - 1)
            || Within(one, other[1..], edits - 1)
            || Within(one[1..], other[1..], edits - 1)
            || (areSwapped && Within(one[2..], other[2..], edits - 1));
    }

    private static string Spelled(char letter) =>
        char.ToLowerInvariant(letter) switch
        {
            'α' => "alpha",
            'β' or 'ß' => "beta",
            'θ' => "theta",
            'μ' => "mu",
            'σ' => "sigma",
            _ => letter.ToString(),
        };

    [GeneratedRegex(@"\s*(?:\([^()]*\)|\[[^\[\]]*\])\s*$")]
    private static partial Regex Unit();
}

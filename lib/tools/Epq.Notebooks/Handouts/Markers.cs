using System.Text.RegularExpressions;

namespace Epq.Notebooks;

/// <summary>
/// The markers that set a solution apart within a text. Those of nbgrader and Otter are exact, so one without a partner
/// is an error. Any other spelling counts only in a pair, since alone it may be ordinary prose.
/// </summary>
internal static partial class Markers
{
    public const string Invitation = "Your answer goes here.";

    private const string Kinds = "SOLUTION|HIDDEN[ _]+TESTS|MARK[ _]+SCHEME";

    /// <summary>In capitals, a marker counts anywhere. Otherwise it must begin a line or a comment.</summary>
    private const string Opening = @"(?:^[ \t#=*/>%-]*|(?://|/\*|<!--)[^\w\n]*)";

    private const string Begin = $@"(?:\bBEGIN[ _]+(?<kind>{Kinds})|(?i:{Opening}BEGIN[ _]+(?<kind>{Kinds})))\b";
    private const string End = $@"(?:\bEND[ _]+(?:{Kinds})|(?i:{Opening}END[ _]+(?:{Kinds})))\b";

    /// <summary>Otter marks a statement by a comment at its end.</summary>
    private const string LineMark = @"(?://|/\*|#)[ \t]*SOLUTION\b";

    /// <summary>A comment that says no more than "Solution", perhaps with a number.</summary>
    private const string LooseLineMark = $@"(?i:(?://|/\*){Signs}(?:SOLUTION|SOLN){Number}{Signs}$)";

    /// <summary>Whatever is neither a letter nor a digit, within one line.</summary>
    private const string Signs = @"[^\p{L}\d\n]*";
    private const string Number = $@"(?:{Signs}\d[\d.]*\(?[a-z]?)?";
    private const string LooseKinds =
        $"(?:SOLUTIONS?|SOLNS?|HIDDEN{Signs}TESTS?|MARK(?:ING)?{Signs}SCHEME|ANSWER{Signs}KEY|MODEL{Signs}ANSWERS?)";
    private const string LooseBegin =
        $"(?:(?:BEGIN|START){Signs}(?:OF{Signs})?{LooseKinds}|{LooseKinds}{Signs}(?:BEGINS?|STARTS?)(?: HERE)?)";
    private const string LooseEnd =
        $"(?:(?:END|STOP){Signs}(?:OF{Signs})?{LooseKinds}|{LooseKinds}{Signs}(?:ENDS?|STOPS?)(?: HERE)?)";

    public static bool AreIn(string text, bool isCode) =>
        LooseKind().IsMatch(text) && (Marker().IsMatch(text) || Remove(text, isCode) != text);

    /// <summary>An exact marker that <see cref="Remove"/> has had to leave; null if there is none.</summary>
    public static string? First(string text) =>
        Marker().Match(text) is { Success: true } found ? found.Value.Trim() : null;

    /// <summary>Otter also puts each marker of a pair in a cell of its own, around other cells.</summary>
    public static bool IsOnlyBegin(string text) => OnlyBegin().IsMatch(text.Trim());

    public static bool IsOnlyEnd(string text) => OnlyEnd().IsMatch(text.Trim());

    /// <summary>Whether a cell that <see cref="IsOnlyBegin"/> is spelt as Otter spells it.</summary>
    public static bool IsExactBegin(string text) => ExactBegin().IsMatch(text);

    /// <summary>The text with an invitation to answer in place of each marked part.</summary>
    public static string Remove(string text, bool isCode)
    {
        var gap = Gap(isCode);
        string Indented(Match region) => region.Groups["indent"].Value + gap;
        var rest = WithinLine().Replace(text, isCode ? $"/* {Invitation} */" : gap);
        rest = Lines().Replace(rest, Indented);
        rest = LooseLines().Replace(rest, Indented);
        rest = Element().Replace(rest, gap);
        return isCode ? MarkedStatements.Replace(rest, MarkedLine().Matches(rest), gap) : rest;
    }

    public static string Gap(bool isCode) => isCode ? $"// {Invitation}" : $"*{Invitation}*";

    [GeneratedRegex(LooseKinds, RegexOptions.IgnoreCase)]
    private static partial Regex LooseKind();

    [GeneratedRegex($"{Begin}|{End}|{LineMark}", RegexOptions.Multiline)]
    private static partial Regex Marker();

    [GeneratedRegex($@"\A\W*BEGIN[ _]+(?:{Kinds}|TESTS)\W*\z", RegexOptions.IgnoreCase)]
    private static partial Regex ExactBegin();

    [GeneratedRegex($@"\A[\W_]*(?:{LooseBegin}|BEGIN[ _]+TESTS){Number}[\W_]*\z", RegexOptions.IgnoreCase)]
    private static partial Regex OnlyBegin();

    [GeneratedRegex($@"\A[\W_]*(?:{LooseEnd}|END[ _]+TESTS){Number}[\W_]*\z", RegexOptions.IgnoreCase)]
    private static partial Regex OnlyEnd();

    [GeneratedRegex(
        $@"(?:/\*|<!--)[^\w\n]*BEGIN[ _]+(?<kind>{Kinds})\b[^\n]*?END[ _]+\k<kind>\b[^\w\n]*?(?:\*/|-->)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WithinLine();

    /// <summary>As in nbgrader, the lines that hold the two markers go whole.</summary>
    [GeneratedRegex(
        $@"^(?=(?<indent>[ \t]*))[^\n]*?{Begin}(?s:.*?)(?i:END[ _]+\k<kind>)\b[^\n]*",
        RegexOptions.Multiline
    )]
    private static partial Regex Lines();

    /// <summary>Each of the two markers is in capitals, or is all that its line says.</summary>
    [GeneratedRegex(
        $@"^(?=(?<indent>[ \t]*))(?:[^\n]*?(?<!\p{{L}}){LooseBegin}|{Signs}(?i:{LooseBegin}{Number}){Signs}$)(?s:.*?)"
            + $@"(?:(?<!\p{{L}}){LooseEnd}[^\n]*|^{Signs}(?i:{LooseEnd}{Number}){Signs}$)",
        RegexOptions.Multiline
    )]
    private static partial Regex LooseLines();

    [GeneratedRegex(@"<solution\b[^>]*>.*?</solution>", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Element();

    /// <summary>A mark that has no code before it on its line does not say where the solution ends.</summary>
    [GeneratedRegex($@"^[ \t]*[^\s/#][^\n]*?(?:{LineMark}|{LooseLineMark})[^\n]*", RegexOptions.Multiline)]
    private static partial Regex MarkedLine();
}

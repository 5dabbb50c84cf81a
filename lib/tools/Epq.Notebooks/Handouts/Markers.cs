using System.Text.RegularExpressions;

namespace Epq.Notebooks;

/// <summary>The markers by which nbgrader and Otter set a solution apart within a text.</summary>
internal static partial class Markers
{
    public const string Invitation = "Your answer goes here.";

    private const string Kinds = "SOLUTION|HIDDEN[ _]+TESTS|MARK[ _]+SCHEME";

    /// <summary>In capitals, a marker counts anywhere. Otherwise it must begin a line or a comment.</summary>
    private const string Opening = @"(?:^[ \t#=*/>%-]*|(?://|/\*|<!--)[^\w\n]*)";

    private const string Begin = $@"(?:\bBEGIN[ _]+(?<kind>{Kinds})|(?i:{Opening}BEGIN[ _]+(?<kind>{Kinds})))\b";
    private const string End = $@"(?:\bEND[ _]+(?:{Kinds})|(?i:{Opening}END[ _]+(?:{Kinds})))\b";

    /// <summary>Otter marks one line of code by a comment at its end.</summary>
    private const string LineMark = @"(?://|/\*|#)[ \t]*SOLUTION\b";

    public static bool AreIn(string text) => Marker().IsMatch(text);

    /// <summary>A marker that <see cref="Remove"/> has had to leave; null if there is none.</summary>
    public static string? First(string text) =>
        Marker().Match(text) is { Success: true } found ? found.Value.Trim() : null;

    /// <summary>Otter also puts each marker of a pair in a cell of its own, around other cells.</summary>
    public static bool IsOnlyBegin(string text) => OnlyBegin().IsMatch(text);

    public static bool IsOnlyEnd(string text) => OnlyEnd().IsMatch(text);

    /// <summary>The text with an invitation to answer in place of each marked part.</summary>
    public static string Remove(string text, bool isCode)
    {
        var gap = Gap(isCode);
        var rest = WithinLine().Replace(text, isCode ? $"/* {Invitation} */" : gap);
        rest = Lines().Replace(rest, region => region.Groups["indent"].Value + gap);
        return isCode ? MarkedLine().Replace(rest, line => line.Groups["indent"].Value + gap) : rest;
    }

    public static string Gap(bool isCode) => isCode ? $"// {Invitation}" : $"*{Invitation}*";

    [GeneratedRegex($"{Begin}|{End}|{LineMark}", RegexOptions.Multiline)]
    private static partial Regex Marker();

    [GeneratedRegex($@"\A\W*BEGIN[ _]+(?:{Kinds}|TESTS)\W*\z", RegexOptions.IgnoreCase)]
    private static partial Regex OnlyBegin();

    [GeneratedRegex($@"\A\W*END[ _]+(?:{Kinds}|TESTS)\W*\z", RegexOptions.IgnoreCase)]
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

    /// <summary>A mark that has no code before it on its line does not say where the solution ends.</summary>
    [GeneratedRegex($@"^(?<indent>[ \t]*)[^\s/#][^\n]*?{LineMark}[^\n]*", RegexOptions.Multiline)]
    private static partial Regex MarkedLine();
}

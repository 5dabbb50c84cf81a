using System.Text.RegularExpressions;

namespace Epq.Notebooks;

/// <summary>Reads the lines of an answer cell as text, without running it. Each is null if the cell lacks it.</summary>
internal static partial class AnswerCell
{
    /// <summary>What the question asks for, such as "the rise, in per cent".</summary>
    public static string? Asked(string source) => Part(AskedLine(), source);

    /// <summary>What is given as the value of the variable "answer".</summary>
    public static string? Number(string source) => Part(NumberLine(), source);

    /// <summary>The written answer, which may go on in the comments under its line.</summary>
    public static string? Reason(string source) =>
        Part(ReasonLines(), source) is { } lines ? NextComment().Replace(lines, " ").Trim() : null;

    private static string? Part(Regex line, string source) =>
        line.Match(source) is { Success: true } found ? found.Groups[1].Value.Trim() : null;

    [GeneratedRegex("^// Your answer:(.*)", RegexOptions.Multiline)]
    private static partial Regex AskedLine();

    [GeneratedRegex(@"^\s*(?:double\??|var) answer = ([^;]*);", RegexOptions.Multiline)]
    private static partial Regex NumberLine();

    [GeneratedRegex(@"^// Your reason:(.*(?:\n//.*)*)", RegexOptions.Multiline)]
    private static partial Regex ReasonLines();

    [GeneratedRegex(@"\s*\n//\s*")]
    private static partial Regex NextComment();
}

using System.Diagnostics;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Epq.Notebooks;

/// <summary>A code cell, with the magic commands at its top read.</summary>
/// <param name="Language">
/// "csharp", or another kernel's name, from a magic command or from Polyglot Notebooks' metadata.
/// </param>
/// <param name="Body">
/// The rest of the cell. Lines that were read are left blank, so that errors keep their line numbers.
/// </param>
/// <param name="IsTimed">Whether it asks for its wall time.</param>
internal sealed partial record CellScript(string Language, string Body, bool IsTimed)
{
    /// <summary>How a cell's C# is parsed.</summary>
    public static CSharpParseOptions Syntax { get; } = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    /// <summary>Reads a cell that is in <paramref name="language"/> unless it names another.</summary>
    public static CellScript Of(string source, string language = "csharp")
    {
        var (lines, isTimed) = (source.Split('\n'), false);
        for (
            var index = 0;
            index < lines.Length && (Magic().IsMatch(lines[index]) || string.IsNullOrWhiteSpace(lines[index]));
            index++
        )
        {
            var name = Magic().Match(lines[index]).Groups[1].Value;
            isTimed |= name == "time";
            language = name is "" or "time" ? language : name;
            lines[index] = "";
        }

        language = language.ToLowerInvariant() switch
        {
            "c#" => "csharp",
            "md" => "markdown",
            var other => other,
        };
        return new CellScript(language, string.Join('\n', lines), isTimed);
    }

    /// <summary>The packages that its #r "nuget:" lines name.</summary>
    private string[] Packages => [.. PackageLine().Matches(Body).Select(line => line.Groups[1].Value)];

    /// <summary>Why it cannot run here, if it asks for a package that setup.csx has not loaded.</summary>
    public string? MissingPackage =>
        Packages.FirstOrDefault(package => !Display.Packages.IsLoaded(package)) is { } wanted
            ? $"epq does not fetch packages, so #r \"nuget: {wanted}\" works only in Jupyter. "
                + "Put the package's DLL beside the notebook and name that in the #r line. Plotly.NET, Deedle, "
                + "MathNet.Numerics and Microsoft.Data.Analysis come with setup.csx."
            : null;

    public string WithoutPackages => PackageLine().Replace(Body, "");

    public static Output WallTime(Stopwatch clock) =>
        new StreamOutput("stdout", $"Wall time: {clock.ElapsedMilliseconds} ms\n");

    [GeneratedRegex(
        @"^\s*#!(time|c#|csharp|markdown|md|html"
            + @"|f#|fsharp|pwsh|powershell|js|javascript|mermaid|sql|kql|http|value)(?:\s|$)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Magic();

    [GeneratedRegex(@"^[ \t]*#r[ \t]+""nuget:\s*([^,""\s]+)[^""\n]*""[^\n]*", RegexOptions.Multiline)]
    private static partial Regex PackageLine();
}

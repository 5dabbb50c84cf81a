using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Epq.Site;

/// <summary>The licences of all that a site bundles, from what each package says of itself.</summary>
internal static partial class Notices
{
    public const string Name = "THIRD-PARTY-NOTICES.txt";

    /// <summary>What a licence's place says when its package names none. A test looks for it.</summary>
    public const string Unknown = "not stated in the package";

    private static readonly string[] StandardTexts = ["MIT", "Apache-2.0", "BSD-2-Clause"];

    /// <summary>The packages whose licence is only in their repository.</summary>
    private static readonly Dictionary<string, (string Licence, string Copyright)> FromRepositories = new()
    {
        ["Deedle"] = ("BSD-2-Clause", "Copyright (c) 2012, BlueMountain Capital Management LLC"),
        ["Microsoft.AspNetCore.Html.Abstractions"] = ("Apache-2.0", "Copyright (c) .NET Foundation and Contributors"),
    };

    private static readonly Package[] Scripts =
    [
        new("plotly.js 2.28.0", "MIT", "Copyright 2012-2024, Plotly, Inc.", []),
        new($"KaTeX {MathAssets.Version}", "MIT", "Copyright (c) 2013-2020 Khan Academy and other contributors", []),
    ];

    /// <param name="about">A folder for each package, with its nuspec and its licence files.</param>
    public static byte[] Of(ZipArchive about)
    {
        var folders = about
            .Entries.Where(entry => entry.Name != entry.FullName)
            .GroupBy(entry => entry.FullName.Split('/')[0]);
        var packages = folders
            .Select(Read)
            .Concat(Scripts)
            .OrderBy(each => each.Title, StringComparer.OrdinalIgnoreCase)
            .ToList();
        var text = new StringBuilder(
            "This site bundles the packages below. The texts of their licences follow the list.\n"
        );
        foreach (var package in packages)
        {
            text.Append('\n')
                .AppendJoin("\n  ", package.Title, "Licence: " + package.Licence, package.Copyright)
                .Append('\n');
        }

        foreach (var licence in StandardTexts)
        {
            AppendText(text, licence, Encoding.UTF8.GetString(SiteAssets.Own(licence + ".txt")));
        }

        var files = packages.SelectMany(package => package.Texts.Select(own => (package.Title, Text: own)));
        foreach (var same in files.GroupBy(file => file.Text, file => file.Title))
        {
            AppendText(text, "From " + string.Join(", ", same), same.Key);
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static void AppendText(StringBuilder text, string heading, string body) =>
        text.Append("\n\n")
            .Append('=', 80)
            .Append('\n')
            .Append(heading)
            .Append("\n\n")
            .Append(body.TrimEnd())
            .Append('\n');

    private static Package Read(IEnumerable<ZipArchiveEntry> folder)
    {
        var files = folder
            .OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .ToLookup(entry => entry.Name.EndsWith(".nuspec", StringComparison.Ordinal));
        var nuspec = XDocument.Parse(TextOf(files[true].Single()));
        XElement? Field(string name) => nuspec.Descendants().FirstOrDefault(each => each.Name.LocalName == name);
        var id = Field("id")!.Value;
        var stated =
            Field("license") is { } licence && licence.Attribute("type")?.Value == "file"
                ? "its own text, below"
                : Field("license")?.Value;
        var (name, copyright) = FromRepositories.GetValueOrDefault(
            id,
            (stated ?? Unknown, Field("copyright")?.Value ?? $"By {Field("authors")?.Value}")
        );
        return new Package($"{id} {Field("version")?.Value}", name, copyright, [.. files[false].Select(TextOf)]);
    }

    private static string TextOf(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open());
        var text = reader.ReadToEnd().ReplaceLineEndings("\n");
        return entry.Name.EndsWith(".rtf", StringComparison.Ordinal) ? RichTextMarks().Replace(text, "") : text;
    }

    /// <summary>The tables at the head of a rich text file, its control words and its braces.</summary>
    [GeneratedRegex(@"\{\\(?:\*|fonttbl|colortbl)(?:[^{}]|\{[^{}]*\})*\}|\\[a-z]+-?\d* ?|[{}\0]")]
    private static partial Regex RichTextMarks();

    private sealed record Package(string Title, string Licence, string Copyright, string[] Texts);
}

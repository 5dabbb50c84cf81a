using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Epq.Site;

/// <summary>What a completion says of each member, by its key in the compiler's documentation files.</summary>
internal static partial class MemberDocs
{
    /// <param name="library">The library's documentation files.</param>
    /// <param name="about">Holds those of .NET, if the SDK had them.</param>
    public static byte[] Script(IEnumerable<string> library, ZipArchive about)
    {
        var files = library
            .Where(File.Exists)
            .Select(Stream (path) => File.OpenRead(path))
            .Concat(about.Entries.Where(entry => entry.Name == entry.FullName).Select(entry => entry.Open()));
        SortedDictionary<string, string> summaries = new(StringComparer.Ordinal);
        foreach (var member in files.SelectMany(WantedMembers))
        {
            if (member.Element("summary") is { } summary)
            {
                summaries[member.Attribute("name")!.Value] = Spaces().Replace(Words(summary), " ").Trim();
            }
        }

        return Encoding.UTF8.GetBytes($"window.epqSummaries = {JsonSerializer.Serialize(summaries)};\n");
    }

    private static IEnumerable<XElement> WantedMembers(Stream file)
    {
        using var reader = XmlReader.Create(file, new XmlReaderSettings { CloseInput = true });
        while (reader.ReadToFollowing("member"))
        {
            if (Wanted().IsMatch(reader.GetAttribute("name") ?? ""))
            {
                using var member = reader.ReadSubtree();
                yield return XElement.Load(member);
            }
        }
    }

    /// <summary>A reference to a member or a parameter becomes its bare name.</summary>
    private static string Words(XNode node) =>
        node switch
        {
            XText text => text.Value,
            XElement { IsEmpty: true, FirstAttribute.Value: var target } => target.Split('(', '`')[0].Split('.', ':')[
                ^1
            ],
            XElement element => string.Concat(element.Nodes().Select(Words)),
            _ => "",
        };

    /// <summary>The library, and the few types of .NET that the course uses.</summary>
    [GeneratedRegex(
        @"^\w:(?:Epq\.|System\.(?:Math|Double|Int32|String|Array|Random|Console|Nullable`1|Linq\.Enumerable"
            + @"|Collections\.Generic\.(?:List`1|Dictionary`2|IReadOnlyCollection`1))\.)"
    )]
    private static partial Regex Wanted();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}

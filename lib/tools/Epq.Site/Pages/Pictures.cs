using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Epq.Site;

/// <summary>
/// Puts a cell's attached pictures, and those in files beside its notebook, into its HTML, so that the page can travel
/// alone.
/// </summary>
internal static partial class Pictures
{
    private const string Attachment = "attachment:";

    private static readonly Dictionary<string, string> Types = new(StringComparer.OrdinalIgnoreCase)
    {
        [".png"] = "image/png",
        [".jpg"] = "image/jpeg",
        [".jpeg"] = "image/jpeg",
        [".gif"] = "image/gif",
        [".svg"] = "image/svg+xml",
        [".webp"] = "image/webp",
    };

    public static string Embed(string html, NotebookFile notebook, NotebookCell cell) =>
        Source()
            .Replace(html, source =>
            {
                var address = Uri.UnescapeDataString(WebUtility.HtmlDecode(source.Groups["address"].Value));
                var isAttached = address.StartsWith(Attachment, StringComparison.Ordinal);
                if (!isAttached && Remote().IsMatch(address))
                {
                    return source.Value;
                }

                var data = isAttached
                    ? Attached(cell, address[Attachment.Length..])
                    : FromFile(Path.Combine(Path.GetDirectoryName(notebook.Path)!, address));
                if (data is null)
                {
                    Messages.Say(
                        $"Warning: {notebook.Name}, cell {cell.Number} shows the picture '{address}', "
                            + "which is missing or is no picture."
                    );
                }

                return data is null
                    ? source.Value
                    : $"{source.Groups["opening"].Value}\"{WebUtility.HtmlEncode(data)}\"";
            });

    private static string? Attached(NotebookCell cell, string name)
    {
        if (cell.Json["attachments"]?[name] is not JsonObject { Count: > 0 } bundle)
        {
            return null;
        }

        var (type, content) = (bundle.First().Key, NotebookFile.Join(bundle.First().Value));
        var isSvgText = content.Contains('<', StringComparison.Ordinal);
        var base64 = isSvgText ? Convert.ToBase64String(Encoding.UTF8.GetBytes(content)) : content;
        return $"data:{type};base64,{base64}";
    }

    private static string? FromFile(string path) =>
        Types.TryGetValue(Path.GetExtension(path), out var type) && File.Exists(path)
            ? $"data:{type};base64,{Convert.ToBase64String(File.ReadAllBytes(path))}"
            : null;

    [GeneratedRegex(
        """(?<opening><img\b[^>]*?\ssrc\s*=\s*)(?:"(?<address>[^"]*)"|'(?<address>[^']*)'|(?<address>[^\s>]+))""",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Source();

    [GeneratedRegex("^(?:[a-zA-Z][a-zA-Z0-9+.-]+:|//)")]
    private static partial Regex Remote();
}

using System.Buffers.Text;
using System.IO.Compression;
using System.Text;
using Epq.Display;

namespace Epq.Site;

/// <summary>The files that all pages share: styles, scripts, and the engine that runs cells in the browser.</summary>
internal static class SiteAssets
{
    // A script's loading can be seen only as it ends, so the engine comes in parts, to show and unpack one by one.
    private const int EngineParts = 8;

    /// <summary>It starts the page, so it comes after the scripts that only declare things.</summary>
    private const string StartingScript = "site.js";

    private static readonly string[] NotForPages = ["paper.js", "check-maths.js"];
    private static readonly string[] Library = ["Epq", "Epq.Data", "Epq.Replication", "Epq.Display"];
    private static readonly string[] Runner = ["Epq.Notebooks", "Epq.Browser"];

    public static List<(string Name, byte[] Bytes)> Files()
    {
        var engine = File.ReadAllBytes(Beside("engine.zip"));
        var workbooks = File.ReadAllBytes(Beside("workbooks.zip"));
        var library = Zip(
            Library.Concat(Runner).Select(name => (name + ".dll", File.ReadAllBytes(Beside(name + ".dll"))))
        );
        var version = string.Concat(new[] { engine, workbooks, library }.Select(zip => WrittenFiles.Hash(zip)[..6]));
        using var about = ZipFile.OpenRead(Beside("about.zip"));
        return
        [
            ("assets/plotly.min.js", Tools.Bytes(ChartHtml.OpenPlotly())),
            ("assets/site.css", [.. Own("site.css"), .. Own("live.css"), .. Own("present.css")]),
            ("assets/site.js", Script(version)),
            ("assets/engine/library.js", AsScript("window.epqLibrary", library)),
            ("assets/engine/workbooks.js", AsScript("window.epqWorkbooks", workbooks)),
            ("assets/summaries.js", MemberDocs.Script(Library.Select(name => Beside(name + ".xml")), about)),
            (Notices.Name, Notices.Of(about)),
            .. Parts(engine),
        ];
    }

    /// <summary>What a page needs that is only to be printed.</summary>
    public static (string Name, byte[] Bytes)[] ForPaper() =>
        [
            ("assets/site.css", [.. Own("site.css"), .. Own("paper.css")]),
            ("assets/site.js", [.. Own("maths.js"), .. Own("typeset.js"), .. Own("paper.js")]),
        ];

    /// <summary>One of the files in Assets or Licences.</summary>
    public static byte[] Own(string name) => Tools.Resource(typeof(SiteAssets), name);

    /// <summary>The same files always give the same bytes.</summary>
    public static byte[] Zip(IEnumerable<(string Name, byte[] Bytes)> files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2000, 1, 1);
                using var stream = entry.Open();
                stream.Write(content);
            }
        }

        return bytes.ToArray();
    }

    private static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);

    /// <summary>Every script in Assets, in the order of their names. They share one scope.</summary>
    private static IEnumerable<string> PageScripts() =>
        typeof(SiteAssets)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(".js", StringComparison.Ordinal))
            .Except([.. NotForPages, StartingScript])
            .Order(StringComparer.Ordinal)
            .Append(StartingScript);

    private static byte[] Script(string version)
    {
        var own = string.Join('\n', PageScripts().Select(name => Encoding.UTF8.GetString(Own(name))));
        using var workbooks = ZipFile.OpenRead(Beside("workbooks.zip"));
        var names = workbooks.Entries.Select(entry => $"'{Path.GetFileNameWithoutExtension(entry.Name)}'");
        var facts = $"parts: {EngineParts}, version: '{version}', forWorkbooks: [{string.Join(", ", names)}]";
        var engine = $"const ENGINE = {{ {facts} }};";
        return Encoding.UTF8.GetBytes($"(function () {{\n'use strict';\n{engine}\n\n{own}}})();\n\n{ChartHtml.Script}");
    }

    private static IEnumerable<(string Name, byte[] Bytes)> Parts(byte[] engine)
    {
        var length = (engine.Length / EngineParts) + 1;
        for (var part = 0; part < EngineParts; part++)
        {
            var bytes = engine.AsSpan(part * length, Math.Min(length, engine.Length - (part * length)));
            yield return ($"assets/engine/engine-{part}.js", AsScript($"window.epqEngine[{part}]", bytes));
        }
    }

    private static byte[] AsScript(string variable, ReadOnlySpan<byte> bytes)
    {
        var base64 = new byte[Base64.GetMaxEncodedToUtf8Length(bytes.Length)];
        Base64.EncodeToUtf8(bytes, base64, out _, out _);
        return [.. Encoding.UTF8.GetBytes(variable + " = '"), .. base64, .. "';\n"u8];
    }
}

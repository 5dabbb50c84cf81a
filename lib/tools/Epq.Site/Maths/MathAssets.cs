namespace Epq.Site;

/// <summary>KaTeX for the site: restored once with npm and copied in or, failing that, linked from its CDN.</summary>
/// <param name="Folder">KaTeX's files on this machine, or null.</param>
internal sealed record MathAssets(string? Folder)
{
    // The version is that of Assets/maths/package.json, and the hashes are those of its two files.
    public const string Version = "0.19.1";
    public const string ScriptHash = "sha384-a1WQdjRj162i159OYq041X6I4K8NenkrI09LlPmiHg0YOb7CR+wJOraXwK9abpnE";
    public const string StyleHash = "sha384-WwGtaC6ywCHxA5cstpj/3+xIZvTez8dq2IcBQaXRkenHZ7FVVq1ZROtURwfbtTlG";
    private const string Cdn = $"https://cdn.jsdelivr.net/npm/katex@{Version}/dist";

    public string Head
    {
        get
        {
            var source = Folder is null ? Cdn : "assets/katex";
            string Checked(string hash) => Folder is null ? $" integrity=\"{hash}\" crossorigin=\"anonymous\"" : "";
            var style = $"""<link rel="stylesheet" href="{source}/katex.min.css"{Checked(StyleHash)}>""";
            return style + $"""<script defer src="{source}/katex.min.js"{Checked(ScriptHash)}></script>""";
        }
    }

    /// <summary>The files that the site needs, by their paths in it.</summary>
    public IEnumerable<(string Name, byte[] Bytes)> Files =>
        Folder is null
            ? []
            : Directory
                .GetFiles(Path.Combine(Folder, "dist", "fonts"), "*.woff2")
                .Concat(Directory.GetFiles(Path.Combine(Folder, "dist"), "katex.min.*"))
                .Select(path => (Name: Path.GetRelativePath(Path.Combine(Folder, "dist"), path), Path: path))
                .Append((Name: "LICENSE", Path: Path.Combine(Folder, "LICENSE")))
                .Select(file => ("assets/katex/" + file.Name.Replace('\\', '/'), File.ReadAllBytes(file.Path)));

    public static MathAssets Restore(CancellationToken cancellation)
    {
        var data = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        var cache = Path.Combine(Path.IsPathRooted(data) ? data : Path.GetTempPath(), "epq", "katex-" + Version);
        var folder = Path.Combine(cache, "node_modules", "katex");
        var trouble =
            Directory.Exists(folder) ? null
            : Tools.Find("npm") is { } npm ? Install(npm, cache, cancellation)
            : "npm is not installed";
        if (!Directory.Exists(folder))
        {
            Messages.Say(
                $"Note: {trouble}, so the pages load KaTeX from its CDN, "
                    + "and offline they show the maths as LaTeX source. The formulas are not checked."
            );
            return new MathAssets(Folder: null);
        }

        return new MathAssets(folder);
    }

    /// <summary>Installs beside the cache and then renames, so that the cache is whole or absent.</summary>
    private static string Install(string npm, string cache, CancellationToken cancellation)
    {
        var staging = $"{cache}-{Path.GetRandomFileName()}";
        try
        {
            Directory.CreateDirectory(staging);
            File.WriteAllBytes(Path.Combine(staging, "package.json"), SiteAssets.Own("package.json"));
            File.WriteAllBytes(Path.Combine(staging, "package-lock.json"), SiteAssets.Own("package-lock.json"));
            if (
                Tools.Run(
                    npm,
                    ["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--fetch-retries=0"],
                    staging,
                    TimeSpan.FromSeconds(60),
                    cancellation
                )
                is null
            )
            {
                Directory.Move(staging, cache);
            }

            return "npm could not restore KaTeX";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return $"KaTeX could not be put in {cache}";
        }
        finally
        {
            if (Directory.Exists(staging))
            {
                Directory.Delete(staging, recursive: true);
            }
        }
    }
}

using Microsoft.CodeAnalysis;

namespace Epq.Notebooks;

/// <summary>What a #load line finds.</summary>
internal sealed class ScriptFiles() : SourceFileResolver([], Environment.CurrentDirectory)
{
    /// <summary>Where a path leads from the script that names it or, in a cell, from the notebook.</summary>
    public static string FullPath(string path, string? script)
    {
        var folder = string.IsNullOrEmpty(script) ? Environment.CurrentDirectory : Path.GetDirectoryName(script)!;
        return Path.GetFullPath(path, folder);
    }

    public override string? ResolveReference(string path, string? baseFilePath) =>
        FullPath(path, baseFilePath) is var full && File.Exists(full) ? full : null;
}

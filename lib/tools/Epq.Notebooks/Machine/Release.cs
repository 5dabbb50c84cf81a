namespace Epq.Notebooks;

/// <summary>The version of the library that runs the notebooks, as Directory.Build.props sets it.</summary>
internal static class Release
{
    public static string Version { get; } = typeof(Model).Assembly.GetName().Version!.ToString(3);

    /// <summary>The sentence that every page and export carries.</summary>
    public static string Credit => $"Computed with EPQ Notebooks, library version {Version}.";
}

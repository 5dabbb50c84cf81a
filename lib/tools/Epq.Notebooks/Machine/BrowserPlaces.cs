namespace Epq.Notebooks;

/// <summary>Where Chromium, Chrome and Edge are. Windows and macOS do not put them on the PATH.</summary>
internal static class BrowserPlaces
{
    private static readonly string[] Commands =
    [
        "chromium",
        "chromium-browser",
        "google-chrome",
        "chrome",
        "microsoft-edge",
        "msedge",
    ];
    private static readonly string[] WindowsFolders = ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"];
    private static readonly string[] MacNames = ["Google Chrome", "Chromium", "Microsoft Edge"];
    private static readonly string[][] WindowsPrograms =
    [
        ["Google", "Chrome", "Application", "chrome.exe"],
        ["Chromium", "Application", "chrome.exe"],
        ["Microsoft", "Edge", "Application", "msedge.exe"],
    ];

    /// <summary>The browser that the user has chosen, if any.</summary>
    public static string? Chosen => Environment.GetEnvironmentVariable("EPQ_CHROMIUM");

    /// <summary>The chosen browser alone, or else every one that is installed.</summary>
    public static string[] Installed()
    {
        var paths = Chosen is { } chosen
            ? [File.Exists(chosen) ? chosen : Tools.Find(chosen)]
            : Commands.Select(command => Tools.Find(command)).Concat(OnThisSystem());
        return [.. paths.OfType<string>().Where(File.Exists).Select(Path.GetFullPath)];
    }

    private static IEnumerable<string> OnThisSystem() =>
        OperatingSystem.IsWindows() ? OnWindows(Environment.GetEnvironmentVariable)
        : OperatingSystem.IsMacOS() ? OnMac(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile))
        : [];

    public static IEnumerable<string> OnWindows(Func<string, string?> variable) =>
        from program in WindowsPrograms
        from folder in WindowsFolders.Select(variable).OfType<string>()
        select Path.Combine([folder, .. program]);

    public static IEnumerable<string> OnMac(string home) =>
        from name in MacNames
        from folder in new[] { "/", home }
        select Path.Combine(folder, "Applications", name + ".app", "Contents", "MacOS", name);
}

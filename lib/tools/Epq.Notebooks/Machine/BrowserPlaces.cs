namespace Epq.Notebooks;

/// <summary>Where Chrome and Edge are installed on the systems that do not put them on the PATH.</summary>
internal static class BrowserPlaces
{
    private static readonly string[] WindowsFolders = ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"];
    private static readonly string[] MacNames = ["Google Chrome", "Chromium", "Microsoft Edge"];
    private static readonly string[][] WindowsPrograms =
    [
        ["Google", "Chrome", "Application", "chrome.exe"],
        ["Chromium", "Application", "chrome.exe"],
        ["Microsoft", "Edge", "Application", "msedge.exe"],
    ];

    public static IEnumerable<string> OnThisSystem() =>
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

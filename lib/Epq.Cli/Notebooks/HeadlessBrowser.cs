using System.Diagnostics;

namespace Epq.Cli;

/// <summary>Chromium, Chrome or Edge, run without a window on a page of this machine.</summary>
/// <param name="program">The browser.</param>
/// <param name="parent">The folder in which it can read pages; null for the system's temporary one.</param>
internal sealed class HeadlessBrowser(string program, string? parent)
{
    private static readonly TimeSpan PrintingLimit = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan TrialLimit = TimeSpan.FromMinutes(1);

    /// <summary>What to tell someone for whom <see cref="Find"/> gives null.</summary>
    public static string Advice =>
        BrowserPlaces.Chosen is { } named
            ? $"Drawing needs a browser, and EPQ_CHROMIUM is '{named}', which is no program. Correct it, or unset it."
            : "Drawing needs Chromium, Chrome or Edge. Install one, or put its path in EPQ_CHROMIUM.";

    /// <summary>
    /// The first browser that can print a trial page; null if none is installed. A snap, such as Ubuntu's Chromium,
    /// has a temporary folder of its own, and reads only those parts of the home folder that are not hidden.
    /// </summary>
    /// <exception cref="FailureException">Each browser failed.</exception>
    public static HeadlessBrowser? Find(CancellationToken cancellation)
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string?[] parents = home == "" ? [null] : [null, home];
        List<string> causes = [];
        foreach (var program in BrowserPlaces.Installed())
        {
            foreach (var browser in parents.Select(parent => new HeadlessBrowser(program, parent)))
            {
                if (browser.Trouble(cancellation) is not { } cause)
                {
                    return browser;
                }

                causes.Add(cause);
            }
        }

        const string Remedy = "Install Chrome or Edge, or put the path of a browser that works in EPQ_CHROMIUM.";
        return causes.Count == 0 ? null : throw new FailureException($"{string.Join(' ', causes.Distinct())} {Remedy}");
    }

    /// <summary>A folder for a page that this browser is to open.</summary>
    public ScratchFolder NewFolder() => new(parent: parent);

    /// <summary>Opens a page. What its scripts write to the console arrives on standard error.</summary>
    public Process Open(string page)
    {
        try
        {
            return Tools.Start(program, Arguments(page, "--enable-logging=stderr"), Path.GetDirectoryName(page)!);
        }
        catch (IOException error)
        {
            throw new FailureException(error.Message);
        }
    }

    /// <exception cref="FailureException">The browser wrote no PDF.</exception>
    public byte[] PrintToPdf(string page, CancellationToken cancellation) => Print(page, PrintingLimit, cancellation);

    /// <summary>Why this browser cannot work from its folder; null if it can.</summary>
    private string? Trouble(CancellationToken cancellation)
    {
        try
        {
            using var scratch = NewFolder();
            File.WriteAllText(scratch["trial.html"], "<!doctype html><p>Trial</p>");
            Print(scratch["trial.html"], TrialLimit, cancellation);
            return null;
        }
        catch (Exception error) when (error is FailureException or IOException or UnauthorizedAccessException)
        {
            return error.Message;
        }
    }

    private byte[] Print(string page, TimeSpan limit, CancellationToken cancellation)
    {
        var pdf = Path.ChangeExtension(page, ".pdf");

        // The budget lets the fonts load, and the page fit itself to the paper, before it is printed.
        var arguments = Arguments(
            page,
            "--print-to-pdf=" + pdf,
            "--no-pdf-header-footer",
            "--generate-pdf-document-outline",
            "--virtual-time-budget=10000"
        );
        string? trouble;
        try
        {
            trouble = Tools.Run(program, arguments, Path.GetDirectoryName(page)!, limit, cancellation);
        }
        catch (IOException error)
        {
            trouble = error.Message;
        }

        if (trouble is null && File.Exists(pdf))
        {
            return File.ReadAllBytes(pdf);
        }

        var cause = trouble?.Split('\n')[^1] ?? $"It may not be allowed to use {parent ?? Path.GetTempPath()}.";
        throw new FailureException($"{program} did not print the page. {cause}".TrimEnd());
    }

    // Chromium refuses to start as root with its sandbox on.
    private static string[] Arguments(string page, params string[] more) =>
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            // Otherwise Edge on Windows may start itself again, and the process that we wait for ends at once.
            "--edge-skip-compat-layer-relaunch",
            "--user-data-dir=" + Path.Combine(Path.GetDirectoryName(page)!, "profile"),
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            .. more,
            new Uri(page).AbsoluteUri,
        ];
}

using System.Net;

namespace Epq.Site;

/// <summary>What every page of a site has around its content.</summary>
internal static class Frame
{
    /// <summary>
    /// Applies the reader's switches before anything is drawn, so that a dark page does not flash. A page on disk must
    /// not touch localStorage this early: Chromium then sometimes gives it an empty one, which keeps nothing. So it
    /// reads the copy of the switches that site.js keeps in sessionStorage.
    /// </summary>
    private const string Choices = """
        <script>{
        function chosen(name) {
          try {
            const storage = location.protocol === 'file:' ? sessionStorage : localStorage;
            return JSON.parse(storage.getItem('epq-' + name));
          } catch {
            return null;
          }
        }
        const classes = document.documentElement.classList;
        classes.add('scripts');
        classes.toggle('dark', chosen('dark') ?? matchMedia('(prefers-color-scheme: dark)').matches);
        classes.toggle('hide-code', chosen('hide-code') ?? false);
        }</script>
        """;

    public static string DarkSwitch => Switch("dark", "Dark mode");

    public static string Switch(string name, string label) =>
        $"<label class=\"scripted\"><input type=\"checkbox\" role=\"switch\" data-switch=\"{name}\"> {label}</label>";

    public static string Around(string title, string head, string body) =>
        $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{WebUtility.HtmlEncode(title)}</title>
            <link rel="icon" href="data:,">
            {Choices}
            <link rel="stylesheet" href="assets/site.css">
            {head}<script defer src="assets/site.js"></script>
            </head>
            <body>
            {body}
            <footer class="credit">{Release.Credit}</footer>
            </body>
            </html>

            """;
}

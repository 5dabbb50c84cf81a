using System.Runtime.Versioning;

namespace Epq.Tests;

/// <summary>Scripts stand in for browsers that are broken, or that cannot see the temporary folder.</summary>
[Trait(Suite.Trait, Suite.Commands)]
[UnsupportedOSPlatform("windows")]
public sealed class BrowserChoiceTests : IDisposable
{
    private const string Broken = "echo 'libnss3.so is missing' >&2; exit 127";

    private readonly Shell shell = Shell.InProject();

    public BrowserChoiceTests()
    {
        shell.WriteNotebook("mine", Shell.Setup, "Plot.Bars(\"Lots\", \"Units\", \"\", new[] { (\"Lot\", 1.0) })");
        shell.Variables["PATH"] = shell["bin"] + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");
    }

    private static string Real => $"exec '{BrowserPlaces.Installed()[0]}' \"$@\"";

    public void Dispose() => shell.Dispose();

    [Needs("chromium")]
    public void A_browser_that_cannot_see_the_temporary_folder_works_from_the_home_folder()
    {
        shell.Variables["TMPDIR"] = Directory.CreateDirectory(shell["unseen"]).FullName;
        shell.Variables["HOME"] = Directory.CreateDirectory(shell["home"]).FullName;
        shell.Variables["EPQ_CHROMIUM"] = Script("snap", $"case \"$*\" in */unseen/*) exit 0;; esac; {Real}");

        shell.Epq("export", "mine").Expect(0);
        shell.Epq("refresh", "mine").Expect(0);

        Assert.Equal(2, Directory.GetFiles(shell["out/export"], "*.pdf").Length);
        Assert.Single(NotebookFile.Read(shell["notebooks/mine.ipynb"]).Pictures);
        Assert.Empty(Directory.GetDirectories(shell["home"], "epq-*"));
    }

    [Needs("chromium")]
    public void The_next_browser_is_tried_and_the_cause_is_named_when_none_is_left()
    {
        var broken = Script("chromium", Broken);
        Script("chromium-browser", Real);
        shell.Epq("export", "mine").Expect(0);
        Assert.True(File.Exists(shell["out/export/mine.pdf"]));

        shell.Variables["EPQ_CHROMIUM"] = broken;
        shell.Epq("export", "mine").Expect(1, broken, "libnss3.so is missing", "EPQ_CHROMIUM");
        shell.Variables["EPQ_CHROMIUM"] = Script("blind", "exit 0");
        shell.Epq("refresh", "mine").Expect(1, "may not be allowed to use");
    }

    private string Script(string name, string commands)
    {
        var path = shell.Write($"bin/{name}", $"#!/bin/sh\n{commands}\n");
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return path;
    }
}

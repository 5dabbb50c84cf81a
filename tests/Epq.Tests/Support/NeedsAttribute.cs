namespace Epq.Tests;

/// <summary>
/// A test that skips, with the reason, where a program is missing. With EPQ_REQUIRE_TOOLS set, as in CI, it runs and
/// fails instead. The exception is conda, which .ci/run cannot install.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(params string[] programs)
    {
        var missing = programs
            .Where(program =>
                program switch
                {
                    "chromium" => BrowserPlaces.Installed() is [],
                    "jupyterlab" => Environment.GetEnvironmentVariable(JupyterLab.Variable) is null,
                    "conda" => Environment.GetEnvironmentVariable(CondaTests.Variable) is null,
                    "jupyter-notebook 6" => Tools.Find("jupyter-notebook") is null
                        || !NotebookVersion().StartsWith('6'),
                    _ => Tools.Find(program) is null,
                }
            )
            .ToArray();
        var isRequired =
            Environment.GetEnvironmentVariable("EPQ_REQUIRE_TOOLS") is not null && missing is not ["conda"];
        if (missing.Length > 0 && !isRequired)
        {
            Skip = $"This test needs {string.Join(" and ", missing)}. .ci/run provides what is missing.";
        }
    }

    private static string NotebookVersion()
    {
        using var shell = new Shell();
        return shell.Run("jupyter-notebook", "--version").Output;
    }
}

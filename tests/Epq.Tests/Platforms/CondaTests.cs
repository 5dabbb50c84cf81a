using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Epq.Tests;

/// <summary>The programs that environment.yml installs. .ci/run installs them.</summary>
[Trait(Suite.Trait, Suite.Platforms)]
public sealed partial class CondaTests : IDisposable
{
    public const string Variable = "EPQ_CONDA";

    private const string Plant = "var plant = Examples.Teng1;\nplant.Optimize().Best.LotSize";

    private readonly Shell shell = Shell.InProject();
    private readonly string programs = Path.Combine(Environment.GetEnvironmentVariable(Variable) ?? "", "bin");

    public CondaTests()
    {
        shell.Variables["PATH"] = programs + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");
        shell.Variables["JUPYTER_DATA_DIR"] = shell["jupyter data"];
        shell.Variables["JUPYTER_CONFIG_DIR"] = shell["jupyter config"];
        shell.Epq("jupyter").Expect(0);
    }

    private string Jupyter => Path.Combine(programs, "jupyter");

    public void Dispose() => shell.Dispose();

    [Needs("conda", "chromium")]
    public Task JupyterLab_starts_and_draws_a_chart() => AssertDraws("lab", "lab/tree", 18910);

    [Needs("conda", "chromium")]
    public Task Notebook_7_starts_and_draws_a_chart() => AssertDraws("notebook", "notebooks", 18920);

    [Needs("conda")]
    public void The_manuals_FSharp_cell_takes_a_plant_and_leaves_it_whole()
    {
        var manual = File.ReadAllText(Path.Combine(Shell.Root, "docs", "jupyter.md"));
        var cell = manual.Split("```fsharp\n")[1].Split("```")[0];
        string[] packages = ["Deedle", "Plotly.NET", "DynamicObj"];
        var references = string.Concat(packages.Select(name => $"#r \"../lib/bin/{name}.dll\"\n"));
        shell.WriteNotebook(
            "both",
            $"{Shell.Setup}\n{Plant}",
            cell,
            "plant.Optimize().Best.LotSize",
            $"#!fsharp\n{references}open Plotly.NET\nChart.Line([1.0; 2.0], [3.0; 4.0])",
            "#!fsharp\nDeedle.Series<int, float>([1; 2], [1234.5; 2.0])",
            "Plot.Sweep(plant.Sweep(\"capital\", new[] { 100.0, 200.0 }))"
        );
        var ran = shell.Run(Jupyter, "nbconvert", "--execute", "--to=notebook", "--inplace", "notebooks/both.ipynb");

        Assert.DoesNotContain("Traceback", ran.Expect(0).Errors);
        var cells = NotebookFile.Read(shell["notebooks/both.ipynb"]).Cells;
        var limited = (Examples.Teng1 with { Capital = 300 }).Optimize().Best.LotSize;
        string[] expected =
        [
            "9247.69",
            FormattableString.Invariant($"{limited:N2}"),
            "9247.69",
            "epq-chart",
            "1,234.5",
            "epq-chart",
        ];
        Assert.All(expected.Zip(cells), each => Assert.Contains(each.First, $"{each.Second.Json["outputs"]}"));
    }

    [GeneratedRegex(@"(http://127\.0\.0\.1:\d+/)\S*(\?token=\w+)")]
    private static partial Regex Address();

    private async Task AssertDraws(string program, string route, int port)
    {
        shell.WriteNotebook("one", Shell.Setup, "Plot.Bars(\"Lots\", \"Units\", \"\", new[] { (\"Lot\", 1.0) })");
        using var server = shell.Start(
            Jupyter,
            program,
            "--no-browser",
            "--allow-root",
            "--ip=127.0.0.1",
            $"--port={port}",
            "--expose-app-in-browser",
            "--LabApp.news_url=None",
            "--LabApp.extension_manager=readonly",
            "notebooks"
        );
        ConcurrentQueue<string> log = [];
        TaskCompletionSource<Match> address = new();
        server.ErrorDataReceived += (_, line) =>
        {
            log.Enqueue(line.Data ?? "");
            var found = Address().Match(line.Data ?? "");
            if (found.Success || line.Data is null)
            {
                address.TrySetResult(found);
            }
        };
        server.BeginErrorReadLine();
        server.BeginOutputReadLine();
        try
        {
            var found = await address.Task;
            Assert.True(found.Success, string.Join('\n', log));
            await using var browser = await Browser.Open();
            browser.Page.SetDefaultTimeout(120_000);
            await browser.Page.GotoAsync($"{found.Groups[1]}{route}/one.ipynb{found.Groups[2]}");
            await browser.Page.WaitForFunctionAsync(
                "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
            );
            await browser.Page.EvaluateAsync("void jupyterapp.commands.execute('notebook:run-all-cells')");
            await browser.ChartsDrawn(1);
            Assert.DoesNotContain(log, line => line.Contains("Traceback", StringComparison.Ordinal));
        }
        finally
        {
            server.Kill(entireProcessTree: true);
        }
    }
}

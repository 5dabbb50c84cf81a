using System.Globalization;
using System.Reflection;

namespace Epq.Tests;

/// <summary>
/// A page runs, and marks as stale, only what a cell needs. This runs every page on the site's own runner, with a new
/// set of variables for each cell, so that a need which the analysis has missed cannot be met by chance.
/// </summary>
[Trait(Suite.Trait, Suite.Changes)]
public class NeededCellsTests
{
    private static readonly string[] Libraries =
    [
        .. "System.Private.CoreLib System.Runtime System.Linq System.Collections System.Console netstandard".Split(' '),
        .. "System.Runtime.Numerics Microsoft.DotNet.Interactive Microsoft.Data.Analysis MathNet.Numerics".Split(' '),
        .. "Microsoft.ML.DataView FSharp.Core Deedle Plotly.NET Plotly.NET.CSharp DynamicObj".Split(' '),
        .. "Microsoft.DotNet.Interactive.Formatting Epq Epq.Data Epq.Replication Epq.Display".Split(' '),
    ];

    static NeededCellsTests()
    {
        // This connects display() to the running cell. The other tests keep their culture.
        var culture = CultureInfo.DefaultThreadCurrentCulture;
        var kernel = Assembly.Load("Microsoft.DotNet.Interactive").GetType("Microsoft.DotNet.Interactive.Kernel")!;
        System.Runtime.CompilerServices.RuntimeHelpers.RunClassConstructor(kernel.TypeHandle);
        Display.Notebook.Start();
        CultureInfo.DefaultThreadCurrentCulture = culture;
    }

    [Theory]
    [MemberData(nameof(ChangedFormTests.Names), MemberType = typeof(ChangedFormTests))]
    public async Task Each_cell_shows_the_same_when_only_the_cells_that_it_needs_have_run(string name)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        using var shell = Shell.InProject();
        var cells = BuiltSite.Notebooks.Single(notebook => notebook.Name == name).Runnable;
        string[] sources = [.. cells.Select(cell => WithoutWorkingFolder(cell.Source, shell.Folder))];
        var top = new CompiledCell(new Compiler(new References(Libraries)));
        async Task<Dictionary<int, string>> Run(params int[] targets)
        {
            var reader = new Watcher();
            await new PageRunner(new ScriptSession(top), reader).Run(sources, targets, mayFail: []);
            return reader.Shown;
        }

        var fromTheTop = await Run([.. Enumerable.Range(0, sources.Length)]);
        foreach (var (place, cell) in cells.Index())
        {
            Assert.True(fromTheTop[place] == (await Run(place))[place], $"{name}, cell {cell.Number}");
        }
    }

    private static string WithoutWorkingFolder(string source, string project)
    {
        var references = Libraries.Where(name => name.StartsWith("Epq", StringComparison.Ordinal));
        return source
            .Replace(
                "#load \"setup.csx\"",
                string.Join('\n', references.Select(name => $"#r \"{name}\"")),
                StringComparison.Ordinal
            )
            .Replace("\"../", $"\"{project.Replace('\\', '/')}/", StringComparison.Ordinal);
    }

    private sealed class Watcher : IReader
    {
        public Dictionary<int, string> Shown { get; } = [];

        public Task<bool> IsStillWaiting() => Task.FromResult(true);

        public void Started(int cell, bool mayWrite) => Shown.Remove(cell);

        public void Progress(int cell, string line) => Shown[cell] = line;

        public void Blocked(int cell, int failed) => Assert.Fail($"Code cell {cell} waits for {failed}.");

        // The console is shared with the tests that run beside this one.
        public void Finished(int cell, List<Output> outputs, Exception? error)
        {
            Assert.True(error is null, $"Code cell {cell}: {error?.Message}");
            Shown[cell] = OutputHtml.All([.. outputs.Where(output => output is not StreamOutput)]);
        }
    }
}

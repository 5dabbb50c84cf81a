using System.Runtime.CompilerServices;
using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Loader;
using System.Runtime.Versioning;

namespace Epq.Browser;

/// <summary>What worker.js calls, and how the cells' results go back to it.</summary>
[SupportedOSPlatform("browser")]
internal sealed partial class Worker : IReader
{
    /// <summary>The project's folder in the runtime's file system, which is only memory.</summary>
    private const string Root = "/project";

    private static Completions? completions;
    private static ScriptSession? session;
    private static PageRunner? runner;
    private Dictionary<string, DateTime>? filesBefore;

    public Task<bool> IsStillWaiting() => IsCurrent();

    public void Started(int cell, bool mayWrite)
    {
        Report("started", cell, "", []);
        filesBefore = mayWrite ? Files() : null;
    }

    public void Progress(int cell, string line) => Report("progress", cell, line, []);

    public void Blocked(int cell, int failed) => Report("blocked", cell, "", [failed]);

    public void Finished(int cell, List<Output> outputs, Exception? error)
    {
        var lines = (error as CompileException)?.Lines ?? [];
        Report(error is null ? "finished" : "failed", cell, OutputHtml.All(outputs), lines);
        if (error is null && Display.TableCell.AsNumber(session!.ValueOf("answer")) is { } answer)
        {
            Report("answered", cell, Data.NumberText.Exact(answer), []);
        }

        foreach (var (path, _) in filesBefore is null ? [] : Files().Except(filesBefore))
        {
            Offer(cell, Path.GetFileName(path), File.ReadAllBytes(path));
        }
    }

    private static Dictionary<string, DateTime> Files() =>
        new DirectoryInfo(Root)
            .EnumerateFiles("*", SearchOption.AllDirectories)
            .ToDictionary(file => file.FullName, file => file.LastWriteTimeUtc);

    [JSExport]
    private static void Start(string[] assemblies, string folder)
    {
        Environment.CurrentDirectory = Directory.CreateDirectory(Path.Combine(Root, folder)).FullName;
        // This is what connects display() to the running cell.
        RuntimeHelpers.RunClassConstructor(typeof(Microsoft.DotNet.Interactive.Kernel).TypeHandle);
        Data.Headings.Normalize = Normalize;
        AssemblyLoadContext.Default.Resolving += (_, wanted) =>
        {
            Miss(wanted.Name ?? "");
            return null;
        };

        var compiler = new Compiler(new References(assemblies));
        var top = new CompiledCell(compiler);
        session = new ScriptSession(top);
        runner = new PageRunner(session, new Worker());
        completions = new Completions(compiler, top);
    }

    [JSExport]
    private static Task Run(string[] sources, int[] targets, int[] mayFail) => runner!.Run(sources, targets, mayFail);

    [JSExport]
    private static Task Prepare(string[] sources, int cell, int[] mayFail) => runner!.Prepare(sources, cell, mayFail);

    /// <summary>Each member's name, signature, summary and keys, with a tab between them.</summary>
    [JSExport]
    private static string[] Complete(string[] above, string before, string after) =>
        [
            .. completions!
                .At(above, before, after)
                .Select(each =>
                    string.Join('\t', [each.Name, each.Signature, each.Summary.Replace('\t', ' '), .. each.Ids])
                ),
        ];

    [JSExport]
    private static string[] Needs(string[] sources) => Dependencies.Lists(sources);

    [JSExport]
    private static string Fields(string source, int cell) => ParameterForm.Fields(source, cell);

    /// <summary>The code with the value in it, the value as it was read, and the problem if there is one.</summary>
    [JSExport]
    private static string[] Assign(string source, string name, string typed)
    {
        try
        {
            var code = new ParameterCode(source);
            var variable = code.Variables.Find(each => each.Name == name);
            var value = variable is null ? typed : TypedNumbers.Plain(variable, typed);
            return [code.With(name, value), value, ""];
        }
        catch (ArgumentException refusal)
        {
            return [source, typed, refusal.Message];
        }
    }

    [JSImport("isCurrent", "page")]
    private static partial Task<bool> IsCurrent();

    [JSImport("normalize", "page")]
    private static partial string Normalize(string text);

    /// <summary>Tells the page of an assembly that is wanted and not loaded.</summary>
    [JSImport("miss", "page")]
    private static partial void Miss(string assembly);

    [JSImport("report", "page")]
    private static partial void Report(string kind, int cell, string text, int[] numbers);

    [JSImport("offer", "page")]
    private static partial void Offer(int cell, string name, byte[] bytes);
}

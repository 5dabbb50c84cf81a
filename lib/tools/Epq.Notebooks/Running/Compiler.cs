using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Epq.Notebooks;

/// <summary>A cell that has been compiled after those that ran before it.</summary>
/// <param name="Compilation">What the next cell is compiled after.</param>
/// <param name="Script">The class that holds its variables; null if it has only using lines.</param>
internal sealed record Submission(CSharpCompilation Compilation, Type? Script)
{
    /// <summary>Runs the cell. It finds the earlier cells' variables in the array, and leaves its own there.</summary>
    public Task<object?> Run(object?[] states) =>
        Script?.GetMethod("<Factory>", BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            is { } factory
            ? factory.CreateDelegate<Func<object?[], Task<object?>>>()(states)
            : Task.FromResult<object?>(null);
}

/// <summary>A cell does not compile.</summary>
internal sealed class CompileException(IReadOnlyList<Diagnostic> errors, Compilation compilation)
    : Exception(string.Join('\n', errors.Select(error => Describe(error, compilation))))
{
    /// <summary>The cell's lines that are at fault, from 1.</summary>
    public int[] Lines { get; } = [.. errors.Select(LineOf).OfType<int>().Distinct()];

    private static int? LineOf(Diagnostic error) =>
        error.Location.GetLineSpan() is { Path: "" } span ? span.StartLinePosition.Line + 1 : null;

    private static string Describe(Diagnostic error, Compilation compilation)
    {
        var message = FirstTries.Advice(error)
            ?? Misspellings.Question(error, compilation)
            ?? error.GetMessage(System.Globalization.CultureInfo.InvariantCulture);
        return LineOf(error) is { } line ? $"Line {line}: error {error.Id}: {message}" : error.ToString();
    }
}

/// <summary>Compiles cells as Jupyter's kernel does, but on the browser's one thread.</summary>
internal sealed class Compiler(References references)
{
    private static readonly string[] Imports =
    [
        "System",
        "System.Text",
        "System.Collections",
        "System.Collections.Generic",
        "System.Threading.Tasks",
        "System.Linq",
        "Microsoft.DotNet.Interactive.Kernel",
    ];

    // No two assemblies of a process may have the same name.
    private static int count;

    /// <exception cref="CompileException">The code has errors.</exception>
    public Submission Compile(string code, Submission? previous) => Emit(Read(code, previous));

    /// <summary>The code as the compiler understands it, errors and all.</summary>
    public CSharpCompilation Read(string code, Submission? previous)
    {
        var number = Interlocked.Increment(ref count);
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            scriptClassName: $"Submission#{number}",
            usings: previous is null ? Imports : [],
            concurrentBuild: false,
            sourceReferenceResolver: new ScriptFiles(),
            metadataReferenceResolver: references,
            assemblyIdentityComparer: DesktopAssemblyIdentityComparer.Default
        );
        return CSharpCompilation.CreateScriptCompilation(
            $"cell{number}",
            CSharpSyntaxTree.ParseText(code, CellScript.Syntax),
            previous is null ? references.Initial : [],
            options,
            previous?.Compilation,
            typeof(object)
        );
    }

    private static Submission Emit(CSharpCompilation compilation)
    {
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        var errors = result.Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error).ToList();
        if (errors.Count > 0)
        {
            throw new CompileException(errors, compilation);
        }

        image.Position = 0;
        var assembly = image.Length > 0 ? AssemblyLoadContext.Default.LoadFromStream(image) : null;
        return new Submission(compilation, assembly?.GetType(compilation.Options.ScriptClassName!));
    }
}

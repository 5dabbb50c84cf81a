using System.Collections.Immutable;
using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Epq.Notebooks;

/// <summary>The assemblies that cells are compiled against, and what a #r line finds.</summary>
/// <param name="names">Every assembly that the engine has.</param>
internal sealed partial class References(string[] names) : MetadataReferenceResolver
{
    private readonly Dictionary<string, PortableExecutableReference> made = [];

    /// <summary>
    /// All but our own, which setup.csx names. One that came later would give their types a second identity.
    /// </summary>
    public IEnumerable<MetadataReference> Initial => names.Where(name => !Unoffered().IsMatch(name)).Select(Named);

    /// <summary>
    /// A #r line names one of the engine's assemblies, wherever it looks for it, or a file of the page's.
    /// </summary>
    public override ImmutableArray<PortableExecutableReference> ResolveReference(
        string reference,
        string? baseFilePath,
        MetadataReferenceProperties properties
    )
    {
        var name = Path.GetFileName(reference).Replace(".dll", "", StringComparison.OrdinalIgnoreCase);
        var path = ScriptFiles.FullPath(reference, baseFilePath);
        if (names.Contains(name) || made.ContainsKey(name))
        {
            return [Named(name)];
        }

        if (!File.Exists(path))
        {
            return [];
        }

        var image = File.ReadAllBytes(path);
        AssemblyLoadContext.Default.LoadFromStream(new MemoryStream(image));
        return [made[name] = MetadataReference.CreateFromImage(image)];
    }

    public override bool Equals(object? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => names.Length;

    /// <summary>Every reference slows the first compilation, and these serve only the library's own needs.</summary>
    [GeneratedRegex(
        "^(Epq|Microsoft.CodeAnalysis|DocumentFormat|ClosedXML|SixLabors|RBush|Excel|SpreadCheetah|Markdig|Fable"
            + "|mscorlib|System$|System.(Reactive|Net|Security|Drawing|Web|Xml$|Core|Data$|IO.Packaging)"
            + "|System.(Reflection.Emit|Reflection.Metadata|Runtime.Interop))"
    )]
    private static partial Regex Unoffered();

    private static unsafe PortableExecutableReference InPlace(Assembly assembly) =>
        assembly.TryGetRawMetadata(out var metadata, out var length)
            ? AssemblyMetadata.Create(ModuleMetadata.CreateFromMetadata((nint)metadata, length)).GetReference()
            : throw new InvalidOperationException($"The metadata of {assembly.FullName} cannot be read.");

    private PortableExecutableReference Named(string name) =>
        made.TryGetValue(name, out var known) ? known : made[name] = InPlace(Assembly.Load(name));
}

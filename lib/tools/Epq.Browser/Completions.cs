using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Epq.Browser;

/// <summary>A member that may follow a dot.</summary>
/// <param name="Name">What is typed.</param>
/// <param name="Signature">Its type, and a method's parameters.</param>
/// <param name="Summary">What a cell's own comment says of it.</param>
/// <param name="Ids">Its key in the library's documentation, and the keys of what it overrides.</param>
internal sealed record Completion(string Name, string Signature, string Summary, string[] Ids);

/// <summary>Lists what may follow a dot. The cells that it depends on are compiled, but none is run.</summary>
internal sealed class Completions(Compiler compiler, CompiledCell top)
{
    private const string Cursor = "WhatFollowsTheDot";

    /// <summary>What every object or record has, and a newcomer does not want.</summary>
    private static readonly string[] Plumbing =
    [
        .. "Equals ReferenceEquals GetHashCode GetType GetTypeCode Deconstruct MemberwiseClone".Split(' '),
        .. "EqualityContract PrintMembers".Split(' '),
    ];

    /// <param name="above">The code of the cells above.</param>
    /// <param name="before">The cell's code up to and with the dot.</param>
    /// <param name="after">Its code after the name that is being typed.</param>
    public List<Completion> At(string[] above, string before, string after)
    {
        // As a call, the name cannot be taken for the type of a declaration on the next line.
        var call = after.StartsWith('(') ? "" : "()";
        string[] cells =
        [
            .. above.Append(before + Cursor + call + after).Select(each => CellScript.Of(each).WithoutPackages),
        ];
        var needed = new Dependencies([.. cells.Select(CellNames.Of)]).Of(above.Length);
        var previous = needed.Aggregate(top, (last, cell) => last.ThenIfSound(cells[cell]));

        var compilation = compiler.Read(cells[^1], previous.Submission);
        var tree = compilation.SyntaxTrees[^1];
        var name = tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>().FirstOrDefault(IsCursor);
        var symbols = name is null ? [] : Members.InPlaceOf(name, compilation.GetSemanticModel(tree));
        return
        [
            .. symbols
                .Where(symbol => !Plumbing.Contains(symbol.Name) && !IsForeignExtension(symbol))
                .GroupBy(symbol => symbol.Name)
                .Select(overloads => overloads.MinBy(Complexity)!)
                .OrderBy(symbol => symbol is IMethodSymbol)
                .ThenBy(symbol => symbol.Name, StringComparer.OrdinalIgnoreCase)
                .Select(Describe),
        ];
    }

    private static bool IsCursor(SimpleNameSyntax name) =>
        name.Identifier.ValueText == Cursor && Members.OwnerOf(name) is not null;

    /// <summary>A package's extension of every object, such as the kernel's Display.</summary>
    private static bool IsForeignExtension(ISymbol symbol) =>
        symbol is IMethodSymbol { ReducedFrom.Parameters: [var receiver, ..] }
        && receiver.Type is ITypeParameterSymbol or { SpecialType: SpecialType.System_Object }
        && !symbol.Locations[0].IsInSource;

    /// <summary>Of several overloads, the one to show has few parameters, and those are doubles.</summary>
    private static int Complexity(ISymbol symbol) =>
        (symbol as IMethodSymbol)?.Parameters.Sum(each => each.Type.SpecialType == SpecialType.System_Double ? 2 : 3)
        ?? 0;

    private static Completion Describe(ISymbol symbol)
    {
        var declared = ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition;
        var ids = Lineage(declared).Select(each => each.GetDocumentationCommentId()).OfType<string>();
        return new Completion(symbol.Name, SignatureOf(symbol), OwnSummary(declared), [.. ids]);
    }

    private static string SignatureOf(ISymbol symbol)
    {
        static string Brief(ISymbol part) => part.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
        return symbol switch
        {
            IMethodSymbol method =>
                $"({string.Join(", ", method.Parameters.Select(Brief))}) → {Brief(method.ReturnType)}",
            IPropertySymbol property => Brief(property.Type),
            IFieldSymbol variable => Brief(variable.Type),
            _ => "",
        };
    }

    private static IEnumerable<ISymbol> Lineage(ISymbol symbol)
    {
        ISymbol? overridden = symbol switch
        {
            IMethodSymbol method => method.OverriddenMethod,
            IPropertySymbol property => property.OverriddenProperty,
            _ => null,
        };
        return overridden is null ? [symbol] : [symbol, .. Lineage(overridden.OriginalDefinition)];
    }

    private static string OwnSummary(ISymbol symbol) =>
        symbol.GetDocumentationCommentXml() is { } xml && xml.StartsWith("<member", StringComparison.Ordinal)
            ? XElement.Parse(xml).Element("summary")?.Value.Trim() ?? ""
            : "";
}

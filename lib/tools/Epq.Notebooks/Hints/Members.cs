using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Epq.Notebooks;

/// <summary>What could stand where a name stands.</summary>
internal static class Members
{
    /// <summary>The members of what is before its dot or its initializer, and otherwise all that is in scope.</summary>
    public static IEnumerable<ISymbol> InPlaceOf(SimpleNameSyntax name, SemanticModel model)
    {
        var symbols = OwnerOf(name) is { } owner
            ? Of(owner, model, name.SpanStart)
            : model.LookupSymbols(name.SpanStart);
        return symbols.Where(symbol => symbol.CanBeReferencedByName);
    }

    public static ExpressionSyntax? OwnerOf(SimpleNameSyntax name) =>
        name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access.Expression,
            QualifiedNameSyntax qualified when qualified.Right == name => qualified.Left,
            MemberBindingExpressionSyntax binding => binding
                .Ancestors()
                .OfType<ConditionalAccessExpressionSyntax>()
                .First(access => access.OperatorToken.Span.End <= binding.SpanStart)
                .Expression,
            AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax list } item when item.Left == name =>
                list.Parent as ExpressionSyntax,
            _ => null,
        };

    private static IEnumerable<ISymbol> Of(ExpressionSyntax owner, SemanticModel model, int position)
    {
        if (model.GetSymbolInfo(owner).Symbol is INamespaceOrTypeSymbol container and not IErrorTypeSymbol)
        {
            return model.LookupStaticMembers(position, container);
        }

        if (model.GetTypeInfo(owner).Type is not { TypeKind: not TypeKind.Error } type)
        {
            return [];
        }

        return model
            .LookupSymbols(position, type, includeReducedExtensionMethods: true)
            .Where(symbol => !symbol.IsStatic && symbol is not ITypeSymbol);
    }
}

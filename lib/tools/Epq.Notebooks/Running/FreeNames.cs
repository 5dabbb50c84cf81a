using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Epq.Notebooks;

/// <summary>
/// The names that a piece of code takes from outside itself. A name after a dot keeps its dot, since only an extension
/// method can supply it.
/// </summary>
internal static class FreeNames
{
    public static IEnumerable<string> In(SyntaxNode code)
    {
        foreach (var name in code.DescendantNodes().OfType<SimpleNameSyntax>())
        {
            var text = name.Identifier.ValueText;
            if (IsAfterDot(name))
            {
                yield return $".{text}";
            }
            else if (!IsLabel(name) && !IsLocal(name))
            {
                yield return text;
            }
        }
    }

    /// <summary>The variables that the blocks and loops around a node declare with a type or with var.</summary>
    public static IEnumerable<string> LocalsAround(SyntaxNode node)
    {
        var inBlocks = node.Ancestors()
            .OfType<BlockSyntax>()
            .SelectMany(block => block.Statements.OfType<LocalDeclarationStatementSyntax>());
        var inLoops = node.Ancestors().OfType<ForStatementSyntax>().Select(loop => loop.Declaration);
        var declarations = inBlocks.Select(local => local.Declaration).Concat(inLoops);
        return declarations
            .SelectMany(each => each?.Variables ?? default)
            .Select(variable => variable.Identifier.ValueText);
    }

    private static bool IsAfterDot(SimpleNameSyntax name) =>
        name.Parent is MemberBindingExpressionSyntax
        || (name.Parent is MemberAccessExpressionSyntax access && access.Name == name);

    /// <summary>The name of an argument, or of a property in an initializer.</summary>
    private static bool IsLabel(SimpleNameSyntax name) =>
        name.Parent is NameColonSyntax or NameEqualsSyntax
        || (
            name.Parent is AssignmentExpressionSyntax assignment
            && assignment.Left == name
            && assignment.Parent?.Kind()
                is SyntaxKind.ObjectInitializerExpression
                    or SyntaxKind.WithInitializerExpression
        );

    private static bool IsLocal(SimpleNameSyntax name)
    {
        var text = name.Identifier.ValueText;
        var isType = SyntaxFacts.IsInTypeOnlyContext(name);
        return !isType && (LocalsAround(name).Contains(text) || name.Ancestors().Any(inner => IsBoundIn(inner, text)));
    }

    /// <summary>Whether a node is the body of a function or a loop that has a variable of this name.</summary>
    private static bool IsBoundIn(SyntaxNode body, string name) =>
        body switch
        {
            SimpleLambdaExpressionSyntax lambda => lambda.Parameter.Identifier.ValueText == name,
            ParenthesizedLambdaExpressionSyntax lambda => Has(lambda.ParameterList, name),
            LocalFunctionStatementSyntax function => Has(function.ParameterList, name),
            BaseMethodDeclarationSyntax method => Has(method.ParameterList, name),
            StatementSyntax { Parent: ForEachStatementSyntax loop } => loop.Identifier.ValueText == name,
            _ => false,
        };

    private static bool Has(ParameterListSyntax list, string name) =>
        list.Parameters.Any(parameter => parameter.Identifier.ValueText == name);
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Epq.Notebooks;

/// <summary>
/// The changes that stay within a cell, such as a loop that fills the cell's own table. No later cell needs them unless
/// it names that table.
/// </summary>
internal static class OwnWork
{
    /// <summary>A function's changes are not the cell's, since it may be called from any other.</summary>
    public static bool Is(SyntaxNode change) =>
        change.Ancestors().Any(outer => outer is GlobalStatementSyntax)
        && !change.Ancestors().Any(outer => outer is AnonymousFunctionExpressionSyntax)
        && StaysInside(change);

    private static bool StaysInside(SyntaxNode change) =>
        change switch
        {
            ExpressionStatementSyntax line => StaysInside(line.Expression),
            InvocationExpressionSyntax call => StaysInside(call.Expression),
            MemberAccessExpressionSyntax { Name.Identifier.Text: "Add" } call => IsNew(call.Expression),
            AssignmentExpressionSyntax { Left: ElementAccessExpressionSyntax item } => IsNew(item.Expression),
            AssignmentExpressionSyntax assignment => Declaration(assignment.Left) is not null,
            PostfixUnaryExpressionSyntax step => Declaration(step.Operand) is not null,
            _ => false,
        };

    /// <summary>Whether a variable holds what the cell made, and so is no other name for an earlier object.</summary>
    private static bool IsNew(ExpressionSyntax variable)
    {
        var value = Declaration(variable)?.Initializer?.Value;
        var isMade =
            value is BaseObjectCreationExpressionSyntax or ArrayCreationExpressionSyntax or CollectionExpressionSyntax
            || (value as InvocationExpressionSyntax)?.Expression.ToString() == "Show.Columns";
        var assignments = variable.SyntaxTree.GetRoot().DescendantNodes().OfType<AssignmentExpressionSyntax>();
        return isMade && !assignments.Any(assignment => assignment.Left.ToString() == variable.ToString());
    }

    /// <summary>Where the cell, or a block around a name, declares it.</summary>
    private static VariableDeclaratorSyntax? Declaration(ExpressionSyntax variable) =>
        variable
            .Ancestors()
            .SelectMany(scope => scope.ChildNodes())
            .Select(node =>
                node as VariableDeclarationSyntax
                ?? (node as FieldDeclarationSyntax)?.Declaration
                ?? (node as LocalDeclarationStatementSyntax)?.Declaration
            )
            .SelectMany(declaration => declaration?.Variables ?? default)
            .FirstOrDefault(declared => declared.Identifier.ValueText == variable.ToString());
}

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Epq.Notebooks;

/// <summary>
/// A stack overflow ends the whole process, and cannot be caught. So each function of a cell that can call itself is
/// made to check the stack first, and endless recursion becomes an error of that cell. No line changes its number.
/// </summary>
internal static class RecursionGuard
{
    private const string Helpers = "global::System.Runtime.CompilerServices.RuntimeHelpers";
    private const string Check = $"{Helpers}.EnsureSufficientExecutionStack();";
    private const string Error = "global::System.InsufficientExecutionStackException";

    public static string Apply(string code)
    {
        var root = SyntaxFactory.ParseCompilationUnit(code, options: CellScript.Syntax);
        var functions = root.DescendantNodes().Select(Function.At).OfType<Function>().ToList();
        var recursive = root.ContainsDiagnostics ? [] : functions.Where(function => CallsItself(function, functions));
        foreach (var (start, length, text) in recursive.SelectMany(Changes).OrderByDescending(change => change.Start))
        {
            code = code[..start] + text + code[(start + length)..];
        }

        return code;
    }

    /// <summary>A sentence in place of the runtime's message, if the error is the guard's.</summary>
    public static string Explain(string trouble) =>
        trouble.Contains(nameof(InsufficientExecutionStackException), StringComparison.Ordinal)
            ? "Endless recursion: a function kept calling itself. Give it a case that ends."
            : trouble;

    private static bool CallsItself(Function function, List<Function> all)
    {
        HashSet<string> reached = [.. function.Names];
        var before = 0;
        while (before != reached.Count)
        {
            before = reached.Count;
            reached.UnionWith([.. all.Where(other => reached.Contains(other.Name)).SelectMany(other => other.Names)]);
        }

        return reached.Contains(function.Name);
    }

    private static (int Start, int Length, string Text)[] Changes(Function function) =>
        function.Body switch
        {
            BlockSyntax block => [(block.OpenBraceToken.Span.End, 0, Check)],
            ArrowExpressionClauseSyntax { Expression: ThrowExpressionSyntax or RefExpressionSyntax } => [],
            ArrowExpressionClauseSyntax arrow when function.GivesNothing =>
            [
                (arrow.ArrowToken.SpanStart, arrow.ArrowToken.Span.Length, "{" + Check),
                (arrow.Parent!.Span.End, 0, "}"),
            ],
            ArrowExpressionClauseSyntax arrow => GuardedValue(arrow.Expression),
            ExpressionSyntax value => GuardedValue(value),
            _ => [],
        };

    private static (int, int, string)[] GuardedValue(ExpressionSyntax value) =>
        [
            (value.SpanStart, 0, $"!{Helpers}.TryEnsureSufficientExecutionStack() ? throw new {Error}() : ("),
            (value.Span.End, 0, ")"),
        ];

    private sealed record Function(string Name, SyntaxNode Body, bool GivesNothing)
    {
        public IEnumerable<string> Names =>
            Body.DescendantNodes().OfType<SimpleNameSyntax>().Select(name => name.Identifier.Text);

        public static Function? At(SyntaxNode node) =>
            node switch
            {
                MethodDeclarationSyntax method => Of(
                    method.Identifier,
                    method.Body ?? (SyntaxNode?)method.ExpressionBody,
                    method.ReturnType
                ),
                LocalFunctionStatementSyntax local => Of(
                    local.Identifier,
                    local.Body ?? (SyntaxNode?)local.ExpressionBody,
                    local.ReturnType
                ),
                PropertyDeclarationSyntax property => Of(property.Identifier, property.ExpressionBody, property.Type),
                AccessorDeclarationSyntax
                {
                    Keyword.Text: "get",
                    Parent.Parent: PropertyDeclarationSyntax property
                } getter => Of(property.Identifier, getter.Body ?? (SyntaxNode?)getter.ExpressionBody, property.Type),
                AssignmentExpressionSyntax
                {
                    Left: IdentifierNameSyntax name,
                    Right: LambdaExpressionSyntax { Block: { } block }
                } => new(name.Identifier.Text, block, GivesNothing: false),

                // A lambda that is one call may give nothing, and then cannot be an arm of a condition.
                AssignmentExpressionSyntax
                {
                    Left: IdentifierNameSyntax name,
                    Right: LambdaExpressionSyntax
                    {
                        ExpressionBody: BinaryExpressionSyntax or ConditionalExpressionSyntax
                    } lambda
                } => new(name.Identifier.Text, lambda.Body, GivesNothing: false),
                _ => null,
            };

        private static Function? Of(SyntaxToken name, SyntaxNode? body, TypeSyntax type) =>
            body is null
            || (body is ArrowExpressionClauseSyntax && type.ToString().EndsWith("Task", StringComparison.Ordinal))
                ? null
                : new(name.Text, body, GivesNothing: type.ToString() == "void");
    }
}

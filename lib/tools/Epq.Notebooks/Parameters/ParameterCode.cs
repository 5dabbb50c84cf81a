using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Epq.Notebooks;

/// <summary>The code of a cell, as variables that can be given other values.</summary>
internal sealed class ParameterCode(string source)
{
    private readonly CompilationUnitSyntax root = SyntaxFactory.ParseCompilationUnit(
        source,
        options: CellScript.Syntax
    );

    public List<Variable> Variables =>
        field ??= [.. root.Members.OfType<FieldDeclarationSyntax>().SelectMany(VariablesOf)];

    /// <summary>
    /// If the cell does nothing but give plain values to variables, their types and names; otherwise null. Two cells of
    /// one shape can share their compiled code.
    /// </summary>
    public string? Shape
    {
        get
        {
            var fields = root
                .Members.OfType<FieldDeclarationSyntax>()
                .Where(each => each.Modifiers.Count == 0)
                .ToList();
            var hasMore = root.ContainsDiagnostics || root.ContainsDirectives || root.Usings.Count > 0;
            var isPlain =
                fields.Count == root.Members.Count
                && fields.Sum(each => each.Declaration.Variables.Count) == Variables.Count
                && Variables.TrueForAll(variable => variable.TryRead(out _));
            return isPlain && !hasMore ? string.Join(", ", Variables.Select(each => $"{each.Type} {each.Name}")) : null;
        }
    }

    public static ArgumentException NoSuch(string name, IEnumerable<Variable> variables)
    {
        var known = string.Join(", ", variables.Select(each => $"{each.Name} ({each.Type})"));
        return new ArgumentException($"There is no parameter '{name}'. The parameters are: {known}.");
    }

    /// <summary>The one variable of that name, if any. A column name such as setup_cost finds setupCost too.</summary>
    public Variable? Find(string name)
    {
        static string Loose(string text) => text.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant();
        var exact = Variables.FindAll(variable => variable.Name == name);
        var found = exact.Count > 0 ? exact : Variables.FindAll(variable => Loose(variable.Name) == Loose(name));
        return found is [var only] ? only : null;
    }

    /// <summary>The code with the value of one variable replaced.</summary>
    /// <exception cref="ArgumentException">There is no such variable, or the value is not of its type.</exception>
    public string With(string name, string value)
    {
        var only = Find(name) ?? throw NoSuch(name, Variables);
        var literal = Literals.Of(only.Type, value)
            ?? throw new ArgumentException($"{name} is '{value}'; it must be {Literals.Describe(only.Type)}.");
        return source[..only.Value.Span.Start] + literal + source[only.Value.Span.End..];
    }

    private static IEnumerable<Variable> VariablesOf(FieldDeclarationSyntax declared)
    {
        var heading = Comments(declared.GetLeadingTrivia());
        foreach (var variable in declared.Declaration.Variables)
        {
            if (variable.Initializer?.Value is { } value && TypeOf(declared.Declaration.Type, value) is { } type)
            {
                yield return new Variable(variable.Identifier.ValueText, type, value, CommentAfter(value), heading);
                heading = "";
            }
        }
    }

    private static string CommentAfter(ExpressionSyntax value)
    {
        var token = value.GetLastToken();
        while (!token.TrailingTrivia.Any(SyntaxKind.EndOfLineTrivia) && token.GetNextToken() is { RawKind: > 0 } next)
        {
            token = next;
        }

        return Comments(token.TrailingTrivia);
    }

    private static string Comments(SyntaxTriviaList trivia)
    {
        var comments = trivia.Where(each => each.IsKind(SyntaxKind.SingleLineCommentTrivia));
        return string.Join(' ', comments.Select(comment => comment.ToString()[2..].Trim()));
    }

    /// <summary>
    /// The declared type, or for <c>var</c> the type of its literal; null if no value can be given for it.
    /// </summary>
    private static string? TypeOf(TypeSyntax declared, ExpressionSyntax value)
    {
        var type = declared.IsVar ? TypeOfLiteral(value) : declared.ToString();
        return Literals.Describe(type) is null ? null : type;
    }

    private static string TypeOfLiteral(ExpressionSyntax value)
    {
        var unsigned = value is PrefixUnaryExpressionSyntax signed ? signed.Operand : value;
        return (unsigned as LiteralExpressionSyntax)?.Token.Value switch
        {
            double => "double",
            float => "float",
            decimal => "decimal",
            int => "int",
            long => "long",
            bool => "bool",
            string => "string",
            _ => "",
        };
    }
}

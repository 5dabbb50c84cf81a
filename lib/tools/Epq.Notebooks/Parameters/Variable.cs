using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Epq.Notebooks;

/// <summary>A variable of the parameters cell.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Type">Its type as C# writes it.</param>
/// <param name="Value">The code that gives its value.</param>
/// <param name="Comment">The comment at the end of its line.</param>
/// <param name="Heading">The comment on the lines above it.</param>
internal sealed record Variable(string Name, string Type, ExpressionSyntax Value, string Comment, string Heading)
{
    private static readonly string[] PathEndings = ["file", "path", "folder"];

    public Caption Caption => Caption.Of(Name, Comment);

    /// <summary>The value as a reader would type it.</summary>
    public string Text => TextOf(Value);

    public static bool NamesPath(string name) =>
        PathEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>Reads the value without compiling it, if it is a plain literal of the variable's type.</summary>
    public bool TryRead(out object? value) => TryRead(Value, Type, out value);

    private static string TextOf(ExpressionSyntax code) =>
        code switch
        {
            LiteralExpressionSyntax { Token.Value: null } => "",
            LiteralExpressionSyntax literal => literal.Token.ValueText,
            CollectionExpressionSyntax list when Items(list) is { } items => string.Join(", ", items.Select(ItemOf)),
            _ => code.ToString(),
        };

    private static string ItemOf(ExpressionSyntax code) =>
        TextOf(code) is var text && text.Contains(',', StringComparison.Ordinal) ? $"\"{text}\"" : text;

    private static ExpressionSyntax[]? Items(CollectionExpressionSyntax list) =>
        list.Elements.All(element => element is ExpressionElementSyntax)
            ? [.. list.Elements.Select(element => ((ExpressionElementSyntax)element).Expression)]
            : null;

    private static bool TryRead(ExpressionSyntax code, string type, out object? value)
    {
        var isNegated = code.RawKind == (int)SyntaxKind.UnaryMinusExpression;
        var unsigned = isNegated ? ((PrefixUnaryExpressionSyntax)code).Operand : code;
        var (literal, sign) = ((unsigned as LiteralExpressionSyntax)?.Token.Value, isNegated ? -1 : 1);
        value = (type.TrimEnd('?'), literal) switch
        {
            ("double", double number) => sign * number,
            ("double", int whole) => (double)(sign * whole),
            ("int", int whole) => sign * whole,
            ("bool", bool truth) when !isNegated => truth,
            ("string", string text) when !isNegated => text,
            (nameof(Objective), _) when code.ToString() == "Objective.Profit" => Objective.Profit,
            (nameof(Objective), _) when code.ToString() == "Objective.Cost" => Objective.Cost,
            ("double[]", _) => ReadList<double>(code, "double"),
            ("string[]", _) => ReadList<string>(code, "string"),
            _ => null,
        };
        return value is not null || (type.EndsWith('?') && code.RawKind == (int)SyntaxKind.NullLiteralExpression);
    }

    private static T[]? ReadList<T>(ExpressionSyntax code, string itemType)
    {
        var items = code is CollectionExpressionSyntax list ? Items(list) : null;
        var values = items?.Select(item => TryRead(item, itemType, out var value) ? value : null).ToArray();
        return values is null || values.Contains(null) ? null : [.. values.Cast<T>()];
    }
}

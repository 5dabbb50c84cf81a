using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Epq.Notebooks;

/// <summary>Says how C# writes two things that someone who knows Python or MATLAB tries first.</summary>
internal static class FirstTries
{
    private const string InitOnly = "CS8852";
    private const string UnknownName = "CS0103";

    /// <summary>Advice to put in place of the compiler's message; null if the error is of another kind.</summary>
    public static string? Advice(Diagnostic error)
    {
        var node = error
            .Location.SourceTree?.GetRoot()
            .FindNode(error.Location.SourceSpan, getInnermostNodeForTie: true);
        return (error.Id, node) switch
        {
            (InitOnly, MemberAccessExpressionSyntax member) => WithInPlaceOf(member),
            (UnknownName, IdentifierNameSyntax name) => FromMath(name),
            _ => null,
        };
    }

    private static string WithInPlaceOf(MemberAccessExpressionSyntax member)
    {
        var value = member.Parent switch
        {
            AssignmentExpressionSyntax { OperatorToken.Text: "=" } plain => $"{plain.Right}",
            AssignmentExpressionSyntax compound => $"{member} {compound.OperatorToken.Text[..^1]} ({compound.Right})",
            _ => "…",
        };
        return $"`{member.Expression}` cannot be changed. Make a changed copy: "
            + $"`var mine = {member.Expression} with {{ {member.Name} = {value} }};`";
    }

    /// <summary>A function such as sqrt or ln, or the constant pi, with or without a module's name before it.</summary>
    private static string? FromMath(IdentifierNameSyntax name)
    {
        var isModule = name.Identifier.Text is "math" or "np" or "numpy";
        ExpressionSyntax used = isModule && name.Parent is MemberAccessExpressionSyntax member ? member : name;
        var typed = used.GetLastToken().Text;
        var wanted = typed switch
        {
            "ln" => "Log",
            "ceil" => "Ceiling",
            _ => typed,
        };
        var isCalledOrPi = used.Parent is InvocationExpressionSyntax || typed == "pi";
        var meant = Functions.FirstOrDefault(each => each.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        return isCalledOrPi && meant is not null ? $"there is no `{used}` in C#; write `Math.{meant}`." : null;
    }

    private static string[] Functions =>
        "Sqrt Pow Exp Log Log10 Log2 Abs Min Max Round Floor Ceiling Sin Cos Tan PI".Split(' ');
}

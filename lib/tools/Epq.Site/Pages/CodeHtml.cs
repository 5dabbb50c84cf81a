using System.Text;
using Epq.Display;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Epq.Site;

/// <summary>Highlights C# with the compiler's own lexer.</summary>
internal static class CodeHtml
{
    public static string Of(string source)
    {
        var html = new StringBuilder("<pre class=\"code\"><code>");
        void Add(string? kind, string text) =>
            html.Append(kind is null ? Text.Escape(text) : $"<span class=\"{kind}\">{Text.Escape(text)}</span>");
        void AddAll(SyntaxTriviaList all)
        {
            foreach (var trivia in all)
            {
                Add(
                    trivia.IsDirective ? "k"
                        : string.IsNullOrWhiteSpace(trivia.ToFullString()) ? null
                        : "c",
                    trivia.ToFullString()
                );
            }
        }

        foreach (var token in SyntaxFactory.ParseTokens(source))
        {
            AddAll(token.LeadingTrivia);
            Add(Kind(token), token.Text);
            AddAll(token.TrailingTrivia);
        }

        return html.Append("</code></pre>").ToString();
    }

    private static string? Kind(SyntaxToken token) =>
        token.Kind() switch
        {
            SyntaxKind.NumericLiteralToken => "n",
            SyntaxKind.StringLiteralToken or SyntaxKind.InterpolatedStringToken or SyntaxKind.CharacterLiteralToken =>
                "s",
            _ when token.IsKeyword() || token.Text is "var" or "with" or "and" or "or" or "not" => "k",
            SyntaxKind.IdentifierToken when token.Text is [>= 'A' and <= 'Z', _, _, ..] => "t",
            _ => null,
        };
}

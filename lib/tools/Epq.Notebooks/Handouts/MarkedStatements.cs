using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Epq.Notebooks;

/// <summary>A mark on one line of a statement stands for all of the statement's lines.</summary>
internal static class MarkedStatements
{
    /// <summary>The code with one line that says <paramref name="gap"/> for each run of marked statements.</summary>
    public static string Replace(string code, MatchCollection markedLines, string gap)
    {
        if (markedLines.Count == 0)
        {
            return code;
        }

        var root = SyntaxFactory.ParseCompilationUnit(code, options: CellScript.Syntax);
        var lines = code.Split('\n');
        int LineAt(int position) => code.AsSpan(0, position).Count('\n');
        HashSet<int> going = [];
        foreach (var line in markedLines.Select(match => new TextSpan(match.Index, match.Length)))
        {
            var tokens = root.DescendantTokens(line).Where(token => token.Span.OverlapsWith(line));
            foreach (var span in tokens.Select(StatementOf).Append(line))
            {
                var (first, last) = (LineAt(span.Start), LineAt(span.End));
                going.UnionWith(Enumerable.Range(first, last - first + 1));
            }
        }

        static string Indent(string line) => line[..^line.TrimStart(' ', '\t').Length];
        var rest = lines
            .Index()
            .Where(line => !going.Contains(line.Index) || !going.Contains(line.Index - 1))
            .Select(line => going.Contains(line.Index) ? Indent(line.Item) + gap : line.Item);
        return string.Join('\n', rest);
    }

    /// <summary>A brace belongs to the statement or the method that has the block.</summary>
    private static TextSpan StatementOf(SyntaxToken token) =>
        token
            .Parent?.AncestorsAndSelf()
            .FirstOrDefault(node => node is MemberDeclarationSyntax or (StatementSyntax and not BlockSyntax))
            ?.Span
        ?? token.Span;
}

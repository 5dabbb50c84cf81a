using Epq.Data;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Epq.Notebooks;

/// <summary>Finds the name that a reader meant.</summary>
internal static class Misspellings
{
    /// <summary>The compiler's errors for a member, a variable or a type that it does not know.</summary>
    private static readonly string[] UnknownName = ["CS1061", "CS0117", "CS0103", "CS0246", "CS0234"];

    /// <summary>A question to put in place of the compiler's message; null if no name is near enough.</summary>
    public static string? Question(Diagnostic error, Compilation compilation)
    {
        if (
            !UnknownName.Contains(error.Id)
            || error.Location.SourceTree is not { } tree
            || NameAt(tree, error.Location) is not { } name
        )
        {
            return null;
        }

        var typed = name.Identifier.ValueText;
        var known = Members.InPlaceOf(name, compilation.GetSemanticModel(tree)).Select(symbol => symbol.Name);
        var meant = Nearest(typed, [.. known.Distinct().Order(StringComparer.Ordinal)]);
        var choice = string.Join(" or ", meant.Take(3).Select(each => $"`{each}`"));
        return meant.Count == 0 || meant.Contains(typed) ? null : $"there is no `{typed}` here; did you mean {choice}?";
    }

    private static SimpleNameSyntax? NameAt(SyntaxTree tree, Location place) =>
        tree.GetRoot()
            .FindNode(place.SourceSpan)
            .DescendantNodesAndSelf()
            .OfType<SimpleNameSyntax>()
            .LastOrDefault(name => name.Parent is not TypeArgumentListSyntax);

    /// <summary>Capitals and underscores count for nothing, and a longer name may have more slips in it.</summary>
    private static List<string> Nearest(string typed, List<string> known)
    {
        static string Key(string name) => name.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant();
        var key = Key(typed);
        var mostSlips = Math.Min(key.Length / 4, 2);
        for (var slips = 0; slips <= mostSlips; slips++)
        {
            if (known.FindAll(name => Headings.Within(key, Key(name), slips)) is [_, ..] near)
            {
                return near.FindAll(name => name[0] == typed[0]) is [_, ..] alike ? alike : near;
            }
        }

        return [];
    }
}

using System.Text.RegularExpressions;
using Epq.Display;

namespace Epq.Notebooks;

/// <summary>What a form says of a variable.</summary>
internal sealed partial record Caption(string Words, string Symbol, string Unit)
{
    /// <summary>
    /// Reads a comment such as "setup cost K, dollars a run". Without the words, the name gives them. A comment with no
    /// symbol is all unit.
    /// </summary>
    public static Caption Of(string name, string comment)
    {
        var found = WithSymbol().Match(comment);
        var words = found.Groups["words"].Value;
        return new Caption(
            words == "" ? Text.Words(name) : Text.Capital(words),
            found.Groups["symbol"].Value,
            found.Success ? found.Groups["unit"].Value : comment
        );
    }

    /// <summary>A symbol is one letter, with digits, a subscript, a superscript or brackets after it.</summary>
    [GeneratedRegex(@"^(?:(?<words>[^;]+?) )??(?<symbol>\p{L}(?:\d*|[_^]\w+|\[\w\])), (?<unit>.+)$")]
    private static partial Regex WithSymbol();
}

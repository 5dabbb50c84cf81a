using System.Text.RegularExpressions;

namespace Epq.Display;

/// <summary>
/// Words with symbols in them, such as "run time $t_1$". A symbol stands between dollar signs, and in it an underscore
/// starts a subscript and a caret a superscript.
/// </summary>
internal static partial class Label
{
    /// <summary>Its stretches in order, each with whether it is a symbol.</summary>
    public static IEnumerable<(string Text, bool IsSymbol)> Parts(string label) =>
        Symbol().Split(label).Select((text, place) => (text, place % 2 == 1));

    public static string ToHtml(string label) =>
        string.Concat(
            Parts(label).Select(part => part.IsSymbol ? $"<i>{Text.Symbol(part.Text)}</i>" : Text.Escape(part.Text))
        );

    [GeneratedRegex(@"\$([^$]+)\$")]
    private static partial Regex Symbol();
}

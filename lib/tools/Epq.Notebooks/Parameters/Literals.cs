using System.Globalization;
using System.Text.RegularExpressions;
using Epq.Data;
using Microsoft.CodeAnalysis.CSharp;

namespace Epq.Notebooks;

/// <summary>Parses what a reader typed as a variable's type, and writes it as a literal. It is never code.</summary>
internal static partial class Literals
{
    /// <summary>What text the type takes; null if no value can be given for it.</summary>
    public static string? Describe(string type) =>
        type switch
        {
            "double" or "float" or "decimal" => "a finite number with a decimal point, such as 0.5",
            "int" => "a whole number, of at most 2,147,483,647 in size",
            "long" => "a whole number, of at most 18 digits",
            "bool" => "true or false",
            "string" => "text",
            nameof(Objective) => "profit or cost",
            [.. var inner, '?'] when Describe(inner) is { } what => what + ", or null",
            [.. var inner, '[', ']'] when Describe(inner) is { } what => "a list with commas between its items, each "
                + what,
            _ => null,
        };

    /// <summary>The text as a literal of the type; null if it is no such value.</summary>
    public static string? Of(string type, string value) =>
        type switch
        {
            "string" => SymbolDisplay.FormatLiteral(value, quote: true),
            "double" when NumberText.Plain(value) is { } number => NumberText.Exact(number) is var digits
            && digits.AsSpan().ContainsAny('.', 'E')
                ? digits
                : digits + ".0",
            "float" when NumberText.Plain(value) is { } number && float.IsFinite((float)number) => NumberText.Exact(
                number
            ) + "f",
            "decimal" when decimal.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                FormattableString.Invariant($"{number}m"),
            "int" when int.TryParse(value, CultureInfo.InvariantCulture, out var number) => FormattableString.Invariant(
                $"{number}"
            ),
            "long" when long.TryParse(value, CultureInfo.InvariantCulture, out var number) =>
                FormattableString.Invariant($"{number}L"),
            "bool" when bool.TryParse(value, out var truth) => truth ? "true" : "false",
            nameof(Objective) => Enum.GetNames<Objective>()
                .Where(each => each.Equals(value, StringComparison.OrdinalIgnoreCase))
                .Select(each => $"{type}.{each}")
                .FirstOrDefault(),
            [.. var inner, '?'] => value == "null" || (value == "" && inner != "string") ? "null" : Of(inner, value),
            [.., '[', ']'] when value.Trim('[', ']', ' ') == "" => "[]",
            [.. var inner, '[', ']'] => Items(value).Select(item => Of(inner, item)).ToArray() is var items
            && !items.Contains(null)
                ? $"[{string.Join(", ", items)}]"
                : null,
            _ => null,
        };

    /// <summary>An item that holds a comma stands in quotation marks.</summary>
    private static IEnumerable<string> Items(string list) =>
        Item().Matches(list.Trim('[', ']')).Select(item => item.Groups["text"].Value.Trim());

    [GeneratedRegex(@"(?<=^|,)(?:\s*""(?<text>[^""]*)""\s*(?=,|$)|(?<text>[^,]*))")]
    private static partial Regex Item();
}

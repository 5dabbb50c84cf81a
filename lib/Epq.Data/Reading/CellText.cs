using System.Text.RegularExpressions;

namespace Epq.Data;

/// <summary>Looks at a cell that is more than a bare number.</summary>
internal static partial class CellText
{
    /// <summary>The "000s" and "1000 units" of a row of units do not count.</summary>
    public static bool BeginsWithNumber(string text) =>
        NumberFirst().IsMatch(Headings.Fold(text)) && !ScaleFirst().IsMatch(text);

    /// <summary>Whether it is a number, with or without a unit. A date is not, nor is a code such as P17.</summary>
    public static bool IsNumber(string text) => !Code().IsMatch(text) && BeginsWithNumber(text) && !IsDate(text);

    public static bool IsDate(string text) => WrittenDate().IsMatch(text);

    /// <summary>
    /// Parts "$2 per year" or "30 min" into its number and its unit; null if the rest is not just a unit.
    /// </summary>
    public static (string Number, Unit Unit)? WithUnit(string text, Field field)
    {
        var parts = Parts(text);
        var rest = new Wording(parts.Groups["rest"].Value);
        var isPerLot = field.Unit is "$/lot" or "$/cycle" && rest.IsPerLot;
        var isEach = field.IsMoney && parts.Groups["rest"].Value.Trim() is "each" or "/-";
        return rest.IsOnlyUnit || isPerLot || isEach ? (parts.Groups["number"].Value, rest.Unit) : null;
    }

    /// <summary>The cell up to the end of its number, without any words after it.</summary>
    public static string NumberIn(string text) =>
        text is [.., < '0' or > '9'] && Parts(text) is { Success: true } parts ? parts.Groups["number"].Value : text;

    /// <summary>
    /// Whether a number in a column that is only copied can be stored as one. Codes such as 007 or 1E5 cannot.
    /// </summary>
    public static bool IsQuantity(string text) => text.Count(char.IsAsciiDigit) <= 15 && Quantity().IsMatch(text);

    public static string Brief(string text) => text.Length > 60 ? text[..60] + "…" : text;

    private static Match Parts(string text) =>
        NumberAndRest().Match(text.Length > Limits.HeadingCharacters ? "" : text);

    [GeneratedRegex(@"^[-+(−'=""\s]*(?:(?:R[sp]\.?|[A-Z]{0,3})\s?\p{Sc}?\s?)[-.,]?[0-9]")]
    private static partial Regex NumberFirst();

    [GeneratedRegex(@"^[^0-9]*(?:000(?![0-9.,])|1[,.' ]?000(?i:s|'s| units| pcs))")]
    private static partial Regex ScaleFirst();

    [GeneratedRegex(@"^(?<number>[^0-9]*[0-9](?:[0-9.,'’ ]*[0-9])?(?: ?%)?)(?<rest>[^0-9].*)$")]
    private static partial Regex NumberAndRest();

    [GeneratedRegex(@"^-?\p{Sc}?(?:0|[1-9][0-9]*)(?:[.,][0-9]+)*(?: ?\p{Sc})?$")]
    private static partial Regex Quantity();

    [GeneratedRegex("^(?:[A-Z]{1,2}[ -]?|[A-Z]{3}-|SKU ?)[0-9]")]
    private static partial Regex Code();

    [GeneratedRegex(@"^(?:[0-9]{4}-[0-9]{2}(?:-[0-9]{2})?|[0-9]{1,2}[./-][0-9]{1,2}[./-][0-9]{2,4})(?:$|[T ])")]
    private static partial Regex WrittenDate();
}

using System.Text.RegularExpressions;
using Epq.Data;

namespace Epq.Notebooks;

/// <summary>
/// Reads the numbers in a form as people mean them: 50,000 and 10%. What has two readings is asked about.
/// </summary>
internal static partial class TypedNumbers
{
    /// <summary>The text with its numbers written plainly. Anything else is left as it is.</summary>
    /// <exception cref="ArgumentException">A comma may mean two things.</exception>
    public static string Plain(Variable variable, string text)
    {
        var isInPercent = PercentUnit().IsMatch(variable.Caption.Unit);
        var type = variable.Type.TrimEnd('?');
        if (type.TrimEnd('[', ']', '?') is not ("double" or "float" or "decimal" or "int" or "long"))
        {
            return text;
        }

        return type.EndsWith(']')
            ? string.Join(", ", Items(text.Trim('[', ']', ' ')).Select(item => Number(item.Trim(), isInPercent)))
            : Number(text, isInPercent);
    }

    private static string Number(string text, bool isInPercent)
    {
        var bare = Underscore().Replace(isInPercent ? text.TrimEnd('%', '％', ' ') : text, "");
        if (NumberText.Plain(bare) is not null)
        {
            return bare;
        }

        return NumberText.Read(bare) switch
        {
            { WithPoint: { } number } => NumberText.Exact(number),
            { WithComma: { } number } => throw new ArgumentException(
                $"Do you mean {NumberText.Exact(number)} by {text}? Write it with a decimal point."
            ),
            _ => text,
        };
    }

    /// <summary>Semicolons separate the items if there are any, and otherwise commas do.</summary>
    private static IEnumerable<string> Items(string list)
    {
        if (list.Contains(';', StringComparison.Ordinal))
        {
            return list.Split(';');
        }

        var pieces = list.Split(", ");
        return pieces.SelectMany(piece => ItemsWithin(piece, isWholeList: pieces.Length == 1));
    }

    /// <summary>A comma with no space after it may also mark thousands or decimals.</summary>
    private static string[] ItemsWithin(string piece, bool isWholeList)
    {
        if (SpaceBetweenDigits().IsMatch(piece) && (isWholeList || NumberText.Read(piece.Trim()).WithPoint is null))
        {
            throw new ArgumentException(
                $"Is {piece.Trim()} one number or several? Put a comma and a space between numbers, "
                    + "and no space inside one."
            );
        }

        var parts = piece.Split(',');
        var reading = NumberText.Read(piece.Trim());
        var hasPadding = parts.Skip(1).Any(part => part is ['0', >= '0' and <= '9', ..]);
        if (hasPadding && reading.WithPoint is not null)
        {
            return [piece];
        }

        var mayBeOne = parts.Length > 1 && (reading.WithPoint ?? reading.WithComma) is not null;
        var isPlainList = isWholeList && parts.Length > 2;
        if (hasPadding || (mayBeOne && !isPlainList))
        {
            throw new ArgumentException(
                $"Is {piece.Trim()} one number or {parts.Length}? "
                    + "Put a space after each comma between numbers, and no comma inside one."
            );
        }

        return parts;
    }

    [GeneratedRegex(@"^(?:in )?(?:per ?cent|%)", RegexOptions.IgnoreCase)]
    private static partial Regex PercentUnit();

    [GeneratedRegex(@"[0-9%]\s+[-0-9.]")]
    private static partial Regex SpaceBetweenDigits();

    [GeneratedRegex("(?<=[0-9])_(?=[0-9])")]
    private static partial Regex Underscore();
}

using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Epq.Display;

/// <summary>How numbers, names and units are written for a reader.</summary>
internal static partial class Text
{
    /// <summary>Makes text safe in HTML and in Plotly's labels, which read a few HTML tags.</summary>
    public static string Escape(string text) =>
        text.Replace("&", "&amp;", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal)
            .Replace(">", "&gt;", StringComparison.Ordinal);

    public static string Brief(double value) => value.ToString("G7", CultureInfo.InvariantCulture);

    /// <summary>A parameter's value as a file would have it, or "none".</summary>
    public static string Value(Parameter parameter, double? value) =>
        value switch
        {
            null => "none",
            { } choice when parameter.Choices.Count > 0 => parameter.Choices.ElementAtOrDefault((int)choice)
                ?? Brief(choice),
            { } number => number.ToString(CultureInfo.InvariantCulture),
        };

    /// <summary>The name of an enum's member in lower-case words; of several flags, with commas between them.</summary>
    public static string Of(Enum value) =>
        string.Join(", ", value.ToString().Split(", ").Select(name => Words(name).ToLowerInvariant()));

    public static string Number(double value) => Number(value, Decimals([value]));

    public static string Number(double value, int decimals) =>
        !double.IsFinite(value)
            ? "–"
            : (
                Math.Abs(value) >= 1e15 || (value != 0 && Math.Abs(value) < 1e-7 && decimals > 8)
                    ? value.ToString("0.###e0", CultureInfo.InvariantCulture)
                    : (Math.Round(value, Math.Min(decimals, 15)) + 0.0).ToString(
                        $"N{decimals}",
                        CultureInfo.InvariantCulture
                    )
            ).Replace('-', '−');

    /// <summary>
    /// One precision for a column: five digits of its largest number, cents at least, and no zeros that all would end
    /// in.
    /// </summary>
    public static int Decimals(IEnumerable<double> column)
    {
        var sizes = column.Select(Math.Abs).Where(size => size > 0 && double.IsFinite(size)).ToArray();
        var most = sizes.Length == 0 ? 0 : Math.Clamp(4 - (int)Math.Floor(Math.Log10(sizes.Max())), 2, 12);
        return most == 12
            ? most
            : Enumerable
                .Range(0, most)
                .FirstOrDefault(
                    fewer => sizes.All(size => Math.Abs(size - Math.Round(size, fewer)) <= 1e-11 * size),
                    most
                );
    }

    /// <summary>"LotSize" and "lot_size" become "Lot size". A name with an underscore keeps its capitals.</summary>
    public static string Words(string name) =>
        Capital(
                (
                    name.Contains('_', StringComparison.Ordinal)
                        ? name
                        : JsonNamingPolicy.SnakeCaseLower.ConvertName(name)
                )
                    .Replace('_', ' ')
                    .Trim()
            )
            .Replace("Stage1", "Stage 1", StringComparison.Ordinal)
            .Replace("Stage2", "Stage 2", StringComparison.Ordinal);

    public static string Capital(string text) =>
        text is [>= 'a' and <= 'z', >= 'a' and <= 'z', ..] ? char.ToUpperInvariant(text[0]) + text[1..] : text;

    /// <summary>A symbol with its subscript or superscript set.</summary>
    public static string Symbol(string symbol) =>
        Script()
            .Replace(Escape(symbol), match =>
                match.Value[0] == '_' ? $"<sub>{match.Value[1..]}</sub>" : $"<sup>{match.Value[1..]}</sup>"
            );

    public static string Unit(string unit, string time) =>
        unit == "time" && time != "time" ? time + "s" : unit.Replace("time", time, StringComparison.Ordinal);

    /// <summary>"per year", or "per unit time".</summary>
    public static string Per(string time) => time == "time" ? "per unit time" : $"per {time}";

    /// <summary>The unit of time that was asked for, or else the plant's own.</summary>
    public static string Time(string asked, Model model) => asked == "time" ? model.TimeUnit : asked;

    public static string Axis(Quantity quantity, string time) =>
        Capital(quantity.Meaning) + InBrackets(quantity.Unit, time);

    /// <summary>
    /// The axis for a parameter as a sweep names it, which on a shared machine is one product's or the mean of all.
    /// </summary>
    public static string Axis(Model model, string parameter, string time)
    {
        var parts = parameter.TrimEnd(']').Split('[');
        var described = model.Describe().Parameter(parts[0]);
        var whose =
            parts.Length > 1 ? $" of product {parts[1]}"
            : model is SharedMachine ? ", averaged over the products"
            : "";
        return $"{Capital(described.Meaning)}{whose}{InBrackets(described.Unit, time)}";
    }

    private static string InBrackets(string unit, string time) => unit.Length > 0 ? $" ({Unit(unit, time)})" : "";

    [GeneratedRegex(@"[_^](?:\w+|\*)")]
    private static partial Regex Script();
}

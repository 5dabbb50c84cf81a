using System.Globalization;
using Epq.Replication;

namespace Epq.Display;

/// <summary>One cell of a table: the HTML that shows it, and the value that it holds.</summary>
internal sealed record TableCell(string Html, Datum Datum, bool IsRightAligned = false)
{
    /// <summary>For an estimate, half the width of its interval. The table's data gives it a column.</summary>
    public Datum? HalfWidth { get; private init; }

    public static TableCell Plain(string text) => new(Text.Escape(text), new Datum(text));

    public static TableCell Code(string code) => new($"<code>{Text.Escape(code)}</code>", new Datum(code));

    public static TableCell Symbol(string symbol) => new(Text.Symbol(symbol), new Datum(symbol, IsSymbol: true));

    /// <summary>A key of a published table. Its data keeps the key, and a reader sees the label.</summary>
    public static TableCell Labelled(string key, string label) =>
        label == key ? Plain(key) : new(Label.ToHtml(label), new Datum(key) { Label = label });

    /// <summary>A number that is written as given, whatever the precision of its column.</summary>
    public static TableCell Number(double? number, string text) =>
        new(Text.Escape(text), new Datum(text, number), IsRightAligned: true);

    public static TableCell Number(double number, int decimals) => Number(number, Text.Number(number, decimals));

    /// <summary>Any value as a cell. Without a precision from its column, a number takes its own.</summary>
    public static TableCell Of(object? value, int? decimals) =>
        value switch
        {
            TableCell cell => cell,
            bool yes => Plain(yes ? "yes" : "no"),
            Constraints or Trend => Plain(Text.Of((Enum)value)),
            double.PositiveInfinity => Number(null, "∞"),
            double.NegativeInfinity => Number(null, "−∞"),
            Estimate estimate => Interval(estimate),
            _ when AsNumber(value) is { } number => Number(number, decimals ?? Text.Decimals([number])),
            _ => Plain(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
        };

    public static double? AsNumber(object? value) =>
        value is double or float or decimal or int or long or short or uint or ulong or byte
            ? Convert.ToDouble(value, CultureInfo.InvariantCulture)
            : null;

    private static TableCell Interval(Estimate estimate)
    {
        if (double.IsInfinity(estimate.HalfWidth))
        {
            var soFar = Of(estimate.Mean, decimals: null);
            return soFar with
            {
                Html = $"{soFar.Html} so far; no long-run figure",
                HalfWidth = new Datum("no long-run figure"),
            };
        }

        var decimals = Math.Max(Text.Decimals([estimate.Mean + estimate.HalfWidth]), 2);
        var mean = Number(estimate.Mean, decimals);
        var halfWidth = Number(estimate.HalfWidth, decimals);
        return mean with { Html = $"{mean.Html}&nbsp;±&nbsp;{halfWidth.Html}", HalfWidth = halfWidth.Datum };
    }
}

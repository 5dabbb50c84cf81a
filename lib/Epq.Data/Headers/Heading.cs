namespace Epq.Data;

/// <summary>A heading, prepared for comparing.</summary>
internal sealed class Heading(string text)
{
    public string Text => text;

    /// <summary>Its letters and digits, with and without a unit in brackets.</summary>
    public string[] Keys { get; } = [Headings.Key(text), Headings.Key(Headings.WithoutUnit(text))];

    public Wording Wording { get; } = new(text);

    /// <summary>
    /// The unit of a heading that is a field's own name or symbol, whose letters are none: hr is then no hour.
    /// </summary>
    public static Unit UnitAfterName(string text, Field field)
    {
        var bracketed = Headings.InBrackets(text);
        var isSymbol = Headings.Key(bracketed) == Headings.Key(field.Parameter?.Symbol ?? "");
        var percent = Headings.Fold(text).Contains('%', StringComparison.Ordinal) ? " %" : "";
        return new Wording(isSymbol ? percent : bracketed + percent).Unit;
    }
}

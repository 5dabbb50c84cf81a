using System.Globalization;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using Epq.Display;

namespace Epq.Cli;

internal enum RunKind
{
    Text,
    Formula,

    /// <summary>Maths in plain text, in which an underscore starts a subscript and a caret a superscript.</summary>
    Symbol,
    Subscript,
    Superscript,

    /// <summary>A raised sign that hangs in the space before its column.</summary>
    Mark,
}

/// <summary>A stretch of a cell that is set in one way.</summary>
internal sealed record Run(RunKind Kind, string Text);

/// <summary>One cell of an exported table: what a reader sees, and the number if it is one.</summary>
internal sealed partial record ExportedCell(Run[] Runs, double? Number = null)
{
    public static ExportedCell Empty { get; } = new([]);

    /// <summary>The cell as plain text, with a formula as it was written.</summary>
    public string Text => string.Concat(Runs.Select(AsPlainText)).Trim();

    /// <summary>Whether it reads as a number, as a paper's printed digits do although they are kept as text.</summary>
    public bool IsNumeric => Number is not null || WrittenNumber().IsMatch(Text.TrimEnd('%'));

    /// <summary>What a journal's layout sets under the cell: the printed value, where that differs.</summary>
    public ExportedCell? Below { get; init; }

    public static ExportedCell Of(string text) => new([new Run(RunKind.Text, text)]);

    public static ExportedCell Of(Datum datum) =>
        new([new Run(datum.IsSymbol ? RunKind.Symbol : RunKind.Text, datum.Text)], datum.Number);

    public static ExportedCell OfLabel(string label) =>
        new([.. Label.Parts(label).Select(part => new Run(part.IsSymbol ? RunKind.Symbol : RunKind.Text, part.Text))]);

    /// <summary>A cell that its author wrote. Only a number in the page's own style is taken for one.</summary>
    public static ExportedCell Of(IElement element)
    {
        var cell = new ExportedCell([.. element.ChildNodes.SelectMany(RunsOf)]);
        if (!WrittenNumber().IsMatch(cell.Text))
        {
            return cell;
        }

        var digits = cell.Text.Replace('−', '-').Replace(",", "", StringComparison.Ordinal);
        return cell with { Number = double.Parse(digits, CultureInfo.InvariantCulture) };
    }

    private static string AsPlainText(Run run) =>
        run.Kind switch
        {
            RunKind.Subscript => "_" + run.Text,
            RunKind.Superscript => "^" + run.Text,
            _ => run.Text,
        };

    private static IEnumerable<Run> RunsOf(INode node) =>
        node switch
        {
            IText text => [new Run(RunKind.Text, Spaces().Replace(text.Data, " "))],
            IElement { LocalName: "style" or "script" } => [],
            IElement { LocalName: "sub" } => [new Run(RunKind.Subscript, node.TextContent)],
            IElement { LocalName: "sup" } => [new Run(RunKind.Superscript, node.TextContent)],
            IElement { TextContent: ['\\', '(' or '[', .. var formula, '\\', ')' or ']'] } element
                when element.ClassList.Contains("math") => [new Run(RunKind.Formula, formula)],
            IElement { LocalName: "br" or "p" or "div" or "li" or "td" or "th" } =>
            [
                new Run(RunKind.Text, " "),
                .. node.ChildNodes.SelectMany(RunsOf),
            ],
            _ => node.ChildNodes.SelectMany(RunsOf),
        };

    // A code such as 007 is no number, and neither is one with more digits than a double holds.
    [GeneratedRegex(@"^[-−+]?(?:[1-9][0-9]{0,2}(?:,[0-9]{3}){1,4}|[1-9][0-9]{0,14}|0)(?:\.[0-9]+)?$")]
    private static partial Regex WrittenNumber();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}

using System.Text;
using Epq.Display;
using static System.Net.WebUtility;

namespace Epq.Notebooks;

/// <summary>The fields of a parameters cell's form.</summary>
internal static class ParameterForm
{
    public static string Fields(string source, int cell)
    {
        var html = new StringBuilder();
        foreach (var (index, variable) in new ParameterCode(source).Variables.Index())
        {
            html.Append(variable.Heading == "" ? "" : $"<p>{HtmlEncode(variable.Heading)}</p>");
            html.Append(Field(variable, $"field-{cell}-{index}"));
        }

        return html.ToString();
    }

    private static string Field(Variable variable, string id)
    {
        var isWide = variable.Type is "string" or "string[]";
        var (words, symbol, measure) = variable.Caption;
        var shown = symbol == "" ? HtmlEncode(words) : $"{HtmlEncode(words)} <i>{Text.Symbol(symbol)}</i>";
        var name = HtmlEncode(variable.Name);
        var label =
            $"<label for=\"{id}\" id=\"{id}-name\" title=\"{name} in the code\">{shown}"
            + $"<span class=\"unseen\"> {name}</span></label>";
        var unit = $"<small id=\"{id}-unit\">{HtmlEncode(measure)}</small>";
        var reading = "<small class=\"reading\" role=\"status\"></small>";
        var problem = $"<small id=\"{id}-problem\" class=\"problem\" role=\"alert\"></small>";
        var picker = NamesInputFile(variable)
            ? $"<input type=\"file\" aria-label=\"Choose a file\" aria-describedby=\"{id}-name\">"
            : "";
        var classes = isWide ? "field wide" : "field";
        return $"<div class=\"{classes}\">{label}{Control(variable, id)}{picker}{unit}{reading}{problem}</div>";
    }

    private static string Control(Variable variable, string id)
    {
        var names = $"id=\"{id}\" name=\"{HtmlEncode(variable.Name)}\" aria-describedby=\"{id}-unit {id}-problem\"";
        _ = variable.TryRead(out var value);
        string Option(Objective each) => $"<option{(each.Equals(value) ? " selected" : "")}>{each}</option>";
        return value switch
        {
            bool isOn => $"<input type=\"checkbox\" {names}{(isOn ? " checked" : "")}>",
            Objective => $"<select {names}>{string.Concat(Enum.GetValues<Objective>().Select(Option))}</select>",
            _ => $"<input type=\"text\" {names} value=\"{HtmlEncode(variable.Text)}\" spellcheck=\"false\" "
                + $"autocapitalize=\"off\" data-type=\"{HtmlEncode(variable.Type)}\">",
        };
    }

    private static bool NamesInputFile(Variable variable) =>
        variable.Type == "string"
        && Variable.NamesPath(variable.Name)
        && !variable.Name.EndsWith("folder", StringComparison.OrdinalIgnoreCase)
        && !variable.Name.StartsWith("out", StringComparison.OrdinalIgnoreCase);
}

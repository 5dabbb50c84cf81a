namespace Epq.Data;

/// <summary>Tells whether a heading names an input of any of the library's models.</summary>
internal static class ModelInputs
{
    private static readonly Lazy<(string Model, string Input, FieldNames Names)[]> All = new(() =>
        [
            .. from model in ModelInfo.All
            from parameter in model.Parameters
            let field = new Field(parameter.Name, IsOptional: true, IsNumber: true, parameter)
            {
                Symbols = parameter.Symbol == "" ? [] : [parameter.Symbol],
            }
            select (model.Name, parameter.Name, new FieldNames(field, others: [])),
        ]
    );

    /// <summary>The simplest model that has the input, and the input's name; null if none has.</summary>
    public static (string Model, string Input)? NamedBy(string text)
    {
        var heading = new Heading(text);
        var found = Array.Find(All.Value, each => each.Names.FitOf(heading) >= Fit.CommonName);
        return found.Names is null ? null : (found.Model, found.Input);
    }

    /// <summary>Whether the heading names an input other than the field.</summary>
    public static bool Contradicts(string heading, Field field) =>
        NamedBy(heading) is var (_, input) && !input.Contains(field.Name, StringComparison.Ordinal);
}

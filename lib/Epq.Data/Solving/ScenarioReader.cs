namespace Epq.Data;

/// <summary>One row, read.</summary>
/// <param name="Row">The row as it came.</param>
/// <param name="Values">Each field's number, where it has one.</param>
/// <param name="Item">The model or product that the row describes, or null if there is a problem.</param>
/// <param name="Problem">All that is wrong with the row's cells.</param>
internal sealed record ReadRow(Row Row, double?[] Values, object? Item, string? Problem);

/// <summary>Turns a file's rows into plants.</summary>
internal sealed class ScenarioReader : IDisposable
{
    private readonly double?[] defaults;
    private readonly int labelColumn;
    private readonly Lazy<bool> namesMachines;

    public ScenarioReader(string path, ModelInfo model, ReadOptions options, CancellationToken cancellation = default)
    {
        Model = model;
        var supplied = options.Defaults.ToDictionary(each => model.Parameter(each.Key), each => (double?)each.Value);
        defaults = [.. model.Parameters.Select(each => supplied.GetValueOrDefault(each))];
        List<Field> fields = [.. model.Parameters.Select(each => new Field(each.Name, each.IsOptional || supplied.ContainsKey(each), each.Choices.Count == 0, each))];
        if (IsShared)
        {
            fields.Add(new Field("scenario", IsOptional: true, IsNumber: false));
        }

        Table = new InputTable(path, fields, options, cancellation);
        namesMachines = new(() => Table.Header.Columns[^1] >= 0 && Table.Rows.Any(row => MachineOf(row).Length > 0));
        labelColumn = Enumerable.Range(0, Table.Header.Row.Cells.Length)
            .FirstOrDefault(column => Table.Header.Row[column].Length > 0 && !Table.Header.Columns.Contains(column), -1);
    }

    public ModelInfo Model { get; }

    public InputTable Table { get; }

    /// <summary>Whether several rows make one plant.</summary>
    public bool IsShared => Model.RowType == typeof(Product);

    public string MachineOf(in Row row) => Table.Text(row, Model.Parameters.Count);

    /// <summary>The row's first column that is no parameter, or else its number.</summary>
    public string LabelOf(in Row row) => labelColumn >= 0 && row[labelColumn] is { Length: > 0 } label ? label : $"row {row.Number}";

    public ReadRow Read(Row row)
    {
        var values = new double?[Model.Parameters.Count];
        if (Table.Overflow(row) is { } overflow)
        {
            return new ReadRow(row, values, null, $"Row {row.Number}: {overflow}");
        }

        var item = Activator.CreateInstance(Model.RowType)!;

        // A label written once for a block of rows, or in a merged cell, would put all the other rows on one nameless machine.
        var problems = IsShared && MachineOf(row).Length == 0 && namesMachines.Value ? " scenario is empty; it must name the row's machine, as other rows do." : null;
        for (var field = 0; field < values.Length; field++)
        {
            var parameter = Model.Parameters[field];
            values[field] = parameter.Choices.Count > 0 ? Choice(parameter, Table.Text(row, field), out var problem) : Table.Number(row, field, out problem);
            if (problem is null && (values[field] ?? defaults[field]) is { } value)
            {
                problem = parameter.Check(value)?.Message;
                parameter.Set(item, problem is null ? value : 0);
            }

            problems = problem is null ? problems : $"{problems} {problem}";
        }

        return problems is null
            ? new ReadRow(row, values, item is Product product ? product with { Name = LabelOf(row) } : item, null)
            : new ReadRow(row, values, null, $"Row {row.Number}:{problems}");
    }

    /// <summary>The plant that a group of rows describes: one row's model, or the machine that several products share.</summary>
    public Model? PlantOf(IReadOnlyList<ReadRow> rows) => !IsShared ? (Model?)rows[0].Item
        : rows.Any(row => row.Item is null) ? null
        : new SharedMachine { Products = [.. rows.Select(row => (Product)row.Item!)] };

    /// <summary>The rows in file order, cut only where no machine's rows lie on both sides.</summary>
    public IEnumerable<List<Row>> Batches(int size)
    {
        // Keyed by hash to keep memory small. Two labels that collide only delay a cut.
        Dictionary<int, long> lastRows = [];
        int Key(in Row row) => MachineOf(row).GetHashCode(StringComparison.Ordinal);
        foreach (var row in IsShared ? Table.Rows : [])
        {
            lastRows[Key(row)] = row.Number;
        }

        var (batch, openUntil) = (new List<Row>(size), 0L);
        foreach (var row in Table.Rows)
        {
            batch.Add(row);
            openUntil = IsShared ? Math.Max(openUntil, lastRows.GetValueOrDefault(Key(row))) : 0;
            if (batch.Count >= size && row.Number >= openUntil)
            {
                yield return batch;
                batch = new List<Row>(size);
            }
        }

        if (batch.Count > 0)
        {
            yield return batch;
        }
    }

    public void Dispose() => Table.Dispose();

    private static double? Choice(Parameter parameter, string text, out string? problem)
    {
        var word = Headings.Fold(text).TrimEnd('.');
        var index = parameter.Choices.Index().Where(each => each.Item.Equals(word, StringComparison.OrdinalIgnoreCase)).Select(each => (double?)each.Index).FirstOrDefault();
        problem = index is null && text.Length > 0 ? $"{parameter.Name} is '{text}'; it must be {parameter.Range}." : null;
        return index;
    }
}

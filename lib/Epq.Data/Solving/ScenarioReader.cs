using System.Text;

namespace Epq.Data;

/// <summary>One row, read.</summary>
/// <param name="Row">The row as it came.</param>
/// <param name="Values">Each field's number, where it has one.</param>
/// <param name="Plant">
/// The plant that the row describes, which for a product is a machine of its own; null if there is a problem.
/// </param>
/// <param name="Notes">All that is wrong with the row's cells, and what bears on its numbers.</param>
internal sealed record ReadRow(Row Row, double?[] Values, Model? Plant, RowNotes Notes)
{
    public string? Problem(FrontEnd words) =>
        Notes.IsSound ? null : $"{Row.Place}: {words.Say(Notes.Problems)} {Row.LeftOut}".TrimEnd();

    public string? Caution(FrontEnd words) =>
        Notes.IsSound && Notes.Cautions.Length > 0 ? words.Say(Notes.Cautions) : null;
}

/// <summary>Turns a file's rows into plants.</summary>
internal sealed class ScenarioReader : IDisposable
{
    private readonly double?[] defaults;
    private readonly Model? basis;
    private readonly int labelColumn,
        freeWaiting;
    private readonly Lazy<bool> namesMachines;
    private readonly Finding[] cautions;
    private readonly NotUsed notUsed;
    private readonly IdleColumns idleColumns;
    private readonly UnitAgreement units;
    private readonly OwnResults ownResults;

    /// <summary>The model's parameters are the first fields, and <paramref name="more"/> the last.</summary>
    public ScenarioReader(
        string path,
        ModelInfo model,
        ReadOptions options,
        Model? basis = null,
        IEnumerable<Field>? more = null,
        CancellationToken cancellation = default
    )
    {
        (Model, this.basis) = (model, basis);
        var supplied = options.Defaults.ToDictionary(each => model.Parameter(each.Key), each => (double?)each.Value);
        defaults = [.. model.Parameters.Select(each => supplied.GetValueOrDefault(each))];
        var fields = FieldsOf(model, hasDefault: each => basis is not null || supplied.ContainsKey(each));
        Table = new InputTable(path, [.. fields, .. more ?? []], options, cancellation);
        try
        {
            Values = new ValueReader(Table, model, options, basis);
            (notUsed, units) = (new NotUsed(Table), new UnitAgreement(Table));
            idleColumns = new IdleColumns(Table.Header, Values.Holding);
            ownResults = new OwnResults(Table, Values.Holding, choosesLot: !IsShared);
        }
        catch
        {
            Dispose();
            throw;
        }

        var header = Table.Header;
        namesMachines = new(() => header.Columns[model.Parameters.Count] >= 0 && Table.Rows.Any(HasMachine));
        labelColumn = header.Strangers.FirstOrDefault(-1);
        freeWaiting = model.Parameters.ToList().FindIndex(each => each is { Name: "backorder_cost", IsOptional: true });
        cautions = [.. HeaderFindings.Cautions(header)];
    }

    public ModelInfo Model { get; }

    public InputTable Table { get; }

    public ValueReader Values { get; }

    /// <summary>Whether several rows make one plant.</summary>
    public bool IsShared => Model == StatedLimits.Machine;

    /// <summary>Whether any row may use a parameter that the model's paper does not have.</summary>
    public bool IsExtended => Model.Parameters.Index().Any(each => each.Item.IsBeyondThePaper && IsGiven(each.Index));

    /// <summary>Whole once the rows have been read.</summary>
    public IEnumerable<string> Warnings =>
        Table.Warnings.Append(idleColumns.Warning).OfType<string>().Concat(basis is null ? [] : TakenFromBasis());

    /// <summary>The columns that a file for the model may have, with its parameters first.</summary>
    public static Field[] FieldsOf(ModelInfo model, Predicate<Parameter> hasDefault)
    {
        Field FieldOf(Parameter each) =>
            new(each.Name, each.IsOptional || hasDefault(each), IsNumber: each.Choices.Count == 0, each)
            {
                Symbols = SymbolsFor(each.Symbol),
                MayBeByMonth = each.Name == "demand",
                IdleWords = each.Name == "demand" ? ["quantity", "volume", "forecast"] : [],
            };
        Field[] machine =
            model == StatedLimits.Machine ? [new Field("scenario", IsOptional: true, IsNumber: false)] : [];
        Field[] rate = HoldingRules.AppliesTo(model) ? [HoldingRules.RateField] : [];
        return [.. model.Parameters.Select(FieldOf), .. machine, .. rate, .. Calendar.Fields];
    }

    /// <summary>Opens a file. If it is refused, the message has all that the file leaves open.</summary>
    public static ScenarioReader Asking(ReadOptions options, Func<ReadOptions, ScenarioReader> open)
    {
        try
        {
            return open(options);
        }
        catch (UnusableFileException error)
        {
            var lines = new OpenQuestions(error.Findings, options, open).Lines(options.Words);
            throw new UnusableFileException(string.Join(Environment.NewLine, lines.Prepend(error.Message)), error);
        }
    }

    public string MachineOf(in Row row) => Table.Text(row, Model.Parameters.Count);

    /// <summary>The row's first column that is no parameter, or else its number.</summary>
    public string LabelOf(in Row row) =>
        labelColumn >= 0 && row[labelColumn] is { Length: > 0 } label ? label : row.Where;

    public ReadRow Read(Row row)
    {
        var values = new double?[Model.Parameters.Count];
        var notes = new RowNotes(cautions);
        if (Table.Overflow(row) is { } overflow)
        {
            notes.Refuse(overflow);
            return new ReadRow(row, values, null, notes);
        }

        // A label written once for a block of rows would put all the other rows on one nameless machine.
        if (IsShared && !HasMachine(row) && namesMachines.Value)
        {
            notes.Refuse("scenario is empty; it must name the row's machine, as other rows do.");
        }

        var (used, amounts) = (new double?[values.Length], new Amount[values.Length]);
        for (var field = 0; field < values.Length; field++)
        {
            amounts[field] = Table.Header.Fields[field].IsNumber ? Table.Read(row, field) : default;
            values[field] = Values.Read(row, field, amounts[field], notes);
            used[field] = values[field] ?? defaults[field];
            if (used[field] is { } value && Model.Parameters[field].Refuse(value) is { } refusal)
            {
                notes.Refuse(refusal);
            }
        }

        var faults = notes.Problems.Length;
        units.Check(amounts, notes);
        Values.Holding?.Check(row, amounts[Values.Holding.CostField], Values.Time.Period, notes);

        // A total that another finding explains is no further question.
        if (notes.Problems.Length == faults)
        {
            ownResults.CheckTotals(row, amounts, notes);
        }

        if (freeWaiting >= 0 && values[freeWaiting] == 0)
        {
            notes.Caution("A backorder_cost of 0 makes waiting free; for no backorders, leave the cell empty.");
        }

        NoteTheRest(row, notes);
        var plant = notes.IsSound ? Model.Create(used, basis) : null;
        if (plant is not null)
        {
            ownResults.CheckLot(row, used, plant, notes);
        }

        return new ReadRow(row, values, notes.IsSound ? plant : null, notes);
    }

    /// <summary>
    /// The plant that a group of rows describes: one row's model, or the machine that several products share.
    /// </summary>
    public Model? PlantOf(IReadOnlyList<ReadRow> rows)
    {
        if (!IsShared)
        {
            return rows[0].Plant;
        }

        if (rows.Any(row => row.Plant is null) || Disagreement(rows) is not null)
        {
            return null;
        }

        Product ProductOf(ReadRow read) => ((SharedMachine)read.Plant!).Products[0] with { Name = LabelOf(read.Row) };
        var machine = (SharedMachine)rows[0].Plant! with { Products = [.. rows.Select(ProductOf)] };
        return StatedLimits.Apply(machine, rows);
    }

    /// <summary>What is wrong if a plant's rows, each sound in itself, do not fit together.</summary>
    public string? Disagreement(IReadOnlyList<ReadRow> rows) => IsShared ? StatedLimits.Disagreement(rows) : null;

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

    /// <summary>The thesis also writes μ for q and Dp for D, and the shared machine's paper adds an i.</summary>
    private static string[] SymbolsFor(string symbol) =>
        symbol switch
        {
            "" => [],
            "q" => ["q", "mu"],
            "D" => ["D", "Dp", "Di"],
            _ => [symbol, symbol + "i", symbol.Replace('^', 'i')],
        };

    private bool HasMachine(Row row) => MachineOf(row).Length > 0;

    private void NoteTheRest(in Row row, RowNotes notes)
    {
        notUsed.Note(row, notes);
        idleColumns.Note(row);
        notes.Caution(row.IsHidden ? new("This row is hidden in the workbook.") : null);
        notes.Caution(row.LeftOut is null ? null : new(row.LeftOut));

        // A guess at the encoding bears only on text beyond ASCII.
        var guess = Table.Header.Grid.Warning;
        var isSure = guess is null || row.Cells.Concat(Table.Header.Row.Cells).All(cell => Ascii.IsValid(cell));
        notes.Caution(isSure ? null : guess);
    }

    private string[] TakenFromBasis()
    {
        bool IsAbsent(Parameter parameter, int index) =>
            !Table.Header.Has(index)
            && defaults[index] is null
            && (!parameter.IsBeyondThePaper || IsGiven(index))
            && !(parameter.Name == HoldingRules.Cost && Values.UsesRates);
        var absent = string.Join(", ", Model.Parameters.Where(IsAbsent).Select(parameter => parameter.Name));
        return absent == "" ? [] : [$"The file has no column for {absent}; every row takes the given plant's value."];
    }

    private bool IsGiven(int field) =>
        Table.Header.Has(field) || defaults[field] is not null || basis?.Get(Model.Parameters[field].Name) is not null;
}

using Microsoft.Data.Analysis;

namespace Epq.Data;

/// <summary>One product under one model.</summary>
public sealed class ReviewedProduct
{
    internal ReviewedProduct() { }

    /// <summary>Its name.</summary>
    public string Product { get; internal init; } = "";

    /// <summary>The plant, with its history's defects.</summary>
    public Model Plant { get; internal init; } = null!;

    /// <summary>Its best policy.</summary>
    public Outcome Best { get; internal init; } = null!;

    /// <summary>Its history, if it has one.</summary>
    public DefectRecord? Defects { get; internal init; }

    /// <summary>Today's lot size, if the list gives one.</summary>
    public double? CurrentLot { get; internal init; }

    /// <summary>What moving from today's lot to the best one brings, per unit of time.</summary>
    public double? Gain => CurrentLot > 0 ? Plant.Compare(new LotPolicy(CurrentLot.Value), Best.Policy).Gain : null;
}

/// <summary>A product list, solved under each of some lot-size models and set beside today's lots.</summary>
public sealed class LotReview
{
    private readonly string path;
    private readonly DefectHistory history;
    private readonly List<Attempt> attempts = [];
    private readonly List<string> notes = [];
    private string? timeUnit;

    private LotReview(string path, DefectHistory history) => (this.path, this.history) = (path, history);

    /// <summary>Each product under the model that earns it most, the largest gain first.</summary>
    public IReadOnlyList<ReviewedProduct> Products =>
        field ??= [.. Chosen.Select(attempt => attempt.Solved).OfType<ReviewedProduct>()];

    /// <summary>Every product under every model. A model without sales has a cost, and no profit.</summary>
    public TableFile AllModels
    {
        get
        {
            var rows = attempts
                .OrderBy(each => each.Row)
                .Select(each => new
                {
                    each.Product,
                    each.Model,
                    each.Solved?.Best.LotSize,
                    Profit = each.Solved?.Best is { RevenueRate: not 0 } best ? best.ProfitRate : (double?)null,
                    each.HasHistory,
                    each.Note,
                    Cost = each.Solved?.Best.CostRate,
                });
            return new TableFile(TableFile.ToFrame(rows), [.. notes.Distinct()]);
        }
    }

    /// <summary>
    /// <see cref="Products"/> as a table, followed by each product that could not be solved, with its reason. The unit
    /// of time is empty if the list states none.
    /// </summary>
    public DataFrame Advice =>
        TableFile.ToFrame(
            Chosen.Select(each => new
            {
                each.Product,
                each.Model,
                each.CurrentLot,
                BestLot = each.Solved?.Best.LotSize,
                each.Solved?.Gain,
                TimeUnit = timeUnit,
                each.Note,
            })
        );

    /// <summary>Each product's best attempt.</summary>
    private IEnumerable<Attempt> Chosen =>
        attempts
            .GroupBy(attempt => attempt.Row, (_, own) => own.MaxBy(attempt => attempt.Solved?.Best.ProfitRate)!)
            .OrderBy(attempt => attempt.Solved is null)
            .ThenByDescending(attempt => attempt.Solved?.Gain);

    /// <summary>
    /// How each heading of a product list is read, and which models that allows. A missing column is no error here.
    /// </summary>
    /// <param name="path">The product list.</param>
    /// <param name="models">As for <see cref="Read"/>.</param>
    /// <param name="options">What the list does not say for itself.</param>
    /// <exception cref="UnusableFileException">The file is missing or damaged.</exception>
    public static TableFile ReadHeadings(string path, IEnumerable<string> models, ReadOptions? options = null) =>
        new ProductList(path, options ?? new ReadOptions()).Readings(models);

    /// <summary>
    /// Reads a scenario file that may also have the columns <c>product</c> and <c>current_lot_size</c>, and solves it.
    /// </summary>
    /// <param name="path">The product list.</param>
    /// <param name="models">The names of the models to choose from. With none, the columns decide.</param>
    /// <param name="history">
    /// It replaces the list's <c>defect_mean</c> and <c>defect_sd</c> for each product that it has.
    /// </param>
    /// <param name="options">What the list does not say for itself.</param>
    /// <exception cref="UnusableFileException">The file is missing or damaged, or lacks a column.</exception>
    public static LotReview Read(
        string path,
        IEnumerable<string> models,
        DefectHistory? history = null,
        ReadOptions? options = null
    )
    {
        var review = new LotReview(path, history ?? DefectHistory.Read(""));
        return review.Solve(new ProductList(path, options ?? new ReadOptions()), models);
    }

    /// <summary>One solved product by its name or, given no name, the one that gains most.</summary>
    /// <exception cref="ArgumentException">There is none; the message lists those that were solved.</exception>
    public ReviewedProduct Find(string product = "")
    {
        var solved =
            Products.Count > 0
                ? $"Solved: {string.Join(", ", Products.Select(each => each.Product))}."
                : $"None was solved. {attempts.FirstOrDefault()?.Note}";
        return Products.FirstOrDefault(each => product == "" || Headings.AreSame(each.Product, product))
            ?? throw new ArgumentException($"product is '{product}'; it must be a solved product. {solved}");
    }

    /// <summary>
    /// Writes the sheets Advice, All models and Defects, whole or not at all, and never over the files that were read.
    /// </summary>
    /// <exception cref="UnusableFileException">The file is an input, or cannot be written.</exception>
    public void Write(string workbook) =>
        TableFile.Write(
            workbook,
            [("Advice", Advice), ("All models", AllModels.Frame), ("Defects", history.ToFrame())],
            inputs: history.Path == "" ? [path] : [path, history.Path]
        );

    private static Model WithDefects(Model plant, DefectRecord? defects)
    {
        Model Given(Model model, string name, double? value) =>
            value is not null && ProductList.Has(plant.Describe(), name) ? model.With(name, value.Value) : model;
        return Given(Given(plant, "defect_mean", defects?.Mean), "defect_sd", defects?.StandardDeviation);
    }

    private LotReview Solve(ProductList list, IEnumerable<string> models)
    {
        var compared = list.Models(models);
        foreach (var model in compared)
        {
            using var reader = list.Open(model, compared);
            timeUnit = reader.Values.Time.Period?.Name;
            var rows = reader.Table.Rows.ToArray();
            attempts.AddRange(rows.Select(row => Try(reader, row, isOnly: rows.Length == 1)));
            notes.AddRange(HeaderFindings.Readings(reader.Table.Header).Select(reading => $"Read {reading}."));
            notes.AddRange(reader.Warnings);
            var problems = rows.SelectMany(row => reader.Read(row).Notes.Problems);
            notes.AddRange(list.OpenQuestions(model, problems).Lines(FrontEnd.ListForm));
            if (history.Products.Count > 0 && !ProductList.Has(model, "defect_mean"))
            {
                notes.Add($"The history does not bear on {model.Name}, which has no defects.");
            }
        }

        var listed = attempts.Select(attempt => attempt.Product).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var strays = history.Products.Select(each => each.Product).Where(name => !listed.Contains(name)).ToList();
        if (strays.Remove("") && listed.Count > 1)
        {
            notes.Add("The history's lots without a product are not used, since the list has several.");
        }

        if (strays.Count > 0)
        {
            var names = string.Join("', '", strays);
            notes.Add($"The history of '{names}' is not used, since the list has no such product.");
        }

        return this;
    }

    private Attempt Try(ScenarioReader reader, Row row, bool isOnly)
    {
        var (table, read) = (reader.Table, reader.Read(row));
        var given = table.Text(row, table.Header.IndexOf(ProductList.Product.Name));
        var name = given == "" ? reader.LabelOf(row) : given;
        var defects = history.Products.FirstOrDefault(each =>
            Headings.AreSame(each.Product, name) || (isOnly && each.Product == "")
        );
        var today = table.Read(row, table.Header.IndexOf(ProductList.CurrentLot.Name));
        var plant = read.Plant is null ? null : WithDefects(read.Plant, defects) with { TimeUnit = timeUnit ?? "time" };
        var solution = plant?.TryOptimize();
        var solved = solution is { IsOk: true }
            ? new ReviewedProduct
            {
                Product = name,
                Plant = plant!,
                Best = solution.Best,
                Defects = defects,
                CurrentLot = today.Value,
            }
            : null;
        string?[] remarks =
        [
            read.Problem(table.Words),
            solution?.Message,
            read.Caution(table.Words),
            today.Problem is { } problem ? table.Words.Say(problem) : null,
        ];
        var note = string.Join(' ', remarks.Where(remark => !string.IsNullOrEmpty(remark)));
        return new Attempt(row.Number, name, reader.Model.Name, today.Value, defects is not null, solved, note);
    }

    private sealed record Attempt(
        long Row,
        string Product,
        string Model,
        double? CurrentLot,
        bool HasHistory,
        ReviewedProduct? Solved,
        string Note
    );
}

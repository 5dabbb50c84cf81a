namespace Epq.Data;

/// <summary>A list of products, and the lot-size models that its columns allow.</summary>
internal sealed class ProductList(string path, ReadOptions options)
{
    public static readonly Field Product = new("product", IsOptional: true, IsNumber: false)
    {
        ExactlyCalled = ["item", "sku", "part", "article", "material", "product name", "item name", "part number"],
    };

    public static readonly Field CurrentLot = new("current_lot_size", IsOptional: true, IsNumber: true)
    {
        Unit = "units",
        AlsoCalled = Field.Phrases(
            "current lot, lot size, batch size, current batch size, order quantity, current order quantity"
        ),
    };

    /// <summary>Models of one plant stand together, and those that need the most columns first.</summary>
    private static readonly ModelInfo[][] Kinds =
    [
        [ModelInfo.Named("raw-material-sold"), ModelInfo.Named("raw-material-returned"), ModelInfo.Named("two-grade")],
        [ModelInfo.Named("eoq-imperfect")],
        [ModelInfo.Named("raw-material")],
        [ModelInfo.Named("epq")],
        [ModelInfo.Named("eoq")],
    ];

    private static readonly string[] Columns =
    [
        Product.Name,
        CurrentLot.Name,
        .. SimplestFirst.SelectMany(model => model.Parameters).Select(parameter => parameter.Name).Distinct(),
        HoldingRules.Rate,
    ];

    private readonly Dictionary<ModelInfo, Header> known = [];

    private static IEnumerable<ModelInfo> SimplestFirst => Kinds.Reverse().SelectMany(kind => kind);

    private IEnumerable<string> UnknownColumns =>
        from choice in options.Map.Values.Concat(options.Set.Keys)
        where choice.Trim() != "" && !IsKnown(choice)
        select $"The form names the column '{choice}'; it must be one of: {string.Join(", ", Columns)}.";

    public static bool Has(ModelInfo model, string name) => model.Parameters.Any(parameter => parameter.Name == name);

    /// <summary>With no names, the fullest kind that the columns allow, or else the nearest model.</summary>
    public ModelInfo[] Models(IEnumerable<string> names)
    {
        if (names.Select(LotModel).ToArray() is [_, ..] named)
        {
            return named;
        }

        // A "Capacity" is too loose a word to make a purchase into a production run.
        static bool Allows(Header header) =>
            header.IsComplete
            && (header.IndexOf("production_rate") is var rate && (rate < 0 || header.Fits[rate] != Fit.Perhaps));
        var allowed = Kinds.Select(kind => Array.FindAll(kind, model => Allows(HeaderFor(model))));
        (int, int) Distance(ModelInfo model) => (HeaderFor(model).Missing.Count(), -HeaderFor(model).Found);
        return allowed.FirstOrDefault(kind => kind.Length > 0) ?? [SimplestFirst.MinBy(Distance)!];
    }

    /// <summary>Opens the list for one of several models. A column that another of them reads is not idle.</summary>
    /// <exception cref="ArgumentException">A choice names a column that no model has.</exception>
    public ScenarioReader Open(ModelInfo model, ModelInfo[] compared)
    {
        if (UnknownColumns.FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException(unknown);
        }

        var header = HeaderFor(model);
        var chosen = OptionsFor(model, header);
        var readElsewhere = header
            .Strangers.Where(column => compared.Any(other => HeaderFor(other).Columns.Contains(column)))
            .Select(column => header.Row[column])
            .Where(heading => header.Matcher.BestClaim(heading).Fit < Fit.Perhaps && !header.Matcher.IsMapped(heading));
        var map = chosen.Map.Concat(readElsewhere.Distinct().Select(heading => KeyValuePair.Create(heading, "")));
        return ScenarioReader.Asking(chosen with { Map = map.ToDictionary() }, each => Reader(model, each));
    }

    public OpenQuestions OpenQuestions(ModelInfo model, IEnumerable<Finding> known) =>
        new(known, OptionsFor(model, HeaderFor(model)), each => Reader(model, each));

    /// <summary>A row for each heading. It is made for a list that lacks a column, too.</summary>
    public TableFile Readings(IEnumerable<string> names)
    {
        var models = Models(names);
        var headers = Array.ConvertAll(models, HeaderFor);
        var headings = headers[0].Row.Cells.Index().Where(each => each.Item != "");
        var rows = headings.Select(each => Reading(each.Item, each.Index, headers));

        // A model that would read more of the list may lack only a column or two.
        var fullest = SimplestFirst.MaxBy(model => HeaderFor(model).Found)!;
        var readsMore = HeaderFor(fullest).Found > headers.Max(header => header.Found);
        var verdicts = models.Concat(readsMore ? [fullest] : []).Select(Verdict);
        static string Unused(string heading) =>
            $"The entry for '{heading}' in the field map is not used, since this list has no such heading.";
        var unused = HeaderFindings.AbsentHeadings(headers[0]).Select(Unused);
        var frame = FrameSink.ToFrame(["Heading", "Read as", "Unit"], rows);
        return new TableFile(frame, [.. verdicts, .. unused, .. UnknownColumns]) { Choices = Columns };
    }

    private static bool Reads(ModelInfo model, string choice) =>
        ScenarioReader
            .FieldsOf(model, hasDefault: _ => false)
            .Concat([Product, CurrentLot])
            .Any(field => Matcher.Names(choice, field));

    private static bool IsKnown(string choice) => SimplestFirst.Any(model => Reads(model, choice));

    private static ModelInfo LotModel(string name) =>
        ModelInfo.Named(name) is var model && SimplestFirst.Contains(model)
            ? model
            : throw new ArgumentException(
                $"models has '{name}'; each must be one of: {string.Join(", ", SimplestFirst)}."
            );

    private ScenarioReader Reader(ModelInfo model, ReadOptions chosen) =>
        new(path, model, chosen, more: [Product, CurrentLot]);

    /// <summary>The form keeps its choices, so one made for another model or file is no mistake.</summary>
    private ReadOptions OptionsFor(ModelInfo model, Header? header)
    {
        var defaults = options.Defaults.Where(each => Reads(model, each.Key) || !IsKnown(each.Key)).ToDictionary();
        if (Has(model, "defect_mean"))
        {
            defaults.TryAdd("defect_mean", 0);
        }

        var absent = header is null ? [] : HeaderFindings.AbsentHeadings(header).ToList();
        var present = options.Map.Where(each => !absent.Contains(each.Key));
        return options with
        {
            Words = FrontEnd.ListForm,
            Defaults = defaults,
            Map = present.ToDictionary(each => each.Key, each => Reads(model, each.Value) ? each.Value : ""),
            Set = options.Set.Where(each => Reads(model, each.Key)).ToDictionary(),
        };
    }

    private Cell[] Reading(string heading, int column, Header[] headers)
    {
        if (Array.Find(headers, each => each.Columns.Contains(column)) is { } header)
        {
            var field = header.Fields[Array.IndexOf(header.Columns, column)];
            return [heading, field.Name, header.Units[column].Describe(field).Trim(' ', '(', ')')];
        }

        var chosen = options.Map.FirstOrDefault(each => Headings.AreSame(each.Key, heading)).Value ?? "";
        var role = chosen == "" ? "not read" : $"{Headings.WithoutUnit(chosen)}, which this model does not use";
        return [heading, headers[0].Months.Contains(column) ? "a part of demand" : role, ""];
    }

    private string Verdict(ModelInfo model)
    {
        var header = HeaderFor(model);
        var missing = string.Join(", ", header.Missing.Select(field => header.Fields[field].Name));
        var doubts = HeaderFindings.Doubts(header).Where(doubt => doubt.Subject is null).ToArray();
        return missing != "" ? $"For {model.Name}, the list lacks {missing}."
            : doubts.Length > 0 ? FrontEnd.ListForm.Say(doubts)
            : $"The columns allow {model.Name}.";
    }

    private Header HeaderFor(ModelInfo model) =>
        known.TryGetValue(model, out var header) ? header : known[model] = FindHeader(model);

    private Header FindHeader(ModelInfo model)
    {
        try
        {
            using var reader = Reader(model, OptionsFor(model, header: null));
            return reader.Table.Header;
        }
        catch (UnusableFileException error) when (error.Header is not null)
        {
            return error.Header;
        }
    }
}

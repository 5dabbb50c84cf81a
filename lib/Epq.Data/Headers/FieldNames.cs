namespace Epq.Data;

/// <summary>How a heading fits a field, from weakest to strongest.</summary>
internal enum Fit
{
    None,

    /// <summary>It has the field's name, with a unit that the field cannot have.</summary>
    OtherUnit,

    /// <summary>It is not read, but is likely enough to be suggested.</summary>
    Resembles,
    Perhaps,

    /// <summary>It is a total over a stated period, as in "Total yearly demand". Any plainer heading wins.</summary>
    Total,
    CommonName,

    /// <summary>"Holding cost per unit" is an input, where "Annual holding cost" beside it is a result.</summary>
    CommonNamePerUnit,
    SymbolInOtherCase,
    Symbol,
    Meaning,
    Name,
    Mapped,
}

/// <summary>All that one field may be called.</summary>
internal sealed class FieldNames
{
    /// <summary>Words that make a heading a result or a statistic of a field, and not the field.</summary>
    private static readonly string[] Derived = Field.Phrases(
        "total, sum, cumulative, max, maximum, min, minimum, peak, std, stdev, sd, sigma, deviation, variance, cv, "
            + "lead, optimal, saving, change, lost, unmet"
    );

    private static readonly string[] MoneyWords = Field.Phrases("cost, price, charge, fee, expense");

    private readonly Field field;

    // Whether another field's name differs from this one's only in case, as h from H.
    private readonly bool hasTwin;

    // Whether another field gives this one as a share, so that its heading may be in per cent.
    private readonly bool hasShare;
    private readonly string name,
        meaning;
    private readonly string[] symbols,
        exact;
    private readonly Names also,
        perhaps;

    public FieldNames(Field field, IEnumerable<Field> others)
    {
        this.field = field;
        (name, meaning) = (Headings.Key(field.Name), Headings.Key(field.Parameter?.Meaning ?? ""));
        hasTwin = others.Any(other => other.Name != field.Name && Headings.AreSame(other.Name, field.Name));
        hasShare = others.Any(other => other.StandsFor == field.Name);
        var taken = others.Where(other => other != field).Select(other => Headings.Key(other.Parameter?.Symbol ?? ""));
        var keys = field.Symbols.Select(Headings.Key);
        symbols = [.. keys.Take(1), .. keys.Skip(1).Except(taken)];
        static string[] Spellings(string name) =>
            [name, name.Replace(" per ", "/", StringComparison.Ordinal), "number of " + name];
        var yearly = field.ExactlyCalled.SelectMany(each => new[] { each, each + " per year", "annual " + each });
        exact = [.. yearly.SelectMany(Spellings).Select(Headings.Key)];
        var isOnlyNamed = field.Unit == "" && field.AlsoCalled.Count == 0;
        also = new Names(isOnlyNamed ? [] : [field.Name, field.Parameter?.Meaning ?? "", .. field.AlsoCalled]);
        perhaps = new Names(field.Parameter?.PerhapsCalled ?? []);
    }

    public Fit FitOf(Heading heading)
    {
        var byKey = heading.Keys.Max(FitOfKey);
        var unit = byKey == Fit.None ? heading.Wording.Unit : Heading.UnitAfterName(heading.Text, field);

        // A setup cost "per year" is a yearly total, and no cost of one setup.
        var hasStrayTime = unit.Period is not null && field.TimePower == 0 && field.IsMoney;
        if (byKey != Fit.None)
        {
            return hasStrayTime ? Fit.OtherUnit : byKey;
        }

        var hasStrayMoney = unit.Currencies == 1 && !field.IsMoney;
        var hasStrayPercent = unit.IsPercent == true && !field.MayBePercent && !hasShare;
        var byWords = FitOfWords(heading);
        if (hasStrayTime || hasStrayMoney || hasStrayPercent)
        {
            return byWords > Fit.Perhaps ? Fit.OtherUnit : Fit.None;
        }

        return byWords;
    }

    /// <summary>
    /// Whether a heading has the telling words of one of the field's names, and none that makes it something else.
    /// "Demand for bolts" is like a demand, and "Setup time" is not like a setup cost.
    /// </summary>
    public bool IsHintedBy(Heading heading)
    {
        var (words, unit) = (heading.Wording.Words.ToArray(), heading.Wording.Unit);
        var isMoney = unit.Currencies > 0 || words.Any(MoneyWords.Contains);
        var isTime = words.Any(word => word is "time" or "date");
        var isDerived = words.Except(field.MayBeByMonth ? ["total"] : []).Any(Derived.Contains);
        var hasStrayTime = unit.Period is not null && field.TimePower == 0;
        var isOtherKind = isMoney != field.IsMoney || (isTime && field.TimePower <= 0) || hasStrayTime;
        return !isDerived && !isOtherKind && also.AreAmong(words);
    }

    private Fit FitOfKey(string key)
    {
        var mayChangeCase = key.Length > 1 || !field.IsOptional;
        return key switch
        {
            "" => Fit.None,
            _ when hasTwin && key != name && Headings.AreSame(key, name) => Fit.None,
            _ when Headings.AreSame(key, name) => Fit.Name,
            _ when Headings.AreSame(key, meaning) => Fit.Meaning,
            _ when symbols.Contains(key) => Fit.Symbol,
            _ when mayChangeCase && symbols.Contains(key, StringComparer.OrdinalIgnoreCase) => Fit.SymbolInOtherCase,
            _ => Fit.None,
        };
    }

    private Fit FitOfWords(Heading heading)
    {
        // What is in brackets may turn days a year into days a week.
        if (exact.Contains(heading.Keys[0], StringComparer.OrdinalIgnoreCase))
        {
            return Fit.CommonName;
        }

        var readings = Readings(heading.Wording).ToArray();
        if (also.Include(heading, readings) || IsSymbolWithUnit(heading.Wording))
        {
            var saysPerUnit =
                field.Unit.StartsWith("$/unit", StringComparison.Ordinal)
                && heading.Wording.Words.Contains(Wording.Piece);
            return saysPerUnit ? Fit.CommonNamePerUnit : Fit.CommonName;
        }

        var mayBeTotal = field.MayBeByMonth && heading.Wording.Unit.Period is not null;
        if (mayBeTotal && also.Include(heading, [.. readings.Select(words => words.Except(["total"]).ToHashSet())]))
        {
            return Fit.Total;
        }

        if (perhaps.Include(heading, readings))
        {
            return Fit.Perhaps;
        }

        return also.End(heading.Wording) || Headings.Resembles(heading.Text, field) ? Fit.Resembles : Fit.None;
    }

    /// <summary>As in "D per year".</summary>
    private bool IsSymbolWithUnit(Wording wording) =>
        !field.IsOptional
        && wording.Unit.Period is not null
        && wording.Words.Except([Wording.Piece]).ToArray() is [var word]
        && IsSymbol(word);

    private bool IsSymbol(string word) => symbols.Concat(also.Symbols).Contains(word, StringComparer.OrdinalIgnoreCase);

    /// <summary>The heading's words, with and without those that only repeat the field's symbol and unit.</summary>
    private IEnumerable<HashSet<string>> Readings(Wording wording)
    {
        string[] repeated = field.Unit switch
        {
            "$/lot" or "$/cycle" => Wording.LotWords,
            "time" => ["lot", "run", "batch", "h", "d", "min"],
            "1/time" => [Wording.Piece, "value", "price"],
            "units/time" => [Wording.Piece, .. field.IdleWords, "rate"],
            _ => [Wording.Piece],
        };
        var implied = wording.Unit switch
        {
            { Currencies: > 0 } or { IsPercent: true } when field.IsMoney => "cost",
            _ when field.TimePower > 0 && wording.Unit.PeriodFor(field) is not null => "time",
            _ => null,
        };
        foreach (var words in new[] { wording.Words, wording.MainWords })
        {
            HashSet<string> all = [.. words.Where(word => !IsSymbol(word))];
            var fewer = repeated
                .Select(word => all.Except([word]).ToHashSet())
                .Prepend(all)
                .Append([.. all.Except(repeated)]);
            foreach (var reading in fewer.Where(reading => reading.Count > 0))
            {
                yield return reading;
                if (implied is not null)
                {
                    yield return [.. reading, implied];
                }
            }
        }
    }

    /// <summary>Some phrases, and some symbols of one or two letters.</summary>
    private sealed class Names(IReadOnlyList<string> names)
    {
        private readonly HashSet<string>[] phrases =
        [
            .. names
                .Where(name => name.Length > 2)
                .Select(name => new Wording(name).Words.ToHashSet())
                .Where(words => words.Count > 0),
        ];

        public string[] Symbols { get; } = [.. names.Where(name => name.Length is 1 or 2)];

        public bool Include(Heading heading, HashSet<string>[] readings) =>
            heading.Keys.Intersect(Symbols).Any() || phrases.Any(phrase => readings.Any(phrase.SetEquals));

        /// <summary>Whether the words include those of a phrase, apart from such general ones as "cost".</summary>
        public bool AreAmong(string[] words) =>
            phrases
                .Select(phrase => phrase.Except([Wording.Piece, "rate", .. MoneyWords]).ToArray())
                .Any(telling => telling.Length > 0 && telling.All(words.Contains));

        /// <summary>
        /// Whether a heading is one of the phrases, give or take a letter, with other words before it. A word after it
        /// makes it something else: "customer demand" is a demand, and "demand variance" is not. So does a
        /// word just before "cost": "supplier unit cost" is a unit cost, and "warranty cost per unit" is not.
        /// </summary>
        public bool End(Wording wording)
        {
            static bool Means(string typed, string word) =>
                Headings.Within(typed, word, word.Length >= 6 ? 1 : 0)
                || (word, typed) is ("cost", "charge" or "fee" or "expense");
            var words = wording
                .MainWords.Where(word => word is not (Wording.Piece or "now" or "new" or "amount"))
                .ToArray();
            var beforeCost = wording.MainWords.TakeWhile(word => !Means(word, "cost")).LastOrDefault();
            var namesOtherCost = beforeCost is not null && words.Contains(beforeCost);
            bool Ends(HashSet<string> phrase) =>
                phrase.All(word => wording.Words.Any(typed => Means(typed, word)))
                && phrase.Any(word => Means(words[^1], word))
                && !(namesOtherCost && phrase.SetEquals([Wording.Piece, "cost"]));
            return words.Length > 0 && !wording.Words.Any(Derived.Contains) && phrases.Any(Ends);
        }
    }
}

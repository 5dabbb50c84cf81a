using System.Globalization;
using System.Text.RegularExpressions;

namespace Epq.Data;

/// <summary>A heading taken apart into its unit and the words that are left.</summary>
internal sealed partial class Wording
{
    /// <summary>Stands for any word for one of the goods.</summary>
    public const string Piece = "unit";

    public static readonly string[] LotWords = ["order", "lot", "run", "batch", "cycle", "setup"];

    private static readonly string[] Fillers = Field.Phrases(
        "per, a, an, the, of, in, for, to, at, and, or, each, every, x, avg, average, mean, est, estimated, expected, "
            + "projected, planned, period, working"
    );
    private static readonly Dictionary<string, double> Scales = new()
    {
        ["cent"] = 0.01,
        ["pence"] = 0.01,
        ["dozen"] = 12,
        ["hundred"] = 100,
        ["100"] = 100,
        ["thousand"] = 1e3,
        ["000"] = 1e3,
        ["1000"] = 1e3,
        ["lakh"] = 1e5,
        ["million"] = 1e6,
        ["mn"] = 1e6,
        ["mio"] = 1e6,
        ["billion"] = 1e9,
        ["bn"] = 1e9,
    };

    private readonly (string Word, bool IsInBrackets)[] tokens;
    private readonly List<(string Word, bool IsInBrackets)> rest = [];

    public Wording(string text)
    {
        tokens = text.Length > Limits.HeadingCharacters ? [] : [.. Tokens(text)];
        TakeGoods();
        for (var index = 0; index < tokens.Length; index++)
        {
            if (!TakeTime(index) && !TakeMeasure(index) && !Fillers.Contains(At(index)))
            {
                rest.Add(tokens[index]);
            }
        }
    }

    public Unit Unit { get; private set; } = Unit.None;

    /// <summary>The words that are no unit and no filler, in lower case and in the singular.</summary>
    public IEnumerable<string> Words => rest.Select(token => token.Word);

    /// <summary>The same, less those in brackets.</summary>
    public IEnumerable<string> MainWords => rest.Where(token => !token.IsInBrackets).Select(token => token.Word);

    /// <summary>Whether it has any word that a unit has.</summary>
    public bool MentionsUnit => Unit != Unit.None || Words.Contains(Piece);

    /// <summary>
    /// Whether it has one word at most besides its unit, as "bolts a month" has and a remark has not.
    /// </summary>
    public bool IsShort => rest.Count <= 1 && tokens.Any(token => token.Word is "per" or "a");

    /// <summary>Whether it says no more than "per order" or the like.</summary>
    public bool IsPerLot => IsShort && Words.Any(LotWords.Contains);

    /// <summary>Whether it is a unit and nothing else.</summary>
    public bool IsOnlyUnit =>
        MentionsUnit
        && Words.All(word => word == Piece || LotWords.Contains(word) || Period.OfAbbreviation(word) is not null);

    /// <summary>Every word of a text, in lower case and in the singular, and whether it is in brackets.</summary>
    public static IEnumerable<(string Word, bool IsInBrackets)> Tokens(string text)
    {
        var plain = PerCent().Replace(CamelHump().Replace(Headings.Fold(text), " "), " % ");
        plain = NotAvailable().Replace(plain, " na ");
        plain = PerAnnum().Replace(plain, " per year ");
        plain = ShortThousand().Replace(plain, " thousand ");
        plain = ShortMillion().Replace(plain, " million ");
        plain = Parted().Replace(plain, "");
        var depth = 0;
        foreach (var token in Token().Matches(plain).Select(match => match.Value))
        {
            depth += token is "(" or "[" ? 1 : 0;
            depth -= token is ")" or "]" ? 1 : 0;
            if (token is not ("(" or "[" or ")" or "]"))
            {
                yield return (Stem(token.ToLowerInvariant()), depth > 0);
            }
        }
    }

    private static string Stem(string word)
    {
        var singular = word is [_, _, .., not 's', 's'] || word is "hrs" or "yrs" ? word[..^1] : word;
        return singular switch
        {
            "/" => "per",
            "ordering" or "backordering" => singular[..^3],
            "qty" => "quantity",
            "prod" => "production",
            "inv" => "inventory",
            "hold" => "holding",
            "carry" => "carrying",
            "item" or "part" => Piece,
            _ => singular,
        };
    }

    private string At(int index) => index >= 0 && index < tokens.Length ? tokens[index].Word : "";

    private int? CountAt(int index) =>
        int.TryParse(At(index), CultureInfo.InvariantCulture, out var count) && count is > 0 and < 100 ? count : null;

    /// <summary>Notes the first measure of goods, and leaves <see cref="Piece"/> in the place of each.</summary>
    private void TakeGoods()
    {
        foreach (var (index, (word, isInBrackets)) in tokens.Index())
        {
            if (Measures.GoodsOf(word, mayBeLetter: At(index - 1) == "per" || isInBrackets) is { } measure)
            {
                Unit = Unit with { Measure = Unit.Measure ?? measure };
                tokens[index].Word = Piece;
            }
        }
    }

    /// <summary>Takes a word of time, or the count before one, as in "per 4 weeks".</summary>
    private bool TakeTime(int index)
    {
        bool IsCount(int at) =>
            CountAt(at) is not null && Period.OfNoun(At(at + 1)) is not null && At(at - 1) != "stage";
        var (word, followsPer) = (At(index), At(index - 1) == "per");
        var noun = Period.OfNoun(word) ?? (followsPer ? Period.OfAbbreviation(word) : null);
        var precedesPiece = !followsPer && At(index + 1) == "per" && At(index + 2) == Piece;
        noun ??= precedesPiece && word == "min" ? Period.OfAbbreviation(word) : null;
        var period = noun?.Times(IsCount(index - 1) ? CountAt(index - 1)!.Value : 1) ?? Period.OfAdjective(word);
        if (period is not null)
        {
            Unit = Unit with { Period = period, IsTimePerUnit = noun is not null && precedesPiece };
        }
        else if (word is "h" or "d" or "min")
        {
            Unit = Unit with { Abbreviated = Period.OfAbbreviation(word) };
        }

        var isYearNumber = word.Length == 4 && word is ['1', '9', ..] or ['2', '0', ..] && word.All(char.IsAsciiDigit);
        return period is not null || IsCount(index) || isYearNumber;
    }

    /// <summary>Takes a per cent sign, a currency or a scale.</summary>
    private bool TakeMeasure(int index)
    {
        var (word, before) = (At(index), Unit);
        if (word is "%" || (word is "fraction" or "decimal" && tokens[index].IsInBrackets))
        {
            Unit = Unit with { IsPercent = word == "%" };
        }
        else if (Measures.CurrencyOf(word) is { } currency)
        {
            var isRepeat = Unit.Currencies > 0 && At(index - 1) != "per";
            Unit = Unit with
            {
                Currencies = Unit.Currencies + (isRepeat ? 0 : 1),
                Currency = Measures.Closer(Unit.Currency, currency),
            };
        }
        else if (Scales.TryGetValue(word, out var scale))
        {
            Unit = Unit with { Scale = At(index - 1) == "per" ? Unit.Scale / scale : Unit.Scale * scale };
        }

        return !ReferenceEquals(before, Unit);
    }

    [GeneratedRegex(@"\p{L}+|[0-9]+[sS]?(?!\p{L})|[0-9]+|[%/()\[\]]|\p{Sc}")]
    private static partial Regex Token();

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex CamelHump();

    [GeneratedRegex(@"per ?cent(?:age)?|(?<![a-z])pct(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex PerCent();

    [GeneratedRegex(@"\bp\. ?a\b\.?", RegexOptions.IgnoreCase)]
    private static partial Regex PerAnnum();

    /// <summary>It would otherwise read as "n per annum".</summary>
    [GeneratedRegex(@"\bn/a\b", RegexOptions.IgnoreCase)]
    private static partial Regex NotAvailable();

    /// <summary>Alone, a k is a symbol.</summary>
    [GeneratedRegex(
        @"(?<!\p{L})[kK](?=\p{Sc}|[ _]?(?i:units|pcs)|EUR|USD|GBP)"
            + @"|(?<!\p{L})k(?= (?:EUR|USD|GBP))|(?<=\p{Sc}|EUR ?|USD ?|GBP ?)[kK]\b"
    )]
    private static partial Regex ShortThousand();

    [GeneratedRegex(@"(?<!\p{L})[mM](?=\p{Sc}|EUR|USD|GBP)|(?<=\p{Sc})[mM]{1,2}\b")]
    private static partial Regex ShortMillion();

    /// <summary>The gap in "set-up", "back order" or "1,000".</summary>
    [GeneratedRegex(
        @"(?<=set)[-_ ](?=up)|(?<=back)[-_ ](?=order|log)|(?<=stock)[-_ ](?=out)|(?<=change)[-_ ](?=over)"
            + @"|(?<=semi|bi)[-_ ](?=annual|weekly)|(?<=\b1)[,.' ](?=000)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Parted();
}

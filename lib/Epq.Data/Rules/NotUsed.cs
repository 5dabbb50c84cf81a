using System.Text.RegularExpressions;

namespace Epq.Data;

/// <summary>
/// Cautions a row about what is not used and would change its answer, with the lesson or the model that treats it.
/// </summary>
internal sealed partial class NotUsed
{
    private const string Prices =
        "each row is solved at one price, whatever its lot. For price breaks, see notebook 07, section 4";

    private const string Dates =
        "each row is solved by itself, as a steady demand, and not as one date of a history. For demand that changes "
        + "over time, see notebook 13, section 4";

    private const string AddToColumn = "is read from one column. If this is a part of it, add it to that column";

    /// <summary>A pattern for the words of a heading, and why such a column is not used.</summary>
    private static readonly (string Heading, string Why)[] Topics =
    [
        (
            @"\b(?:discount|price break|break ?point|break quantity|price tier|price bracket)\b"
                + @"|^(?:tier|from|to|lower|upper)(?: limit| bound)?$"
                + @"|\bquantity (?:from|to|range|break)\b|^(?:from|to|up to) quantity\b",
            Prices
        ),
        (
            "^(?:min|minimum|max|maximum) quantity$",
            "the lot may have any size, at one price. For limits and price breaks, see notebook 07, sections 2 and 4"
        ),
        (
            @"\bmoq\b|\b(?:min|minimum|max|maximum) (?:order|lot|batch|run|purchase|buy)\b(?! (?:cost|point|level))"
                + @"|\b(?:pack|package|case|box|carton|pallet|container) (?:size|quantity|pack)\b"
                + @"|\bmultiple\b|\brounding\b|\bunit per (?:pack|case|box|carton|pallet)\b"
                + @"|\b(?:storage|warehouse|shelf|tank|truck) (?:capacity|limit)\b",
            "the lot may have any size. For limits on it, see notebook 07, section 2"
        ),
        ("^(?:(?:order|sale|invoice|transaction|posting) )?(?:date|day|week|month|period|timestamp)$", Dates),
        (
            @"\b(?:shelf life|expiry|expiration|best before|spoilage|decay|deterioration)\b",
            "the stock is taken to keep. For stock that spoils, see notebook 13, section 3"
        ),
        (
            @"\bproduction (?:rate|capacity)\b",
            "the lot is taken to arrive at once. For a rate of production, see notebook 00, section 2"
        ),
        (
            @"\b(?:freight|shipping|delivery|transport|handling|receiving|inspection|customs?|admin)\b"
                + ".* per (?:order|lot|shipment|delivery|batch|run)$"
                + "|^(?:freight|shipping|delivery|transport)(?: (?:cost|charge|fee))?$",
            $"the cost of an order {AddToColumn}"
        ),
        (
            "^(?:annual )?(?:insurance|storage|warehousing|warehouse|obsolescence|shrinkage)"
                + @"(?: (?:cost|rate|charge|%)\b.*| %|$)",
            $"the cost of holding {AddToColumn}"
        ),
        (
            @"\b(?:defect|defective|reject|scrap) (?:rate|fraction|%)",
            "every unit is taken to be good. For defects, see notebook 01"
        ),
    ];

    private readonly IGrouping<string, UnreadValue>[] unused;
    private readonly Dictionary<UnreadValue, string> inputs = [];

    public NotUsed(InputTable table)
    {
        var header = table.Header;
        string? Why(UnreadValue unread)
        {
            if (header.Matcher.BestClaim(unread.Label) is { Fit: >= Fit.CommonName } known)
            {
                inputs[unread] = header.Fields[known.Field].Name;
                return unread.Line is null ? null : OutsideTheTable(header, unread, known.Field);
            }

            var topic = Array.Find(Topics, each => Regex.IsMatch(unread.Words, each.Heading)).Why;
            topic ??= PriceForRange().IsMatch(unread.Label) ? Prices : null;
            return topic switch
            {
                Dates when unread.Line is not null || header.Row.IsColumn => null,
                null when unread.Line is null && HoldsHistory(table, unread) => Dates,
                null => InAnotherModel(table, unread),
                _ => topic,
            };
        }

        unused = [.. header.Unread.GroupBy(unread => Why(unread) ?? "").Where(group => group.Key != "")];
    }

    public void Note(Row row, RowNotes notes)
    {
        foreach (var group in unused)
        {
            var given = group.Where(unread => unread.For(row).Text is not ("" or "0" or "-")).ToArray();
            if (Array.ConvertAll(given, unread => $"'{unread.Label}'") is [.. var others, var last])
            {
                var subject = others.Length == 0 ? $"{last} is" : $"{string.Join(", ", others)} and {last} are";
                Remedy[] remedies = [.. given.Where(inputs.ContainsKey).Select(unread => Remedy.Set(inputs[unread]))];
                notes.Caution(new Finding($"{subject} not applied: {group.Key}.").Offering("To use it, add", remedies));
            }
        }
    }

    private static string? InAnotherModel(InputTable table, UnreadValue unread)
    {
        // A heading that may be an input of this model has its own caution, and a column of words is only a label.
        var cells = table.Sample.Select(row => unread.For(row).Text).Where(text => text != "").ToList();
        var isLabel = cells.Count > 0 && !cells.Exists(CellText.IsNumber);
        var isResult = unread.Line is not null && table.Header.Row.IsColumn;
        var isSettled = isLabel || isResult || table.Header.Matcher.BestClaim(unread.Label).Fit >= Fit.Perhaps;
        return !isSettled && ModelInputs.NamedBy(unread.Label) is var (model, input)
            ? $"{input} is an input of the model {model}, and not of this one"
            : null;
    }

    private static string? OutsideTheTable(Header header, UnreadValue unread, int field)
    {
        var (name, isInput) = (header.Fields[field].Name, header.Fields[field].Parameter is not null);
        return isInput && !header.Has(field) && name != HoldingRules.Cost
            ? $"it stands in {unread.Line?.Where}, outside the inputs"
            : null;
    }

    /// <summary>Whether a column holds dates that differ, beside labels that repeat.</summary>
    private static bool HoldsHistory(InputTable table, UnreadValue unread)
    {
        var rows = table.Sample;
        int Distinct(int column) => rows.DistinctBy(row => row[column]).Count();
        var holdsDates = rows.All(row => CellText.IsDate(unread.For(row).Text)) && Distinct(unread.Column!.Value) > 1;
        var labels = table.Header.Strangers.Where(column => column != unread.Column);
        return holdsDates && labels.Take(1).All(column => Distinct(column) < rows.Length);
    }

    [GeneratedRegex(@"(?i:price|unit cost)\D*\b(?!20[0-9]{2}-)(?:[0-9,]+ ?(?:[-–] ?[0-9]|\+))|(?i:price).*[<>≤≥]")]
    private static partial Regex PriceForRange();
}

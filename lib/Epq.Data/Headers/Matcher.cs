namespace Epq.Data;

/// <summary>A column's heading, and how well it fits a field.</summary>
internal readonly record struct Claim(int Field, int Column, Fit Fit);

/// <summary>Tells which field each heading means, with the user's own choices.</summary>
internal sealed class Matcher
{
    private readonly FrontEnd words;
    private readonly string[] fieldNames;
    private readonly FieldNames[] names;
    private readonly (string Heading, int Field, string Unit)[] maps;
    private readonly Dictionary<string, Fit[]> known = [];

    public Matcher(Field[] fields, ReadOptions options)
    {
        (Fields, words) = (fields, options.Words);
        fieldNames = [.. fields.Select(field => field.Name)];
        names = [.. fields.Select(field => new FieldNames(field, fields))];
        int Target(string column) => column.Trim() == "" ? -1 : Named(column, Setting.Map);
        maps = [.. options.Map.Select(entry => (entry.Key, Target(entry.Value), Headings.InBrackets(entry.Value)))];
        foreach (var (column, value) in options.Set)
        {
            Set[Named(column, Setting.Set)] = (value.Trim(), new Wording(Headings.InBrackets(column)).Unit);
        }
    }

    public Field[] Fields { get; }

    /// <summary>The values for every row, by field.</summary>
    public Dictionary<int, (string Text, Unit Unit)> Set { get; } = [];

    public IEnumerable<string> MappedHeadings => maps.Select(entry => entry.Heading);

    /// <summary>Whether a user's choice of column, which may end in a unit, names the field.</summary>
    public static bool Names(string choice, Field field) =>
        Headings.AreSame(Headings.Key(Headings.WithoutUnit(choice)), Headings.Key(field.Name));

    /// <summary>A field's position, or −1.</summary>
    public int IndexOf(string name) => Array.IndexOf(fieldNames, name);

    public FieldNames NamesOf(int field) => names[field];

    public bool IsMapped(string heading) => MapOf(heading) >= 0;

    /// <summary>The unit that the user has given a heading, as it was typed and in its brackets.</summary>
    public string MappedUnit(string heading) => MapOf(heading) is >= 0 and var map ? maps[map].Unit : "";

    /// <summary>Every way in which a heading fits a field, the strongest first.</summary>
    public Claim[] Claims(string[] headings)
    {
        var claims =
            from column in Enumerable.Range(0, headings.Length)
            from fit in FitsOf(headings[column]).Index()
            where fit.Item != Fit.None
            orderby fit.Item descending, fit.Index
            select new Claim(fit.Index, column, fit.Item);
        return [.. claims];
    }

    /// <summary>The strongest claim of one heading; one that fits nothing has <see cref="Fit.None"/>.</summary>
    public Claim BestClaim(string heading) => Claims([heading]).FirstOrDefault();

    private int MapOf(string heading) => Array.FindIndex(maps, entry => Headings.AreSame(entry.Heading, heading));

    private int Named(string column, Setting option)
    {
        var key = Headings.Key(Headings.WithoutUnit(column));
        var found = Fields.Index().Where(each => Names(column, each.Item)).ToArray();
        found = found.Length > 1 ? Array.FindAll(found, each => Headings.Key(each.Item.Name) == key) : found;
        return found is [var only]
            ? only.Index
            : throw new ArgumentException(
                $"{words.Say(new Remedy(option))} names the column '{column}'; it must be one of: "
                    + $"{string.Join(", ", fieldNames)}."
            );
    }

    private Fit[] FitsOf(string text)
    {
        if (MapOf(text) is >= 0 and var mapped)
        {
            return [.. Fields.Select((_, field) => field == maps[mapped].Field ? Fit.Mapped : Fit.None)];
        }

        if (text.Length > Limits.HeadingCharacters || !text.Any(char.IsLetter))
        {
            return [];
        }

        if (!known.TryGetValue(text, out var fits))
        {
            var heading = new Heading(text);
            fits = known[text] = Array.ConvertAll(names, each => each.FitOf(heading));
            TellRateFromMoney(fits, heading.Wording.Unit);
        }

        return fits;
    }

    /// <summary>Where a share may stand for a sum of money, the heading's unit tells which of the two it is.</summary>
    private void TellRateFromMoney(Fit[] fits, Unit unit)
    {
        var rate = Array.FindIndex(Fields, field => field.StandsFor is not null);
        if (rate < 0 || IndexOf(Fields[rate].StandsFor!) is not (>= 0 and var cost))
        {
            return;
        }

        var best = (Fit)Math.Max((int)fits[rate], (int)fits[cost]);
        if (unit.IsPercent is not null || unit.Currencies > 1)
        {
            (fits[rate], fits[cost]) = (best, Fit.None);
        }
        else if (unit.Currencies == 1)
        {
            (fits[rate], fits[cost]) = (Fit.None, best);
        }
    }
}

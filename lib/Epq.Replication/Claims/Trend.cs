namespace Epq.Replication;

/// <summary>The way in which a result moves as a parameter rises.</summary>
public enum Trend
{
    /// <summary>There are fewer than two values to compare.</summary>
    Unknown,

    /// <summary>It is higher after every step.</summary>
    Rising,

    /// <summary>It is lower after every step.</summary>
    Falling,

    /// <summary>No step changes it.</summary>
    Constant,

    /// <summary>The steps do not all move it the same way.</summary>
    Mixed,
}

/// <summary>Tests the direction in which a paper says that a result moves.</summary>
public static class Trends
{
    // A smaller change than this share of the value is rounding.
    private const double Rounding = 1e-11;

    /// <summary>The trend of some values, taken in their order.</summary>
    public static Trend Of(IEnumerable<double> values)
    {
        var all = values.ToArray();
        return all.Zip(all.Skip(1), Step).Distinct().ToArray() switch
        {
            [] => Trend.Unknown,
            [var only] => only,
            _ => Trend.Mixed,
        };
    }

    /// <summary>The trend of the right values down one column of a table.</summary>
    internal static Trend Of(PublishedTable table, string column) =>
        Of(table.Entries.Where(entry => entry.Column == column).Select(entry => entry.Computed!.Value));

    /// <summary>The evidence for directions that were tested at every step of a table.</summary>
    internal static Evidence Test(string table, bool holds) =>
        new(holds, holds ? $"It is so at every step of {table}." : $"It is not so at every step of {table}.");

    private static Trend Step(double before, double after) =>
        Math.Abs(after - before) <= Rounding * Math.Abs(before) ? Trend.Constant
        : after > before ? Trend.Rising
        : Trend.Falling;
}

namespace Epq.Data;

/// <summary>Which sign stands between a number's whole part and its fraction.</summary>
public enum DecimalMark
{
    /// <summary>1,300.5</summary>
    Point,

    /// <summary>1.300,5</summary>
    Comma,
}

/// <summary>Settles what a file does not say for itself.</summary>
public sealed record ReadOptions
{
    /// <summary>
    /// A workbook's sheet, by name or by position from 1. By default, the one sheet that has the columns.
    /// </summary>
    public string? Sheet { get; init; }

    /// <summary>By default, told from the file's own numbers.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>
    /// A text file's encoding, such as "windows-1250". By default UTF-8, UTF-16 or Windows-1252, told from the bytes.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>Values for parameters whose columns the file may lack, by column name.</summary>
    public IReadOnlyDictionary<string, double> Defaults { get; init; } = new Dictionary<string, double>();

    /// <summary>
    /// The column that each heading is read as. A unit in brackets may follow the column's name, as in
    /// "demand (per month)". An empty name leaves the heading unread.
    /// </summary>
    public IReadOnlyDictionary<string, string> Map { get; init; } = new Dictionary<string, string>();

    /// <summary>One value for every row, as it would stand in a cell, for each column that the file lacks.</summary>
    public IReadOnlyDictionary<string, string> Set { get; init; } = new Dictionary<string, string>();

    /// <summary>The plant's working days in a year, for rows that do not give their own.</summary>
    public double? DaysPerYear { get; init; }

    /// <summary>Its working weeks in a year.</summary>
    public double? WeeksPerYear { get; init; }

    /// <summary>Its working hours in a day.</summary>
    public double? HoursPerDay { get; init; }

    /// <summary>Who is reading, which decides how the findings are worded.</summary>
    internal FrontEnd Words { get; init; } = FrontEnd.Flags;

    /// <summary>Whether every sheet of a workbook is wanted, even those that do not show.</summary>
    internal bool ReadsHiddenSheets { get; init; }

    /// <summary>A copy to read in place of the file, since a pipe can be read only once.</summary>
    internal string? Copy { get; init; }

    /// <summary>Makes a <see cref="Map"/> or a <see cref="Set"/> from entries such as "Bedarf=demand".</summary>
    /// <exception cref="ArgumentException">An entry has no = sign, or its left side comes twice.</exception>
    public static IReadOnlyDictionary<string, string> Pairs(IEnumerable<string> entries)
    {
        Dictionary<string, string> pairs = [];
        foreach (var entry in entries.Where(entry => entry.Length > 0))
        {
            var sign = entry.LastIndexOf('=');
            if (sign <= 0 || !pairs.TryAdd(entry[..sign].Trim(), entry[(sign + 1)..].Trim()))
            {
                throw new ArgumentException(
                    $"'{entry}' must be HEADING=COLUMN to map a heading or COLUMN=VALUE to set a value, "
                        + "with each left side given once."
                );
            }
        }

        return pairs;
    }
}

/// <summary>A file as a whole cannot be read or written. The message says why and what to do.</summary>
public sealed class UnusableFileException : IOException
{
    /// <summary>With a message for the user, and the error behind it if there is one.</summary>
    public UnusableFileException(string message, Exception? cause = null)
        : base(message, cause) => Findings = [message];

    internal UnusableFileException(Finding[] findings, FrontEnd? words = null, Exception? cause = null)
        : base((words ?? FrontEnd.Flags).Say(findings, Environment.NewLine), cause) => Findings = findings;

    internal Finding[] Findings { get; }

    /// <summary>The row that came nearest to being the header, if the fault lies in it.</summary>
    internal Header? Header { get; init; }

    /// <summary>Whether other options might let the file be read.</summary>
    internal bool IsAnswerable =>
        Header is not null || Findings.Any(each => each.Remedies.Length > 0 || each.Subject is not null);
}

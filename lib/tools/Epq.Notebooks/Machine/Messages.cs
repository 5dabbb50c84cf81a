namespace Epq.Notebooks;

/// <summary>A cell or a check failed, although the call itself was sound.</summary>
internal sealed class FailureException(string message) : Exception(message);

/// <summary>Progress and messages, on standard error.</summary>
internal static class Messages
{
    // Taken before any kernel starts, since a kernel redirects the console into its cell's output.
    private static readonly TextWriter Error = TextWriter.Synchronized(
        new StreamWriter(Console.OpenStandardError()) { AutoFlush = true }
    );

    /// <summary>A message may quote a file, whose control characters must not reach the terminal.</summary>
    public static void Say(string message)
    {
        static bool IsSafe(char letter) => !char.IsControl(letter) || letter is '\n' or '\r' or '\t';
        try
        {
            Error.WriteLine(string.Concat(message.Select(letter => IsSafe(letter) ? letter : '?')));
        }
        catch (IOException)
        {
            // The terminal has hung up, and there is nobody left to tell.
        }
    }

    /// <summary>Writes rows to standard output in aligned columns.</summary>
    public static void Columns(IEnumerable<string[]> table)
    {
        var rows = table.ToArray();
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        foreach (var row in rows)
        {
            Console.WriteLine(string.Join("  ", row.Zip(widths, (cell, width) => cell.PadRight(width))).TrimEnd());
        }
    }
}

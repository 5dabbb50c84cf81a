using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Epq.Display;

/// <summary>One value of a table.</summary>
/// <param name="Text">What a reader sees, as plain text.</param>
/// <param name="Number">The number at full precision, if the value is one.</param>
/// <param name="IsSymbol">Whether an underscore in the text starts a subscript, and a caret a superscript.</param>
internal sealed record Datum(string Text, double? Number = null, bool IsSymbol = false)
{
    /// <summary>What a reader sees in place of a key, as a <see cref="Display.Label"/>.</summary>
    public string? Label { get; init; }
}

/// <summary>
/// What a table holds, apart from how it looks. It travels as JSON in an attribute of the table's HTML, from where the
/// site and <c>epq export</c> read it.
/// </summary>
/// <param name="Title">The table's title, which may be empty.</param>
/// <param name="Headings">A heading for each column. A list of labelled values has only empty ones.</param>
/// <param name="Rows">The values, row by row.</param>
internal sealed partial record TableData(string Title, string[] Headings, Datum[][] Rows)
{
    public const string AttributeName = "data-table";

    /// <summary>
    /// For a table that is set beside a printed one, the label of its keys and then of each quantity. A quantity has
    /// three columns: the computed value, the printed one and the verdict. Any other table has none.
    /// </summary>
    public string[] Quantities { get; init; } = [];

    /// <summary>What stands under the table.</summary>
    public string Note { get; init; } = "";

    /// <summary>Whether the table has more rows or columns than are kept here.</summary>
    public bool IsCut { get; init; }

    public static TableData Parse(string json)
    {
        static Datum Read(JsonNode? cell) =>
            new((string)cell!["text"]!, (double?)cell["number"], (bool?)cell["isSymbol"] ?? false)
            {
                Label = (string?)cell["label"],
            };

        var table = JsonNode.Parse(json)!;
        var headings = table["headings"]!.AsArray().Select(heading => (string)heading!);
        var rows = table["rows"]!.AsArray().Select(row => row!.AsArray().Select(Read).ToArray());
        return new TableData((string)table["title"]!, [.. headings], [.. rows])
        {
            Quantities = [.. table["quantities"]?.AsArray().Select(label => (string)label!) ?? []],
            Note = (string?)table["note"] ?? "",
            IsCut = (bool)table["isCut"]!,
        };
    }

    /// <summary>
    /// HTML without its tables' data. The last digits of a number vary with the processor, so a notebook does not store
    /// them.
    /// </summary>
    public static string RemoveFrom(string html) => Attribute().Replace(html, "<table>");

    /// <summary>The JSON writer escapes every character that could end the attribute.</summary>
    public string ToOpeningTag()
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            Write(json);
        }

        return $"<table {AttributeName}='{Encoding.UTF8.GetString(bytes.WrittenSpan)}'>";
    }

    private static void Write(Utf8JsonWriter json, Datum cell)
    {
        json.WriteStartObject();
        json.WriteString("text", cell.Text);
        if (cell.Number is { } number && double.IsFinite(number))
        {
            json.WriteNumber("number", number);
        }

        if (cell.IsSymbol)
        {
            json.WriteBoolean("isSymbol", true);
        }

        if (cell.Label is not null)
        {
            json.WriteString("label", cell.Label);
        }

        json.WriteEndObject();
    }

    [GeneratedRegex($"<table {AttributeName}='[^']*'>")]
    private static partial Regex Attribute();

    private void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("title", Title);
        json.WriteString("note", Note);
        json.WriteStartArray("quantities");
        Array.ForEach(Quantities, json.WriteStringValue);
        json.WriteEndArray();
        json.WriteBoolean("isCut", IsCut);
        json.WriteStartArray("headings");
        Array.ForEach(Headings, json.WriteStringValue);
        json.WriteEndArray();
        json.WriteStartArray("rows");
        foreach (var row in Rows)
        {
            json.WriteStartArray();
            Array.ForEach(row, cell => Write(json, cell));
            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}

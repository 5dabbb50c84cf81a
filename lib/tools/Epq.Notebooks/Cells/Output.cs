using System.Security.Cryptography;
using System.Text;

namespace Epq.Notebooks;

/// <summary>One thing that a cell showed.</summary>
internal abstract record Output
{
    /// <summary>A displayed value, with any charts in its HTML set apart.</summary>
    public static IEnumerable<Output> From(string mimeType, string text)
    {
        Output Piece((string Text, bool IsChart) piece) =>
            piece.IsChart ? new ChartOutput(piece.Text) : new DisplayOutput(mimeType, piece.Text);
        return mimeType == "text/html"
            ? Display.ChartHtml.Split(text).Select(Piece)
            : [new DisplayOutput(mimeType, text)];
    }
}

/// <summary>Text written to "stdout" or "stderr".</summary>
internal sealed record StreamOutput(string Name, string Text) : Output;

internal sealed record DisplayOutput(string MimeType, string Text) : Output;

/// <summary>The error of a cell that is tagged as raising one.</summary>
internal sealed record ErrorOutput(string Message) : Output;

/// <summary>A chart, as Plotly's JSON.</summary>
internal sealed record ChartOutput(string Figure) : Output
{
    /// <summary>Ties a stored picture to the chart that it shows.</summary>
    public string Key => field ??= Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Figure)))[..16];

    public string Title => Display.ChartHtml.Title(Figure);
}

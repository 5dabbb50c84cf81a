using System.Text;
using Microsoft.DotNet.Interactive.Events;

namespace Epq.Notebooks;

/// <summary>Turns what a kernel reports into a cell's outputs.</summary>
internal static class KernelOutputs
{
    /// <summary>An error's message without the stack trace that the kernel appends.</summary>
    public static string? Trouble(KernelEvent happened) =>
        happened switch
        {
            CommandFailed failed => string.Join(
                    '\n',
                    failed.Message.Split('\n').TakeWhile(line => !line.StartsWith("   at ", StringComparison.Ordinal))
                )
                .TrimEnd(),
            ErrorProduced error => error.Message,
            _ => null,
        };

    public static void Collect(IReadOnlyList<KernelEvent> events, List<Output> outputs)
    {
        var printed = new StringBuilder();
        var stream = "";
        void EndStream()
        {
            outputs.AddRange(
                printed.Length > 0 ? [new StreamOutput(stream, printed.ToString())] : Array.Empty<Output>()
            );
            printed.Clear();
        }

        foreach (var shown in AsLastUpdated(events.OfType<DisplayEvent>()))
        {
            if (shown.FormattedValues.FirstOrDefault() is not { Value.Length: > 0 } value)
            {
                continue;
            }

            var kind = shown switch
            {
                StandardOutputValueProduced => "stdout",
                StandardErrorValueProduced => "stderr",
                _ => "",
            };
            if (kind != stream)
            {
                EndStream();
                stream = kind;
            }

            if (kind == "")
            {
                outputs.AddRange(Output.From(value.MimeType, value.Value));
            }
            else
            {
                printed.Append(value.Value.ReplaceLineEndings("\n"));
            }
        }

        EndStream();
    }

    /// <summary>
    /// The kernel's display() returns a handle with another id than the value that it showed. So an update with an
    /// unknown id replaces the one value that it can mean. If there are several, it is shown after them.
    /// </summary>
    private static List<DisplayEvent> AsLastUpdated(IEnumerable<DisplayEvent> events)
    {
        static string? KindOf(DisplayEvent shown) => shown.FormattedValues.FirstOrDefault()?.MimeType;
        List<DisplayEvent> shown = [];
        Dictionary<string, int> placeOf = [];
        foreach (var next in events)
        {
            var place = next.ValueId is { Length: > 0 } id ? placeOf.GetValueOrDefault(id, -1) : -1;
            if (place < 0 && next is DisplayedValueUpdated)
            {
                var candidates = shown.FindAll(each => each is DisplayedValueProduced && KindOf(each) == KindOf(next));
                place = candidates is [var only] ? shown.IndexOf(only) : -1;
            }

            if (place < 0)
            {
                place = shown.Count;
                shown.Add(next);
            }

            shown[place] = next;
            placeOf[next.ValueId ?? ""] = place;
        }

        return shown;
    }
}

using System.Diagnostics;
using System.Reflection;
using Epq.Display;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace Epq.Notebooks;

/// <summary>One run of one cell, in the context through which a kernel hears of display() and the console.</summary>
/// <param name="progress">Is told the latest line that a long cell has printed.</param>
internal sealed class CellRun(Action<string> progress) : IObserver<KernelEvent>
{
    // An endless loop that prints must not fill the memory, nor the page.
    private const int MostOutputs = 5_000;

    private readonly List<KernelEvent> events = [];
    private readonly Stopwatch sinceProgress = Stopwatch.StartNew();

    public List<Output> Outputs { get; } = [];

    public Exception? Error { get; private set; }

    public async Task Run(CellScript script, ScriptSession session)
    {
        var clock = Stopwatch.StartNew();
        var code = Spellings.WithoutComments(script.Body);
        foreach (var warning in Arithmetic.Warnings(code).Concat(Packages.Hints(code)))
        {
            Outputs.Add(new StreamOutput("stderr", warning + "\n"));
        }

        Error = await Attempt(script, session);
        KernelOutputs.Collect(events, Outputs);
        if (events.Count == MostOutputs)
        {
            Outputs.Add(new StreamOutput("stderr", $"Only the first {MostOutputs} outputs are shown.\n"));
        }

        if (script.IsTimed)
        {
            Outputs.Add(CellScript.WallTime(clock));
        }

        if (Error is not null)
        {
            Outputs.Add(new ErrorOutput(Message(Error)));
        }
    }

    public void OnNext(KernelEvent value)
    {
        if (events.Count < MostOutputs)
        {
            events.Add(value);
        }

        if (value is DisplayEvent { FormattedValues: var values } && sinceProgress.ElapsedMilliseconds > 300)
        {
            var text = values.FirstOrDefault(each => each.MimeType == "text/plain")?.Value.Trim() ?? "";
            progress(text[..Math.Min(text.Length, 80)]);
            sinceProgress.Restart();
        }
    }

    public void OnCompleted() => sinceProgress.Stop();

    public void OnError(Exception error) => sinceProgress.Stop();

    private static string Message(Exception error) =>
        error switch
        {
            CompileException or NotSupportedException => error.Message,
            TargetInvocationException { InnerException: { } inner } => Message(inner),
            _ => PlainErrors.Refusal(error) ?? $"{error.GetType().FullName}: {error.Message}",
        };

    private async Task<Exception?> Attempt(CellScript script, ScriptSession session)
    {
        if (script.Language != "csharp" || script.MissingPackage is not null)
        {
            return new NotSupportedException(script.MissingPackage ?? $"This page runs C#, not {script.Language}.");
        }

        using var context = KernelInvocationContext.GetOrCreateAmbientContext(new SubmitCode(script.Body));
        using var listening = context.KernelEvents.Subscribe(this);
        try
        {
            if (await session.Run(script.WithoutPackages) is { } value and not DisplayedValue)
            {
                value.Display();
            }

            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }
}

using System.Diagnostics;
using System.Globalization;
using Epq.Data;
using Epq.Replication;
using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;

namespace Epq.Display;

/// <summary>Readies a .NET Interactive kernel for the notebooks. setup.csx calls it.</summary>
public static class Notebook
{
    private static readonly Lazy<bool> Started = new(Register);

    /// <summary>
    /// Registers the formatters, fixes the culture, and lets long sweeps show progress and be interrupted. Safe to call
    /// again.
    /// </summary>
    public static void Start()
    {
        _ = Started.Value;
        if (KernelInvocationContext.Current?.HandlingKernel is { } kernel)
        {
            Session.Attach(kernel);
        }
    }

    private static bool Register()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        LongWork.SetDefaults(
            () => KernelInvocationContext.Current?.CancellationToken ?? default,
            () => KernelInvocationContext.Current is { } context ? new ProgressLine(context) : null
        );

        PlainErrors.Watch();
        OneLibrary.Share();

        Html<Table>(table => table.ToHtml());
        Html<ClaimTable>(claims => claims.Table.ToHtml());
        Html<RightAnswer>(answer => answer.Table.ToHtml());
        Html<StudentNumbers>(numbers => numbers.Table.ToHtml());
        Html<Fragment>(fragment => fragment.ToHtml());
        Html<ModelInfo>(ModelTables.Description);
        Html<IEnumerable<ModelInfo>>(models => ModelTables.List(models).ToHtml());
        Html<GenericChart>(ChartHtml.Of);
        Html<Model>(model => ModelTables.Notation(model).ToHtml());
        Html<Plan>(plan => Text.Escape(plan.ToString()));
        Html<FormulaCheck>(check => FormulaTables.Check(check).ToHtml());
        Html<Solution>(OutcomeTables.Solution);
        Html<Outcome>(outcome => OutcomeTables.Outcome(outcome));
        Html<CostBreakdown>(costs => OutcomeTables.Costs(costs).ToHtml());
        Html<Comparison>(comparison => OutcomeTables.Comparison(comparison).ToHtml());
        Html<SimulationResult>(result => SimulationTables.Alone(result).ToHtml());
        Html<FractionDistribution>(distribution => Text.Escape(distribution.ToString()));
        Html<Sweep>(sweep => ChartHtml.Of(Plot.Sweep(sweep)) + SensitivityTables.Sweep(sweep).ToHtml());
        Html<PercentTable>(table => SensitivityTables.Percent(table).ToHtml());
        Html<TwoWayTable>(table => ChartHtml.Of(Plot.HeatMap(table)) + SensitivityTables.TwoWay(table).ToHtml());
        Html<Tornado>(tornado => ChartHtml.Of(Plot.Tornado(tornado)) + SensitivityTables.Gaps(tornado));
        Html<Ledger>(VerdictTables.Summary);
        Html<PublishedTable>(table => LedgerTables.Published(table).ToHtml());
        Html<LedgerEntry>(entry => LedgerTables.Entries("", [entry]).ToHtml());
        Html<IEnumerable<LedgerEntry>>(entries => LedgerTables.Entries("", [.. entries]).ToHtml());
        Html<DataFrame>(frame => FrameTables.Flat(frame).ToHtml());
        Html<TableFile>(FrameTables.OfFile);
        Formatter.Register(
            typeof(Deedle.Frame<,>),
            (frame, writer) => writer.Write(((Table)FrameTables.Keyed((dynamic)frame)).ToHtml()),
            HtmlFormatter.MimeType
        );
        Formatter.Register(
            typeof(Deedle.Series<,>),
            (series, writer) => writer.Write(((Table)FrameTables.Series((dynamic)series)).ToHtml()),
            HtmlFormatter.MimeType
        );
        return true;
    }

    private static void Html<T>(Func<T, string> render)
    {
        Formatter.Register(render, HtmlFormatter.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(T), HtmlFormatter.MimeType);
    }

    /// <summary>Stays out of sight for the first two seconds, and clears itself at the end.</summary>
    private sealed class ProgressLine(KernelInvocationContext context) : IProgress<double>
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private DisplayedValue? line;

        public void Report(double value)
        {
            var text = value < 1 ? FormattableString.Invariant($"Working: {100 * value:F0}%") : "";
            line?.Update(text);
            line ??=
                value < 1 && clock.Elapsed.TotalSeconds > 2
                    ? KernelInvocationContextExtensions.Display(context, text, PlainTextFormatter.MimeType)
                    : null;
        }
    }
}

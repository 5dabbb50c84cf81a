using Plotly.NET;

namespace Epq.Display;

public static partial class Plot
{
    private const int PanelsInRow = 3;

    /// <summary>
    /// A small panel for each curve, with a vertical scale of its own. It suits curves that would hide one another.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no curve.</exception>
    public static GenericChart Panels(string title, string xLabel, string yLabel, params IEnumerable<Curve> curves)
    {
        var all = curves.ToArray();
        Guard.Require(all.Length > 0, "the number of curves", all.Length, "1 or more");
        var columns = Math.Min(all.Length, PanelsInRow);
        var rows = (all.Length + columns - 1) / columns;
        static string Number(int place) => place == 0 ? "" : Text.Number(place + 1);
        static IEnumerable<Trace> Traces(Curve curve, int place) =>
            Figure
                .Traces([curve])
                .Select(trace => Figure.Fill(trace, new { xaxis = "x" + Number(place), yaxis = "y" + Number(place) }));

        var panels = new
        {
            grid = new
            {
                rows,
                columns,
                pattern = "independent",
                xgap = 0.3,
                ygap = 0.45,
            },
            height = 110 + (170 * rows),
            margin = new
            {
                l = 60,
                r = 20,
                t = 70,
                b = 45,
            },
            showlegend = false,
            annotations = all.Select((curve, place) => PanelName(curve.Name, Number(place))).ToArray(),
        };
        var chart = Figure.Chart(title, Figure.Axis(xLabel), Figure.Axis(yLabel), all.SelectMany(Traces), panels);

        // Only the panels at the foot and at the left edge name their axes.
        var layout = GenericChart.getLayout(chart);
        for (var place = 0; place < all.Length; place++)
        {
            layout.SetProperty("xaxis" + Number(place), Figure.Axis(place + columns >= all.Length ? xLabel : ""));
            layout.SetProperty("yaxis" + Number(place), Figure.Axis(place % columns == 0 ? yLabel : ""));
        }

        return chart;
    }

    private static object PanelName(string name, string number) =>
        new
        {
            text = Text.Escape(name),
            xref = $"x{number} domain",
            yref = $"y{number} domain",
            x = 0.5,
            y = 1.03,
            yanchor = "bottom",
            showarrow = false,
        };
}

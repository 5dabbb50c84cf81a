namespace Epq.Replication;

/// <summary>The captions and the symbols of the five papers' tables. The captions are in our words.</summary>
internal static class PaperLabels
{
    public static TableLabels Joudi { get; } =
        new(
            Captions: new()
            {
                ["section-2.1"] = "The EOQ",
                ["section-2.2"] = "The EPQ",
                ["section-2.3"] = "Perfect raw material",
                ["section-3.3"] = "Selling against returning",
                ["chapter-6"] = "Selling against returning, with a random share",
                ["chapter-6-moments"] = "The moments of the share",
                ["sheet-5.1"] = "The three lots, line by line",
                ["table-5.1-q"] = "The sheet's lots and profits against the imperfect share",
                ["table-5.1-rates"] = "The sheet's lots and profits against the three rates",
                ["table-5.2-q"] = "The three lots and their profits against the imperfect share",
                ["table-5.2-hr"] = "The three lots and their profits against the raw holding cost",
                ["table-5.2-hp"] = "The three lots and their profits against the added holding cost",
                ["table-5.2-p"] = "The three lots and their profits against the production rate",
                ["table-5.2-x"] = "The three lots and their profits against the screening rate",
            },
            Keys: new()
            {
                ["q"] = "$q$",
                ["hr"] = "$h_r$",
                ["hp"] = "$h_p$",
                ["P"] = "$P$",
                ["x"] = "$x$",
                ["D"] = "$D$",
                ["y"] = "lot $y$",
                ["T"] = "cycle $T$",
                ["TCU"] = "cost $TCU$",
                ["TRU"] = "revenue $TRU$",
                ["TPU"] = "profit $TPU$",
                ["E[(1-q)²]"] = "$E[(1 - q)^2]$",
            }
        );

    public static TableLabels Teng { get; } =
        new(
            Captions: new()
            {
                ["example-1"] = "Fast screening",
                ["example-2"] = "The peak of the profile",
                ["example-2-formula"] = "The coefficients of the run time",
                ["example-2-profit"] = "The coefficients of the profit",
                ["example-3"] = "Slow screening",
                ["table-1"] = "The best policy against the effect of investment",
                ["table-2"] = "The best policy against the worst defective share",
                ["table-3"] = "The best policy against the screening rate",
            },
            Keys: new()
            {
                ["β1"] = "$β_1$",
                ["β2"] = "$β_2$",
                ["x"] = "$x$",
                ["r"] = "investment $r$",
                ["t1"] = "run time $t_1$",
                ["Q"] = "lot $Q$",
                ["ETPU"] = "profit $ETPU$",
                ["ETPUw"] = "profit without investment",
                ["% increase"] = "increase (%)",
                ["r (×1e9)"] = "$r$ (×10⁹)",
                ["r² (×1e7)"] = "$r^2$ (×10⁷)",
                ["constant (×1e11)"] = "constant (×10¹¹)",
                ["denominator of t1(r)"] = "denominator of $t_1(r)$",
            }
        );

    public static TableLabels Hsu { get; } =
        new(
            Captions: new()
            {
                ["example-1"] = "The paper's best profit, and the report's least cost",
                ["example-2"] = "An optimum on the boundary",
            },
            Keys: new()
            {
                ["r"] = "investment $r$",
                ["t1"] = "run time $t_1$",
                ["Q"] = "lot $Q$",
                ["ETPU"] = "profit $ETPU$",
                ["ETCU"] = "cost $ETCU$",
            }
        );

    public static TableLabels Pearn { get; } =
        new(
            Captions: new()
            {
                ["example"] = "The best policy",
                ["table-1"] = "The best policy after a change in one parameter",
                ["table-2"] = "The largest a₁ at which investing pays",
                ["table-3"] = "The smallest defect rate at which investing pays",
                ["table-4"] = "The smallest rework cost at which investing pays",
            },
            Keys: new()
            {
                ["t1"] = "wait $t_1$",
                ["t3"] = "run $t_3$",
                ["T"] = "cycle $T$",
                ["θ1"] = "defect rate $θ_1$",
                ["Δ"] = "its fall $Δ$",
                ["Q"] = "lot $Q$",
                ["AC"] = "cost $AC$",
                ["a1"] = "$a_1$",
                ["θ01"] = "$θ_01$",
                ["θ02"] = "$θ_02$",
                ["k"] = "$k$",
                ["cp"] = "$c_p$",
                ["cs"] = "$c_s$",
                ["ch1"] = "$c_h1$",
                ["ch2"] = "$c_h2$",
                ["cr1"] = "$c_r1$",
                ["cr2"] = "$c_r2$",
            }
        );

    public static TableLabels Taleizadeh { get; } =
        new(
            Captions: new()
            {
                ["table-3"] = "The defect data of Example 1",
                ["table-4"] = "The defect data of Example 2",
                ["table-5"] = "The best policy for Example 1",
                ["table-6"] = "The best policy for Example 2",
                ["table-7"] = "Per cent changes in the results of Example 1",
                ["table-8"] = "Per cent changes in the results of Example 2",
            },
            Keys: new()
            {
                ["E[X]"] = "$E[X]$",
                ["E[θ]"] = "$E[θ]$",
                ["λ"] = "defectives $λ$",
                ["λ1"] = "scrap $λ^1$",
                ["Tmin"] = "shortest cycle $T_min$",
                ["T"] = "free cycle $T$",
                ["T*"] = "chosen cycle $T^*$",
                ["B"] = "backlog $B$",
                ["Q"] = "lot $Q$",
                ["Z"] = "cost $Z$",
                ["P"] = "$P$",
                ["A"] = "$A$",
                ["S"] = "$S$",
            }
        );
}

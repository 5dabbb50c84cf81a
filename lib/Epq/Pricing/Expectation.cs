namespace Epq;

/// <summary>
/// A cycle's expected amounts, taken over each of its random draws in turn, one inside another. The outcomes of a
/// discrete draw are enumerated, and a continuous one goes to <see cref="Quadrature"/>. More than four continuous
/// draws, or too many outcomes, go to <see cref="ManyDraws"/> together. One object serves many policies, on one thread,
/// and remembers how closely their cycles must be watched.
/// </summary>
internal sealed class Expectation
{
    /// <summary>The relative error that quadrature aims at, unless a coarse average is asked for.</summary>
    public const double FineTolerance = 1e-9;

    private const int MostContinuous = 4;
    private const int MostDraws = 300;
    private const double Negligible = 1e-14;

    // An average with this tolerance or more only ranks plans roughly, so it lists few outcomes.
    private const double CoarseTolerance = 1e-3;

    // A sample may miss an outcome that is rarer than this.
    private const double Rare = 1e-3;

    private readonly CancellationToken cancellation = LongWork.Cancellation();
    private readonly Quadrature[] quadratures = new Quadrature[MostContinuous];
    private readonly List<double> chosen = [];
    private readonly Enumeration enumeration = new();
    private Action<Cycle> events = _ => { };
    private Law? unchosen;
    private IDrawRule? rule;
    private bool hasMetRareOutcome;
    private int drawn,
        continuous,
        quickPieces = Integrator.QuickPieces;

    public Expectation()
    {
        Stage = new Cycle(Draw)
        {
            ValueOfScore = (distribution, score) =>
                rule is QuasiMonteCarlo sampler
                    ? sampler.Tables.ValueAt(distribution, score)
                    : Scores.ValueAt(distribution, score),
        };
        for (var level = 0; level < MostContinuous; level++)
        {
            quadratures[level] = new Quadrature(this, level, level == 0 ? null : quadratures[level - 1]);
        }
    }

    public Cycle Stage { get; }

    /// <summary>Whether any cycle so far has drawn something that could have been otherwise.</summary>
    public bool IsRandom { get; private set; }

    /// <summary>What the latest audit could not confirm; empty if nothing.</summary>
    public string Doubt { get; set; } = "";

    public bool IsAuditing { get; private set; }

    /// <summary>The most cycles that may be played for one expectation.</summary>
    public int MostPlays { get; set; } = 50_000_000;

    /// <summary>How many have been played for the present one.</summary>
    public int Plays { get; private set; }

    /// <summary>The relative error that the present expectation may have.</summary>
    public double Tolerance { get; private set; }

    /// <summary>The least tolerance that would have given the same expectation.</summary>
    public double ToleranceUsed { get; set; }

    /// <summary>The error that locating a jump or a corner has left in it; 0 if there was none.</summary>
    public double BracketError { get; set; }

    /// <summary>Null until some cycle has had too many draws or outcomes for an exact average.</summary>
    public ManyDraws? ManyDraws { get; private set; }

    private bool IsSampling => rule is QuasiMonteCarlo;

    /// <summary>The expectation, from as few cycles as seem to fix it.</summary>
    /// <exception cref="RefinementException">Too few were played so far. More will be from now on.</exception>
    public Amounts Quick(Action<Cycle> played, double tolerance = FineTolerance) =>
        Of(played, isAudit: false, tolerance);

    /// <summary>The expectation, checked against a dense sample of the draws and in short steps of time.</summary>
    /// <inheritdoc cref="Quick"/>
    public Amounts Audited(Action<Cycle> played)
    {
        Doubt = "";
        var audited = Of(played, isAudit: true, FineTolerance);
        if (Stage.HasVaried && quickPieces < Integrator.Pieces && SkipsSomething(played, audited))
        {
            quickPieces = Integrator.Pieces;
            throw new RefinementException();
        }

        return audited;
    }

    /// <summary>Aims the sampler at any rare branch of the cycle that was averaged last.</summary>
    public void Aim()
    {
        Plays = 0;
        ManyDraws?.Sampler.Aim();
    }

    /// <summary>The expectation over the later draws, once the next has this value.</summary>
    /// <param name="value">The value.</param>
    /// <param name="level">How many continuous draws are then chosen.</param>
    /// <param name="chance">The chance of all the discrete outcomes chosen.</param>
    public Amounts Given(double value, int level, double chance)
    {
        chosen.Add(value);
        var amounts = OverTheRest(level, chance);
        chosen.RemoveAt(chosen.Count - 1);
        return amounts;
    }

    /// <summary>The expectation over the discrete draws, with the continuous ones at a rule's present point.</summary>
    public Amounts MeanAt(IDrawRule point)
    {
        rule = point;
        enumeration.Allow(IsSampling ? int.MaxValue : Enumeration.Short);
        chosen.Clear();
        return OverTheRest(level: 0, chance: 1);
    }

    /// <summary>Whether following the changing rates in long steps gives another result than in short ones.</summary>
    private bool SkipsSomething(Action<Cycle> played, in Amounts audited)
    {
        // With many draws, an audit has a finer rule too. The same rule must serve both sides of this comparison.
        var inShortSteps = rule is null ? audited : ManyDraws!.Quick();
        return Quick(played).GapTo(inShortSteps, inShortSteps) > 1e-7;
    }

    private Amounts Of(Action<Cycle> played, bool isAudit, double tolerance)
    {
        (events, IsAuditing, Plays, rule) = (played, isAudit, 0, null);
        (Tolerance, ToleranceUsed, BracketError) = (tolerance, 0, 0);
        Stage.Pieces = isAudit ? Integrator.Pieces : quickPieces;
        chosen.Clear();
        ManyDraws?.Replicates = [];
        enumeration.Allow(
            isAudit ? 10 * Enumeration.Long
            : tolerance < CoarseTolerance ? Enumeration.Long
            : Enumeration.Short
        );
        Amounts amounts;
        try
        {
            amounts = OverTheRest(level: 0, chance: 1);
        }
        catch (TooManyDrawsException)
        {
            // With few continuous draws, the outcomes may yet be listed if the plan turns out to deserve the time.
            ToleranceUsed = continuous <= MostContinuous && tolerance >= CoarseTolerance ? tolerance : 0;
            ManyDraws ??= new ManyDraws(this);
            (amounts, Doubt) = isAudit ? ManyDraws.Audited() : (ManyDraws.Quick(), Doubt);
        }

        return amounts.Length > 0 ? amounts : throw new InfeasibleException(Reasons.NoTimePasses);
    }

    /// <summary>The first draw that has no chosen value is noted. It and the rest take typical ones.</summary>
    private double Draw(Law law)
    {
        if (law is FixedLaw only)
        {
            return only.Value;
        }

        var isContinuous = law is not (DiscreteLaw or ObservedLaw);

        // The sampler lists the first rare outcome of a cycle, and samples every other.
        var isListed = !IsSampling || (!hasMetRareOutcome && HasRareOutcome(law));
        if (rule is not null && (isContinuous || !isListed))
        {
            IsRandom = true;
            return rule.ValueOf(law, ReferenceEquals(law, Scores.Law) ? Stage.Scored : null);
        }

        continuous += isContinuous ? 1 : 0;
        if (drawn++ < chosen.Count)
        {
            hasMetRareOutcome |= IsSampling && IsRare(law, chosen[drawn - 1]);
            return chosen[drawn - 1];
        }

        (unchosen, IsRandom) = (unchosen ?? law, true);
        return law is TruncatedNormalLaw costly ? costly.Quantile(0.5) : law.Typical(drawn - chosen.Count - 1);
    }

    private static bool HasRareOutcome(Law law) =>
        law is ListedLaw listed && Array.Exists(listed.Outcomes, outcome => outcome.Share < Rare);

    private static bool IsRare(Law law, double value) =>
        law.Atoms!.Any(outcome => outcome.Value == value && outcome.Share < Rare);

    private Amounts OverTheRest(int level, double chance)
    {
        var typical = PlayOnce();
        if (unchosen is not { } law || chance < Negligible)
        {
            return typical;
        }

        if (law.Atoms is not { } atoms)
        {
            return quadratures[level].Mean(law, chance, typical, isLastDraw: drawn == chosen.Count + 1);
        }

        var sum = default(Amounts);
        enumeration.Enter(IsSampling ? 1 : atoms.Count);
        foreach (var (value, share) in atoms)
        {
            sum = sum.Plus(Given(value, level, chance * share), share);
        }

        enumeration.Leave(IsSampling ? 1 : atoms.Count);
        return sum;
    }

    private Amounts PlayOnce()
    {
        cancellation.ThrowIfCancellationRequested();
        if (++Plays > MostPlays || chosen.Count > MostDraws)
        {
            throw new InfeasibleException(
                "The cycle's draws have too many outcomes to be averaged. Draw a count, such as a Binomial, "
                    + "in place of many chances. The model can still be simulated."
            )
            {
                Kind = Trouble.Hopeless,
            };
        }

        (drawn, continuous, unchosen, hasMetRareOutcome) = (0, 0, null, false);
        rule?.BeginPlay();
        var played = Stage.Play(events);
        return continuous <= MostContinuous
            ? new(Stage.Costs, played.Revenue, played.Length, Stage.Lot, Stage.Units.Lost, Stage.Counts, Stage.Bases)
            : throw new TooManyDrawsException();
    }
}

/// <summary>
/// An <see cref="Expectation"/> has met what it had been missing. Earlier prices must be taken again.
/// </summary>
internal sealed class RefinementException : Exception
{
    /// <summary>
    /// Does some work again until nothing more is met. An expectation can be refined only a few times.
    /// </summary>
    public static T Retry<T>(Func<T> work)
    {
        while (true)
        {
            try
            {
                return work();
            }
            catch (RefinementException)
            {
                // The expectation now looks more closely.
            }
        }
    }
}

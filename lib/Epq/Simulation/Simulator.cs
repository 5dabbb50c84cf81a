using System.Globalization;
using MathNet.Numerics.Random;

namespace Epq;

/// <summary>
/// Plays cycles in blocks. Each block has its own generator, and blocks are summed in order, so the answer does not
/// depend on the threads. Cycles that carry something over are played one after another, on one thread.
/// </summary>
internal sealed class Simulator(Script script, SimulationOptions options, bool maximizes)
{
    private const int BlockSize = 4096;
    private const int BlocksAtOnce = 512;

    // A run's own spread is trusted once it has this many cycles, and is this many times as long as the plant's memory.
    private const int EnoughCycles = 16_384;
    private const int EnoughMemories = 2000;

    // A shorter run is carried on, only to measure the spread, if that takes no more cycles than this.
    private const int LongestExtension = 1_000_000;

    public static Simulator For(Statement statement, Policy policy, SimulationOptions options)
    {
        options.Validate(statement.Plant);
        statement.Require(policy);
        var script = statement.Script?.Invoke(policy, options)
            ?? new Script(() => cycle => statement.Play(cycle, policy));
        return new Simulator(script, options, statement.Plant.Maximizes);
    }

    public IReadOnlyList<StockPath> Trace() => Cycle.Trace(script.Start());

    public SimulationResult Run()
    {
        var (pilot, isRandom) = Pilot();
        if (double.IsInfinity(script.Memory))
        {
            return WithoutIntervals(pilot, Reasons.EndlessDelay);
        }

        var enough = isRandom ? Math.Max(EnoughCycles, Math.Ceiling(EnoughMemories * script.Memory)) : 0;
        if (enough > Math.Max(options.Cycles, LongestExtension))
        {
            var advice = string.Create(
                CultureInfo.InvariantCulture,
                $"play at least {enough:N0} cycles for an interval."
            );
            return WithoutIntervals(
                pilot,
                "The machine has so little slack that one delay lingers for many cycles; " + advice
            );
        }

        if (script.Memory == 0 && options.Cycles >= enough)
        {
            return InParallel(pilot).ToResult(options.Confidence);
        }

        return isRandom
            ? WithMeasuredIntervals(pilot, Math.Max(options.Cycles, (long)enough))
            : InOrder(pilot).ToResult(options.Confidence);
    }

    public IEnumerable<SimulatedCycle> Cycles()
    {
        _ = Pilot();
        return Play(options.Cycles).Select(each => each.Played);
    }

    /// <summary>Each cycle in turn, with the stage as it left it.</summary>
    public IEnumerable<(SimulatedCycle Played, Cycle Stage)> Play(long cycles)
    {
        var events = script.Start();
        var stage = NewStage(0);
        for (long played = 0; played < cycles; played++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            if (played > 0 && played % BlockSize == 0)
            {
                stage = NewStage(played / BlockSize);
            }

            yield return (stage.Play(events), stage);
        }
    }

    /// <summary>The cycle in which every draw is typical, and whether any could have been otherwise.</summary>
    private (SimulatedCycle Played, bool IsRandom) Pilot()
    {
        var (isRandom, draws) = (false, 0);
        double Typical(Law law)
        {
            isRandom = isRandom || law is CountLaw || law.Sd > 0;
            return law.Typical(draws++);
        }

        var stage = new Cycle(Typical) { FirstFraction = options.Defects };
        var played = stage.Play(script.Start());
        if (played.Length == 0)
        {
            throw new InfeasibleException(Reasons.NoTimePasses);
        }

        return options.Defects is not null && stage.Draws == 0
            ? throw new ArgumentException($"{nameof(options.Defects)} is set, but this model has no defect fraction.")
            : (played, isRandom);
    }

    private Tally InParallel(SimulatedCycle pilot)
    {
        var total = new Tally(pilot, maximizes);
        var blocks = ((options.Cycles - 1) / BlockSize) + 1;
        var tallies = new Tally[BlocksAtOnce];
        for (long first = 0; first < blocks; first += BlocksAtOnce)
        {
            var count = (int)Math.Min(BlocksAtOnce, blocks - first);
            Workers.Share(
                count,
                options.Threads,
                index => tallies[index] = PlayBlock(pilot, first + index),
                options.Cancellation
            );
            foreach (var tally in tallies.AsSpan(0, count))
            {
                total.Add(tally);
            }
        }

        return total;
    }

    private Tally PlayBlock(SimulatedCycle pilot, long block)
    {
        var (stage, events, tally) = (NewStage(block), script.Start(), new Tally(pilot, maximizes));
        for (var left = Math.Min(BlockSize, options.Cycles - (block * BlockSize)); left > 0; left--)
        {
            tally.Add(stage.Play(events), stage);
        }

        return tally;
    }

    private Tally InOrder(SimulatedCycle pilot)
    {
        var tally = new Tally(pilot, maximizes);
        foreach (var (played, stage) in Play(options.Cycles))
        {
            tally.Add(played, stage);
        }

        return tally;
    }

    private SimulationResult WithoutIntervals(SimulatedCycle pilot, string reason)
    {
        var none = double.PositiveInfinity;
        return WithHalfWidths(InOrder(pilot), none, none, none) with { Caution = reason };
    }

    private SimulationResult WithMeasuredIntervals(SimulatedCycle pilot, long longRun)
    {
        var tally = new Tally(pilot, maximizes);
        RateInterval cost = new(options.Cycles, longRun),
            profit = new(options.Cycles, longRun),
            own = new(options.Cycles, longRun);
        var left = options.Cycles;
        foreach (var (played, stage) in Play(longRun))
        {
            if (left-- > 0)
            {
                tally.Add(played, stage);
            }

            cost.Add(played.Cost, played.Length);
            profit.Add(played.Revenue - played.Cost, played.Length);
            own.Add(Tally.OwnRate(played, maximizes), 1);
        }

        return WithHalfWidths(
            tally,
            cost.HalfWidth(options.Confidence),
            profit.HalfWidth(options.Confidence),
            own.HalfWidth(options.Confidence)
        );
    }

    private SimulationResult WithHalfWidths(Tally tally, double cost, double profit, double own)
    {
        var result = tally.ToResult(options.Confidence);
        return result with
        {
            CostRate = result.CostRate with { HalfWidth = cost },
            ProfitRate = result.ProfitRate with { HalfWidth = profit },
            MeanCycleRate = result.MeanCycleRate with { HalfWidth = own },
        };
    }

    /// <summary>
    /// Scatters the seeds by odd multipliers: a run's blocks all differ, and so do those of neighbouring seeds.
    /// </summary>
    private Cycle NewStage(long block)
    {
        var seed = unchecked((int)((options.Seed * 0x9E3779B1L) + (block * 0x85EBCA6BL)));
        var random = new Xoshiro256StarStar(seed, threadSafe: false);
        return new Cycle(law => law.Sample(random)) { FirstFraction = options.Defects };
    }
}

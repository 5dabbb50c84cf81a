using System.Collections.Concurrent;

namespace Epq;

internal static class Workers
{
    /// <summary>Does numbered pieces of work, handing them out one at a time. Parallel.For hands out ever larger ranges, which leaves a thread idle at the end.</summary>
    public static void Share(int pieces, int threads, Action<int> work, CancellationToken cancellation) => Parallel.ForEach(
        Partitioner.Create(Enumerable.Range(0, pieces), EnumerablePartitionerOptions.NoBuffering),
        new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
        work);
}

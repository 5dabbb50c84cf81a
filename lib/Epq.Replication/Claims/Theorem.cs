namespace Epq.Replication;

/// <summary>
/// Tests a general claim by looking for a counterexample. Every paper's is tried on the same family of plants: each
/// example as stated, and then with each parameter in turn multiplied by each of four factors.
/// </summary>
internal static class Theorem
{
    private static readonly double[] Factors = [0.1, 0.5, 2, 10];

    /// <param name="examples">The paper's examples, by name.</param>
    /// <param name="assumes">The authors' assumptions. A plant that has no best policy is left out too.</param>
    /// <param name="holds">Whether the claim is true of one plant.</param>
    public static Evidence Test<T>(
        IEnumerable<(string Name, T Plant)> examples,
        Func<T, bool> assumes,
        Func<T, bool> holds
    )
        where T : Model
    {
        var tried = 0;
        var stated = examples.ToArray();
        foreach (var (name, plant) in stated.Concat(stated.SelectMany(Variants)))
        {
            if (!plant.TryOptimize().IsOk || !assumes(plant))
            {
                continue;
            }

            if (!holds(plant))
            {
                return new Evidence(false, $"It fails on {name}.");
            }

            tried++;
        }

        return tried > 0
            ? new Evidence(true, $"We tried {tried} plants, and it is true of each.")
            : new Evidence(null, "None of the plants that we tried meets its assumptions.");
    }

    private static IEnumerable<(string Name, T Plant)> Variants<T>((string Name, T Plant) example)
        where T : Model
    {
        foreach (var parameter in example.Plant.Describe().Parameters.Where(each => each.Choices.Count == 0))
        {
            if (example.Plant.Get(parameter.Name) is not (> 0 and var value))
            {
                continue;
            }

            foreach (var factor in Factors)
            {
                var name = FormattableString.Invariant($"{example.Name} with {factor} times its {parameter.Meaning}");
                yield return (name, (T)example.Plant.With(parameter.Name, factor * value));
            }
        }
    }
}

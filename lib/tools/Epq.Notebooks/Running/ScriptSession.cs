using System.Reflection;

namespace Epq.Notebooks;

/// <summary>The cells that have run, each on the variables of those before it.</summary>
internal sealed class ScriptSession(CompiledCell top)
{
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private readonly List<CompiledCell> cells = [];
    private object?[] states = [];

    /// <summary>How many cells have run and not been undone.</summary>
    public int Count => cells.Count;

    public CompiledCell Last => cells.LastOrDefault(top);

    public void UndoTo(int count) => cells.RemoveRange(count, Count - count);

    /// <summary>Runs one more cell, and returns its value. A cell that throws stays, with what it had set.</summary>
    /// <exception cref="CompileException">The code has errors, and the session is as it was.</exception>
    public async Task<object?> Run(string code)
    {
        var cell = Last.Then(code);
        cells.Add(cell);
        Array.Resize(ref states, Count + 2);
        var value = await cell.Submission!.Run(states);
        if (cell.Code != code)
        {
            Assign(cell.Submission.Script, new ParameterCode(code).Variables);
        }

        return value;
    }

    /// <summary>The value of a variable that the last cell declares; null if it declares none of that name.</summary>
    public object? ValueOf(string name)
    {
        var script = Last.Submission?.Script;
        var state = states.FirstOrDefault(each => each is not null && each.GetType() == script);
        return state is null ? null : script!.GetField(name, Fields)?.GetValue(state);
    }

    private void Assign(Type? script, List<Variable> variables)
    {
        foreach (var variable in variables)
        {
            var state = states.First(each => each?.GetType() == script);
            _ = variable.TryRead(out var value);
            script!.GetField(variable.Name, Fields)!.SetValue(state, value);
        }
    }
}

namespace Epq.Notebooks;

/// <summary>
/// A cell as it was compiled after those above it, with the cells that have been compiled after it in turn. So nothing
/// is compiled twice, and a change of values alone not at all.
/// </summary>
/// <param name="compiler">What compiles the next cell.</param>
/// <param name="code">The code that was compiled.</param>
/// <param name="submission">What came of it; null at the top of the page.</param>
internal sealed class CompiledCell(Compiler compiler, string code = "", Submission? submission = null)
{
    // Each edit of a cell leaves a compilation behind, and with it those of all the cells below.
    private const int MostFollowers = 6;

    private readonly List<CompiledCell> followers = [];

    public string Code => code;

    public Submission? Submission => submission;

    private string? Shape { get; init; }

    /// <summary>The next cell. If it only gives values to variables, it may have been compiled with others.</summary>
    /// <exception cref="CompileException">The code has errors.</exception>
    public CompiledCell Then(string next)
    {
        var found = followers.Find(each => each.Code == next) ?? OfShape(next);
        followers.Remove(found);
        followers.Add(found);
        if (followers.Count > MostFollowers)
        {
            followers.RemoveAt(0);
        }

        return found;
    }

    /// <summary>The next cell or, if that has errors, this one.</summary>
    public CompiledCell ThenIfSound(string next)
    {
        try
        {
            return Then(next);
        }
        catch (CompileException)
        {
            return this;
        }
    }

    private CompiledCell OfShape(string next)
    {
        var shape = new ParameterCode(next).Shape;
        return followers.Find(each => shape is not null && each.Shape == shape)
            ?? new CompiledCell(compiler, next, compiler.Compile(next, submission)) { Shape = shape };
    }
}

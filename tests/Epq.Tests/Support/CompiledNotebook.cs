using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace Epq.Tests;

/// <summary>What the compiled cells call: the kernel's display, and the change that a reader makes.</summary>
public sealed class Reader
{
    public Func<Model, Model> Change { get; set; } = plant => plant;

    public List<object> Shown { get; } = [];

    /// <summary>The values that are typed into a form's fields.</summary>
    public IReadOnlyDictionary<string, double> Fields { get; set; } = new Dictionary<string, double>();

    public T Typed<T>(string field, T published) =>
        Fields.TryGetValue(field, out var value)
            ? (T)
                Convert.ChangeType(
                    value,
                    Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T),
                    CultureInfo.InvariantCulture
                )
            : published;

    public T Changed<T>(T plant)
        where T : Model => (T)Change(plant);
}

/// <summary>A notebook that is compiled once, so that it can be run on many plants.</summary>
internal sealed class CompiledNotebook
{
    private readonly Reader reader = new();
    private readonly List<(NotebookCell Cell, Script<object> Script)> cells = [];
    private readonly int plantCell;
    private ScriptState<object>? beforePlant;
    private ScriptState<object>? beforeForm;

    /// <param name="name">Part of the notebook's name.</param>
    /// <param name="variable">The plant, which is changed as soon as its cell has defined it.</param>
    /// <param name="isLesson">Whether to take only the first cell and the plant's own section.</param>
    public CompiledNotebook(string name, string variable, bool isLesson = false)
    {
        var libraries = new[]
        {
            "Epq",
            "Epq.Data",
            "Epq.Replication",
            "Epq.Display",
            "MathNet.Numerics",
            "Deedle",
            "FSharp.Core",
            "Plotly.NET",
            "Plotly.NET.CSharp",
            "Microsoft.Data.Analysis",
            "System.Linq",
            "netstandard",
        };
        var options = ScriptOptions
            .Default.AddReferences(libraries.Select(System.Reflection.Assembly.Load))
            .AddImports("System", "System.Linq", "System.Collections.Generic");
        var script = CSharpScript.Create("void display(object shown) => Shown.Add(shown);", options, typeof(Reader));
        var definition = new Regex($@"^var {variable} = [^;]*;", RegexOptions.Multiline);
        var notebook = NotebookFile.Read(Project.Bundled.Notebooks(name)[0]);
        foreach (var cell in isLesson ? Lesson(notebook, definition) : Followers(notebook))
        {
            plantCell = definition.IsMatch(cell.Source) ? cells.Count : plantCell;
            var source = definition.Replace(cell.Source, $"$0 {variable} = Changed({variable});");
            source = source.Replace("\"../data/", $"@\"{Shell.Root}/data/", StringComparison.Ordinal);
            source += string.Concat(
                FieldsOf(cell).Select(field => $"\n{field.Name} = Typed(\"{field.Name}\", {field.Name});")
            );
            script = script.ContinueWith(source.Replace("#load \"setup.csx\"", "", StringComparison.Ordinal));
            cells.Add((cell, script));
        }
    }

    /// <summary>The numbers of its forms.</summary>
    public IEnumerable<Variable> Fields => cells.SelectMany(each => FieldsOf(each.Cell));

    /// <summary>Runs its first form and the cells down to the exercises, and gives what they showed or threw.</summary>
    public async Task<List<object>> Fill(Dictionary<string, double> fields)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var form = cells.FindIndex(each => FieldsOf(each.Cell).Any());
        var state = beforeForm ??= await cells[form - 1].Script.RunAsync(reader);
        reader.Fields = fields;
        reader.Shown.Clear();
        foreach (var (_, script) in cells.Skip(form).TakeWhile(each => !each.Cell.Tags.Contains("answer")))
        {
            state = await script.RunFromAsync(state, catchException: _ => true);
            reader.Shown.Add(state.Exception ?? state.ReturnValue);
            if (state.Exception is not null)
            {
                break;
            }
        }

        return [.. reader.Shown.OfType<object>()];
    }

    /// <summary>Runs every cell from the plant's on, and gives what each showed.</summary>
    public async Task<List<(NotebookCell Cell, object Shown)>> Run(Func<Model, Model> change)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        reader.Change = change;
        var state = beforePlant ??= await cells[plantCell - 1].Script.RunAsync(reader);
        List<(NotebookCell, object)> shown = [];
        foreach (var (cell, script) in cells.Skip(plantCell))
        {
            reader.Shown.Clear();
            state = await script.RunFromAsync(state, catchException: _ => true);
            Assert.True(state.Exception is null, $"Cell {cell.Number}: {state.Exception?.Message}");
            shown.AddRange(reader.Shown.Append(state.ReturnValue).Select(each => (cell, each)));
        }

        return shown;
    }

    private static IEnumerable<Variable> FieldsOf(NotebookCell cell) =>
        cell.Tags.Contains("parameters")
            ? new ParameterCode(cell.Source).Variables.Where(each => each.Type is "double" or "double?" or "int")
            : [];

    private static IEnumerable<NotebookCell> Lesson(NotebookFile notebook, Regex definition)
    {
        static bool IsHeading(NotebookCell cell) => cell.Source.StartsWith("## ", StringComparison.Ordinal);
        var plant = notebook.Cells.FindIndex(cell => definition.IsMatch(cell.Source));
        var start = notebook.Cells.FindLastIndex(plant, IsHeading);
        var section = notebook.Cells.Skip(start + 1).TakeWhile(cell => !IsHeading(cell));
        return section.Where(cell => cell.IsCode).Prepend(notebook.Runnable[0]);
    }

    /// <summary>The code cells, but for the simulations of a paper's own plants, which no change reaches.</summary>
    private static IEnumerable<NotebookCell> Followers(NotebookFile notebook)
    {
        var (isSimulating, hasSimulated) = (false, false);
        foreach (var cell in notebook.Cells)
        {
            if (cell.Source.StartsWith("## ", StringComparison.Ordinal))
            {
                isSimulating = cell.Source.StartsWith("## 6. The simulation", StringComparison.Ordinal);
            }

            if (cell.IsCode && !(isSimulating && hasSimulated))
            {
                hasSimulated |= isSimulating;
                yield return cell;
            }
        }
    }
}

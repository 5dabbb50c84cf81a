using System.Runtime.Versioning;
using System.Text.Json.Nodes;

namespace Epq.Tests;

/// <summary>No command destroys or leaks what a user made.</summary>
[Trait(Suite.Trait, Suite.Commands)]
public sealed class UsersWorkTests : IDisposable
{
    private const string Setup = "#load \"setup.csx\"\nusing Epq;\nusing Epq.Data;";
    private readonly Shell shell = Shell.InProject();

    public void Dispose() => shell.Dispose();

    [Theory]
    [InlineData("index.html")]
    [InlineData("probe.html")]
    [InlineData("probe.ipynb")]
    [InlineData("assets/site.css")]
    public void A_build_refuses_to_replace_a_file_that_it_did_not_write(string name)
    {
        shell.WriteNotebook("probe", "1");
        shell.Write($"mine/{name}", "my own");
        shell.Epq("build", "probe", "--out", "mine").Expect(2, name, "Nothing was written");
        Assert.Equal(
            "my own",
            File.ReadAllText(Assert.Single(Directory.GetFiles(shell["mine"], "*", SearchOption.AllDirectories)))
        );
    }

    [Fact]
    public void A_run_does_not_replace_a_source_of_the_same_name()
    {
        var source = File.ReadAllText(shell.WriteNotebook("probe", "1"));
        shell.Write("other/probe.ipynb", source);
        shell.Epq("run", "other/probe.ipynb", "--out", "notebooks").Expect(2, "probe.ipynb");
        Assert.Equal(source, shell.Read("notebooks/probe.ipynb"));
    }

    [Fact]
    public void A_build_replaces_its_own_files_until_someone_changes_one()
    {
        shell.WriteNotebook("probe", "20 + 1");
        shell.Epq("build", "probe").Expect(0);
        shell.WriteNotebook("probe", "40 + 2");
        shell.Epq("build", "probe").Expect(0);
        shell.Edit("out/site/probe.ipynb", "40 + 2", "my afternoon's work");
        shell.Epq("build", "probe").Expect(2, "changed since: probe.ipynb.");
    }

    [Fact]
    public void A_site_of_version_1_is_replaced_and_cleared_of_solutions_unless_it_was_edited()
    {
        shell.WriteNotebook("probe", "40 + 2");
        shell.WriteNotebook("other", "1");
        shell.Copy(Shell.Fixture("release-1-b2cd67d/site"), "edited");
        shell.Edit("edited/probe.ipynb", "A probe", "My own notes");
        shell.Epq("build", "probe", "--out", "edited").Expect(2, "changed since: probe.ipynb.");

        shell.Copy(Shell.Fixture("release-1-b2cd67d/site"), "site");
        shell.Epq("build", "probe", "--out", "site").Expect(0);
        Assert.Contains(">42<", shell.Read("site/probe.html"), StringComparison.Ordinal);
        Assert.Contains("other.html", shell.Read("site/index.html"), StringComparison.Ordinal);
        shell.Epq("build", "probe", "--out", "site", "--student").Expect(0, "other.html, other.ipynb");
        Assert.DoesNotContain("the answer", AllIn("site"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_handout_keeps_no_solution_from_an_earlier_build()
    {
        shell.WriteNotebook("probe-a", "1", "[solution]\"the answer\"");
        shell.WriteNotebook("probe-b", "2", "[solution]\"the answer\"");
        shell.WriteNotebook("probe-c", "3");
        shell.Epq("build", "probe").Expect(0);
        shell.Epq("build", "probe-a", "--student").Expect(0, "Removed from the handout", "probe-b.html");
        Assert.DoesNotMatch("the answer|probe-b", AllIn("out/site"));
        Assert.Contains("probe-c.html", shell.Read("out/site/index.html"), StringComparison.Ordinal);

        shell.Write("out/site/mine.ipynb", shell.Read("notebooks/probe-b.ipynb"));
        shell.Epq("build", "probe-a", "--student").Expect(2, "hold solutions", "mine.ipynb");
    }

    [Fact]
    public void A_page_built_later_is_linked_from_its_neighbours_unless_they_were_changed_by_hand()
    {
        shell.WriteNotebook("probe-a", "1");
        shell.WriteNotebook("probe-b", "2");
        shell.WriteNotebook("probe-c", "3");
        shell.Epq("build", "probe-a", "probe-c").Expect(0);
        shell.Edit("out/site/probe-c.html", "</main>", "My own note</main>");
        var changed = shell.Read("out/site/probe-c.html");

        shell.Epq("build", "probe-b").Expect(0);
        Assert.Contains("next\" href=\"probe-b.html", shell.Read("out/site/probe-a.html"), StringComparison.Ordinal);
        Assert.Equal(changed, shell.Read("out/site/probe-c.html"));
        shell.Epq("build", "probe-a").Expect(0);
    }

    [Fact]
    public void A_handout_has_neither_marked_code_nor_its_results()
    {
        shell.WriteNotebook(
            "probe",
            "double lot = 0;\n// BEGIN SOLUTION\nlot = Math.Sqrt(2 * 50 * 1200 / 2.0);\n// END SOLUTION\nlot",
            "2 * lot",
            "int Twice(int n)\n{\n    //### begin solution\n    return 7777 * n;\n    //### end solution\n}",
            "Twice(1)",
            "[remove-input]var hiddenSource = 3 * 111; hiddenSource"
        );
        shell.Epq("build", "probe", "--out", "teacher").Expect(0);
        Assert.Contains("244.9", shell.Read("teacher/probe.html"), StringComparison.Ordinal);
        shell.Epq("build", "probe", "--student").Expect(0, "cell 4 does not run without the solutions");
        Assert.DoesNotMatch(@"Sqrt|244\.9|489\.8|7777 |>7777", AllIn("out/site"));
        Assert.Matches("(?s)Your answer goes here.*>333<", shell.Read("out/site/probe.html"));
        Assert.DoesNotContain("hiddenSource", shell.Read("out/site/probe.html"), StringComparison.Ordinal);

        shell.WriteNotebook("probe", "// BEGIN SOLUTION\n1");
        shell.Epq("build", "probe", "--student").Expect(1, "cell 1", "has no partner");
    }

    [Theory]
    [InlineData(
        "markdown",
        "Why?\n=== BEGIN SOLUTION ===\nsecret ![](attachment:secret.png)\n=== END SOLUTION ===\nNext",
        "Why?\n*Your answer goes here.*\nNext"
    )]
    [InlineData("markdown", "<!-- BEGIN SOLUTION -->\r\nsecret\r\n<!-- END SOLUTION -->", "*Your answer goes here.*")]
    [InlineData(
        "code",
        "a\n  // BEGIN HIDDEN TESTS\n  secret\n  // END HIDDEN TESTS\nb",
        "a\n  // Your answer goes here.\nb"
    )]
    [InlineData("code", "a = /* BEGIN SOLUTION */ secret /* END SOLUTION */;", "a = /* Your answer goes here. */;")]
    [InlineData("code", "secret", "// Your answer goes here.")]
    public void Every_form_of_marker_is_taken_out(string kind, string source, string left)
    {
        var cell = new JsonObject
        {
            ["cell_type"] = kind,
            ["source"] = source,
            ["metadata"] = JsonNode.Parse("""{ "nbgrader": { "solution": true } }"""),
            ["attachments"] = JsonNode.Parse("""{ "secret.png": {} }"""),
        };
        var notebook = NotebookFile.Read(
            shell.Write("probe.ipynb", new JsonObject { ["cells"] = new JsonArray(cell) }.ToJsonString())
        );
        Solutions.Remove(notebook);
        Assert.Equal(left, notebook.Cells[0].Source);
        Assert.DoesNotContain(
            "secret",
            System.Text.Encoding.UTF8.GetString(notebook.Serialize(_ => [])),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Refresh_keeps_an_edit_that_is_saved_while_it_runs()
    {
        shell.WriteNotebook("probe", "System.IO.File.AppendAllText(\"probe.ipynb\", \"\\n\\n\\n\"); 1");
        shell.WriteNotebook("probe-too", "40 + 2");
        var before = shell.Read("notebooks/probe.ipynb");
        shell.Epq("refresh", "probe").Expect(1, "probe.ipynb was changed while it ran");
        Assert.Equal(before + "\n\n\n", shell.Read("notebooks/probe.ipynb"));
        Assert.Contains(">42<", shell.Read("notebooks/probe-too.ipynb"), StringComparison.Ordinal);
    }

    [Fact]
    public void Only_a_run_replaces_a_table_of_ones_own_results()
    {
        shell.WriteNotebook(
            "probe",
            Setup,
            "[parameters]int lot = 1;",
            "TableFile.Write(\"../out/lots.csv\", [(\"Lots\", TableFile.ToFrame([new { lot }]))]);"
        );
        shell.Epq("refresh", "probe", "--check").Expect(0);
        Assert.False(File.Exists(shell["out/lots.csv"]));
        shell.Epq("build", "probe").Expect(0);
        shell.Edit("notebooks/probe.ipynb", "lot = 1", "lot = 2");
        shell.Epq("build", "probe").Expect(0);
        Assert.Equal("lot\n2\n", shell.Read("out/lots.csv"));

        shell.Epq("run", "probe", "-p", "lot=500").Expect(0);
        shell.Epq("build", "probe").Expect(0, "lots.csv was left as it is");
        shell.Epq("refresh", "probe").Expect(0, "lots.csv was left as it is");
        Assert.Equal("lot\n500\n", shell.Read("out/lots.csv"));
    }

    [Fact]
    public void The_demonstration_has_a_workbook_of_its_own()
    {
        shell.Write("out/your-own-plant.xlsx", "my results");
        shell.Epq("run", "06").Expect(0);
        Assert.Equal("my results", shell.Read("out/your-own-plant.xlsx"));
        Assert.True(File.Exists(shell["out/made-up-plant.xlsx"]));
    }

    [Needs("sh")]
    [UnsupportedOSPlatform("windows")]
    public void A_replaced_file_keeps_its_permissions_and_a_read_only_one_is_refused()
    {
        const UnixFileMode Shared = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        File.SetUnixFileMode(shell.Write("out.csv", "earlier"), Shared);
        shell.Epq("solve", "epq", "data/examples/epq.csv", "--out", "out.csv").Expect(0);
        Assert.Equal(Shared, File.GetUnixFileMode(shell["out.csv"]));
        File.SetUnixFileMode(shell.Write("kept.csv", "earlier"), UnixFileMode.UserRead);
        shell.Epq("solve", "epq", "data/examples/epq.csv", "--out", "kept.csv").Expect(2, "read-only");
    }

    [Needs("sh")]
    public void Neither_a_hang_up_nor_a_kill_leaves_a_partial_file_for_good()
    {
        var example = File.ReadAllLines(shell["data/examples/deteriorating.csv"]);
        File.WriteAllLines(
            shell.Write("work/in.csv", ""),
            Enumerable.Repeat(example[3], 2_000_000).Prepend(example[0])
        );
        string[] solve = ["solve", "deteriorating", "work/in.csv", "--out", "work/out.csv"];
        shell.Signal(["HUP"], "rows…", solve).Expect(130);
        shell.Signal(["HUP", "TERM"], "rows…", solve);
        Assert.Single(Directory.GetFiles(shell["work"]));

        shell.Signal(["KILL"], "rows…", solve);
        File.SetLastWriteTimeUtc(
            Assert.Single(Directory.GetFiles(shell["work"], "*.partial")),
            DateTime.UtcNow.AddHours(-1)
        );
        shell.Epq("solve", "epq", "data/examples/epq.csv", "--out", "work/out.csv").Expect(0);
        Assert.Equal(2, Directory.GetFiles(shell["work"]).Length);
    }

    [Fact]
    public void Notebooks_run_on_the_projects_rebuilt_library_or_the_command_says_that_they_do_not()
    {
        shell.WriteNotebook("probe", Setup, "new System.IO.FileInfo(typeof(Model).Assembly.Location).Length");
        Assert.DoesNotContain("library", shell.Epq("run", "probe").Expect(0).Errors, StringComparison.Ordinal);

        File.AppendAllText(shell["lib/bin/Epq.dll"], "rebuilt");
        shell
            .Epq("run", "probe")
            .Expect(0, "Warning: the notebooks run on this epq's own library", "differs in Epq.dll");

        shell.Copy(Path.GetDirectoryName(Shell.Cli)!, "lib/Epq.Cli/bin/Release");
        File.Copy(shell["lib/bin/Epq.dll"], shell["lib/Epq.Cli/bin/Release/Epq.dll"], overwrite: true);
        shell.Epq("run", "probe").Expect(0, "takes over");
        Assert.Contains(
            $">{new FileInfo(shell["lib/bin/Epq.dll"]).Length}<",
            shell.Read("out/run/probe.html"),
            StringComparison.Ordinal
        );
    }

    private string AllIn(string folder) => string.Concat(Directory.GetFiles(shell[folder]).Select(File.ReadAllText));
}

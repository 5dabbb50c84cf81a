using System.Globalization;

namespace Epq.Benchmarks;

/// <summary>Whole commands, each beside its peer in the same run.</summary>
internal static class ProcessBenchmarks
{
    public static IEnumerable<string> Solve(Bench bench)
    {
        const int Count = 200_000;
        foreach (var model in new[] { "quality-investment", "deteriorating", "two-stage" })
        {
            Scenarios.Write(bench["in.csv"], model, Count);
            var ours = bench.Median([.. Bench.Epq, "solve", model, bench["in.csv"], "--out", bench["out.csv"]]);
            var peer = bench
                .Once(Bench.Python, Bench.Script("slsqp.py"), model, bench["out.csv"], "2000")
                .Output.Trim()
                .Split(' ', 2);
            var peerRate = double.Parse(peer[0], CultureInfo.InvariantCulture);
            yield return $"solve {model}: {ours.Seconds:F2} s, {Count / ours.Seconds:N0}/s against SLSQP's "
                + $"{peerRate:N0}/s = {Count / ours.Seconds / peerRate:F0} times; {peer[1]}";
        }
    }

    public static IEnumerable<string> Rows(Bench bench)
    {
        foreach (var count in new[] { 100_000, 1_000_000 })
        {
            Scenarios.Write(bench["in.csv"], "two-stage", count);
            var run = bench.Median([.. Bench.Epq, "solve", "two-stage", bench["in.csv"], "--out", bench["out.csv"]]);
            yield return $"solve {count:N0} rows: {run.Seconds:F2} s, {run.Megabytes:F0} MB";
        }
    }

    public static IEnumerable<string> Workbooks(Bench bench)
    {
        Scenarios.Write(bench["in.csv"], "two-stage", 100_000);
        string[] openpyxl = [Bench.Python, Bench.Script("workbooks.py")];
        bench.Once([.. openpyxl, "make", bench["in.csv"], bench["in.xlsx"]]);
        var ours = bench.Median([.. Bench.Epq, "solve", "two-stage", bench["in.xlsx"], "--out", bench["out.xlsx"]]);
        var peer = bench.Median([.. openpyxl, "copy", bench["in.xlsx"], bench["copy.xlsx"]]);
        yield return $"workbook to workbook: {ours.Seconds:F2} s and {ours.Megabytes:F0} MB against openpyxl's "
            + $"{peer.Seconds:F1} s and {peer.Megabytes:F0} MB = {peer.Seconds / ours.Seconds:F1} times as fast";
    }

    public static IEnumerable<string> Build(Bench bench)
    {
        bench.Once([.. Bench.Epq, "jupyter"]);
        var ours = bench.Median([.. Bench.Epq, "build", "--out", bench["site"]]);
        var peer = bench.Median([
            Bench.Python,
            "-m",
            "nbconvert",
            "--execute",
            "--to",
            "html",
            "--output-dir",
            bench["peer"],
            .. Notebooks("*"),
            .. Notebooks("homework/*"),
        ]);
        yield return $"build: {ours.Seconds:F1} s and {ours.Megabytes:F0} MB against nbconvert's "
            + $"{peer.Seconds:F1} s = {peer.Seconds / ours.Seconds:F1} times as fast";
    }

    public static IEnumerable<string> Mark(Bench bench)
    {
        double Seconds(string homework, int questions, int students)
        {
            // Every student answers question 1 with 1, question 2 with 2, and so on.
            var numbers = string.Join(',', Enumerable.Range(1, questions));
            var rows = Enumerable.Range(1, students).Select(student => $"{student:D7},{numbers}");
            File.WriteAllLines(bench["answers.csv"], [$"student,{numbers}", .. rows]);
            return bench.Median([.. Bench.Epq, "mark", homework, bench["answers.csv"]]).Seconds;
        }

        foreach (var path in Notebooks("homework/*"))
        {
            var homework = Path.GetFileNameWithoutExtension(path);
            var questions = File.ReadLines(path).Count(line => line.Contains("**Question ", StringComparison.Ordinal));
            var (one, many) = (Seconds(homework, questions, 1), Seconds(homework, questions, 600));
            yield return $"mark {homework}: 1 student {one:F2} s, 600 students {many:F2} s = {many / one:F2} times";
        }
    }

    public static IEnumerable<string> TryIt(Bench bench)
    {
        bench.Once([.. Bench.Epq, "jupyter"]);
        return Notebooks("*-20*")
            .SelectMany(notebook => bench.Once(Bench.Python, Bench.Script("try_it.py"), notebook).Output.Split('\n'))
            .Where(line => line.StartsWith("try it", StringComparison.Ordinal));
    }

    private static IEnumerable<string> Notebooks(string pattern) =>
        Directory.GetFiles(Path.Combine(Bench.Root, "notebooks"), pattern + ".ipynb").Order(StringComparer.Ordinal);
}

using Epq.Display;

namespace Epq.Cli;

/// <summary>Decides whose each hand-in is, and marks each student's latest one.</summary>
/// <param name="marks">Judges the answers.</param>
/// <param name="rightAnswers">Runs the lecturer's notebook for an id.</param>
/// <param name="list">The class list, if there is one.</param>
/// <param name="report">Is told of whatever may make a mark wrong.</param>
internal sealed class ClassMarker(
    Marks marks,
    Func<string, RightAnswer?[]> rightAnswers,
    ClassList? list,
    Report report
)
{
    /// <summary>One answer may fit another id's plant by chance, but this many hardly do.</summary>
    private const int TellingAnswers = 2;

    public List<MarkedRow> MarkAll(List<HandIn> handIns)
    {
        List<MarkedRow> rows = [];
        var credited = handIns.ConvertAll(handIn => (Student: Credit(handIn), HandIn: handIn));
        foreach (var tries in credited.GroupBy(each => Homework.IdOf(each.Student)))
        {
            var latest = Tries.Latest(tries.First().Student, [.. tries.Select(each => each.HandIn)], report);
            var student = tries.First(each => ReferenceEquals(each.HandIn, latest)).Student;
            try
            {
                rows.Add(Mark(student, latest));
            }
            catch (FailureException failure)
            {
                report.Doubt($"{latest.Place} is not marked. For the id {latest.Student}, {failure.Message}");
            }
        }

        if (list?.Missing(credited.Select(each => each.Student)).ToArray() is [_, ..] missing)
        {
            report.Doubt($"These students of the class list have no hand-in: {Report.Listed(missing)}.");
        }

        return [.. rows.OrderBy(row => row.Student, StringComparer.Ordinal)];
    }

    private string Credit(HandIn handIn)
    {
        var typed = handIn.Student;
        switch (list?.Matches(typed))
        {
            case null:
                return typed;
            case [var listed]:
                if (Homework.IdOf(listed) != Homework.IdOf(typed))
                {
                    Report.Note($"{handIn.Place} has the id '{typed}', and is credited to {listed}.");
                }

                return listed;
            case var several:
                var why = several.Length == 0 ? "is not in the class list" : $"may be {string.Join(" or ", several)}";
                report.Doubt(
                    $"{handIn.Place} has the id '{typed}', which {why}. It is marked, but credited to nobody."
                );
                return typed;
        }
    }

    private MarkedRow Mark(string student, HandIn handIn)
    {
        // A page drew the plant from the id as it was typed there. A table's id may have been changed since.
        var row = marks.Row(student, handIn, rightAnswers(handIn.Student));
        if (Homework.IdOf(student) != Homework.IdOf(handIn.Student) && handIn.IsFromTable)
        {
            var asListed = marks.Row(student, handIn, rightAnswers(student));
            row = asListed.Total >= row.Total ? asListed : row;
        }
        else if (row.RightCount == 0 && handIn.IsFromTable && list is null)
        {
            DoubtTheId(handIn);
        }

        handIn.Notes.ForEach(note => Report.Note($"{handIn.Place}: {note}"));
        handIn.Doubts.ForEach(doubt => report.Doubt($"{handIn.Place}: {doubt}"));
        row.Doubts.ForEach(doubt => report.Doubt($"{handIn.Place}, {doubt}"));
        return row;
    }

    /// <summary>Looks for an id, much like the one in the table, whose plant the answers do fit.</summary>
    private void DoubtTheId(HandIn handIn)
    {
        var given = handIn.Answers.Values.Count(answer => answer.Text != "");
        foreach (var original in given == 0 ? [] : StudentIds.Originals(handIn.Student))
        {
            var row = marks.Row(original, handIn, rightAnswers(original));
            if (row.RightCount >= Math.Min(TellingAnswers, given))
            {
                report.Doubt(
                    $"{handIn.Place} has no points under the id '{handIn.Student}', "
                        + $"but its answers fit the id {original}. "
                        + "Correct the id, or give the class list with --class."
                );
                return;
            }
        }
    }
}

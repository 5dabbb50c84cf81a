using System.Text.Json.Nodes;

#nullable disable

namespace Epq.Tests;

/// <summary>The page's scripts are tested against the same file of cases.</summary>
public class AnswerCellTests
{
    [Fact]
    public void An_answer_cell_is_read_as_the_page_reads_it()
    {
        var file = JsonNode.Parse(File.ReadAllText(Shell.Fixture("answer-cells.json")))!;
        foreach (var each in file["cases"].AsArray())
        {
            var (source, published) = ((string)each["source"], (string)file["published"][(string)each["kind"]]);
            Assert.Equal((source, (string)each["number"]), (source, AnswerCell.Number(source)));
            if (each["reason"] is { } reason)
            {
                Assert.Equal((source, (string)reason), (source, AnswerCell.Reason(source, published)));
            }
        }
    }
}

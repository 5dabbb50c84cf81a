using System.Globalization;
using System.Text.RegularExpressions;
using Epq.Display;

namespace Epq.Tests;

/// <summary>
/// The forms of the lessons and the open questions, with each value that a page suggests and at extremes.
/// </summary>
[Trait(Suite.Trait, Suite.Changes)]
public class TryItTests
{
    /// <summary>For each plant: the values that its page suggests, and what must then be shown.</summary>
    private static readonly Dictionary<string, (string Notebook, (string Fields, string Shown)[] Suggested)> Forms =
        new()
        {
            ["pearn"] = ("08", []),
            ["lumpy"] = ("09", [("", "21.814.*19.815")]),
            ["money"] = ("10", []),
            ["inspection"] = ("11", [("defectMax=0.6", "Best policy")]),
            // By the lesson's (2.6) and (2.7). The search makes no approximation, so only their first digits agree.
            ["improving"] = ("11", [("setupScale=10000", @">154\.[56]"), ("qualityScale=10000", @">31\.[67]")]),
            // By the lesson's (3.5).
            ["breaking"] = ("11", [("failureRate=40", @">899\.6"), ("failureRate=50", @">1,057\.[45]")]),
            ["waiting"] = ("12", [("waitingShare=0.7", @">586\.1")]),
            ["shop"] = (
                "12",
                [("shortageCost=1", "Safety stock"), ("leadTime=0.5 demandSd=300", ">650<.*Safety stock")]
            ),
            ["learning"] = ("13", [("wage=1000", "Best policy")]),
            ["onShow"] = ("13", [("price=30", "Best policy"), ("price=10", "should not sell")]),
            ["ripening"] = ("13", [("decayShape=2", "Best policy"), ("decayShape=0.5", "decayShape is 0.5")]),
            ["growing"] = ("13", [("growth=3600", "best times"), ("growth=3600 orders=14", "best times")]),
            ["pricing"] = (
                "14",
                [
                    ("productionRate=4000", "Best policy"),
                    ("productionRate=3400", "never stop.*>33<.*>61,200<"),
                    ("unitCost=48", "No price covers"),
                    ("unitCost=50", "No price covers"),
                    ("unitCost=55", "No price covers"),
                ]
            ),
            ["partners"] = ("14", [("buyerHolding=10", "Best policy")]),
            ["credit"] = ("14", [("delay=0.3", @">0\.1924")]),
            ["trading"] = ("14", [("cap=20000", ">16,540.86<"), ("orderEmission=600", ">8,485.28<")]),
        };

    public static TheoryData<string> Plants => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(Plants))]
    public async Task A_form_gives_a_result_or_a_reason_that_a_student_can_read(string plant)
    {
        var (name, suggested) = Forms[plant];
        var page = new CompiledNotebook(name, plant, isLesson: name is not ("08" or "09" or "10"));
        foreach (var (fields, expected) in suggested)
        {
            var typed = fields.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('='));
            var shown = await page.Fill(
                typed.ToDictionary(pair => pair[0], pair => double.Parse(pair[1], CultureInfo.InvariantCulture))
            );
            var text = string.Concat(shown.Select(TextOf));
            Assert.True(Regex.IsMatch(text, expected, RegexOptions.Singleline), $"{fields}: {text}");
        }

        foreach (var field in page.Fields)
        {
            _ = field.TryRead(out var published);
            var value = Convert.ToDouble(published, CultureInfo.InvariantCulture);
            foreach (var extreme in new[] { -1, 0, 0.99, value / 1000, value * 1000 })
            {
                var shown = await page.Fill(new() { [field.Name] = extreme });
                Assert.NotEmpty(shown);
                Assert.All(shown, each => AssertReadable(field.Name, extreme, each));
            }
        }
    }

    private static void AssertReadable(string field, double value, object shown)
    {
        var text = TextOf(shown);
        var isReadable =
            shown is Exception
                ? shown is ArgumentException && text.Contains("; it must be", StringComparison.Ordinal)
                : !Regex.IsMatch(text, @"NaN|∞|no finite optimum|Decision|Play\b|Limits\b|larger x\b|smaller x\b");
        Assert.True(isReadable, $"{field} = {value}: {text}");
    }

    private static string TextOf(object shown) =>
        shown switch
        {
            Exception error => error.Message,
            Solution solution => TableData.RemoveFrom(OutcomeTables.Solution(solution)),
            Table table => TableData.RemoveFrom(table.ToHtml()),
            _ => shown as string ?? "",
        };
}

namespace Epq.Tests;

public class FormTests
{
    [Theory]
    [InlineData("double x = 1;", "50,000", "50000")]
    [InlineData("double x = 1;", "1,234,567.5", "1234567.5")]
    [InlineData("double x = 1;", "50 000", "50000")]
    [InlineData("double x = 1;", "50_000", "50000")]
    [InlineData("double x = 1;", "1.500", "1.500")]
    [InlineData("double x = 1;", "−3", "-3")]
    [InlineData("double? x = 1;", "10%", "0.1")]
    [InlineData("double x = 1;", "7 ％", "0.07")]
    [InlineData("double x = 1; // per cent either way", "10%", "10")]
    [InlineData("int x = 1;", "2,000", "2000")]
    [InlineData("double? x = 1;", "", "")]
    [InlineData("string x = \"\";", "0,5", "0,5")]
    [InlineData("double[] x = [1];", "50,000, 60,000", "50000, 60000")]
    [InlineData("double[] x = [1];", "1,500; 10%", "1500, 0.1")]
    [InlineData("double[] x = [1];", "[300,400,500]", "300, 400, 500")]
    [InlineData("double[] x = [1];", "0.1,0.2", "0.1, 0.2")]
    public void A_number_is_read_as_people_mean_it(string code, string typed, string read) =>
        Assert.Equal(read, Read(code, typed));

    [Theory]
    [InlineData("double x = 1;", "0,5", "mean 0.5 by 0,5?")]
    [InlineData("double x = 1;", "0,500", "mean 0.5 by")]
    [InlineData("double x = 1;", "1.234,5", "mean 1234.5 by")]
    [InlineData("double x = 1;", "2,5%", "mean 0.025 by")]
    [InlineData("double[] x = [1];", "0,5, 0,7", "0,5 one number or 2?")]
    [InlineData("double[] x = [1];", "1,500, 200", "1,500 one number or 2?")]
    [InlineData("double[] x = [1];", "0,05,0,07", "one number or 4?")]
    [InlineData("double[] x = [1];", "300 400 500", "300 400 500 one number or several?")]
    [InlineData("double[] x = [1];", "0.1 0.2, 0.3", "0.1 0.2 one number or several?")]
    public void A_comma_with_two_readings_is_asked_about(string code, string typed, string question) =>
        Assert.Contains(
            question,
            Assert.Throws<ArgumentException>(() => Read(code, typed)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("K, dollars a run", "Setup cost", "K", "dollars a run")]
    [InlineData("cost of stage 1 c_h1, dollars, or null", "Cost of stage 1", "c_h1", "dollars, or null")]
    [InlineData("mean defects E[X], of output", "Mean defects", "E[X]", "of output")]
    [InlineData("β2, a fraction", "Setup cost", "β2", "a fraction")]
    [InlineData("units, over a year", "Setup cost", "", "units, over a year")]
    [InlineData("", "Setup cost", "", "")]
    public void A_comment_gives_a_field_its_words_symbol_and_unit(
        string comment,
        string words,
        string symbol,
        string unit
    ) => Assert.Equal(new Caption(words, symbol, unit), Caption.Of("setupCost", comment));

    [Fact]
    public void Every_number_in_a_papers_form_has_its_symbol()
    {
        var cells = BuiltSite.StartAndPapers.SelectMany(notebook =>
            notebook.Cells.Where(cell => cell.Tags.Contains("parameters"))
        );
        var numbers = cells
            .SelectMany(cell => new ParameterCode(cell.Source).Variables)
            .Where(each => each.Type.StartsWith("double", StringComparison.Ordinal));
        Assert.Equal([false], numbers.Select(variable => variable.Caption.Symbol == "").Distinct());
    }

    private static string Read(string code, string typed) =>
        TypedNumbers.Plain(new ParameterCode(code).Variables[0], typed);
}

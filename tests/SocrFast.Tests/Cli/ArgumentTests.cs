namespace SocrFast.Tests.Cli;

public class ArgumentTests
{
    public static TheoryData<string> Verbs =>
        ["solve", "check", "convert", "frontier", "fit", "calibrate", "evaluate", "generate", "calm", "batch"];

    [Theory]
    [MemberData(nameof(Verbs))]
    public void Each_help_has_an_example_whose_options_exist(string verb)
    {
        CommandResult help = Socr.Run(verb, "--help");
        Assert.Equal((0, ""), (help.Code, help.Errors));
        Assert.Contains($"\n  {verb} ", Socr.Run("--help").Output, StringComparison.Ordinal);

        string[] parts = help.Output.Split("\nExample");
        Assert.Contains($"socr {verb} ", parts[1], StringComparison.Ordinal);
        IEnumerable<string> options = parts[1].Split().Where(word => word.StartsWith("--", StringComparison.Ordinal));
        Assert.All(options, option => Assert.Matches($@"\n  {option}\s", parts[0]));
    }

    [Theory]
    [InlineData("", "Usage: socr COMMAND")]
    [InlineData("slove day.json", "Did you mean solve?")]
    [InlineData("solve", "solve needs INSTANCE")]
    [InlineData("check day.json", "check needs INSTANCE and PLAN")]
    [InlineData("convert day.json", "convert needs --out")]
    [InlineData("solve day.json other.json", "\"other.json\" is one argument too many")]
    [InlineData("solve day.json --time-limt 1", "--time-limt is not an option of solve. Did you mean --time-limit?")]
    [InlineData("solve day.json -o plan.json", "Did you mean --out, --objective or --osrm?")]
    [InlineData("solve day.json –alpha 0.1", "two plain hyphens")]
    [InlineData("solve day.json --deadline 17:00", "It is read as hours.")]
    [InlineData("solve day.json --alpha", "--alpha has no value")]
    [InlineData("solve day.json --alpha --seed 1", "--alpha has no value")]
    [InlineData("solve day.json --alpha 0,2", "--alpha is \"0,2\". Give a finite number with a decimal point")]
    [InlineData("solve day.json --alpha=NaN", "--alpha is \"NaN\"")]
    [InlineData("solve day.json --alpha -0.1", "--alpha is -0.1")]
    [InlineData("solve day.json --alpha 1 --alpha 2", "--alpha is given twice")]
    [InlineData("solve day.json --threads 0", "--threads is 0")]
    [InlineData("solve day.json --threads 1.5", "Give a whole number")]
    [InlineData("solve day.json --time-limit 0", "--time-limit is 0")]
    [InlineData("solve day.json --buffer -5", "--buffer is -5")]
    [InlineData("solve day.json --objective 1", "Give socr, sor, vrpd, robust, ontime or balanced")]
    [InlineData("solve day.json --objective on-time", "ontime or balanced. Did you mean ontime?")]
    [InlineData("solve day.csv --depot 41.15, -8.61", "--depot has a space between \"41.15,\" and \"-8.61\". Write its value with commas")]
    [InlineData("solve --depot 41.15, 8.61 day.csv", "no space, or in quotation marks")]
    [InlineData("solve day.csv --depot=41.15 -8.61", "no space, or in quotation marks")]
    [InlineData("solve day.csv --depot 41.15 , -8.61", "no space, or in quotation marks")]
    [InlineData("frontier day.json --alphas 0, 0.1", "no space, or in quotation marks")]
    [InlineData("solve --depot 41.15,-8.61 1.csv", "1.csv: there is no such file")]
    [InlineData("solve day.json --late-cost -1", "--late-cost is -1")]
    [InlineData("solve day.json --spread -1", "--spread is -1")]
    [InlineData("solve day.json --reference-cost -1", "--reference-cost is -1")]
    [InlineData("solve day.json --reference-cost 1 --reference-distance 1", "are one option")]
    [InlineData("frontier day.json --alphas -1", "--alphas has -1")]
    [InlineData("batch day.jsonl --profile car", "batch takes no routing server")]
    [InlineData("solve day.json --norm l2", "Add --objective robust")]
    [InlineData("solve day.json --use-all-couriers=no", "takes no value")]
    [InlineData("solve day.json --depart 25:00", "--depart is \"25:00\". Give a time on the 24-hour clock")]
    [InlineData("check - -", "Only one input")]
    [InlineData("solve -- --day.json", "--day.json: there is no such file")]
    public void Bad_usage_names_its_cure(string line, string expected)
    {
        CommandResult result = Socr.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal((2, ""), (result.Code, result.Output));
        Assert.Contains(expected, result.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--deadline", "2", "--deadline is for a table of stops")]
    [InlineData("--rounding", "none", "--rounding is for a .vrp file")]
    public void An_option_for_another_format_is_refused(string option, string value, string expected)
    {
        CommandResult result = Socr.Run("solve", Formats.Samples.InstancePath, option, value);
        Assert.Equal((2, ""), (result.Code, result.Output));
        Assert.Contains(expected, result.Errors, StringComparison.Ordinal);
    }
}

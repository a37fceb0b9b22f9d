using CommandLine;
using SocrFast.Cli.Options;
using SocrFast.Formats.Reports;
using SocrFast.Learning.Studies;

namespace SocrFast.Cli.Commands;

[Verb("evaluate", HelpText = "Compare vrpd, sor, socr, ontime and the routes really driven.")]
[Example("socr evaluate history.csv --out evaluation.html")]
[Example("socr evaluate history.csv --medium 30 --large 0 --alphas 0.2")]
internal sealed class EvaluateCommand : StudyCommand, ICommand
{
    private static readonly EvaluationOptions Defaults = new();

    [Option("medium", MetaValue = "N", HelpText = "The most instances of 20 to 39 stops to test. Default: 130.")]
    public int Medium { get; set; } = Defaults.Medium;

    [Option("large", MetaValue = "N", HelpText = "The most instances of 80 to 99 stops to test. Default: 87.")]
    public int Large { get; set; } = Defaults.Large;

    [Option("alphas", MetaValue = "A,B,...",
        HelpText = "The shares of extra distance for socr. Default: 0.05,0.1,0.2,0.3.")]
    public string? Alphas { get; set; }

    [Option("deadline", MetaValue = "HOURS",
        HelpText = "Default: for each instance, 5% over the time predicted for its mean route as driven.")]
    public double? Deadline { get; set; }

    [Option("training", MetaValue = "N",
        HelpText = "How many of the latest instances from earlier days train each one. Default: 100.")]
    public int Training { get; set; } = Defaults.Training;

    [Option("noise", MetaValue = "HOURS",
        HelpText = "The standard deviation of the noise in training times. "
            + "Default: the log's own (the paper's is 0.59).")]
    public double? Noise { get; set; }

    [Option("iterations", MetaValue = "N",
        HelpText = "The work for each instance, over all its plans. Default: what suits its size.")]
    public long? Iterations { get; set; }

    public int Run(CommandContext context)
    {
        if (Roads.AreGiven)
        {
            throw new InputException("evaluate takes no routing server: it plans legs that nobody drove, "
                + "and so measures every route by straight lines. Leave the server out.");
        }

        var options = new EvaluationOptions
        {
            Medium = Medium,
            Large = Large,
            Alphas = NumberList.Parse("alphas", Alphas) ?? Defaults.Alphas,
            Deadline = Deadline,
            Training = Training,
            Noise = Noise,
            Iterations = Iterations,
        };
        return Run(context, options, (history, complete) => new EvaluationReport(new Evaluation(history, complete)));
    }
}

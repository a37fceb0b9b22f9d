using CommandLine;
using SocrFast.Cli.Options;
using SocrFast.Cli.Terminal;
using SocrFast.Formats;
using SocrFast.Formats.Reports;
using SocrFast.Formats.Requests;

namespace SocrFast.Cli.Commands;

[Verb("frontier", HelpText = "Show what each extra km buys, by solving a range of α in one run.")]
[Example("socr frontier monday.json --out frontier.html")]
[Example("socr frontier monday.json --objective ontime --spread 15")]
[Example("socr frontier monday.json --alphas 0,0.1,0.2 --time-limit 5 --out frontier.csv")]
internal sealed class FrontierCommand : SearchOptions, ICommand
{
    [Value(0, MetaName = "INSTANCE", Required = true, HelpText = InstanceHelp)]
    public string Input { get; set; } = "";

    [Option("alphas", MetaValue = "A,B,...",
        HelpText = "The shares of extra km, or cost, to allow. Default: 0 to 0.5, in steps of 0.05.")]
    public string? Alphas { get; set; }

    [Option("out", MetaValue = "FILE",
        HelpText = "By extension: .json, .csv or .html; - prints JSON, and nothing else. May be repeated.")]
    public IEnumerable<string> Outputs { get; set; } = [];

    public MapOptions Map { get; } = new();

    public int Run(CommandContext context)
    {
        Objective ??= SocrFast.Objective.Socr;
        SolveOptions options = ToSolveOptions(Input);
        double[] alphas = Frontier.Validate(NumberList.Parse("alphas", Alphas) ?? Frontier.DefaultAlphas, options);
        context.Outputs.Check(Outputs, [Input, .. Table.Inputs]);
        var outputs = Outputs.Distinct().Select(path => (path, FrontierFile.WriterOf(path))).ToArray();
        context.Warnings.OfPercent(alphas[^1], "--alphas has");
        WarnOfIdleLateCost(context);
        Instance instance = ReadDay(Input, context);
        MapLayers map = Map.LayersFor(instance, Outputs, context);

        options = OptionValues.WithTimeLeft(options, instance, context.Elapsed - Roads.Waited);
        Frontier frontier;
        using (LiveProgress? progress = LiveProgress.Start(context))
            frontier = Frontier.Solve(instance, alphas, options, progress, context.Cancellation);

        var document = new FrontierDocument(instance, frontier)
        {
            Map = Roads.WithStreets(map, instance, frontier.Plans, context),
        };
        context.Outputs.WriteAll(outputs, document);
        FrontierRow[] rows = FrontierRow.Of(frontier);
        Print(rows, context);
        WarnOfPlans(rows, context);
        return frontier.Plans.All(plan => plan.IsFull) ? ExitCode.Done : ExitCode.Incomplete;
    }

    private static void WarnOfPlans(FrontierRow[] rows, CommandContext context)
    {
        foreach (string warning in rows.SelectMany(row => row.Plan.Warnings).Distinct())
            context.Warn(warning);
        foreach (var alike in rows.Where(row => row.Shortfall is not null).GroupBy(row => row.Shortfall))
        {
            string alphas = string.Join(", ", alike.Select(row => Wording.Number(row.Alpha)));
            context.Warn($"there is no full plan at α = {alphas}: {alike.Key}.");
        }

        if (context.Cancellation.IsCancellationRequested)
            context.Warn("the sweep was stopped, and these are its best plans so far.");
    }

    private static void Print(FrontierRow[] rows, CommandContext context)
    {
        (string Header, Func<FrontierRow, string> Cell)[] columns = FrontierRow.Columns(rows);
        context.PrintTable(
            [.. columns.Select(column => column.Header)],
            rows.Select(row => columns.Select(column => column.Cell(row)).ToArray()));
        context.Print();
        context.Print(FrontierRow.Finding(rows));
    }
}

using CommandLine;
using SocrFast.Cli.Options;
using SocrFast.Cli.Terminal;
using SocrFast.Formats;
using SocrFast.Formats.Files;
using SocrFast.Formats.Requests;

namespace SocrFast.Cli.Commands;

[Verb("solve", HelpText = "Plan routes.")]
[Example("socr solve monday.json --alpha 0.1 --time-limit 2 --out plan.json --out plan.html")]
[Example("socr solve stops.csv --model model.json --deadline 2.5 --depart 08:30 --out routes.csv")]
[Example("socr solve monday.json --objective ontime --spread 15 --out plan.html")]
[Example("socr solve X-n101-k25.vrp --time-limit 10 --out X-n101-k25.sol")]
internal sealed class SolveCommand : SinglePlanOptions, ICommand
{
    [Value(0, MetaName = "INSTANCE", Required = true, HelpText = InstanceHelp)]
    public string Input { get; set; } = "";

    [Option("out", MetaValue = "FILE", HelpText = PlanOutputs.Help)]
    public IEnumerable<string> Outputs { get; set; } = [];

    [Option("start", MetaValue = "PLAN", HelpText = "Begin from this plan, which may leave stops out or break limits.")]
    public string? Start { get; set; }

    [Option("timeline", HelpText = VisitTable.Help)]
    public bool Timeline { get; set; }

    public MapOptions Map { get; } = new();

    public int Run(CommandContext context)
    {
        SolveOptions options = ToSolveOptions(Input);
        context.Outputs.Check(Outputs, [Input, Start, .. Table.Inputs]);
        Instance instance = ReadDay(Input, context);
        MapLayers map = Map.LayersFor(instance, Outputs, context);
        var outputs = new PlanOutputs(Outputs, instance);
        WarnOfOptions(options, context);
        if (Start is not null)
            options = options with { Start = ReadPlan(Start, instance, context).Routes };

        options = OptionValues.WithTimeLeft(options, instance, context.Elapsed - Roads.Waited + outputs.DrawingTime);
        Plan plan;
        using (LiveProgress? progress = LiveProgress.Start(context))
            plan = Solver.Solve(instance, options, progress, context.Cancellation);

        var document = new PlanDocument(instance, plan)
        {
            Map = Roads.WithStreets(map, instance, [plan], context),
            Warn = context.Warn,
        };
        outputs.Write(document, context);
        PlanSummary.PrintTables(document, Timeline, context);
        PlanSummary.PrintOutcome(document, context);
        context.Warnings.OfPlan(document);
        context.Warnings.OfShortfall(plan, context.Cancellation.IsCancellationRequested);
        return plan.IsFull ? ExitCode.Done : ExitCode.Incomplete;
    }

    private void WarnOfOptions(SolveOptions options, CommandContext context)
    {
        if ((Alpha ?? options.ReferenceDistance) is not null)
            context.Warnings.OfBudget(options.Objective);
        context.Warnings.OfPercent(Alpha);
        WarnOfIdleLateCost(context);
    }
}

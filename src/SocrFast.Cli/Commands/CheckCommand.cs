using CommandLine;
using SocrFast.Cli.Options;
using SocrFast.Cli.Terminal;
using SocrFast.Formats;
using SocrFast.Formats.Files;

namespace SocrFast.Cli.Commands;

[Verb("check", HelpText = "Recompute any plan from its routes, and list each rule that it breaks.")]
[Example("socr check monday.json edited.csv --out plan.html")]
[Example("socr check monday.json plan.json --spread 15 --timeline")]
[Example("socr check CMT6.vrp CMT6.sol --rounding none")]
internal sealed class CheckCommand : PlanOptions, ICommand
{
    private const int MostFaults = 1000;

    [Value(0, MetaName = "INSTANCE", Required = true, HelpText = InstanceHelp)]
    public string Input { get; set; } = "";

    [Value(1, MetaName = "PLAN", Required = true, HelpText = "A .json, .sol or .tour file, a table, or - for JSON on standard input.")]
    public string Plan { get; set; } = "";

    [Option("out", MetaValue = "FILE", HelpText = $"Write the recomputed plan. {PlanOutputs.Help}")]
    public IEnumerable<string> Outputs { get; set; } = [];

    [Option("timeline", HelpText = VisitTable.Help)]
    public bool Timeline { get; set; }

    public MapOptions Map { get; } = new();

    public int Run(CommandContext context)
    {
        TimeSpan? depart = DepartTime?.ToTimeSpan();
        context.Outputs.Check(Outputs, [Input, Plan, .. Table.Inputs]);
        Instance instance = ReadDay(Input, context);
        MapLayers map = Map.LayersFor(instance, Outputs, context);
        var outputs = new PlanOutputs(Outputs, instance);

        Plan given = ReadPlan(Plan, instance, context);
        foreach (string warning in given.Warnings)
            context.Warn(warning);

        CheckResult result = PlanChecker.Check(instance, given, depart);

        var document = new PlanDocument(instance, result.Plan)
        {
            Faults = result.Faults,
            Map = Roads.WithStreets(map, instance, [result.Plan], context),
            Warn = context.Warn,
        };
        outputs.Write(document, context);
        PlanSummary.PrintTables(document, Timeline, context);
        PlanSummary.PrintLateness(result.Plan, context);
        foreach (string fault in result.Faults.Take(MostFaults))
            context.Report(fault);
        if (result.Faults.Count > MostFaults)
            context.Report($"There are {result.Faults.Count - MostFaults:N0} more faults.");
        bool isSound = result.Faults.Count == 0;
        context.Print(isSound ? "The plan is sound." : $"The plan breaks {Wording.Count(result.Faults.Count, "rule")}.");
        context.Warnings.OfPlan(document);
        return isSound ? ExitCode.Done : ExitCode.Incomplete;
    }
}

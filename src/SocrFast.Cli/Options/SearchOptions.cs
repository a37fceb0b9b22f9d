using CommandLine;
using SocrFast.Formats.Requests;

namespace SocrFast.Cli.Options;

/// <summary>The options of every command that searches, whatever its α.</summary>
internal abstract class SearchOptions : PlanOptions
{
    [Option("objective", MetaValue = "NAME",
        HelpText = "What to minimise: socr, unfamiliar ground; ontime, cost and late stops; balanced, the longest route; "
            + "sor, cost; vrpd, cost by the distance-only model; robust, fragility. Cost is km, until couriers have costs. "
            + "Default: socr; for a VRPLIB file, sor.")]
    public Objective? Objective { get; set; }

    [Option("late-cost", MetaValue = "COST", HelpText = "What one late stop is worth to --objective ontime. Default: 20.")]
    public double? LateCost { get; set; }

    [Option("norm", MetaValue = "linf|l2|l1", HelpText = "The norm of --objective robust. Default: linf.")]
    public Norm? Norm { get; set; }

    [Option("method", MetaValue = "tabu|paper|exact|benders",
        HelpText = "The tuned search, the paper's search, the strongest exact method, or the paper's. Default: tabu.")]
    public Method Method { get; set; }

    [Option("reference-distance", MetaValue = "KM", HelpText = "Take this as the shortest plan's km, and skip the search for it.")]
    public double? ReferenceDistance { get; set; }

    [Option("reference-cost", MetaValue = "COST", HelpText = "The same option, as it is called when couriers have costs.")]
    public double? ReferenceCost { get; set; }

    [Option("time-limit", MetaValue = "SECONDS", HelpText = "Wall time, every phase included.")]
    public double? TimeLimit { get; set; }

    [Option("iterations", MetaValue = "N", HelpText = "A limit on work. With neither limit, the work suits the size.")]
    public long? Iterations { get; set; }

    [Option("seed", MetaValue = "N", HelpText = "Without a time limit, one seed gives one plan. Default: 1.")]
    public long Seed { get; set; } = 1;

    [Option("threads", MetaValue = "N", HelpText = "Default: every core.")]
    public int? Threads { get; set; }

    [Option("use-all-couriers", HelpText = "No courier stays idle.")]
    public bool UseAllCouriers { get; set; }

    [Option("buffer", MetaValue = "MINUTES", HelpText = "Keep this much in hand before each deadline, shift's end and window's close.")]
    public double Buffer { get; set; }

    protected void WarnOfIdleLateCost(CommandContext context)
    {
        if (LateCost is not null)
            context.Warnings.OfLateCost(Objective);
    }

    /// <summary>The validated options for an instance at a path, with the whole time limit.</summary>
    protected virtual SolveOptions ToSolveOptions(string instancePath)
    {
        RefuseClashes();
        SolveOptions defaults = OptionValues.DefaultsFor(instancePath);
        var options = new SolveOptions
        {
            Objective = Objective ?? defaults.Objective,
            LateCost = LateCost ?? defaults.LateCost,
            Norm = Norm ?? defaults.Norm,
            Method = Method,
            ReferenceDistance = ReferenceDistance ?? ReferenceCost,
            TimeLimit = TimeLimit is { } seconds ? OptionValues.Duration(seconds) : null,
            Iterations = Iterations,
            Seed = Seed,
            Threads = Threads ?? Math.Min(defaults.Threads, Limits.Threads),
            UseAllCouriers = UseAllCouriers,
            Buffer = OptionValues.Duration(60 * Buffer),
            Depart = DepartTime?.ToTimeSpan(),
        };
        options.Validate();
        return options;
    }

    private void RefuseClashes()
    {
        if (Norm is not null && Objective != SocrFast.Objective.Robust)
            throw new InputException("--norm belongs to the objective robust. Add --objective robust, or leave --norm out.");
        if (ReferenceDistance is not null && ReferenceCost is not null)
            throw new InputException("--reference-distance and --reference-cost are one option. Keep one.");

        // The engine knows this option by its other name.
        if (ReferenceCost is < 0 or > Limits.Magnitude)
            throw new InputException($"--reference-cost is {Wording.Number(ReferenceCost.Value)}. Give a cost of 0 or more.");
    }
}

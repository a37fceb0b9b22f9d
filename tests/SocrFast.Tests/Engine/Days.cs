namespace SocrFast.Tests.Engine;

/// <summary>Plain instances that a test changes in one way, and a solve whose plan is always checked.</summary>
internal static class Days
{
    /// <summary>Enough stops to be searched region by region.</summary>
    public const int Regional = 520;

    public static SolveOptions Quick { get; } = new() { Threads = 1, Iterations = 3_000 };

    /// <summary>Stops 1 km apart on a square grid, with no limits. A stop takes 0.1 h and a km 0.01 h. Couriers know the west and the east by turns.</summary>
    public static InstanceDefinition Grid(int stops, int couriers)
    {
        int side = (int)Math.Ceiling(Math.Sqrt(stops));
        return new InstanceDefinition
        {
            TimeModel = new TimeModel(0.01, 0, [.. Enumerable.Range(0, stops + 1).Select(count => 0.1 * count)]),
            Districts = [new District("west", Place.Planar(0, 0)), new District("east", Place.Planar(side - 0.5, 0))],
            Stops = [.. Enumerable.Range(0, stops).Select(i => new Stop($"s{i}", Place.Planar(i % side, i / side)))],
            Couriers = [.. Enumerable.Range(0, couriers).Select(i => new Courier($"c{i}") { Familiarity = new Dictionary<string, double> { [i % 2 == 0 ? "west" : "east"] = 1 } })],
        };
    }

    /// <summary>A grid with a courier for every ten stops, who can carry twelve.</summary>
    public static InstanceDefinition Busy(int stops) => Grid(stops, stops / 10).WithCouriers((courier, _) => courier with { Capacity = 12 });

    public static InstanceDefinition WithStops(this InstanceDefinition day, Func<Stop, int, Stop> change) => day with { Stops = [.. day.Stops.Select(change)] };

    public static InstanceDefinition WithCouriers(this InstanceDefinition day, Func<Courier, int, Courier> change) => day with { Couriers = [.. day.Couriers.Select(change)] };

    public static Plan Solve(this InstanceDefinition day, SolveOptions? options = null) => SolveAndCheck(new Instance(day), options ?? Quick);

    public static Plan SolveFully(this InstanceDefinition day, SolveOptions? options = null)
    {
        Plan plan = day.Solve(options);
        Assert.True(plan.IsFull, $"{plan.Status}, with {plan.Unassigned.Count} left out: {(plan.Unassigned is [var first, ..] ? first : null)}");
        return plan;
    }

    /// <summary>Solves, and requires that the checker finds the same figures, and no fault beyond those that the plan reports.</summary>
    public static Plan SolveAndCheck(Instance instance, SolveOptions options, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default)
    {
        Plan plan = Solver.Solve(instance, options, progress, cancellation);
        CheckResult check = PlanChecker.Check(instance, plan);
        const string Warned = "By the full time model, ";
        IEnumerable<string> reported = plan.Unassigned.Select(left => $"stop \"{left.Stop}\" is on no route.")
            .Concat(plan.Warnings.Where(warning => options.Objective == Objective.Vrpd && warning.StartsWith(Warned, StringComparison.Ordinal)).Select(warning => warning[Warned.Length..]));
        Assert.Equal(reported, check.Faults);
        Assert.Equal((plan.Distance, plan.Calm, plan.Fragility), (check.Plan.Distance, check.Plan.Calm, check.Plan.Fragility));
        Assert.True(!plan.IsFull || (plan.Unassigned.Count == 0 && check.Plan.Warnings.Count == 0));
        Assert.True(options.ReferenceDistance is not null || plan.Status != PlanStatus.OverBudget);
        return plan;
    }

    public static string Text(this Plan plan) => string.Join('\n', plan.Routes.Select(route => $"{route.Courier}: {string.Join(' ', route.Stops)}"));
}

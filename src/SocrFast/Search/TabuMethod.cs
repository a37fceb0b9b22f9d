namespace SocrFast.Search;

/// <summary>The default method: parallel multi-start Tabu Search, over the whole instance or, when that is large, region by region.</summary>
internal sealed class TabuMethod : IMethod
{
    /// <summary>The work of a whole solve when no limit is given.</summary>
    public static long DefaultIterations(Instance instance) => Math.Clamp(150L * instance.StopCount * instance.StopCount, 60_000, 1_000_000 + 5_000L * instance.StopCount);

    public Outcome Solve(Rules rules, int[][]? start, Effort effort)
    {
        Instance instance = rules.Instance;
        int[] couriers = [.. Enumerable.Range(0, instance.CourierCount)];
        start ??= Array.ConvertAll(couriers, _ => Array.Empty<int>());
        int[] stops = [.. Enumerable.Range(1, instance.StopCount).Where(node => (instance.AllowedAt(node) ?? couriers).Any(courier => rules.CouldServe(courier, node)))];
        var evaluator = new Evaluator(rules);
        Score first = evaluator.Score(start);
        if (stops.Length == 0 || effort.IsMetBy(first))
            return new Outcome(start);

        long work = effort.Iterations ?? (effort.Deadline is null ? (long)Math.Ceiling(effort.Share * DefaultIterations(instance)) : long.MaxValue);
        using var region = new Region(rules, stops, couriers, rules.Goal.Budget);
        int hopeless = instance.StopCount - stops.Length;
        Solution best = MultiStart.Run(
            region,
            new Solution(region.Localise(start), first with { Unserved = first.Unserved - hopeless }, Pressure.Usual),
            work,
            hopeless > 0 ? effort with { Target = double.NegativeInfinity } : effort,
            confirm: solution =>
            {
                int[][] plan = Whole(solution);
                return couriers.All(courier => evaluator.IsSound(courier, plan[courier])) ? solution with { Score = evaluator.Score(plan) with { Unserved = solution.Score.Unserved } } : null;
            },
            report: solution => effort.Progress?.Report(
                new SolveProgress(rules.Goal.Objective, solution.Score.Unserved + hopeless, Whole(solution).Sum(route => evaluator.Km(route)), solution.Score.Value, null)));
        return new Outcome(Whole(best));

        int[][] Whole(Solution solution)
        {
            var plan = new int[couriers.Length][];
            region.Globalise(solution.Routes, plan);
            return plan;
        }
    }
}

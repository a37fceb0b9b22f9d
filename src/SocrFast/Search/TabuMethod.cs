namespace SocrFast.Search;

/// <summary>The default method: parallel multi-start Tabu Search, over the whole instance or, when that is large, region by region.</summary>
internal sealed class TabuMethod : IMethod
{
    public const int MostStopsAtOnce = 500;

    private const double ShorteningShare = 0.5;

    /// <summary>The work of a whole solve when no limit is given.</summary>
    public static long DefaultIterations(Instance instance) => Math.Clamp(60L * instance.StopCount * instance.StopCount, 30_000, 600_000 + 1_000L * instance.StopCount);

    public Outcome Solve(Rules rules, int[][]? start, Effort effort)
    {
        // A search for least CALM is slow to find its way under a tight budget, so one for least km goes first, until it is there.
        if (start is null && double.IsFinite(rules.Goal.Budget))
        {
            var sor = new Rules(rules.Instance, rules.Goal with { Objective = Objective.Sor, Budget = double.PositiveInfinity });
            start = Search(sor, start, effort.Part(ShorteningShare) with { Target = rules.Goal.Budget }).Routes;
            if (!new Evaluator(rules).Score(start).IsFull)
                effort = effort.Part(1 - ShorteningShare) with { Deadline = effort.Deadline };
        }

        return Search(rules, start, effort);
    }

    private static Outcome Search(Rules rules, int[][]? start, Effort effort)
    {
        Instance instance = rules.Instance;
        int[] couriers = [.. Enumerable.Range(0, instance.CourierCount)];
        var best = new BestPlan(rules, start ?? Array.ConvertAll(couriers, _ => Array.Empty<int>()), effort.Progress);
        int[] kinds = [.. couriers.DistinctBy(courier => (rules.Deadline(courier), rules.Capacity(courier), rules.Offset(courier)))];
        int[] stops = [.. Enumerable.Range(1, instance.StopCount).Where(node => (instance.AllowedAt(node) ?? kinds).Any(courier => rules.CouldServe(courier, node)))];
        if (stops.Length == 0 || effort.IsMetBy(best.Score))
            return new Outcome(best.Routes);

        long work = effort.Iterations ?? (effort.Deadline is null ? (long)Math.Ceiling(effort.Share * DefaultIterations(instance)) : long.MaxValue);
        if (stops.Length > MostStopsAtOnce || couriers.Length > 10 * MostStopsAtOnce)
        {
            new RegionalSearch(rules, stops, best.Routes, effort).Run(work, best);
        }
        else
        {
            using var region = new Region(rules, stops, couriers, rules.Goal.Budget);
            MultiStart.Run(region, work, effort, best);
        }

        bool isCut = best.Score.Unserved > 0 && Array.Exists(best.Routes, route => route.Length == Partition.MostStops);
        return new Outcome(best.Routes) { Warnings = isCut ? [$"The search puts at most {Partition.MostStops} stops on one route. Add couriers, or split the instance."] : [] };
    }
}

using static SocrFast.Search.Tuning;

namespace SocrFast.Search;

/// <summary>The default method: parallel multi-start Tabu Search, over the whole instance or, if large, region by region.</summary>
internal sealed class TabuMethod : IMethod
{
    /// <summary>With no limit given, a search that leaves out stops which might fit is run again, so many times at most.</summary>
    private const int MostRetries = 2;

    /// <summary>Keeps the seed of a retry apart from those that users give.</summary>
    private const long RetryStride = 1L << 40;

    private const int MostCouriersAtOnce = 5_000;

    private const double ShorteningShare = 0.5;

    /// <summary>A moment's work, which brings most of the gain on an instance that is searched whole.</summary>
    private const long HurriedIterations = 20_000;

    public RuleKinds Honours => RuleKinds.All;

    /// <summary>The work of a whole solve when no limit is given.</summary>
    public static long DefaultIterations(Instance instance, Objective objective)
    {
        long stops = instance.StopCount;
        long most = Work.Base / Dearness(instance, objective) + Work.PerStop * Math.Min(stops, Work.MostStops);
        return Math.Clamp(Work.PerPair * stops * stops, Work.Least, most);
    }

    public bool Minimises(Objective objective) => true;

    public Pace? PaceOn(Instance instance, Objective objective) =>
        new(DefaultIterations(instance, objective), instance.StopCount > MostStopsAtOnce ? null : HurriedIterations);

    public Outcome Solve(Rules rules, int[][]? start, Effort effort)
    {
        // A search for least CALM is slow to find its way under a tight budget, so one for least cost goes first, until it is there.
        if (start is null && double.IsFinite(rules.Goal.Budget))
        {
            var shortest = new Rules(rules.Instance, rules.Goal.Shortest());
            start = Search(shortest, start, effort.Part(ShorteningShare) with { Target = rules.Goal.Budget }).Routes;
            if (!new Evaluator(rules).Score(start).IsFull)
                effort = effort.Rest(1 - ShorteningShare);
        }

        return Search(rules, start, effort);
    }

    private static Outcome Search(Rules rules, int[][]? start, Effort effort)
    {
        Instance instance = rules.Instance;
        var best = new BestPlan(rules, start ?? instance.IdleRoutes(), effort.Progress);
        int[] stops = ServableStops(rules);
        if (stops.Length == 0 || effort.IsMetBy(best.Score))
            return new Outcome(best.Routes);

        long usualWork = (long)Math.Ceiling(effort.Share * DefaultIterations(instance, rules.Goal.Objective));
        long work = effort.Iterations ?? (effort.Deadline is null ? usualWork : long.MaxValue);
        bool mayRetry = effort is { Iterations: null, Deadline: null } && double.IsInfinity(rules.Goal.Budget);
        for (int retries = 0; retries <= (mayRetry ? MostRetries : 0); retries++)
        {
            Search(rules, stops, work, effort with { Seed = effort.Seed + retries * RetryStride }, best);
            if (effort.IsOver || best.Served == stops.Length)
                break;
        }

        bool isCut = best.Score.Unserved > 0 && Array.Exists(best.Routes, route => route.Length == Partition.MostStops);
        string cut = $"The search puts at most {Partition.MostStops} stops on one route. Add couriers, or split the instance.";
        return new Outcome(best.Routes) { Warnings = isCut ? [cut] : [] };
    }

    private static void Search(Rules rules, int[] stops, long work, Effort effort, BestPlan best)
    {
        int mostAtOnce = rules.Instance.Definition.Depot is not null && rules.ArePlain ? MostPlainStopsAtOnce : MostStopsAtOnce;
        bool fitsOneRegion = stops.Length <= Partition.MostStops && rules.Instance.CourierCount <= MostCouriersAtOnce;
        if (fitsOneRegion && best.Served < stops.Length && FewRoads.AreIn(rules.Instance, stops))
        {
            using Region all = Whole(rules, stops);
            work -= FewRoads.Fill(all, work, effort, best);
        }

        if (!fitsOneRegion || stops.Length > mostAtOnce)
        {
            new RegionalSearch(rules, stops, best.Routes, effort).Run(work, best);
            return;
        }

        using Region region = Whole(rules, stops);
        MultiStart.Run(region, work, effort, best);
    }

    /// <summary>Order rules make an iteration dearer. Dividing the base of work by this keeps a hundred stops to a few seconds.</summary>
    private static int Dearness(Instance instance, Objective objective)
    {
        int ofRules = instance.Has(RuleKinds.Breaks) ? 4 : instance.Has(RuleKinds.Windows | RuleKinds.Durations) ? 3 : 1;
        return objective is Objective.OnTime or Objective.Balanced ? 2 * ofRules : ofRules;
    }

    private static Region Whole(Rules rules, int[] stops) =>
        new(rules, stops, [.. Enumerable.Range(0, rules.Instance.CourierCount)], rules.Goal.Budget);

    private static int[] ServableStops(Rules rules)
    {
        int[] oneOfEachKind = [.. Enumerable.Range(0, rules.Instance.CourierCount).DistinctBy(rules.KindOf)];
        bool IsServable(int node) => (rules.Instance.AllowedAt(node) ?? oneOfEachKind).Any(courier => rules.CouldServe(courier, node));
        return [.. Enumerable.Range(1, rules.Instance.StopCount).Where(IsServable)];
    }
}

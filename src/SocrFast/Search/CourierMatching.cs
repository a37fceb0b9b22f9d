namespace SocrFast.Search;

/// <summary>Gives finished routes to the couriers who suit them best. No route comes to cost more, or to break a limit.</summary>
/// <remarks>Best means of least CALM, unless the objective weighs time: then it means of least value.</remarks>
internal static class CourierMatching
{
    /// <summary>A cautious guess at one thread's speed, by which a time limit sets how many couriers are matched at once.</summary>
    private const double PairsPerSecond = 400_000;
    private const double MostPairs = 2_048 * 2_048;
    private const int FewestAtOnce = 64;

    /// <summary>So few couriers are matched even when time is up, since that takes only a moment.</summary>
    private const int AlwaysMatched = 256;
    private const double MostShareOfTime = 0.1;

    /// <summary>A route stays with its courier unless another is better by more than this.</summary>
    private const double Loyalty = 1e-10;

    /// <summary>How much of an effort's time to keep back for the matching.</summary>
    public static double ShareOfTime(Instance instance, Effort effort)
    {
        double pairs = Math.Min(MostPairs, (double)instance.CourierCount * instance.CourierCount);
        return Math.Min(MostShareOfTime, pairs / (PairsPerSecond * effort.Threads * effort.SecondsLeft + 1));
    }

    /// <summary>The best matching; or, with too many couriers for that, the best within groups of neighbours.</summary>
    public static int[][] Best(Rules rules, int[][] routes, Effort effort)
    {
        double seconds = effort.Cancellation.IsCancellationRequested ? 0 : effort.SecondsLeft;
        double pairs = Math.Min(MostPairs, PairsPerSecond * effort.Threads * seconds);
        if (routes.Length > AlwaysMatched && effort.IsOver)
            return routes;

        int FirstDistrict(int courier) => routes[courier] is [int first, ..] ? rules.Instance.DistrictOf(first) : 0;
        int groupSize = (int)Math.Max(FewestAtOnce, pairs / Math.Max(1, routes.Length));
        int[][] matched = rules.Instance.IdleRoutes();
        foreach (int[] group in Enumerable.Range(0, routes.Length).OrderBy(FirstDistrict).Chunk(groupSize))
            Match(rules, routes, group, effort, matched);
        return matched;
    }

    private static void Match(Rules rules, int[][] routes, int[] couriers, Effort effort, int[][] matched)
    {
        int[] holders = Array.FindAll(couriers, courier => routes[courier].Length > 0);
        var prices = new double[holders.Length * couriers.Length];
        Workers.For(holders.Length, couriers.Length > FewestAtOnce ? effort.Threads : 1, row =>
        {
            int holder = holders[row];
            var evaluator = new Evaluator(rules);
            RouteFigures held = evaluator.Measure(holder, routes[holder]);
            bool isFrozen = routes.Length > AlwaysMatched && effort.IsOver;
            foreach ((int column, int courier) in couriers.Index())
            {
                prices[row * couriers.Length + column] =
                    courier == holder ? Price(rules.Goal, held) - Loyalty
                    : isFrozen ? double.PositiveInfinity
                    : PriceWith(evaluator, courier, routes[holder], held);
            }
        });

        ReadOnlySpan<int> columns = new Assignment(couriers.Length).Solve(prices, holders.Length, couriers.Length);
        for (int row = 0; row < holders.Length; row++)
            matched[couriers[columns[row]]] = routes[holders[row]];
    }

    private static double Price(Goal goal, in RouteFigures route) => goal.WeighsTime ? goal.Add(0, route) : route.Calm;

    /// <summary>A route's price with another courier, or infinity if they may not take it over.</summary>
    private static double PriceWith(Evaluator evaluator, int courier, int[] route, in RouteFigures held)
    {
        Rules rules = evaluator.Rules;
        double km = rules.Instance.Has(RuleKinds.Depots) ? evaluator.Km(courier, route) : held.Km;

        // CALM is the dearest figure to find, so all that can be told without it comes first.
        RouteTotals totals = held.Totals with { Km = km, Calm = 0 };
        if (rules.Cost(courier, km) > held.Cost || rules.Check(courier, totals) != Breach.None || !evaluator.MayServe(courier, route))
            return double.PositiveInfinity;

        totals = totals with { Calm = evaluator.Calm(courier, route) };
        if (evaluator.Check(courier, route, totals) != Breach.None)
            return double.PositiveInfinity;
        if (!rules.Goal.WeighsTime)
            return totals.Calm;

        // The longest route sets the value of a balanced plan, so none may grow for the sake of another.
        RouteFigures taken = evaluator.Measure(courier, route, totals);
        bool grows = rules.Goal.Objective == Objective.Balanced && taken.Hours > held.Hours;
        return grows ? double.PositiveInfinity : Price(rules.Goal, taken);
    }
}

namespace SocrFast.Search;

/// <summary>Gives finished routes to the couriers who have least CALM on them within the limits. That changes no km.</summary>
internal static class CourierMatching
{
    /// <summary>A cautious guess at one thread's speed, by which a time limit sets how many couriers are matched at once.</summary>
    private const double PairsPerSecond = 400_000;
    private const int MostAtOnce = 2_048, FewestAtOnce = 64;

    /// <summary>So few couriers are matched even when time is up, since that takes only a moment.</summary>
    private const int AlwaysMatched = 256;
    private const double MostShareOfTime = 0.1;

    /// <summary>How much of an effort's time to keep back for the matching.</summary>
    public static double ShareOfTime(Instance instance, Effort effort) =>
        Math.Min(MostShareOfTime, (double)instance.CourierCount * instance.CourierCount / (PairsPerSecond * effort.Threads * effort.SecondsLeft + 1));

    /// <summary>The best matching; or, when there are too many couriers for the time left, the best within groups that work near one another.</summary>
    public static int[][] LeastCalm(Rules rules, int[][] routes, Effort effort)
    {
        double seconds = effort.Cancellation.IsCancellationRequested ? 0 : effort.SecondsLeft;
        double affordable = PairsPerSecond * effort.Threads * seconds / Math.Max(1, routes.Length);
        if (routes.Length > AlwaysMatched && effort.IsOver)
            return routes;

        int[][] matched = [.. routes.Select(_ => Array.Empty<int>())];
        IEnumerable<int> byDistrict = Enumerable.Range(0, routes.Length).OrderBy(courier => routes[courier] is [int first, ..] ? rules.Instance.DistrictOf(first) : 0);
        foreach (int[] group in byDistrict.Chunk((int)Math.Clamp(affordable, FewestAtOnce, MostAtOnce)))
            Match(rules, routes, group, effort, matched);
        return matched;
    }

    private static void Match(Rules rules, int[][] routes, int[] couriers, Effort effort, int[][] matched)
    {
        int[] holders = Array.FindAll(couriers, courier => routes[courier].Length > 0);
        var cost = new double[holders.Length * couriers.Length];
        Workers.For(holders.Length, couriers.Length > FewestAtOnce ? effort.Threads : 1, row =>
        {
            var evaluator = new Evaluator(rules);
            int[] route = routes[holders[row]];
            RouteFigures figures = evaluator.Measure(holders[row], route);
            bool isFrozen = routes.Length > AlwaysMatched && effort.IsOver;

            // A route stays with its courier unless another is really better.
            foreach ((int column, int courier) in couriers.Index())
                cost[row * couriers.Length + column] = courier == holders[row] ? figures.Calm - 1e-10 : isFrozen ? double.PositiveInfinity : CalmIfSound(evaluator, courier, route, figures);
        });

        ReadOnlySpan<int> columns = new Assignment(couriers.Length).Solve(cost, holders.Length, couriers.Length);
        for (int row = 0; row < holders.Length; row++)
            matched[couriers[columns[row]]] = routes[holders[row]];
    }

    /// <summary>A route's CALM with another courier, or infinity if they would break a rule on it.</summary>
    private static double CalmIfSound(Evaluator evaluator, int courier, int[] route, RouteFigures figures)
    {
        bool KeepsLimits(double calm) => evaluator.Rules.Check(courier, figures with { Calm = calm }) == Breach.None;
        return KeepsLimits(0) && evaluator.MayServe(courier, route) && evaluator.Calm(courier, route) is var calm && KeepsLimits(calm) ? calm : double.PositiveInfinity;
    }
}

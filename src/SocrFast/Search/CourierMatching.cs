namespace SocrFast.Search;

/// <summary>Gives finished routes to the couriers who have least CALM on them within the limits. That changes no km.</summary>
internal static class CourierMatching
{
    /// <summary>A cautious guess at one thread's speed, by which a time limit sets how many couriers are matched at once.</summary>
    private const double PairsPerSecond = 400_000;
    private const int MostAtOnce = 2_048, FewestAtOnce = 64;
    private const double MostShareOfTime = 0.1;

    /// <summary>How much of an effort's time to keep back for the matching.</summary>
    public static double ShareOfTime(Instance instance, Effort effort) =>
        Math.Min(MostShareOfTime, (double)instance.CourierCount * instance.CourierCount / (PairsPerSecond * effort.Threads * effort.SecondsLeft + 1));

    /// <summary>The best matching; or, when there are too many couriers for the time left, the best within groups that work near one another.</summary>
    public static int[][] LeastCalm(Rules rules, int[][] routes, Effort effort)
    {
        double seconds = effort.Cancellation.IsCancellationRequested ? 0 : effort.SecondsLeft;
        double affordable = PairsPerSecond * effort.Threads * seconds / Math.Max(1, routes.Length);
        if (routes.Length > FewestAtOnce * FewestAtOnce / 8 && affordable < FewestAtOnce)
            return routes;

        int[][] matched = [.. routes.Select(_ => Array.Empty<int>())];
        IEnumerable<int> byDistrict = Enumerable.Range(0, routes.Length).OrderBy(courier => routes[courier] is [int first, ..] ? rules.Instance.DistrictOf(first) : 0);
        foreach (int[] group in byDistrict.Chunk((int)Math.Clamp(affordable, FewestAtOnce, MostAtOnce)))
            Match(rules, routes, group, effort.Threads, matched);
        return matched;
    }

    private static void Match(Rules rules, int[][] routes, int[] couriers, int threads, int[][] matched)
    {
        int[] holders = Array.FindAll(couriers, courier => routes[courier].Length > 0);
        var cost = new double[holders.Length * couriers.Length];
        Workers.For(holders.Length, couriers.Length > FewestAtOnce ? threads : 1, row =>
        {
            var evaluator = new Evaluator(rules);
            int[] route = routes[holders[row]];
            RouteFigures figures = evaluator.Measure(holders[row], route);
            foreach ((int column, int courier) in couriers.Index())
            {
                double calm = evaluator.Calm(courier, route);
                bool isSound = evaluator.MayServe(courier, route) && rules.Check(courier, figures with { Calm = calm }) == Breach.None;

                // A route stays with its courier unless another is really better.
                cost[row * couriers.Length + column] = !isSound ? double.PositiveInfinity : courier == holders[row] ? calm - 1e-10 : calm;
            }
        });

        ReadOnlySpan<int> columns = new Assignment(couriers.Length).Solve(cost, holders.Length, couriers.Length);
        for (int row = 0; row < holders.Length; row++)
            matched[couriers[columns[row]]] = routes[holders[row]];
    }
}

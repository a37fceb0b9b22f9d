namespace SocrFast.Tests.Support;

/// <summary>The best plan of a small instance, by trying every assignment of stops and every order.</summary>
internal static class BruteForce
{
    /// <summary>The score of the best plan, which may be partial or over the budget.</summary>
    public static Score Best(Instance instance, Goal goal)
    {
        var evaluator = new Evaluator(new Rules(instance, goal));
        int sets = 1 << instance.StopCount;

        // Under every objective a shorter order of the same stops is no worse, so one order for each set is enough.
        int[][] orders = [.. Enumerable.Range(0, sets).Select(set => Orders([.. Enumerable.Range(1, instance.StopCount).Where(node => (set >> (node - 1) & 1) == 1)]).MinBy(order => evaluator.Km(order))!)];
        RouteFigures?[][] figures = [.. Enumerable.Range(0, instance.CourierCount).Select(courier =>
            orders.Select(order => evaluator.IsSound(courier, order) ? evaluator.Measure(courier, order) : (RouteFigures?)null).ToArray())];

        Score best = Score.None;
        Assign(0, sets - 1, 0, default);
        return best;

        void Assign(int courier, int free, double km, Score sum)
        {
            if (courier == instance.CourierCount)
            {
                Score score = sum with { Unserved = int.PopCount(free), OverBudget = Score.Overrun(km, goal.Budget) };
                best = score.IsBetterThan(best) ? score : best;
                return;
            }

            for (int set = 0; set < sets; set++)
            {
                if ((set & ~free) == 0 && figures[courier][set] is { } route)
                {
                    Assign(courier + 1, free & ~set, km + route.Km, sum with
                    {
                        Idle = sum.Idle + (goal.UseAllCouriers && set == 0 ? 1 : 0),
                        Value = sum.Value + goal.ValueOf(route.Km, route.Calm),
                        TieBreak = sum.TieBreak + goal.TieBreakOf(route.Km, route.Calm),
                    });
                }
            }
        }
    }

    private static IEnumerable<int[]> Orders(int[] nodes) =>
        nodes.Length <= 1 ? [nodes] : nodes.SelectMany(first => Orders([.. nodes.Where(node => node != first)]).Select(rest => (int[])[first, .. rest]));
}

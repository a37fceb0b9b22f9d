namespace SocrFast.Paper;

/// <summary>The paper's heuristic as printed: Algorithm 3, then Algorithm 2, restarted with other seeds.</summary>
/// <remarks>It is the yardstick, so it is not tuned. An iteration is one pass of Algorithm 2's loop.</remarks>
internal sealed class PaperMethod : IMethod
{
    /// <summary>Past this many stops, legs are computed when needed, since a table would take too long to fill.</summary>
    private const int MostTabulatedStops = 1_000;

    public RuleKinds Honours => RuleKinds.None;

    public bool Minimises(Objective objective) => !new Goal(objective).WeighsTime;

    public Pace? PaceOn(Instance instance, Objective objective) => null;

    public Outcome Solve(Rules rules, int[][]? start, Effort effort)
    {
        Instance instance = rules.Instance;
        start ??= instance.IdleRoutes();
        if (instance.StopCount == 0 || instance.CourierCount == 0)
            return new Outcome(start);

        int stops = instance.StopCount;
        DistanceMatrix? legs = stops <= MostTabulatedStops ? DistanceMatrix.Create(stops + 1, instance.Leg) : null;
        long iterations = effort.Iterations ?? (effort.Deadline is null ? DefaultIterations(stops, effort.Share) : long.MaxValue);
        long count = (iterations - 1) / Parameters.MaxIterations + 1;
        var restarts = new Restarts(effort, rules.Goal.Objective);

        Workers.Run((int)Math.Min(effort.Threads, count), _ =>
        {
            while (restarts.Next(count) is { } run)
            {
                var solution = new Solution(rules, legs, start);
                long left = iterations - run.Index * Parameters.MaxIterations;
                var search = new TabuSearch(solution, run, (int)Math.Min(Parameters.MaxIterations, left));
                run.Offer(solution);
                new InitialSolution(solution, search, run).Build();
                search.Improve();
                restarts.Finish(run);
            }
        });

        return new Outcome(restarts.Best ?? start);
    }

    /// <summary>Two whole runs, or fewer iterations where each, pricing n² moves, is slow.</summary>
    private static long DefaultIterations(int stops, double share) =>
        (long)Math.Clamp(share * 4e8 / stops / stops, 1, 2 * Parameters.MaxIterations);
}

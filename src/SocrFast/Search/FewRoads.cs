using static SocrFast.Search.Tuning.FewRoads;

namespace SocrFast.Search;

/// <summary>
/// Finds a full plan where most legs have no road. A gap in a route must then wander far before it closes, further than a region
/// reaches and for longer than a start lasts. So long, hot squeezes of the whole plan come first.
/// </summary>
internal static class FewRoads
{
    /// <summary>Judged by one leg from each stop.</summary>
    public static bool AreIn(Instance instance, int[] stops)
    {
        var rng = new Rng(0);
        return 2 * stops.Count(stop => double.IsInfinity(instance.Leg(stop, rng.AnyOf(stops)))) > stops.Length;
    }

    /// <summary>Squeezes, for longer each time, until every stop is served or its share of the effort is spent.</summary>
    /// <returns>The iterations that it took.</returns>
    public static long Fill(Region region, long work, Effort effort, BestPlan best)
    {
        using var search = new TabuSearch(region, new CostModel(region));
        var rng = new Rng(effort.Seed);
        var penalties = PenaltyWeights.Usual with { Late = LateWeight, Overload = OverloadWeight };
        long iterations = FirstWork * region.StopCount;
        long most = (long)(EffortShare * work);
        long done = 0;
        effort = effort.Part(EffortShare) with { Target = double.NegativeInfinity };
        while (best.Served < region.StopCount && done < most && !effort.IsOver)
        {
            var squeeze = new Start(region.Localise(best.Routes), Math.Min(iterations, most - done), Hot, Cold, penalties, rng.Bits());
            Solution found = search.Run(squeeze with { Mode = PenaltyMode.Squeezing }, effort);
            best.Offer(region.ToPlan(found.Routes));
            done += squeeze.Iterations;
            iterations *= WorkGrowth;
        }

        return done;
    }
}

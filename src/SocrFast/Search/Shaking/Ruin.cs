namespace SocrFast.Search;

/// <summary>Takes stops near one another off their routes.</summary>
internal sealed class Ruin(RouteSet routes, Rng rng)
{
    private const int FewStrings = 3, ManyStrings = 8, ShortString = 6, LongString = 16, MostScattered = 5;
    private const double LongShare = 0.125, SplitShare = 0.4, ScatterShare = 0.2, ChainShare = 0.3;

    private readonly int[] _cut = new int[ManyStrings];

    public void Around(int centre)
    {
        if (rng.Chance(ScatterShare))
            RemoveScattered(centre);
        else
            RemoveStrings(centre);

        // Making room on a route elsewhere lets stops pass along a chain of routes.
        if (routes.Touched.Length > 0 && rng.Chance(ChainShare))
            RemoveAnyString(routes.Touched[rng.Below(routes.Touched.Length)]);
    }

    public void RemoveAnyString(int route)
    {
        if (routes[route].Count > 0)
            RemoveString(route, 1 + rng.Below(routes[route].Count));
    }

    /// <summary>Removes a short run of stops that holds a position, or the two ends of a longer one.</summary>
    private void RemoveString(int route, int position)
    {
        int count = routes[route].Count, length = 1 + rng.Below(Math.Min(count, rng.Chance(LongShare) ? LongString : ShortString));
        int spared = length > 1 && length < count && rng.Chance(SplitShare) ? 1 + rng.Below(count - length) : 0;
        int first = Math.Clamp(position - rng.Below(length + spared), 1, count + 1 - length - spared);
        int head = spared > 0 ? 1 + rng.Below(length - 1) : length;
        if (head < length)
            routes.Remove(route, first + head + spared, length - head);
        routes.Remove(route, first, head);
    }

    /// <summary>One string from each of a few routes. The shorter the routes, the more of them.</summary>
    private void RemoveStrings(int centre)
    {
        int strings = 1 + rng.Below(Math.Clamp(2 + 10 * routes.InPlay / routes.Region.StopCount, FewStrings, ManyStrings)), done = 0;
        foreach (int stop in routes.Region.Neighbours.Of(centre))
        {
            int route = routes.RouteOf(stop), seen = 0;
            while (seen < done && _cut[seen] != route)
                seen++;
            if (route == RouteSet.Nowhere || seen < done)
                continue;

            RemoveString(route, routes.PositionOf(stop));
            _cut[done++] = route;
            if (done == strings)
                return;
        }
    }

    private void RemoveScattered(int centre)
    {
        ReadOnlySpan<int> near = routes.Region.Neighbours.Of(centre);
        for (int rank = 0, left = 1 + rng.Below(MostScattered); left > 0 && rank < near.Length; rank += 1 + rng.Below(1 + near.Length / 4), left--)
        {
            if (routes.RouteOf(near[rank]) is not RouteSet.Nowhere and var route)
                routes.Remove(route, routes.PositionOf(near[rank]), 1);
        }
    }
}

namespace SocrFast.Search;

/// <summary>Takes stops near one another off their routes.</summary>
internal sealed class Ruin(RouteSet routes, Rng rng)
{
    private static readonly int MostStrings = (int)Tune.Get("STRINGS", 3), Short = (int)Tune.Get("SHORT", 6), Long = (int)Tune.Get("LONG", 16);
    private static readonly double Scatter = Tune.Get("SCATTER", 0.2), LongShare = Tune.Get("LONGP", 0.125), Split = Tune.Get("SPLIT", 0), Removed = Tune.Get("REMOVED", 16);

    private static readonly double Chain = Tune.Get("CHAIN", 0.3), ChainWide = Tune.Get("CHAINW", 0), Visit = Tune.Get("VISIT", 0.2), Reach = Tune.Get("REACH", 4), VisitMost = Tune.Get("VMOST", 10);
    private readonly int[] _cut = new int[16];

    public void Around(int centre)
    {
        if (rng.Chance(Scatter))
            RemoveScattered(centre);
        else
            RemoveStrings(centre);

        // Making room on a route elsewhere lets stops pass along a chain of routes.
        if (routes.Touched.Length > 0 && rng.Chance(Chain))
        {
            int route = routes.Touched[rng.Below(routes.Touched.Length)];
            if (routes[route].Count > 0 && rng.Chance(ChainWide))
                RemoveStrings(routes.Stops(route)[rng.Below(routes[route].Count)]);
            else if (routes[route].Count > 0)
                RemoveString(route, 1 + rng.Below(routes[route].Count));
        }
    }

    /// <summary>Removes a short run of stops that holds a given position.</summary>
    public void RemoveString(int route, int position)
    {
        int count = routes[route].Count;
        if (rng.Chance(Visit))
        {
            Run visit = VisitAround(route, position);
            if (visit.Count <= VisitMost)
            {
                routes.Remove(route, visit.First, visit.Count);
                return;
            }
        }

        int length = 1 + rng.Below(Math.Min(count, rng.Chance(LongShare) ? Long : Short));
        if (length > 1 && length < count && Split > 0 && rng.Chance(Split))
        {
            int kept = 1 + rng.Below(count - length), start = Math.Clamp(position - rng.Below(length + kept), 1, count + 1 - length - kept), head = 1 + rng.Below(length - 1);
            routes.Remove(route, start + head + kept, length - head);
            routes.Remove(route, start, head);
            return;
        }

        routes.Remove(route, Math.Clamp(position - rng.Below(length), 1, count + 1 - length), length);
    }

    /// <summary>The stops on either side of a position, up to the first legs that are long by a random measure.</summary>
    public Run VisitAround(int route, int position)
    {
        ReadOnlySpan<int> nodes = routes.Nodes(route);
        double reach = routes.Model.Scale.Km * rng.Between(1, Reach);
        int first = position, last = position;
        while (first > 1 && routes.Region.Legs[nodes[first - 1], nodes[first]] < reach)
            first--;
        while (last < nodes.Length - 2 && routes.Region.Legs[nodes[last], nodes[last + 1]] < reach)
            last++;
        return new Run(route, first, last + 1 - first);
    }

    /// <summary>One string from each of a few routes. The shorter the routes, the more of them.</summary>
    private void RemoveStrings(int centre)
    {
        int most = Math.Clamp((int)(Removed * routes.InPlay / routes.Region.StopCount) + 2, MostStrings, 8);
        int strings = 1 + rng.Below(most), done = 0;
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
        for (int rank = 0, left = 1 + rng.Below(5); left > 0 && rank < near.Length; rank += 1 + rng.Below(1 + Math.Min(10, near.Length / 3)), left--)
        {
            if (routes.RouteOf(near[rank]) is not RouteSet.Nowhere and var route)
                routes.Remove(route, routes.PositionOf(near[rank]), 1);
        }
    }
}

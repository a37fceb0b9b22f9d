using static SocrFast.Search.Tuning.Ruin;

namespace SocrFast.Search;

/// <summary>Takes stops near one another off their routes.</summary>
internal sealed class Ruin(RouteSet routes, Penalties penalties, Rng rng)
{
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
        int count = routes[route].Count;
        int least = routes.HasOrderRules ? OrderedString : penalties.Mode == PenaltyMode.Firm ? FirmString : ShortString;
        int usual = Math.Clamp(count / StringsPerRoute, least, LongString);
        int longest = rng.Chance(LongShare) ? 2 * usual : usual;
        int length = 1 + rng.Below(Math.Min(count, longest));
        bool isSplit = length > 1 && length < count && rng.Chance(SplitShare);
        int spared = isSplit ? 1 + rng.Below(count - length) : 0;
        int first = Math.Clamp(position - rng.Below(length + spared), 1, count + 1 - length - spared);
        int head = isSplit ? 1 + rng.Below(length - 1) : length;
        if (isSplit)
            routes.Remove(route, first + head + spared, length - head);
        routes.Remove(route, first, head);
    }

    /// <summary>One string from each of a few routes.</summary>
    private void RemoveStrings(int centre)
    {
        int most = Math.Clamp(2 + 10 * routes.InPlay / routes.Region.StopCount, FewStrings, ManyStrings);
        int strings = 1 + rng.Below(most);
        int done = 0;
        foreach (int stop in routes.Region.Neighbours.Of(centre))
        {
            int route = routes.RouteOf(stop);
            if (route == RouteSet.Nowhere || WasCut(route, done))
                continue;

            RemoveString(route, routes.PositionOf(stop));
            _cut[done++] = route;
            if (done == strings)
                return;
        }
    }

    private bool WasCut(int route, int done)
    {
        for (int index = 0; index < done; index++)
        {
            if (_cut[index] == route)
                return true;
        }

        return false;
    }

    private void RemoveScattered(int centre)
    {
        ReadOnlySpan<int> near = routes.Region.Neighbours.Of(centre);
        int rank = 0;
        for (int left = 1 + rng.Below(MostScattered); left > 0 && rank < near.Length; left--)
        {
            int route = routes.RouteOf(near[rank]);
            if (route != RouteSet.Nowhere)
                routes.Remove(route, routes.PositionOf(near[rank]), 1);
            rank += 1 + rng.Below(1 + near.Length / 4);
        }
    }
}

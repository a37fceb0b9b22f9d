namespace SocrFast.Search;

/// <summary>A large random move, which putting stops back one at a time would never make.</summary>
internal sealed class Kick(RouteSet routes, Ruin ruin, Rng rng)
{
    private const double TradeShare = 0.2, TailsShare = 0.4, MendShare = 0.5, FarShare = 0.2;
    private const int LongestRun = 8;

    public void At(int centre)
    {
        if (routes.RouteOf(centre) == RouteSet.Nowhere)
            return;

        Spot stop = Spot.Of(routes, centre), other = Partner(centre);
        if (other.Route == stop.Route)
        {
            routes.Reverse(stop.Route, Math.Min(stop.Position, other.Position), Math.Max(stop.Position, other.Position));
            return;
        }

        double roll = rng.Share();
        Exchange exchange = roll < TradeShare && !routes.Region.IsFleetUniform ? TradeRoutes.Draft(routes, stop, other, 0)
            : roll < TradeShare + TailsShare && routes[other.Route].Count > 0 ? SwapTails.Draft(routes, stop, other, rng.Below(SwapTails.Variants))
            : Relocate.Draft(routes, RunAround(stop), other.Route);
        if (!exchange.IsValid(routes))
            return;

        exchange.Apply(routes);
        foreach (int route in (ReadOnlySpan<int>)[stop.Route, other.Route])
        {
            Untangle.Run(routes, route);
            if (!routes[route].Charges.IsSound && rng.Chance(MendShare))
                ruin.RemoveAnyString(route);
        }
    }

    /// <summary>Mostly a near stop on another route; else any place on any route.</summary>
    private Spot Partner(int centre)
    {
        if (!rng.Chance(FarShare))
        {
            foreach (int neighbour in routes.Region.Neighbours.Of(centre))
            {
                if (routes.RouteOf(neighbour) is not RouteSet.Nowhere and var route && route != routes.RouteOf(centre) && rng.Below(4) == 0)
                    return Spot.Of(routes, neighbour);
            }
        }

        int any = rng.Below(routes.InPlay);
        return new Spot(any, 1 + rng.Below(routes[any].Count));
    }

    private Run RunAround(Spot stop)
    {
        int count = routes[stop.Route].Count, length = 1 + rng.Below(Math.Min(count, LongestRun));
        return new Run(stop.Route, Math.Clamp(stop.Position - rng.Below(length), 1, count + 1 - length), length);
    }
}

namespace SocrFast.Search;

/// <summary>A large random move, which putting stops back one at a time would never make.</summary>
internal sealed class Kick(RouteSet routes, Ruin ruin, Rng rng)
{
    private static readonly double Trade = Tune.Get("TRADE", 0.2), Tails = Tune.Get("TAILS", 0.4), Mend = Tune.Get("MEND", 0.5), Far = Tune.Get("FAR", 0.2);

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
        Exchange exchange = roll < Trade && !routes.Region.IsFleetUniform ? TradeRoutes.Draft(routes, stop, other, 0)
            : roll < Trade + Tails && routes[other.Route].Count > 0 ? SwapTails.Draft(routes, stop, other, rng.Below(SwapTails.Variants))
            : Relocate.Draft(routes, RunAround(stop), other.Route);
        if (!exchange.IsValid(routes))
            return;

        int back = exchange.B.Count == 0 && routes[other.Route].Count > 0 && rng.Chance(Both) ? routes.Stops(other.Route)[rng.Below(routes[other.Route].Count)] : 0;
        exchange.Apply(routes);
        if (back > 0 && Relocate.Draft(routes, RunAround(Spot.Of(routes, back)), stop.Route) is var second && second.IsValid(routes))
            second.Apply(routes);
        Untangle.Run(routes, stop.Route);
        Untangle.Run(routes, other.Route);
        foreach (int route in (ReadOnlySpan<int>)[stop.Route, other.Route])
        {
            if (routes[route].Count > 0 && (routes[route].Charges.Late + routes[route].Charges.Overload > 0) && rng.Chance(Mend))
                ruin.RemoveString(route, 1 + rng.Below(routes[route].Count));
        }
    }

    /// <summary>Mostly a near stop on another route; else any place on any route.</summary>
    private Spot Partner(int centre)
    {
        if (!rng.Chance(Far))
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

    private static readonly double KVisit = Tune.Get("KVISIT", 0), Both = Tune.Get("BOTH", 0);
    private Run RunAround(Spot stop)
    {
        if (rng.Chance(KVisit))
            return ruin.VisitAround(stop.Route, stop.Position);
        int count = routes[stop.Route].Count, length = 1 + rng.Below(Math.Min(count, 8));
        return new Run(stop.Route, Math.Clamp(stop.Position - rng.Below(length), 1, count + 1 - length), length);
    }
}

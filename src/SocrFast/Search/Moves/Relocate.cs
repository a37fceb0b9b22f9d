namespace SocrFast.Search;

/// <summary>Moves a stop, with up to two that follow it, to its cheapest place on the neighbour's route.</summary>
internal readonly struct Relocate : IMove
{
    public static int Variants => 3;

    public static Exchange Draft(RouteSet routes, Spot stop, Spot neighbour, int variant)
    {
        if (stop.Position + variant > routes[stop.Route].Count)
            return Exchange.None;
        return Draft(routes, new Run(stop.Route, stop.Position, 1 + variant), neighbour.Route);
    }

    /// <summary>Moves any run to its cheapest place on a route, whichever way round is shorter.</summary>
    public static Exchange Draft(RouteSet routes, Run run, int target)
    {
        ReadOnlySpan<int> stops = run.Stops(routes);
        LegTable legs = routes.Region.Legs;
        LegScan scan = routes.Scan(target);
        LegOffer forward = scan.Cheapest(legs.Into(stops[0]), legs.From(stops[^1]));
        LegOffer backward = run.Count == 1 ? forward : scan.Cheapest(legs.Into(stops[^1]), legs.From(stops[0]));
        bool reversed = backward.Price < forward.Price;
        int leg = reversed ? backward.Leg : forward.Leg;
        return new Exchange(run with { Reversed = reversed }, new Run(target, 1 + leg, 0));
    }
}

namespace SocrFast.Search;

/// <summary>Moves a stop, with up to two that follow or precede it, to its cheapest place on the neighbour's route.</summary>
internal readonly struct Relocate : IMove
{
    public static int Variants => 3;

    public static Exchange Draft(RouteSet routes, Spot stop, Spot neighbour, int variant) =>
        Draft(routes, new Run(stop.Route, stop.Position, Math.Min(1 + variant, routes[stop.Route].Count + 1 - stop.Position)), neighbour.Route);

    /// <summary>Moves any run to its cheapest place on a route, whichever way round is shorter.</summary>
    public static Exchange Draft(RouteSet routes, Run run, int target)
    {
        ReadOnlySpan<int> stops = run.Stops(routes);
        Geometry.LegTable legs = routes.Region.Legs;
        LegOffer forward = routes.CheapestLeg(target, ref legs.Into(stops[0]), ref legs.From(stops[^1]));
        LegOffer backward = run.Count == 1 ? forward : routes.CheapestLeg(target, ref legs.Into(stops[^1]), ref legs.From(stops[0]));
        bool reversed = backward.Km < forward.Km;
        return new Exchange(run with { Reversed = reversed }, new Run(target, 1 + (reversed ? backward : forward).Leg, 0));
    }
}

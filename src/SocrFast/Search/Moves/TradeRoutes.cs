namespace SocrFast.Search;

/// <summary>Two couriers trade whole routes, which changes no km.</summary>
internal readonly struct TradeRoutes : IMove
{
    public static int Variants => 1;

    public static Exchange Draft(RouteSet routes, Spot stop, Spot neighbour, int variant) =>
        new(new Run(stop.Route, 1, routes[stop.Route].Count), new Run(neighbour.Route, 1, routes[neighbour.Route].Count));
}

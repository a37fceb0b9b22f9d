namespace SocrFast.Search;

/// <summary>Swaps a stop with its neighbour, or with the stop before or after that one.</summary>
internal readonly struct Swap : IMove
{
    public static int Variants => 3;

    public static Exchange Draft(RouteSet routes, Spot stop, Spot neighbour, int variant)
    {
        int position = neighbour.Position + variant - 1;
        if (position < 1 || position > routes[neighbour.Route].Count)
            return Exchange.None;
        return new Exchange(new Run(stop.Route, stop.Position, 1), new Run(neighbour.Route, position, 1));
    }
}

namespace SocrFast.Search;

/// <summary>Where a stop is.</summary>
internal readonly record struct Spot(int Route, int Position)
{
    public static Spot Of(RouteSet routes, int stop) => new(routes.RouteOf(stop), routes.PositionOf(stop));
}

/// <summary>A family of exchanges that bring a stop together with a near stop on another route.</summary>
internal interface IMove
{
    /// <summary>How many exchanges it has for a pair of stops.</summary>
    static abstract int Variants { get; }

    /// <summary>One of them. It may not be valid.</summary>
    static abstract Exchange Draft(RouteSet routes, Spot stop, Spot neighbour, int variant);
}

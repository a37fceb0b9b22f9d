namespace SocrFast.Search;

/// <summary>A kind of rule for which the order of a route's stops matters. Each search has its own, and only those that it needs.</summary>
internal interface IOrderRule
{
    /// <summary>Adds its part to the terms of a route that a courier might drive. It adds a breach if the rule is broken.</summary>
    /// <param name="courier">Who would drive it.</param>
    /// <param name="nodes">Its start, at least one stop, and its end.</param>
    /// <param name="terms">Its terms so far, which hold its CALM.</param>
    void Assess(int courier, ReadOnlySpan<int> nodes, ref Terms terms);

    /// <summary>Adds to each leg's price the weighted part that the rule would have, were a stop put into that leg.</summary>
    /// <remarks>It may be an estimate, best a low one: the cheapest few legs are then assessed.</remarks>
    void PriceLegs(in Insertion insertion, in Weights weights, RawSpan<float> prices);

    /// <summary>Drops what it remembers of a route that has changed.</summary>
    void Forget(int route);
}

/// <summary>A stop that may go somewhere on a route.</summary>
internal readonly ref struct Insertion
{
    public int Stop { get; init; }

    public int Route { get; init; }

    /// <summary>The route's nodes without the stop. A vector's worth of valid nodes follows them.</summary>
    public RawSpan<int> Nodes { get; init; }

    /// <summary>The km of its legs.</summary>
    public RawSpan<float> Legs { get; init; }

    public int LegCount { get; init; }

    /// <summary>The route's CALM with the stop.</summary>
    public double Calm { get; init; }

    /// <summary>What the order rules add to the route's <see cref="Terms.Curve"/> without the stop.</summary>
    public double Curve { get; init; }
}

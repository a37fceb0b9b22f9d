namespace SocrFast;

/// <summary>The sums over a route. Without the rules of a real day, its limits depend on nothing else.</summary>
internal readonly record struct RouteTotals(int Stops, double Km, double Calm, double Load);

/// <summary>All that a route is worth. Its times are those that a plan shows, so no buffer bears on them.</summary>
/// <param name="Totals">Its sums.</param>
/// <param name="Cost">The courier's fixed cost and the cost of its km; 0 when idle.</param>
/// <param name="Hours">From leaving to ending, with waits and the break.</param>
/// <param name="ExpectedLate">The sum of its stops' chances of being late; 0 without a spread.</param>
internal readonly record struct RouteFigures(RouteTotals Totals, double Cost, double Hours, double ExpectedLate)
{
    public double Km => Totals.Km;

    public double Calm => Totals.Calm;
}

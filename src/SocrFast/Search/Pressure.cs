namespace SocrFast.Search;

/// <summary>The prices of breaking each limit, in units of <see cref="Scales.Value"/>. A search hands them on to those that start from its plan.</summary>
internal readonly record struct Pressure(double Late, double Overload, double OverBudget)
{
    public static Pressure Usual => new(4, 4, 1);

    /// <summary>High enough to end most breaches.</summary>
    public Pressure Raised => new(4 * Late, 4 * Overload, 2 * OverBudget);

    /// <summary>So high that leaving a stop out is cheaper than any breach on a route.</summary>
    public Pressure Strict => this with { Late = double.MaxValue, Overload = double.MaxValue };

    public static Pressure MedianOf(Pressure[] all)
    {
        double Median(Func<Pressure, double> price) => all.Select(price).Order().ElementAt(all.Length / 2);
        return new Pressure(Median(one => one.Late), Median(one => one.Overload), Median(one => one.OverBudget));
    }
}

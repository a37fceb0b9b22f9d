namespace SocrFast.Learning;

/// <summary>How often stops really were late, when each was due at the time that gave it one chance of being so.</summary>
/// <param name="Predicted">That chance.</param>
/// <param name="Real">The share of the stops that were late.</param>
/// <param name="Low">The lower end of its 95% interval.</param>
/// <param name="High">The upper end.</param>
internal sealed record ChanceLevel(double Predicted, double Real, double Low, double High)
{
    /// <summary>Five points, or half of a small chance. No dispatcher would act on less.</summary>
    private double Tolerance => Math.Min(0.05, Predicted / 2);

    /// <summary>By how many tolerances the real share is off.</summary>
    public double Miss => Math.Abs(Real - Predicted) / Tolerance;

    /// <summary>False when the real share is off by enough to matter, and by more than luck explains.</summary>
    public bool ComesTrue => Miss <= 1 || (Predicted >= Low && Predicted <= High);
}

/// <summary>Whether chances of being late come true on the latest fifth of the routes, by a model fitted on the rest.</summary>
/// <remarks>
/// A log has no due times. So each stop is given the due time at which a plan would have stated a certain chance, and
/// its real time is held against that. A route's first stop starts the clock, and is not judged.
/// </remarks>
/// <param name="Routes">How many were held out.</param>
/// <param name="Stops">How many of their stops were judged.</param>
/// <param name="SpreadHours">The spread of the routes before them.</param>
/// <param name="Levels">From the least chance.</param>
internal sealed record ChanceCheck(int Routes, int Stops, double SpreadHours, IReadOnlyList<ChanceLevel> Levels)
{
    public const int FewestRoutes = 20;

    private static readonly double[] Chances = [0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9];

    public bool ComesTrue => Levels.All(level => level.ComesTrue);

    /// <summary>Null when the routes are too few to tell, or have no spread.</summary>
    public static ChanceCheck? Of(Specification specification, History history)
    {
        (PastRoute[] earlier, PastRoute[] latest) = Holdout.Split(history.Routes);
        if (latest.Length < FewestRoutes || PlanningFit.Of(specification, earlier) is not { } fit)
            return null;

        TimeModel model = fit.ToTimeModel(history.Routes.Max(route => route.Stops));
        if (model.SpreadHours is not (> 1e-6 and double spread))
            return null;

        double[][] delays = [.. latest.Select(route => Delays(history, route, model, fit.OffsetOf(route)))];
        int stops = delays.Sum(route => route.Length);
        return new ChanceCheck(latest.Length, stops, spread, [.. Chances.Select(chance => Level(chance, delays, stops))]);
    }

    /// <summary>How far behind a plan's timeline each stop after the first was reached, in standard deviations.</summary>
    private static double[] Delays(History history, PastRoute route, TimeModel model, double offsetHours)
    {
        double handlingPerStop = model.Hours(route.Stops, km: 0, route.Calm, offsetHours) / route.Stops;
        ReadOnlySpan<int> rows = history.RowsOf(route);
        double[] delays = new double[route.Stops - 1];
        double predicted = 0;
        for (int stop = 1; stop < route.Stops; stop++)
        {
            predicted += handlingPerStop + model.HoursPerKm * history.Legs.KmTo(route, stop);
            double real = (history.Log.TimeAt(rows[stop]) - route.Start).TotalHours;
            delays[stop - 1] = (real - predicted) / (model.SpreadHours!.Value * Math.Sqrt(predicted));
        }

        return delays;
    }

    private static ChanceLevel Level(double chance, double[][] delays, int stops)
    {
        double due = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, 1 - chance);
        int[] late = [.. delays.Select(route => route.Count(delay => delay > due))];
        double share = (double)late.Sum() / stops;

        // A route's stops are late together, so they tell less than their number, though no less than that of routes.
        double variance = delays.Zip(late, (route, count) => Math.Pow((count - share * route.Length) / stops, 2)).Sum();
        double effective = variance > 0 ? Math.Clamp(share * (1 - share) / variance, delays.Length, stops) : delays.Length;
        (double low, double high) = WilsonInterval(share, effective);
        return new ChanceLevel(chance, share, low, high);
    }

    private static (double Low, double High) WilsonInterval(double share, double trials)
    {
        const double Z = 1.96;
        double pull = Z * Z / trials;
        double middle = (share + pull / 2) / (1 + pull);
        double margin = Z * Math.Sqrt((share * (1 - share) + pull / 4) / trials) / (1 + pull);
        return (Math.Max(0, middle - margin), Math.Min(1, middle + margin));
    }
}

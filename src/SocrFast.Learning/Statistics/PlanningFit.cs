namespace SocrFast.Learning;

/// <summary>A regression that is safe to plan by: no rate is negative, since that would reward detours or strange ground.</summary>
/// <param name="Regression">The best fit with no negative rate.</param>
/// <param name="HeldAtZero">The rates that had to be left out for that.</param>
internal sealed record PlanningFit(Regression Regression, IReadOnlyList<Term> HeldAtZero)
{
    private const double LeastHoursPerStop = 3.0 / 60;

    /// <summary>Null when there are too few routes.</summary>
    public static PlanningFit? Of(Specification specification, IReadOnlyList<PastRoute> routes)
    {
        if (LeastSquares.Fit(specification, routes) is not { } free)
            return null;
        if (IsSafe(free))
            return new PlanningFit(free, []);

        // With two rates, trying each way to hold them gives the exact non-negative least squares.
        Term[][] choices = [[Term.Calm], [Term.Km], [Term.Km, Term.Calm]];
        return choices
            .Where(held => held.All(specification.Terms.Contains))
            .Select(held => LeastSquares.Fit(specification.Without(held), routes) is { } refit && IsSafe(refit) ? new PlanningFit(refit, held) : null)
            .OfType<PlanningFit>()
            .MinBy(fit => fit.Regression.ResidualSquares);
    }

    /// <summary>Its workload table never falls, and gives at least 3 minutes a stop. Courier offsets are in <see cref="Regression.Offsets"/>.</summary>
    public TimeModel ToTimeModel(int maxStops)
    {
        double[] hours = new double[maxStops + 1];
        for (int stops = 1; stops <= maxStops; stops++)
            hours[stops] = Math.Max(Math.Max(hours[stops - 1], LeastHoursPerStop * stops), FittedHours(stops));
        return new TimeModel(Regression.Weight(Term.Km), Regression.Weight(Term.Calm), hours);
    }

    /// <summary>For a fit of <see cref="Specification.Distance"/>.</summary>
    public DistanceOnlyModel ToDistanceOnlyModel() => new(FittedHours(0), Regression.Weight(Term.Km));

    private static bool IsSafe(Regression regression) => regression.Weight(Term.Km) >= 0 && regression.Weight(Term.Calm) >= 0;

    /// <summary>For the mean courier in the mean month, before km and CALM.</summary>
    private double FittedHours(int stops) => Regression.Predict(new PastRoute(Courier: -1, stops, Km: 0, Calm: 0));
}

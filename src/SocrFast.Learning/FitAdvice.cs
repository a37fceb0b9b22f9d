using static System.FormattableString;

namespace SocrFast.Learning;

/// <summary>What a fit means, and where it is weak, in plain words.</summary>
internal static class FitAdvice
{
    private const int FewRoutes = 50;
    private const int FewCouriers = 5;
    private const int MostKmPerHour = 500;

    public static string Verdict(FitResult fit)
    {
        if (fit[Specification.Calm]?[Term.Calm] is not { } calm)
            return "This log cannot tell whether familiarity matters: CALM does not vary on its own from route to route.";

        string rate = Invariant($"{60 * Math.Abs(calm.Estimate):0.##} minutes {(calm.Estimate < 0 ? "less" : "more")} for each unit of CALM");
        if (calm.PValue is not { } p)
            return $"This log cannot tell whether familiarity matters: routes take {rate}, but there is no standard error to judge that by.";

        rate += p < 0.001 ? " (p < 0.001)" : Invariant($" (p = {p:0.000})");
        if (calm.Estimate < 0)
            return $"Familiarity does not matter in this log: routes on strange ground are no slower, and take {rate}.";

        double minutes = 60 * calm.Estimate * fit.Routes.Average(route => route.Calm);
        return calm.IsSignificant
            ? Invariant($"Familiarity matters in this log: routes take {rate}, which is {minutes:0.#} minutes on the mean route.")
            : $"Familiarity does not clearly matter in this log: routes take {rate}, which could be chance.";
    }

    public static IEnumerable<string> Warnings(FitResult fit)
    {
        foreach (Term term in fit.Planning.HeldAtZero)
            yield return Negative(term, fit[fit.Planning.Regression.Specification], "time model");
        foreach (Term term in fit.DistanceOnly.HeldAtZero)
            yield return Negative(term, fit[Specification.Distance], "distance-only model");

        foreach (IGrouping<Term, string> models in fit.Candidates
            .SelectMany(candidate => (candidate.Regression?.Dropped ?? []).Select(term => (Term: term, candidate.Specification.Key)))
            .GroupBy(entry => entry.Term, entry => entry.Key))
            yield return $"{models.Key.Label} is constant in this log, or follows from the other terms, so it has no estimate in: {Wording.Listed(models)}.";

        string[] unfitted = [.. fit.Candidates.Where(candidate => candidate.Regression is null).Select(candidate => candidate.Specification.Key)];
        if (unfitted.Length > 0)
            yield return $"There are too few routes to fit an effect for each courier, so these have no estimates: {Wording.Listed(unfitted)}.";
        if (fit.Routes.Count < FewRoutes)
            yield return $"The fit rests on only {Wording.Count(fit.Routes.Count, "route")}, so its times are rough. A longer log would firm them up.";
        if (fit.Planning.Regression.TotalSquares == 0)
            yield return "Every route takes the same time, so there is nothing for R² to explain.";

        int couriers = fit.Planning.Regression.Couriers;
        if (couriers == 1)
            yield return "The routes are all one courier's. Standard errors are clustered by courier, so there are none, and no test of significance.";
        else if (couriers < FewCouriers)
            yield return $"Standard errors are clustered by courier, and with only {couriers} couriers they are rough.";

        PastRoute[] flown = [.. fit.Routes.Where(route => route.Km > MostKmPerHour * Math.Max(1, route.Hours))];
        if (flown is [var first, ..])
        {
            yield return Invariant($"{Wording.Count(flown.Length, "route")} went faster than {MostKmPerHour} km/h, ")
                + Invariant($"as when {fit.History.Couriers[first.Courier]} covered {first.Km:N0} km from {first.Start:yyyy-MM-dd HH:mm}. ")
                + "Check their places, and that x, y and leg_km are in km.";
        }

        int longer = fit.Routes.Count(route => route.Stops > fit.Options.MaxStops);
        if (longer > fit.Routes.Count / 10)
        {
            yield return $"{Wording.Count(longer, "route")} of {fit.Routes.Count:N0} had more than {fit.Options.MaxStops} stops, "
                + "which is the most that the model allows. Raise --max-stops to plan such routes.";
        }
    }

    private static string Negative(Term term, Regression? free, string model) =>
        (free?.Weight(term) is < 0 and var rate
            ? Invariant($"The rate for {term.Label} came out negative ({rate:G3} hours a unit).")
            : $"The rate for {term.Label} came out negative in a refit.")
        + $" Plans would seek more of it, so the {model} was refitted with that rate held at 0.";
}

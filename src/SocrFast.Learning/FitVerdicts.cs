using static System.FormattableString;

namespace SocrFast.Learning;

/// <summary>What a fit means, in plain words.</summary>
internal static class FitVerdicts
{
    public static string OnFamiliarity(FitResult fit)
    {
        const string CannotTell = "This log cannot tell whether familiarity matters";
        if (fit[Specification.Calm]?[Term.Calm] is not { } calm)
            return $"{CannotTell}: CALM does not vary on its own from route to route.";

        string direction = calm.Estimate < 0 ? "less" : "more";
        string rate = Invariant($"{60 * Math.Abs(calm.Estimate):0.##} minutes {direction} for each unit of CALM");
        if (calm.PValue is not { } p)
            return $"{CannotTell}: routes take {rate}, but there is no standard error to judge that by.";

        rate += p < 0.001 ? " (p < 0.001)" : Invariant($" (p = {p:0.000})");
        if (calm.Estimate < 0)
            return $"Familiarity does not matter in this log: routes on strange ground are no slower, and take {rate}.";
        if (!calm.IsSignificant)
            return $"Familiarity does not clearly matter in this log: routes take {rate}, which could be chance.";

        double minutes = 60 * calm.Estimate * fit.Routes.Average(route => route.Calm);
        return $"Familiarity matters in this log: routes take {rate}, "
            + Invariant($"which is {minutes:0.#} minutes on the mean route.");
    }

    public static string OnChances(FitResult fit)
    {
        const int FewestRoutes = Holdout.OneIn * ChanceCheck.FewestRoutes;
        if (fit.Chances is not { } check)
        {
            string cause = fit.Routes.Count < FewestRoutes
                ? $"that takes {FewestRoutes} routes or more"
                : "its earlier routes give no spread to try on the latest";
            return $"This log cannot tell whether the chances of being late come true: {cause}.";
        }

        ChanceLevel[] missed = [.. check.Levels.Where(level => !level.ComesTrue)];
        if (missed.MaxBy(level => level.Miss) is { } worst)
            return $"The chances of being late do not come true on the latest routes: {Compare(worst)}. {Advice(missed)}";

        ChanceLevel furthest = check.Levels.MaxBy(level => level.Miss)!;
        return furthest.Miss <= 1
            ? $"The chances of being late come true on the latest routes: at worst, {Compare(furthest)}."
            : $"The chances of being late come true as far as {Wording.Count(check.Routes, "route")} can tell: "
                + $"at worst, {Compare(furthest)}, which could be luck.";
    }

    private static string Compare(ChanceLevel level) =>
        Invariant($"of the stops given a chance of {level.Predicted:0%}, {level.Real:0%} were late");

    /// <summary>Most stops of a sound plan have a small chance, so those decide whether a plan can be trusted.</summary>
    private static string Advice(ChanceLevel[] missed)
    {
        if (missed.Any(level => level.Predicted < 0.5 && level.Real > level.Predicted))
            return "Plans will understate the risk, so keep a buffer.";
        if (missed.All(level => level.Real < level.Predicted))
            return "Plans will overstate the risk.";
        return "They do not understate a small risk, but use them to rank stops and plans, and not as odds.";
    }
}

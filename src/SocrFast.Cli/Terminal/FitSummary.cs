using System.Globalization;
using SocrFast.Learning;
using static System.FormattableString;
using static SocrFast.Wording;

namespace SocrFast.Cli.Terminal;

/// <summary>A fit for people: the routes, the regressions side by side, and what they mean.</summary>
internal static class FitSummary
{
    public static void PrintLog(FitResult fit, CommandContext context)
    {
        History history = fit.History;
        context.Print($"{Count(history.Log.Count, "row")} gave {Count(history.AllRoutes.Count, "route")} by {Count(fit.Model.Couriers.Count, "courier")} "
            + $"in {Count(history.Districts.Count, "district")}{(history.IsClustered ? " (clustered)" : "")}, "
            + $"from {history.AllRoutes[0].Day:O} to {history.AllRoutes[^1].Day:O}.");
    }

    public static void PrintFindings(FitResult fit, CommandContext context)
    {
        context.Print();
        context.PrintTable(
            [Count(fit.Routes.Count, "route"), "mean", "std", "min", "25%", "50%", "75%", "max"],
            fit.Summaries.Select(of => Row(
                of.Label, [of.Mean, of.StandardDeviation, of.Min, of.LowerQuartile, of.Median, of.UpperQuartile, of.Max], value => Figure(value, "0.00"))));
        context.Print();
        context.PrintTable(["Hours of a route", .. fit.Candidates.Select(candidate => candidate.Specification.Key + "   ")], Regressions(fit));
        context.Print($"Standard errors, clustered by courier, are in brackets. {Coefficient.StarsLegend}.");
        context.Print("Held out: the latest fifth of the routes, predicted by a fit on the rest.");
        context.Print();
        context.Print(fit.Verdict);

        TimeModel model = fit.Model.TimeModel;
        string offset = fit.Options.CourierEffects ? " + offset" : "";
        context.Print(Invariant($"Plans will take hours = g(stops){offset} + {model.HoursPerKm:0.#####} × km + {model.HoursPerCalm:0.#####} × CALM, ")
            + Invariant($"give or take {fit.Model.ResidualHours:0.00}, with g({fit.Options.MaxStops}) = {model.WorkloadHours[^1]:0.00} at the most stops."));
    }

    /// <summary>Each cell ends in three places for stars, so that the digits line up.</summary>
    private static IEnumerable<string[]> Regressions(FitResult fit)
    {
        string[] Line(string label, Func<Candidate, string> cell) => Row(label, fit.Candidates, cell);
        string[] Figures(string label, string format, Func<Candidate, double?> figure) => Line(label, candidate => Figure(figure(candidate), format) + "   ");
        string[] Ticks(string label, Func<Specification, bool> has) => Line(label, candidate => has(candidate.Specification) ? "✓   " : "");

        foreach (Term term in Term.All)
        {
            yield return Line(term.Label, candidate => candidate.Regression?[term] is { } found
                ? Figure(found.Estimate, "0.0000") + found.Stars.PadRight(3)
                : candidate.Specification.Terms.Contains(term) ? "-   " : "");
            yield return Line("", candidate => candidate.Regression?[term]?.StandardError is { } error ? $"({Figure(error, "0.0000")})  " : "");
        }

        yield return Ticks("Courier effects", specification => specification.CourierEffects);
        if (fit.Options.TimeEffects)
            yield return Ticks("Month effects", specification => specification.TimeEffects);
        yield return Figures("R²", "0.000", candidate => candidate.Regression?.R2);
        yield return Figures("Adjusted R²", "0.000", candidate => candidate.Regression?.AdjustedR2);
        yield return Figures("AIC", "0.0", candidate => candidate.Regression?.Aic);
        yield return Figures("BIC", "0.0", candidate => candidate.Regression?.Bic);
        yield return Figures("Held-out R²", "0.000", candidate => candidate.Holdout?.R2);
        yield return Figures("Held-out MSE", "0.000", candidate => candidate.Holdout?.Mse);
    }

    private static string[] Row<T>(string label, IEnumerable<T> items, Func<T, string> cell) => [label, .. items.Select(cell)];

    private static string Figure(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "-";
}

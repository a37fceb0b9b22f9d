using System.Globalization;
using MathNet.Numerics.Statistics;
using SocrFast.Calm;
using SocrFast.Learning;

namespace SocrFast.Formats.Reports;

/// <summary>What a fit found, as one HTML page.</summary>
internal static class FitReport
{
    /// <summary>More points than this show nothing new, and slow the page.</summary>
    private const int MostPoints = 1_500;

    private const int MostGroups = 50;

    public static void Write(Stream stream, FitResult fit)
    {
        Regression planning = fit.Planning.Regression;
        PastRoute[] sample = Sample(fit.Routes);
        string legend = Coefficient.StarsLegend.Replace(' ', '\u00a0').Replace(",\u00a0", ", ", StringComparison.Ordinal);
        string sampled = sample.Length < fit.Routes.Count ? $" The dots are {Figure.Number(sample.Length)} of the routes, taken evenly through the log." : "";

        new Page("Fitted model", Path.GetFileName(fit.History.Log.Name), fit.Verdict) { Assets = MapView.Assets }.Write(
            stream,
            Page.Tiles(
                ("Routes", Figure.Number(fit.Routes.Count), $"{Date(fit.Routes[0])} to {Date(fit.Routes[^1])}"),
                ("Couriers", Figure.Number(fit.Model.Couriers.Count), $"in {Wording.Count(fit.Model.Districts.Count, "district")}"),
                ("Time explained (R²)", Figure.Percent(planning.R2), $"{Figure.Percent(fit.DistanceOnly.Regression.R2)} by distance alone"),
                ("Typical error", $"{Figure.Number(60 * planning.ResidualHours)} min", "on a route's time")),
            Page.Warnings(fit.Model.Warnings),
            Page.Section(
                "What makes a route long",
                $"Each column is a regression of a route's hours. {PlanReport.CalmNote}",
                RegressionTable(fit.Candidates),
                Page.Note($"Standard errors, in brackets, are clustered by courier. {legend}. "
                    + "Held-out figures are for the latest fifth of the routes, when fitted on the rest.")),
            Page.Section(
                "Time and workload",
                $"Workload is a route's number of stops, and g is the time that plans allow for it.{sampled}",
                Page.Columns(
                    HoursByWorkload(fit, sample),
                    PredictedAgainstReal(fit, sample),
                    Quartiles("Time for each stop", "Minutes per stop", fit.Routes, route => 60 * route.Hours / route.Stops),
                    Quartiles("Time for each stop and km", "Minutes per stop per km", fit.Routes, route => 60 * route.Hours / route.Stops / route.Km))),
            Page.Section(
                "Familiar ground",
                "Each district has the colour of the courier who has delivered there most. Choose a courier to see where they have worked.",
                Ground(fit.Model)),
            Page.Section(
                "The routes",
                "",
                new HtmlTable<Summary>("The spread of the routes' figures", fit.Summaries)
                    .Text("Figure", row => row.Label).Number("Mean", row => row.Mean, 2).Number("Std. dev.", row => row.StandardDeviation, 2)
                    .Number("Least", row => row.Min, 2).Number("25%", row => row.LowerQuartile, 2).Number("Median", row => row.Median, 2)
                    .Number("75%", row => row.UpperQuartile, 2).Number("Most", row => row.Max, 2)
                    .Render(),
                Markup.Each(fit.History.LeftOut, entry => Page.Note($"Left out {entry}."))));
    }

    private static string Date(PastRoute route) => route.Day.ToString("d\u00a0MMM\u00a0yyyy", CultureInfo.InvariantCulture);

    private static PastRoute[] Sample(IReadOnlyList<PastRoute> routes)
    {
        int count = Math.Min(routes.Count, MostPoints);
        return [.. Enumerable.Range(0, count).Select(index => routes[(int)((long)index * routes.Count / count)])];
    }

    private static Markup RegressionTable(IReadOnlyList<Candidate> candidates)
    {
        static Markup Estimate(Coefficient? coefficient) => coefficient is null ? Markup.Empty : $"""
            {Figure.Number(coefficient.Estimate, 4)}<sup>{coefficient.Stars}</sup>{Markup.If(coefficient.StandardError is not null, $"<small>({Figure.Number(coefficient.StandardError, 4)})</small>")}
            """;
        static (string, Func<Candidate, Markup>) Row(string label, Func<Candidate, string> figure) => (label, candidate => $"{figure(candidate)}");

        (string Label, Func<Candidate, Markup> Cell)[] rows =
        [
            .. Term.All.Select(term => (term.Label, (Func<Candidate, Markup>)(candidate => Estimate(candidate.Regression?[term])))),
            Row("Courier effects", candidate => candidate.Specification.CourierEffects ? "yes" : "no"),
            .. candidates[0].Specification.TimeEffects ? [Row("Month effects", _ => "yes")] : Array.Empty<(string, Func<Candidate, Markup>)>(),
            Row("R²", candidate => Figure.Number(candidate.Regression?.R2, 3)),
            Row("Adjusted R²", candidate => Figure.Number(candidate.Regression?.AdjustedR2, 3)),
            Row("AIC", candidate => Figure.Number(candidate.Regression?.Aic)),
            Row("BIC", candidate => Figure.Number(candidate.Regression?.Bic)),
            Row("Held-out R²", candidate => Figure.Number(candidate.Holdout?.R2, 3)),
            Row("Held-out MSE", candidate => Figure.Number(candidate.Holdout?.Mse, 3)),
        ];
        var table = new HtmlTable<(string Label, Func<Candidate, Markup> Cell)>("Regressions", rows).Text("Term", row => row.Label);
        foreach (Candidate candidate in candidates)
        {
            table.Cells($"{candidate.Specification.Key}\u00a0· {candidate.Specification.Paper.Replace(' ', '\u00a0')}",
                "figure estimate", row => row.Cell(candidate));
        }

        return table.Render();
    }

    private static Markup HoursByWorkload(FitResult fit, PastRoute[] sample)
    {
        IReadOnlyList<double> g = fit.Model.TimeModel.WorkloadHours;
        return new Chart("Time against workload", new Axis("Stops") { Includes = [0] }, new Axis("Hours") { Includes = [0] })
            .Cloud("Routes", sample.Select(route => ((double)route.Stops, route.Hours)))
            .Line("Fitted g, before travel and CALM", g.Take(sample.Max(route => route.Stops) + 1).Select((hours, stops) => ((double)stops, hours)))
            .Line("Mean time", Groups(fit.Routes).Select(group => (group.Average(route => route.Stops), group.Average(route => route.Hours))))
            .Render();
    }

    private static Markup PredictedAgainstReal(FitResult fit, PastRoute[] sample)
    {
        double most = sample.Max(route => Math.Max(route.Hours, fit.PlannedHours(route)));
        return new Chart("Predicted against real time", new Axis("Real hours"), new Axis("Predicted hours"))
            .Cloud("Routes", sample.Select(route => (route.Hours, fit.PlannedHours(route))))
            .Guide("A perfect prediction", [(0, 0), (most, most)])
            .Render();
    }

    /// <summary>A ratio has wild outliers, such as a route of a few metres, so it is shown by its quartiles.</summary>
    private static Markup Quartiles(string title, string unit, IReadOnlyList<PastRoute> routes, Func<PastRoute, double> ratio)
    {
        (double Stops, double[] Ratios)[] groups =
            [.. Groups([.. routes.Where(route => double.IsFinite(ratio(route)))])
                .Select(group => (group.Average(route => route.Stops), group.Select(ratio).ToArray()))];
        return new Chart(title, new Axis("Stops") { Includes = [0] }, new Axis(unit) { Includes = [0] })
            .Band("Median, and the middle half of routes", groups.Select(group => (group.Stops, group.Ratios.LowerQuartile(), group.Ratios.UpperQuartile())))
            .Line("Median, and the middle half of routes", groups.Select(group => (group.Stops, group.Ratios.Median())))
            .Render();
    }

    /// <summary>Routes by their number of stops. Rare numbers are pooled with the next, so that no group's figure is noise.</summary>
    private static List<List<PastRoute>> Groups(IReadOnlyList<PastRoute> routes)
    {
        int least = Math.Min(30, 1 + routes.Count / MostGroups);
        List<List<PastRoute>> groups = [];
        foreach (IGrouping<int, PastRoute> alike in routes.GroupBy(route => route.Stops).OrderBy(group => group.Key))
        {
            if (groups.Count == 0 || groups[^1].Count >= least)
                groups.Add([]);
            groups[^1].AddRange(alike);
        }

        if (groups is [.., var before, var last] && last.Count < least)
        {
            before.AddRange(last);
            groups.Remove(last);
        }

        return groups;
    }

    private static Markup Ground(FleetModel model)
    {
        Dictionary<string, int> districtOf = model.Districts.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        (int District, double Stops)[] MostFirst(Courier courier) =>
            [.. courier.Familiarity!.OrderByDescending(entry => entry.Value).Select(entry => (districtOf[entry.Key], entry.Value))];

        (string Id, (int District, double Stops)[] Known)[] couriers = [.. model.Couriers
            .Select(known => (known.Courier.Id, Known: MostFirst(known.Courier)))
            .OrderByDescending(courier => courier.Known.Sum(entry => entry.Stops))];
        int[] colours = Palette.Spread([.. couriers.Select(courier => model.Districts[courier.Known[0].District].Place)]);
        Dictionary<int, int?> tints = couriers.Zip(colours)
            .SelectMany(courier => courier.First.Known.Select(entry => (entry.District, entry.Stops, Colour: courier.Second)))
            .GroupBy(entry => entry.District)
            .ToDictionary(district => district.Key, district => (int?)district.MaxBy(entry => entry.Stops).Colour);

        Markup list = Markup.Each(couriers.Index(), courier =>
        {
            (string id, (int District, double Stops)[] known) = courier.Item;
            double total = known.Sum(entry => entry.Stops);
            string mostly = string.Join(" · ", known.Take(3).Select(entry => $"{model.Districts[entry.District].Id} {Figure.Percent(entry.Stops / total)}"));
            return new MapCourier(courier.Index, id, colours[courier.Index], Familiarity.Of(known))
                .Choice(Wording.Count((long)total, "stop"), $"""<span class="facts">{mostly}</span>""");
        });
        var map = new MapView([.. model.Districts.Select(district => district.Place!.Value)], model.Districts);
        return MapView.Explorer(map.Render(Markup.Empty, tints.GetValueOrDefault), couriers.Length, list);
    }
}

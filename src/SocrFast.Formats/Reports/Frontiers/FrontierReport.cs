using SocrFast.Formats.Files;

namespace SocrFast.Formats.Reports;

/// <summary>A frontier as one HTML page: the curve, its table, and the map and the day of the point chosen.</summary>
internal static class FrontierReport
{
    /// <summary>The columns of the trade itself, which even a narrow screen shows.</summary>
    private const int TradeColumns = 4;

    public static void Write(Stream stream, FrontierDocument document)
    {
        (Instance instance, Frontier frontier) = document;
        FrontierRow[] rows = FrontierRow.Of(frontier);
        FrontierRow first = FrontierRow.Chosen(rows);
        var plans = new PlanSet(new PlanDocument(instance, first.Plan), frontier.Plans);
        MapLayers layers = document.Map();
        Markup trade = $"""
            <div class="trade">{Curve(rows, first)}<div class="alphas">{Table(rows, first)}{Note(first)}</div>
            <section>{plans.ForEachPlan(index => Heading(instance, rows[index]))}{new PlanExplorer(plans, layers).Render()}</section></div>
            """;

        var page = new Page("Frontier", PlanReport.TitleOf(instance), FrontierRow.Finding(rows))
        {
            Assets = PlanExplorer.Assets,
            ImageOrigin = layers.TileOrigin,
        };
        page.Write(
            stream,
            Page.Warnings(frontier.Plans.SelectMany(plan => plan.Warnings).Distinct()),
            trade,
            plans.AllRoutes.Any() ? new DayChart(plans).Render() : Markup.Empty);
    }

    private static Markup Heading(Instance instance, FrontierRow row)
    {
        IEnumerable<string> facts = Measure.For(instance, row.Plan).Select(measure => $"{measure.Show(row.Plan)} {measure.Unit}");
        return $"""
            <header><h2>The plan at α = {Figure.Plain(row.Alpha)}</h2><p class="facts">{string.Join(" · ", facts)}</p></header>
            """;
    }

    private static Markup Note(FrontierRow row)
    {
        string alpha = $"α is the share of extra {row.Price.Name.ToLowerInvariant()} allowed over the {Measure.Shortest(row.Plan)} plan.";
        string gain = row.Gain == Measure.Calm ? PlanReport.CalmNote : row.Gain == Measure.Late ? PlanReport.LateNote : "";
        return Page.Note($"Choose a point or a row to see its plan. {alpha} {gain}");
    }

    private static Markup Curve(FrontierRow[] rows, FrontierRow first)
    {
        bool isRobust = first.Plan.Objective == Objective.Robust;
        (double X, double Y) At(FrontierRow row) => (row.ChangeIn(row.Price), isRobust ? row.Plan.Value : row.Gain.Of(row.Plan));

        string price = first.Price.Name.ToLowerInvariant();
        string gain = isRobust ? "Fragility" : first.Gain == Measure.Longest ? "Hours of the longest route" : first.Gain.Name;
        var chart = new Chart($"What extra {price} buys", new Axis($"Extra {price}") { IsPercent = true, Includes = [0] }, new Axis(gain));
        chart.Line("", rows.Select(At));

        // Where several values of α share a plan, the least lies on top and takes the click.
        foreach (FrontierRow row in Enumerable.Reverse(rows))
        {
            chart.Mark(At(row).X, At(row).Y, $"""
                <g class="point{(row.Index == first.Index ? " marked" : "")}" data-show-plan="{row.Index}">
                <title>α = {Figure.Plain(row.Alpha)}</title><circle r="13"/><circle r="4.5"/></g>
                """);
        }

        if (first.IsKnee)
            chart.Callout($"Knee, α = {Figure.Plain(first.Alpha)}", At(first).X, At(first).Y);
        return chart.Render();
    }

    private static Markup Table(FrontierRow[] rows, FrontierRow first)
    {
        var table = new HtmlTable<FrontierRow>("The plan for each α", rows)
        {
            RowAttributes = row => $"data-show-plan=\"{row.Index}\"{Markup.If(row.Index == first.Index, $" class=\"marked\"")}",
        };
        table.Cells("α", "", row => $"""
            <button type="button" class="plain"
            aria-pressed="{(row.Index == first.Index ? "true" : "false")}">{Figure.Plain(row.Alpha)}</button>
            {Markup.If(row.IsKnee, $"""<span class="knee">knee</span>""")}
            """);
        foreach ((int index, (string header, Func<FrontierRow, string> cell)) in FrontierRow.Figures(first, decimals: 1).Index())
        {
            string heading = header == "km" ? header : char.ToUpperInvariant(header[0]) + header[1..];
            table.Cells(heading, index < TradeColumns ? "figure" : "figure detail", row => $"{cell(row)}");
        }

        if (rows.Any(row => row.Shortfall is not null))
            table.Text("Note", row => row.Shortfall ?? "");
        return table.Render();
    }
}

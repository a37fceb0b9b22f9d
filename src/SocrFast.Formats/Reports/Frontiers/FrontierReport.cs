namespace SocrFast.Formats.Reports;

/// <summary>A frontier as one HTML page: the curve, its table, and the map of the point chosen.</summary>
internal static class FrontierReport
{
    public static void Write(Stream stream, Instance instance, Frontier frontier)
    {
        FrontierRow[] rows = FrontierRow.Of(frontier);
        FrontierRow first = rows.FirstOrDefault(row => row.IsKnee) ?? rows[^1];
        var explorer = new PlanExplorer(instance, frontier.Plans, first.Index, depart: null);
        Markup Heading(int index) => $"""
            <header><h2>The plan at α = {Figure.Plain(rows[index].Alpha)}</h2>
            <p class="facts">{Figure.Amount(rows[index].Plan.Distance)} km · CALM {Figure.Amount(rows[index].Plan.Calm)} · {Figure.Amount(rows[index].Hours)} hours</p></header>
            """;
        Markup note = Page.Note(
            $"Choose a point or a row to see its plan. α is the share of extra distance allowed over the shortest plan. {PlanReport.CalmNote}");
        Markup trade = $"""
            <div class="trade">{Curve(rows, first)}<div class="alphas">{Table(rows, first)}{note}</div>
            <section>{explorer.ForEachPlan(Heading)}{explorer.Render()}</section></div>
            """;

        new Page("Frontier", PlanReport.TitleOf(instance), FrontierRow.Finding(rows)) { Assets = PlanExplorer.Assets }
            .Write(stream, Page.Warnings(frontier.Plans.SelectMany(plan => plan.Warnings).Distinct()), trade);
    }

    private static bool IsRobust(FrontierRow[] rows) => rows[0].Plan.Objective == Objective.Robust;

    private static Markup Curve(FrontierRow[] rows, FrontierRow first)
    {
        Chart chart = new Chart("What extra distance buys", new Axis("Extra distance driven") { IsPercent = true, Includes = [0] },
            new Axis(IsRobust(rows) ? "Fragility" : "CALM"))
            .Line("", rows.Select(row => (row.ExtraDistance, row.Plan.Value)));

        // Where several values of α share a plan, the least lies on top and takes the click.
        foreach (FrontierRow row in Enumerable.Reverse(rows))
        {
            chart.Mark("", row.ExtraDistance, row.Plan.Value, $"""
                <g class="point{(row == first ? " marked" : "")}" data-show-plan="{row.Index}"><title>α = {Figure.Plain(row.Alpha)}</title><circle r="13"/><circle r="4.5"/></g>
                """);
        }

        if (first.IsKnee)
            chart.Callout($"Knee, α = {Figure.Plain(first.Alpha)}", first.ExtraDistance, first.Plan.Value);
        return chart.Render();
    }

    private static Markup Table(FrontierRow[] rows, FrontierRow first)
    {
        HtmlTable<FrontierRow> table = new HtmlTable<FrontierRow>("The plan for each α", rows)
        {
            RowAttributes = row => $"data-show-plan=\"{row.Index}\"{Markup.If(row == first, $" class=\"marked\"")}",
        }
            .Cells("α", "", row => $"""
                <button type="button" class="plain" aria-pressed="{(row == first ? "true" : "false")}">{Figure.Plain(row.Alpha)}</button>{Markup.If(row.IsKnee, $""" <span class="knee">knee</span>""")}
                """)
            .Number("km", row => row.Plan.Distance, 1)
            .Figures("Extra", row => Figure.Change(row.ExtraDistance))
            .Number("CALM", row => row.Plan.Calm, 1)
            .Figures("Change", row => Figure.Change(row.CalmChange))
            .Cells("Hours", "figure detail", row => $"{Figure.Number(row.Hours, 1)}");
        if (IsRobust(rows))
            table.Number("Fragility", row => row.Plan.Fragility, 1);
        if (rows.Any(row => row.Shortfall is not null))
            table.Text("Note", row => row.Shortfall ?? "");
        return table.Render();
    }
}

namespace SocrFast.Formats.Reports;

/// <summary>A plan's routes, a row for each, with only the columns that say something of this day.</summary>
internal sealed class RouteTable(PlanSet plans)
{
    private readonly Times _times = plans.Times;

    public Markup Render(int plan)
    {
        Itinerary[] routes = plans.Routes[plan];
        var table = new HtmlTable<Itinerary>("Routes", routes) { RowAttributes = route => Markup.If(route.IsLate, $"class=\"late\"") };
        table.Cells("Courier", "name", plans.Label);
        AddAmounts(table);
        AddTimes(table);

        string[] idle = [.. plans.Instance.Couriers.Select(courier => courier.Id).Except(routes.Select(route => route.Courier.Id))];
        return Markup.Join(table.Render(), idle.Length == 0 ? Markup.Empty : Page.Note($"Idle: {Wording.Named("courier", idle)}."));
    }

    private static string Load(double amount, double? capacity) =>
        Figure.Plain(amount) + (capacity is < double.PositiveInfinity and { } most ? $" of {Figure.Plain(most)}" : "");

    private string PeakLoad(Itinerary route, int index, string name) =>
        route.Route.PeakLoads is { } peaks && peaks.TryGetValue(name, out double peak)
            ? Load(peak, plans.Instance.CapacityOf(route.CourierIndex, index))
            : "";

    private bool Any(Func<Itinerary, bool> holds) => plans.AllRoutes.Any(holds);

    private void AddAmounts(HtmlTable<Itinerary> table)
    {
        table.Number("Stops", route => route.Stops.Count);
        table.Number("km", route => route.Route.Distance, 1);
        if (Any(route => route.Route.Cost is not null))
            table.Number("Cost", route => route.Route.Cost, 1);
        if (plans.Instance.HasFamiliarity)
            table.Details("CALM", route => Figure.Number(route.Route.Calm, 1));
        if (Any(route => route.Route.ExpectedLate is not null))
            table.Number("Expected late", route => route.Route.ExpectedLate, 2);
        if (Any(route => route.Courier.Capacity is not null))
            table.Details("Load", route => Load(route.Route.Load, route.Courier.Capacity));
        foreach ((int index, string name) in plans.Instance.LoadNames.Index())
            table.Details($"Peak {name}", route => PeakLoad(route, index, name));
    }

    private void AddTimes(HtmlTable<Itinerary> table)
    {
        if (_times.AreMoments)
        {
            table.Details("Leaves", route => _times.At(route.Route.Start));
            table.Details("Ends", route => _times.At(route.Route.Finish));
        }

        table.Details("Workload", route => _times.Length(route.WorkloadHours));
        table.Details("Travel", route => _times.Length(route.TravelHours));
        if (plans.Instance.HasFamiliarity)
            table.Details("Unfamiliarity", route => _times.Length(route.UnfamiliarHours));
        if (Any(route => route.IdleHours > 0))
            table.Details("Waits and break", route => _times.Length(route.IdleHours));
        table.Figures("Hours", route => _times.Length(route.Route.Hours));
        if (Any(route => route.LimitHours is not null))
        {
            table.Details("Allowed", route => _times.Length(route.LimitHours));
            table.Figures("To spare", route => _times.Length(route.SpareHours));
        }
    }
}

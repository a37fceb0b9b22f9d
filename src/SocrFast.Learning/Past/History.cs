using SocrFast.Calm;

namespace SocrFast.Learning;

/// <summary>A log, understood: its routes with their figures, its districts, and what each courier knew on any day. Safe to share between threads.</summary>
internal sealed class History
{
    private readonly int[] _rows;
    private readonly DistrictMap _map;
    private readonly PastRoute[][] _routesOfCourier;

    public History(DeliveryLog log, HistoryOptions options)
    {
        options.Validate();
        if (log.Count == 0)
        {
            throw new InputException($"{log.Name} holds no delivery to learn from{string.Concat(log.LeftOut.Select(rows => $" (left out {rows})"))}. "
                + "Give a row for each past delivery, with its courier, time and place.");
        }

        if (log.Couriers.Names.Count > Limits.Couriers)
        {
            throw new InputException($"{log.Name} names {log.Couriers.Names.Count:N0} couriers, and the limit is {Limits.Couriers:N0}. "
                + "Check that the right column is taken for the courier.");
        }

        var split = new RouteSplitter(log, options.RouteGap);
        (Log, Couriers, _rows) = (log, split.Couriers, split.Rows);
        PastRoute[] since = [.. split.Routes.Where(route => options.Since is not { } day || route.Day >= day)];
        PastRoute[] routes = [.. since.TakeLast(options.Recent ?? int.MaxValue)];
        if (routes.Length == 0)
            throw new InputException($"--since is {options.Since:O}, but the last route of the log is on {split.Routes[^1].Day:O}. Give an earlier day.");

        _map = new DistrictMap(log, [.. routes.Select(route => new ArraySegment<int>(_rows, route.Position, route.Stops))], options);
        ILookup<int, int> own = Enumerable.Range(0, routes.Length).ToLookup(index => routes[index].Courier);
        Parallel.ForEach(own, indices => Measure(routes, indices));
        _routesOfCourier = [.. Enumerable.Range(0, Couriers.Count).Select(courier => own[courier].Select(index => routes[index]).ToArray())];
        AllRoutes = routes;
        Routes = [.. routes.Where(route => route.HasHistory && route.Hours > 0)];

        int first = routes.Count(route => !route.HasHistory);
        LeftOut[] leftOut =
        [
            .. log.LeftOut,
            new(split.Routes.Length - since.Length, "route", "before --since"),
            new(since.Length - routes.Length, "route", "older than the --recent ones"),
            new(first, "route", "on a courier's first day, with no earlier history (the stops still count as history)"),
            new(routes.Length - first - Routes.Count, "route", "of zero duration, such as a single stop (the stops still count as history)"),
        ];
        LeftOut = [.. leftOut.Where(entry => entry.Count > 0)];
    }

    public DeliveryLog Log { get; }

    /// <summary>The couriers' ids, in order.</summary>
    public IReadOnlyList<string> Couriers { get; }

    /// <summary>Each has a place: the mean of its stops.</summary>
    public IReadOnlyList<District> Districts => _map.Districts;

    public DistanceMatrix DistrictKm => _map.Km;

    /// <summary>Whether the districts were found by clustering, and not named by the log.</summary>
    public bool IsClustered => _map.IsClustered;

    /// <summary>The routes that can enter a regression, oldest first.</summary>
    public IReadOnlyList<PastRoute> Routes { get; }

    /// <summary>Those, and the routes with no earlier history or no duration, oldest first.</summary>
    public IReadOnlyList<PastRoute> AllRoutes { get; }

    /// <summary>The rows and routes that are not in <see cref="Routes"/>, and why.</summary>
    public IReadOnlyList<LeftOut> LeftOut { get; }

    /// <summary>A courier's part of <see cref="AllRoutes"/>.</summary>
    public IReadOnlyList<PastRoute> RoutesOf(int courier) => _routesOfCourier[courier];

    /// <summary>A route's deliveries in time order, as rows of <see cref="Log"/>.</summary>
    public ReadOnlySpan<int> RowsOf(PastRoute route) => _rows.AsSpan(route.Position, route.Stops);

    /// <summary>The position in <see cref="Districts"/> of a row of <see cref="Log"/>.</summary>
    public int DistrictOf(int row) => _map[row];

    /// <summary>A courier's stops in each district, on the days before a given one, or ever. This is their familiarity.</summary>
    public double[] StopsByDistrict(int courier, DateOnly? before = null)
    {
        double[] stops = new double[Districts.Count];
        DateTime end = before?.ToDateTime(TimeOnly.MinValue) ?? DateTime.MaxValue;
        foreach (PastRoute route in RoutesOf(courier).TakeWhile(route => route.Start < end))
        {
            foreach (int row in RowsOf(route))
                stops[_map[row]] += Log.TimeAt(row) < end ? 1 : 0;
        }

        return stops;
    }

    /// <summary>The same by district id, as <see cref="Courier.Familiarity"/> takes it.</summary>
    public Dictionary<string, double> FamiliarityOf(int courier, DateOnly? before = null) =>
        StopsByDistrict(courier, before).Index().Where(entry => entry.Item > 0).ToDictionary(entry => Districts[entry.Index].Id, entry => entry.Item);

    /// <summary>Fills in the km and CALM of one courier's routes, in one sweep over their days.</summary>
    private void Measure(PastRoute[] routes, IEnumerable<int> indices)
    {
        var simplex = new TransportSimplex(DistrictKm);
        double[] stops = new double[Districts.Count];
        Familiarity familiarity = Familiarity.Empty;
        List<int> uncounted = [];
        DateTime today = DateTime.MinValue;
        foreach (int index in indices)
        {
            PastRoute route = routes[index];
            if (route.Start.Date != today)
            {
                // A night shift's stops after midnight belong to today, so they wait for tomorrow.
                today = route.Start.Date;
                foreach (int row in uncounted)
                    stops[_map[row]] += Log.TimeAt(row) < today ? 1 : 0;
                uncounted.RemoveAll(row => Log.TimeAt(row) < today);
                familiarity = Familiarity.Of(stops);
            }

            simplex.Reset(familiarity);
            foreach (int row in RowsOf(route))
                simplex.Add(_map[row], 1);
            routes[index] = route with { Km = KmOf(route), Calm = simplex.Solve(), HasHistory = !familiarity.IsEmpty };
            uncounted.AddRange(RowsOf(route));
        }
    }

    /// <summary>The log's own legs where it has them, and straight lines elsewhere.</summary>
    private double KmOf(PastRoute route)
    {
        ReadOnlySpan<int> rows = RowsOf(route);
        double km = Log.LegKmAt(rows[0]) ?? 0;

        // Among deliveries at the first instant, the one with no leg is the true first, wherever it sorts.
        bool firstIsAhead = Log.LegKmAt(rows[0]) is not null;
        for (int position = 1; position < rows.Length; position++)
        {
            int row = rows[position];
            km += Log.LegKmAt(row) ?? (firstIsAhead && Log.TimeAt(row) == route.Start ? 0 : Log.PlaceAt(rows[position - 1]).KmTo(Log.PlaceAt(row)));
        }

        return km;
    }
}

namespace SocrFast.Search;

/// <summary>Gives all routes to the couriers for whom they cost least together: an assignment problem, which finds cycles of trades.</summary>
internal sealed class Rematch(RouteSet routes, Penalties penalties, Pool pool)
{
    /// <summary>Past this many couriers, the table of costs is dearer than the search that it helps.</summary>
    private const int MostCouriers = 64;

    private readonly Assignment _assignment = new(MostCouriers);
    private readonly double[] _cost = pool.Rent<double>(MostCouriers * MostCouriers);
    private readonly int[] _held = new int[MostCouriers];

    public void Run()
    {
        int size = routes.Region.CourierCount;
        if (routes.Region.IsFleetUniform || size > MostCouriers)
            return;

        for (int courier = 0; courier < size; courier++)
        {
            _held[courier] = courier;
            for (int route = 0; route < size; route++)
                _cost[courier * size + route] = Cost(route, courier);
        }

        ReadOnlySpan<int> wanted = _assignment.Solve(_cost, size, size);
        for (int courier = 0; courier < size; courier++)
        {
            int holder = _held.AsSpan(0, size).IndexOf(wanted[courier]);
            if (holder != courier)
            {
                TradeRoutes.Draft(routes, new Spot(courier, 1), new Spot(holder, 1), 0).Apply(routes);
                (_held[courier], _held[holder]) = (_held[holder], _held[courier]);
            }
        }

        routes.Commit();
    }

    private double Cost(int route, int courier)
    {
        foreach (int stop in routes.Stops(route))
        {
            if (routes.Region.IsBarred(stop, courier))
                return double.PositiveInfinity;
        }

        ref readonly RouteState state = ref routes[route];
        double calm = routes.Calm.Of(courier, state.Key, routes.Stops(route));

        // Where CALM is free, less of it still leaves more time for other stops.
        return penalties.Tariff.Of(routes.Model.Charge(courier, state.Count, state.Charges.Km, calm, state.Load)) + 1e-3 * calm;
    }
}

namespace SocrFast.Search;

/// <summary>A run of stops on a route, which may be empty: then it marks the leg before <paramref name="First"/>.</summary>
/// <param name="Route">Whose route it is on.</param>
/// <param name="First">Its first position.</param>
/// <param name="Count">How many stops it has.</param>
/// <param name="Reversed">Whether it is turned round on its way to another route.</param>
internal readonly record struct Run(int Route, int First, int Count, bool Reversed = false)
{
    public ReadOnlySpan<int> Stops(RouteSet routes) => routes.Nodes(Route).Slice(First, Count);
}

/// <summary>Two routes swap a run of stops. Every move between routes is one of these, and so has the same validity, gain and effect.</summary>
internal readonly record struct Exchange(Run A, Run B)
{
    public bool IsValid(RouteSet routes) => A.Route != B.Route && A.Count + B.Count > 0 && Fits(routes, A, B) && Fits(routes, B, A);

    /// <summary>The plan's total charges after the exchange. With <paramref name="exact"/> off, CALM is only bounded, which needs no transport problem.</summary>
    public Charges Predict(RouteSet routes, bool exact)
    {
        Charges total = routes.Total;
        total.Replace(routes[A.Route].Charges, Predict(routes, A, B, exact));
        total.Replace(routes[B.Route].Charges, Predict(routes, B, A, exact));
        return total;
    }

    public void Apply(RouteSet routes)
    {
        Span<int> first = stackalloc int[routes[A.Route].Count - A.Count + B.Count], second = stackalloc int[routes[B.Route].Count - B.Count + A.Count];
        Splice(routes, A, B, first);
        Splice(routes, B, A, second);
        routes.Rewrite(A.Route, first);
        routes.Rewrite(B.Route, second);
    }

    private static bool Fits(RouteSet routes, in Run leaving, in Run arriving)
    {
        if (routes.Region.HasBars)
        {
            foreach (int stop in arriving.Stops(routes))
            {
                if (routes.Region.IsBarred(stop, leaving.Route))
                    return false;
            }
        }

        return routes[leaving.Route].Count - leaving.Count + arriving.Count <= routes.Region.MaxStops;
    }

    private static Charges Predict(RouteSet routes, in Run leaving, in Run arriving, bool exact)
    {
        int route = leaving.Route;
        ref readonly RouteState state = ref routes[route];
        ReadOnlySpan<int> nodes = routes.Nodes(route), going = leaving.Stops(routes), coming = arriving.Stops(routes);
        int before = nodes[leaving.First - 1], after = nodes[leaving.First + leaving.Count];
        Sums lost = Sum(routes, route, before, going, false, after), won = Sum(routes, route, before, coming, arriving.Reversed, after);

        ulong key = state.Key + won.Key - lost.Key;
        double calm = key == state.Key ? state.Charges.Calm
            : exact ? routes.Calm.Of(route, key, routes.Stops(route), coming, going)
            : Math.Max(0, state.PriceSum + won.Price - lost.Price);
        return routes.Model.Charge(route, state.Count + coming.Length - going.Length, state.Charges.Km + won.Km - lost.Km, calm, state.Load + won.Load - lost.Load);
    }

    /// <summary>What some stops add to a route when they lie between two nodes, with the legs on either side.</summary>
    private static Sums Sum(RouteSet routes, int route, int before, ReadOnlySpan<int> stops, bool reversed, int after)
    {
        Sums sums = default;
        for (int i = 0; i < stops.Length; i++)
        {
            int stop = stops[reversed ? stops.Length - 1 - i : i];
            sums.Km += routes.Region.Legs[before, stop];
            sums.Load += routes.Region.Demand[stop];
            sums.Price += routes.Calm.Price(stop, route);
            sums.Key += routes.Calm.KeyOf(stop);
            before = stop;
        }

        sums.Km += routes.Region.Legs[before, after];
        return sums;
    }

    private static void Splice(RouteSet routes, in Run leaving, in Run arriving, Span<int> result)
    {
        ReadOnlySpan<int> stops = routes.Stops(leaving.Route);
        int head = leaving.First - 1;
        stops[..head].CopyTo(result);
        arriving.Stops(routes).CopyTo(result[head..]);
        stops[(head + leaving.Count)..].CopyTo(result[(head + arriving.Count)..]);
        if (arriving.Reversed)
            result.Slice(head, arriving.Count).Reverse();
    }

    private struct Sums
    {
        public double Km, Load, Price;
        public ulong Key;
    }
}

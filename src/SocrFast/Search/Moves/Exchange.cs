using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using SocrFast.Geometry;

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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Sums Sum(RouteSet routes, int route, int before, ReadOnlySpan<int> stops, bool reversed, int after)
    {
        (LegTable legs, CalmCache calm, double[] demand) = (routes.Region.Legs, routes.Calm, routes.Region.Demand);
        (double km, double load, double price, ulong key) = (0, 0, 0, 0);
        for (int left = stops.Length, at = reversed ? left - 1 : 0, step = reversed ? -1 : 1; left > 0; left--, at += step)
        {
            int stop = stops.DangerousGetReferenceAt(at);
            km += legs[before, stop];
            load += demand.DangerousGetReferenceAt(stop);
            price += calm.Price(stop, route);
            key += calm.KeyOf(stop);
            before = stop;
        }

        return new Sums(km + legs[before, after], load, price, key);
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

    private readonly record struct Sums(double Km, double Load, double Price, ulong Key);
}

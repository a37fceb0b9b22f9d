using System.Runtime.CompilerServices;

namespace SocrFast.Search;

/// <summary>A run of stops on a route, which may be empty: then it marks the leg before <paramref name="First"/>.</summary>
/// <param name="Route">Whose route it is on.</param>
/// <param name="First">Its first position.</param>
/// <param name="Count">How many stops it has.</param>
/// <param name="Reversed">Whether it is turned round on its way to another route.</param>
internal readonly record struct Run(int Route, int First, int Count, bool Reversed = false)
{
    public static Run Whole(RouteSet routes, int route) => new(route, 1, routes[route].Count);

    public ReadOnlySpan<int> Stops(RouteSet routes) => routes.Nodes(Route).Slice(First, Count);
}

/// <summary>Two routes swap a run of stops. Every move between routes is one of these, with the same validity, gain and effect.</summary>
internal readonly record struct Exchange(Run A, Run B)
{
    /// <summary>Stands for a move that runs off the end of its route. It is never valid.</summary>
    public static Exchange None => default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsValid(RouteSet routes) =>
        A.Route != B.Route && A.Count + B.Count > 0 && Fits(routes, A, B) && Fits(routes, B, A);

    /// <summary>The plan's total terms after the exchange.</summary>
    /// <param name="routes">The plan.</param>
    /// <param name="exact">When off, the terms are only bounded, which needs no transport problem and no order rule.</param>
    public Terms Predict(RouteSet routes, bool exact)
    {
        Terms total = routes.Total;
        total.Replace(routes[A.Route].Terms, Predict(routes, A, B, exact));
        total.Replace(routes[B.Route].Terms, Predict(routes, B, A, exact));
        return total;
    }

    public void Apply(RouteSet routes)
    {
        ReadOnlySpan<int> draft = routes.Draft(A, B.Stops(routes), B.Reversed)[1..^1];
        Span<int> first = stackalloc int[draft.Length];
        draft.CopyTo(first);
        ReadOnlySpan<int> second = routes.Draft(B, A.Stops(routes), A.Reversed)[1..^1];
        routes.Rewrite(A.Route, first);
        routes.Rewrite(B.Route, second);
    }

    /// <summary>The terms of one route, with a run from another in place of its own.</summary>
    public static Terms Predict(RouteSet routes, in Run leaving, in Run arriving, bool exact)
    {
        int route = leaving.Route;
        ref readonly RouteState state = ref routes[route];
        ReadOnlySpan<int> going = leaving.Stops(routes);
        ReadOnlySpan<int> coming = arriving.Stops(routes);
        int before = routes.Nodes(route)[leaving.First - 1];
        int after = routes.Nodes(route)[leaving.First + leaving.Count];

        Sums sums = state.Sums;
        sums.Add(routes.SumsOf(route, before, coming, arriving.Reversed, after));
        sums.Subtract(routes.SumsOf(route, before, going, reversed: false, after));
        double calm = sums.Key == state.Sums.Key ? state.Terms.Calm
            : exact ? routes.Calm.Of(route, sums.Key, routes.Stops(route), coming, going)
            : Math.Max(0, sums.Price);

        // The terms go straight to the caller, since copying them just after they are written stalls the processor.
        if (!exact || !routes.HasOrderRules)
            return routes.Model.Assess(route, sums, calm);
        return routes.WithOrderRules(route, routes.Draft(leaving, coming, arriving.Reversed), routes.Model.Assess(route, sums, calm));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Fits(RouteSet routes, Run leaving, Run arriving)
    {
        if (routes.Region.Fleet.HasBars)
        {
            foreach (int stop in arriving.Stops(routes))
            {
                if (routes.Region.Fleet.IsBarred(stop, leaving.Route))
                    return false;
            }
        }

        return routes[leaving.Route].Count - leaving.Count + arriving.Count <= routes.Region.MaxStops;
    }
}

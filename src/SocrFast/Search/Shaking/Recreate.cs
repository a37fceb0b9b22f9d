using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CommunityToolkit.HighPerformance;
using SocrFast.Geometry;

namespace SocrFast.Search;

/// <summary>Puts loose stops back, one by one, each where it costs least.</summary>
internal sealed class Recreate(RouteSet routes, Penalties penalties, Rng rng, Pool pool)
{
    /// <summary>One leg in so many, and one route in so many, is overlooked, so that the best place is not always taken.</summary>
    private const int LegBlink = 100, RouteBlink = 50;

    /// <summary>With more routes than this, most insertions look only at those of so many near stops.</summary>
    private const int FewRoutes = 8, NearStops = 10;

    private readonly Region _region = routes.Region;
    private readonly LegTable _legs = routes.Region.Legs;
    private readonly CostModel _model = routes.Model;
    private readonly float[] _keys = pool.Rent<float>(routes.Region.StopCount);
    private Tariff _tariff;

    /// <summary>Inserts the loose stops from a position in their list onward. One stays loose if that is cheaper than the breach it would cause.</summary>
    /// <param name="first">How many of the loose stops to leave alone.</param>
    /// <param name="tariff">The prices by which to choose.</param>
    /// <param name="ceiling">Give up as soon as the plan is likely to cost this much.</param>
    /// <returns>False if it gave up.</returns>
    public bool Run(int first, in Tariff tariff, double ceiling = double.PositiveInfinity)
    {
        _tariff = tariff;
        routes.Bounds.Use(tariff, _model);
        Order(routes.Loose[first..]);

        // The stops still to go in will add at least their least prices to CALM.
        bool countsCalm = routes.Calm.IsUsed && (_model.Plain.Calm > 0 || _model.IsCurved);
        double calmToCome = 0;
        for (int index = first; countsCalm && index < routes.LooseCount; index++)
            calmToCome += routes.Calm.LeastPrice(routes.Loose[index]);

        for (int index = routes.LooseCount - 1; index >= first; index--)
        {
            int stop = routes.Loose[index];
            Offer offer = BestOffer(stop);
            if (offer.Route != RouteSet.Nowhere)
                routes.Insert(index, offer.Route, offer.Leg, offer.Calm);

            double likely = penalties.Cost(routes.Total, routes.LooseCount - (index - first));
            if (countsCalm)
                likely += (calmToCome -= routes.Calm.LeastPrice(stop)) - CalmAbovePrices();
            if (likely > ceiling)
                return false;
        }

        return true;
    }

    /// <summary>How much of the edited routes' CALM more stops could still undo.</summary>
    private double CalmAbovePrices()
    {
        double gap = 0;
        foreach (int route in routes.Touched)
            gap += routes[route].Charges.Calm - routes[route].PriceSum;
        return gap;
    }

    private Offer BestOffer(int stop)
    {
        var best = new Offer { Cost = penalties.Unserved, Route = RouteSet.Nowhere };
        int blink = rng.Below(LegBlink), overlooked = rng.Below(RouteBlink * Math.Max(1, routes.InPlay / 6));

        // The nearest stop's route is usually best, and its offer lets the bounds turn most others down.
        int likely = NearestRoute(stop);
        if (likely != RouteSet.Nowhere && likely != overlooked)
            Consider(stop, likely, blink, ref best);

        ref float prices = ref routes.Calm.Price(stop, 0);
        float demand = (float)_region.Demand.DangerousGetReferenceAt(stop);
        ulong near = routes.InPlay > FewRoutes && best.Cost < _model.Scale.Widest && blink % 8 != 0 ? NearRoutes(stop) : ulong.MaxValue;
        for (int first = 0; first < routes.InPlay; first += Lanes.Count)
        {
            Vector256<float> bounds = routes.Bounds.From(first, ref prices, demand);
            uint open = ((uint)(near >> first) | routes.Bounds.Empty(first)) & (1u << Math.Min(Lanes.Count, routes.InPlay - first)) - 1;
            while ((open &= Vector256.LessThan(bounds, Vector256.Create((float)best.Cost)).ExtractMostSignificantBits()) != 0)
            {
                int route = first + BitOperations.TrailingZeroCount(open);
                open &= open - 1;
                if (route != likely && route != overlooked)
                    Consider(stop, route, blink, ref best, bounds.GetElement(route - first));
            }
        }

        if (best.Route == RouteSet.Nowhere && overlooked < routes.InPlay)
            Consider(stop, overlooked, blink, ref best);
        return best;
    }

    private void Consider(int stop, int route, int blink, ref Offer best, float bound = float.NegativeInfinity)
    {
        ref readonly RouteState state = ref routes[route];
        if (state.Count == _region.MaxStops || _region.IsBarred(stop, route))
            return;

        LegOffer place = routes.CheapestLeg(route, ref _legs.Into(stop), ref _legs.From(stop), state.Count > 0 ? blink : -1);
        if (bound + _tariff.Km * place.Km >= best.Cost)
            return;

        ReadOnlySpan<int> nodes = routes.Nodes(route);
        double km = state.Charges.Km + _legs.Detour(nodes.DangerousGetReferenceAt(place.Leg), stop, stop, nodes.DangerousGetReferenceAt(place.Leg + 1));
        double calm = routes.CalmWith(route, stop);
        Charges charges = _model.Charge(route, state.Count + 1, km, calm, state.Load + _region.Demand.DangerousGetReferenceAt(stop));
        double cost = _tariff.Of(charges) - _tariff.Of(state.Charges);
        if (cost < best.Cost)
            best = new Offer { Cost = cost, Calm = calm, Route = route, Leg = place.Leg };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NearestRoute(int stop)
    {
        foreach (int neighbour in _region.Neighbours.Of(stop))
        {
            if (routes.RouteOf(neighbour) is not RouteSet.Nowhere and var route)
                return route;
        }

        return RouteSet.Nowhere;
    }

    /// <summary>A bit for each route that was edited, or that holds one of a stop's neighbours, by its number modulo 64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NearRoutes(int stop)
    {
        ReadOnlySpan<int> neighbours = _region.Neighbours.Of(stop);
        ulong near = 0;
        foreach (int neighbour in neighbours[..Math.Min(neighbours.Length, NearStops)])
            near |= 1UL << routes.RouteOf(neighbour);
        foreach (int route in routes.Touched)
            near |= 1UL << route;
        return near;
    }

    /// <summary>Sorts stops in one of several ways. The last goes in first.</summary>
    private void Order(Span<int> stops)
    {
        int way = rng.Below(8);
        if (stops.Length < 2 || way < 3)
        {
            rng.Shuffle(stops);
            return;
        }

        bool hasDepot = _region.Rules.Instance.Definition.Depot is not null;
        int pole = way == 3 ? stops[rng.Below(stops.Length)] : way == 4 || !hasDepot ? 1 + rng.Below(_region.StopCount) : 0;
        Span<float> keys = _keys.AsSpan(0, stops.Length);
        for (int i = 0; i < stops.Length; i++)
        {
            int stop = stops[i], at = i;
            float km = Unsafe.Add(ref _legs.From(pole), stop);
            float key = way >= 6 && hasDepot ? (float)_region.Demand[stop] : way == 5 ? km : -km;
            for (; at > 0 && keys[at - 1] > key; at--)
                (keys[at], stops[at]) = (keys[at - 1], stops[at - 1]);
            (keys[at], stops[at]) = (key, stop);
        }
    }

    private struct Offer
    {
        public double Cost, Calm;
        public int Route, Leg;
    }
}

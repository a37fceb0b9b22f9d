using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static SocrFast.Search.Tuning.Recreate;

namespace SocrFast.Search;

/// <summary>A place for a stop, with what it adds to the penalised cost and the terms that its route would have.</summary>
internal record struct Offer(double Cost, int Route, int Leg, Terms Terms);

/// <summary>Finds where a stop costs least, while looking at as few routes as it can.</summary>
internal sealed class BestInsertion(RouteSet routes, Rng rng, Pool pool)
{
    /// <summary>A gain below this share of <see cref="Scales.Value"/> is not worth an assessment.</summary>
    private const double Tie = 1e-7;

    private readonly Region _region = routes.Region;
    private readonly LegTable _legs = routes.Region.Legs;
    private readonly CostModel _model = routes.Model;
    private readonly float[] _prices = pool.Rent<float>(routes.Region.Stride);
    private Weights _weights;
    private Offer _best;

    public void Use(in Weights weights)
    {
        _weights = weights;
        routes.Bounds.Use(weights, _model);
    }

    /// <summary>The best offer for a stop below a ceiling. If there is none, its route is <see cref="RouteSet.Nowhere"/>.</summary>
    public ref readonly Offer Below(int stop, double ceiling)
    {
        _best.Cost = ceiling;
        _best.Route = RouteSet.Nowhere;
        int blink = rng.Below(LegBlink);
        int overlooked = rng.Below(RouteBlink * Math.Max(1, routes.InPlay / 6));

        // The nearest stop's route is usually best, and its offer lets the bounds turn most others down.
        int likely = NearestRoute(stop);
        if (likely != RouteSet.Nowhere && likely != overlooked)
            Consider(stop, likely, blink);

        RawSpan<float> prices = routes.Calm.Prices(stop);
        float demand = (float)_region.Demand.At(stop);
        bool staysNear = routes.InPlay > FewRoutes && _best.Cost < _model.Scale.Widest && blink % LookAfar != 0;
        ulong near = staysNear ? NearRoutes(stop) : ulong.MaxValue;
        for (int first = 0; first < routes.InPlay; first += Lanes.Count)
        {
            Vector256<float> bounds = routes.Bounds.From(first, prices, demand);
            uint inPlay = (1u << Math.Min(Lanes.Count, routes.InPlay - first)) - 1;
            uint open = ((uint)(near >> first) | routes.Bounds.Empty(first)) & inPlay;
            while ((open &= BelowBest(bounds)) != 0)
            {
                int route = first + BitOperations.TrailingZeroCount(open);
                open &= open - 1;
                if (route != likely && route != overlooked)
                    Consider(stop, route, blink, bounds.GetElement(route - first));
            }
        }

        if (_best.Route == RouteSet.Nowhere && overlooked < routes.InPlay)
            Consider(stop, overlooked, blink);
        return ref _best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint BelowBest(Vector256<float> bounds) =>
        Vector256.LessThan(bounds, Vector256.Create((float)_best.Cost)).ExtractMostSignificantBits();

    private void Consider(int stop, int route, int blink, float bound = float.NegativeInfinity)
    {
        ref readonly RouteState state = ref routes[route];
        if (state.Count == _region.MaxStops || _region.Fleet.IsBarred(stop, route) || (state.Count == 0 && !routes.IsSpare(route)))
            return;

        LegScan scan = routes.Scan(route);
        int skip = state.Count > 0 ? blink : -1;
        double perKm = _weights.Cost * _model.CostPerKm(route);
        if (routes.HasOrderRules)
        {
            if (bound + scan.Price(_legs.Into(stop), _legs.From(stop), (float)perKm, _prices.Raw()) < _best.Cost)
                ConsiderInOrder(stop, route, skip);
            return;
        }

        LegOffer place = scan.Cheapest(_legs.Into(stop), _legs.From(stop), skip);
        if (bound + perKm * place.Price >= _best.Cost)
            return;

        double calm = routes.CalmWith(route, stop);
        Sums sums = state.Sums;
        sums.Add(routes.SumsOf(stop, route, _legs.Detour(scan.Nodes[place.Leg], stop, scan.Nodes[place.Leg + 1])));
        Terms terms = _model.Assess(route, sums, calm);
        double cost = _weights.Of(terms) - _weights.Of(state.Terms);
        if (cost < _best.Cost)
            _best = new Offer(cost, route, place.Leg, terms);
    }

    /// <summary>Lets the order rules add to the legs' prices, and then assesses the cheapest legs for as long as they might win.</summary>
    private void ConsiderInOrder(int stop, int route, int skip)
    {
        ref readonly RouteState state = ref routes[route];
        LegScan scan = routes.Scan(route);
        double calm = routes.CalmWith(route, stop);
        double curve = _model.IsCurved ? 0 : state.Terms.Curve;
        var insertion = new Insertion
        {
            Stop = stop,
            Route = route,
            Nodes = scan.Nodes,
            Legs = scan.Legs,
            LegCount = scan.Count,
            Calm = calm,
            Curve = curve,
        };
        foreach (IOrderRule rule in routes.OrderRules)
            rule.PriceLegs(insertion, _weights, _prices.Raw());

        Sums sums = state.Sums;
        sums.Add(routes.SumsOf(stop, route, km: 0));
        double before = _weights.Of(state.Terms);
        double anywhere = _weights.Of(_model.Assess(route, sums, calm)) - before;
        for (int tries = Math.Min(AssessedLegs, scan.Count); tries > 0; tries--)
        {
            (int leg, float price) = LeastLeg.Among(_prices.Raw(), scan.Count, skip);
            if (anywhere + price >= _best.Cost - Tie * _model.Scale.Value)
                return;

            _prices.At(leg) = float.MaxValue;
            sums.Km = state.Sums.Km + _legs.Detour(scan.Nodes[leg], stop, scan.Nodes[leg + 1]);
            ReadOnlySpan<int> nodes = routes.Draft(new Run(route, leg + 1, 0), new ReadOnlySpan<int>(in stop));
            Terms terms = routes.WithOrderRules(route, nodes, _model.Assess(route, sums, calm));
            double cost = _weights.Of(terms) - before;
            if (cost < _best.Cost)
                _best = new Offer(cost, route, leg, terms);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NearestRoute(int stop)
    {
        foreach (int neighbour in _region.Neighbours.Of(stop))
        {
            int route = routes.RouteOf(neighbour);
            if (route != RouteSet.Nowhere)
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
        foreach (int neighbour in neighbours[..Math.Min(neighbours.Length, Asked)])
            near |= 1UL << routes.RouteOf(neighbour);
        foreach (int route in routes.Touched)
            near |= 1UL << route;
        return near;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;
using SocrFast.Geometry;

namespace SocrFast.Search;

/// <summary>What the search keeps of one route, besides its nodes and legs.</summary>
internal struct RouteState
{
    public Charges Charges;
    public double Load;

    /// <summary>The sum of its stops' prices: a lower bound on its CALM.</summary>
    public double PriceSum;
    public ulong Key;
    public int Count;
}

/// <summary>The search's mutable plan: a route for each courier, as spans over pooled arrays, and the stops on none.</summary>
/// <remarks>A route's nodes are the start, its stops at positions 1 to n, and the end. Edits are on trial until <see cref="Commit"/> or <see cref="Rollback"/>.</remarks>
internal sealed partial class RouteSet
{
    public const int Nowhere = -1;

    private readonly LegTable _table;
    private readonly int _stride;
    private readonly int[] _nodes, _routeOf, _loose;
    private readonly float[] _legs;
    private readonly RouteState[] _states;
    private Charges _total;

    public RouteSet(Region region, CostModel model, Pool pool)
    {
        (Region, Model, _table) = (region, model, region.Legs);
        Calm = new CalmCache(region, pool);
        Bounds = new InsertionBounds(region.CourierCount, pool);
        _stride = Lanes.RoundUp(region.MaxStops + 2) + 2 * Lanes.Count;
        int slots = region.CourierCount * _stride, nodes = region.StopCount + 2;
        (_nodes, _legs, _states) = (pool.Rent<int>(slots), pool.Rent<float>(slots), pool.Rent<RouteState>(region.CourierCount));
        (_savedNodes, _savedLegs, _savedStates) = (pool.Rent<int>(slots), pool.Rent<float>(slots), pool.Rent<RouteState>(region.CourierCount));
        (_routeOf, _next, _loose, _savedLoose) = (pool.Rent<int>(nodes), pool.Rent<int>(nodes), pool.Rent<int>(nodes), pool.Rent<int>(nodes));
        (_touched, _isTouched) = (pool.Rent<int>(region.CourierCount), pool.Rent<bool>(region.CourierCount));
    }

    public Region Region { get; }

    public CostModel Model { get; }

    public CalmCache Calm { get; }

    public InsertionBounds Bounds { get; }

    public ref readonly Charges Total => ref _total;

    /// <summary>The plan's score, were it sound.</summary>
    public Score Score => Model.Score(_total, LooseCount, Region.CourierCount, Region.Budget);

    /// <summary>How many routes are worth a look. In a uniform fleet, the rest are empty like the last of these.</summary>
    public int InPlay { get; private set; }

    public int LooseCount { get; private set; }

    /// <summary>The stops on no route, in an order that callers may change.</summary>
    public Span<int> Loose => _loose.AsSpan(0, LooseCount);

    public ref readonly RouteState this[int route]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _states.DangerousGetReferenceAt(route);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RouteOf(int stop) => _routeOf.DangerousGetReferenceAt(stop);

    public int PositionOf(int stop) => Nodes(RouteOf(stop)).IndexOf(stop);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Nodes(int route) => MemoryMarshal.CreateReadOnlySpan(ref Node(route, 0), this[route].Count + 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Stops(int route) => MemoryMarshal.CreateReadOnlySpan(ref Node(route, 1), this[route].Count);

    /// <summary>Applies <see cref="LegScan"/> to a route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LegOffer CheapestLeg(int route, ref float tail, ref float head, int skip = -1) =>
        LegScan.Cheapest(ref tail, ref head, ref Node(route, 0), ref Leg(route, 0), this[route].Count + 1, skip);

    /// <summary>The CALM that a route would have with one more stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CalmWith(int route, int stop) => Calm.IsUsed ? Calm.Of(route, this[route].Key + Calm.KeyOf(stop), Stops(route), new ReadOnlySpan<int>(in stop)) : 0;

    /// <summary>Replaces the whole plan, and commits it.</summary>
    public void Load(int[][] routes)
    {
        _routeOf.AsSpan().Fill(Nowhere);
        InPlay = Region.CourierCount;
        for (int route = 0; route < routes.Length; route++)
            Rewrite(route, routes[route]);

        LooseCount = 0;
        for (int stop = 1; stop <= Region.StopCount; stop++)
        {
            if (_routeOf[stop] == Nowhere)
                _loose[LooseCount++] = stop;
        }

        Commit();
    }

    /// <summary>Gives a route other stops. Any that it loses must be given to another route.</summary>
    public void Rewrite(int route, ReadOnlySpan<int> stops)
    {
        Touch(route);
        ref RouteState state = ref _states[route];
        stops.CopyTo(_nodes.AsSpan(route * _stride + 1, Region.MaxStops));
        (state.Count, Node(route, stops.Length + 1)) = (stops.Length, _table.End);
        double km = Measure(route);
        Settle(route, km, Calm.Of(route, state.Key, Stops(route)));
    }

    /// <summary>Turns round the stops from one position to another, both included.</summary>
    public void Reverse(int route, int first, int last)
    {
        Touch(route);
        MemoryMarshal.CreateSpan(ref Node(route, first), last - first + 1).Reverse();
        Settle(route, Measure(route), this[route].Charges.Calm);
    }

    /// <summary>Makes a run of stops loose.</summary>
    public void Remove(int route, int first, int count)
    {
        Touch(route);
        ref RouteState state = ref _states.DangerousGetReferenceAt(route);
        int before = Node(route, first - 1), at = before, after = Node(route, first + count);
        double km = state.Charges.Km + _table[before, after];
        for (int position = first; position < first + count; position++)
        {
            int stop = Node(route, position);
            km -= _table[at, stop];
            Tally(ref state, route, stop, -1);
            (_routeOf.DangerousGetReferenceAt(stop), _loose.DangerousGetReferenceAt(LooseCount++), at) = (Nowhere, stop, stop);
        }

        state.Count -= count;
        Lanes.Copy(ref Node(route, first + count), ref Node(route, first), state.Count + 2 - first);
        Lanes.Copy(ref Leg(route, first + count), ref Leg(route, first), state.Count + 1 - first);
        Leg(route, first - 1) = (float)_table[before, after];
        Settle(route, km - _table[at, after], Calm.Of(route, state.Key, Stops(route)));
    }

    /// <summary>Puts one of the <see cref="Loose"/> stops into a leg of a route. The last loose stop takes its place in that list.</summary>
    public void Insert(int looseIndex, int route, int leg, double calm)
    {
        Touch(route);
        ref RouteState state = ref _states.DangerousGetReferenceAt(route);
        int stop = _loose[looseIndex], before = Node(route, leg), after = Node(route, leg + 1);
        _loose[looseIndex] = _loose[--LooseCount];
        Lanes.ShiftUp(ref Node(route, leg + 1), state.Count + 1 - leg);
        Lanes.ShiftUp(ref Leg(route, leg), state.Count + 1 - leg);
        (Node(route, leg + 1), Leg(route, leg), Leg(route, leg + 1)) = (stop, (float)_table[before, stop], (float)_table[stop, after]);
        _routeOf.DangerousGetReferenceAt(stop) = route;
        state.Count++;
        Tally(ref state, route, stop, 1);
        Settle(route, state.Charges.Km + _table.Detour(before, stop, stop, after), calm);
        if (route == InPlay - 1 && InPlay < Region.CourierCount)
            InPlay++;
    }

    /// <summary>Works a route's legs and sums out afresh, which sheds the rounding of edits, and returns its km.</summary>
    private double Measure(int route)
    {
        ref RouteState state = ref _states.DangerousGetReferenceAt(route);
        double km = 0, load = 0, priceSum = 0;
        ulong key = 0;
        int at = 0, leg = 0;
        foreach (int stop in Stops(route))
        {
            km += _table[at, stop];
            Leg(route, leg++) = (float)_table[at, stop];
            load += Region.Demand.DangerousGetReferenceAt(stop);
            priceSum += Calm.Price(stop, route);
            key += Calm.KeyOf(stop);
            (_routeOf.DangerousGetReferenceAt(stop), at) = (route, stop);
        }

        (state.Load, state.PriceSum, state.Key, Leg(route, leg)) = (load, priceSum, key, (float)_table[at, _table.End]);
        return km + _table[at, _table.End];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tally(ref RouteState state, int route, int stop, int sign)
    {
        state.Load += sign * Region.Demand.DangerousGetReferenceAt(stop);
        state.PriceSum += sign * Calm.Price(stop, route);
        state.Key += (ulong)(long)sign * Calm.KeyOf(stop);
    }

    /// <summary>Charges a route that has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(int route, double km, double calm)
    {
        ref RouteState state = ref _states.DangerousGetReferenceAt(route);
        Charges charges = Model.Charge(route, state.Count, km, calm, state.Load);
        _total.Replace(state.Charges, charges);
        state.Charges = charges;
        Bounds.Describe(route, state, Model);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Node(int route, int position) => ref _nodes.DangerousGetReferenceAt(route * _stride + position);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref float Leg(int route, int leg) => ref _legs.DangerousGetReferenceAt(route * _stride + leg);
}

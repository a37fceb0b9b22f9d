using static SocrFast.Search.Tuning.Regions;

namespace SocrFast.Search;

/// <summary>
/// Clarke and Wright's construction: each stop begins as a route, and routes are joined end to end where that saves most. It sees the
/// whole instance at once, and so gives a large plan a shape that work on regions would be slow to find.
/// </summary>
internal sealed class Savings
{
    private const int None = 0;

    private readonly Rules _rules;
    private readonly Instance _instance;
    private readonly bool _isReversible;
    private readonly bool _makesPetals;

    /// <summary>The two stops beside each one. Where routes cannot be turned round, the first is the one before.</summary>
    private readonly (int First, int Second)[] _links;

    /// <summary>For a stop at one end of a route, the stop at the other, and the route's totals.</summary>
    private readonly int[] _farEnd;
    private readonly RouteTotals[] _totals;
    private int _routeCount;

    private Savings(Rules rules, int[] stops)
    {
        _rules = rules;
        _instance = rules.Instance;
        _isReversible = TourSearch.HasEvenLegs(_instance) && Array.TrueForAll(stops, stop => FromDepot(stop) == ToDepot(stop));
        double petalLoad = Tuning.Petals.FewestStops * stops.Average(stop => _instance.StopAt(stop).Demand);
        _makesPetals = _instance.MaxStops >= Tuning.Petals.FewestStops && rules.Capacity(0) >= petalLoad;
        _links = new (int, int)[_instance.StopCount + 1];
        _farEnd = [.. Enumerable.Range(0, _instance.StopCount + 1)];
        _totals = new RouteTotals[_instance.StopCount + 1];
        _routeCount = stops.Length;
        foreach (int stop in stops)
            _totals[stop] = new RouteTotals(1, FromDepot(stop) + ToDepot(stop), 0, _instance.StopAt(stop).Demand);
    }

    /// <summary>Whether a route's totals alone say what it costs and whether it is sound, whoever drives it.</summary>
    public static bool Suits(Rules rules, int[] stops) =>
        rules.ArePlain
        && Enumerable.Range(0, rules.Instance.CourierCount).All(courier => rules.AreAlike(courier, 0))
        && Array.TrueForAll(stops, stop => rules.Instance.AllowedAt(stop) is null);

    /// <summary>Sound routes. If there are more than couriers, the stops of the smallest are left out.</summary>
    public static int[][] Plan(Rules rules, int[] stops, Effort effort)
    {
        var savings = new Savings(rules, stops);
        int[] ends = stops;

        // Each pass looks among the ends that the last one left, and so further afield.
        while (ends.Length > 1 && !effort.IsOver && savings.JoinNear(ends, ends == stops ? FirstSavings : LaterSavings))
            ends = Array.FindAll(ends, savings.IsEnd);

        var evaluator = new Evaluator(rules);
        IEnumerable<int[]> routes = ends.Where(savings.IsFirst).Select(savings.RouteFrom).Where(route => evaluator.IsSound(0, route));
        int[][] plan = rules.Instance.IdleRoutes();
        foreach ((int courier, int[] route) in routes.OrderByDescending(route => route.Length).Take(plan.Length).Index())
            plan[courier] = route;
        return plan;
    }

    private double FromDepot(int stop) => Math.Min(_instance.Leg(0, stop), Limits.Magnitude);

    private double ToDepot(int stop) => Math.Min(_instance.Leg(stop, 0), Limits.Magnitude);

    private bool IsEnd(int stop) => _links[stop].First == None || _links[stop].Second == None;

    private bool IsFirst(int end) => _isReversible ? end <= _farEnd[end] : _links[end].First == None;

    private double Saved(int last, int first) => ToDepot(last) + FromDepot(first) - _instance.Leg(last, first);

    /// <returns>Whether it joined any routes.</returns>
    private bool JoinNear(int[] ends, int neighbours)
    {
        var near = new NearStops(_instance, ends, neighbours);
        (int Last, int First)[] pairs = [.. ends.SelectMany((end, index) => near.Of(index).Select(other => (end, ends[other])))];
        Array.Sort(Array.ConvertAll(pairs, pair => (float)Loss(pair.Last, pair.First)), pairs);

        int before = _routeCount;
        foreach ((int last, int first) in pairs)
            TryJoin(last, first);
        return _routeCount < before;
    }

    /// <summary>Joins are tried in this order. Petals have Paessens's weights on the saving.</summary>
    private double Loss(int last, int first)
    {
        // A lone courier leaves the depot once whatever is joined.
        if (_instance.CourierCount == 1)
            return _instance.Leg(last, first);
        if (!_makesPetals)
            return -Saved(last, first);

        double leg = _instance.Leg(last, first);
        double alongRay = Math.Abs(ToDepot(last) - FromDepot(first));
        return Tuning.Petals.LegWeight * leg - Tuning.Petals.RayWeight * alongRay - ToDepot(last) - FromDepot(first);
    }

    private void TryJoin(int last, int first)
    {
        bool areFree = _isReversible ? IsEnd(last) && IsEnd(first) : _links[last].Second == None && _links[first].First == None;
        if (!areFree || _farEnd[last] == first)
            return;

        RouteTotals head = _totals[last];
        RouteTotals tail = _totals[first];
        var joined = new RouteTotals(head.Stops + tail.Stops, head.Km + tail.Km - Saved(last, first), 0, head.Load + tail.Load);
        bool pays = _rules.Cost(0, joined.Km) <= _rules.Cost(0, head.Km) + _rules.Cost(0, tail.Km) + Rules.Slack;
        bool isWanted = _routeCount > _instance.CourierCount || (pays && !_rules.Goal.UseAllCouriers);
        if (!isWanted || _rules.Check(0, joined) != Breach.None)
            return;

        _links[last] = _links[last].Second == None ? (_links[last].First, first) : (first, _links[last].Second);
        _links[first] = _links[first].First == None ? (last, _links[first].Second) : (_links[first].First, last);
        int start = _farEnd[last];
        int end = _farEnd[first];
        _farEnd[start] = end;
        _farEnd[end] = start;
        _totals[start] = _totals[end] = joined;
        _routeCount--;
    }

    private int[] RouteFrom(int first)
    {
        var route = new int[_totals[first].Stops];
        route[0] = first;
        for (int position = 1; position < route.Length; position++)
        {
            (int one, int other) = _links[route[position - 1]];
            route[position] = one == (position > 1 ? route[position - 2] : None) ? other : one;
        }

        return route;
    }
}

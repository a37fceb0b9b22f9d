using SocrFast.Calm;

namespace SocrFast;

/// <summary>The one plain evaluation of routes, with no caches. Every plan passes through it. One thread at a time.</summary>
/// <remarks>Routes are arrays of stops' nodes, without their depots, one for each courier.</remarks>
internal sealed class Evaluator(Rules rules)
{
    private readonly TransportSimplex _simplex = new(rules.Instance.DistrictKm);
    private Timeline? _buffered;
    private Timeline? _driven;

    public Rules Rules => rules;

    private Instance Instance => rules.Instance;

    public double Km(int courier, ReadOnlySpan<int> route)
    {
        if (route.IsEmpty)
            return 0;

        double km = 0;
        int at = Instance.StartOf(courier);
        foreach (int node in route)
        {
            km += Instance.Leg(at, node);
            at = node;
        }

        return km + Instance.Leg(at, Instance.EndOf(courier));
    }

    public double Cost(int courier, ReadOnlySpan<int> route) => route.IsEmpty ? 0 : rules.Cost(courier, Km(courier, route));

    public double TotalKm(int[][] routes) => routes.Select((route, courier) => Km(courier, route)).Sum();

    public double TotalCost(int[][] routes) => routes.Select((route, courier) => Cost(courier, route)).Sum();

    public double Calm(int courier, ReadOnlySpan<int> route)
    {
        _simplex.Reset(Instance.FamiliarityOf(courier));
        foreach (int node in route)
            _simplex.Add(Instance.DistrictOf(node), 1);
        return _simplex.Solve();
    }

    /// <summary>The most of one of the instance's named loads that is on board at any point.</summary>
    public double PeakLoad(ReadOnlySpan<int> route, int name)
    {
        double onBoard = 0;
        foreach (int node in route)
            onBoard += Instance.LoadAt(node, name);

        double peak = onBoard;
        foreach (int node in route)
        {
            onBoard += Instance.PickupAt(node, name) - Instance.LoadAt(node, name);
            peak = Math.Max(peak, onBoard);
        }

        return peak;
    }

    public RouteTotals Totals(int courier, ReadOnlySpan<int> route)
    {
        double load = 0;
        foreach (int node in route)
            load += Instance.StopAt(node).Demand;
        return new RouteTotals(route.Length, Km(courier, route), Calm(courier, route), load);
    }

    /// <summary>The timeline by which a route keeps its limits, with the buffer. It is good until the next call.</summary>
    public Timeline BufferedTimeline(int courier, ReadOnlySpan<int> route, double calm) =>
        (_buffered ??= new Timeline(rules)).Lay(courier, route, calm);

    /// <summary>The timeline by which a route is driven and shown. It is good until the next call.</summary>
    public Timeline DrivenTimeline(int courier, ReadOnlySpan<int> route, double calm) =>
        (_driven ??= new Timeline(rules.Unbuffered)).Lay(courier, route, calm);

    public RouteFigures Measure(int courier, ReadOnlySpan<int> route) => Measure(courier, route, Totals(courier, route));

    public RouteFigures Measure(int courier, ReadOnlySpan<int> route, in RouteTotals totals)
    {
        if (route.IsEmpty)
            return default;

        var figures = new RouteFigures(totals, rules.Cost(courier, totals.Km), rules.Hours(courier, totals), 0);
        double? spread = Instance.TimeModel.SpreadHours;
        if (!Instance.Has(RuleKinds.Timed) && spread is null)
            return figures;

        Timeline line = DrivenTimeline(courier, route, totals.Calm);
        return figures with
        {
            Hours = Instance.Has(RuleKinds.Timed) ? line.Hours : figures.Hours,
            ExpectedLate = spread is null ? 0 : LateChances.Expected(line, spread.Value),
        };
    }

    public bool MayServe(int courier, ReadOnlySpan<int> route)
    {
        foreach (int node in route)
        {
            if (!Instance.MayServe(courier, node))
                return false;
        }

        return true;
    }

    /// <summary>Every limit that a route breaks.</summary>
    public Breach Check(int courier, ReadOnlySpan<int> route, in RouteTotals totals, double slack = Rules.Slack)
    {
        Breach breach = rules.Check(courier, totals, slack);
        for (int name = 0; name < Instance.LoadNames.Count; name++)
        {
            if (PeakLoad(route, name) > Instance.CapacityOf(courier, name) + slack)
                breach |= Breach.Overloaded;
        }

        if (route.IsEmpty || !Instance.Has(RuleKinds.Timed) || breach.HasFlag(Breach.NoRoad))
            return breach;

        breach |= BufferedTimeline(courier, route, totals.Calm).Check(slack);

        // Without the buffer a courier may leave sooner, and so meet another window or need a break. That must be sound too.
        if (breach == Breach.None && rules.Unbuffered != rules)
            breach = DrivenTimeline(courier, route, totals.Calm).Check(slack);
        return breach;
    }

    /// <summary>About how many legs a check looks at. A break is tried after every stop.</summary>
    public long StepsToCheck(int courier, int stops) => stops * (Instance.Couriers[courier].Break is null ? 2L : 2L + stops / 4);

    /// <summary>Whether a courier may drive a route, and keeps every limit on it.</summary>
    public bool IsSound(int courier, ReadOnlySpan<int> route) =>
        MayServe(courier, route) && Check(courier, route, Totals(courier, route)) == Breach.None;

    public bool AreSound(int[][] routes) => routes.Index().All(route => IsSound(route.Index, route.Item));

    /// <summary>The total priority of the stops that are on no route.</summary>
    public double Unserved(int[][] routes)
    {
        int missing = Instance.StopCount - routes.Sum(route => route.Length);
        if (missing == 0 || !Instance.Has(RuleKinds.Priorities))
            return missing;
        return Instance.LeftOut(routes).Sum(node => Instance.StopAt(node).Priority);
    }

    /// <summary>How many couriers have no stop, when all must work.</summary>
    public int Idle(int[][] routes) => rules.Goal.UseAllCouriers ? routes.Count(route => route.Length == 0) : 0;

    /// <summary>The score of routes that are taken to be sound.</summary>
    public Score Score(int[][] routes)
    {
        Goal goal = rules.Goal;
        double cost = 0;
        double value = 0;
        double tieBreak = 0;
        for (int courier = 0; courier < routes.Length; courier++)
        {
            RouteFigures route = goal.WeighsTime ? Measure(courier, routes[courier]) : MeasureUntimed(courier, routes[courier]);
            cost += route.Cost;
            value = goal.Add(value, route);
            tieBreak += goal.TieBreakOf(route.Cost, route.Calm);
        }

        return new Score(Unserved(routes), Idle(routes), SocrFast.Score.Overrun(cost, goal.Budget), value, tieBreak);
    }

    /// <summary>What to tell a listener of the best routes so far.</summary>
    public SolveProgress Progress(int[][] routes, in Score score, double? lowerBound = null)
    {
        int leftOut = Instance.StopCount - routes.Sum(route => route.Length);
        return new SolveProgress(rules.Goal.Objective, leftOut, TotalKm(routes), score.Value, lowerBound);
    }

    private RouteFigures MeasureUntimed(int courier, ReadOnlySpan<int> route)
    {
        RouteTotals totals = Totals(courier, route);
        return new RouteFigures(totals, route.IsEmpty ? 0 : rules.Cost(courier, totals.Km), 0, 0);
    }
}

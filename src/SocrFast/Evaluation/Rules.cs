namespace SocrFast;

/// <summary>The limits of a route, for one instance under one goal. Every method and the checker ask here.</summary>
internal sealed class Rules
{
    /// <summary>How far a checked plan may pass a limit, so that rounding in a file breaks no rule.</summary>
    public const double CheckSlack = 1e-6;

    /// <summary>How far a method may pass a limit: enough for a figure rounded to six places, and within the check's.</summary>
    public const double Slack = 6e-7;

    private readonly bool _byDistanceOnly;
    private readonly double _leastWorkload;
    private readonly WindowTable _windows;

    // Few of the rules that a solve makes are ever asked for these. Threads that race to fill one get the same answer.
    private int[]? _kinds;
    private double[]? _roundTripKm;

    public Rules(Instance instance, Goal goal)
    {
        Instance = instance;
        Goal = goal;
        _byDistanceOnly = goal.Objective == Objective.Vrpd;
        Clock = _byDistanceOnly ? DistanceOnlyClock(instance) : instance.TimeModel;
        _leastWorkload = Clock.WorkloadHours.Skip(1).DefaultIfEmpty(double.PositiveInfinity).Min();
        _windows = new WindowTable(instance, goal.BufferHours);
        Unbuffered = goal.BufferHours > 0 ? new Rules(instance, goal with { BufferHours = 0 }) : this;
    }

    public Instance Instance { get; }

    public Goal Goal { get; }

    /// <summary>The time model by which limits are kept: the instance's own, except under vrpd.</summary>
    public TimeModel Clock { get; }

    /// <summary>These rules without the buffer. A buffer narrows the choice of routes, but the day is driven by these.</summary>
    public Rules Unbuffered { get; }

    /// <summary>Whether CALM can change a plan's value or make a route late.</summary>
    public bool NeedsCalm => Instance.HasFamiliarity && (Goal.WeighsCalm || Clock.HoursPerCalm > 0);

    /// <summary>Whether a route's km, stops and demand are all that counts.</summary>
    public bool ArePlain => !NeedsCalm && !Instance.Has(RuleKinds.All & ~RuleKinds.Costs);

    public double Offset(int courier) => _byDistanceOnly ? 0 : Instance.Couriers[courier].OffsetHours;

    /// <summary>The deadline less the buffer, or infinity. Below 0, the courier can only stay idle.</summary>
    public double Deadline(int courier) => Instance.Couriers[courier].DeadlineHours - Goal.BufferHours ?? double.PositiveInfinity;

    public double Capacity(int courier) => Instance.Couriers[courier].Capacity ?? double.PositiveInfinity;

    /// <summary>The shift less the buffer. If it closes before it opens, the courier can only stay idle.</summary>
    public Period Shift(int courier)
    {
        TimeWindow? shift = Instance.Couriers[courier].Shift;
        return new Period(shift?.Opens ?? Goal.DepartHours, shift?.Closes - Goal.BufferHours ?? double.PositiveInfinity);
    }

    /// <summary>A node's windows less the buffer, in order. One is always open where there are none.</summary>
    public ReadOnlySpan<Period> WindowsAt(int node) => _windows.At(node);

    /// <summary>The hours from one node to the next, or infinity where there is no road.</summary>
    public double Travel(int from, int to) => Instance.Legs.Hours(from, to, Clock.HoursPerKm);

    /// <summary>The hours that a route's stops share evenly, which may be below 0. Past the table, its last entry serves.</summary>
    public double Handling(int courier, int stops, double calm) =>
        Clock.WorkloadHours[Math.Min(stops, Instance.MaxStops)] + Offset(courier) + Clock.HoursPerCalm * calm;

    /// <summary>A route's hours, when the instance has no <see cref="RuleKinds.Timed"/> rule.</summary>
    public double Hours(int courier, in RouteTotals route) => Clock.Hours(route.Stops, route.Km, route.Calm, Offset(courier));

    /// <summary>The cost of a route that has stops.</summary>
    public double Cost(int courier, double km)
    {
        Courier driver = Instance.Couriers[courier];
        return double.IsInfinity(km) ? km : driver.FixedCost + driver.CostPerKm * km;
    }

    /// <summary>False when no route of a courier can hold a stop, whatever else is on it.</summary>
    public bool CouldServe(int courier, int node) =>
        Instance.MaxStops > 0 && CouldCarry(courier, node) && CouldReach(courier, node) && Instance.MayServe(courier, node);

    /// <summary>A number from 0, equal for couriers whose limits, depots and costs are equal, familiarity aside.</summary>
    public int KindOf(int courier) => (_kinds ??= CourierKinds.Of(this))[courier];

    /// <summary>Whether any route has the same value and limits with either courier, stops' own restrictions aside.</summary>
    public bool AreAlike(int courier, int other) =>
        KindOf(courier) == KindOf(other) && (!NeedsCalm || Instance.FamiliarityOf(courier).SameAs(Instance.FamiliarityOf(other)));

    /// <summary>The breaches that a route's totals show. <see cref="Evaluator.Check"/> adds those that depend on its order.</summary>
    public Breach Check(int courier, in RouteTotals route, double slack = Slack)
    {
        Breach breach = Breach.None;
        if (route.Stops == 0)
            return breach;

        if (route.Stops > Instance.MaxStops)
            breach |= Breach.TooManyStops;
        if (route.Load > Capacity(courier) + slack)
            breach |= Breach.OverCapacity;
        if (double.IsInfinity(route.Km))
            breach |= Breach.NoRoad;
        else if (!Instance.Has(RuleKinds.Timed) && Hours(courier, route) > Deadline(courier) + slack)
            breach |= Breach.Late;
        return breach;
    }

    private static TimeModel DistanceOnlyClock(Instance instance)
    {
        DistanceOnlyModel model = instance.Definition.DistanceOnlyModel ?? throw new InputException(
            "The objective vrpd needs the instance's distanceOnlyModel. "
            + "Add its constantHours and hoursPerKm, or choose another objective.");
        return new TimeModel(model.HoursPerKm, 0, [0, .. Enumerable.Repeat(model.ConstantHours, instance.MaxStops)]);
    }

    private bool CouldCarry(int courier, int node)
    {
        for (int name = 0; name < Instance.LoadNames.Count; name++)
        {
            if (Math.Max(Instance.LoadAt(node, name), Instance.PickupAt(node, name)) > Instance.CapacityOf(courier, name) + Slack)
                return false;
        }

        return Instance.StopAt(node).Demand <= Capacity(courier) + Slack;
    }

    private bool CouldReach(int courier, int node)
    {
        double leastHandling = _leastWorkload + Offset(courier);
        if (!Instance.Has(RuleKinds.Timed | RuleKinds.Depots))
            return Math.Max(0, leastHandling + Clock.HoursPerKm * RoundTripKm(node)) <= Deadline(courier) + Slack;

        // Unless legs are true distances, a way through other stops may be quicker than the direct one.
        double there = Instance.Legs.AreMetric ? Travel(Instance.StartOf(courier), node) : 0;
        double back = Instance.Legs.AreMetric ? Travel(node, Instance.EndOf(courier)) : 0;
        double service = Instance.StopAt(node).ServiceHours;
        if (Math.Max(0, leastHandling + there + service + back) > Deadline(courier) + Slack)
            return false;

        Period shift = Shift(courier);
        double arrival = shift.Opens + there;
        Period window = _windows.FirstOpenAt(node, arrival);
        double finish = Math.Max(arrival, window.Opens) + service + back;
        return arrival <= window.Closes + Slack && finish <= shift.Closes + Slack;
    }

    /// <summary>No route from the depot through a stop is shorter than this.</summary>
    private double RoundTripKm(int node)
    {
        if (!Instance.Legs.AreMetric)
            return 0;

        return (_roundTripKm ??= MeasureRoundTrips())[node];
    }

    private double[] MeasureRoundTrips() =>
        [.. Enumerable.Range(0, Instance.StopCount + 1).Select(node => Instance.Leg(0, node) + Instance.Leg(node, 0))];
}

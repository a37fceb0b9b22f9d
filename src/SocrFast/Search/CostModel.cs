using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace SocrFast.Search;

/// <summary>What a route or a plan is charged for. Lateness and overload are counted in stops' worth of hours and of demand.</summary>
internal struct Charges
{
    public double Km, Calm, Curve, Late, Overload, Idle;

    public readonly bool IsSound => Late + Overload == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(in Charges before, in Charges after)
    {
        Km += after.Km - before.Km;
        Calm += after.Calm - before.Calm;
        Curve += after.Curve - before.Curve;
        Late += after.Late - before.Late;
        Overload += after.Overload - before.Overload;
        Idle += after.Idle - before.Idle;
    }
}

/// <summary>The price of a unit of each of the <see cref="Charges"/>.</summary>
internal record struct Tariff(double Km, double Calm, double Late, double Overload, double Idle)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Of(in Charges charges) =>
        Km * charges.Km + Calm * charges.Calm + charges.Curve + (Late * charges.Late + Overload * charges.Overload + Idle * charges.Idle);
}

/// <summary>The objective and the limits of <see cref="Rules"/>, made soft. It is all that the search knows of the four objectives.</summary>
internal sealed class CostModel
{
    /// <summary>Any breach costs at least this, so that a price can always be found that mends it.</summary>
    private const double LeastBreach = 0.01;
    private const double Steep = 1e12;

    private readonly Goal _goal;
    private readonly double[] _workload, _hoursAllowed, _loadAllowed;
    private readonly double _hoursPerKm, _roadLimit, _hoursPerMissingKm;

    public CostModel(Region region)
    {
        Rules rules = region.Rules;
        _goal = rules.Goal;
        (_hoursPerKm, HoursPerCalm) = (rules.Clock.HoursPerKm, rules.Clock.HoursPerCalm);
        _workload = [double.NegativeInfinity, .. rules.Clock.WorkloadHours.Skip(1).Take(region.MaxStops), 0];
        _hoursAllowed = Array.ConvertAll(region.Couriers, courier => rules.Deadline(courier) - rules.Offset(courier) + Rules.Slack);
        _loadAllowed = Array.ConvertAll(region.Couriers, courier => rules.Capacity(courier) + Rules.Slack);

        Scale = new Scales(region);
        (_roadLimit, _hoursPerMissingKm) = (region.Legs.RoadLimit, Scale.Hours / region.Legs.RoadLimit);
        (StopsPerHour, StopsPerLoad) = (1 / Scale.Hours, 1 / Scale.Load);

        IsCurved = _goal is { Objective: Objective.Robust, Norm: not Norm.LInf };
        Plain = IsCurved ? default : new Tariff { Km = _goal.ValueOf(1, 0) - _goal.ValueOf(0, 0), Calm = _goal.ValueOf(0, 1) - _goal.ValueOf(0, 0) };
    }

    public Scales Scale { get; }

    /// <summary>The linear part of the objective, with nothing for a breach.</summary>
    public Tariff Plain { get; }

    /// <summary>Whether the objective is not linear, and so is charged as <see cref="Charges.Curve"/>.</summary>
    public bool IsCurved { get; }

    public double HoursPerCalm { get; }

    public double StopsPerHour { get; }

    public double StopsPerLoad { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double HoursToSpare(int courier, int stops, double km, double calm) =>
        _hoursAllowed.DangerousGetReferenceAt(courier) - _workload.DangerousGetReferenceAt(stops) - _hoursPerKm * km - HoursPerCalm * calm;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LoadToSpare(int courier, double load) => _loadAllowed.DangerousGetReferenceAt(courier) - load;

    /// <summary>A route is sound exactly when it is charged no lateness and no overload. A missing road counts as lateness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Charges Charge(int courier, int stops, double km, double calm, double load) => new()
    {
        Km = km,
        Calm = calm,
        Curve = IsCurved ? _goal.ValueOf(km, calm) : 0,
        Late = Breach(StopsPerHour * double.MaxNative(-HoursToSpare(courier, stops, km, calm), (km - _roadLimit) * _hoursPerMissingKm)),
        Overload = Breach(-StopsPerLoad * LoadToSpare(courier, load)),
        Idle = stops == 0 ? 1 : 0,
    };

    /// <summary>The score of sound routes with these charges in sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Score Score(in Charges total, int unserved, int couriers, double budget) => new(
        unserved,
        _goal.UseAllCouriers ? (int)total.Idle : 0,
        SocrFast.Score.Overrun(total.Km, budget),
        IsCurved ? total.Curve : Plain.Of(total) + couriers * _goal.ValueOf(0, 0),
        _goal.TieBreakOf(total.Km, total.Calm));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Breach(double excess) => double.MaxNative(0, double.MinNative(Steep * excess, excess + LeastBreach));
}

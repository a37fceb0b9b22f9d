using System.Runtime.CompilerServices;

namespace SocrFast.Search;

/// <summary>The objective, and the limits of <see cref="Rules"/> that follow from a route's <see cref="Sums"/>, made soft.</summary>
internal sealed class CostModel
{
    private readonly Goal _goal;
    private readonly double[] _workload;
    private readonly Allowance[] _allowances;
    private readonly Rates[] _rates;
    private readonly double _hoursPerKm;

    public CostModel(Region region)
    {
        Rules rules = region.Rules;
        _goal = rules.Goal;
        _hoursPerKm = region.Durations is null ? rules.Clock.HoursPerKm : 0;
        HoursPerCalm = rules.Clock.HoursPerCalm;
        _workload = [double.NegativeInfinity, .. rules.Clock.WorkloadHours.Skip(1).Take(region.MaxStops), 0];
        _allowances = Array.ConvertAll(region.Couriers, courier => new Allowance(
            Hours: MostHours(rules, courier) - rules.Offset(courier) + Rules.Slack,
            Load: rules.Capacity(courier) + Rules.Slack));
        _rates = Array.ConvertAll(region.Couriers, courier => new Rates(
            Fixed: rules.Instance.Couriers[courier].FixedCost,
            PerKm: rules.Instance.Couriers[courier].CostPerKm));

        Scale = new Scales(region);
        StopsPerHour = 1 / Scale.Hours;
        StopsPerLoad = 1 / Scale.Load;

        IsCurved = _goal is { Objective: Objective.Robust, Norm: not Norm.LInf };
        double idle = _goal.ValueOf(0, 0);
        bool hasLinearPart = !IsCurved && _goal.Objective != Objective.Balanced;
        Linear = !hasLinearPart ? default : new Weights { Cost = _goal.ValueOf(1, 0) - idle, Calm = _goal.ValueOf(0, 1) - idle };
    }

    public Scales Scale { get; }

    /// <summary>The linear part of the objective, with nothing for a breach.</summary>
    public Weights Linear { get; }

    /// <summary>Whether the objective is not linear, and so counts as <see cref="Terms.Curve"/>.</summary>
    public bool IsCurved { get; }

    public double HoursPerCalm { get; }

    public double StopsPerHour { get; }

    public double StopsPerLoad { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double HoursToSpare(int courier, int stops, in Sums sums, double calm) =>
        _allowances.At(courier).Hours - _workload.At(stops) - sums.Service - _hoursPerKm * sums.Km - HoursPerCalm * calm;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostPerKm(int courier) => _rates.At(courier).PerKm;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LoadToSpare(int courier, in Sums sums) => _allowances.At(courier).Load - sums.Demand;

    /// <summary>A route's terms, before any <see cref="IOrderRule"/> adds to them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Terms Assess(int courier, in Sums sums, double calm)
    {
        double overtime = -HoursToSpare(courier, sums.Count, sums, calm);
        double idle = sums.Count == 0 ? 1 : 0;
        double cost = (1 - idle) * _rates.At(courier).Fixed + CostPerKm(courier) * sums.Km;
        return new Terms
        {
            Cost = cost,
            Calm = calm,
            Curve = IsCurved ? _goal.ValueOf(cost, calm) : 0,
            Late = Terms.Breach(StopsPerHour * overtime),
            Overload = Terms.Breach(-StopsPerLoad * LoadToSpare(courier, sums)),
            Idle = idle,
        };
    }

    /// <summary>The score of sound routes with these terms in sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Score Score(in Terms total, double unserved, int couriers, double budget) => new(
        unserved,
        _goal.UseAllCouriers ? (int)total.Idle : 0,
        SocrFast.Score.Overrun(total.Cost, budget),
        IsCurved ? total.Curve : Linear.Of(total) + couriers * _goal.ValueOf(0, 0),
        _goal.TieBreakOf(total.Cost, total.Calm));

    private static double MostHours(Rules rules, int courier)
    {
        Period shift = rules.Shift(courier);
        return Math.Min(rules.Deadline(courier), shift.Closes - shift.Opens);
    }

    private readonly record struct Allowance(double Hours, double Load);

    private readonly record struct Rates(double Fixed, double PerKm);
}

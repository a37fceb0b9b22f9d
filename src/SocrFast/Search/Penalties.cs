using System.Runtime.CompilerServices;

namespace SocrFast.Search;

/// <summary>Prices a whole plan, and adapts so that the search keeps each limit part of the time and cuts corners for the rest.</summary>
internal sealed class Penalties(Region region, CostModel model)
{
    /// <summary>After each period of iterations, a price takes a step toward having its limit kept for a share of the time.</summary>
    private const int Period = 50;
    private const double Step = 1.06;
    private const double KeptShare = 0.4;

    /// <summary>Km count for a little even when only CALM does, since ties go to the shorter plan.</summary>
    public const double TieBreak = 1e-4;

    private const double Least = 0.02, MostOverBudget = 100;

    private readonly double _perKm = model.Scale.Value / model.Scale.Km;
    private Gauge _late, _overload, _overBudget;
    private Tariff _tariff;
    private int _seen;

    /// <summary>The price of a stop left out: more than serving it can cost within the limits.</summary>
    public double Unserved { get; } = model.Scale.Widest * (1 + (double.IsFinite(region.Budget) ? MostOverBudget * model.Scale.Value / model.Scale.Km : 0)) * 4;

    public ref readonly Tariff Tariff => ref _tariff;

    /// <summary>The price of a km past the budget.</summary>
    public double OverBudget { get; private set; }

    public Pressure Pressure
    {
        get => new(_late.Price, _overload.Price, _overBudget.Price);
        set
        {
            (_late, _overload, _overBudget, _seen) = (new(Math.Min(value.Late, Prohibitive)), new(Math.Min(value.Overload, Prohibitive)), new(value.OverBudget), 0);
            Publish();
        }
    }

    private double Prohibitive => 200 * Unserved / model.Scale.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(in Charges total, int unserved) => _tariff.Of(total) + OverBudget * double.MaxNative(0, total.Km - region.Budget) + Unserved * unserved;

    /// <summary>Notes which limits the current plan keeps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(in Charges total)
    {
        _late.Kept += total.Late > 0 ? 0 : 1;
        _overload.Kept += total.Overload > 0 ? 0 : 1;
        _overBudget.Kept += total.Km > region.Budget + Rules.Slack ? 0 : 1;
        if (++_seen < Period)
            return;

        _seen = 0;
        _late.Adapt(Prohibitive);
        _overload.Adapt(Prohibitive);
        _overBudget.Adapt(MostOverBudget);
        Publish();
    }

    private void Publish()
    {
        Goal goal = region.Rules.Goal;
        OverBudget = double.IsFinite(region.Budget) ? _overBudget.Price * _perKm : 0;
        _tariff = model.Plain with
        {
            Km = model.Plain.Km + (goal.MinimisesDistance ? 0 : TieBreak * _perKm),
            Late = _late.Price * model.Scale.Value,
            Overload = _overload.Price * model.Scale.Value,
            Idle = goal.UseAllCouriers ? Unserved / 4 : 0,
        };
    }

    private struct Gauge(double price)
    {
        public double Price = price;
        public int Kept;

        /// <summary>Periods in a row in which the limit was never kept. The longer that lasts, the faster the price climbs.</summary>
        private int _drought;

        public void Adapt(double most)
        {
            _drought = Kept == 0 ? _drought + 1 : 0;
            Price = Math.Clamp(Kept < KeptShare * Period ? Price * (Step + 0.005 * _drought) : Price / Step, Least, most);
            Kept = 0;
        }
    }
}

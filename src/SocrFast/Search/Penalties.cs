using System.Runtime.CompilerServices;

namespace SocrFast.Search;

/// <summary>The prices of breaking each limit, in units of <see cref="Scales.Value"/>. A search hands them on to those that start from its plan.</summary>
internal readonly record struct Pressure(double Late, double Overload, double OverBudget)
{
    public static Pressure Usual { get; } = new(Tune.Get("P0", 4), Tune.Get("P0", 4), Tune.Get("L0", 1));

    public static Pressure MedianOf(Pressure[] all)
    {
        double Median(Func<Pressure, double> price) => all.Select(price).Order().ElementAt(all.Length / 2);
        return new Pressure(Median(one => one.Late), Median(one => one.Overload), Median(one => one.OverBudget));
    }

    /// <summary>So high that leaving a stop out is cheaper than any breach on a route.</summary>
    public Pressure Strict => this with { Late = double.MaxValue, Overload = double.MaxValue };
}

/// <summary>Prices a whole plan, and adapts so that the search keeps each limit part of the time and cuts corners for the rest.</summary>
internal sealed class Penalties(Region region, CostModel model)
{
    private static readonly int Period = (int)Tune.Get("PERIOD", 50);
    private static readonly double KeptShare = Tune.Get("KEPT", 0.4), BudgetShare = Tune.Get("BKEPT", 0.4), Step = Tune.Get("STEP", 1.06);

    /// <summary>Km count for a little even when only CALM does, since ties go to the shorter plan.</summary>
    private const double TieBreak = 1e-4;
    public static readonly double Lin = Tune.Get("LIN", 0);
    private static readonly double Drought = Tune.Get("DROUGHT", 0.005);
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
        _late.Adapt(KeptShare, Prohibitive);
        _overload.Adapt(KeptShare, Prohibitive);
        _overBudget.Adapt(BudgetShare, MostOverBudget);
        Publish();
    }

    private void Publish()
    {
        Goal goal = region.Rules.Goal;
        OverBudget = double.IsFinite(region.Budget) ? _overBudget.Price * _perKm : 0;
        _tariff = model.Plain with
        {
            Km = model.Plain.Km + (goal.MinimisesDistance ? 0 : TieBreak * _perKm) + Lin * OverBudget,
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

        public void Adapt(double share, double most)
        {
            _drought = Kept == 0 ? _drought + 1 : 0;
            Price = Math.Clamp(Kept < share * Period ? Price * (Step + Drought * _drought) : Price / Step, Least, most);
            Kept = 0;
        }
    }
}

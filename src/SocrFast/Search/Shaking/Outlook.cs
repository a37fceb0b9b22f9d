using System.Runtime.CompilerServices;

namespace SocrFast.Search;

/// <summary>What a half-made plan is likely to cost once its stops are back. Most rounds lose, and this lets them end early.</summary>
internal sealed class Outlook(RouteSet routes, Penalties penalties)
{
    private readonly bool _countsCalm = routes.Calm.IsUsed && routes.Region.Rules.Goal.WeighsCalm;

    /// <summary>The urgency of the stops that stay out.</summary>
    private double _leftOut;

    private double _detour;
    private double _toCome;

    /// <summary>The penalised cost so far, with what the stops still to come are expected to add.</summary>
    public double Cost
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => penalties.Cost(routes.Total, _leftOut) + _toCome - (_countsCalm ? CalmAbovePrices() : 0);
    }

    public void Begin(ReadOnlySpan<int> resting, ReadOnlySpan<int> toCome)
    {
        _leftOut = 0;
        foreach (int stop in resting)
            LeaveOut(stop);

        _detour = Tuning.Recreate.ReturningShare * penalties.Weights.Cost * CostSaved() / Math.Max(1, toCome.Length);
        _toCome = 0;
        foreach (int stop in toCome)
            _toCome += Expected(stop);
    }

    /// <summary>Notes that a stop's turn has come.</summary>
    /// <returns>What it was expected to add.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Take(int stop)
    {
        double expected = Expected(stop);
        _toCome -= expected;
        return expected;
    }

    public void LeaveOut(int stop) => _leftOut += routes.Region.Urgency.At(stop);

    /// <summary>A stop adds at least its least price to CALM, and most often about the detour that its removal saved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Expected(int stop) => _countsCalm ? _detour + routes.Calm.LeastPrice(stop) : _detour;

    /// <summary>Emptied routes do not count, since their van and their way from the depot come back with one stop or not at all.</summary>
    private double CostSaved()
    {
        double saved = 0;
        foreach (int route in routes.Touched)
        {
            if (routes[route].Count > 0)
                saved += routes.BeforeTrial(route).Terms.Cost - routes[route].Terms.Cost;
        }

        return Math.Max(0, saved);
    }

    /// <summary>How much of the edited routes' CALM more stops could still undo.</summary>
    private double CalmAbovePrices()
    {
        double gap = 0;
        foreach (int route in routes.Touched)
            gap += routes[route].Terms.Calm - routes[route].Sums.Price;
        return gap;
    }
}

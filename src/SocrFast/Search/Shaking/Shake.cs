namespace SocrFast.Search;

/// <summary>The search's shake, in rounds: ruin part of the plan, recreate it, and judge the result as simulated annealing does.</summary>
internal sealed class Shake
{
    private const double KickShare = 0.1;

    /// <summary>How far past its ceiling a half-made plan may go, in units of <see cref="Scales.Value"/>, since untangling may win some back.</summary>
    private const double Margin = 2;

    /// <summary>How many of the stops that were left out before are tried again in a round.</summary>
    private const int Retried = 4;

    private readonly RouteSet _routes;
    private readonly Penalties _penalties;
    private readonly Rng _rng;
    private readonly Ruin _ruin;
    private readonly Kick _kick;
    private readonly Recreate _recreate;

    public Shake(RouteSet routes, Penalties penalties, Rng rng, Pool pool)
    {
        (_routes, _penalties, _rng) = (routes, penalties, rng);
        _ruin = new Ruin(routes, rng);
        _kick = new Kick(routes, _ruin, rng);
        _recreate = new Recreate(routes, penalties, rng, pool);
    }

    /// <summary>Inserts every loose stop that it can, and commits.</summary>
    public void Complete(in Tariff tariff)
    {
        _recreate.Run(0, tariff);
        for (int route = 0; route < _routes.InPlay; route++)
            Untangle.Run(_routes, route, everyLeg: true);
        _routes.Commit();
    }

    /// <summary>Leaves a changed plan on trial.</summary>
    /// <returns>Whether to commit it rather than roll it back.</returns>
    public bool Round(int centre, double temperature)
    {
        double ceiling = _penalties.Cost(_routes.Total, _routes.LooseCount) - temperature * MathF.Log(1 - (float)_rng.Share() * 0.99999f);
        int resting = PickRetried(ref centre);
        if (_rng.Chance(KickShare))
            _kick.At(centre);
        _ruin.Around(centre);

        // Each round weighs km and limits a little differently, so that the same stops go back in different ways.
        Tariff tariff = _penalties.Tariff;
        double strictness = _rng.Between(0.5, 1.4);
        tariff.Km += _penalties.OverBudget * _rng.Between(0, 1.2);
        tariff.Late *= strictness;
        tariff.Overload *= strictness;
        if (!_recreate.Run(resting, tariff, ceiling + Margin * _routes.Model.Scale.Value))
            return false;

        foreach (int route in _routes.Touched)
            Untangle.Run(_routes, route);
        return _penalties.Cost(_routes.Total, _routes.LooseCount) < ceiling;
    }

    /// <summary>Moves a few loose stops to the end of their list, and often centres the round on one. Returns how many others there are.</summary>
    private int PickRetried(ref int centre)
    {
        Span<int> loose = _routes.Loose;
        int resting = loose.Length;
        for (; resting > 0 && resting > loose.Length - Retried; resting--)
        {
            int pick = _rng.Below(resting);
            (loose[pick], loose[resting - 1]) = (loose[resting - 1], loose[pick]);
        }

        if (loose.Length > 0 && _rng.Chance(0.5))
            centre = loose[^1];
        return resting;
    }
}

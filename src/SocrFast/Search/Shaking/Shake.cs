namespace SocrFast.Search;

/// <summary>One round of the shake: ruin part of the plan, recreate it, and keep the result unless it is much worse.</summary>
internal sealed class Shake
{
    private static readonly int ExileMost = (int)Tune.Get("EXMOST", 4);
    private static readonly double Estimate = Tune.Get("EST", 0), Exile = Tune.Get("EXILE", 0), ExileOne = Tune.Get("EXONE", 0);
    private static readonly double KickShare = Tune.Get("KICK", 0.2), Polish = Tune.Get("POLISH", 1), Margin = Tune.Get("MARGIN", 2),
        KmLow = Tune.Get("KMLOW", 0), KmHigh = Tune.Get("KMHIGH", 1.2), PenLow = Tune.Get("PENLOW", 0.2), PenHigh = Tune.Get("PENHIGH", 1.2);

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
        _recreate.Exiles = 0;
        _recreate.Run(0, tariff);
        for (int route = 0; route < _routes.InPlay; route++)
            Untangle.Run(_routes, route, everyLeg: true);
        _routes.Commit();
    }

    /// <returns>Whether the result was kept.</returns>
    public bool Round(double temperature)
    {
        double ceiling = _penalties.Cost(_routes.Total, _routes.LooseCount) - temperature * MathF.Log(1 - (float)_rng.Share() * 0.99999f);
        int centre = 1 + _rng.Below(_routes.Region.StopCount), resting = PickRetried(ref centre);
        if (_rng.Chance(KickShare))
            _kick.At(centre);
        bool estimating = _routes.IsEstimating = !_routes.Calm.IsUsed || _rng.Chance(Estimate);
        _ruin.Around(centre);
        _recreate.Exiles = _rng.Chance(Exile) ? 1 + _rng.Below(ExileMost) : 0;
        _recreate.ExiledFrom = _rng.Chance(ExileOne) && _routes.LooseCount > 0 ? _routes.OriginOf(_routes.Loose[^1]) : -1;

        Tariff tariff = _penalties.Tariff;
        double strictness = _routes.LooseCount > 0 && resting > 0 ? 1 : _rng.Between(PenLow, PenHigh);
        tariff.Km += _penalties.OverBudget * _rng.Between(KmLow, KmHigh);
        tariff.Late *= strictness;
        tariff.Overload *= strictness;
        if (_recreate.Run(resting, tariff, ceiling + Margin * _routes.Model.Scale.Value))
        {
            for (int i = 0; Polish > 0 && i < _routes.Touched.Length; i++)
                Untangle.Run(_routes, _routes.Touched[i]);
            if (estimating && _routes.Calm.IsUsed && _penalties.Cost(_routes.Total, _routes.LooseCount) < ceiling)
                _routes.MakeExact();
            _routes.IsEstimating = false;
            if (_penalties.Cost(_routes.Total, _routes.LooseCount) < ceiling)
            {
                _routes.Commit();
                return true;
            }
        }

        _routes.IsEstimating = false;
        _routes.Rollback();
        return false;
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

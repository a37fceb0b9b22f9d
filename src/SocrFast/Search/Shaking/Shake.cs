using static SocrFast.Search.Tuning.Shake;

namespace SocrFast.Search;

/// <summary>The search's shake, in rounds: ruin part of the plan, recreate it, and judge the result as simulated annealing does.</summary>
internal sealed class Shake
{
    private readonly RouteSet _routes;
    private readonly Penalties _penalties;
    private readonly Rng _rng;
    private readonly Ruin _ruin;
    private readonly Kick _kick;
    private readonly Recreate _recreate;

    public Shake(RouteSet routes, Penalties penalties, Rng rng, Pool pool)
    {
        _routes = routes;
        _penalties = penalties;
        _rng = rng;
        _ruin = new Ruin(routes, penalties, rng);
        _kick = new Kick(routes, penalties, _ruin, rng);
        _recreate = new Recreate(routes, penalties, rng, pool);
    }

    private double Cost => _penalties.Cost(_routes.Total, _routes.UnassignedUrgency);

    /// <summary>Inserts every unassigned stop that it can, and commits.</summary>
    public void Complete(in Weights weights)
    {
        _recreate.Run(0, weights);
        for (int route = 0; route < _routes.InPlay; route++)
            Untangle.Run(_routes, route, weights, everyLeg: true);
        _routes.Commit();
    }

    /// <summary>Leaves a changed plan on trial.</summary>
    /// <returns>Whether to commit it rather than roll it back.</returns>
    public bool Round(int centre, double temperature)
    {
        double ceiling = Cost - temperature * MathF.Log(1 - (float)_rng.Share() * 0.99999f);
        int resting = PickRetried();
        if (_routes.UnassignedCount > 0 && _rng.Chance(0.5))
            centre = _routes.Unassigned[^1];

        Weights weights = NoisyWeights();
        bool forces = _routes.UnassignedCount > 1 && _rng.Chance(ForceShare);
        if (forces)
            _recreate.Force(weights);
        else
            Damage(centre);

        // A leg with no road, where stops came out, may stay until the last of them is back.
        bool mayHaveGaps = _routes.Region.Legs.LacksRoads && !_routes.Total.IsSound;
        double margin = forces || mayHaveGaps ? double.PositiveInfinity : Margin * _routes.Model.Scale.Value;
        if (!_recreate.Run(resting, weights, ceiling + margin))
            return false;

        foreach (int route in _routes.Touched)
        {
            Untangle.Run(_routes, route, _penalties.Weights);
            if (_rng.Chance(RefitShare))
                Refit.Run(_routes, route, weights);
        }

        return Cost < ceiling;
    }

    private void Damage(int centre)
    {
        if (_rng.Chance(KickShare))
            _kick.At(centre);
        _ruin.Around(centre);
    }

    /// <summary>Each round weighs cost and limits a little differently, so that the same stops go back in different ways.</summary>
    private Weights NoisyWeights()
    {
        Weights weights = _penalties.Weights;
        double strictness = _rng.Between(0.5, 1.4);
        weights.Cost += _penalties.OverBudget * _rng.Between(0, 1.2);
        weights.Late *= strictness;
        weights.Overload *= strictness;
        return weights;
    }

    /// <summary>Moves a few unassigned stops to the end of their list, and returns how many others there are.</summary>
    private int PickRetried()
    {
        Span<int> unassigned = _routes.Unassigned;
        int resting = unassigned.Length;
        for (; resting > 0 && resting > unassigned.Length - Retried; resting--)
        {
            int pick = _rng.Below(resting);
            (unassigned[pick], unassigned[resting - 1]) = (unassigned[resting - 1], unassigned[pick]);
        }

        return resting;
    }
}

using System.Diagnostics;

namespace SocrFast.Search;

/// <summary>What one start of the search is to do.</summary>
/// <param name="Routes">Where it begins. The routes may break soft limits and leave stops out.</param>
/// <param name="Iterations">Its work: rounds of the shake, and candidates weighed in tabu steps.</param>
/// <param name="Hot">The shake's first temperature, in units of <see cref="Scales.Value"/>.</param>
/// <param name="Cold">Its last.</param>
/// <param name="Pressure">The first penalties.</param>
/// <param name="Seed">The seed of its random choices.</param>
internal sealed record Start(int[][] Routes, long Iterations, double Hot, double Cold, Pressure Pressure, ulong Seed)
{
    /// <summary>Whether to give the routes to the couriers who suit them best, first.</summary>
    public bool Rematch { get; init; }

    public bool Locked { get; init; }

    /// <summary>Whether to hand back where the search ends rather than its best plan, so that a later one can go on cooling it.</summary>
    public bool Drifts { get; init; }
}

/// <summary>Sound routes of a region, with their score and the penalties under which they were found.</summary>
internal sealed record Solution(int[][] Routes, Score Score, Pressure Pressure);

/// <summary>
/// One thread's Tabu Search. It takes the best admissible exchange, for better or worse, until that stops paying, and then shakes
/// the plan by rounds of ruin and recreate, under a temperature that falls as the work is spent.
/// </summary>
internal sealed class TabuSearch : IDisposable
{
    private static readonly int ShakeRounds = (int)Tune.Get("BURST", 256), Patience = (int)Tune.Get("PATIENCE", 3), Candidates = (int)Tune.Get("CANDS", 8);
    private static readonly double Rematching = Tune.Get("REMATCH", 0);

    private readonly Pool _pool = new();
    private readonly Rng _rng = new(0);
    private readonly RouteSet _routes;
    private readonly Penalties _penalties;
    private readonly TabuList _tabu;
    private readonly Neighbourhood _neighbourhood;
    private readonly Shake _shake;
    private readonly Rematch _rematch;
    private readonly Incumbent _best;

    public TabuSearch(Region region, CostModel model)
    {
        _routes = new RouteSet(region, model, _pool);
        _penalties = new Penalties(region, model);
        _tabu = new TabuList(region, _pool);
        _neighbourhood = new Neighbourhood(_routes, _penalties, _tabu);
        _shake = new Shake(_routes, _penalties, _rng, _pool);
        _rematch = new Rematch(_routes, _penalties, _pool);
        _best = new Incumbent(region, _pool);
    }

    public Solution Run(Start start, Effort effort)
    {
        Begin(start);
        Iterate(start, effort);
        if (start.Drifts)
            SettleDown(start, effort);
        if (_best.Score.Unserved > _routes.LooseCount)
            Repair();
        return new Solution(_best.ToRoutes(), _best.Score, _penalties.Pressure);
    }

    public void Dispose() => _pool.Dispose();

    internal void Begin(Start start)
    {
        _rng.Restart(start.Seed);
        _penalties.Pressure = start.Pressure;
        _best.Forget();
        _routes.Load(start.Routes);
        _best.Consider(_routes);

        // Starts differ in how much they care for familiar ground at first.
        Tariff tariff = _penalties.Tariff;
        tariff.Km += _penalties.OverBudget;
        tariff.Calm += _routes.Calm.IsUsed && tariff.Calm == 0 ? _rng.Share() * _rng.Share() : 0;
        _shake.Complete(tariff);
        if (start.Rematch)
            _rematch.Run();
        _best.Consider(_routes);
    }

    /// <summary>The search loop, which allocates nothing.</summary>
    internal void Iterate(Start start, Effort effort)
    {
        for (long done = 0; done < start.Iterations && !effort.IsOver && !effort.IsMetBy(_best.Score);)
        {
            _routes.Locked = start.Locked && done < start.Iterations / 2;
            done += TakeTabuSteps();
            double temperature = _routes.Model.Scale.Value * start.Hot * Math.Pow(start.Cold / start.Hot, done / (double)start.Iterations);
            for (long end = Math.Min(done + ShakeRounds, start.Iterations); done < end; done++)
                ShakeOnce(temperature);
            if (Rematching > 0 && _rng.Chance(Rematching))
            {
                _rematch.Run();
                _best.Consider(_routes);
            }
        }
    }

    private void ShakeOnce(double temperature)
    {
        if (_shake.Round(temperature))
            _best.Consider(_routes);
        _penalties.Observe(_routes.Total);
    }

    /// <summary>Steps until the cost has not fallen for a while, and goes back to where it was least. Returns the work done.</summary>
    private int TakeTabuSteps()
    {
        ReadOnlySpan<int> near = _routes.Region.Neighbours.Of(1 + _rng.Below(_routes.Region.StopCount));
        ReadOnlySpan<int> candidates = near[..Math.Min(near.Length, Candidates)];
        double least = _penalties.Cost(_routes.Total, _routes.LooseCount);
        int steps = 0;
        _tabu.Clear();
        for (int stalled = 0; stalled < Patience; steps++)
        {
            double aspiration = least - 1e-9 * (1 + Math.Abs(least));
            double predicted = _neighbourhood.Search(candidates, aspiration, out Exchange exchange);
            if (double.IsInfinity(predicted))
                break;

            _tabu.Note(exchange, _routes, tenure: 3 + _rng.Below(5));
            exchange.Apply(_routes);
            Debug.Assert(Math.Abs(_penalties.Cost(_routes.Total, _routes.LooseCount) - predicted) <= 1e-6 * (1 + Math.Abs(predicted) + Math.Abs(least)), "A move must cost what it predicts.");
            Untangle.Run(_routes, exchange.A.Route);
            Untangle.Run(_routes, exchange.B.Route);

            stalled++;
            if (_penalties.Cost(_routes.Total, _routes.LooseCount) < aspiration)
            {
                _routes.Commit();
                _best.Consider(_routes);
                (least, stalled) = (_penalties.Cost(_routes.Total, _routes.LooseCount), 0);
            }
        }

        _routes.Rollback();
        return steps * candidates.Length;
    }

    /// <summary>Goes on until the plan is as sound as the best one, and lets it take that one's place.</summary>
    private void SettleDown(Start start, Effort effort)
    {
        Score best = _best.Score;
        for (long round = 0; round < start.Iterations / 4 && !effort.IsOver; round++)
        {
            Score now = _routes.Model.Score(_routes.Total, _routes.LooseCount, _routes.Region.CourierCount, _routes.Region.Budget);
            if (_routes.Total is { Late: 0, Overload: 0 } && now.Unserved <= best.Unserved && now.Idle <= best.Idle && now.OverBudget <= best.OverBudget)
            {
                _best.Forget();
                _best.Consider(_routes);
                return;
            }

            ShakeOnce(_routes.Model.Scale.Value * start.Cold);
        }
    }

    /// <summary>Takes stops off the routes that break a limit, and puts back those that fit elsewhere.</summary>
    private void Repair()
    {
        for (int route = 0; route < _routes.InPlay; route++)
        {
            while (_routes[route].Charges is not { Late: 0, Overload: 0 })
                _routes.Remove(route, _routes[route].Count, 1);
        }

        _routes.Commit();
        _best.Consider(_routes);
        Pressure learnt = _penalties.Pressure;
        _penalties.Pressure = learnt.Strict;
        _shake.Complete(_penalties.Tariff);
        _penalties.Pressure = learnt;
        _best.Consider(_routes);
    }
}

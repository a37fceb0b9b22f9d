using System.Diagnostics;

namespace SocrFast.Search;

/// <summary>
/// One thread's Tabu Search. It takes the best admissible exchange, for better or worse, until that stops paying, and then shakes
/// the plan by rounds of ruin and recreate, under a temperature that falls as the work is spent.
/// </summary>
internal sealed class TabuSearch : IDisposable
{
    private const int MostShakeRounds = 256;

    /// <summary>Tabu steps weigh the moves of so many near stops, and end after so many steps without gain.</summary>
    private const int Candidates = 4, Patience = 3;

    /// <summary>The share of steps and rounds that go to a start's focus, if it has one.</summary>
    private const double FocusShare = 0.8;

    /// <summary>The last part of a start's work, which is done cold and under raised penalties so that it ends on a sound plan.</summary>
    private const double ClosingShare = 0.16;

    /// <summary>Routes are harvested below this temperature only.</summary>
    private const double HarvestBelow = 0.5;

    private readonly Pool _pool = new();
    private readonly Rng _rng = new(0);
    private readonly RouteSet _routes;
    private readonly Penalties _penalties;
    private readonly TabuList _tabu;
    private readonly Neighbourhood _neighbourhood;
    private readonly Shake _shake;
    private readonly Rematch _rematch;
    private readonly Incumbent _best;
    private int[] _focus = [];

    public TabuSearch(Region region, CostModel model, bool harvests = false)
    {
        _routes = new RouteSet(region, model, _pool);
        _penalties = new Penalties(region, model);
        _tabu = new TabuList(region, _pool);
        _neighbourhood = new Neighbourhood(_routes, _penalties, _tabu);
        _shake = new Shake(_routes, _penalties, _rng, _pool);
        _rematch = new Rematch(_routes, _penalties, _pool);
        _best = new Incumbent(region, _pool);
        Harvest = harvests ? new Harvest(region, _pool) : null;
    }

    public Harvest? Harvest { get; }

    private double Cost => _penalties.Cost(_routes.Total, _routes.LooseCount);

    public Solution Run(Start start, Effort effort)
    {
        Begin(start);
        long closing = start.Drifts ? 0 : (long)(ClosingShare * start.Iterations);
        Iterate(start with { Iterations = start.Iterations - closing }, effort);
        if (start.Drifts)
            SettleDown(start, effort);

        Pressure learnt = _penalties.Pressure;
        _penalties.Pressure = learnt.Raised;
        Iterate(start with { Iterations = closing, Hot = start.Cold }, effort);
        if (_best.Score.Unserved > _routes.LooseCount)
            Repair();

        int[][] routes = _best.ToRoutes();
        _routes.Load(routes);
        return new Solution(routes, _best.Score, learnt) { Columns = Harvest?.ColumnsOf(_routes) ?? [] };
    }

    public void Dispose() => _pool.Dispose();

    internal void Begin(Start start)
    {
        _rng.Restart(start.Seed);
        _penalties.Pressure = start.Pressure;
        _focus = start.Focus;
        _routes.Calm.MakeRoom(start.Iterations);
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
            done += TakeTabuSteps();
            double temperature = _routes.Model.Scale.Value * start.Hot * Math.Pow(start.Cold / start.Hot, done / (double)start.Iterations);
            for (long end = Math.Min(done + Math.Min(MostShakeRounds, 1 + start.Iterations / 8), start.Iterations); done < end; done++)
                ShakeOnce(temperature);
        }
    }

    private int PickCentre() => _focus.Length > 0 && _rng.Chance(FocusShare) ? _focus[_rng.Below(_focus.Length)] : 1 + _rng.Below(_routes.Region.StopCount);

    private void ShakeOnce(double temperature)
    {
        if (_shake.Round(PickCentre(), temperature))
        {
            if (Harvest is not null && temperature < HarvestBelow * _routes.Model.Scale.Value)
            {
                foreach (int route in _routes.Touched)
                    Harvest.Note(_routes, route);
            }

            _routes.Commit();
            _best.Consider(_routes);
        }
        else
        {
            _routes.Rollback();
        }

        _penalties.Observe(_routes.Total);
    }

    /// <summary>Steps until the cost has not fallen for a while, and goes back to where it was least. Returns the work done.</summary>
    private int TakeTabuSteps()
    {
        ReadOnlySpan<int> near = _routes.Region.Neighbours.Of(PickCentre());
        ReadOnlySpan<int> candidates = near[..Math.Min(near.Length, Candidates)];
        double least = Cost;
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
            Debug.Assert(Math.Abs(Cost - predicted) <= 1e-6 * (1 + Math.Abs(predicted) + Math.Abs(least)), "A move must cost what it predicts.");
            Untangle.Run(_routes, exchange.A.Route);
            Untangle.Run(_routes, exchange.B.Route);

            stalled++;
            if (Cost < aspiration)
            {
                _routes.Commit();
                _best.Consider(_routes);
                (least, stalled) = (Cost, 0);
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
            Score now = _routes.Score;
            if (_routes.Total.IsSound && now.Unserved <= best.Unserved && now.Idle <= best.Idle && now.OverBudget <= best.OverBudget)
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
            while (!_routes[route].Charges.IsSound)
                _routes.Remove(route, _routes[route].Count, 1);
        }

        _routes.Commit();
        _best.Consider(_routes);
        _penalties.Pressure = _penalties.Pressure.Strict;
        _shake.Complete(_penalties.Tariff);
        _best.Consider(_routes);
    }
}

namespace SocrFast.Search;

/// <summary>Runs many short Tabu Searches over one region, side by side. Most begin from the population, and some from the pool.</summary>
internal sealed class MultiStart : IDispatcher<MultiStart.Job, MultiStart.Result>
{
    private readonly Region _region;
    private readonly CostModel _model;
    private readonly Effort _effort;
    private readonly BestPlan _plan;
    private readonly Rng _rng;
    private readonly Evolution _evolution;
    private readonly RoutePool _pool;
    private readonly TabuSearch?[] _lanes;
    private readonly double _endingWork;
    private readonly double _endingSeconds;
    private Solution? _best;
    private bool _isBestNew;
    private long _workLeft;
    private long _sincePool;
    private long _planned;

    private MultiStart(Region region, long work, Effort effort, BestPlan plan)
    {
        _region = region;
        _model = new CostModel(region);
        _workLeft = work;
        _plan = plan;
        _rng = new Rng(effort.Seed);
        _endingWork = Tuning.Evolution.TidyingShare * work;
        _endingSeconds = Tuning.Evolution.TidyingShare * effort.SecondsLeft;
        _evolution = new Evolution(region, _rng);
        _pool = new RoutePool(region);
        _lanes = new TabuSearch?[JobQueue.LanesFor(effort)];

        // A plan that leaves out stops from outside the region is not full, and so meets no target.
        bool isWhole = region.StopCount == region.Rules.Instance.StopCount;
        _effort = isWhole ? effort : effort with { Target = double.NegativeInfinity };
    }

    private bool IsEnding => _workLeft < _endingWork || _effort.SecondsLeft < _endingSeconds;

    /// <param name="region">What to plan.</param>
    /// <param name="work">The most iterations in all.</param>
    /// <param name="effort">When to stop sooner.</param>
    /// <param name="best">The plan to begin from, which takes each better one.</param>
    public static void Run(Region region, long work, Effort effort, BestPlan best)
    {
        var starts = new MultiStart(region, work, effort, best);
        new JobQueue<Job, Result>(starts, starts.Work, effort).Run();
        Array.ForEach(starts._lanes, search => search?.Dispose());
    }

    public Job? Next()
    {
        // The first start always runs, so that even an instant's limit gets a plan.
        if (_planned > 0 && (_workLeft <= 0 || _effort.IsOver))
            return null;

        (Start start, PoolDraw? draw) = Choose();
        start = start with { Iterations = Math.Min(start.Iterations, _workLeft) };

        // Until every stop has been served at once, it may be that they cannot be. Some starts then do nothing but seek
        // room for all, and others keep strictly to the limits and leave out what they must.
        if (_planned % 2 == 1 && _best is { Score.Unserved: > 0 })
            start = _planned % 4 == 1 ? start.Squeezing(_best.Routes) : start with { Penalties = start.Penalties.Strict };

        _planned++;
        _isBestNew = false;
        _workLeft -= start.Iterations + (draw?.Work ?? 0);
        _sincePool = draw is null ? _sincePool + start.Iterations : 0;
        return new Job(start, _evolution.Restarts, draw);
    }

    public bool Accept(Job job, Result result)
    {
        Solution solution = result.Solution;
        if (solution.Score.IsBetterThan(_best?.Score ?? Score.None))
        {
            _best = solution;
            _isBestNew = true;
            _plan.Offer(_region.ToPlan(solution.Routes));
        }

        _pool.Add([.. result.Logged, .. solution.Columns], result.Prices);
        _evolution.Learn(solution, job.Restarts);
        return !_effort.IsMetBy(_plan.Score);
    }

    private (Start Start, PoolDraw? Draw) Choose()
    {
        // Where cost only breaks ties, most starts neglect it. So each new best plan is tidied, and the end does only that.
        if (_region.Rules.Goal.Objective is Objective.Socr or Objective.Balanced && _best is not null && (_isBestNew || IsEnding))
            return (_evolution.Tidy(_best, effort: IsEnding ? 3 : 1), null);
        if (_sincePool > Tuning.Pooling.Period && DrawFromPool() is { } draw)
            return (_evolution.From(draw.Plan.Routes, draw.Plan.Penalties), draw);
        if (_planned == 0 && _plan.Routes.Any(route => route.Length > 0))
            return (_evolution.From(_region.Localise(_plan.Routes), PenaltyWeights.Usual), null);
        return (_evolution.Next(), null);
    }

    private PoolDraw? DrawFromPool()
    {
        Population population = _evolution.Population;

        // The longest day is no sum over routes.
        if (population.Count == 0 || _region.Rules.Goal.Objective == Objective.Balanced)
            return null;

        Solution plan = _rng.Chance(Tuning.Pooling.BestShare) ? population.Best : population.Pick(_rng);
        return plan.Score.IsFull ? _pool.Draw(plan) : null;
    }

    /// <summary>Runs on a searching thread, and touches only its own lane.</summary>
    private Result Work(int lane, Job job)
    {
        TabuSearch search = _lanes[lane] ??= new TabuSearch(_region, _model, logsRoutes: true);
        StopPrices? prices = null;
        Start start = job.Draw?.Prepare(job.Start, _region, _model.Scale, _effort, out prices) ?? job.Start;
        Solution found = search.Run(start, _effort);
        return new Result(found, search.Log!.Take(), prices);
    }

    internal sealed record Job(Start Start, int Restarts, PoolDraw? Draw);

    internal sealed record Result(Solution Solution, List<Column> Logged, StopPrices? Prices);
}

namespace SocrFast.Search;

/// <summary>Runs many short Tabu Searches over one region, side by side. Most begin where the breeder says, and some from the pool of routes.</summary>
internal sealed class MultiStart : IDispatcher<MultiStart.Job, MultiStart.Result>
{
    /// <summary>The iterations between two starts from the pool.</summary>
    private const double PoolPeriod = 6_000;
    private const double BestShare = 0.5;

    /// <summary>Under socr, km only break ties and most starts neglect them. So each new best plan is tidied, and this last share of the effort does only that.</summary>
    private const double EndingShare = 0.04;

    private readonly Region _region;
    private readonly CostModel _model;
    private readonly Effort _effort;
    private readonly BestPlan _plan;
    private readonly Rng _rng;
    private readonly Breeder _breeder;
    private readonly RoutePool _pool;
    private readonly TabuSearch?[] _lanes;
    private readonly double _endingWork, _endingSeconds;
    private Solution? _best;
    private bool _isBestNew;
    private long _workLeft, _sincePool, _planned;

    private MultiStart(Region region, long work, Effort effort, BestPlan plan)
    {
        (_region, _model, _workLeft, _plan) = (region, new CostModel(region), work, plan);
        _rng = new Rng(effort.Seed);
        (_endingWork, _endingSeconds) = (work == long.MaxValue ? 0 : EndingShare * work, EndingShare * effort.SecondsLeft);
        (_breeder, _pool, _lanes) = (new Breeder(region, _rng), new RoutePool(region), new TabuSearch?[Relay.LanesFor(effort)]);

        // A plan that leaves out stops from outside the region is not full, and so meets no target.
        _effort = region.StopCount < region.Rules.Instance.StopCount ? effort with { Target = double.NegativeInfinity } : effort;
    }

    private bool IsEnding => _workLeft < _endingWork || _effort.SecondsLeft < _endingSeconds;

    /// <param name="region">What to plan.</param>
    /// <param name="work">The most iterations in all.</param>
    /// <param name="effort">When to stop sooner.</param>
    /// <param name="best">The plan to begin from, which takes each better one.</param>
    public static void Run(Region region, long work, Effort effort, BestPlan best)
    {
        var starts = new MultiStart(region, work, effort, best);
        Relay.Run(starts, starts.Work, effort);
        Array.ForEach(starts._lanes, search => search?.Dispose());
    }

    public Job? Next()
    {
        // The first start always runs, so that even an instant's limit gets a plan.
        if (_planned > 0 && (_workLeft <= 0 || _effort.IsOver))
            return null;

        Solution? untidy = _region.Rules.Goal.Objective == Objective.Socr && (_isBestNew || IsEnding) ? _best : null;
        PoolDraw? draw = untidy is null && _sincePool > PoolPeriod ? DrawFromPool() : null;
        Start start = draw is not null ? _breeder.From(draw.Plan.Routes, draw.Plan.Pressure)
            : untidy is not null ? _breeder.Tidy(untidy, effort: IsEnding ? 3 : 1)
            : _planned == 0 && _plan.Routes.Any(route => route.Length > 0) ? _breeder.From(_region.Localise(_plan.Routes), Pressure.Usual)
            : _breeder.Next();
        _isBestNew = false;

        // Until every stop has been served at once, it may be that they cannot be. Then only strict limits give sound plans.
        bool isStrict = _planned++ % 2 == 1 && _best is { Score.Unserved: > 0 };
        start = start with { Iterations = Math.Min(start.Iterations, _workLeft), Pressure = isStrict ? start.Pressure.Strict : start.Pressure };
        _workLeft -= start.Iterations + (draw?.Work ?? 0);
        _sincePool = draw is null ? _sincePool + start.Iterations : 0;
        return new Job(start, _breeder.Era, draw);
    }

    public bool Accept(Job job, Result result)
    {
        Solution solution = result.Solution;
        if (solution.Score.IsBetterThan(_best?.Score ?? Score.None))
        {
            (_best, _isBestNew) = (solution, true);
            _plan.Offer(_region.Globalise(solution.Routes));
        }

        _pool.Add([.. result.Harvest, .. solution.Columns], result.Prices);
        _breeder.Learn(solution, job.Era);
        return !_effort.IsMetBy(_plan.Score);
    }

    private PoolDraw? DrawFromPool()
    {
        Population population = _breeder.Population;
        Solution? plan = population.Count == 0 ? null : _rng.Chance(BestShare) ? population.Best : population.Pick(_rng);
        return plan is { Score.IsFull: true } ? _pool.Draw(plan) : null;
    }

    /// <summary>Runs on a searching thread, and touches only its own lane.</summary>
    private Result Work(int lane, Job job)
    {
        TabuSearch search = _lanes[lane] ??= new TabuSearch(_region, _model, harvests: true);
        StopPrices? prices = null;
        Solution found = search.Run(job.Draw?.Prepare(job.Start, _region, _model.Scale, _effort, out prices) ?? job.Start, _effort);
        return new Result(found, search.Harvest!.Take(), prices);
    }

    internal sealed record Job(Start Start, int Era, PoolDraw? Draw);

    internal sealed record Result(Solution Solution, List<Column> Harvest, StopPrices? Prices);
}

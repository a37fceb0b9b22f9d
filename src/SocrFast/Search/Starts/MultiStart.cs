namespace SocrFast.Search;

/// <summary>
/// Runs many short Tabu Searches over one region: first from nothing, then from crossings of their results. When that stops
/// paying, it begins a new era with more and longer starts, so that it is quick on easy instances and thorough on hard ones.
/// </summary>
internal sealed class MultiStart : IDispatcher<MultiStart.Job, Solution>
{
    private static readonly double FirstSize = Tune.Get("POP", 8), FreshWork = Tune.Get("FRESH", 40), ChildWork = Tune.Get("CHILD", 20), Growth = Tune.Get("GROWTH", 1.4),
        FreshHot = Tune.Get("FHOT", 2), ChildHot = Tune.Get("CHOT", 1), Cold = Tune.Get("COLD", 0.05), Stall = Tune.Get("STALL", 4), Mutants = Tune.Get("MUT", 0.1), WorkGrowth = Tune.Get("WGROWTH", 1.2);

    private static readonly double Keep = Tune.Get("KEEP", 0.7), Trades = Tune.Get("TRADES", 0.2), Dissolve = Tune.Get("DISSOLVE", 0.3), Rem = Tune.Get("REM", 0.3);
    private readonly Region _region;
    private readonly Effort _effort;
    private readonly BestPlan _plan;
    private readonly Rng _rng;
    private readonly int[][] _nothing;
    private Population _population;
    private Score _best = Score.None;
    private long _workLeft;
    private int _era, _planned, _sinceGain;
    private bool _seeded;

    private MultiStart(Region region, long work, Effort effort, BestPlan plan)
    {
        (_region, _workLeft, _effort, _plan) = (region, work, effort, plan);
        _rng = new Rng(effort.Seed);
        _nothing = Array.ConvertAll(region.Couriers, _ => Array.Empty<int>());
        _population = new Population(region, Size);
    }

    private int Size => (int)(FirstSize * Math.Pow(Growth, Math.Min(_era, 6)));

    /// <param name="region">What to plan.</param>
    /// <param name="work">The most iterations in all.</param>
    /// <param name="effort">When to stop sooner.</param>
    /// <param name="best">The plan to begin from, which takes each better one.</param>
    public static void Run(Region region, long work, Effort effort, BestPlan best)
    {
        // A plan that leaves out stops from outside the region is not full, and so meets no target.
        if (region.StopCount < region.Rules.Instance.StopCount)
            effort = effort with { Target = double.NegativeInfinity };

        var model = new CostModel(region);
        var searches = new TabuSearch?[Relay.LanesFor(effort)];
        var starts = new MultiStart(region, work, effort, best);
        Relay.Run(starts, (lane, job) => (searches[lane] ??= new TabuSearch(region, model)).Run(job.Start, effort), effort);
        Array.ForEach(searches, search => search?.Dispose());
    }

    public Job? Next()
    {
        // The first start always runs, so that even an instant's limit gets a plan.
        if (_seeded && (_workLeft <= 0 || _effort.IsOver))
            return null;

        Start start = Plan();
        start = start with { Iterations = Math.Min(start.Iterations, _workLeft) };

        // Until every stop has been served at once, it may be that they cannot be. Then only strict limits give sound plans.
        if (_seeded && _best.Unserved > 0 && _planned % 2 == 1)
            start = start with { Pressure = start.Pressure.Strict };
        _workLeft -= start.Iterations;
        (_seeded, _planned) = (true, _planned + 1);
        return new Job(start, _era);
    }

    public bool Accept(Job job, Solution result)
    {
        if (result.Score.IsBetterThan(_best))
        {
            _best = result.Score;
            _plan.Offer(_region.Globalise(result.Routes));
        }

        if (job.Era == _era)
            _sinceGain = _population.Offer(result) ? 0 : _sinceGain + 1;
        if (_sinceGain > Stall * Size)
        {
            (_era, _planned, _sinceGain) = (_era + 1, 0, 0);
            _population = new Population(_region, Size);
        }

        return !_effort.IsMetBy(_plan.Score);
    }

    private Start Plan()
    {
        double work = Math.Max(_region.StopCount, 20) * Math.Pow(WorkGrowth, Math.Min(_era, 10)), heat = _rng.Between(0.5, 1.5);
        if (!_seeded && _plan.Routes.Any(route => route.Length > 0))
            return new Start(_region.Localise(_plan.Routes), (long)(FreshWork * work), ChildHot, Cold, Pressure.Usual, _rng.Bits());
        if (_planned < Size || _population.Count == 0)
            return new Start(_nothing, (long)(FreshWork * work), FreshHot * heat, Cold, Pressure.Usual, _rng.Bits()) { Rematch = _rng.Chance(Rem) };

        Solution host = _population.Pick(_rng);
        if (_population.Count == 1 || _rng.Chance(Mutants))
            return new Start(host.Routes, (long)(FreshWork * work), FreshHot * heat, Cold, host.Pressure, _rng.Bits());

        if (!_region.IsFleetUniform && !_region.HasBars && _rng.Chance(Trades))
        {
            int[][] traded = [.. host.Routes];
            int a = _rng.Below(traded.Length), b = (a + 1 + _rng.Below(traded.Length - 1)) % traded.Length;
            (traded[a], traded[b]) = (traded[b], _rng.Chance(Dissolve) ? [] : traded[a]);
            return new Start(traded, (long)(ChildWork * work), ChildHot * heat, Cold, host.Pressure, _rng.Bits()) { Locked = true };
        }

        int[][] child = Crossover.Of(_region, host.Routes, _population.Pick(_rng, host).Routes, _rng, !_region.IsFleetUniform && _rng.Chance(Keep));
        return new Start(child, (long)(ChildWork * work), ChildHot * heat, Cold, host.Pressure, _rng.Bits()) { Rematch = _rng.Chance(Rem) };
    }

    internal sealed record Job(Start Start, int Era);
}

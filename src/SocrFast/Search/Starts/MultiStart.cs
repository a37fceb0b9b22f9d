namespace SocrFast.Search;

/// <summary>
/// Runs many short Tabu Searches over one region: first from nothing, then from crossings of their results. When that stops
/// paying, it begins a new era with more and longer starts, so that it is quick on easy instances and thorough on hard ones.
/// </summary>
internal sealed class MultiStart : IDispatcher<MultiStart.Job, Solution>
{
    private static readonly double FirstSize = Tune.Get("POP", 6), FreshWork = Tune.Get("FRESH", 40), ChildWork = Tune.Get("CHILD", 20), Growth = Tune.Get("GROWTH", 1.4),
        FreshHot = Tune.Get("FHOT", 2), ChildHot = Tune.Get("CHOT", 1), Cold = Tune.Get("COLD", 0.05), Stall = Tune.Get("STALL", 4), Mutants = Tune.Get("MUT", 0.1), WorkGrowth = Tune.Get("WGROWTH", 1.2);

    private readonly Region _region;
    private readonly Effort _effort;
    private readonly Action<Solution> _report;
    private readonly Func<Solution, Solution?> _confirm;
    private readonly Rng _rng;
    private readonly int[][] _nothing;
    private Population _population;
    private Solution _best;
    private long _workLeft;
    private int _era, _planned, _sinceGain;
    private bool _seeded;

    private MultiStart(Region region, Solution start, long work, Effort effort, Func<Solution, Solution?> confirm, Action<Solution> report)
    {
        (_region, _best, _workLeft, _effort, _confirm, _report) = (region, start, work, effort, confirm, report);
        _rng = new Rng(effort.Seed);
        _nothing = Array.ConvertAll(region.Couriers, _ => Array.Empty<int>());
        _population = new Population(region, Size);
    }

    private int Size => (int)(FirstSize * Math.Pow(Growth, Math.Min(_era, 6)));

    /// <param name="region">What to plan.</param>
    /// <param name="start">The plan to beat.</param>
    /// <param name="work">The most iterations in all.</param>
    /// <param name="effort">When to stop sooner.</param>
    /// <param name="confirm">Scores a would-be best plan by the plain evaluation, or turns it down.</param>
    /// <param name="report">Hears of each new best plan.</param>
    public static Solution Run(Region region, Solution start, long work, Effort effort, Func<Solution, Solution?> confirm, Action<Solution> report)
    {
        var model = new CostModel(region);
        var searches = new TabuSearch?[Relay.LanesFor(effort)];
        var starts = new MultiStart(region, start, work, effort, confirm, report);
        Relay.Run(starts, (lane, job) => (searches[lane] ??= new TabuSearch(region, model)).Run(job.Start, effort), effort);
        Array.ForEach(searches, search => search?.Dispose());
        return starts._best;
    }

    public Job? Next()
    {
        // The first start always runs, so that even an instant's limit gets a plan.
        if (_seeded && (_workLeft <= 0 || _effort.IsOver))
            return null;

        Start start = Plan();
        start = start with { Iterations = Math.Min(start.Iterations, _workLeft) };

        // Until every stop has been served at once, it may be that they cannot be. Then only strict limits give sound plans.
        if (_seeded && _best.Score.Unserved > 0 && _planned % 2 == 1)
            start = start with { Pressure = start.Pressure.Strict };
        _workLeft -= start.Iterations;
        (_seeded, _planned) = (true, _planned + 1);
        return new Job(start, _era);
    }

    public bool Accept(Job job, Solution result)
    {
        if (result.Score.IsBetterThan(_best.Score) && _confirm(result) is { } confirmed && confirmed.Score.IsBetterThan(_best.Score))
            _report(_best = confirmed);

        if (job.Era == _era)
            _sinceGain = _population.Offer(result) ? 0 : _sinceGain + 1;
        if (_sinceGain > Stall * Size)
        {
            (_era, _planned, _sinceGain) = (_era + 1, 0, 0);
            _population = new Population(_region, Size);
        }

        return !_effort.IsMetBy(_best.Score);
    }

    private Start Plan()
    {
        double work = Math.Max(_region.StopCount, 20) * Math.Pow(WorkGrowth, Math.Min(_era, 10)), heat = _rng.Between(0.5, 1.5);
        if (!_seeded && _best.Routes.Any(route => route.Length > 0))
            return new Start(_best.Routes, (long)(FreshWork * work), ChildHot, Cold, _best.Pressure, _rng.Bits());
        if (_planned < Size || _population.Count == 0)
            return new Start(_nothing, (long)(FreshWork * work), FreshHot * heat, Cold, Pressure.Usual, _rng.Bits()) { Rematch = true };

        Solution host = _population.Pick(_rng);
        if (_population.Count == 1 || _rng.Chance(Mutants))
            return new Start(host.Routes, (long)(FreshWork * work), FreshHot * heat, Cold, host.Pressure, _rng.Bits());

        int[][] child = Crossover.Of(_region, host.Routes, _population.Pick(_rng, host).Routes, _rng);
        return new Start(child, (long)(ChildWork * work), ChildHot * heat, Cold, host.Pressure, _rng.Bits()) { Rematch = true };
    }

    internal sealed record Job(Start Start, int Era);
}

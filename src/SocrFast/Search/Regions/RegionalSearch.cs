using static SocrFast.Search.Tuning.Regions;

namespace SocrFast.Search;

/// <summary>
/// Searches a large instance in sweeps, with no table of all legs. Each sweep cuts the plan into regions along new lines and runs
/// a Tabu Search in each, side by side, while one temperature falls from the first sweep to the last.
/// </summary>
internal sealed class RegionalSearch
{
    private readonly Rules _rules;
    private readonly int[] _stops;
    private readonly Effort _effort;
    private readonly Rng _rng;
    private readonly Partition _partition;
    private readonly LongRoutes _longRoutes;

    /// <summary>The weights under which each courier's route was last searched.</summary>
    private readonly PenaltyWeights[] _penalties;
    private int[][] _plan;
    private long _done;
    private long _doneAtMatching;

    public RegionalSearch(Rules rules, int[] stops, int[][] start, Effort effort)
    {
        _rules = rules;
        _stops = stops;
        _effort = effort;
        _plan = [.. start];
        _rng = new Rng(effort.Seed);
        _partition = new Partition(rules, stops, _rng);
        _longRoutes = new LongRoutes(rules, _rng);
        _penalties = Array.ConvertAll(start, _ => PenaltyWeights.Usual);
    }

    private int Waiting => _stops.Length - _plan.Sum(route => route.Length);

    /// <param name="work">The most iterations in all.</param>
    /// <param name="best">Takes the plan after each sweep.</param>
    public void Run(long work, BestPlan best)
    {
        double seconds = _effort.SecondsLeft;
        Construct();
        best.Offer(_plan);

        double Progress() => Math.Max(_done / (double)work, double.IsFinite(seconds) ? 1 - _effort.SecondsLeft / seconds : 0);
        double first = Progress();
        double leastHot = Borders.ArePetals(_plan, _stops.Length) ? Tuning.Petals.LeastHot : LeastHot;
        for (double progress = first; progress < 1 && !_effort.IsOver && !_effort.IsMetBy(best.Score); progress = Progress())
        {
            // The sweeps so far tell how many iterations the whole effort is good for.
            double roundsInAll = _done == 0 ? 0 : _done / (progress - first) / _stops.Length;
            long rounds = (long)Math.Clamp(roundsInAll / Sweeps, FewestRoundsPerStop, MostRoundsPerStop);
            rounds = Math.Min(rounds, (work - _done) / _stops.Length + 1);
            double next = _done == 0 ? progress : Math.Min(1, progress + rounds / roundsInAll);
            double hot = Math.Max(leastHot, Hot * Math.Pow(roundsInAll / 1000, HotPower));

            Run(new Sweep(rounds, Temperature(hot, progress), Temperature(hot, next), IsPolishing: progress >= Polishing), _effort);
            _done += rounds * _stops.Length;
            MatchCouriers(progress);
            best.Offer(_plan);
        }
    }

    /// <summary>Only builds routes, so that the shortest of time limits gets as full a plan as can be.</summary>
    private void Construct()
    {
        bool isFirstPlan = Waiting == _stops.Length;
        Effort effort = isFirstPlan ? _effort with { Deadline = _effort.LastDeadline } : _effort;
        if (isFirstPlan && !effort.IsOver && Savings.Suits(_rules, _stops))
            _plan = Savings.Plan(_rules, _stops, effort);
        if (Waiting > 0)
            Run(new Sweep(RoundsPerStop: 0, Cold, Cold, IsPolishing: false), effort);
    }

    private void Run(Sweep sweep, Effort effort)
    {
        effort = effort with { Target = double.NegativeInfinity };
        if (Waiting > 0 || _plan.Length > 1 || !_longRoutes.Takes(_plan[0]))
            SearchRegions(sweep, effort);
        _longRoutes.Shorten(_plan, sweep.RoundsPerStop, effort);
    }

    private void SearchRegions(Sweep sweep, Effort effort)
    {
        List<Share> shares = _partition.Cut(_plan, CountParts(sweep));
        double[] budgets = BudgetsOf(shares);
        ulong[] seeds = [.. shares.Select(_ => _rng.Bits())];
        Workers.For(shares.Count, effort.Threads, index =>
        {
            if (!effort.IsOver)
                Search(shares[index], budgets[index], sweep, seeds[index], effort);
        });
    }

    /// <summary>A region may spend what it spends now, and its part of what the whole plan has to spare, or has spent too much.</summary>
    private double[] BudgetsOf(List<Share> shares)
    {
        var evaluator = new Evaluator(_rules);
        bool hasBudget = double.IsFinite(_rules.Goal.Budget);
        double[] costs = [.. _plan.Select((route, courier) => hasBudget ? evaluator.Cost(courier, route) : 0)];
        double sparePerStop = (_rules.Goal.Budget - costs.Sum()) / _stops.Length;
        return [.. shares.Select(share => share.Couriers.Sum(courier => costs[courier]) + sparePerStop * share.Stops.Length)];
    }

    /// <summary>Runs on a searching thread, and touches only its own couriers.</summary>
    private void Search(Share share, double budget, Sweep sweep, ulong seed, Effort effort)
    {
        using var region = new Region(_rules, share.Stops, share.Couriers, budget);
        using var search = new TabuSearch(region, new CostModel(region));
        PenaltyWeights penalties = PenaltyWeights.MedianOf(Array.ConvertAll(share.Couriers, courier => _penalties[courier]));
        long iterations = sweep.RoundsPerStop * region.StopCount;
        var start = new Start(region.Localise(_plan), iterations, sweep.Hot, sweep.Cold, penalties, seed)
        {
            KeepsLastPlan = !sweep.IsPolishing,
            Rematch = true,
        };

        // A visit must end on a sound plan, and is too short to gain by a way through unsound ones.
        if (start.Routes.Sum(route => route.Length) == region.StopCount)
            start = start with { Penalties = penalties.Strict, Mode = PenaltyMode.Firm, Focus = Borders.Of(region, start.Routes) };

        Solution found = search.Run(start, effort);
        if (found.Score.Unserved > 0 && iterations > 0 && seed % 2 == 0)
            found = search.Run(start.Squeezing(found.Routes), effort) with { Penalties = found.Penalties };

        var evaluator = new Evaluator(_rules);
        (int Courier, int[] Route)[] routes = [.. region.Couriers.Zip(region.Globalise(found.Routes))];
        if (!Array.TrueForAll(routes, driven => evaluator.IsSound(driven.Courier, driven.Route)))
            return;

        bool wasFirm = start.Mode == PenaltyMode.Firm;
        PenaltyWeights learnt = wasFirm ? penalties with { OverBudget = found.Penalties.OverBudget } : found.Penalties;
        foreach ((int courier, int[] route) in routes)
        {
            _plan[courier] = route;
            _penalties[courier] = learnt;
        }
    }

    /// <summary>A route may suit a courier far from its region.</summary>
    private void MatchCouriers(double progress)
    {
        bool isDue = _done - _doneAtMatching >= MatchEvery * _plan.Length * _plan.Length;
        if (!isDue || progress >= Polishing || !_rules.NeedsCalm || _rules.Goal.Objective == Objective.Robust)
            return;

        _plan = CourierMatching.Best(_rules, _plan, _effort.Part(0.1));
        _doneAtMatching = _done;
    }

    private double Temperature(double hot, double progress)
    {
        bool isTidying = progress > Tidying && _rules.Goal.Objective is Objective.Socr or Objective.Balanced;
        return isTidying ? Tuning.Penalty.TieBreak * Cold : hot * Math.Pow(Cold / hot, progress);
    }

    /// <summary>An even number, which two threads share evenly; or, under a time limit, a multiple of the threads.</summary>
    private int CountParts(Sweep sweep)
    {
        int size = _rules.NeedsCalm && sweep.RoundsPerStop > FewestRoundsPerStop ? StopsWithCalm : Stops;
        int wanted = Math.Max(1, _stops.Length / size);
        int unit = _effort.Deadline is null ? 2 : Math.Min(_effort.Threads, 3 * wanted);
        int even = (wanted + unit - 1) / unit * unit;

        int working = _plan.Count(route => route.Length > 0);
        int fleet = working > 0 ? working : _plan.Length;
        int most = Math.Max(fleet / FewestRoutes / unit * unit, Math.Min(unit, 2 * fleet / FewestRoutes));
        int fewest = Math.Min(_plan.Length, 1 + _stops.Length * 3 / (2 * Partition.MostStops));

        // A stop that waits may need room which lies beyond a region of the usual size.
        int merged = working > 0 && Waiting > 0 ? 1 << _rng.Below(3) : 1;
        return Math.Max(fewest, Math.Min(even, most) / merged);
    }

    /// <summary>One pass over the whole plan, with its first and last temperatures.</summary>
    private readonly record struct Sweep(long RoundsPerStop, double Hot, double Cold, bool IsPolishing);
}
